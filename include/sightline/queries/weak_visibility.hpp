// The weak visibility polygon of a segment: all that some point of it sees.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>
#include <vector>

#include "sightline/queries/detail/segment/weak_region.hpp"
#include "sightline/queries/visibility.hpp"

namespace sightline {

/// Puts into `region` all that some point of the segment from `p` to `q` sees. The segment may touch walls,
/// run along them or be one; if `p` is `q`, this is the point's region. Reuses the region's storage.
/// Cost: one sweep of the engine from each end and from each vertex that sight lines pivot on.
/// Errors: `not_a_number`, `out_of_range`; `not_supported` if the polygon has holes or several parts;
/// `outside_polygon`, with the place where the segment leaves. An error leaves `region` as it was.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
void weak_visibility_polygon(const DynamicPolygon<P, E>& polygon, const Q& p, const Q& q, Region& region) {
  detail::weak_region(detail::geometry_of(polygon), detail::checked_point(p, "the segment's end"),
                      detail::checked_point(q, "the segment's end"), detail::data_of(region));
}

/// The same, as a new region.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] Region weak_visibility_polygon(const DynamicPolygon<P, E>& polygon, const Q& p, const Q& q) {
  Region region;
  weak_visibility_polygon(polygon, p, q, region);
  return region;
}

/// A point of the segment from `p` to `q` that sees `x`, or nothing if there is none. Whether there is one is
/// decided exactly. It is an end or a vertex where one serves, and else the middle of the part that sees `x`,
/// rounded. In a scene the segment may lie anywhere.
/// Cost: two shortest paths in a simple polygon, and else one sweep from `x`.
/// Errors: those of `weak_visibility_polygon`, but it takes holes and parts.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P, AdaptedPoint X = P>
[[nodiscard]] std::optional<Point> weak_witness(const Environment<P, E>& environment, const Q& p, const Q& q,
                                                const X& x) {
  return detail::weak_witness(detail::geometry_of(environment), detail::checked_point(p, "the segment's end"),
                              detail::checked_point(q, "the segment's end"),
                              detail::checked_point(x, "the point"));
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
