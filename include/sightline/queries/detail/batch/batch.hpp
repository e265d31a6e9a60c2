// Many observers with one sensor.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "sightline/kernel/detail/point_list.hpp"
#include "sightline/queries/detail/batch/runs.hpp"
#include "sightline/queries/detail/batch/task_list.hpp"

namespace sightline::detail {

/// Observers and their sensor, checked before any work starts.
template <Engine E>
class Batch {
 public:
  template <PointRange R>
  Batch(const Geometry<E>& geometry, const R& observers, const Sensor& sensor)
      : geometry_(&geometry), eyes_(checked_points(observers, "observer")), sensor_(sensor) {
    require_sensor(sensor);
  }

  [[nodiscard]] std::size_t size() const { return eyes_.size(); }

  void run(const BatchOptions& options, auto&& visit) const {
    run_in_parallel<Region>(size(), options, [&](std::size_t i, Region& region) {
      point_region(*geometry_, eyes_[i], sensor_, data_of(region));
      visit(i, std::as_const(region));
    });
  }

  [[nodiscard]] std::vector<double> areas(const BatchOptions& options) const {
    std::vector<double> found(size());
    share_runs<RunScratch>(size(), 1, options, [&](std::size_t first, std::size_t end, RunScratch& scratch) {
      lanes::with_best_kernels([&](auto kernels) {
        find_areas(kernels, *geometry_, {eyes_.data() + first, end - first}, sensor_, scratch,
                   found.data() + first);
      });
    });
    return found;
  }

 private:
  const Geometry<E>* geometry_;
  std::vector<Point> eyes_;
  Sensor sensor_;
};

/// Throws for the first direction that is not usable.
inline void require_directions(std::span<const Direction> directions) {
  for (std::size_t i = 0; i < directions.size(); ++i) {
    const Direction& d = directions[i];
    if (in_exact_range(d.from) && in_exact_range(d.to) && d.from != d.to) [[likely]]
      continue;
    const Error error = *check_direction(d);  // NOLINT(*-optional-access)
    fail({error.code(), "ray " + std::to_string(i) + ": " + error.what(), error.culprit()});
  }
}

/// Calls `run(kernels, first, count, scratch)` for runs that make up `total` rays. A run is long enough to be
/// worth a thread, and is passed on in parts that stay in the cache.
void share_rays(std::size_t total, const BatchOptions& options, const auto& run) {
  constexpr std::size_t part = 512;
  share_runs<RunScratch>(total, 4 * part, options,
                         [&](std::size_t first, std::size_t end, RunScratch& scratch) {
                           lanes::with_best_kernels([&](auto kernels) {
                             for (std::size_t at = first; at < end; at += part)
                               run(kernels, at, std::min(part, end - at), scratch);
                           });
                         });
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
