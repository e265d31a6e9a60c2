// Scenes on a small grid, where shapes touch and overlap as a rule, and edits of them.
// A `Source` of choices has `below(count)` and `grid_point()`.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>
#include <string>
#include <vector>

#include "sightline/scene/scene.hpp"

namespace sightline::test {

inline std::vector<Point> rectangle(double left, double bottom, double right, double top) {
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

inline std::string text_of(const Scene& scene) {
  std::ostringstream text;
  text.precision(17);
  for (const ShapeHandle shape : scene.shapes()) {
    text << "add_" << std::array{"floor", "obstacle", "wall"}[static_cast<std::size_t>(scene.kind(shape))]
         << '(';
    for (const ShapeRing& ring : scene.rings(shape)) {
      text << '{';
      for (const Point p : ring.points) text << '{' << p.x << ", " << p.y << "}, ";
      text << '}';
    }
    text << ");\n";
  }
  return text.str();
}

template <class Source>
class SceneEditor {
 public:
  using Rings = std::vector<std::vector<Point>>;

  /// With `octilinear`, on whole numbers from 0 to `size`, all sides are level, upright or diagonal.
  explicit SceneEditor(Source& source, bool octilinear = false, int size = 0)
      : source_(source), octilinear_(octilinear), size_(size) {}

  Scene random_scene(const SceneOptions& options = {}) {
    ShapeList list;
    for (int count = below(10); count > 0; --count) {
      const ShapeKind kind = any_kind();
      list.add(kind, geometry(kind));
    }
    return Scene{list, options};
  }

  /// Picks an edit and returns a function that makes it.
  auto random_edit(const Scene& scene) {
    const std::vector<ShapeHandle> shapes = scene.shapes();
    int choice = shapes.empty() ? 0 : below(octilinear_ ? 6 : 10);
    if (choice < 2 && shapes.size() > 12) choice = 2;
    const ShapeHandle shape = shapes.empty() ? ShapeHandle{} : pick(shapes);
    const ShapeKind kind = choice < 2 ? any_kind() : scene.kind(shape);
    const Rings rings = geometry(kind);
    const Point p = source_.grid_point();
    const Point step = octilinear_ ? step_within_grid(scene, shape) : detail::offset(p, source_.grid_point());
    ShapeList several;
    for (int count = choice == 1 ? 3 : 0; count > 0; --count) several.add(kind, geometry(kind));
    ShapeVertexHandle v;
    ShapeVertexHandle following;
    if (choice > 5) std::tie(v, following) = neighbours(scene, shape);
    return [=](Scene& edited) {
      if (choice == 0) return void(edited.add(kind, rings));
      if (choice == 1) return void(edited.add(several));
      if (choice == 4) return edited.shift(shape, step);
      if (choice == 5) return edited.replace(shape, rings);
      if (!v) return edited.remove(shape);
      if (choice == 6) return void(edited.insert_vertex(v, following, p));
      return choice == 7 ? edited.erase_vertex(v) : edited.move_vertex(v, p);
    };
  }

 private:
  int below(int count) { return static_cast<int>(source_.below(count)); }
  auto pick(const auto& list) { return list[static_cast<std::size_t>(below(static_cast<int>(list.size())))]; }

  ShapeKind any_kind() {
    return pick(std::array{ShapeKind::floor, ShapeKind::obstacle, ShapeKind::obstacle, ShapeKind::wall,
                           ShapeKind::wall, ShapeKind::wall});
  }

  Point octilinear_point() {
    const double x = below(size_ + 1);
    return {x, 1.0 * below(size_ + 1)};
  }

  /// Goes from `path`'s last point to `goal`, diagonally as far as that helps.
  static void lead_to(std::vector<Point>& path, Point goal) {
    const Point way = detail::offset(path.back(), goal);
    const double both = std::min(std::abs(way.x), std::abs(way.y));
    path.push_back({path.back().x + std::copysign(both, way.x), path.back().y + std::copysign(both, way.y)});
    path.push_back(goal);
  }

  std::vector<Point> ring(ShapeKind kind) {
    std::vector<Point> points{octilinear_ ? octilinear_point() : source_.grid_point()};
    if (kind != ShapeKind::wall && below(3) == 0) {
      const Point far = octilinear_ ? octilinear_point() : source_.grid_point();
      return {points[0], {far.x, points[0].y}, far, {points[0].x, far.y}};
    }
    for (int count = kind == ShapeKind::wall ? 1 + below(3) / 2 : 2 + below(4) / 2; count > 0; --count) {
      if (octilinear_) {
        lead_to(points, octilinear_point());
      } else {
        points.push_back(source_.grid_point());
      }
    }
    if (octilinear_ && kind != ShapeKind::wall) lead_to(points, points[0]);
    return points;
  }

  Rings geometry(ShapeKind kind) {
    Rings rings{ring(kind)};
    while (rings.size() < 3 && below(5) == 1) rings.push_back(ring(kind));
    return rings;
  }

  Point step_within_grid(const Scene& scene, ShapeHandle shape) {
    if (!shape) return {};
    Box box;
    for (const ShapeRing& part : scene.rings(shape)) {
      for (const Point p : part.points) box.include(p);
    }
    const double x = std::clamp(below(5) - 2.0, -box.min.x, size_ - box.max.x);
    return {x, std::clamp(below(5) - 2.0, -box.min.y, size_ - box.max.y)};
  }

  /// A vertex, if the shape has one, and the next, if there is one.
  std::pair<ShapeVertexHandle, ShapeVertexHandle> neighbours(const Scene& scene, ShapeHandle shape) {
    const std::vector<ShapeVertexHandle> vertices = pick(scene.rings(shape)).vertices;
    if (vertices.empty()) return {};
    const auto i = static_cast<std::size_t>(below(static_cast<int>(vertices.size())));
    if (scene.kind(shape) != ShapeKind::wall) return {vertices[i], vertices[(i + 1) % vertices.size()]};
    return {vertices[i],
            i + 1 == vertices.size() || (i == 0 && below(2) == 0) ? ShapeVertexHandle{} : vertices[i + 1]};
  }

  Source& source_;
  bool octilinear_;
  int size_;
};

}  // namespace sightline::test
