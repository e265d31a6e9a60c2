// The way in which a shortest path can go on from a vertex.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <utility>

#include "sightline/boundary/detail/boundary.hpp"

namespace sightline::detail {

/// The shadow of a vertex is the directions in which a path stays taut as it bends round the vertex's walls.
/// It runs from straight on to the nearer wall.
///
///     from ------> v - - - - > straight on
///                 /|
///                /#|   a shadow to the right
///               /##|
enum class Shadow : std::uint8_t { none, left, right, all_round };

/// For a path on `side` that arrives from `from`. A shadow of no width is none.
inline Shadow shadow_at(const Boundary& boundary, VertexId v, Point from, Side side) {
  const Point p = boundary.point(v);
  Point before = boundary.point(boundary.previous(v));
  Point after = boundary.point(boundary.next(v));
  if (side == Side::outside) std::swap(before, after);
  const double side_before = cross_signed({p, before}, {p, from});
  const double side_after = cross_signed({p, after}, {p, from});
  const double turn = cross_signed({p, after}, {p, before});
  if (turn == 0) [[unlikely]] {
    if (before != after) return Shadow::none;
    // A path that comes along a thin wall to its loose end may have come on either face, and turn either way.
    if (side_before == 0 && agree({p, from}, {p, before})) return Shadow::all_round;
  }
  const auto bit = [](bool value) { return static_cast<unsigned>(value); };
  const unsigned left = bit(side_before > 0) & bit(side_after >= 0);
  const unsigned right = bit(side_after < 0) & bit(side_before <= 0);
  return static_cast<Shadow>((left + 2 * right) * bit(turn <= 0));
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
