// The shortest paths from one point to every vertex of a simple polygon.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/path.hpp"

namespace sightline {
namespace detail {

/// A source, and for each vertex slot the vertex that its path touches last before it, if any.
struct PathTree {
  Point source;
  std::vector<VertexId> parents;

  [[nodiscard]] VertexId parent(VertexId v) const { return parents[v.index]; }

  /// Where the last hop of the path to `v` starts.
  [[nodiscard]] Point origin(const Boundary& boundary, VertexId v) const {
    return parent(v) ? boundary.point(parent(v)) : source;
  }

  [[nodiscard]] double hop_length(const Boundary& boundary, VertexId v) const {
    return distance(origin(boundary, v), boundary.point(v));
  }

  [[nodiscard]] Path path(const Boundary& boundary, VertexId v) const {
    std::vector<VertexId> stops;
    for (VertexId u = parent(v); u; u = parent(u)) stops.push_back(u);
    std::reverse(stops.begin(), stops.end());
    return path_through(boundary, source, stops, boundary.point(v));
  }
};

inline Error source_outside(Point source, const std::string& verb) {
  return {ErrorCode::outside_polygon,
          "the source " + to_text(source) + " of a shortest-path tree " + verb + " outside the polygon",
          {source}};
}

inline Error tree_needs_simple_polygon() {
  return {ErrorCode::not_supported, "a shortest-path tree needs a simple polygon: one ring and no holes"};
}

template <AdaptedPoint P, Engine E>
Result<PathTree> grow_path_tree(const Geometry<E>& geometry, const P& source) {
  if (!is_usable(source)) return unusable(to_point(source), "the source");
  if (!geometry.is_simple()) return tree_needs_simple_polygon();
  const Place place = geometry.locate(to_point(source));
  if (geometry.side(place) == Side::outside) return source_outside(place.point, "lies");
  PathTree tree{place.point, std::vector<VertexId>(geometry.boundary.slot_count())};
  geometry.engine.first_hops(geometry.boundary, place, tree.parents);
  return tree;
}

}  // namespace detail

/// The shortest paths from a source to every vertex of a simple polygon. It is a copy, which no edit changes:
/// it takes the handles that were valid when it was made, and throws `stale_handle` for any other.
/// `PathTreeMaintainer` is the tree that follows edits.
class ShortestPathTree {
 public:
  /// Cost: one point location and the engine's funnel splitting; linear memory.
  /// Errors: `not_a_number`, `out_of_range`; `outside_polygon` if `source` is not in the closed polygon;
  /// `not_supported` if the polygon has holes or several parts.
  template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
  ShortestPathTree(const DynamicPolygon<P, E>& polygon, const Q& source)
      : ShortestPathTree(try_create(polygon, source).value()) {}

  /// The same, returning the error.
  template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
  static Result<ShortestPathTree> try_create(const DynamicPolygon<P, E>& polygon, const Q& source) {
    Result<detail::PathTree> tree = detail::grow_path_tree(geometry_of(polygon), source);
    if (!tree) return tree.error();
    return ShortestPathTree(geometry_of(polygon).boundary, std::move(tree).value());
  }

  [[nodiscard]] Point source() const { return tree_.source; }

  /// The last vertex that the path to `v` touches between its ends, whether it bends there or only grazes it;
  /// an empty handle if there is none. Constant time.
  [[nodiscard]] VertexHandle parent(VertexHandle v) const { return boundary_.handle(tree_.parent(id(v))); }

  /// The length of the path to `v`. Constant time.
  [[nodiscard]] double distance(VertexHandle v) const { return distances_[id(v).index]; }

  /// The path from the source to `v`. Linear in the vertices that it touches.
  [[nodiscard]] Path path(VertexHandle v) const { return tree_.path(boundary_, id(v)); }

 private:
  template <AdaptedPoint, Engine>
  friend class PathTreeMaintainer;

  ShortestPathTree(detail::Boundary boundary, detail::PathTree tree)
      : boundary_(std::move(boundary)), tree_(std::move(tree)), distances_(boundary_.slot_count(), -1) {
    std::vector<detail::VertexId> unknown;
    boundary_.for_each_vertex([&](detail::VertexId v) {
      for (; v && distances_[v.index] < 0; v = tree_.parent(v)) unknown.push_back(v);
      for (double sum = v ? distances_[v.index] : 0; !unknown.empty(); unknown.pop_back()) {
        distances_[unknown.back().index] = sum += tree_.hop_length(boundary_, unknown.back());
      }
    });
  }

  [[nodiscard]] detail::VertexId id(VertexHandle v) const { return detail::checked_id(boundary_, v); }

  detail::Boundary boundary_;
  detail::PathTree tree_;
  std::vector<double> distances_;
};

}  // namespace sightline
