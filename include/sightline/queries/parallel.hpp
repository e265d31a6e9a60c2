// How a batch shares its work among threads.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <functional>

namespace sightline {

/// How a batch runs. Neither part changes its results.
struct BatchOptions {
  /// How many threads work, the caller's among them; 0 means one for each core. Fewer do if the batch is
  /// short or the system has no more to give.
  unsigned threads = 0;
  /// Called now and then with the number of observers done and their total, always on the caller's thread,
  /// and last with the two equal. It may throw to cancel the batch.
  std::function<void(std::size_t done, std::size_t total)> progress{};
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
