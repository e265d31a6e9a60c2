// The vertices that a point sees, all around or within a cone and a range.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <vector>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/point/vertex_finder.hpp"

namespace sightline {
namespace detail {

/// Calls `visit` with each vertex that `eye` sees, those at the eye first.
template <Engine E>
void for_each_visible_vertex(VertexFinder<E>& finder, const Place& eye, const Sweep& request, auto&& visit) {
  if (eye.vertex) finder.for_each_vertex_at(eye, visit);
  finder.sweep(eye, request, [&](SeenSite site) {
    finder.for_each_vertex_at(site, visit);
    return true;
  });
}

}  // namespace detail

/// Every vertex that `eye` sees within the sensor's range and field of view, both closed. Grazing counts as
/// seeing, and so does a sight line of no width. An eye on the boundary sees the side `look`.
///
/// Vertices at the eye come first. The rest go counter-clockwise, from the start of the field of view if
/// there is one, and outwards in each direction. Where rings touch, the vertex of each ring is listed; in a
/// scene, those of the wedges that are seen.
///
/// Cost: one point location, one sweep that stops at the range, and one ray for each vertex that lines up
/// with another. Errors: `not_a_number`, `out_of_range`, `zero_direction`; `invalid_argument` if the range is
/// negative or `look` is the boundary.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::vector<VertexHandle> visible_vertices(const Environment<P, E>& environment, const Q& eye,
                                                         const Sensor& sensor = {},
                                                         Side look = Side::inside) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const detail::Place place = geometry.locate_observer(detail::checked_point(eye, "the observer"));
  detail::require_sensor(sensor);
  detail::require_side(look);
  std::vector<VertexHandle> seen;
  detail::VertexFinder<E> finder{geometry};
  detail::for_each_visible_vertex(finder, place,
                                  detail::sweep_for(sensor, detail::side_seen(geometry, place, look)),
                                  [&](detail::VertexId v) { seen.push_back(geometry.boundary.handle(v)); });
  return seen;
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
