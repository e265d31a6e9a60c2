// Point location.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline {

/// Where a point lies. On the boundary exactly one of the first two handles is set; elsewhere neither.
struct Location {
  Side side = Side::outside;
  VertexHandle vertex{};  ///< The vertex at the point. Where rings touch it is one of those there.
  WallHandle wall{};      ///< The wall that has the point between its ends, if no vertex is there.
  /// In a scene: the shape that the point lies on, or an obstacle that holds it. Empty in free space and off
  /// the floor.
  ShapeHandle shape{};

  friend constexpr bool operator==(const Location&, const Location&) = default;
};

/// Whether `p` is inside, outside (as in a hole), on a wall or on a vertex, and on which. The inside of
/// a scene is its free space, and `p` is taken just as it is.
/// Cost: one point location by the engine. Errors: `not_a_number`, `out_of_range`.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] Location locate(const Environment<P, E>& environment, const Q& p) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const detail::Place place = geometry.locate(detail::checked_point(p, "the point"));
  const detail::Boundary& boundary = geometry.boundary;
  if (place.vertex)
    return {
        Side::boundary, boundary.handle(place.vertex), {}, boundary.shape(detail::wall_from(place.vertex))};
  const Side side = geometry.side(place);
  if (side == Side::outside && geometry.scene != nullptr)
    return {side, {}, {}, geometry.scene->obstacle_at(place.point)};
  return {side, {}, boundary.handle(place.wall), boundary.shape(place.wall)};
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
