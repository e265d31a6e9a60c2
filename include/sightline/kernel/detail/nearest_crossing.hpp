// The double nearest to where two lines cross. It depends on the lines alone, not on the points that name
// them, so two computations that reach one corner by different ways get the same bits.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>

#include "sightline/kernel/detail/exact_number.hpp"
#include "sightline/kernel/detail/expansion.hpp"
#include "sightline/kernel/detail/range_predicates.hpp"

namespace sightline::detail {

SIGHTLINE_ALWAYS_INLINE TwoTerms exact_product(double a, double b) {
  const double high = rounded_product(a, b);
  const TwoTerms u = halves(a);
  const TwoTerms v = halves(b);
  return {high, u.high * v.high - high + u.high * v.low + u.low * v.high + u.low * v.low};
}

// The next two are off by less than 2^-101 of the sizes of their terms.

SIGHTLINE_ALWAYS_INLINE TwoTerms wide_product(TwoTerms a, TwoTerms b) {
  const TwoTerms product = exact_product(a.high, b.high);
  return {product.high, product.low + (a.high * b.low + a.low * b.high)};
}

SIGHTLINE_ALWAYS_INLINE TwoTerms wide_difference(TwoTerms a, TwoTerms b) {
  const TwoTerms difference = exact_sum(a.high, -b.high);
  return exact_sum(difference.high, difference.low + (a.low - b.low));
}

/// One coordinate of `nearest_crossing`, in exact arithmetic.
SIGHTLINE_NOINLINE inline double nearest_coordinate(const Direction& line, Point a, Point b,
                                                    double Point::*axis) {
  const auto minus = [](double u, double v) { return ExactNumber(u) - ExactNumber(v); };
  const ExactNumber slope = cross_product(minus, line, {a, b});
  const ExactNumber share = cross_product(minus, {line.from, a}, line);
  return nearest_ratio(ExactNumber(a.*axis) * slope + share * minus(b.*axis, a.*axis), slope);
}

/// Where the line through both points of `line` crosses the segment `ab`, which it must. It is computed with
/// twice a double's digits, and exactly if those leave the rounding in doubt.
inline Point nearest_crossing(const Direction& line, Point a, Point b) {
  const TwoTerms ray_x = exact_sum(line.to.x, -line.from.x);
  const TwoTerms ray_y = exact_sum(line.to.y, -line.from.y);
  const TwoTerms wall_x = exact_sum(b.x, -a.x);
  const TwoTerms wall_y = exact_sum(b.y, -a.y);
  double size = 0;
  const auto wide_cross = [&](TwoTerms x, TwoTerms y) {
    const TwoTerms left = wide_product(x, ray_y);
    const TwoTerms right = wide_product(y, ray_x);
    size += std::abs(left.high) + std::abs(right.high);
    return wide_difference(left, right);
  };
  const TwoTerms share = wide_cross(exact_sum(line.from.x, -a.x), exact_sum(line.from.y, -a.y));
  const TwoTerms slope = wide_cross(wall_x, wall_y);

  // The crossing is a + t (b - a), with t from 0 to 1.
  const double inverse = 1 / slope.high;
  TwoTerms t{share.high * inverse, 0};
  const TwoTerms back = wide_product(t, slope);
  t.low = (share.high - back.high + (share.low - back.low)) * inverse;
  const double doubt = 0x1p-97 * size * std::abs(inverse);

  const auto coordinate = [&](double Point::*axis, TwoTerms wall) {
    if (wall.high == 0) return a.*axis;
    const TwoTerms step = wide_product(t, wall);
    const TwoTerms sum = exact_sum(a.*axis, step.high);
    const double error = doubt * (std::abs(wall.high) + std::abs(a.*axis)) + 0x1p-900;
    const double low = sum.high + (sum.low + step.low - error);
    const double high = sum.high + (sum.low + step.low + error);
    return low == high ? low : nearest_coordinate(line, a, b, axis);
  };
  return {coordinate(&Point::x, wall_x), coordinate(&Point::y, wall_y)};
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
