// Shapes as users give them, read once into flat lists.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "sightline/kernel/adapt.hpp"
#include "sightline/scene/shape_kind.hpp"

namespace sightline::detail::scene {

/// The most points that the shapes of one scene may have.
inline constexpr std::size_t max_points = 50'000'000;

SIGHTLINE_COLD inline Error too_many_points() {
  return error_of(ErrorCode::too_large,
                  {"the shapes of a scene hold at most ", std::size_t{max_points}, " points"});
}

/// The rings of many shapes, one after another. A wall's rings are its polylines.
struct ShapeInput {
  struct Shape {
    std::size_t end;  ///< One past its last index in `all.rings`.
    ShapeKind kind;
  };
  InputRings all;
  Buffer<Shape> shapes;

  /// All or nothing.
  SIGHTLINE_LAZY
  Refusal append(ShapeKind kind, const InputRings& shape) {
    const std::size_t first = all.points.size();
    if (first + shape.points.size() > max_points) return too_many_points();
    shapes.make_room(1);
    all.rings.make_room(shape.rings.size());
    all.points.insert(all.points.end(), shape.points.begin(), shape.points.end());
    for (const InputRings::Ring& ring : shape.rings) all.rings.push_back({first + ring.end, ring.is_hole});
    shapes.push_back({all.rings.size(), kind});
    return {};
  }
};

/// Appends the polylines of a wall. A Boost.Geometry ring or polygon gives its closed outlines.
template <Shape G>
Refusal append_lines(const G& shape, InputRings& input) {
  namespace geometry = boost::geometry;
  if constexpr (Tagged<G, geometry::ring_tag> || Tagged<G, geometry::polygon_tag> ||
                Tagged<G, geometry::multi_polygon_tag>) {
    InputRings open;
    if (Refusal refusal = append_shape(shape, open)) return refusal;
    std::size_t first = 0;
    for (const InputRings::Ring& ring : open.rings) {
      for (std::size_t i = first; i < ring.end; ++i) input.points.push_back(open.points[i]);
      if (first < ring.end) input.points.push_back(open.points[first]);
      input.rings.push_back({input.points.size(), false});
      first = ring.end;
    }
  } else if constexpr (PointRange<G>) {
    for (const auto& p : shape) {
      if (!is_usable(p)) return unusable(to_point(p), {"vertex ", input.points.size()});
      input.points.push_back(to_point(p));
    }
    input.rings.push_back({input.points.size(), false});
  } else {
    for (const auto& line : shape) {
      if (Refusal refusal = append_lines(line, input)) return refusal;
    }
  }
  return {};
}

/// Corner 0 or 1 of a Boost.Geometry box or segment.
template <std::size_t Index>
auto indexed_point(const auto& geometry) {
  return std::pair{boost::geometry::get<Index, 0>(geometry), boost::geometry::get<Index, 1>(geometry)};
}

template <class Pair>
std::array<Pair, 5> closed_box(Pair low, Pair high) {
  return {low, Pair{high.first, low.second}, high, Pair{low.first, high.second}, low};
}

template <class G>
Refusal read_shape(ShapeKind kind, const G& shape, InputRings& input) {
  if constexpr (Shape<G>) {
    if (kind == ShapeKind::wall) return append_lines(shape, input);
    if (kind == ShapeKind::floor || kind == ShapeKind::obstacle) return append_shape(shape, input);
    return error_of(ErrorCode::invalid_argument, {"a shape must be a floor, an obstacle or a wall"});
  } else if constexpr (std::same_as<G, Box>) {
    if (shape.min.x > shape.max.x || shape.min.y > shape.max.y) return {};
    return read_shape(
        kind, closed_box(std::pair{shape.min.x, shape.min.y}, std::pair{shape.max.x, shape.max.y}), input);
  } else if constexpr (Tagged<G, boost::geometry::box_tag>) {
    return read_shape(kind, closed_box(indexed_point<0>(shape), indexed_point<1>(shape)), input);
  } else if constexpr (Tagged<G, boost::geometry::segment_tag>) {
    return read_shape(kind, std::array{indexed_point<0>(shape), indexed_point<1>(shape)}, input);
  } else {
    for (const auto& polygon : shape) {
      if (Refusal refusal = read_shape(kind, polygon, input)) return refusal;
    }
    return {};
  }
}

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
