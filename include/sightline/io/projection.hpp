// From longitude and latitude to a flat map in metres, and back.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include "sightline/io/detail/text.hpp"

namespace sightline::io {

/// Mercator's projection of the WGS 84 ellipsoid, with its origin and its true scale at the middle of a map.
/// North is up and angles are true everywhere, and a box stays a box. Lengths near a point are in metres once
/// they are divided by `scale_at` that point. Each operation takes constant time.
class LocalProjection {
 public:
  /// The most metres that a map may span each way, and the most by which the scale may differ from 1 on it.
  static constexpr double max_width = 500'000;
  static constexpr double max_scale_error = 0.02;

  /// For a map within `degrees`, whose x is the longitude.
  /// Errors: `invalid_argument` if that is not a box of longitudes and latitudes; `too_large` if it is too
  /// wide.
  explicit LocalProjection(const Box& degrees)
      : centre_{(degrees.min.x + degrees.max.x) / 2, (degrees.min.y + degrees.max.y) / 2},
        radius_(parallel_radius(centre_.y)) {
    require_degrees(degrees.min);
    require_degrees(degrees.max);
    if (std::abs(centre_.y) < 90 && is_within(degrees.min, 1) && is_within(degrees.max, 1)) return;
    detail::fail({ErrorCode::too_large,
                  "from " + detail::to_text(degrees.min) + " to " + detail::to_text(degrees.max) +
                      " is too wide for one flat projection, which may span 500 km and be off scale by 2%: "
                      "cut the map, or project it first"});
  }

  /// Errors: `invalid_argument` if the point is not in degrees; `out_of_range` if it is more than twice as
  /// far from the middle as a map may reach.
  [[nodiscard]] Point to_plane(Point degrees) const {
    require_degrees(degrees);
    if (!is_within(degrees, 2)) {
      detail::fail({ErrorCode::out_of_range,
                    detail::to_text(degrees) + " is too far from the map, whose middle is at longitude " +
                        detail::rounded(centre_.x, 6) + " and latitude " + detail::rounded(centre_.y, 6)});
    }
    return {east(degrees.x), north(degrees.y)};
  }

  /// A point from `to_plane` that had at most nine decimals comes back exactly.
  [[nodiscard]] Point to_degrees(Point p) const {
    const Point found{centre_.x + p.x / (radius_ * radian), latitude_at(p.y)};
    const Point tidy{std::round(found.x * 1e9) / 1e9, std::round(found.y * 1e9) / 1e9};
    return {east(tidy.x) == p.x ? tidy.x : flushed(found.x),
            north(tidy.y) == p.y ? tidy.y : flushed(found.y)};
  }

  /// How long a metre on the ground is at the point `p` of the plane.
  [[nodiscard]] double scale_at(Point p) const { return radius_ / parallel_radius(latitude_at(p.y)); }

 private:
  static constexpr double radian = std::numbers::pi / 180;
  static constexpr double equator = 6'378'137;
  static constexpr double eccentricity = 0.08181919084262149;
  static constexpr double squared_eccentricity = eccentricity * eccentricity;

  static void require_degrees(Point p) {
    if (std::abs(p.x) <= 360 && std::abs(p.y) <= 90) return;
    detail::fail({ErrorCode::invalid_argument, detail::to_text(p) + " is not a longitude and a latitude"});
  }

  static double flushed(double value) { return std::abs(value) < smallest_coordinate ? 0 : value; }

  static double parallel_radius(double latitude) {
    const double sine = std::sin(latitude * radian);
    return equator * std::cos(latitude * radian) / std::sqrt(1 - squared_eccentricity * sine * sine);
  }

  [[nodiscard]] bool is_within(Point degrees, double slack) const {
    return std::max(std::abs(east(degrees.x)), std::abs(north(degrees.y))) <= slack * max_width / 2 &&
           std::abs(radius_ / parallel_radius(degrees.y) - 1) <= slack * max_scale_error;
  }

  [[nodiscard]] double east(double longitude) const {
    return flushed(radius_ * radian * (longitude - centre_.x));
  }
  [[nodiscard]] double north(double latitude) const { return flushed(rise(latitude - centre_.y)); }

  /// The y at `step` degrees north of the middle. It is a difference of two isometric latitudes, written so
  /// that no digits cancel.
  [[nodiscard]] double rise(double step) const {
    const double gap = 2 * std::cos((centre_.y + step / 2) * radian) * std::sin(step / 2 * radian);
    const double sine = std::sin(centre_.y * radian);
    const double product = sine * (sine + gap);
    return radius_ * (std::atanh(gap / (1 - product)) -
                      eccentricity * std::atanh(eccentricity * gap / (1 - squared_eccentricity * product)));
  }

  /// By Newton's method.
  [[nodiscard]] double latitude_at(double y) const {
    double step = 0;
    for (int round = 0; round < 20; ++round) {
      const double angle = (centre_.y + step) * radian;
      const double sine = std::sin(angle);
      const double slope = radius_ * radian * (1 - squared_eccentricity) /
                           ((1 - squared_eccentricity * sine * sine) * std::cos(angle));
      const double change = (y - rise(step)) / slope;
      step = std::clamp(step + change, -89.9999 - centre_.y, 89.9999 - centre_.y);
      if (std::abs(change) <= 1e-12 * std::abs(step)) break;
    }
    return centre_.y + step;
  }

  Point centre_;
  double radius_;  ///< Of the parallel through the middle.
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
