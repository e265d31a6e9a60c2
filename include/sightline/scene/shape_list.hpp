// Many shapes, to be put into a scene in one step.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <cstddef>
#include <vector>

#include "sightline/scene/detail/grid_outline.hpp"
#include "sightline/scene/detail/shape_input.hpp"

namespace sightline {

/// A `Shape`, a range of Boost.Geometry polygons, a `Box`, or a Boost.Geometry box or segment.
template <class G>
concept SceneShape =
    Shape<G> || detail::Tagged<detail::ElementOf<G>, boost::geometry::polygon_tag> || std::same_as<G, Box> ||
    detail::Tagged<G, boost::geometry::box_tag> || detail::Tagged<G, boost::geometry::segment_tag>;

/// A shape is refused only for its numbers: it may cross itself and others, or have no area or no points.
/// Each function takes time linear in what it is given, and is all or nothing.
/// Errors: `not_a_number`, `out_of_range`; `too_large` beyond 50 million points.
class ShapeList {
 public:
  [[nodiscard]] std::size_t size() const { return input_.shapes.size(); }

  /// Each polygon is its outer ring less its holes, and a ring fills what it winds round.
  template <SceneShape G = std::vector<Point>>
  void add_floor(const G& polygons) {
    add(ShapeKind::floor, polygons);
  }
  template <SceneShape G = std::vector<Point>>
  void add_obstacle(const G& polygons) {
    add(ShapeKind::obstacle, polygons);
  }

  /// A polyline, which is closed only if it ends where it starts; a range of polylines; or the outlines of a
  /// Boost.Geometry ring, polygon or multi-polygon.
  template <SceneShape G = std::vector<Point>>
  void add_wall(const G& lines) {
    add(ShapeKind::wall, lines);
  }

  template <SceneShape G = std::vector<Point>>
  void add(ShapeKind kind, const G& geometry) {
    try_add(kind, geometry).value();
  }
  template <SceneShape G = std::vector<Point>>
  Result<void> try_add(ShapeKind kind, const G& geometry) {
    detail::InputRings rings;
    if (detail::Refusal refusal = detail::scene::read_shape(kind, geometry, rings)) return refusal;
    return input_.append(kind, rings);
  }

  /// Adds one floor: the cells for which `is_free(column, row)` holds, with a vertex only where their outline
  /// turns. More errors: `too_large` beyond 4,000 million cells.
  template <std::predicate<std::size_t, std::size_t> IsFree>
  void add_grid(const Grid& grid, IsFree&& is_free) {
    try_add_grid(grid, is_free).value();
  }
  template <std::predicate<std::size_t, std::size_t> IsFree>
  Result<void> try_add_grid(const Grid& grid, IsFree&& is_free) {
    detail::InputRings rings;
    if (detail::Refusal refusal = detail::scene::read_grid(grid, is_free, rings)) return refusal;
    return input_.append(ShapeKind::floor, rings);
  }

 private:
  friend detail::Access;

  detail::scene::ShapeInput input_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
