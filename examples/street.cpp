// What a window sees of a street of terraced houses, and which houses it overlooks. Writes street.svg.
#include <cstddef>
#include <iostream>
#include <set>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>
#include <string>
#include <vector>

using sightline::Point;

namespace {

/// From metres along and across the street to the map, on which it runs at a slant.
Point on_map(double along, double across) {
  return {0.96 * along - 0.28 * across, 0.28 * along + 0.96 * across};
}

}  // namespace

int main() {
  // The houses go in as they are drawn: each is a ring of its own, and shares walls with its neighbours.
  // House i is shape i, and has the number i + 1. With no floor, all the rest of the plane is free.
  sightline::ShapeList shapes;
  for (int i = 0; i < 20; ++i) {
    const int pair = i / 2;
    const double left = 5.5 * pair + (pair < 6 ? 0 : 4);  // a lane crosses the street
    const double right = left + 5.5;
    const double side = i % 2 == 0 ? -1 : 1;
    shapes.add_obstacle(
        {on_map(left, 6 * side), on_map(right, 6 * side), on_map(right, 15 * side), on_map(left, 15 * side)});
  }
  shapes.add_obstacle({on_map(24, 0.5), on_map(30, 0.5), on_map(30, 2.7), on_map(24, 2.7)});  // a van
  shapes.add_wall({on_map(0, -6), on_map(0, 6)});  // the street's end
  const sightline::Scene street{shapes};

  // The middle of a slanted façade is seldom exactly on it. The observer is taken to the street.
  const sightline::Region seen = visibility_polygon(street, on_map(19.25, -6), {.range = 35});

  // Each side of the region that is a wall names its shape.
  std::set<std::size_t> overlooked;
  for (const sightline::Corner& corner : seen.corners()) {
    if (corner.side() != sightline::SideKind::wall) continue;
    const std::size_t number = street.shape(corner).index() + 1;
    if (number <= 20 && number % 2 == 0) overlooked.insert(number);
  }

  std::string result =
      "Number 7 sees " + std::to_string(static_cast<int>(seen.area())) + " m2, and opposite it numbers";
  for (const std::size_t number : overlooked) result += ' ' + std::to_string(number);
  std::cout << result << '\n';

  sightline::io::Svg picture{{.title = "A street from the window of number 7"}};
  for (std::size_t i = 0; i < 20; ++i) {
    const std::vector<Point> house = street.rings(street.shapes()[i]).front().points;
    picture.line(house[1], house[2], sightline::io::Colour{0x555555});
    picture.label({(house[0].x + house[2].x) / 2, (house[0].y + house[2].y) / 2}, std::to_string(i + 1));
  }
  picture.walls(street).region(seen).observer(seen.observer()).caption(result).save("street.svg");
}
