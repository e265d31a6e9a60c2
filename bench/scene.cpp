// Scenes: a town's construction, queries and edits, beside the same free space as one polygon.
#include "sightline/scene/scene.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <random>

#include "scenes.hpp"
#include "sightline/queries/free_space.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

const Polygon& merged(const std::string& map) {
  return remembered(map, [&] { return Polygon{free_space(scene_of(map))}; });
}

/// One query is part of it, so that nothing can be put off until then.
void build(State& state, const std::string& map) {
  const Town& town = town_of(map);
  const Point eye = town.plots.front().crate.front();
  while (state.KeepRunning()) benchmark::DoNotOptimize(visibility_polygon(make_scene(town), eye));
}
const Measure construct{"town/sightline", large_towns(), build};

void weigh(State& state, const std::string& map) {
  const Town& town = town_of(map);
  const std::size_t before = heap_bytes();
  std::optional<Scene> scene;
  report_once(state, seconds_for([&] { scene = make_scene(town); }));
  state.counters["bytes"] = static_cast<double>(heap_bytes() - before);
  state.counters["peak_bytes"] = static_cast<double>(peak_bytes());
  state.counters["size"] = static_cast<double>(town.floor.size() + 4 * town.houses.size());
  state.counters["crossings"] = static_cast<double>(scene.value().crossing_count());
}
const Measure memory{"memory/scene", large_towns(), weigh, once};

void query_both(State& state, const std::string& map) {
  const auto [scene, polygon] =
      seconds_a_query(scene_of(map), merged(map), uniform_points(merged(map), 2000));
  state.counters["merged"] = polygon;
  report_once(state, scene);
}
const Measure query{"scene_query/both", large_towns({"terraces_1000", "staggered_1000"}), query_both, once};

/// The plots that edits take in turn.
struct Round {
  static constexpr std::size_t edits = 2000;

  std::vector<Town::Plot> plots;

  /// Up to `most` plots, chosen at random.
  Round(const std::string& map, std::size_t most) : plots(town_of(map).plots) {
    std::shuffle(plots.begin(), plots.end(), std::mt19937{1});
    plots.resize(std::min(plots.size(), most));
  }

  void play(State& state, const auto& edit) const {
    Latencies latencies;
    for (std::size_t i = 0; i < edits; ++i) edit(i % plots.size(), latencies);
    latencies.report(state);
  }
};

void insert_rings(State& state, const std::string& map, const Round& round) {
  Polygon polygon = merged(map);
  round.play(state, [&](std::size_t i, Latencies& latencies) {
    VertexHandle crate;
    latencies.time_insertion([&] { crate = polygon.insert_ring(round.plots[i].crate).front(); });
    latencies.time_deletion([&] { polygon.erase_ring(crate); });
  });
}

void toggle_doors(State& state, const std::string& map, const Round& round) {
  Scene scene = scene_of(map);
  round.play(state, [&](std::size_t i, Latencies& latencies) {
    ShapeHandle door;
    latencies.time_insertion([&] { door = scene.add_wall(round.plots[i].door); });
    latencies.time_deletion([&] { scene.remove(door); });
  });
}

/// The way there counts as an insertion, and the way back as a deletion.
void shift_crates(State& state, const std::string& map, const Round& round, double share) {
  Scene scene = scene_of(map);
  std::vector<ShapeHandle> crates;
  for (const Town::Plot& plot : round.plots) crates.push_back(scene.add_obstacle(plot.crate));
  round.play(state, [&](std::size_t i, Latencies& latencies) {
    const Point step{share * round.plots[i].to_houses.x, share * round.plots[i].to_houses.y};
    latencies.time_insertion([&] { scene.shift(crates[i], step); });
    latencies.time_deletion([&] { scene.shift(crates[i], {-step.x, -step.y}); });
  });
}

/// An edit on as many plots as the smallest town has, and on a new plot each time.
struct EditMeasures {
  EditMeasures(const std::string& name, const auto& edit) {
    const Names towns{"terraces_1000", "terraces_1000000", "staggered_1000", "staggered_1000000"};
    for (const auto& [group, most] :
         {std::pair{"scene_edit/", std::size_t{25}}, {"scene_edit_anywhere/", Round::edits}}) {
      const Measure added{group + name, towns,
                          [edit, most](State& state, const std::string& map) {
                            edit(state, map, Round{map, most});
                          },
                          once};
    }
  }
};
const EditMeasures ring{"insert_ring", insert_rings};
const EditMeasures door{"door", toggle_doors};
const EditMeasures crate{"crate", [](auto&&... given) { shift_crates(given..., 0.05); }};
const EditMeasures crate_into_houses{"crate_into_houses", [](auto&&... given) { shift_crates(given..., 1); }};

/// A crate wanders all over the town, through its houses. Then the scene is set beside one of the same
/// shapes.
void after_a_million_shifts(State& state, const std::string& map) {
  Town town = town_of(map);
  const Box box = merged(map).bounds();
  const auto place = [&](int step) {
    const double time = 0.5 * step / (box.max.x - box.min.x);
    return Point{0.45 * (box.max.x - box.min.x) * std::sin(time),
                 0.45 * (box.max.y - box.min.y) * std::sin(0.618 * time)};
  };
  const Point middle{(box.min.x + box.max.x) / 2, (box.min.y + box.max.y) / 2};
  town.houses.push_back({middle,
                         {middle.x + 0.8, middle.y + 0.6},
                         {middle.x + 0.2, middle.y + 1.4},
                         {middle.x - 0.6, middle.y + 0.8}});

  std::size_t before = heap_bytes();
  Scene worn = make_scene(town);
  const ShapeHandle wanderer = worn.shapes().back();
  const double editing = processor_seconds_for([&] {
    for (int i = 0; i < 1'000'000; ++i) worn.shift(wanderer, detail::offset(place(i), place(i + 1)));
  });
  state.counters["worn_bytes"] = static_cast<double>(heap_bytes() - before);
  town.houses.back() = worn.rings(wanderer).front().points;
  before = heap_bytes();
  const Scene fresh = make_scene(town);
  state.counters["fresh_bytes"] = static_cast<double>(heap_bytes() - before);

  const auto [worn_query, fresh_query] = seconds_a_query(worn, fresh, uniform_points(merged(map), 2000));
  state.counters["worn_query"] = worn_query;
  state.counters["fresh_query"] = fresh_query;
  report_once(state, editing / 1e6);
}
const Measure wear{
    "endurance/million_shifts", {"terraces_1000", "staggered_40000"}, after_a_million_shifts, once};

}  // namespace
}  // namespace sightline::bench
