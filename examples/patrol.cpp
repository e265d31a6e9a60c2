// What a guard sees on a patrol through a hall with pillars, and which exhibits go unwatched. Writes
// patrol.svg.
#include <iostream>
#include <optional>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>
#include <string>
#include <vector>

using sightline::Point;
using sightline::io::Colour;

int main() {
  sightline::DynamicPolygon hall{{Point{0, 0},
                                  {30, 0},
                                  {30, 12},
                                  {17, 12},
                                  {17, 13},
                                  {23, 13},
                                  {23, 18},
                                  {9, 18},
                                  {9, 13},
                                  {15, 13},
                                  {15, 12},
                                  {0, 12}}};
  for (const double x : {4, 9, 14, 19, 24}) {
    for (const double y : {2.5, 7.5}) hall.insert_ring({Point{x, y}, {x + 2, y}, {x + 2, y + 2}, {x, y + 2}});
  }
  const std::vector<Point> checkpoints{{12.5, 6}, {17.5, 11}};
  const std::vector<Point> exhibits{{2, 11},  {10, 1},   {10, 14}, {14, 17},
                                    {22, 14}, {22.5, 3}, {28, 6},  {27, 3}};

  std::vector<Point> route{{2, 6}};
  for (const Point checkpoint : checkpoints) {
    const auto way = shortest_path(hall, route.back(), checkpoint);
    if (!way) return 1;
    route.insert(route.end(), way->points.begin() + 1, way->points.end());
  }

  const std::vector patrol{sightline::Observer::route(route)};
  const sightline::Coverage seen = coverage(hall, patrol);
  const sightline::Coverage missed = unseen(hall, patrol);
  std::cout << "the patrol covers " << seen.area() << " m2, and misses " << missed.area() << " m2 in "
            << missed.size() << " places\n";

  sightline::io::Svg picture{{.title = "What a patrol covers"}};
  picture.walls(hall).coverage(seen).unseen(missed).path(route).points(exhibits);

  int unwatched = 0;
  for (const Point exhibit : exhibits) {
    if (const std::optional<sightline::Witness> spot = witness(hall, patrol, exhibit)) {
      picture.line(spot->point, exhibit, Colour::nth(2));
    } else {
      picture.label(exhibit, "unwatched");
      ++unwatched;
    }
  }
  const std::string result =
      std::to_string(unwatched) + " of " + std::to_string(exhibits.size()) + " exhibits go unwatched";
  picture.caption(result).save("patrol.svg");
  std::cout << result << '\n';
}
