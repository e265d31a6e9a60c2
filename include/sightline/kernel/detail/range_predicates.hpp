// Every sign decision about a sensor's range. Each returns -1, 0 or 1 as a distance is less than, equal to
// or greater than `range`, which is infinite or lies in the exact range.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <limits>

#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/exact_number.hpp"

namespace sightline::detail {

auto squared(const auto& value) { return value * value; }

auto squared_length(const auto& minus, const Direction& d) {
  return squared(minus(d.to.x, d.from.x)) + squared(minus(d.to.y, d.from.y));
}

auto cross_product(const auto& minus, const Direction& u, const Direction& v) {
  return minus(u.to.x, u.from.x) * minus(v.to.y, v.from.y) -
         minus(u.to.y, u.from.y) * minus(v.to.x, v.from.x);
}

/// The distance from `a` to `b`.
inline int compare_distance(Point a, Point b, double range) {
  if (std::isinf(range)) return -1;
  return polynomial_sign([&](const auto& minus) {
    return squared_length(minus, {a, b}) - squared(minus(range, 0));
  });
}

/// The distance from `eye` to the line through `a` and `b`.
inline int compare_line_distance(Point eye, Point a, Point b, double range) {
  if (std::isinf(range)) return -1;
  return polynomial_sign([&](const auto& minus) {
    return squared(cross_product(minus, {eye, a}, {a, b})) -
           squared(minus(range, 0)) * squared_length(minus, {a, b});
  });
}

/// The distance from `eye`, along `d`, to the line through `a` and `b`.
inline int compare_ray_distance(Point eye, const Direction& d, Point a, Point b, double range) {
  if (std::isinf(range)) return -1;
  return polynomial_sign([&](const auto& minus) {
    return squared(cross_product(minus, {eye, a}, {a, b})) * squared_length(minus, d) -
           squared(cross_product(minus, d, {a, b})) * squared(minus(range, 0));
  });
}

/// `compare_ray_distance` for one line and several rays. Most are told from products that are good to 2^-30.
class RayDistances {
 public:
  SIGHTLINE_ALWAYS_INLINE RayDistances(Point eye, Point a, Point b, double range)
      : eye_(eye), a_(a), b_(b), range_(range), height_(squared_cross(offset(eye, a), offset(a, b))) {}

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE int compare(const Direction& d) const {
    const Point step = offset(d);
    const double reach = height_ * (step.x * step.x + step.y * step.y);
    const double limit = squared_cross(step, offset(a_, b_)) * (range_ * range_);
    if (std::abs(reach - limit) > 0x1p-26 * (reach + limit) + 0x1p-900) [[likely]]
      return 2 * static_cast<int>(reach > limit) - 1;
    return compare_exactly(d);
  }

 private:
  /// NaN if it is not good enough.
  SIGHTLINE_ALWAYS_INLINE static double squared_cross(Point u, Point v) {
    const CrossEstimate estimate = estimate_cross(u, v);
    if (std::abs(estimate.value) < 0x1p30 * estimate.error) [[unlikely]]
      return std::numeric_limits<double>::quiet_NaN();
    return estimate.value * estimate.value;
  }

  [[nodiscard]] SIGHTLINE_NOINLINE int compare_exactly(const Direction& d) const {
    return compare_ray_distance(eye_, d, a_, b_, range_);
  }

  Point eye_;
  Point a_;
  Point b_;
  double range_;
  double height_;
};

/// Whether the segment `ab` is farther than `range` from `eye` beyond any doubt that rounding leaves. It only
/// saves work, and takes coordinates beyond the exact range.
inline bool certainly_beyond(Point eye, Point a, Point b, double range) {
  const double limit = range * range * (1 + 0x1p-40);
  const Point u = offset(eye, a);
  const Point v = offset(eye, b);
  if (dot(u, u) <= limit || dot(v, v) <= limit) return false;
  const Point w = offset(a, b);
  if (dot(u, w) >= 0 || dot(v, w) <= 0) return true;
  const CrossEstimate height = estimate_cross(u, v);
  return height.is_certain() && squared(std::abs(height.value) - height.error) > limit * dot(w, w);
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
