// A scene whose crossings are rounded, under edits: its outline, a maintained view, a path and a coverage.
#pragma once

#include <algorithm>
#include <sightline/sightline.hpp>
#include <vector>

#include "edit_answers.hpp"
#include "inputs.hpp"
#include "report.hpp"

namespace sightline::test {

/// In order of place, as handles depend on the shape of the mesh.
inline std::vector<Point> sorted(std::vector<Point> points) {
  std::sort(points.begin(), points.end());
  return points;
}

inline void print_scene(Dice& dice) {
  Scene scene;
  scene.add_floor(dice.cave());
  const Point eye{18.1, 20};
  const VisibilityMaintainer guard{scene, eye};
  const std::vector route{Observer::segment(eye, {22, 20.3})};
  for (int step = 0; step < 12; ++step) {
    const Point p = dice.point();
    const ShapeHandle shape =
        scene.add(step % 2 == 0 ? ShapeKind::obstacle : ShapeKind::wall, {p, dice.beside(p), dice.point()});
    if (step % 3 == 0) scene.shift(shape, {0.1, -0.3});
    if (step % 4 == 0) scene.remove(shape);

    std::vector<Point> outline;
    for (const VertexHandle v : scene.vertices()) outline.push_back(scene.point(v));
    print("scene", scene.crossing_count(), sorted(outline));
    expect(same_corners(guard.snapshot(), visibility_polygon(scene, eye)), "a region in a scene is kept up");
    const Point x = dice.point();
    print("in scene", Rounded{guard.area()}, Rounded{geodesic_distance(scene, eye, x).value_or(-1)});
    print("coverage", Rounded{coverage(scene, route).area()}, witness(scene, route, x).has_value());
  }
}

}  // namespace sightline::test
