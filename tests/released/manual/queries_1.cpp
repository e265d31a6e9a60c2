#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  using sightline::Point;
  const sightline::DynamicPolygon hall{{Point{0, 0}, {9, 0}, {9, 9}, {6, 9}, {6, 3}, {0, 3}}};

  std::cout << sees(hall, {1, 1}, {8, 8}) << '\n';                   // 0
  std::cout << visible_vertices(hall, {1, 1}).size() << '\n';        // 4
  std::cout << shortest_path(hall, {2, 0}, {6, 8})->length << '\n';  // 10
}
