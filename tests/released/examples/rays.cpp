// Locating a point, shooting and rotating rays, and listing the vertices in a cone.
#include <iostream>
#include <sightline/queries/locate.hpp>
#include <sightline/queries/rays.hpp>
#include <sightline/queries/visible_vertices.hpp>
#include <vector>

using sightline::Direction;
using sightline::Point;

int main() {
  const std::vector<Point> walls{{0, 0}, {12, 0}, {12, 8}, {0, 8}};
  const std::vector<Point> pillar{{5, 3}, {7, 3}, {7, 5}, {5, 5}};
  sightline::DynamicPolygon hall{std::vector{walls, pillar}};
  const Point eye{1, 4};

  std::cout << std::boolalpha;
  std::cout << "(6, 4) is outside: " << (locate(hall, {6, 4}).side == sightline::Side::outside) << '\n';
  std::cout << "(7, 5) is vertex " << locate(hall, {7, 5}).vertex.index() << '\n';

  const Direction east = Direction::of(1, 0);
  if (const auto hit = shoot_ray(hall, eye, east)) {
    std::cout << "a ray to the east stops at x = " << hit->point.x << '\n';
  }
  const auto corner = rotate_ray(hall, eye, east, sightline::Turn::counter_clockwise);
  std::cout << "turned to the left, it first meets vertex " << corner.index() << '\n';

  std::cout << "vertices within 30 degrees of it:";
  for (const auto v : visible_vertices(hall, eye, {.field = sightline::FieldOfView::degrees(-30, 30)})) {
    std::cout << ' ' << v.index();
  }

  std::cout << "\nthe eye sees (9, 6), just past that corner: " << sees(hall, eye, {9, 6}) << '\n';
  hall.move_vertex(corner, {5, 6});
  std::cout << "and once the corner has moved up: " << sees(hall, eye, {9, 6}) << '\n';
}
