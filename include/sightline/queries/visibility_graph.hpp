// Visibility graphs among a polygon's vertices, given points, or both.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include "sightline/queries/graph.hpp"
#include "sightline/queries/visible_points.hpp"
#include "sightline/queries/visible_vertices.hpp"

namespace sightline {

/// Two nodes are joined if they see each other, as `sees` has it, within these limits. Nodes at one point are
/// joined by an edge of no length.
struct GraphOptions {
  /// No edge is longer. Sweeps stop there, so a short range is cheap.
  double range = std::numeric_limits<double>::infinity();
  /// The side that an edge keeps to if both of its ends are on the boundary.
  Side look = Side::inside;
};

namespace detail {

/// Finds the edges of each kind with one sweep for each node.
template <Engine E>
class GraphSearch {
 public:
  GraphSearch(const Geometry<E>& geometry, std::vector<Point> points, const GraphOptions& options)
      : geometry_(&geometry), options_(options), finder_(geometry), points_(points), builder_(std::move(points)) {
    require_range(options.range);
    require_side(options.look);
    for (const Point p : points_) places_.push_back(geometry.locate(p));
  }

  GraphSearch& add_vertices() {
    const Boundary& boundary = geometry_->boundary;
    nodes_.resize(boundary.slot_count());
    boundary.for_each_vertex(
        [&](VertexId v) { nodes_[v.index] = builder_.add_vertex(boundary.handle(v), boundary.point(v)); });
    return *this;
  }

  /// Each edge is found from its lesser end, so each vertex sweeps only the half plane to its right.
  GraphSearch& join_vertices() {
    const Boundary& boundary = geometry_->boundary;
    const Sweep request{right_half, Turn::counter_clockwise, options_.look, options_.range};
    boundary.for_each_vertex([&](VertexId v) {
      for_each_visible_vertex(finder_, geometry_->place(v), request, [&](VertexId u) {
        if (std::pair{boundary.point(v), v} < std::pair{boundary.point(u), u}) {
          builder_.join(nodes_[v.index], nodes_[u.index]);
        }
      });
    });
    return *this;
  }

  GraphSearch& join_points_to_vertices() {
    for (std::size_t i = 0; i < places_.size(); ++i) {
      for_each_visible_vertex(finder_, places_[i], sweep_from(places_[i]),
                              [&](VertexId v) { builder_.join(i, nodes_[v.index]); });
    }
    return *this;
  }

  /// A point on the boundary sees one side only, so an edge with one end there is found from its other end.
  /// Any other edge is found from its lesser end, as for vertices.
  GraphSearch& join_points() {
    const PointSet set{points_};
    const auto rank = [&](std::size_t i) { return std::tuple{places_[i].on_boundary(), points_[i], i}; };
    const bool any_on_boundary =
        std::any_of(places_.begin(), places_.end(), std::mem_fn(&Place::on_boundary));
    SliceIndex<E> slices{*geometry_};
    for (std::size_t i = 0; i < places_.size(); ++i) {
      Sweep request = sweep_from(places_[i]);
      if (!any_on_boundary || places_[i].on_boundary()) request.cone = right_half;
      slices.sweep(places_[i], request);
      for_each_candidate(set, slices, [&](std::size_t j, Point p) {
        if (rank(i) < rank(j) && slices.sees(p)) builder_.join(i, j);
      });
    }
    return *this;
  }

  VisibilityGraph finish() { return std::move(builder_).finish(); }

 private:
  static constexpr Cone right_half{Direction::of(0, -1), Direction::of(0, 1)};

  [[nodiscard]] Sweep sweep_from(const Place& eye) const {
    return {.look = side_seen(*geometry_, eye, options_.look), .range = options_.range};
  }

  const Geometry<E>* geometry_;
  GraphOptions options_;
  VertexFinder<E> finder_;
  std::vector<Point> points_;
  std::vector<Place> places_;
  GraphBuilder builder_;
  std::vector<VisibilityGraph::Node> nodes_;  ///< The node of each vertex slot.
};

}  // namespace detail

/// The graph of the vertices that see each other. Walls are among its edges, if they are in range.
/// Cost: one sweep for each vertex, and sorting what it sees.
/// Errors: `invalid_argument` if the range is negative or not a number, or `look` is the boundary;
/// `out_of_range`.
template <AdaptedPoint P, Engine E>
[[nodiscard]] VisibilityGraph vertex_graph(const DynamicPolygon<P, E>& polygon,
                                           const GraphOptions& options = {}) {
  return detail::GraphSearch<E>{geometry_of(polygon), {}, options}.add_vertices().join_vertices().finish();
}

/// The graph of the `points` that see each other. They may lie anywhere.
/// Cost: for each point, one `visible_points` query on a `PointSet`.
/// Errors: as above, and `not_a_number` or `out_of_range` for a point.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] VisibilityGraph point_graph(const DynamicPolygon<P, E>& polygon, const R& points,
                                          const GraphOptions& options = {}) {
  detail::GraphSearch<E> search{geometry_of(polygon), detail::checked_points(points, "point"), options};
  return search.join_points().finish();
}

/// The bipartite graph that joins each of `points` to the vertices that it sees.
/// Cost: linear time, and one `visible_vertices` query for each point. Errors: as above.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] VisibilityGraph point_vertex_graph(const DynamicPolygon<P, E>& polygon, const R& points,
                                                 const GraphOptions& options = {}) {
  detail::GraphSearch<E> search{geometry_of(polygon), detail::checked_points(points, "point"), options};
  return search.add_vertices().join_points_to_vertices().finish();
}

/// All three in one graph, which holds a shortest path between any two of its nodes. Cost and errors: theirs.
template <AdaptedPoint P, Engine E, PointRange R>
[[nodiscard]] VisibilityGraph visibility_graph(const DynamicPolygon<P, E>& polygon, const R& points,
                                               const GraphOptions& options = {}) {
  detail::GraphSearch<E> search{geometry_of(polygon), detail::checked_points(points, "point"), options};
  return search.add_vertices().join_vertices().join_points_to_vertices().join_points().finish();
}

}  // namespace sightline
