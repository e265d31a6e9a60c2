// The only rounded geometry: coordinates that are reported and never decided on.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>

#include "sightline/kernel/detail/predicates.hpp"

namespace sightline::detail {

inline double cross(Point u, Point v) { return rounded_product(u.x, v.y) - rounded_product(u.y, v.x); }
inline double dot(Point u, Point v) { return rounded_product(u.x, v.x) + rounded_product(u.y, v.y); }

inline double distance(Point a, Point b) {
  const Point d = offset(a, b);
  return std::sqrt(dot(d, d));
}

inline Point along(Point origin, Point step, double times) {
  return {origin.x + rounded_product(times, step.x), origin.y + rounded_product(times, step.y)};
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
inline Point crossing(Point origin, const Direction& d, Point a, Point b) {
  const Point ray = offset(d);
  const Point wall = offset(a, b);
  const double left = rounded_product(ray.x, wall.y);
  const double right = rounded_product(ray.y, wall.x);
  const double slope = left - right;
  if (std::abs(slope) <= 0x1p-10 * std::abs(left + right)) [[unlikely]] {
    return accurate_crossing(origin, d, a, b);
  }
  const double share = cross(offset(origin, a), ray);
  return {a.x + share * wall.x / slope, a.y + share * wall.y / slope};
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
