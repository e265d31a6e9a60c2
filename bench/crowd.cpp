// Many observers: maintainers on one polygon, batches on several threads, and visibility graphs.
#include "sightline/engines/geodesic_engine.hpp"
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

/// A crate comes and goes at 100 places. `afresh` times a query for each light that this changes instead.
Measure::Body crates_among_lights(bool afresh) {
  return [=](State& state, const std::string& map) {
    Polygon polygon = polygon_of(map);
    const std::vector<VisibilityMaintainer<>> lights = lights_in(polygon, map);
    const std::vector<std::vector<Point>> crates = crates_in(map);
    Region region;
    const auto query_changed = [&] {
      for (const MaintainerId id : polygon.changed_maintainers())
        visibility_polygon(polygon, lights[static_cast<std::size_t>(id)].observer(), region);
    };
    Latencies latencies;
    for (std::size_t i = 0; i < 10 * crates.size(); ++i) {
      VertexHandle added;
      const auto put = [&] { added = polygon.insert_ring(crates[i % crates.size()]).front(); };
      const auto take = [&] { polygon.erase_ring(added); };
      if (afresh) {
        put();
        latencies.time_insertion(query_changed);
        take();
        latencies.time_deletion(query_changed);
      } else {
        latencies.time_insertion(put);
        latencies.time_deletion(take);
      }
    }
    latencies.report(state);
  };
}
const Measure crates{"crowd/crate", maps_with_holes(), crates_among_lights(false), once};
const Measure fresh{"crowd/crate_queries", maps_with_holes(), crates_among_lights(true), once};

void move_lights(State& state, const std::string& map) {
  Polygon polygon = polygon_of(map);
  std::vector<VisibilityMaintainer<>> lights = lights_in(polygon, map);
  double step = size_of(map) / 1e4;
  while (state.KeepRunningBatch(light_count)) {
    for (auto& light : lights) light.move_to(Point{light.observer().x + step, light.observer().y});
    step = -step;
  }
}
const Measure moves{"crowd/move_to", maps_with_holes(), move_lights};

/// Of insertions that stay.
template <Engine E>
void longest_edit(State& state, const std::string& map) {
  constexpr std::size_t count = 20'000;
  const DynamicPolygon<Point, E> original{rings_of(map)};
  report_longest(state, count, [&](const auto& time) {
    DynamicPolygon<Point, E> polygon = original;
    const std::vector<VertexHandle> vertices = polygon.vertices();
    for (std::size_t i = 0; i < count; ++i) {
      const VertexHandle v = vertices[i * 7919 % vertices.size()];
      const Point way = detail::offset(polygon.point(v), polygon.point(polygon.next(v)));
      const Point tip = detail::along(detail::along(polygon.point(v), way, 0.5), {-way.y, way.x}, 0.05);
      time(i,
           [&] { benchmark::DoNotOptimize(polygon.try_insert_vertex(v, polygon.next(v), tip).has_value()); });
    }
  });
}
const Measure pause{"edit/longest", {"britain", "australia"}, longest_edit<MeshEngine>, once};
const Measure geodesic_pause{"edit/longest_geodesic", {"britain"}, longest_edit<GeodesicEngine>, once};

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
