// Every sign decision about straight lines. Each is exact for coordinates in the exact range.
//
// Laws, which the tests check:
//   cross_sign(u, v) == -cross_sign(v, u) == -cross_sign(u.reversed(), v)
//   orientation(a, b, c) == orientation(b, c, a) == -orientation(b, a, c)
//   turns_before(origin, ., .) is a strict weak order whose classes are the directions
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>

#include "sightline/kernel/detail/expansion.hpp"
#include "sightline/kernel/detail/work.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline::detail {

inline int sign(double value) { return static_cast<int>(value > 0) - static_cast<int>(value < 0); }

/// `b - a`, rounded.
inline Point offset(Point a, Point b) { return {b.x - a.x, b.y - a.y}; }
inline Point offset(const Direction& d) { return offset(d.from, d.to); }

/// The cross product of two rounded offsets, and a bound beyond which its sign is that of the exact one.
struct CrossEstimate {
  double value;
  double error;

  [[nodiscard]] bool is_certain() const { return std::abs(value) > error; }
};

/// Each product is off by less than three roundings. Products of opposite signs cannot cancel, so the size
/// of their sum serves for the sum of their sizes. Fusing only removes a rounding.
inline CrossEstimate estimate_cross(Point u, Point v) {
  count_operation();
  const double left = u.x * v.y;
  const double right = u.y * v.x;
  return {left - right, 0x1p-51 * std::abs(left + right)};
}

/// A number with the sign of cross(u, v): positive if `v` points to the left of `u`.
SIGHTLINE_ALWAYS_INLINE double cross_signed(const Direction& u, const Direction& v) {
  const CrossEstimate estimate = estimate_cross(offset(u), offset(v));
  if (std::abs(estimate.value) >= estimate.error) [[likely]] {
    return estimate.value;  // with no error, a zero is exact too
  }
  return accurate_cross(u.from, u.to, v.from, v.to);
}

SIGHTLINE_ALWAYS_INLINE int cross_sign(const Direction& u, const Direction& v) {
  return sign(cross_signed(u, v));
}

/// 1 if `c` lies to the left of the line from `a` to `b`, -1 if to the right, 0 if on it. By reference: GCC
/// stores a point that comes in two registers and loads it as one, which stalls the processor.
inline int orientation(const Point& a, const Point& b, const Point& c) { return cross_sign({a, b}, {a, c}); }

/// The same for the line through `origin` with direction `d`.
SIGHTLINE_ALWAYS_INLINE int side_of_ray(const Point& origin, const Direction& d, const Point& p) {
  return cross_sign(d, {origin, p});
}

/// The sign of dot(u, v).
inline int dot_sign(const Direction& u, const Direction& v) {
  return cross_sign(u, {{-v.from.y, v.from.x}, {-v.to.y, v.to.x}});
}

/// For parallel directions: whether they point the same way.
inline bool agree(const Direction& u, const Direction& v) { return (u.from < u.to) == (v.from < v.to); }

inline bool same_direction(const Direction& u, const Direction& v) {
  return cross_signed(u, v) == 0 && agree(u, v);
}

/// Whether `p` lies on the ray from `origin` along `d`, and is not `origin`.
inline bool on_ray(Point origin, const Direction& d, Point p) {
  return p != origin && same_direction(d, {origin, p});
}

/// Whether the counter-clockwise angle from `origin` to `d` is less than a half turn.
SIGHTLINE_ALWAYS_INLINE bool in_first_half(const Direction& origin, const Direction& d) {
  const double turn = cross_signed(origin, d);
  return turn > 0 || (turn == 0 && agree(origin, d));
}

/// Whether a ray turning counter-clockwise from `origin` meets `u` strictly before `v`. `origin` comes first.
inline bool turns_before(const Direction& origin, const Direction& u, const Direction& v) {
  const bool early = in_first_half(origin, u);
  return early != in_first_half(origin, v) ? early : cross_signed(u, v) > 0;
}

/// For collinear points: whether `p` lies on the closed segment `ab`.
inline bool between(Point a, Point p, Point b) { return (a <= p && p <= b) || (b <= p && p <= a); }

inline bool on_segment(Point p, Point a, Point b) { return between(a, p, b) && orientation(a, b, p) == 0; }

/// Whether the closed segments `ab` and `cd` share a point.
inline bool segments_meet(Point a, Point b, Point c, Point d) {
  const int side_c = orientation(a, b, c);
  const int side_d = orientation(a, b, d);
  if (side_c * side_d > 0) return false;
  if (side_c != 0 || side_d != 0) return orientation(c, d, a) * orientation(c, d, b) <= 0;
  return on_segment(a, c, d) || on_segment(b, c, d) || between(a, c, b) || between(a, d, b);
}

/// Whether `d` lies inside the circle through the counter-clockwise `a`, `b` and `c` beyond any doubt that
/// rounding leaves. It steers the shape of a mesh, never an answer.
inline bool certainly_in_circle(Point a, Point b, Point c, Point d) {
  count_operation();
  const Point u = offset(d, a);
  const Point v = offset(d, b);
  const Point w = offset(d, c);
  double value = 0;
  double size = 0;
  const auto add = [&](Point lifted, Point p, Point q) {
    const double height = lifted.x * lifted.x + lifted.y * lifted.y;
    const double left = p.x * q.y;
    const double right = p.y * q.x;
    value += height * (left - right);
    size += height * (std::abs(left) + std::abs(right));
  };
  add(u, v, w);
  add(v, w, u);
  add(w, u, v);
  return value > 0x1p-49 * size;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
