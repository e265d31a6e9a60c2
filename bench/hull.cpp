// The dynamic hull, beside Boost.Geometry's hull from scratch.
#include <algorithm>
#include <boost/geometry.hpp>
#include <boost/geometry/geometries/multi_point.hpp>
#include <random>

#include "harness.hpp"
#include "inputs.hpp"
#include "sightline/engines/dynamic_hull.hpp"

namespace sightline::bench {
namespace {

const Names hull_maps{"australia", "circle_100000"};

const std::vector<Point>& points_of(const std::string& map) { return rings_of(map).front(); }

void from_scratch(State& state, const std::string& map) {
  const boost::geometry::model::multi_point<Point> points(points_of(map).begin(), points_of(map).end());
  while (state.KeepRunning()) {
    boost::geometry::model::ring<Point> hull;
    boost::geometry::convex_hull(points, hull);
    benchmark::DoNotOptimize(hull);
  }
}
const Measure scratch{"hull/boost", hull_maps, from_scratch};

const Measure build{"hull/build", hull_maps, [](State& state, const std::string& map) {
                      while (state.KeepRunning()) benchmark::DoNotOptimize(DynamicHull{points_of(map)});
                    }};

/// Erases points and puts them back: any point, or only corners of the hull, which cost the most.
Measure::Body updates(bool only_corners) {
  return [=](State& state, const std::string& map) {
    DynamicHull hull{points_of(map)};
    const std::vector<Point> choice = only_corners ? hull.corners() : points_of(map);
    std::mt19937 random(1);
    Latencies latencies;
    for (int i = 0; i < 20'000; ++i) {
      const Point p = choice[random() % choice.size()];
      latencies.time_deletion([&] { hull.erase(p); });
      latencies.time_insertion([&] { hull.insert(p); });
    }
    latencies.report(state);
  };
}
const Measure update{"hull/update", hull_maps, updates(false), once};
const Measure update_corner{"hull/update_corner", hull_maps, updates(true), once};

/// Asks about points outside the map, with directions from each towards one of its vertices.
Measure::Body asking(auto question) {
  return [=](State& state, const std::string& map) {
    const DynamicHull hull{points_of(map)};
    std::mt19937 random(1);
    std::vector<Direction> rays;
    for (const Point p : uniform_points(map, 10'000, Side::outside)) {
      rays.push_back({p, points_of(map)[random() % hull.size()]});
    }
    time_each(state, rays, [&](const Direction& ray) {
      const auto answer = question(hull, ray);
      benchmark::DoNotOptimize(answer);
      return static_cast<bool>(answer);
    });
  };
}
const Measure contains{"hull/contains", hull_maps,
                       asking([](auto& hull, auto& ray) { return hull.contains(ray.from); })};
const Measure extreme{"hull/extreme", hull_maps,
                      asking([](auto& hull, auto& ray) { return hull.extreme(ray); })};
const Measure tangents{"hull/tangents", hull_maps,
                       asking([](auto& hull, auto& ray) { return hull.tangents(ray.from); })};
const Measure exit_edge{"hull/exit_edge", hull_maps,
                        asking([](auto& hull, auto& ray) { return hull.exit_edge(ray.from, ray); })};

}  // namespace
}  // namespace sightline::bench
