// Adds up the measures of a region, side by side.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>

#include "sightline/queries/detail/region/region_data.hpp"
#include "sightline/queries/measures.hpp"

namespace sightline::detail {

inline double distance_to_segment(Point p, Point a, Point b) {
  const Point side = offset(a, b);
  if (dot(offset(a, p), side) <= 0) return distance(p, a);
  if (dot(offset(b, p), side) >= 0) return distance(p, b);
  return std::abs(cross(offset(a, p), side)) / distance(a, b);
}

class MeasureSum {
 public:
  /// All parts have one observer.
  void add(const RegionData& part) {
    const std::size_t size = part.points.size();
    is_empty_ = is_empty_ && size == 0;
    is_bounded_ = is_bounded_ && part.bounded;
    double area = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t next = i + 1 == size ? 0 : i + 1;
      const SideKind side = part.labels[i].side;
      if (part.labels[i].kind != CornerKind::at_infinity &&
          part.labels[next].kind != CornerKind::at_infinity) {
        area += add_side(part, part.points[i], side, part.points[next]);
      } else if (side == SideKind::window) {
        sum_.occlusivity = infinity;
      }
    }
    sum_.area += area;
  }

  [[nodiscard]] Measures result() const {
    if (is_empty_) return {};
    if (!is_bounded_) {
      constexpr double none = std::numeric_limits<double>::quiet_NaN();
      return {infinity, infinity, sum_.occlusivity, none, none, sum_.nearest, infinity};
    }
    Measures all = sum_;
    if (all.area > 0) {
      all.compactness = 4 * std::numbers::pi * all.area / (all.perimeter * all.perimeter);
      all.drift = distance({0, 0}, moment_) / (3 * all.area);
    }
    return all;
  }

 private:
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  /// Returns the signed area between the observer and the side.
  double add_side(const RegionData& part, Point a, SideKind side, Point b) {
    const Point u = offset(part.observer, a);
    const Point v = offset(part.observer, b);
    const double area = side_area(part.observer, part.range, a, side, b);
    if (side == SideKind::arc) {
      sum_.perimeter += part.range * arc_angle(part.observer, a, b);
      sum_.nearest = std::min(sum_.nearest, part.range);
      moment_ = along(moment_, {v.y - u.y, u.x - v.x}, part.range * part.range);
    } else {
      const double length = distance(a, b);
      sum_.perimeter += length;
      if (side == SideKind::window) sum_.occlusivity += length;
      if (side == SideKind::wall)
        sum_.nearest = std::min(sum_.nearest, distance_to_segment(part.observer, a, b));
      moment_ = along(moment_, {u.x + v.x, u.y + v.y}, area);
    }
    sum_.farthest = std::max(sum_.farthest, std::min(part.range, distance(part.observer, a)));
    return area;
  }

  Measures sum_{.nearest = infinity};
  Point moment_{0, 0};  ///< Three times the area times the step from the observer to the centroid.
  bool is_empty_ = true;
  bool is_bounded_ = true;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
