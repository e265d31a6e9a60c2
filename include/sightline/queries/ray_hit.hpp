// What a ray meets.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>

#include "sightline/engines/detail/requests.hpp"
#include "sightline/kernel/detail/constructions.hpp"

namespace sightline {

/// Exactly one of the first two handles is set.
struct RayHit {
  Point point{};          ///< Exact at a vertex, rounded on a wall.
  VertexHandle vertex{};  ///< The vertex hit or grazed. Where rings touch it is one of those there.
  WallHandle wall{};      ///< The wall crossed between its ends, if no vertex is there.
  ShapeHandle shape{};    ///< In a scene, the shape that was hit.
};

namespace detail {

SIGHTLINE_ALWAYS_INLINE std::optional<RayHit> hit_of(const Boundary& boundary, Point origin,
                                                     const Direction& direction, Contact contact) {
  if (contact.vertex) {
    return RayHit{boundary.point(contact.vertex),
                  boundary.handle(contact.vertex),
                  {},
                  boundary.shape(wall_from(contact.vertex))};
  }
  if (!contact.wall) return std::nullopt;
  const Wall wall = boundary.wall(contact.wall);
  return RayHit{crossing(origin, direction, wall.tail, wall.head),
                {},
                boundary.handle(wall.id),
                boundary.shape(wall.id)};
}

}  // namespace detail

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
