// Ray shooting: following a sight line past the vertices that it grazes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>
#include <optional>

#include "sightline/kernel/detail/range_predicates.hpp"
#include "sightline/polygon/detail/geometry.hpp"
#include "sightline/queries/sensor.hpp"

namespace sightline::detail {

inline bool in_range(Point eye, Point p, double range) {
  return std::isinf(range) || compare_distance(eye, p, range) <= 0;
}

/// Throws unless `side` is one that a sight line or a path can keep to.
inline void require_side(Side side) {
  if (side != Side::inside && side != Side::outside) {
    fail({ErrorCode::invalid_argument, "the side to keep to must be Side::inside or Side::outside"});
  }
}

/// The side that `eye` sees: its own, or `look` if it is on the boundary.
template <Engine E>
Side side_seen(const Geometry<E>& geometry, const Place& eye, Side look) {
  return eye.on_boundary() ? look : geometry.side(eye);
}

/// The sweep that covers what `sensor` sees of `side`.
inline Sweep sweep_for(const Sensor& sensor, Side side) {
  Sweep request{.look = side, .range = sensor.range};
  if (sensor.field) request.cone = Cone{sensor.field->from, sensor.field->to};
  return request;
}

/// Follows a ray while it keeps to `side` or runs along walls; `Side::boundary` stands for the side that it
/// takes first. `pass` gets a vertex at each site on the way, and returns whether to go on.
/// Returns whether nothing stopped the ray before `until`.
template <Engine E>
bool follow_ray(const Geometry<E>& geometry, Place from, const Direction& d, Side side,
                const std::optional<Point>& until, auto&& pass) {
  for (;;) {
    const Side ahead = geometry.heading(from, d).side;
    if (side == Side::boundary) side = ahead;
    if (ahead != side && ahead != Side::boundary) return false;
    const Contact contact = geometry.shoot(from, d, until);
    if (!contact.vertex) return !contact.wall;
    if (!pass(contact.vertex)) return false;
    from = geometry.place(contact.vertex);
  }
}

/// Whether the segment from `from` to `to` keeps to `side`, which is as for `follow_ray`.
template <Engine E>
bool has_sight(const Geometry<E>& geometry, const Place& from, Point to, Side side) {
  return from.point == to ||
         follow_ray(geometry, from, {from.point, to}, side, to, [](VertexId) { return true; });
}

/// Whether the limit of `piece` is seen, and nothing else is in its direction.
inline bool ends_at_lone_vertex(const Piece& piece) {
  return !piece.grazing() && piece.face() != Face::dark();
}

SIGHTLINE_PRECOMPILED_FUNCTION(has_sight)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
