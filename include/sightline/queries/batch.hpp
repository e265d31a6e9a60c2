// Regions or areas for many observers at once, across threads.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/point_list.hpp"
#include "sightline/queries/detail/batch/batch.hpp"
#include "sightline/queries/parallel.hpp"
#include "sightline/queries/visibility.hpp"

namespace sightline {

/// Calls `visit(i, region)` with the `visibility_polygon` of each observer i, from several threads at once
/// and in no fixed order. The region is good only during the call. Nothing may edit the polygon meanwhile.
///
/// Cost: one query for each observer, shared among the threads, and memory for one region in each.
/// Errors: those of `visibility_polygon`, naming the first bad observer, before any call. If `visit` throws,
/// all threads stop and the exception of the first such observer reaches the caller.
template <AdaptedPoint P, Engine E, PointRange R, std::invocable<std::size_t, const Region&> Visit>
void for_each_visibility_polygon(const Environment<P, E>& environment, const R& observers,
                                 const Sensor& sensor, Visit&& visit, const BatchOptions& options = {}) {
  detail::Batch<E>{detail::geometry_of(environment), observers, sensor}.run(options, visit);
}

/// The `visibility_polygon` of each observer, in their order and the same with any number of threads.
/// Cost and errors: as above, with memory for all regions.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] std::vector<Region> visibility_polygons(const Environment<P, E>& environment,
                                                      const R& observers, const Sensor& sensor = {},
                                                      const BatchOptions& options = {}) {
  const detail::Batch<E> batch{detail::geometry_of(environment), observers, sensor};
  std::vector<Region> regions(batch.size());
  batch.run(options, [&](std::size_t i, const Region& region) { regions[i] = region; });
  return regions;
}

/// The area that each observer sees, infinite if its region is unbounded, in their order and the same with
/// any number of threads. Cost and errors: as for `for_each_visibility_polygon`.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] std::vector<double> visible_areas(const Environment<P, E>& environment, const R& observers,
                                                const Sensor& sensor = {}, const BatchOptions& options = {}) {
  const detail::Batch<E> batch{detail::geometry_of(environment), observers, sensor};
  std::vector<double> areas(batch.size());
  batch.run(options, [&](std::size_t i, const Region& region) { areas[i] = region.area(); });
  return areas;
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
