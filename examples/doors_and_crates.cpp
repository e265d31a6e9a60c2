// A level whose doors open and whose crates slide past lights. Only the lights that see an edit are updated.
// Writes the animation doors_and_crates.svg.
#include <iostream>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>
#include <string>
#include <vector>

using sightline::Point;

int main() {
  // Two floors that overlap, parted by thin walls with two doorways.
  sightline::Scene level;
  level.add_floor({{0, 0}, {20, 0}, {20, 10}, {0, 10}});
  level.add_floor({{12, 2}, {28, 2}, {28, 8}, {12, 8}});
  level.add_wall({{10, 0}, {10, 4}});
  level.add_wall({{10, 6}, {10, 10}});
  level.add_wall({{20, 0}, {20, 4}});
  level.add_wall({{20, 6}, {20, 10}});
  const std::vector<Point> east_doorway{{20, 4}, {20, 6}};
  const sightline::ShapeHandle west_door = level.add_wall({{10, 4}, {10, 6}});
  const sightline::ShapeHandle east_door = level.add_wall(east_doorway);

  const sightline::ShapeHandle crate = level.add_obstacle({{2, 4.4}, {3.2, 4.4}, {3.2, 5.6}, {2, 5.6}});
  const sightline::ShapeHandle other_crate = level.add_obstacle({{16, 1}, {17.5, 1}, {17.5, 2.5}, {16, 2.5}});

  std::vector<sightline::VisibilityMaintainer<>> lights;
  for (const Point place : {Point{6, 7.5}, {14, 2.5}, {25, 6.5}}) {
    lights.emplace_back(level, place, sightline::Sensor{.range = 9});
  }

  sightline::io::Svg picture{{.title = "Doors and crates among three lights", .seconds_per_frame = 0.5}};
  const auto show = [&](const std::string& event) {
    const std::string status =
        event + ": " + std::to_string(level.changed_maintainers().size()) + " of 3 lights change";
    std::cout << status << '\n';
    picture.walls(level).caption(status);
    for (const auto& light : lights) picture.region(light.snapshot()).observer(light.observer());
    picture.next_frame();
  };

  // A door swings when its free end moves, or simply goes.
  const sightline::ShapeVertexHandle latch = level.rings(west_door).front().vertices.back();
  for (const Point place : {Point{11, 5.7}, {11.7, 5}, {12, 4}}) {
    level.move_vertex(latch, place);
    show("the west door swings");
  }
  level.remove(east_door);
  show("the east door opens");

  for (int step = 0; step < 14; ++step) {
    level.shift(crate, {1.5, 0});
    show("a crate slides east");
  }
  level.add_wall(east_doorway);
  show("the east door closes");

  // No edit is refused for its geometry, so this one ends half way into the wall.
  for (int step = 0; step < 4; ++step) {
    level.shift(other_crate, {0, 2});
    show("the other crate slides north");
  }
  picture.save("doors_and_crates.svg");
}
