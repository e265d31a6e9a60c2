// What must hold of a scene and its maintainers after every edit.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <tuple>
#include <vector>

#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/queries/multi_polygon.hpp"
#include "sightline/queries/visibility.hpp"
#include "sightline/scene/scene.hpp"

namespace sightline::test {

/// The same shapes in the same order, with no history.
inline Scene built_anew(const Scene& scene) {
  ShapeList list;
  for (const ShapeHandle shape : scene.shapes()) {
    std::vector<std::vector<Point>> lines;
    MultiPolygon polygons;
    for (const ShapeRing& ring : scene.rings(shape)) {
      lines.push_back(ring.points);
      auto& added = ring.is_hole ? polygons.back().inners().emplace_back() : polygons.emplace_back().outer();
      added.assign(ring.points.begin(), ring.points.end());
    }
    if (scene.kind(shape) == ShapeKind::wall) {
      list.add_wall(lines);
    } else {
      list.add(scene.kind(shape), polygons);
    }
  }
  return Scene{list, {.snap = scene.snap()}};
}

/// Each wall as the point before it, its two ends and the rank of its shape, in order.
inline std::vector<std::tuple<Point, Point, Point, std::ptrdiff_t>> outline_of(const Scene& scene) {
  const std::vector<ShapeHandle> shapes = scene.shapes();
  std::vector<std::tuple<Point, Point, Point, std::ptrdiff_t>> walls;
  for (const VertexHandle v : scene.vertices()) {
    walls.emplace_back(scene.point(scene.previous(v)), scene.point(v), scene.point(scene.next(v)),
                       std::find(shapes.begin(), shapes.end(), scene.shape(v)) - shapes.begin());
  }
  std::sort(walls.begin(), walls.end());
  return walls;
}

inline std::string scene_edge_fault(const detail::Boundary& boundary, const detail::mesh::FlatStore& store,
                                    detail::mesh::Edge e) {
  namespace mesh = detail::mesh;
  const detail::VertexId v = store.site(e).vertex();
  if (!mesh::is_far(v) && !boundary.is_alive(v)) return "a corner is named by an erased vertex";
  if (store.point(e) != mesh::site_point(boundary, v)) return "a corner is not where its vertex is";
  if (detail::orientation(store.point(e), store.point(next(e)), store.point(previous(e))) <= 0)
    return "a triangle is flat or flipped";
  const mesh::Edge twin = store.twin(e);
  if (!twin) return "";
  if (store.twin(twin) != e || store.point(twin) != store.point(next(e))) return "twins do not match";
  const mesh::Link link = store.link(e);
  if (link.is_face() != store.link(twin).is_face()) return "only one half of an edge is a wall";
  if (!link.is_face()) {
    const bool is_free = side_of_triangle(store, e) == Side::inside;
    return is_free && store.site(next(twin)) != store.site(e) ? "a wedge has two names" : "";
  }
  if (!is_inner_face(link)) return store.link(twin) == link.mirrored(e) ? "" : "a back has no front";
  const detail::WallId wall = link.face().wall();
  return tail_of(wall) == v && boundary.head_of(wall) == store.site(next(e)).vertex()
             ? ""
             : "an edge is off its wall";
}

/// Whether the ends and the middle of each wall of `one` are within its tolerance of a wall of `other`.
inline bool runs_along(const Scene& one, const Scene& other) {
  const auto walls = outline_of(other);
  const auto is_near = [&](Point p) {
    return std::ranges::any_of(walls, [&](const auto& wall) {
      return detail::distance(p, detail::nearest_on_segment(p, std::get<1>(wall), std::get<2>(wall))) <=
             one.tolerance();
    });
  };
  return std::ranges::all_of(one.vertices(), [&](VertexHandle v) {
    const Point tail = one.point(v);
    return is_near(tail) && is_near(detail::along(tail, detail::offset(tail, one.point(one.next(v))), 0.5));
  });
}

/// Whether strands join only vertices that follow one another.
inline bool has_true_strands(const Scene& scene) {
  const detail::Boundary& boundary = detail::geometry_of(scene).boundary;
  const detail::Strands& strands = detail::Access::strands(detail::geometry_of(scene).engine);
  std::vector<detail::VertexId> order;
  boundary.for_each_vertex([&](detail::VertexId v) { order.push_back(v); });
  std::ranges::sort(order, {}, [&](detail::VertexId v) { return strands.number(v); });
  return std::ranges::adjacent_find(order, [&](detail::VertexId a, detail::VertexId b) {
           return strands.joins(a, b) && boundary.next(a) != b;
         }) == order.end();
}

/// Empty if all is well.
inline std::string scene_fault(const Scene& scene) {
  const detail::Boundary& boundary = detail::geometry_of(scene).boundary;
  const detail::mesh::FlatStore& store = detail::Access::store(detail::geometry_of(scene).engine);
  std::string fault;
  std::size_t faces = 0;
  for (detail::mesh::Edge e{0}; fault.empty() && e.index < store.edge_count(); ++e.index) {
    if (!store.is_alive(e)) continue;
    fault = scene_edge_fault(boundary, store, e);
    if (is_inner_face(store.link(e))) ++faces;
  }
  if (!fault.empty()) return fault;
  if (faces != scene.size()) return "a wall is not in the mesh";
  boundary.for_each_vertex([&](detail::VertexId v) {
    if (store.site(store.edge_from(v)).vertex() != v) fault = "a vertex has lost its corner";
    if (boundary.previous(boundary.next(v)) != v) fault = "links do not match";
  });
  if (!fault.empty()) return fault;
  if (!has_true_strands(scene)) return "a strand leaves its ring";
  const Scene anew = built_anew(scene);
  if (anew.tolerance() != scene.tolerance()) return "a scene built anew has another tolerance";
  if (anew.crossing_count() == scene.crossing_count() && outline_of(anew) == outline_of(scene)) return "";
  // A loose end may be joined to one or to both of two walls that are a rounding apart.
  return scene.snap() > 0 && runs_along(scene, anew) && runs_along(anew, scene)
             ? ""
             : "a scene built anew has other walls";
}

inline bool is_same_ring(std::vector<Corner> one, const std::vector<Corner>& other) {
  for (std::size_t turns = 0; turns < one.size() && one != other; ++turns)
    std::rotate(one.begin(), one.begin() + 1, one.end());
  return one == other;
}

/// Whether the maintainer has the very corners of a fresh query, and each names a live vertex or wall.
inline std::string maintainer_fault(const Scene& scene, const VisibilityMaintainer<>& guard) {
  const Region region = visibility_polygon(scene, guard.observer(), guard.sensor());
  if (!is_same_ring(guard.region().corners(), region.corners())) return "a maintainer and a query differ";
  if (guard.snapshot().observer() != region.observer()) return "a maintainer stands elsewhere than a query";
  for (const Corner& corner : region.corners()) {
    if (corner.vertex() && scene.point(corner.vertex()) != corner.point())
      return "a corner is not at its vertex";
    if (corner.wall() && !scene.is_valid(corner.wall())) return "a corner is on a stale wall";
  }
  return "";
}

}  // namespace sightline::test
