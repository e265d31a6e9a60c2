#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  const sightline::DynamicPolygon<> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  const sightline::Sensor camera{.range = 2, .field = sightline::FieldOfView::degrees(0, 90)};

  const sightline::Region seen = visibility_polygon(room, {4, 4}, camera);
  std::cout << seen.size() << ' ' << seen.area() << '\n';  // 3 3.14159: two windows and an arc
  std::cout << seen.sampled(20).size() << '\n';            // 7, with corners along the arc for drawing
}
