// What the measures of sightline share: built polygons, and the loops that time queries and edits.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness.hpp"
#include "inputs.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/visibility.hpp"

namespace sightline::bench {

using Polygon = DynamicPolygon<>;

/// The map, built once. Edit a copy.
const Polygon& polygon_of(const std::string& map);

/// `uniform_points` for any polygon.
std::vector<Point> uniform_points(const Polygon& polygon, std::size_t count, Side side = Side::inside);

/// Up to 64 bumps that `polygon` and its maintainers accept, in walls that are whole sides of `region`.
std::vector<Bump> lit_bumps(Polygon& polygon, const Region& region);

/// Makes `count` accepted edits all over `polygon`: insertions, moves, and deletions of earlier insertions,
/// which keep it between one and one and a half times its first size.
void edit_at_random(Polygon& polygon, std::size_t count);

/// Times the region of each of `eyes`, point location included, into one reused `Region`.
void time_queries(State& state, const auto& polygon, const std::vector<Point>& eyes,
                  const Sensor& sensor = {}) {
  Region region;
  time_each(state, eyes, [&](Point eye) {
    visibility_polygon(polygon, eye, sensor, region);
    return region.size();
  });
}

/// The processor seconds of two pieces of work. They take turns, and each keeps its best of five.
std::pair<double, double> best_in_turns(auto&& one, auto&& other) {
  std::pair best{HUGE_VAL, HUGE_VAL};
  for (int i = 0; i < 5; ++i)
    best = {std::min(best.first, processor_seconds_for(one)),
            std::min(best.second, processor_seconds_for(other))};
  return best;
}

/// The time of a query in `one` and in `other`, likewise.
std::pair<double, double> seconds_a_query(const auto& one, const auto& other,
                                          const std::vector<Point>& eyes) {
  Region region;
  const auto pass = [&](const auto& environment) {
    for (const Point eye : eyes) visibility_polygon(environment, eye, region);
  };
  const auto [first, second] = best_in_turns([&] { pass(one); }, [&] { pass(other); });
  return {first / static_cast<double>(eyes.size()), second / static_cast<double>(eyes.size())};
}

/// Ends a manual measure with the longest of `count` edits. `pass(time)` calls `time(i, edit)` for each. It
/// is called three times, so that noise drops out.
void report_longest(State& state, std::size_t count, const auto& pass) {
  std::vector<double> times(count, HUGE_VAL);
  for (int i = 0; i < 3; ++i)
    pass([&](std::size_t number, const auto& edit) {
      times[number] = std::min(times[number], seconds_for(edit));
    });
  report_once(state, *std::max_element(times.begin(), times.end()));
}

inline Names maps_with_holes() { return {"fpg", "game_map", "maze"}; }

/// The side of a square as large as the map's box.
double size_of(const std::string& map);

/// As many vertices as there are `observers`, or all, in random order.
std::vector<Point> vertex_observers(const std::string& map);

inline constexpr std::size_t light_count = 500;

/// At uniform points.
std::vector<VisibilityMaintainer<>> lights_in(Environment<>& environment, const std::string& map);

/// Squares of a thousandth of the map's size, at those of 100 further uniform points where one fits.
std::vector<std::vector<Point>> crates_in(const std::string& map);

/// Times the insertion and deletion of each bump, with whatever maintainers `polygon` has.
void time_bumps(auto& polygon, const std::vector<Bump>& bumps, Latencies& latencies) {
  for (const Bump& bump : bumps) {
    const VertexHandle from = polygon.vertex(bump.from);
    const VertexHandle to = polygon.vertex(bump.to);
    VertexHandle tip;
    latencies.time_insertion([&] { tip = polygon.insert_vertex(from, to, bump.tip); });
    latencies.time_deletion([&] { polygon.erase_vertex(tip); });
  }
}

/// Ends a manual measure of `uniform_bumps`, under what `attach` returns for each of `count` points in turn.
void time_uniform_bumps(State& state, const std::string& map, std::size_t count, const auto& attach) {
  Polygon polygon = polygon_of(map);
  Latencies latencies;
  for (const Point p : uniform_points(map, count)) {
    const auto attached = attach(polygon, p);
    time_bumps(polygon, uniform_bumps(map), latencies);
  }
  latencies.report(state);
}

/// Ends a manual measure with the time to build `map`, the `bytes` that it keeps and its `size`.
template <Engine E>
void report_memory(State& state, const std::string& map) {
  const Rings& rings = rings_of(map);
  const std::size_t before = heap_bytes();
  std::optional<DynamicPolygon<Point, E>> polygon;
  report_once(state, seconds_for([&] { polygon.emplace(rings); }));
  state.counters["bytes"] = static_cast<double>(heap_bytes() - before);
  state.counters["peak_bytes"] = static_cast<double>(peak_bytes());
  state.counters["size"] = static_cast<double>(polygon.value().size());
}

/// Pairs of uniform points.
std::vector<std::pair<Point, Point>> uniform_pairs(const std::string& map, std::size_t count = 1000);

}  // namespace sightline::bench
