// The double nearest to where two lines cross. It depends on the lines alone, not on the points that name
// them, so two computations that reach one corner by different ways get the same bits.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>

#include "sightline/kernel/detail/exact_number.hpp"
#include "sightline/kernel/detail/expansion.hpp"
#include "sightline/kernel/detail/straight_line.hpp"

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
  const Point a = wall.origin;
  const TwoTerms ray_x = exact_sum(line.direction.to.x, -line.direction.from.x);
  const TwoTerms ray_y = exact_sum(line.direction.to.y, -line.direction.from.y);
  const TwoTerms wall_x = exact_sum(wall.direction.to.x, -wall.direction.from.x);
  const TwoTerms wall_y = exact_sum(wall.direction.to.y, -wall.direction.from.y);
  const auto wide_cross = [&](TwoTerms x, TwoTerms y, double& size) {
    const TwoTerms left = wide_product(x, ray_y);
    const TwoTerms right = wide_product(y, ray_x);
    size = std::abs(left.high) + std::abs(right.high);
    return wide_difference(left, right);
  };
  double share_size = 0;
  double slope_size = 0;
  const TwoTerms share =
      wide_cross(exact_sum(line.origin.x, -a.x), exact_sum(line.origin.y, -a.y), share_size);
  const TwoTerms slope = wide_cross(wall_x, wall_y, slope_size);

  // The crossing is a, plus t times the wall's direction.
  const double inverse = 1 / slope.high;
  TwoTerms t{share.high * inverse, 0};
  const TwoTerms back = wide_product(t, slope);
  t.low = (share.high - back.high + (share.low - back.low)) * inverse;
  const double doubt = 0x1p-97 * (share_size + std::abs(t.high) * slope_size) * std::abs(inverse);
  const bool is_slope_sure = std::abs(slope.high) > 0x1p-90 * slope_size;

  const auto coordinate = [&](double Point::*axis, TwoTerms along_wall, TwoTerms along_ray) {
    if (along_wall.high == 0) return a.*axis;
    if (along_ray.high == 0) return line.origin.*axis;
    const TwoTerms step = wide_product(t, along_wall);
    const TwoTerms sum = exact_sum(a.*axis, step.high);
    const double error = doubt * std::abs(along_wall.high) + 0x1p-97 * std::abs(a.*axis) + 0x1p-900;
    const double low = sum.high + (sum.low + step.low - error);
    const double high = sum.high + (sum.low + step.low + error);
    return low == high && is_slope_sure ? low : nearest_coordinate(line, wall, axis);
  };
  return {coordinate(&Point::x, wall_x, ray_x), coordinate(&Point::y, wall_y, ray_y)};
}

/// The same for the line through both points of `line`, and that through `a` and `b`.
inline Point nearest_crossing(const Direction& line, Point a, Point b) {
  return nearest_crossing({line.from, line}, StraightLine::through(a, b));
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
