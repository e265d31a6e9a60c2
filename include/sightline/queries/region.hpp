// The answer to a visibility query: a ring of corners that Boost.Geometry takes as it is.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <boost/geometry/core/closure.hpp>
#include <boost/geometry/core/point_order.hpp>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <span>
#include <vector>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/error.hpp"
#include "sightline/queries/corner.hpp"
#include "sightline/queries/detail/region/measure_sum.hpp"
#include "sightline/queries/detail/region/region_data.hpp"

namespace sightline {

/// The closure of the open set that an observer sees: counter-clockwise, not closed, with no repeated
/// consecutive corner. As a range it yields the corners' points. It is a copy, which no edit changes.
/// Boost.Geometry sees arcs as chords and infinity as far points: give it `sampled()`, or parts from `clip`.
class Region {
 public:
  using value_type = Point;
  using size_type = std::size_t;
  using const_iterator = const Point*;
  using iterator = const_iterator;

  [[nodiscard]] const_iterator begin() const { return data_.points.begin(); }
  [[nodiscard]] const_iterator end() const { return data_.points.end(); }
  [[nodiscard]] std::size_t size() const { return data_.points.size(); }
  [[nodiscard]] bool empty() const { return data_.points.empty(); }
  const Point& operator[](std::size_t i) const { return data_.points[i]; }

  /// Corner `i`, with its vertex or wall and the kind of the side that leaves it.
  [[nodiscard]] Corner corner(std::size_t i) const { return {data_.points[i], data_.labels[i]}; }

  /// All corners. Linear time.
  [[nodiscard]] std::vector<Corner> corners() const {
    std::vector<Corner> all(size());
    for (std::size_t i = 0; i < size(); ++i) all[i] = corner(i);
    return all;
  }

  /// The observer, which is the centre of every arc; for a segment, its first end.
  [[nodiscard]] Point observer() const { return data_.observer; }

  /// The radius of every arc: the sensor's range.
  [[nodiscard]] double range() const { return data_.range; }

  /// The side of the boundary that the region lies on: `Side::inside` or `Side::outside`.
  [[nodiscard]] Side side() const { return data_.side; }

  /// Whether no corner is at infinity.
  [[nodiscard]] bool is_bounded() const { return data_.bounded; }

  /// The direction from the observer to corner `i`; for a corner at infinity, its direction to infinity.
  [[nodiscard]] Direction direction(std::size_t i) const {
    if (corner(i).kind() != CornerKind::at_infinity) return {observer(), (*this)[i]};
    const Point far = (*this)[i];
    const int exponent = std::ilogb(std::max(std::abs(far.x), std::abs(far.y)));
    return Direction::of(std::ldexp(far.x, -exponent), std::ldexp(far.y, -exponent));
  }

  /// The area, with arcs taken as arcs; infinite if the region is unbounded. Linear time.
  [[nodiscard]] double area() const {
    if (!is_bounded()) return std::numeric_limits<double>::infinity();
    double sum = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      sum += detail::side_area(observer(), range(), (*this)[i], data_.labels[i].side, after(i));
    }
    return sum;
  }

  /// The area, the perimeter, the length of the windows and the other measures of an isovist. Linear time.
  [[nodiscard]] Measures measures() const {
    detail::MeasureSum sum;
    sum.add(data_);
    return sum.result();
  }

  /// A copy with corners added along each arc, at most `degrees` apart, for drawing it with straight lines.
  /// Linear in the result. Errors: `invalid_argument` if `degrees` is less than 0.0001 or not a number.
  [[nodiscard]] Region sampled(double degrees = 1) const {
    if (!(degrees >= 1e-4)) {
      detail::fail({ErrorCode::invalid_argument,
                    "the sampling step " + detail::to_text(degrees) + " must be at least 0.0001 degrees"});
    }
    Region result;
    result.data_.reset(observer(), range());
    result.data_.side = side();
    for (std::size_t i = 0; i < size(); ++i) {
      result.data_.append(corner(i));
      if (corner(i).side() != SideKind::arc) continue;
      const double angle = detail::arc_angle(observer(), (*this)[i], after(i));
      const Point start = detail::offset(observer(), (*this)[i]);
      const int steps = static_cast<int>(std::ceil(angle * (180 / std::numbers::pi) / degrees));
      for (int step = 1; step < steps; ++step) {
        const double turned = angle * step / steps;
        const Point p = detail::along(detail::along(observer(), start, std::cos(turned)), {-start.y, start.x},
                                      std::sin(turned));
        result.data_.append({p, {.kind = CornerKind::on_arc, .side = SideKind::arc}});
      }
    }
    result.data_.close();
    return result;
  }

 private:
  friend detail::Access;

  [[nodiscard]] Point after(std::size_t i) const { return (*this)[i + 1 == size() ? 0 : i + 1]; }

  detail::RegionData data_;
};

/// The measures of the parts that `clip` made of one region, taken together. Sides on the box count to the
/// perimeter. Linear time.
[[nodiscard]] inline Measures measures(std::span<const Region> parts) {
  detail::MeasureSum sum;
  for (const Region& part : parts) sum.add(detail::data_of(part));
  return sum.result();
}

}  // namespace sightline

namespace boost::geometry::traits {

template <>
struct tag<sightline::Region> {
  using type = ring_tag;
};
template <>
struct point_order<sightline::Region> {
  static const order_selector value = counterclockwise;
};
template <>
struct closure<sightline::Region> {
  static const closure_selector value = open;
};

}  // namespace boost::geometry::traits

#include "sightline/kernel/detail/epilogue.hpp"
