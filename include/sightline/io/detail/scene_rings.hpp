// A scene's outline and its shapes as plain lists of points.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "sightline/io/scene_file.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/scene/shape_kind.hpp"

namespace sightline::io::detail {

/// The rings of a polygon's or a scene's walls, each with the inside on its left. Linear time.
template <class Walls>
std::vector<Line> outline_of(const Walls& walls) {
  const std::vector<VertexHandle> vertices = walls.vertices();
  std::vector<bool> is_traced(vertices.empty() ? 0 : vertices.back().index() + 1);
  std::vector<Line> rings;
  for (const VertexHandle first : vertices) {
    if (is_traced[first.index()]) continue;
    Line& ring = rings.emplace_back();
    for (VertexHandle v = first; !is_traced[v.index()]; v = walls.next(v)) {
      is_traced[v.index()] = true;
      ring.push_back(walls.point(v));
    }
  }
  return rings;
}

/// Positive for a counter-clockwise ring.
inline double signed_area(const Line& ring) {
  using namespace sightline::detail;
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
    twice += cross(offset(ring[0], ring[i - 1]), offset(ring[i - 1], ring[i]));
  return twice / 2;
}

/// The polylines of all walls, or the rings of all floors or obstacles, of which only holes run clockwise.
template <class Scene>
std::vector<Line> lines_of(const Scene& scene, ShapeKind kind) {
  std::vector<Line> lines;
  for (const auto shape : scene.shapes()) {
    if (scene.kind(shape) != kind) continue;
    for (auto& ring : scene.rings(shape)) {
      if (ring.points.size() < 2) continue;
      Line& line = lines.emplace_back(std::move(ring.points));
      if (kind != ShapeKind::wall && (signed_area(line) < 0) != ring.is_hole)
        std::reverse(line.begin(), line.end());
    }
  }
  return lines;
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
