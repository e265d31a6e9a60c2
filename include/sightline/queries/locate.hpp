// Point location.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline {

/// Where a point lies. On the boundary exactly one of the two handles is set; elsewhere neither.
struct Location {
  Side side = Side::outside;
  VertexHandle vertex{};  ///< The vertex at the point. Where rings touch it is one of those there.
  WallHandle wall{};      ///< The wall that has the point between its ends, if no vertex is there.

  friend constexpr bool operator==(const Location&, const Location&) = default;
};

/// Whether `p` is inside, outside (as in a hole), on a wall or on a vertex, and on which.
/// Cost: one point location by the engine. Errors: `not_a_number`, `out_of_range`.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] Location locate(const DynamicPolygon<P, E>& polygon, const Q& p) {
  const detail::Geometry<E>& geometry = detail::geometry_of(polygon);
  const detail::Place place = geometry.locate(detail::checked_point(p, "the point"));
  if (place.vertex) return {Side::boundary, geometry.boundary.handle(place.vertex)};
  return {geometry.side(place), {}, geometry.boundary.handle(place.wall)};
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
