// Many regions, areas, rays or lines of sight at once, across threads and vector lanes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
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
/// any number of threads. With no limit to the sensor the mesh engine builds no region, so an area may differ
/// from `Region::area` by rounding. Cost and errors: as for `for_each_visibility_polygon`.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] std::vector<double> visible_areas(const Environment<P, E>& environment, const R& observers,
                                                const Sensor& sensor = {}, const BatchOptions& options = {}) {
  return detail::Batch<E>{detail::geometry_of(environment), observers, sensor}.areas(options);
}

/// The `shoot_ray` from `origin` in each direction, in their order: a lidar's scan.
/// Cost: one point location, and one ray for each. Fewer than a few thousand stay on the caller's thread.
/// Errors: those of `shoot_ray`, naming the first bad direction, before any work.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::vector<std::optional<RayHit>> shoot_rays(const Environment<P, E>& environment,
                                                            const Q& origin,
                                                            std::span<const Direction> directions,
                                                            const BatchOptions& options = {}) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const detail::Place from = geometry.locate_observer(detail::checked_point(origin, "the rays' origin"));
  detail::require_directions(directions);
  std::vector<std::optional<RayHit>> hits(directions.size());
  detail::share_rays(
      hits.size(), options, [&](auto kernels, std::size_t first, std::size_t count, detail::RunScratch&) {
        detail::find_hits(kernels, geometry, from, directions.subspan(first, count), hits.data() + first);
      });
  return hits;
}

/// For each i, whether `observers[i]` `sees` `targets[i]`.
/// Cost: that of `sees` for each. Fewer than a few thousand stay on the caller's thread.
/// Errors: those of `sees`, naming the first bad point, and `invalid_argument` if the lists differ in length;
/// all before any work.
template <AdaptedPoint P, Engine E, PointRange R, PointRange T>
[[nodiscard]] std::vector<bool> sees_each(const Environment<P, E>& environment, const R& observers,
                                          const T& targets, const BatchOptions& options = {}) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const std::vector<Point> from = detail::checked_points(observers, "observer");
  const std::vector<Point> to = detail::checked_points(targets, "target");
  if (from.size() != to.size()) {
    detail::fail(detail::error_of(
        ErrorCode::invalid_argument,
        {"each observer needs one target, but the lists have ", from.size(), " and ", to.size(), " points"}));
  }
  detail::Buffer<bool> is_seen;
  is_seen.resize(from.size());
  detail::share_rays(from.size(), options,
                     [&](auto kernels, std::size_t first, std::size_t count, detail::RunScratch& scratch) {
                       detail::find_sight(kernels, geometry, {from.data() + first, count},
                                          {to.data() + first, count}, scratch, is_seen.begin() + first);
                     });
  return std::vector<bool>(is_seen.begin(), is_seen.end());
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
