// Ray shooting, line of sight and ray rotating.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>

#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/ray/rotation.hpp"
#include "sightline/queries/detail/ray/shooting.hpp"

namespace sightline {

/// What a ray meets. Exactly one of the first two handles is set.
struct RayHit {
  Point point{};          ///< Exact at a vertex, rounded on a wall.
  VertexHandle vertex{};  ///< The vertex hit or grazed. Where rings touch it is one of those there.
  WallHandle wall{};      ///< The wall crossed between its ends, if no vertex is there.
  ShapeHandle shape{};    ///< In a scene, the shape that was hit.
};

/// The first vertex or wall that the ray from `origin` meets after `origin`, or nothing. The origin may be
/// anywhere; from the boundary the ray goes to whichever side it points at, or along the wall to its end.
/// Cost: one point location and one ray by the engine.
/// Errors: `not_a_number`, `out_of_range`, `zero_direction`.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::optional<RayHit> shoot_ray(const Environment<P, E>& environment, const Q& origin,
                                              const Direction& direction) {
  const detail::Geometry<E>& geometry = detail::geometry_of(environment);
  const detail::Boundary& boundary = geometry.boundary;
  const detail::Place from = geometry.locate_observer(detail::checked_point(origin, "the ray's origin"));
  detail::require_direction(direction);
  const detail::Contact contact = geometry.shoot(from, direction);
  if (contact.vertex) {
    return RayHit{boundary.point(contact.vertex),
                  boundary.handle(contact.vertex),
                  {},
                  boundary.shape(detail::wall_from(contact.vertex))};
  }
  if (!contact.wall) return std::nullopt;
  const detail::Wall wall = boundary.wall(contact.wall);
  return RayHit{detail::crossing(from.point, direction, wall.tail, wall.head),
                {},
                boundary.handle(wall.id),
                boundary.shape(wall.id)};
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
