// The observers of a coverage: points with sensors, segments and routes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "sightline/kernel/detail/point_list.hpp"
#include "sightline/queries/sensor.hpp"

namespace sightline {

/// A point, or all the points of a segment or a polyline. It is checked when it is made.
/// Errors: `not_a_number`, `out_of_range`; for the sensor or the range, `invalid_argument` and
/// `zero_direction`.
class Observer {
 public:
  template <AdaptedPoint P = Point>
  Observer(const P& eye, const Sensor& sensor = {})  // NOLINT(*-explicit-*): a point is an observer
      : points_{detail::checked_point(eye, "the observer")}, sensor_(sensor) {
    detail::require_sensor(sensor);
  }

  /// Each of its points sees all around, as far as `range`.
  template <AdaptedPoint P = Point>
  [[nodiscard]] static Observer segment(const P& from, const P& to,
                                        double range = std::numeric_limits<double>::infinity()) {
    return route(std::vector{from, to}, range);
  }

  /// The same for a polyline. More errors: `too_few_vertices` if it has no point.
  template <PointRange R = std::vector<Point>>
  [[nodiscard]] static Observer route(const R& points,
                                      double range = std::numeric_limits<double>::infinity()) {
    Observer observer(Point{0, 0}, Sensor{range});
    observer.points_ = detail::checked_points(points, "the route's point");
    if (observer.points_.empty())
      detail::fail({ErrorCode::too_few_vertices, "a route needs at least one point"});
    return observer;
  }

  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  [[nodiscard]] const Sensor& sensor() const { return sensor_; }

  /// Leg i goes from point i to the next. A single point is one leg.
  [[nodiscard]] std::size_t leg_count() const { return std::max<std::size_t>(points_.size(), 2) - 1; }

 private:
  std::vector<Point> points_;
  Sensor sensor_;
};

/// A range of observers, or of points.
template <class R>
concept ObserverRange = std::same_as<detail::ElementOf<R>, Observer> || PointRange<R>;

struct CoverageOptions {
  /// Only the part of the answer in this box is made. Observers outside it still look in.
  std::optional<Box> clip{};

  /// The side of a polygon's boundary that every observer looks at; what stands on the other sees nothing. By
  /// default an observer looks outside if some of it is outside and none is inside. A scene ignores it.
  std::optional<Side> side{};

  /// The end of a range is drawn within it, and off by at most range × (1 - cos(arc_degrees / 2)): by default
  /// 4e-5 of the range. From 0.01 to 45.
  double arc_degrees = 1;

  /// An outline with more corners is refused, and so is one that is made from eight times as many pieces at
  /// once.
  std::size_t max_corners = 2'000'000;
};

/// One leg of one observer, by their numbers.
struct Leg {
  std::size_t observer = 0;
  std::size_t leg = 0;

  friend constexpr bool operator==(const Leg&, const Leg&) = default;
};

/// Who sees a point, and from where.
struct Witness {
  std::size_t observer = 0;
  std::size_t leg = 0;
  Point point{};  ///< An end of the leg where one serves, and otherwise rounded.
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
