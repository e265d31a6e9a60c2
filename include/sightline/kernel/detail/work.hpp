// Measures of work that need no clock.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/compiler.hpp"

namespace sightline::detail {

#ifdef SIGHTLINE_COUNT_OPERATIONS
/// For complexity tests: predicates evaluated and tree or list nodes visited by this thread.
inline thread_local std::uint64_t operation_count = 0;
inline void count_operation() { ++operation_count; }
#else
inline void count_operation() {}
#endif

/// What this thread has done, roughly, in units of one triangle crossed. Each ray, sweep and first hop adds
/// its share once, as it ends.
inline thread_local std::uint64_t work_done = 0;
inline void add_work(std::uint64_t units) { work_done += units; }

/// Tells a repair when it has done as much work as starting over would take.
class WorkBudget {
 public:
  /// What it takes to replace one node of a maintained outline, and to construct its corners.
  static constexpr std::uint64_t per_node_changed = 48;

  /// For an answer of `size` corners or vertices.
  explicit WorkBudget(std::size_t size) : end_(work_done + least + per_corner * std::uint64_t{size}) {}

  [[nodiscard]] bool is_spent() const { return work_done > end_; }

 private:
  static constexpr std::uint64_t least = 1024;
  static constexpr std::uint64_t per_corner = 8;

  std::uint64_t end_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
