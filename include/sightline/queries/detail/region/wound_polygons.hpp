// What rings wind round, as a valid multi-polygon.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <limits>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/triangle_set.hpp"
#include "sightline/engines/detail/mesh/winding_mesh.hpp"

namespace sightline::detail {

/// `rings` may cross by a hair. Unless `map_size` is zero, hairlines are closed as `TriangleSet` does it.
template <class Polygons, class Lazy = void>
void append_wound_polygons(const Boundary& rings, double map_size, Polygons& polygons) {
  mesh::WindingMesh<Lazy> mesh(rings);
  mesh.insert_walls(std::numeric_limits<double>::infinity());
  std::vector<bool> is_wound;
  for (const int winding : mesh.windings()) is_wound.push_back(winding > 0);
  mesh::TriangleSet<Lazy> area(mesh.store(), std::move(is_wound));
  if (map_size > 0) area.close_hairlines(map_size);
  for (const mesh::EdgePolygon& edge_rings : area.polygons()) {
    auto& polygon = polygons.emplace_back();
    for (const mesh::EdgeRing& edges : edge_rings) {
      auto& ring = polygon.outer().empty() ? polygon.outer() : polygon.inners().emplace_back();
      ring.reserve(edges.size() + 1);
      for (const mesh::Edge e : edges) ring.push_back(mesh.store().point(e));
      ring.push_back(mesh.store().point(edges.front()));
    }
  }
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
