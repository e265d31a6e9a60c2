// A shortest-path tree as an array of parents.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "sightline/kernel/adapt.hpp"
#include "sightline/kernel/result.hpp"
#include "sightline/polygon/detail/geometry.hpp"
#include "sightline/queries/detail/path/bends.hpp"

namespace sightline::detail {

/// A source, and for each vertex slot the vertex that its path touches last before it, if any.
struct PathTree {
  Point source;
  SteadyArray<VertexId> parents;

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

template <Engine E>
Result<PathTree> path_tree_from(const Geometry<E>& geometry, Point source) {
  if (!geometry.is_simple()) return tree_needs_simple_polygon();
  const Place place = geometry.locate(source);
  if (geometry.side(place) == Side::outside) return source_outside(place.point, "lies");
  std::vector<VertexId> parents(geometry.boundary.slot_count());
  geometry.engine.first_hops(geometry.boundary, place, parents);
  PathTree tree{place.point, {}};
  tree.parents.reserve(parents.size());
  std::copy(parents.begin(), parents.end(), tree.parents.extend(parents.size()));
  return tree;
}

SIGHTLINE_PRECOMPILED_FUNCTION(path_tree_from)

template <AdaptedPoint P, Engine E>
Result<PathTree> grow_path_tree(const Geometry<E>& geometry, const P& source) {
  if (!is_usable(source)) return unusable(to_point(source), "the source");
  return path_tree_from(geometry, to_point(source));
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
