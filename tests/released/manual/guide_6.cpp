#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  sightline::DynamicPolygon<> crates{{2, -2}, {4, -2}, {4, 2}, {2, 2}};
  sightline::VisibilityMaintainer lamp{crates, sightline::Point{0, 0}};
  const sightline::Box yard{{-10, -10}, {10, 10}};
  std::cout << lamp.area() << ' ' << clip(lamp.snapshot(), yard)[0].area() << '\n';  // inf 304

  const auto crate = crates.insert_ring({{-4, -2}, {-2, -2}, {-2, 2}, {-4, 2}});
  std::cout << lamp.contains({-9, 0}) << '\n';  // 0
  crates.erase_ring(crate[0]);
  std::cout << lamp.contains({-9, 0}) << '\n';  // 1
}
