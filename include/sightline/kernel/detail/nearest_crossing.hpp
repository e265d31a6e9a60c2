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

SIGHTLINE_ALWAYS_INLINE WidePair exact_sum(Pair a, Pair b) {
  const Pair high = a + b;
  const Pair from_b = high - a;
  return {high, (a - (high - from_b)) + (b - from_b)};
}
SIGHTLINE_ALWAYS_INLINE WidePair exact_difference(Pair a, Pair b) {
  const Pair high = a - b;
  const Pair from_b = a - high;
  return {high, (a - (high + from_b)) + (from_b - b)};
}

/// Two values, each `head + rest`. A head has 26 bits, so the product of two is exact, and a rest is less
/// than 2^-25 of it. Rounding a rest thus costs one *unit*: 2^-78 of the size of the terms.
struct SplitPair {
  Pair whole;  ///< Rounded.
  Pair head;
  Pair rest;
};

SIGHTLINE_ALWAYS_INLINE Pair leading_bits(Pair a) { return masked(a, ~std::uint64_t{0} << 27U); }

SIGHTLINE_ALWAYS_INLINE SplitPair split_pair(Pair whole, WidePair value) {
  return {whole, leading_bits(whole), (value.high - leading_bits(whole)) + value.low};
}
SIGHTLINE_ALWAYS_INLINE SplitPair split_offset(const Point& from, const Point& to) {
  WidePair difference = exact_difference(pair_of(to), pair_of(from));
  return split_pair(difference.high, difference);
}

/// Element `I` of `a` and that of `b`, each times element `J` of `factor`. It is off by 7 units.
template <int I, int J>
SIGHTLINE_ALWAYS_INLINE WidePair products(SplitPair a, SplitPair b, SplitPair factor) {
  const Pair heads = pick<I, I>(a.head, b.head);
  return {heads * pick<J, J>(factor.head, factor.head),
          heads * pick<J, J>(factor.rest, factor.rest) +
              pick<I, I>(a.rest, b.rest) * pick<J, J>(factor.whole, factor.whole)};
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

/// Where two lines that are not parallel cross. It is computed to some 72 bits, and exactly if those leave
/// the rounding in doubt.
inline Point nearest_crossing(const StraightLine& line, const StraightLine& wall) {
  const Pair a = pair_of(wall.origin);
  SplitPair ray = split_offset(line.direction.from, line.direction.to);
  SplitPair way = split_offset(wall.direction.from, wall.direction.to);
  SplitPair gap = split_offset(wall.origin, line.origin);

  // The crossing is a, plus t times `way`, where t is the share cross(gap, ray) over the slope cross(way,
  // ray). Those two are off by 15 units, the division by 9 more, and the rest by 10: less than 2^-72.
  WidePair left = products<0, 1>(gap, way, ray);
  WidePair right = products<1, 0>(gap, way, ray);
  const Pair sizes = sizes_of(left.high) + sizes_of(right.high);
  WidePair wide = exact_difference(left.high, right.high);
  wide.low = wide.low + (left.low - right.low);
  SplitPair crosses = split_pair(wide.high + wide.low, wide);
  const double inverse = 1 / crosses.whole[1];
  const Pair t_head = leading_bits(twice(crosses.whole[0] * inverse));
  const double t_rest =
      ((crosses.head[0] - t_head[0] * crosses.head[1]) + (crosses.rest[0] - t_head[0] * crosses.rest[1])) *
      inverse;
  const double doubt = 0x1p-72 * (sizes[0] + std::abs(t_head[0]) * sizes[1]) * std::abs(inverse);
  const bool is_slope_sure = std::abs(crosses.whole[1]) > 0x1p-68 * sizes[1];

  WidePair step{t_head * way.head, t_head * way.rest + twice(t_rest) * way.whole};
  WidePair sum = exact_sum(a, step.high);
  const Pair error = twice(doubt) * sizes_of(way.whole) + twice(0x1p-97) * sizes_of(a) + twice(0x1p-900);
  const Pair low = sum.high + (sum.low + step.low - error);
  const unsigned is_sure = is_slope_sure ? equal(low, sum.high + (sum.low + step.low + error)) : 0;
  if (is_sure == 3) [[likely]]
    return point_of(low);
  const auto coordinate = [&](double Point::*axis, unsigned bit) {
    if (point_of(way.whole).*axis == 0) return wall.origin.*axis;
    if (point_of(ray.whole).*axis == 0) return line.origin.*axis;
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
