// Sharing a numbered list of tasks among threads.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>

#include "sightline/kernel/config.hpp"
#include "sightline/queries/parallel.hpp"

#if SIGHTLINE_HAS_THREADS
#include <atomic>
#include <exception>
#include <limits>
#include <mutex>
#include <thread>
#include <vector>
#endif

namespace sightline::detail {

/// How many tasks a thread takes at once, and does between two reports of progress: `least` or more.
inline std::size_t tasks_per_run(std::size_t count, std::size_t threads, std::size_t least,
                                 const BatchOptions& options) {
  if (threads == 1 && !options.progress) return std::max<std::size_t>(least, 1024);
  return std::max(least, std::min<std::size_t>(count / (16 * threads), 256));
}

#if SIGHTLINE_HAS_THREADS

/// Calls `action`, and returns what it throws.
std::exception_ptr exception_from(auto&& action) noexcept {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  try {
    action();
  } catch (...) {
    return std::current_exception();
  }
#else
  action();
#endif
  return nullptr;
}

/// Hands out tasks in rising order, a run at a time. A run that was begun is finished or fails, so the first
/// task that fails is the same with any number of threads.
class TaskList {
 public:
  TaskList(std::size_t count, std::size_t run) : count_(count), run_(run) {}

  /// Does runs of tasks until none is left, and calls `after_run` with the number done by all threads.
  template <class Scratch>
  void work(const auto& run, const auto& after_run) noexcept {
    Scratch scratch;
    for (std::size_t first = 0; (first = next_.fetch_add(run_)) < count_;) {
      const std::size_t end = std::min(first + run_, count_);
      const std::exception_ptr failure = exception_from([&] {
        run(first, end, scratch);
        after_run(done_ += end - first);
      });
      if (failure) return give_up(first, failure);
    }
  }

  /// Call this once every thread has finished.
  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void give_up(std::size_t first, const std::exception_ptr& failure) {
    next_ = count_;
    const std::lock_guard lock{mutex_};
    if (first > first_failed_) return;
    first_failed_ = first;
    failure_ = failure;
  }

  std::size_t count_;
  std::size_t run_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::mutex mutex_;
  std::size_t first_failed_ = std::numeric_limits<std::size_t>::max();
  std::exception_ptr failure_;
};

/// Calls `run(first, end, scratch)` for runs of `least` or more tasks that make up those below `count`; each
/// thread has its own `Scratch`. If runs throw, all threads stop and the exception of the first such run
/// reaches the caller.
template <class Scratch>
void share_runs(std::size_t count, std::size_t least, const BatchOptions& options, const auto& run) {
  std::size_t threads = std::max<std::size_t>(1, count / least);
  if (threads > 1) {
    const unsigned wanted = options.threads != 0 ? options.threads : std::thread::hardware_concurrency();
    threads = std::clamp<std::size_t>(wanted, 1, threads);
  }
  TaskList tasks{count, tasks_per_run(count, threads, least, options)};
  std::vector<std::thread> others;
  for (std::size_t i = 1; i < threads; ++i) {
    const auto work = [&] { tasks.work<Scratch>(run, [](std::size_t) {}); };
    if (exception_from([&] { others.emplace_back(work); })) break;
  }
  tasks.work<Scratch>(run, [&](std::size_t done) {
    if (options.progress && done < count) options.progress(done, count);
  });
  for (std::thread& other : others) other.join();
  tasks.rethrow_failure();
  if (options.progress) options.progress(count, count);
}

#else

/// Without threads, the caller does every task.
template <class Scratch>
void share_runs(std::size_t count, std::size_t least, const BatchOptions& options, const auto& run) {
  const std::size_t length = tasks_per_run(count, 1, least, options);
  Scratch scratch;
  for (std::size_t first = 0; first < count; first += length) {
    if (options.progress && first > 0) options.progress(first, count);
    run(first, std::min(first + length, count), scratch);
  }
  if (options.progress) options.progress(count, count);
}

#endif

/// The same, calling `task(i, scratch)` for each task.
template <class Scratch>
void run_in_parallel(std::size_t count, const BatchOptions& options, const auto& task) {
  share_runs<Scratch>(count, 1, options, [&](std::size_t first, std::size_t end, Scratch& scratch) {
    for (std::size_t i = first; i < end; ++i) task(i, scratch);
  });
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
