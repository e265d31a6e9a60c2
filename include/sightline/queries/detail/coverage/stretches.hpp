// The parts of a leg that lie on one side of the boundary, taken apart at the vertices on them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>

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

/// A leg is cut where it crosses a wall. That point is rounded, to the side that is wanted.
SIGHTLINE_LAZY
class Stretches {
 public:
  Stretches(const MeshGeometry& geometry, Side side)
      : geometry_(geometry), store_(Access::store(geometry.engine)), side_(side) {}

  /// Those on the side or along its walls. No vertex or wall comes between the ends of one.
  Buffer<Direction> stretches;
  /// The ends of all parts, on whichever side.
  Buffer<Point> stations;

  void add(Point from, Point to) { cut({from, to}, 0); }

 private:
  /// Rounding an end can carry a stretch across a vertex beside it, so such a one is cut again.
  static constexpr int most_cuts = 3;

  struct End {
    Point point;
    bool is_rounded;
  };

  void cut(const Direction& way, int depth) {  // NOLINT(misc-no-recursion)
    stations.push_back(way.from);
    if (way.from == way.to) return;
    End start{way.from, false};
    for (mesh::RayWalk walk = walk_along(geometry_, way);; walk.advance()) {
      const bool has_arrived = walk.compare(way.to) <= 0;
      const Edge e = walk.edge();
      if (!has_arrived && !walk.at_site() && !store_.link(e).is_face()) continue;
      const End end = has_arrived      ? End{way.to, false}
                      : walk.at_site() ? End{store_.point(e), false}
                                       : crossing_before(way, e);
      if (!end.is_rounded) stations.push_back(end.point);
      if (is_on_side(walk) && start.point != end.point) {
        if (!start.is_rounded && !end.is_rounded) {
          stretches.push_back({start.point, end.point});
        } else if (depth < most_cuts) {
          cut({start.point, end.point}, depth + 1);
        }
      }
      if (has_arrived) return;
      start = walk.at_site() ? end : crossing_before(way, store_.twin(e));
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

  /// About where `way` crosses the edge, but not to its right.
  [[nodiscard]] End crossing_before(const Direction& way, Edge e) const {
    const StraightLine wall = StraightLine::through(store_.point(e), store_.point(next(e)));
    const Point nearest = in_range_or_zero(nearest_crossing({way.from, way}, wall));
    if (wall.side_of(nearest) == 0 && orientation(way.from, way.to, nearest) == 0) return {nearest, false};
    const Point inward = offset(left_normal(wall.direction));
    Point p = nearest;
    for (double step = std::max(0x1p-53 * magnitude(p), smallest_coordinate) / magnitude(inward);
         wall.side_of(p) < 0; step *= 2)
      p = in_range_or_zero(along(nearest, inward, step));
    return {p, true};
  }

  const MeshGeometry& geometry_;
  const mesh::FlatStore& store_;
  Side side_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
