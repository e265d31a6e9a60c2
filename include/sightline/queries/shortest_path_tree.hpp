// The shortest paths from one point to every vertex of a simple polygon.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/path/path_tree.hpp"
#include "sightline/queries/path.hpp"

namespace sightline {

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
    Result<detail::PathTree> tree = detail::grow_path_tree(detail::geometry_of(polygon), source);
    if (!tree) return tree.error();
    return ShortestPathTree(detail::geometry_of(polygon).boundary, std::move(tree).value());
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

#include "sightline/kernel/detail/epilogue.hpp"
