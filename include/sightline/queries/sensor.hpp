// The limits of an observer's sight: a range and a field of view.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <limits>
#include <numbers>
#include <optional>

#include "sightline/kernel/error.hpp"

namespace sightline {
namespace detail {

/// The unit vector `degrees` counter-clockwise from the x axis, exactly on the axes and diagonals.
inline Point unit_vector(double degrees) {
  int quarters = 0;
  const double rest = std::remquo(degrees, 90.0, &quarters);
  const double x = std::cos(rest * (std::numbers::pi / 180));
  double y = std::abs(rest) == 45 ? std::copysign(x, rest) : std::sin(rest * (std::numbers::pi / 180));
  if (std::abs(y) < smallest_coordinate) y = 0;
  switch (static_cast<unsigned>(quarters) % 4) {
    case 0:
      return {x, y};
    case 1:
      return {-y, x};
    case 2:
      return {-x, -y};
    default:
      return {y, -x};
  }
}

}  // namespace detail

/// The directions met on turning counter-clockwise from `from` to `to`. Equal directions mean the full turn.
struct FieldOfView {
  Direction from;
  Direction to;

  /// The field between two angles in degrees, counter-clockwise from the x axis. `degrees(350, 10)` and
  /// `degrees(-10, 10)` are the same; a width of 360 or more is the full turn.
  /// Errors: `invalid_argument` if an angle is not finite or the field has no width.
  [[nodiscard]] static FieldOfView degrees(double from, double to) {
    if (std::isfinite(from) && std::isfinite(to)) {
      const Point first = detail::unit_vector(from);
      const Point last = to - from >= 360 ? first : detail::unit_vector(to);
      if (first != last || to - from > 180) return {{{0, 0}, first}, {{0, 0}, last}};
    }
    detail::fail({ErrorCode::invalid_argument, "the field of view from " + detail::to_text(from) + " to " +
                                                   detail::to_text(to) +
                                                   " degrees needs two finite, different angles"});
  }
};

/// By default a sensor sees all around and without end.
struct Sensor {
  double range = std::numeric_limits<double>::infinity();
  std::optional<FieldOfView> field{};
};

namespace detail {

/// Refuses unless `range` is infinite, or is not negative and lies in the exact range.
inline Refusal check_range(double range) {
  if (!(range >= 0))
    return error_of(ErrorCode::invalid_argument, {"the range ", range, " is negative or not a number"});
  if (std::isinf(range) || in_exact_range(range)) return {};
  return error_of(ErrorCode::out_of_range, {"the range ", range, " must be 0, infinite, or 1e-50 to 1e50"});
}

inline Refusal check_sensor(const Sensor& sensor) {
  Refusal refusal = check_range(sensor.range);
  if (!refusal && sensor.field) refusal = check_direction(sensor.field->from);
  if (!refusal && sensor.field) refusal = check_direction(sensor.field->to);
  return refusal;
}

inline void require_range(double range) { fail_on(check_range(range)); }
inline void require_sensor(const Sensor& sensor) { fail_on(check_sensor(sensor)); }

}  // namespace detail
}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
