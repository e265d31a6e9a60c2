// The double nearest to where two lines cross. It depends on the lines alone, not on the points that name
// them, so two computations that reach one corner by different ways get the same bits.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstdint>

#include "sightline/kernel/detail/exact_number.hpp"
#include "sightline/kernel/detail/pair.hpp"
#include "sightline/kernel/detail/straight_line.hpp"

namespace sightline::detail {

/// Two exact values, each `high + low`.
struct WidePair {
  Pair high;
  Pair low;
};

template <int I, int J>
SIGHTLINE_ALWAYS_INLINE WidePair pick(WidePair a, WidePair b) {
  return {pick<I, J>(a.high, b.high), pick<I, J>(a.low, b.low)};
}

SIGHTLINE_ALWAYS_INLINE WidePair exact_sum(Pair a, Pair b) {
  const Pair high = a + b;
  const Pair from_b = high - a;
  return {high, (a - (high - from_b)) + (b - from_b)};
}
SIGHTLINE_ALWAYS_INLINE WidePair exact_difference(Pair a, Pair b) { return exact_sum(a, b * twice(-1)); }

// The next two are off by less than 2^-101 of the sizes of their terms.

/// The high parts are cut after 26 bits, so only the product of what is left of both is rounded.
SIGHTLINE_ALWAYS_INLINE WidePair wide_product(WidePair a, WidePair b) {
  constexpr std::uint64_t upper_bits = ~std::uint64_t{0} << 27U;
  const Pair high = rounded_product(a.high, b.high);
  const Pair a_upper = masked(a.high, upper_bits);
  const Pair b_upper = masked(b.high, upper_bits);
  const Pair a_rest = a.high - a_upper;
  const Pair b_rest = b.high - b_upper;
  const Pair lost = a_upper * b_upper - high + a_upper * b_rest + a_rest * b_upper + a_rest * b_rest;
  return {high, lost + (a.high * b.low + a.low * b.high)};
}

SIGHTLINE_ALWAYS_INLINE WidePair wide_difference(WidePair a, WidePair b) {
  WidePair difference = exact_difference(a.high, b.high);
  return exact_sum(difference.high, difference.low + (a.low - b.low));
}

/// One coordinate of `nearest_crossing`, in exact arithmetic.
SIGHTLINE_NOINLINE inline double nearest_coordinate(const StraightLine& line, const StraightLine& wall,
                                                    double Point::*axis) {
  const auto minus = [](double u, double v) { return ExactNumber(u) - ExactNumber(v); };
  const ExactNumber slope = cross_product(minus, line.direction, wall.direction);
  const ExactNumber share = cross_product(minus, {line.origin, wall.origin}, line.direction);
  const ExactNumber step = minus(wall.direction.to.*axis, wall.direction.from.*axis);
  return nearest_ratio(ExactNumber(wall.origin.*axis) * slope + share * step, slope);
}

/// Where two lines that are not parallel cross. It is computed with twice a double's digits, and exactly if
/// those leave the rounding in doubt.
inline Point nearest_crossing(const StraightLine& line, const StraightLine& wall) {
  const Pair a = pair_of(wall.origin);
  WidePair ray = exact_difference(pair_of(line.direction.to), pair_of(line.direction.from));
  WidePair way = exact_difference(pair_of(wall.direction.to), pair_of(wall.direction.from));
  WidePair gap = exact_difference(pair_of(line.origin), a);

  // The crossing is a, plus t times `way`, where t is the share cross(gap, ray) over the slope cross(way,
  // ray).
  WidePair left = wide_product(pick<0, 0>(gap, way), pick<1, 1>(ray, ray));
  WidePair right = wide_product(pick<1, 1>(gap, way), pick<0, 0>(ray, ray));
  const Pair sizes = sizes_of(left.high) + sizes_of(right.high);
  WidePair crosses = wide_difference(left, right);
  WidePair share = pick<0, 0>(crosses, crosses);
  WidePair slope = pick<1, 1>(crosses, crosses);
  const Pair inverse = twice(1) / slope.high;
  WidePair t{rounded_product(share.high, inverse), twice(0)};
  WidePair back = wide_product(t, slope);
  t.low = (share.high - back.high + (share.low - back.low)) * inverse;
  const double doubt = 0x1p-97 * (sizes[0] + std::abs(t.high[0]) * sizes[1]) * std::abs(inverse[0]);
  const bool is_slope_sure = std::abs(slope.high[0]) > 0x1p-90 * sizes[1];

  WidePair step = wide_product(t, way);
  WidePair sum = exact_sum(a, step.high);
  const Pair error = twice(doubt) * sizes_of(way.high) + twice(0x1p-97) * sizes_of(a) + twice(0x1p-900);
  const Pair low = sum.high + (sum.low + step.low - error);
  const unsigned is_sure = is_slope_sure ? equal(low, sum.high + (sum.low + step.low + error)) : 0;
  if (is_sure == 3) [[likely]]
    return point_of(low);
  const auto coordinate = [&](double Point::*axis, unsigned bit) {
    if (point_of(way.high).*axis == 0) return wall.origin.*axis;
    if (point_of(ray.high).*axis == 0) return line.origin.*axis;
    return (is_sure & bit) != 0 ? point_of(low).*axis : nearest_coordinate(line, wall, axis);
  };
  return {coordinate(&Point::x, 1), coordinate(&Point::y, 2)};
}

/// The same for the line through both points of `line`, and that through `a` and `b`.
inline Point nearest_crossing(const Direction& line, Point a, Point b) {
  return nearest_crossing({line.from, line}, StraightLine::through(a, b));
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
