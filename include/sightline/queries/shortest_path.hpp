// Shortest paths and geodesic distance between two points.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>
#include <vector>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/path/path_query.hpp"

namespace sightline {

/// The shortest path from `a` to `b` that keeps to their side of the boundary, or nothing if there is none.
/// Two points outside get the path round the polygon; two on the boundary get the one on the side `look`.
/// The path may run along walls and pass through points where rings touch. In a scene it keeps to free
/// space, and passes no gap without width.
///
/// Inside a simple polygon it is exact. Elsewhere it is exactly a free path, but routes are compared by their
/// rounded lengths, so of two that differ only by rounding either may be chosen.
///
/// Cost: on the geodesic engine O(log² n), inside or outside, plus the vertices that the path touches. On the
/// mesh engine, inside a simple polygon, the triangles between the ends; elsewhere a best-first search, with
/// one sweep of its shadow for each vertex that a shorter path might have used. Nothing is prepared or kept.
/// Errors: `not_a_number`, `out_of_range`; `invalid_argument` if `look` is the boundary.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::optional<Path> shortest_path(const Environment<P, E>& environment, const Q& a, const Q& b,
                                                Side look = Side::inside) {
  return detail::PathQuery<E>{detail::geometry_of(environment), a, b, look}.path();
}

/// The length of `shortest_path`, up to rounding, or nothing if there is no path. Errors are the same, and so
/// is the cost, except that the geodesic engine takes O(log² n) however many vertices the path touches.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::optional<double> geodesic_distance(const Environment<P, E>& environment, const Q& a,
                                                      const Q& b, Side look = Side::inside) {
  return detail::PathQuery<E>{detail::geometry_of(environment), a, b, look}.length();
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
