// How an engine reports what a ray, a sweep or a first hop has cost.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/kernel/detail/work.hpp"

namespace sightline::detail {

/// Counts the work of one call, and adds it to the thread's total as the call ends. The unit is one triangle
/// of the mesh, crossed or turned past.
class WorkMeter {
 public:
  WorkMeter() = default;
  WorkMeter(const WorkMeter&) = delete;
  WorkMeter& operator=(const WorkMeter&) = delete;
  ~WorkMeter() { add_work(units_); }

  void add_triangles(std::uint64_t count) { units_ += count; }
  void add_cores(std::uint64_t count) { units_ += 4 * count; }
  void add_splits(std::uint64_t count) { units_ += 12 * count; }

 private:
  std::uint64_t units_ = 4;  ///< What any call costs.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
