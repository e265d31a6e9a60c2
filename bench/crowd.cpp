// Many observers: maintainers on one polygon, batches on several threads, and visibility graphs.
#include <algorithm>
#include <cmath>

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

constexpr std::size_t light_count = 500;

std::vector<VisibilityMaintainer<>> lights_in(Polygon& polygon, const std::vector<Point>& points) {
  std::vector<VisibilityMaintainer<>> lights;
  for (std::size_t i = 0; i < light_count; ++i) lights.emplace_back(polygon, points[i]);
  return lights;
}

double thousandth_of(const Polygon& polygon) {
  const Point size = detail::offset(polygon.bounds().min, polygon.bounds().max);
  return std::sqrt(size.x * size.y) / 1000;
}

/// A crate comes and goes at 100 places. `afresh` times a query for each light that this changes instead.
Measure::Body crates_among_lights(bool afresh) {
  return [=](State& state, const std::string& map) {
    Polygon polygon = polygon_of(map);
    const std::vector<Point> points = uniform_points(map, light_count + 100);
    const std::vector<VisibilityMaintainer<>> lights = lights_in(polygon, points);
    const double side = thousandth_of(polygon);
    Region region;
    const auto query_changed = [&] {
      for (const MaintainerId id : polygon.changed_maintainers())
        visibility_polygon(polygon, lights[static_cast<std::size_t>(id)].observer(), region);
    };
    Latencies latencies;
    for (std::size_t i = 0; i < 1000; ++i) {
      const auto [x, y] = points[light_count + i % 100];
      const std::vector<Point> crate{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}};
      if (afresh) {
        const auto added = polygon.try_insert_ring(crate);
        if (!added) continue;
        latencies.time_insertion(query_changed);
        polygon.erase_ring(added->front());
        latencies.time_deletion(query_changed);
      } else {
        VertexHandle added;
        latencies.time_insertion([&] {
          if (const auto ring = polygon.try_insert_ring(crate)) added = ring->front();
        });
        if (added) latencies.time_deletion([&] { polygon.erase_ring(added); });
      }
    }
    latencies.report(state);
  };
}
const Names with_holes{"fpg", "game_map", "maze"};
const Measure crates{"crowd/crate", with_holes, crates_among_lights(false), once};
const Measure fresh{"crowd/crate_queries", with_holes, crates_among_lights(true), once};

void move_lights(State& state, const std::string& map) {
  Polygon polygon = polygon_of(map);
  const std::vector<Point> points = uniform_points(map, light_count);
  std::vector<VisibilityMaintainer<>> lights = lights_in(polygon, points);
  double step = thousandth_of(polygon) / 10;
  while (state.KeepRunningBatch(light_count)) {
    for (auto& light : lights) light.move_to(Point{light.observer().x + step, light.observer().y});
    step = -step;
  }
}
const Measure moves{"crowd/move_to", with_holes, move_lights};

/// The longest of 20,000 insertions that stay. The same edits are made three times, so that noise drops out.
void longest_edit(State& state, const std::string& map) {
  std::vector<double> times(20'000, HUGE_VAL);
  for (int pass = 0; pass < 3; ++pass) {
    Polygon polygon = polygon_of(map);
    const std::vector<VertexHandle> vertices = polygon.vertices();
    for (std::size_t i = 0; i < times.size(); ++i) {
      const VertexHandle v = vertices[i * 7919 % vertices.size()];
      const Point way = detail::offset(polygon.point(v), polygon.point(polygon.next(v)));
      const Point tip = detail::along(detail::along(polygon.point(v), way, 0.5), {-way.y, way.x}, 0.05);
      times[i] =
          std::min(times[i], seconds_for([&] {
                     benchmark::DoNotOptimize(polygon.try_insert_vertex(v, polygon.next(v), tip).has_value());
                   }));
    }
  }
  report_once(state, *std::max_element(times.begin(), times.end()));
}
const Measure pause{"edit/longest", {"britain", "australia"}, longest_edit, once};

void sum_areas(State& state, const std::string& map) {
  const std::vector<Point>& eyes = observers(map);
  while (state.KeepRunningBatch(std::ssize(eyes)))
    benchmark::DoNotOptimize(visible_areas(polygon_of(map), eyes, {}, {.threads = 1}));
}
const Measure areas{"batch/areas", seven_maps(), sum_areas};

void see_pairs(State& state, const std::string& map) {
  std::vector<Point> eyes;
  std::vector<Point> targets;
  for (const auto& [eye, target] : uniform_pairs(map)) {
    eyes.push_back(eye);
    targets.push_back(target);
  }
  while (state.KeepRunningBatch(std::ssize(eyes)))
    benchmark::DoNotOptimize(sees_each(polygon_of(map), eyes, targets, {.threads = 1}));
}
const Measure pairs{"batch/sees_each", {"game_map", "australia"}, see_pairs};

void scan(State& state, const std::string& map) {
  std::vector<Direction> directions;
  for (int degrees = 0; degrees < 360; ++degrees)
    directions.push_back({{0, 0}, detail::unit_vector(degrees)});
  const std::vector<Point> eyes = uniform_points(map, 100);
  while (state.KeepRunningBatch(std::ssize(eyes) * std::ssize(directions))) {
    for (const Point eye : eyes) benchmark::DoNotOptimize(shoot_rays(polygon_of(map), eye, directions));
  }
}
const Measure scans{"batch/shoot_rays", {"game_map", "australia"}, scan};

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
