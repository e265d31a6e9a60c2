// The turn around a point, cut into slices.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstdint>

#include "sightline/engines/detail/requests.hpp"
#include "sightline/kernel/detail/pair.hpp"

namespace sightline::detail {

/// 0 to 3, counter-clockwise from the x axis. Each quadrant has the axis that starts it.
inline std::uint8_t quadrant(const Direction& d) {
  // One bit for x and one for y, of whether `to` is the less and of whether it is the greater, pick two bits.
  const unsigned less = at_most(pair_of(d.from), pair_of(d.to)) ^ 3U;
  const unsigned greater = at_most(pair_of(d.to), pair_of(d.from)) ^ 3U;
  return static_cast<std::uint8_t>(0x0005'30B9U >> (2 * less + 8 * greater) & 3U);
}

inline Direction axis(unsigned quarter_turns) {
  static constexpr std::array<Point, 4> units{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  return {{0, 0}, units[quarter_turns % 4]};
}

inline bool is_axis(const Direction& d) { return d.from.x == d.to.x || d.from.y == d.to.y; }

/// Whether `u` comes strictly before `v`, counter-clockwise from the x axis.
inline bool angle_less(const Direction& u, const Direction& v) {
  return quadrant(u) != quadrant(v) ? quadrant(u) < quadrant(v) : cross_signed(u, v) > 0;
}

/// How many axes lie strictly within the turn from `from` to `to`, which is full if they agree.
SIGHTLINE_ALWAYS_INLINE unsigned axes_between(const Direction& from, const Direction& to) {
  unsigned count = (quadrant(to) + 4U - quadrant(from)) % 4;
  if (count == 0 && cross_signed(from, to) <= 0) count = 4;
  return count > 0 && is_axis(to) ? count - 1 : count;
}

/// Calls `visit` with each of those, in order.
void for_each_axis_between(const Direction& from, const Direction& to, auto&& visit) {
  const unsigned count = axes_between(from, to);
  for (unsigned i = 1; i <= count; ++i) visit(axis(quadrant(from) + i));
}

/// The directions from `start` to the start of the next slice, in which one face is seen. No slice has the
/// positive x axis or a bound of the field of view within it, and one that may reach the horizon has no axis
/// within it, so each is less than a half turn.
struct Slice {
  Direction start;
  Face face;
  bool grazing;  ///< As for a piece, about the ray `start`.
};

/// Field by field, as GCC builds a whole slice on the stack and stalls on reading it back.
SIGHTLINE_ALWAYS_INLINE void push_slice(Buffer<Slice>& slices, const Direction& start, Face face,
                                        bool grazing) {
  Slice& slice = slices.extend();
  slice.start = start;
  slice.face = face;
  slice.grazing = grazing;
}

/// Whether it starts on the positive x axis.
inline bool starts_turn(const Slice& slice) {
  return slice.start.from.y == slice.start.to.y && slice.start.from.x < slice.start.to.x;
}

/// A slice, or a part of one, and how the distance to its face along each bound compares with the range.
struct SlicePart {
  Slice slice;
  int start_reach;
  int end_reach;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
