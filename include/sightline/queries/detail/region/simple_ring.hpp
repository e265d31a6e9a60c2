// A proof in linear time that a ring is simple, which most regions of a point allow.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <span>

#include "sightline/kernel/detail/predicates.hpp"

namespace sightline::detail {

/// True promises that `ring`, of three or more points, is simple and counter-clockwise. False says nothing.
///
/// Seen from `centre` most sides advance, but a window stands still or, once rounded, steps back a little:
///
///        after <------------- to
///                            /             Going back from `from` to `to`, the ring covers those directions
///                        from <--- before  three times, and all others once.
///
///                       centre
///
/// If the ring goes round once and no two such steps share a direction, then only the two sides next to a
/// step can meet.
inline bool is_certainly_simple(std::span<const Point> ring, Point centre) {
  const auto at = [&](std::size_t i) { return ring[i < ring.size() ? i : i - ring.size()]; };
  const auto advances = [&](Point a, Point b) { return orientation(centre, a, b) > 0; };
  const auto passes_south = [&](Point a, Point b) { return static_cast<int>(a < centre && centre < b); };
  int turns = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point from = at(i + 1);
    const Point to = at(i + 2);
    if (advances(from, to)) {
      turns += passes_south(from, to);
      continue;
    }
    const Point before = at(i);
    const Point after = at(i + 3);
    const Point beyond = at((i + 4) % ring.size());
    if (dot_sign({centre, from}, {centre, to}) <= 0 || !advances(before, from) || !advances(to, after))
      return false;
    if (!advances(before, to) || !advances(from, advances(after, beyond) ? after : beyond)) return false;
    if (segments_meet(before, from, to, after)) return false;
    turns -= passes_south(to, from);
  }
  return turns == 1;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
