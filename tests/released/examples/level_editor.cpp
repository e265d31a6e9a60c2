// A level editor drags the tip of a wall past several lights, and redraws only those whose light changed.
// Writes the animation level_editor.svg.
#include <iostream>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>
#include <string>
#include <vector>

using sightline::Point;

int main() {
  sightline::DynamicPolygon level{{Point{0, 0},
                                   {14, 0},
                                   {3, 7},
                                   {16, 0},
                                   {30, 0},
                                   {30, 14},
                                   {19, 14},
                                   {19, 12},
                                   {11, 12},
                                   {11, 14},
                                   {0, 14}}};
  level.insert_ring({{25, 6}, {27, 6}, {27, 8}, {25, 8}});
  const sightline::VertexHandle tip = level.vertex(2);

  std::vector<sightline::VisibilityMaintainer<>> lights;
  for (const Point place : {Point{4, 10}, {9, 5.5}, {15, 9}, {22, 3}, {26, 11}}) {
    lights.emplace_back(level, place, sightline::Sensor{.range = 6});
  }

  // The editor's own copy of each light's outline, as a renderer would hold it.
  std::vector<sightline::Region> outlines(lights.size());
  for (std::size_t i = 0; i < lights.size(); ++i) outlines[i] = lights[i].snapshot();

  sightline::io::Svg picture{{.title = "Dragging a wall past five lights", .seconds_per_frame = 0.4}};
  for (int column = 4; column <= 26; ++column) {
    const Point pointer{1.0 * column, 7};
    std::string status;
    if (const auto moved = level.try_move_vertex(tip, pointer)) {
      for (std::size_t i = 0; i < lights.size(); ++i) {
        if (!lights[i].last_change().empty()) outlines[i] = lights[i].snapshot();
      }
      status = "redrawn: " + std::to_string(level.changed_maintainers().size()) + " of 5 lights";
    } else {
      status = std::string{"refused: "} + moved.error().what();
    }
    std::cout << "pointer at x = " << column << ", " << status << '\n';

    picture.walls(level).points({pointer}).caption(status);
    for (std::size_t i = 0; i < lights.size(); ++i) {
      // The wall may pass over a light, which then shines within it.
      if (lights[i].side() == sightline::Side::inside)
        picture.region(outlines[i], sightline::io::Colour::nth(i));
      picture.observer(lights[i].observer());
    }
    picture.next_frame();
  }
  picture.save("level_editor.svg");
}
