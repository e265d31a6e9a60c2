// The errors that name walls, worded in one place for construction, for edits and for every engine.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <string>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/error.hpp"

namespace sightline::detail {

/// `wall` as a culprit: with its handle if the boundary has that very wall.
SIGHTLINE_COLD inline CulpritWall culprit_wall(const Boundary& boundary, const Wall& wall) {
  const bool exists = wall.id.index < boundary.slot_count() && boundary.is_alive(tail_of(wall.id)) &&
                      boundary.wall(wall.id).tail == wall.tail && boundary.wall(wall.id).head == wall.head;
  return {exists ? boundary.handle(wall.id) : WallHandle{}, wall.tail, wall.head};
}

inline const char* name_of(const CulpritWall& wall) { return wall.handle ? "the wall " : "the new wall "; }

SIGHTLINE_COLD inline std::string to_text(const CulpritWall& wall) {
  return name_of(wall) + to_text(wall.from) + '-' + to_text(wall.to);
}

SIGHTLINE_COLD inline Error conflict(ErrorCode code, const Boundary& boundary, const Wall& first,
                                     const Wall& second, Point place) {
  const CulpritWall one = culprit_wall(boundary, first);
  const CulpritWall other = culprit_wall(boundary, second);
  const char* verb = one.handle ? " touches " : " would touch ";
  if (code == ErrorCode::walls_cross) verb = one.handle ? " crosses " : " would cross ";
  if (code == ErrorCode::walls_overlap) verb = one.handle ? " overlaps " : " would overlap ";
  return error_of(
      code,
      {name_of(one), one.from, "-", one.to, verb, name_of(other), other.from, "-", other.to, " at ", place},
      place, {}, {one, other});
}

/// The error for two walls that meet where they must not: says whether they cross, overlap or touch, and
/// where. If one of them is new, it comes first.
SIGHTLINE_COLD inline Error walls_meet(const Boundary& boundary, const Wall& first, const Wall& second) {
  const auto [a, b] = std::minmax(first.tail, first.head);
  const auto [c, d] = std::minmax(second.tail, second.head);
  if (orientation(a, b, c) == 0 && orientation(a, b, d) == 0 && std::max(a, c) < std::min(b, d)) {
    return conflict(ErrorCode::walls_overlap, boundary, first, second, std::max(a, c));
  }
  for (const Point end : {a, b, c, d}) {
    if (on_segment(end, a, b) && on_segment(end, c, d))
      return conflict(ErrorCode::walls_touch, boundary, first, second, end);
  }
  return conflict(ErrorCode::walls_cross, boundary, first, second, crossing(a, {a, b}, c, d));
}

/// The error for an edit that would carry the ring of `v` to the other side of a wall.
SIGHTLINE_COLD inline Error sweeps_ring(const Boundary& boundary, VertexId v) {
  return error_of(ErrorCode::sweeps_ring,
                  {"the edit would sweep over another ring, at its vertex ", boundary.point(v)},
                  boundary.point(v), {boundary.handle(v)});
}

/// The error for an operation, named by `what`, that needs exactly one ring.
SIGHTLINE_COLD inline Error needs_simple_polygon(const Boundary& boundary, const std::string& what) {
  return {ErrorCode::not_supported,
          what + " is not supported in a polygon with holes or several parts: this one has " +
              std::to_string(boundary.ring_count()) + " rings"};
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
