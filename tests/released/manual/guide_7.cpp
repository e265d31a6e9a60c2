#include <iostream>
#include <sightline/sightline.hpp>
#include <vector>

int main() {
  using sightline::Point;
  sightline::DynamicPolygon<> street{{0, 0}, {1000, 0}, {1000, 4}, {0, 4}};
  std::vector<sightline::VisibilityMaintainer<>> lamps;
  for (int i = 0; i < 100; ++i) lamps.emplace_back(street, Point{10.0 * i + 5, 2}, sightline::Sensor{.range = 6});

  street.insert_ring({{49, 1}, {51, 1}, {50, 3}});
  for (const sightline::MaintainerId id : street.changed_maintainers()) {
    const auto& lamp = lamps[static_cast<std::size_t>(id)];  // ids count up from 0
    std::cout << lamp.observer().x << '\n';                  // 45, then 55
  }
}
