// Shortest paths and geodesic distance between two points.
#pragma once

#include <optional>
#include <vector>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/path/path_search.hpp"

namespace sightline {
namespace detail {

/// The two ends of a path, and the side that it keeps to.
template <Engine E>
class PathQuery {
 public:
  template <AdaptedPoint P>
  PathQuery(const Geometry<E>& geometry, const P& a, const P& b, Side look)
      : geometry_(&geometry),
        start_(geometry.locate(checked_point(a, "the path's start"))),
        goal_(geometry.locate(checked_point(b, "the path's goal"))) {
    require_side(look);
    const Side side = side_seen(geometry, start_, side_seen(geometry, goal_, look));
    if (side == side_seen(geometry, goal_, side)) side_ = side;
  }

  [[nodiscard]] std::optional<Path> path() const {
    if (!side_) return std::nullopt;
    std::optional<std::vector<VertexId>> stops;
    if (has_funnel()) {
      geometry_->engine.shortest_path(geometry_->boundary, start_, goal_, stops.emplace());
    } else {
      stops = PathSearch<E>{*geometry_, start_, goal_.point, *side_}.run();
    }
    if (!stops) return std::nullopt;
    return path_through(geometry_->boundary, start_.point, *stops, goal_.point);
  }

  [[nodiscard]] std::optional<double> length() const {
    if (has_funnel()) return geometry_->engine.distance(geometry_->boundary, start_, goal_);
    const std::optional<Path> found = path();
    return found ? std::optional{found->length} : std::nullopt;
  }

 private:
  [[nodiscard]] bool has_funnel() const { return side_ == Side::inside && geometry_->is_simple(); }

  const Geometry<E>* geometry_;
  Place start_;
  Place goal_;
  std::optional<Side> side_;  ///< Empty if the boundary parts the ends.
};

}  // namespace detail

/// The shortest path from `a` to `b` that keeps to their side of the boundary, or nothing if there is none.
/// Two points outside get the path round the polygon; two on the boundary get the one on the side `look`.
/// The path may run along walls and pass through points where rings touch.
///
/// Inside a simple polygon it is exact. Elsewhere it is exactly a free path, but routes are compared by their
/// rounded lengths, so of two that differ only by rounding either may be chosen.
///
/// Cost: inside a simple polygon, the engine's funnel. Elsewhere a best-first search, with one sweep of its
/// shadow for each vertex that a shorter path might have used. Nothing is prepared or kept.
/// Errors: `not_a_number`, `out_of_range`; `invalid_argument` if `look` is the boundary.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::optional<Path> shortest_path(const DynamicPolygon<P, E>& polygon, const Q& a, const Q& b,
                                                Side look = Side::inside) {
  return detail::PathQuery<E>{geometry_of(polygon), a, b, look}.path();
}

/// The length of `shortest_path`, up to rounding, or nothing if there is no path. Errors are the same, and so
/// is the cost, except that inside a simple polygon the engine need not list the bends.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::optional<double> geodesic_distance(const DynamicPolygon<P, E>& polygon, const Q& a,
                                                      const Q& b, Side look = Side::inside) {
  return detail::PathQuery<E>{geometry_of(polygon), a, b, look}.length();
}

}  // namespace sightline
