// The only rounded geometry: coordinates that are reported and never decided on.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>

#include "sightline/kernel/detail/pair.hpp"
#include "sightline/kernel/detail/predicates.hpp"

namespace sightline::detail {

inline double cross(Point u, Point v) { return rounded_product(u.x, v.y) - rounded_product(u.y, v.x); }
inline double dot(Point u, Point v) { return rounded_product(u.x, v.x) + rounded_product(u.y, v.y); }

/// The cross product, good to a few roundings even where its terms cancel.
inline double steady_cross(const Direction& u, const Direction& v) {
  const double left = rounded_product(offset(u).x, offset(v).y);
  const double right = rounded_product(offset(u).y, offset(v).x);
  return 16 * std::abs(left - right) >= std::abs(left + right) ? left - right
                                                               : accurate_cross(u.from, u.to, v.from, v.to);
}

inline double distance(Point a, Point b) {
  const Point d = offset(a, b);
  return std::sqrt(dot(d, d));
}

inline Point along(Point origin, Point step, double times) {
  return {origin.x + rounded_product(times, step.x), origin.y + rounded_product(times, step.y)};
}

inline double magnitude(Point p) { return std::max(std::abs(p.x), std::abs(p.y)); }

inline Box widened(const Box& box, double margin) {
  return {{box.min.x - margin, box.min.y - margin}, {box.max.x + margin, box.max.y + margin}};
}

/// `box`, or a larger one if it has no area: something to lay a grid over.
inline Box with_area(const Box& box) {
  if (box.min.x < box.max.x && box.min.y < box.max.y) return box;
  if (box.min.x > box.max.x) return {{0, 0}, {1, 1}};
  const double extent = magnitude(offset(box.min, box.max));
  return widened(box, std::max({extent, 0x1p-20 * magnitude(box.min), smallest_coordinate}));
}

/// About the point of the segment `ab` that is nearest to `p`; exactly, if that is an end.
inline Point nearest_on_segment(Point p, Point a, Point b) {
  if (dot_sign({a, p}, {a, b}) <= 0) return a;
  if (dot_sign({b, p}, {b, a}) <= 0) return b;
  if (a.x == b.x) return {a.x, p.y};
  if (a.y == b.y) return {p.x, a.y};
  const Point way = offset(a, b);
  return along(p, {way.y, -way.x}, accurate_cross(a, b, a, p) / dot(way, way));
}

/// `crossing` for a ray that is nearly parallel to the segment.
SIGHTLINE_NOINLINE inline Point accurate_crossing(Point origin, Direction d, Point a, Point b) {
  const double slope = accurate_cross(d.from, d.to, a, b);
  const double reach = accurate_cross(origin, a, a, b) / slope;
  const Point p = along(origin, offset(d), reach);
  return {std::clamp(p.x, std::min(a.x, b.x), std::max(a.x, b.x)),
          std::clamp(p.y, std::min(a.y, b.y), std::max(a.y, b.y))};
}

/// Where the line through `origin` with direction `d` crosses the segment `ab`, which it must.
/// A coordinate that is constant along the segment is exact.
SIGHTLINE_ALWAYS_INLINE Point crossing(Point origin, const Direction& d, Point a, Point b) {
  const Pair ray = swapped(pair_of(d.to) - pair_of(d.from));
  const Pair wall = pair_of(b) - pair_of(a);
  const Pair products = rounded_product(ray, wall);
  const double slope = products[1] - products[0];
  if (std::abs(slope) <= 0x1p-10 * std::abs(products[1] + products[0])) [[unlikely]] {
    return accurate_crossing(origin, d, a, b);
  }
  const Pair shares = rounded_product(pair_of(a) - pair_of(origin), ray);
  return point_of(pair_of(a) + twice(shares[0] - shares[1]) * wall / twice(slope));
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
