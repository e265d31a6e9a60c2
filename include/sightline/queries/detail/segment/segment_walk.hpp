// A segment, taken apart into stretches at the vertices on it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <string>

#include "sightline/boundary/detail/conflicts.hpp"
#include "sightline/polygon/detail/geometry.hpp"

namespace sightline::detail {

/// A piece of a segment with no vertex between its ends.
struct Stretch {
  Place from;
  Heading heading;
  Contact end;  ///< Empty if the stretch reaches the segment's end.
};

/// Calls `visit` with each stretch from `from` towards `to`, until it returns false, the segment ends, or a
/// stretch ends by crossing a wall. A segment of no length has none.
template <Engine E>
void walk_segment(const Geometry<E>& geometry, Place from, Point to, auto&& visit) {
  const Direction direction{from.point, to};
  while (from.point != to) {
    const Stretch stretch{from, geometry.heading(from, direction), geometry.shoot(from, direction, to)};
    if (!visit(stretch) || stretch.end.wall || !stretch.end.vertex) return;
    from = geometry.place(stretch.end.vertex);
  }
}

/// Refuses unless the polygon holds the segment from `p` to `q`, naming where it leaves.
/// Calls `pass` with each vertex between the ends, in order.
template <Engine E>
Refusal check_inside(const Geometry<E>& geometry, const Place& p, Point q, auto&& pass) {
  const auto leaves = [&](const std::string& how, Culprit culprit) {
    return Error{ErrorCode::outside_polygon, "the segment " + to_text(p.point) + '-' + to_text(q) + how,
                 std::move(culprit)};
  };
  Refusal refusal;
  walk_segment(geometry, p, q, [&](const Stretch& stretch) {
    Culprit culprit{stretch.from.point};
    WallId wall = stretch.from.wall;
    if (stretch.heading.side != Side::outside) {
      wall = stretch.end.wall;
      if (!wall && stretch.end.vertex) pass(stretch.end.vertex);
      if (!wall) return true;
      culprit.place = crossing(p.point, {p.point, q}, geometry.boundary.wall(wall).tail,
                               geometry.boundary.wall(wall).head);
    } else if (stretch.from.vertex) {
      culprit.vertices = {geometry.boundary.handle(stretch.from.vertex)};
    }
    if (wall) culprit.walls = {culprit_wall(geometry.boundary, geometry.boundary.wall(wall))};
    const std::string how = " leaves the polygon at " + to_text(*culprit.place) +
                            (wall ? ", through " + to_text(culprit.walls[0]) : "");
    refusal = leaves(how, std::move(culprit));
    return false;
  });
  if ((refusal || p.point == q) && geometry.side(p) == Side::outside)
    return leaves(" starts outside the polygon, at " + to_text(p.point), {p.point});
  return refusal;
}

/// The same, and it must be simple.
template <Engine E>
Refusal check_segment(const Geometry<E>& geometry, const Place& p, Point q, auto&& pass) {
  if (!geometry.is_simple()) return needs_simple_polygon(geometry.boundary, "weak visibility");
  return check_inside(geometry, p, q, pass);
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
