// Finds the edges of a visibility graph.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include "sightline/queries/graph.hpp"
#include "sightline/queries/visible_points.hpp"
#include "sightline/queries/visible_vertices.hpp"

namespace sightline::detail {

/// Finds the edges of each kind with one sweep for each node.
template <Engine E>
class GraphSearch {
 public:
  GraphSearch(const Geometry<E>& geometry, std::vector<Point> points, const GraphOptions& options)
      : geometry_(&geometry),
        options_(options),
        finder_(geometry),
        places_(places_of(geometry, points)),
        points_(points),
        builder_(std::move(points)) {
    require_range(options.range);
    require_side(options.look);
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
    const Sweep request{right_half, Turn::counter_clockwise,
                        geometry_->boundary.is_scene() ? Side::inside : options_.look, options_.range};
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
      Access::search(set, slices, [&](std::size_t j, Point p) {
        if (rank(i) < rank(j) && slices.sees_exactly(p)) builder_.join(i, j);
      });
    }
    return *this;
  }

  VisibilityGraph finish() { return std::move(builder_).finish(); }

 private:
  static constexpr Cone right_half{Direction::of(0, -1), Direction::of(0, 1)};

  /// Also moves each point to where a scene takes it.
  static std::vector<Place> places_of(const Geometry<E>& geometry, std::vector<Point>& points) {
    std::vector<Place> places;
    places.reserve(points.size());
    for (Point& p : points) p = places.emplace_back(geometry.locate_observer(p)).point;
    return places;
  }

  [[nodiscard]] Sweep sweep_from(const Place& eye) const {
    return {.look = side_seen(*geometry_, eye, options_.look), .range = options_.range};
  }

  const Geometry<E>* geometry_;
  GraphOptions options_;
  VertexFinder<E> finder_;
  std::vector<Place> places_;
  std::vector<Point> points_;
  GraphBuilder builder_;
  std::vector<VisibilityGraph::Node> nodes_;  ///< The node of each vertex slot.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
