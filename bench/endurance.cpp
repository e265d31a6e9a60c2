// What long runs of edits do to speed and memory.
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

Rings rings_now(const Polygon& polygon) {
  Rings rings;
  for (const std::vector<VertexHandle>& ring : polygon.rings()) {
    std::vector<Point> points;
    for (const VertexHandle v : ring) points.push_back(polygon.point(v));
    rings.insert(polygon.is_hole(ring.front()) ? rings.end() : rings.begin(), std::move(points));
  }
  return rings;
}

/// A polygon after a million edits beside one built from its rings.
void after_a_million_edits(State& state, const std::string& map) {
  const Rings& rings = rings_of(map);
  const std::size_t count = observers(map).size();
  std::size_t before = heap_bytes();
  Polygon worn{rings};
  const double editing = seconds_for([&] { edit_at_random(worn, 1'000'000); });
  state.counters["worn_bytes"] = static_cast<double>(heap_bytes() - before);
  before = heap_bytes();
  const Polygon fresh{rings_now(worn)};
  state.counters["fresh_bytes"] = static_cast<double>(heap_bytes() - before);

  const auto [worn_query, fresh_query] = seconds_a_query(worn, fresh, uniform_points(fresh, count));
  state.counters["worn_query"] = worn_query;
  state.counters["fresh_query"] = fresh_query;
  report_once(state, editing / 1e6);
}
const Measure worn{"endurance/million_edits", seven_maps(), after_a_million_edits, once};

void load_and_edit(State& state, const std::string& map) {
  Polygon polygon{rings_of(map)};
  const VisibilityMaintainer maintainer{polygon, uniform_points(polygon, 1).front()};
  report_once(state, seconds_for([&] { edit_at_random(polygon, 100'000); }) / 1e5);
  state.counters["peak_bytes"] = static_cast<double>(peak_bytes());
  state.counters["size"] = static_cast<double>(maintainer.region().size());
}
const Measure peak{"peak/maintained_edits", {"eurasia"}, load_and_edit, once};

}  // namespace
}  // namespace sightline::bench
