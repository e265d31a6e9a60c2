// Many observers with one sensor.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <vector>

#include "sightline/kernel/detail/point_list.hpp"
#include "sightline/queries/detail/batch/task_list.hpp"
#include "sightline/queries/detail/point/point_region.hpp"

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

 private:
  const Geometry<E>* geometry_;
  std::vector<Point> eyes_;
  Sensor sensor_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
