// Point location, rays, visible vertices and points, paths and their trees.
#include "sightline/maintainers/path_tree_maintainer.hpp"
#include "sightline/queries/locate.hpp"
#include "sightline/queries/rays.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "sightline/queries/visible_points.hpp"
#include "sightline/queries/visible_vertices.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

const Names both_kinds{"game_map", "australia"};

/// Asks `question(polygon, a, b)` of 1,000 pairs of uniform points.
Measure::Body of_pairs(auto question) {
  return [=](State& state, const std::string& map) {
    const Polygon& polygon = polygon_of(map);
    time_each(state, uniform_pairs(map),
              [&](const auto& pair) { return question(polygon, pair.first, pair.second); });
  };
}

const Measure location{"component/locate", both_kinds, of_pairs([](const Polygon& polygon, Point a, Point) {
                         return locate(polygon, a).side == Side::inside;
                       })};
const Measure shot{"component/shoot_ray", both_kinds, of_pairs([](const Polygon& polygon, Point a, Point b) {
                     return shoot_ray(polygon, a, {a, b}).has_value();
                   })};
const Measure sight{"component/sees", both_kinds,
                    of_pairs([](const Polygon& polygon, Point a, Point b) { return sees(polygon, a, b); })};
const Measure rotation{"component/rotate_ray", both_kinds,
                       of_pairs([](const Polygon& polygon, Point a, Point b) {
                         return static_cast<bool>(rotate_ray(polygon, a, {a, b}, Turn::counter_clockwise));
                       })};
const Measure cone{"component/vertices_in_quarter_turn", both_kinds,
                   of_pairs([](const Polygon& polygon, Point a, Point) {
                     return visible_vertices(polygon, a, {.field = FieldOfView::degrees(20, 110)}).size();
                   })};
const Measure path{"component/shortest_path",
                   {"fpg", "game_map", "maze", "australia"},
                   of_pairs([](const Polygon& polygon, Point a, Point b) {
                     return shortest_path(polygon, a, b).value().points.size();
                   })};
const Measure length{"component/geodesic_distance", both_kinds,
                     of_pairs([](const Polygon& polygon, Point a, Point b) {
                       return geodesic_distance(polygon, a, b).has_value();
                     })};

void among_points(State& state, const std::string& map) {
  const PointSet points{uniform_points(map, 10'000)};
  const Polygon& polygon = polygon_of(map);
  time_each(state, uniform_points(map, 1000),
            [&](Point eye) { return visible_points(polygon, eye, points).size(); });
}
const Measure points{"component/visible_of_10000_points", {"game_map"}, among_points};

constexpr std::size_t source_count = 8;

void build_trees(State& state, const std::string& map) {
  const Polygon& polygon = polygon_of(map);
  time_each(state, uniform_points(map, source_count), [&](Point source) {
    benchmark::DoNotOptimize(ShortestPathTree{polygon, source});
    return polygon.size();
  });
}
const Measure tree{"tree/build", {"britain", "australia"}, build_trees};

void update_trees(State& state, const std::string& map) {
  time_uniform_bumps(state, map, source_count, [](Polygon& polygon, Point source) {
    return PathTreeMaintainer{polygon, source};
  });
}
const Measure tree_update{"tree/update", {"britain", "australia"}, update_trees, once};

}  // namespace
}  // namespace sightline::bench
