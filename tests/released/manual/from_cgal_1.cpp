#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  sightline::DynamicPolygon<> room{{0, 0}, {9, 0}, {9, 9}, {0, 9}};
  sightline::Region region;
  visibility_polygon(room, {1, 1}, region);
  std::cout << region.size() << '\n';  // 4

  room.insert_vertex(room.vertex(1), room.vertex(2), {5, 5});
  visibility_polygon(room, {1, 1}, region);  // nothing is built again
  std::cout << region.size() << '\n';        // 5
}
