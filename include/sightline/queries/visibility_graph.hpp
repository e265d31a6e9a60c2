// Visibility graphs among a polygon's vertices, given points, or both.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "sightline/queries/detail/graph/graph_search.hpp"
#include "sightline/queries/graph.hpp"
#include "sightline/queries/visible_points.hpp"
#include "sightline/queries/visible_vertices.hpp"

namespace sightline {

/// The graph of the vertices that see each other. Walls are among its edges, if they are in range.
/// Cost: one sweep for each vertex, and sorting what it sees.
/// Errors: `invalid_argument` if the range is negative or not a number, or `look` is the boundary;
/// `out_of_range`.
template <AdaptedPoint P, Engine E>
[[nodiscard]] VisibilityGraph vertex_graph(const Environment<P, E>& environment,
                                           const GraphOptions& options = {}) {
  return detail::GraphSearch<E>{detail::geometry_of(environment), {}, options}
      .add_vertices()
      .join_vertices()
      .finish();
}

/// The graph of the `points` that see each other. They may lie anywhere.
/// Cost: for each point, one `visible_points` query on a `PointSet`.
/// Errors: as above, and `not_a_number` or `out_of_range` for a point.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] VisibilityGraph point_graph(const Environment<P, E>& environment, const R& points,
                                          const GraphOptions& options = {}) {
  detail::GraphSearch<E> search{detail::geometry_of(environment), detail::checked_points(points, "point"),
                                options};
  return search.join_points().finish();
}

/// The bipartite graph that joins each of `points` to the vertices that it sees.
/// Cost: linear time, and one `visible_vertices` query for each point. Errors: as above.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] VisibilityGraph point_vertex_graph(const Environment<P, E>& environment, const R& points,
                                                 const GraphOptions& options = {}) {
  detail::GraphSearch<E> search{detail::geometry_of(environment), detail::checked_points(points, "point"),
                                options};
  return search.add_vertices().join_points_to_vertices().finish();
}

/// All three in one graph, which holds a shortest path between any two of its nodes. Cost and errors: theirs.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] VisibilityGraph visibility_graph(const Environment<P, E>& environment, const R& points,
                                               const GraphOptions& options = {}) {
  detail::GraphSearch<E> search{detail::geometry_of(environment), detail::checked_points(points, "point"),
                                options};
  return search.add_vertices().join_vertices().join_points_to_vertices().join_points().finish();
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
