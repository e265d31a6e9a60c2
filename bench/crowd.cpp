// Many observers: maintainers on one polygon, batches on several threads, and visibility graphs.
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/queries/batch.hpp"
#include "sightline/queries/visibility_graph.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

Measure::Body edits_among_maintainers(bool indexed) {
  return [=](State& state, const std::string& map) {
    Polygon polygon = polygon_of(map);
    std::vector<VisibilityMaintainer<>> maintainers;
    for (const Point eye : uniform_points(map, 10'000)) maintainers.emplace_back(polygon, eye);
    detail::Access::share(polygon)->listeners().set_indexed(indexed);
    Latencies latencies;
    time_bumps(polygon, {uniform_bumps(map).begin(), uniform_bumps(map).begin() + 500}, latencies);
    latencies.report(state);
  };
}
const Measure indexed{"crowd/indexed", {"game_map"}, edits_among_maintainers(true), once};
const Measure visiting{"crowd/visiting_each", {"game_map"}, edits_among_maintainers(false), once};

Measure::Body areas_on(unsigned threads) {
  return [=](State& state, const std::string& map) {
    const std::vector<Point> eyes = uniform_points(map, 20 * observers(map).size());
    while (state.KeepRunningBatch(std::ssize(eyes))) {
      benchmark::DoNotOptimize(visible_areas(polygon_of(map), eyes, {}, {.threads = threads}));
    }
  };
}
const Measure one{"batch/one_thread", {"game_map"}, areas_on(1), Measure::Timing::elapsed};
const Measure two{"batch/two_threads", {"game_map"}, areas_on(2), Measure::Timing::elapsed};

void link_vertices(State& state, const std::string& map) {
  const Polygon& polygon = polygon_of(map);
  while (state.KeepRunning()) benchmark::DoNotOptimize(vertex_graph(polygon));
}
const Measure vertices{"component/vertex_graph", {"game_map"}, link_vertices};

void link_points(State& state, const std::string& map) {
  const std::vector<Point> points = uniform_points(map, 10'000);
  while (state.KeepRunning()) benchmark::DoNotOptimize(point_graph(polygon_of(map), points));
}
const Measure points{"component/graph_of_10000_points", {"game_map"}, link_points};

}  // namespace
}  // namespace sightline::bench
