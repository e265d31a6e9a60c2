// The region of a segment, from scratch and maintained.
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "sightline/queries/rays.hpp"
#include "sightline/queries/weak_visibility.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

const Names simple_maps{"st_sernin", "von_koch", "britain", "australia"};

/// Each runs from a uniform point, towards another, half way to the first wall.
std::vector<Direction> segments(const std::string& map, std::size_t count) {
  std::vector<Direction> all;
  for (const auto& [p, towards] : uniform_pairs(map, count)) {
    const Point hit = shoot_ray(polygon_of(map), p, {p, towards}).value().point;
    all.push_back({p, detail::along(p, detail::offset(p, hit), 0.5)});
  }
  return all;
}

void query(State& state, const std::string& map) {
  const Polygon& polygon = polygon_of(map);
  Region region;
  time_each(state, segments(map, 1000), [&](const Direction& segment) {
    weak_visibility_polygon(polygon, segment.from, segment.to, region);
    return region.size();
  });
}
const Measure fresh{"weak/query", simple_maps, query};

void edit_lit_walls(State& state, const std::string& map) {
  Latencies latencies;
  for (const auto& [p, q] : segments(map, 64)) {
    Polygon polygon = polygon_of(map);
    const WeakVisibilityMaintainer maintainer{polygon, p, q};
    // Bumps are tried on a copy, so that the timed edits find nothing prepared.
    std::vector<Bump> bumps;
    {
      Polygon scratch = polygon;
      const WeakVisibilityMaintainer guard{scratch, p, q};
      bumps = lit_bumps(scratch, guard.snapshot());
    }
    time_bumps(polygon, bumps, latencies);
  }
  latencies.report(state);
}
const Measure edit{"weak/edit", simple_maps, edit_lit_walls, once};

}  // namespace
}  // namespace sightline::bench
