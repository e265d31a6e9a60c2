// Each kind of work on a map that is a scene's one floor, beside the same on its polygon.
#include <algorithm>
#include <utility>

#include "scenes.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/queries/batch.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

const Scene& floor_of(const std::string& map) {
  return remembered(map, [&] {
    Scene scene;
    scene.add_floor(rings_of(map));
    return scene;
  });
}

/// `prepare(environment, map)` returns the work, and may edit its copy of the map. The two take turns, and
/// each keeps its best of five. The time is the scene's.
Measure::Body beside_polygon(auto prepare) {
  return [=](State& state, const std::string& map) {
    Scene scene = floor_of(map);
    Polygon polygon = polygon_of(map);
    auto in_scene = prepare(scene, map);
    auto in_polygon = prepare(polygon, map);
    const auto [ours, other] = best_in_turns(in_scene, in_polygon);
    state.counters["polygon"] = other;
    report_once(state, ours);
  };
}

auto regions(const Environment<>& environment, std::vector<Point> eyes, const Sensor& sensor) {
  return [&environment, eyes = std::move(eyes), sensor, region = Region{}]() mutable {
    for (const Point eye : eyes) visibility_polygon(environment, eye, sensor, region);
  };
}

const Measure region{"as_scene/region", seven_maps(),
                     beside_polygon([](auto& environment, const std::string& map) {
                       return regions(environment, observers(map), {});
                     }),
                     once};

const Measure from_vertex{"as_scene/from_vertex", seven_maps(),
                          beside_polygon([](auto& environment, const std::string& map) {
                            return regions(environment, vertex_observers(map), {});
                          }),
                          once};

const Measure in_range{"as_scene/in_range", seven_maps(),
                       beside_polygon([](auto& environment, const std::string& map) {
                         return regions(environment, observers(map), {.range = size_of(map) / 30});
                       }),
                       once};

const Measure summed{
    "as_scene/areas", seven_maps(), beside_polygon([](auto& environment, const std::string& map) {
      return
          [&] { benchmark::DoNotOptimize(visible_areas(environment, observers(map), {}, {.threads = 1})); };
    }),
    once};

const Measure paths{"as_scene/path", seven_maps(),
                    beside_polygon([](auto& environment, const std::string& map) {
                      return [&environment, ends = uniform_pairs(map, 200)] {
                        for (const auto& [a, b] : ends)
                          benchmark::DoNotOptimize(shortest_path(environment, a, b));
                      };
                    }),
                    once};

const Measure moved{"as_scene/move_to", maps_with_holes(),
                    beside_polygon([](auto& environment, const std::string& map) {
                      return [lights = lights_in(environment, map), step = size_of(map) / 1e4]() mutable {
                        for (auto& light : lights)
                          light.move_to(Point{light.observer().x + step, light.observer().y});
                        step = -step;
                      };
                    }),
                    once};

void put_and_take(Scene& scene, const std::vector<Point>& crate) { scene.remove(scene.add_obstacle(crate)); }
void put_and_take(Polygon& polygon, const std::vector<Point>& crate) {
  polygon.erase_ring(polygon.insert_ring(crate).front());
}

const Measure carried{"as_scene/crate", maps_with_holes(),
                      beside_polygon([](auto& environment, const std::string& map) {
                        return [&environment, lights = lights_in(environment, map), crates = crates_in(map)] {
                          for (const std::vector<Point>& crate : crates) put_and_take(environment, crate);
                        };
                      }),
                      once};

/// A town is built house by house under 500 lights, from one corner outwards.
void longest_addition(State& state, const std::string& map) {
  std::vector<std::vector<Point>> houses = town_of(map).houses;
  Box box;
  for (const Point p : town_of(map).floor) box.include(p);
  std::ranges::sort(houses, {},
                    [&](const auto& house) { return detail::magnitude(detail::offset(box.min, house[0])); });
  report_longest(state, houses.size(), [&](const auto& time) {
    Scene scene;
    std::vector<VisibilityMaintainer<>> lights;
    for (std::size_t i = 0; i < light_count; ++i)
      lights.emplace_back(scene, houses[i * houses.size() / light_count][0], Sensor{.range = 30});
    for (std::size_t i = 0; i < houses.size(); ++i) time(i, [&] { scene.add_obstacle(houses[i]); });
  });
}
const Measure growing{"edit/longest_house", {"terraces_200000"}, longest_addition, once};

}  // namespace
}  // namespace sightline::bench
