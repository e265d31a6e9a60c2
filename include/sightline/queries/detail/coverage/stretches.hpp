// The parts of a leg that lie on one side of the boundary, taken apart at the vertices on them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "sightline/engines/mesh_engine.hpp"
#include "sightline/kernel/detail/nearest_crossing.hpp"
#include "sightline/polygon/detail/geometry.hpp"
#include "sightline/queries/detail/coverage/beams.hpp"

namespace sightline::detail::coverage {

using MeshGeometry = Geometry<MeshEngine>;

/// A coordinate that is too small for the exact range is taken for zero.
inline Point in_range_or_zero(Point p) {
  return {std::abs(p.x) < smallest_coordinate ? 0 : p.x, std::abs(p.y) < smallest_coordinate ? 0 : p.y};
}

SIGHTLINE_LAZY
Side side_of(const MeshGeometry& geometry, Edge e) {
  if (geometry.boundary.vertex_count() == 0) return geometry.boundary.traits().far_side;
  return side_of_triangle(Access::store(geometry.engine), e);
}

SIGHTLINE_LAZY
mesh::RayWalk<mesh::FlatStore> walk_along(const MeshGeometry& geometry, const Direction& way) {
  return {Access::store(geometry.engine), way.from, Access::spot(geometry.engine, geometry.locate(way.from)),
          way};
}

/// A leg is cut where it crosses a wall. That point is rounded to one a little before the wall, from which
/// the part is still clear of all others.
SIGHTLINE_LAZY
class Stretches {
 public:
  Stretches(const MeshGeometry& geometry, Side side)
      : geometry_(geometry), store_(Access::store(geometry.engine)), side_(side) {}

  /// Those on the side or along its walls. No vertex or wall comes between the ends of one.
  Buffer<Direction> stretches;
  /// The ends of all parts, on whichever side.
  Buffer<Point> stations;

  void add(Point from, Point to) {
    stations.push_back(from);
    for_each_part({from, to}, [&](const End& start, const End& end, bool is_on_side) {
      if (!end.wall) stations.push_back(end.point);
      if (is_on_side && !add_clear(start, end, {from, to})) add_pinched(start, end, {from, to});
    });
  }

 private:
  struct End {
    Point point;
    Edge wall;  ///< If the point is rounded: the wall that is crossed, with the part on its left.
  };

  /// No end moves by more than 2 to the power of this many roundings.
  static constexpr int most_doublings = 12;

  void for_each_part(const Direction& way, const auto& visit) const {
    if (way.from == way.to) return;
    End start{way.from, {}};
    for (mesh::RayWalk walk = walk_along(geometry_, way);; walk.advance()) {
      const Edge e = walk.edge();
      if (walk.compare(way.to) <= 0) return visit(start, End{way.to, {}}, is_on_side(walk));
      if (!walk.at_site() && !store_.link(e).is_face()) continue;
      const Point p = walk.at_site()
                          ? store_.point(e)
                          : in_range_or_zero(nearest_crossing(way, store_.point(e), store_.point(next(e))));
      const bool is_exact = orientation(way.from, way.to, p) == 0 &&
                            orientation(store_.point(e), store_.point(next(e)), p) == 0;
      visit(start, End{p, is_exact ? Edge{} : e}, is_on_side(walk));
      start = {p, is_exact ? Edge{} : store_.twin(e)};
    }
  }

  /// For the part that the walk has just come along.
  [[nodiscard]] bool is_on_side(const mesh::RayWalk<mesh::FlatStore>& walk) const {
    const Edge back = walk.at_site() ? walk.came_along() : Edge{};
    if (back && store_.link(back).is_face())
      return store_.link(back).face().seen_from() == side_ ||
             store_.link(store_.twin(back)).face().seen_from() == side_;
    return side_of(geometry_, walk.edge()) == side_;
  }

  static double rounding_size(const Direction& way) {
    return std::max(0x1p-53 * std::max(magnitude(way.from), magnitude(way.to)), smallest_coordinate);
  }

  /// Whether `p`, which is very near the triangle of `e`, is reached from it without meeting a wall.
  [[nodiscard]] bool is_before_walls(Edge e, Point p) const {
    for (int steps = 0; steps < 64; ++steps) {
      Edge exit;
      bool is_within = true;
      for (const Edge side : {e, next(e), previous(e)}) {
        if (mesh::side_of_edge(store_.point(side), store_.point(next(side)), p) >= 0) continue;
        is_within = false;
        if (!store_.link(side).is_face()) exit = side;
      }
      if (!exit) return is_within && !geometry_.locate(p).on_boundary();
      e = store_.twin(exit);
    }
    return false;
  }

  /// `end` moved by `step` in the direction of `way`, if that keeps it before the walls.
  [[nodiscard]] std::optional<Point> moved(const End& end, Point way, double step) const {
    if (!end.wall) return end.point;
    const Point p = in_range_or_zero(along(end.point, way, step / magnitude(way)));
    return is_before_walls(end.wall, p) ? std::optional{p} : std::nullopt;
  }

  bool add_clear(const End& start, const End& end, const Direction& leg) {
    if (!start.wall && !end.wall) {
      stretches.push_back({start.point, end.point});
      return true;
    }
    const Point ahead = offset(leg);
    for (int doublings = 0; doublings <= most_doublings; ++doublings) {
      for (const double sideways : {0.0, 1.0, -1.0, 8.0, -8.0}) {
        const double step = std::ldexp(rounding_size(leg), doublings);
        const auto from = moved(start, along(ahead, {-ahead.y, ahead.x}, sideways), step);
        const auto to = from ? moved(end, along({-ahead.x, -ahead.y}, {-ahead.y, ahead.x}, sideways), step)
                             : std::nullopt;
        if (!from || !to || *from == *to) continue;
        const Contact contact = geometry_.shoot(geometry_.locate(*from), {*from, *to}, to);
        if (contact.vertex || contact.wall) continue;
        stretches.push_back({*from, *to});
        return true;
      }
    }
    return false;
  }

  /// For a part that is only a few roundings long, or passes that near to vertices on both of its sides. It
  /// looks from its ends, and from whatever longer parts it has once those are rounded.
  void add_pinched(const End& start, const End& end, const Direction& leg) {
    const Point from = settle(start, leg);
    const Point to = settle(end, leg);
    for_each_part({from, to}, [&](const End& first, const End& last, bool is_on_side) {
      if (is_on_side &&
          distance(first.point, last.point) > std::ldexp(rounding_size(leg), most_doublings + 2))
        add_clear(first, last, leg);
    });
  }

  /// Makes a station of a point near `end`, towards the middle of its triangle or any way that is free.
  Point settle(const End& end, const Direction& leg) {
    if (!end.wall) return end.point;
    Point inward{0, 0};
    for (const Edge e : {end.wall, next(end.wall), previous(end.wall)}) {
      const Point way = offset(end.point, store_.point(e));
      if (magnitude(way) > std::ldexp(rounding_size(leg), most_doublings))
        inward = along(inward, way, 1 / std::sqrt(dot(way, way)));
    }
    const Point normal = offset(left_normal({store_.point(end.wall), store_.point(next(end.wall))}));
    for (int doublings = 0; doublings <= most_doublings; ++doublings) {
      for (const Point way : {normal, magnitude(inward) > 0 ? inward : normal}) {
        const std::optional<Point> p = moved(end, way, std::ldexp(rounding_size(leg), doublings));
        if (!p) continue;
        stations.push_back(*p);
        return *p;
      }
    }
    return end.point;
  }

  const MeshGeometry& geometry_;
  const mesh::FlatStore& store_;
  Side side_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
