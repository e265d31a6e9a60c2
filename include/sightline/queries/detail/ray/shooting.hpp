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

/// The side that `eye` sees: its own, or `look` if it is on the boundary. In a scene only free space is seen.
template <Engine E>
Side side_seen(const Geometry<E>& geometry, const Place& eye, Side look) {
  if (geometry.boundary.is_scene()) return Side::inside;
  return eye.on_boundary() ? look : geometry.side(eye);
}

/// The sweep that covers what `sensor` sees of `side`.
inline Sweep sweep_for(const Sensor& sensor, Side side) {
  Sweep request{.look = side, .range = sensor.range};
  if (sensor.field) request.cone = Cone{sensor.field->from, sensor.field->to};
  return request;
}

/// `follow_ray` in a scene, where a ray goes on from a point only within the wedge by which it came. Along a
/// thin wall it keeps to one face, so it may come by two.
///
///                 |                      Both faces lead from a to b. The branch at b stops the ray on
///     a ==========b==========c - - ->    the left one, and the branch at c on the right one.
///                            |
template <Engine E>
SIGHTLINE_NOINLINE bool follow_ray_in_scene(const Geometry<E>& geometry, Place from, const Direction& d,
                                            const std::optional<Point>& until, auto&& pass, double range) {
  const Boundary& boundary = geometry.boundary;
  for (Heading ahead = geometry.heading(from, d); ahead.side != Side::outside;) {
    VertexId wedge;
    VertexId other;
    if (ahead.side == Side::inside) {
      const Contact contact = geometry.shoot(from, d, until, range);
      if (!contact.vertex) return !contact.wall;
      wedge = contact.vertex;
    } else {
      wedge = ahead.left ? boundary.head_of(ahead.left) : tail_of(ahead.right);
      if (ahead.right && tail_of(ahead.right) != wedge) other = tail_of(ahead.right);
      if (until && between(from.point, *until, boundary.point(wedge))) return true;
    }
    const bool goes_on = pass(wedge);
    if ((other && !pass(other)) || !goes_on) return false;
    from = geometry.place(wedge);
    ahead = heading_from_wedge(boundary, wedge, d);
    if (!other) continue;
    const Heading second = heading_from_wedge(boundary, other, d);
    if (second.side == Side::outside) continue;
    ahead = {
        second.side, {}, ahead.left ? ahead.left : second.left, ahead.right ? ahead.right : second.right};
  }
  return false;
}

/// Follows a ray while it keeps to `side` or runs along walls; `Side::boundary` stands for the side that it
/// takes first. `pass` gets a vertex at each site on the way, and returns whether to go on.
/// Returns whether nothing stopped the ray before `until`. It may end as if nothing did once it is beyond
/// `range`.
template <Engine E>
bool follow_ray(const Geometry<E>& geometry, Place from, const Direction& d, Side side,
                const std::optional<Point>& until, auto&& pass, double range = HUGE_VAL) {
  if (geometry.boundary.is_scene()) return follow_ray_in_scene(geometry, from, d, until, pass, range);
  for (;;) {
    const Side ahead = geometry.heading(from, d).side;
    if (side == Side::boundary) side = ahead;
    if (ahead != side && ahead != Side::boundary) return false;
    const Contact contact = geometry.shoot(from, d, until, range);
    if (!contact.vertex) return !contact.wall;
    if (!pass(contact.vertex)) return false;
    from = geometry.place(contact.vertex);
  }
}

/// Whether the segment from `from` to `to` keeps to `side`, which is as for `follow_ray`.
template <Engine E>
bool has_sight(const Geometry<E>& geometry, const Place& from, Point to, Side side) {
  if (from.point == to) return from.scope != Place::Scope::none;
  return follow_ray(geometry, from, {from.point, to}, side, to, [](VertexId) { return true; });
}

/// For a target that is not seen where it is: whether a scene takes it to a point that `sees` accepts.
template <Engine E>
bool sees_once_snapped(const Geometry<E>& geometry, Point target, const auto& sees) {
  if (!geometry.boundary.is_scene()) return false;
  const Point snapped = geometry.locate_observer(target).point;
  return snapped != target && sees(snapped);
}

/// Whether the limit of `piece` is seen, and nothing else is in its direction.
inline bool ends_at_lone_vertex(const Piece& piece) {
  return !piece.grazing() && piece.face() != Face::dark();
}

SIGHTLINE_PRECOMPILED_FUNCTION(has_sight)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
