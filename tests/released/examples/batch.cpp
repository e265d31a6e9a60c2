// Finding the best spot for a camera by trying thousands, on every core.
#include <algorithm>
#include <iostream>
#include <sightline/queries/batch.hpp>
#include <sightline/queries/locate.hpp>
#include <vector>

using sightline::Point;

int main() {
  sightline::DynamicPolygon shop{{Point{0, 0}, {20, 0}, {20, 12}, {8, 12}, {8, 7}, {0, 7}}};
  shop.insert_ring({{11, 3}, {17, 3}, {17, 4}, {11, 4}});
  shop.insert_ring({{11, 7}, {17, 7}, {17, 8}, {11, 8}});

  std::vector<Point> spots;
  for (int column = 0; column < 80; ++column) {
    for (int row = 0; row < 48; ++row) {
      const Point spot{column / 4.0, row / 4.0};
      if (locate(shop, spot).side == sightline::Side::inside) spots.push_back(spot);
    }
  }

  const auto report = [](std::size_t done, std::size_t total) {
    if (done == total) std::cout << "tried " << total << " spots\n";
  };
  const std::vector<double> areas = visible_areas(shop, spots, {.range = 10}, {.progress = report});

  const auto best = std::max_element(areas.begin(), areas.end());
  const Point spot = spots[static_cast<std::size_t>(best - areas.begin())];
  std::cout << "a camera at (" << spot.x << ", " << spot.y << ") sees the most: " << *best
            << " square metres\n";
}
