// The region of a point, from scratch.
#include <cmath>

#include "sightline/queries/locate.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

const Measure interior{
    "query/sightline", seven_maps({"australia", "grid_10000"}),
    [](State& state, const std::string& map) { time_queries(state, polygon_of(map), observers(map)); }};

const Measure exterior{"query/exterior", {"britain", "australia"}, [](State& state, const std::string& map) {
                         time_queries(state, polygon_of(map), uniform_points(map, 1000, Side::outside));
                       }};

const Measure vertices{"query/on_vertices", seven_maps({"grid_10000"}),
                       [](State& state, const std::string& map) {
                         time_queries(state, polygon_of(map), vertex_observers(map));
                       }};

const Measure ranged{"query/in_range", seven_maps(), [](State& state, const std::string& map) {
                       time_queries(state, polygon_of(map), observers(map), {.range = size_of(map) / 30});
                     }};

void from_integers(State& state, const std::string& map) {
  std::vector<Point> eyes;
  for (const Point eye : observers(map)) {
    const Point rounded{std::round(eye.x), std::round(eye.y)};
    if (locate(polygon_of(map), rounded).side != Side::outside) eyes.push_back(rounded);
  }
  time_queries(state, polygon_of(map), eyes);
}
const Measure integers{
    "query/on_integers", {"orthogonal", "st_sernin", "maze", "von_koch", "grid_10000"}, from_integers};

const Measure short_sighted{"query/range_0.5", {"australia"}, [](State& state, const std::string& map) {
                              time_queries(state, polygon_of(map), observers(map), {.range = 0.5});
                            }};

const Measure quarter{"query/quarter_turn", {"australia"}, [](State& state, const std::string& map) {
                        time_queries(state, polygon_of(map), observers(map),
                                     {.field = FieldOfView::degrees(20, 110)});
                      }};

}  // namespace
}  // namespace sightline::bench
