// What must hold of the mesh after every edit, accepted or refused.
#pragma once

#include <string>

#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline::test {

inline std::string edge_fault(const detail::Boundary& boundary, const detail::mesh::FlatStore& store,
                              detail::mesh::Edge e) {
  namespace mesh = detail::mesh;
  const detail::VertexId v = store.site(e).vertex();
  if (!mesh::is_far(v) && !boundary.is_alive(v)) return "a site is named by an erased vertex";
  if (store.point(e) != mesh::site_point(boundary, v)) return "a site is not where its vertex is";
  if (detail::orientation(store.point(e), store.point(next(e)), store.point(previous(e))) <= 0)
    return "a triangle is flat or flipped";
  if (store.crossings()[previous(e).index].right != store.link(e)) return "the two copies of a link differ";
  const mesh::Edge twin = store.twin(e);
  if (!twin) return store.link(e) == mesh::Link::to(detail::Face::open()) ? "" : "an edge has no twin";
  if (store.twin(twin) != e || store.site(twin) != store.site(next(e))) return "twins do not match";
  if (store.link(twin) != store.link(e).mirrored(e)) return "links do not match";
  if (!store.link(e).is_face()) return "";
  const detail::Wall wall = boundary.wall(store.link(e).face().wall());
  return boundary.is_alive(tail_of(wall.id)) && detail::on_segment(store.point(e), wall.tail, wall.head)
             ? ""
             : "an edge is off its wall";
}

/// Empty if all is well.
inline std::string mesh_fault(const DynamicPolygon<>& polygon) {
  const detail::Boundary& boundary = detail::geometry_of(polygon).boundary;
  const detail::mesh::FlatStore& store = detail::Access::store(detail::geometry_of(polygon).engine);
  std::string fault;
  for (detail::mesh::Edge e{0}; fault.empty() && e.index < store.edge_count(); ++e.index) {
    if (store.is_alive(e)) fault = edge_fault(boundary, store, e);
  }
  if (!fault.empty()) return fault;
  boundary.for_each_vertex([&](detail::VertexId v) {
    if (store.point(store.edge_from(v)) != boundary.point(v)) fault = "a vertex has lost its site";
    if (boundary.rank_from(boundary.previous(v), v) >=
        boundary.rank_from(boundary.previous(v), boundary.next(v)))
      fault = "labels are out of order";
    if (!fault.empty()) return;
    for_each_edge_of(store, boundary.wall(wall_from(v)), [&](detail::mesh::Edge e) {
      if (store.site(e).vertex() != v && !store.site(e).is_touching()) fault = "a touch is not marked";
    });
  });
  return fault;
}

/// Other engines bring their own checker to their own tests.
template <Engine E>
std::string mesh_fault(const DynamicPolygon<Point, E>& /*polygon*/) {
  return "";
}

}  // namespace sightline::test
