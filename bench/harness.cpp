#include "harness.hpp"

#include <malloc.h>
#include <sys/resource.h>

#include <algorithm>
#include <exception>
#include <filesystem>
#include <iostream>
#include <numeric>
#include <set>

#include "maps.hpp"

namespace sightline::bench {
namespace {

struct Entry {
  std::string name;
  std::string map;
  Measure::Body body;
  Measure::Timing timing;
};

std::vector<Entry>& entries() {
  static std::vector<Entry> all;
  return all;
}

void add_quantiles(State& state, const std::string& prefix, std::vector<double> times) {
  std::sort(times.begin(), times.end());
  state.counters[prefix + "median"] = times.at(times.size() / 2);
  state.counters[prefix + "p99"] = times.at(times.size() * 99 / 100);
}

void register_measures() {
  std::stable_sort(entries().begin(), entries().end(),
                   [](const Entry& a, const Entry& b) { return a.name < b.name; });
  std::set<std::string> missing;
  for (const Entry& entry : entries()) {
    if (!has_map(entry.map)) {
      if (missing.insert(entry.map).second) std::cerr << "no map " << entry.map << ": leaving it out\n";
      continue;
    }
    auto* added = benchmark::RegisterBenchmark((entry.name + '/' + entry.map).c_str(),
                                               [&entry](State& state) { entry.body(state, entry.map); });
    added->Unit(benchmark::kMicrosecond);
    if (entry.timing == Measure::Timing::elapsed) added->UseRealTime();
    if (entry.timing == Measure::Timing::manual) added->UseManualTime()->Iterations(1);
  }
}

}  // namespace

Measure::Measure(const std::string& name, const Names& maps, const Body& body, Timing timing) {
  for (const std::string& map : maps) entries().push_back({name, map, body, timing});
}

void report_once(State& state, double seconds) {
  while (state.KeepRunning()) state.SetIterationTime(seconds);
}

void Latencies::report(State& state) const {
  if (insertions_.empty() || deletions_.empty()) {
    state.SkipWithError("the map offers no such edit");
    return;
  }
  std::vector<double> all = insertions_;
  all.insert(all.end(), deletions_.begin(), deletions_.end());
  report_once(state, std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size()));
  add_quantiles(state, "", all);
  add_quantiles(state, "insert_", insertions_);
  add_quantiles(state, "erase_", deletions_);
}

std::size_t heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

std::size_t peak_bytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
}

}  // namespace sightline::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 2 || !std::filesystem::is_directory(argv[1])) {
    std::cerr << "usage: sightline_bench FOLDER [--benchmark_filter=REGEX] [--benchmark_list_tests] ...\n"
                 "FOLDER holds the maps, each as NAME.wkt or NAME.wkt.gz.\n";
    return 2;
  }
  sightline::bench::set_map_folder(argv[1]);
  sightline::bench::register_measures();
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "sightline_bench: " << error.what() << '\n';
  return 1;
}
