// Lines that input points name, and exact decisions about the points where two of them cross.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>

#include "sightline/kernel/detail/range_predicates.hpp"

namespace sightline::detail {

/// The line through `origin` with this direction.
struct StraightLine {
  Point origin;
  Direction direction;

  [[nodiscard]] static StraightLine through(Point a, Point b) { return {a, {a, b}}; }

  /// 1 if `p` lies to the left, -1 if to the right, 0 if on it.
  [[nodiscard]] int side_of(Point p) const { return side_of_ray(origin, direction, p); }

  [[nodiscard]] bool is_parallel_to(const StraightLine& other) const {
    return cross_signed(direction, other.direction) == 0;
  }
  [[nodiscard]] bool runs_along(const StraightLine& other) const {
    return is_parallel_to(other) && side_of(other.origin) == 0;
  }
};

/// `d`, a quarter turn counter-clockwise.
inline Direction left_normal(const Direction& d) { return {{-d.from.y, d.from.x}, {-d.to.y, d.to.x}}; }

// In the next two, `one` and `other` are not parallel.

/// The side of `judge` on which their crossing lies.
SIGHTLINE_LAZY
int side_of_crossing(const StraightLine& one, const StraightLine& other, const StraightLine& judge) {
  if (judge.runs_along(one) || judge.runs_along(other)) return 0;
  return cross_sign(one.direction, other.direction) * polynomial_sign([&](const auto& minus) {
           return cross_product(minus, judge.direction, {judge.origin, one.origin}) *
                      cross_product(minus, one.direction, other.direction) +
                  cross_product(minus, {one.origin, other.origin}, other.direction) *
                      cross_product(minus, judge.direction, one.direction);
         });
}

/// Whether their crossing is at most `range` from `centre`.
SIGHTLINE_LAZY
bool is_crossing_in_range(const StraightLine& one, const StraightLine& other, Point centre, double range) {
  return std::isinf(range) ||
         polynomial_sign([&](const auto& minus) {
           const auto slope = cross_product(minus, one.direction, other.direction);
           const auto share = cross_product(minus, {one.origin, other.origin}, other.direction);
           const auto x = minus(one.origin.x, centre.x) * slope +
                          minus(one.direction.to.x, one.direction.from.x) * share;
           const auto y = minus(one.origin.y, centre.y) * slope +
                          minus(one.direction.to.y, one.direction.from.y) * share;
           const auto reach = minus(range, 0) * slope;
           return x * x + y * y - reach * reach;
         }) <= 0;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
