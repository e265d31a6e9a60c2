// Small edits, and the point maintainer.
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

auto watch(Polygon& polygon, Point eye) { return VisibilityMaintainer{polygon, eye}; }

/// Times the bumps of each station while what `attach` returns is alive.
void time_stations(State& state, const std::string& map, const auto& attach) {
  Polygon polygon = polygon_of(map);
  Latencies latencies;
  for (const Station& station : stations(map)) {
    [[maybe_unused]] const auto attached = attach(polygon, station.eye);
    time_bumps(polygon, station.bumps, latencies);
  }
  latencies.report(state);
}

void with_maintainer(State& state, const std::string& map) { time_stations(state, map, watch); }
const Measure lit{"edit/sightline", seven_maps({"australia", "coast_100000", "coast_1000000"}),
                  with_maintainer, once};

void without_maintainer(State& state, const std::string& map) {
  time_stations(state, map, [](Polygon&, Point) { return nullptr; });
}
const Measure alone{"edit/no_maintainer", seven_maps({"australia"}), without_maintainer, once};

void anywhere(State& state, const std::string& map) { time_uniform_bumps(state, map, 8, watch); }
const Measure any_wall{"edit/any_wall", seven_maps({"australia"}), anywhere, once};

void attach_anew(State& state, const std::string& map) {
  Polygon polygon = polygon_of(map);
  time_each(state, observers(map), [&](Point eye) { return watch(polygon, eye).region().size(); });
}
const Measure attach{"observer/attach", {"game_map", "britain"}, attach_anew};

void move_about(State& state, const std::string& map) {
  Polygon polygon = polygon_of(map);
  VisibilityMaintainer maintainer{polygon, observers(map).back()};
  time_each(state, observers(map), [&](Point eye) {
    maintainer.move_to(eye);
    return maintainer.region().size();
  });
}
const Measure move_to{"observer/move_to", {"game_map", "britain"}, move_about};

}  // namespace
}  // namespace sightline::bench
