// A robot plans a route across a warehouse and scans with its lidar on the way. Writes robot_lidar.svg.
#include <cmath>
#include <iostream>
#include <numbers>
#include <set>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>
#include <string>
#include <vector>

using sightline::Point;

namespace {

std::vector<Point> shelf(double x, double y, double width, double depth) {
  return {{x, y}, {x + width, y}, {x + width, y + depth}, {x, y + depth}};
}

/// It reaches 7 m, and sees 110 degrees to each side of the way from `from` to `to`.
sightline::Sensor lidar(Point from, Point to) {
  const double heading = std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi;
  return {.range = 7, .field = sightline::FieldOfView::degrees(heading - 110, heading + 110)};
}

}  // namespace

int main() {
  sightline::DynamicPolygon warehouse{{Point{0, 0}, {36, 0}, {36, 18}, {6, 18}, {6, 14}, {0, 14}}};
  warehouse.insert_ring(shelf(6, 2, 1.5, 5.5));
  warehouse.insert_ring(shelf(12, 7, 1.5, 8));
  warehouse.insert_ring(shelf(19, 2, 1.5, 8));
  warehouse.insert_ring(shelf(23, 11.5, 6, 1.5));
  warehouse.insert_ring(shelf(29, 3, 1.5, 5.5));
  warehouse.insert_ring(shelf(22, 15, 1, 1));
  const std::vector<Point> markers{{3, 10}, {9, 16}, {15, 3}, {17, 14}, {25, 7}, {33, 3}, {32, 15}};

  const auto route = shortest_path(warehouse, {2, 5}, {34, 13});
  if (!route) return 1;

  sightline::io::Svg picture{{.title = "A robot with a lidar"}};
  picture.walls(warehouse).path(route->points).points(markers);

  // One scan every 9 m of the way.
  std::set<std::size_t> found;
  sightline::Region scan;
  double next_scan = 0;
  for (std::size_t leg = 1; leg < route->points.size(); ++leg) {
    const Point from = route->points[leg - 1];
    const Point to = route->points[leg];
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const sightline::Sensor sensor = lidar(from, to);
    while (next_scan < length) {
      const Point robot{std::lerp(from.x, to.x, next_scan / length),
                        std::lerp(from.y, to.y, next_scan / length)};
      visibility_polygon(warehouse, robot, sensor, scan);
      picture.region(scan).observer(robot);
      std::cout << "at (" << robot.x << ", " << robot.y << ") the lidar covers " << scan.area() << " m2\n";
      for (const std::size_t i : visible_points(warehouse, robot, markers, sensor)) found.insert(i);
      next_scan += 9;
    }
    next_scan -= length;
  }

  for (const std::size_t i : found) picture.label(markers[i], "found");
  const std::string result =
      std::to_string(found.size()) + " of " + std::to_string(markers.size()) + " markers found";
  picture.caption(result).save("robot_lidar.svg");
  std::cout << result << " on a route of " << route->length << " m\n";
}
