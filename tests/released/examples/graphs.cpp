// Which beacons see each other, and routes between them with Boost.Graph.
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <iostream>
#include <sightline/queries/visibility_graph.hpp>
#include <vector>

using sightline::Point;

int main() {
  sightline::DynamicPolygon depot{{Point{0, 0}, {20, 0}, {20, 10}, {0, 10}}};
  depot.insert_ring({{4, 2}, {6, 2}, {6, 8}, {4, 8}});
  depot.insert_ring({{12, 3}, {16, 3}, {16, 7}, {12, 7}});
  const std::vector<Point> beacons{{1, 5}, {9, 5}, {19, 5}, {9, 9}, {1, 9}, {19, 9}};

  std::cout << "from (9, 1) a truck sees the beacons";
  for (const std::size_t i : visible_points(depot, {9, 1}, beacons)) std::cout << ' ' << i;
  std::cout << "\nradio links of up to 9 m: " << point_graph(depot, beacons, {.range = 9}).edge_count()
            << '\n';

  // The beacons are the first nodes, and the depot's vertices follow.
  const sightline::VisibilityGraph graph = visibility_graph(depot, beacons);
  const auto arcs = graph.arcs();
  const auto lengths = graph.lengths();
  const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double> routes{
      boost::edges_are_sorted, arcs.begin(), arcs.end(), lengths.begin(), graph.node_count()};

  std::vector<double> distances(graph.node_count());
  dijkstra_shortest_paths_no_color_map(
      routes, 0, boost::weight_map(get(boost::edge_bundle, routes)).distance_map(distances.data()));
  for (std::size_t i = 1; i < beacons.size(); ++i) {
    std::cout << "beacon " << i << " is a drive of " << distances[i] << " m from beacon 0\n";
  }
}
