#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  using sightline::Point;
  sightline::DynamicPolygon<> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  sightline::VisibilityMaintainer guard{room, Point{4, 1}};
  std::cout << guard.area() << '\n';  // 64

  room.insert_vertex(room.vertex(1), room.vertex(2), {4, 4});  // push the right wall in
  std::cout << guard.area() << '\n';                           // 40
}
