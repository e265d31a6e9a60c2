#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  const sightline::DynamicPolygon<> hall{{0, 0}, {8, 0}, {8, 8}, {4, 8}, {4, 4}, {0, 4}};  // an L

  sightline::Region seen = visibility_polygon(hall, {0, 2});
  std::cout << seen.area() << '\n';  // 36
  for (const sightline::Corner& corner : seen.corners()) {
    if (corner.side() != sightline::SideKind::window) continue;
    std::cout << corner.point().x << ' ' << corner.point().y << '\n';  // 8 6, where the window starts
  }

  visibility_polygon(hall, {6, 2}, seen);  // reuses the storage of `seen`
  std::cout << seen.area() << '\n';        // 48

  std::cout << weak_visibility_polygon(hall, {0, 2}, {2, 2}).area() << '\n';    // 40
  std::cout << weak_witness(hall, {0, 2}, {2, 2}, {5, 7}).has_value() << '\n';  // 0: none of it sees (5, 7)
}
