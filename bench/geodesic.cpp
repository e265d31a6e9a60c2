// The geodesic engine beside the mesh engine: on the corridor, where it wins, and on a coast, where it loses.
#include "sightline/engines/geodesic_engine.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

Names corridors() { return {"corridor_1000", "corridor_10000", "corridor_100000", "corridor_1000000"}; }

template <Engine E>
DynamicPolygon<Point, E>& built(const std::string& map) {
  return remembered(map, [&] { return DynamicPolygon<Point, E>{rings_of(map)}; });
}

/// The region has 12 corners at every size, and its sight lines run the whole length.
template <Engine E>
void look_down_corridor(State& state, const std::string& map) {
  time_queries(state, built<E>(map), {Point{rings_of(map)[0][0].x + 1, 0.001}});
}
const Measure mesh_query{"corridor_query/mesh", corridors(), look_down_corridor<MeshEngine>};
const Measure geodesic_query{"corridor_query/geodesic", corridors(), look_down_corridor<GeodesicEngine>};

/// The spike runs from the far wall back to the door. It is repeated for a fifth of a second.
template <Engine E>
void drive_spike(State& state, const std::string& map) {
  DynamicPolygon<Point, E>& polygon = built<E>(map);
  const std::size_t far_wall = polygon.size() / 2 - 1;
  Latencies latencies;
  double spent = 0;
  for (int round = 0; round < 3 || spent < 0.2; ++round) {
    spent += seconds_for([&] { time_bumps(polygon, {{far_wall, far_wall + 1, {1, 0}}}, latencies); });
  }
  latencies.report(state);
}
const Measure mesh_spike{"corridor_spike/mesh", corridors(), drive_spike<MeshEngine>, once};
const Measure geodesic_spike{"corridor_spike/geodesic", corridors(), drive_spike<GeodesicEngine>, once};

void query_map(State& state, const std::string& map) {
  time_queries(state, built<GeodesicEngine>(map), observers(map));
}
const Measure map_query{"query/geodesic", {"britain"}, query_map};

void edit_map(State& state, const std::string& map) {
  Latencies latencies;
  for (const Station& station : stations(map))
    time_bumps(built<GeodesicEngine>(map), station.bumps, latencies);
  latencies.report(state);
}
const Measure map_edit{"edit/geodesic_no_maintainer", {"britain"}, edit_map, once};

const Measure memory{"memory/geodesic", {"corridor_1000000"}, report_memory<GeodesicEngine>, once};

}  // namespace
}  // namespace sightline::bench
