#include <iostream>
#include <sightline/sightline.hpp>
#include <vector>

int main() {
  using sightline::Point;
  const std::vector<std::vector<Point>> rings{{{0, 0}, {8, 0}, {8, 8}, {0, 8}}, {{3, 3}, {5, 3}, {4, 5}}};
  const sightline::DynamicPolygon hall{rings};
  std::cout << hall.size() << ' ' << hall.ring_count() << '\n';  // 7 2

  const sightline::VertexHandle v = hall.vertex(4);  // input point 4, counted across rings
  const Point next = hall.point(hall.next(v));       // the inside is on the left, so holes run clockwise
  std::cout << hall.is_hole(v) << ' ' << next.x << ' ' << next.y << '\n';  // 1 4 5
}
