// How a measure is declared and timed. Each is named GROUP/VARIANT/MAP.
#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <functional>
#include <string>
#include <vector>

namespace sightline::bench {

using benchmark::State;
using Names = std::vector<std::string>;

/// Declared at namespace scope, it adds `name/MAP` for each of `maps` that the folder has.
struct Measure {
  enum class Timing : std::uint8_t {
    processor,  ///< The body repeats its work as long as `State` asks; the result is processor time.
    elapsed,    ///< The same in elapsed time, for work on several threads.
    manual,     ///< The body runs once and reports through `Latencies` or `report_once`.
  };
  using Body = std::function<void(State&, const std::string& map)>;

  Measure(const std::string& name, const Names& maps, const Body& body, Timing timing = Timing::processor);
};

inline constexpr Measure::Timing once = Measure::Timing::manual;

/// Times whole passes over `inputs`, so that every variant meets the same ones, and reports the time of one.
/// `work` returns the size of its answer, whose mean is reported as `size`.
void time_each(State& state, const auto& inputs, auto&& work) {
  double total = 0;
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(inputs.size()))) {
    for (const auto& input : inputs) total += static_cast<double>(work(input));
  }
  state.counters["size"] = benchmark::Counter(total, benchmark::Counter::kAvgIterations);
}

/// The elapsed seconds that `work` takes, one reading of the clock included.
double seconds_for(auto&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The processor seconds that `work` takes, which other programs disturb less. It is good to a microsecond.
double processor_seconds_for(auto&& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// Ends a manual measure with `seconds` as its time.
void report_once(State& state, double seconds);

/// The times of single insertions and deletions.
class Latencies {
 public:
  void time_insertion(auto&& work) { insertions_.push_back(seconds_for(work)); }
  void time_deletion(auto&& work) { deletions_.push_back(seconds_for(work)); }

  /// Ends a manual measure with the mean as its time. Adds, in seconds, `median` and `p99` over all, and the
  /// same with `insert_` and `erase_` in front.
  void report(State& state) const;

 private:
  std::vector<double> insertions_;
  std::vector<double> deletions_;
};

/// The bytes that the process has allocated and not freed, unused capacity included.
std::size_t heap_bytes();

/// The most memory that the process has ever had resident. It says something only of a measure run alone.
std::size_t peak_bytes();

}  // namespace sightline::bench
