// What a guard sees on a patrol through a gallery, and which exhibits go unwatched. Writes patrol.svg.
#include <iostream>
#include <optional>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>
#include <string>
#include <vector>

using sightline::Point;
using sightline::io::Colour;

int main() {
  const sightline::DynamicPolygon gallery{
      {Point{0, 6}, {4, 6},   {4, 5},   {1, 5},   {1, 0},   {11, 0},  {11, 5}, {6, 5},   {6, 6},
       {16, 6},     {16, 0},  {30, 0},  {30, 9},  {22, 9},  {22, 4},  {20, 4}, {20, 10}, {26, 10},
       {26, 18},    {17, 18}, {17, 15}, {23, 15}, {23, 13}, {16, 13}, {16, 9}, {10, 9},  {10, 10},
       {14, 10},    {14, 17}, {3, 17},  {3, 10},  {8, 10},  {8, 9},   {0, 9}}};
  const std::vector<Point> checkpoints{{18, 7.5}, {24, 11.5}};
  const std::vector<Point> exhibits{{2, 1}, {10, 4.5}, {4, 16}, {18, 17}, {25, 17}, {23, 1}, {28, 7}};

  std::vector<Point> route{{1.5, 7.5}};
  for (const Point checkpoint : checkpoints) {
    const auto way = shortest_path(gallery, route.back(), checkpoint);
    if (!way) return 1;
    route.insert(route.end(), way->points.begin() + 1, way->points.end());
  }

  sightline::io::Svg picture{{.title = "What a patrol covers"}};
  picture.walls(gallery).path(route).points(exhibits);
  for (std::size_t leg = 1; leg < route.size(); ++leg) {
    const sightline::Region seen = weak_visibility_polygon(gallery, route[leg - 1], route[leg]);
    picture.region(seen, Colour::nth(0));
    std::cout << "leg " << leg << " covers " << seen.area() << " m2\n";
  }

  int unwatched = 0;
  for (const Point exhibit : exhibits) {
    std::optional<Point> spot;
    for (std::size_t leg = 1; leg < route.size() && !spot; ++leg) {
      spot = weak_witness(gallery, route[leg - 1], route[leg], exhibit);
    }
    if (spot) {
      picture.line(*spot, exhibit);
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
