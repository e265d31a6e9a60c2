// Ray shooting, line of sight and ray rotating.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/ray/rotation.hpp"
#include "sightline/queries/detail/ray/shooting.hpp"
#include "sightline/queries/ray_hit.hpp"

namespace sightline {

/// The first vertex or wall that the ray from `origin` meets after `origin`, or nothing. The origin may be
/// anywhere; from the boundary the ray goes to whichever side it points at, or along the wall to its end.
/// Cost: one point location and one ray by the engine.
/// Errors: `not_a_number`, `out_of_range`, `zero_direction`.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::optional<RayHit> shoot_ray(const Environment<P, E>& environment, const Q& origin,
                                              const Direction& direction) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const detail::Place from = geometry.locate_observer(detail::checked_point(origin, "the ray's origin"));
  detail::require_direction(direction);
  return detail::hit_of(geometry.boundary, from.point, direction, geometry.shoot(from, direction));
}

/// Whether the segment from `a` to `b` keeps to one side of the boundary, either one. It may graze vertices,
/// run along walls and pass through points where rings touch. Symmetric, and true if `a` equals `b`.
/// In a scene it keeps to free space, and passes no gap without width.
/// Cost: one point location, and one ray for each vertex on the segment.
/// Errors: `not_a_number`, `out_of_range`.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] bool sees(const Environment<P, E>& environment, const Q& a, const Q& b) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const Point from = detail::checked_point(a, "the first point");
  const Point to = detail::checked_point(b, "the second point");
  const detail::Place eye = geometry.locate_observer(from);
  if (detail::has_sight(geometry, eye, to, Side::boundary)) return true;
  return detail::sees_once_snapped(
      geometry, to, [&](Point p) { return detail::has_sight(geometry, eye, p, Side::inside); });
}

/// The first visible vertex that the ray from `origin` meets as it turns, by an angle that may be zero; of
/// several in one direction, the nearest. A vertex at `origin` does not count. An origin on the boundary sees
/// the side `look`. The handle is empty only in a scene, if no vertex is visible.
/// Cost: one point location, two rays and the first piece of a sweep.
/// Errors: `not_a_number`, `out_of_range`, `zero_direction`; `invalid_argument` if `look` is the boundary.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] VertexHandle rotate_ray(const Environment<P, E>& environment, const Q& origin,
                                      const Direction& direction, Turn turn, Side look = Side::inside) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const detail::Place eye = geometry.locate_observer(detail::checked_point(origin, "the ray's origin"));
  detail::require_direction(direction);
  detail::require_side(look);
  const Side side = detail::side_seen(geometry, eye, look);
  return geometry.boundary.handle(detail::rotate(geometry, eye, direction, turn, side));
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
