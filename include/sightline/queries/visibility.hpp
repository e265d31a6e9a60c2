// The visibility polygon of a point.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/point/point_region.hpp"

namespace sightline {

/// Puts into `region` what `observer` sees with `sensor`, from any point of the plane. An observer on the
/// boundary looks inward. Allocates nothing once `region` and this thread have held an answer as large.
/// Cost: one point location and one sweep of the engine, and one ray along each edge of a field of view.
/// All stop at the sensor's range.
/// Errors: `not_a_number`, `out_of_range`; for the sensor, `invalid_argument` and `zero_direction`.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
void visibility_polygon(const Environment<P, E>& environment, const Q& observer, const Sensor& sensor,
                        Region& region) {
  detail::require_sensor(sensor);
  detail::point_region(detail::geometry_of(environment), detail::checked_point(observer, "the observer"),
                       sensor, detail::data_of(region));
}

/// The same, all around and without end.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
void visibility_polygon(const Environment<P, E>& environment, const Q& observer, Region& region) {
  detail::point_region(detail::geometry_of(environment), detail::checked_point(observer, "the observer"),
                       Sensor{}, detail::data_of(region));
}

/// The same, as a new region.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] Region visibility_polygon(const Environment<P, E>& environment, const Q& observer,
                                        const Sensor& sensor = {}) {
  Region region;
  visibility_polygon(environment, observer, sensor, region);
  return region;
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
