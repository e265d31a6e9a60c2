// The corners between one lit piece and the next: the same rules for points and segments, for queries and
// for maintainers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "sightline/kernel/detail/range_predicates.hpp"
#include "sightline/polygon/detail/geometry.hpp"
#include "sightline/queries/corner.hpp"

namespace sightline::detail {

/// The ends of a lit wall, in counter-clockwise order around the eye.
inline VertexId first_vertex(const Boundary& boundary, Face face) {
  return face.seen_from() == Side::inside ? tail_of(face.wall()) : boundary.head_of(face.wall());
}
inline VertexId last_vertex(const Boundary& boundary, Face face) {
  return face.seen_from() == Side::inside ? boundary.head_of(face.wall()) : tail_of(face.wall());
}

inline CornerLabel vertex_label(const Boundary& boundary, VertexId v, SideKind side) {
  return {v.index, generation_of(boundary.handle(v)), CornerKind::vertex, side};
}
inline CornerLabel wall_label(const Boundary& boundary, WallId w, SideKind side) {
  return {w.index, generation_of(boundary.handle(w)), CornerKind::on_wall, side};
}

/// A window or else a wall, with no branch.
inline SideKind window_if(bool is_window) {
  static_assert(static_cast<int>(SideKind::wall) == 0 && static_cast<int>(SideKind::window) == 1);
  return static_cast<SideKind>(is_window);
}

/// One end of a lit piece.
struct Tip {
  Point point{};  ///< Set at once if `exact`, and otherwise only when the corner is wanted.
  CornerKind kind = CornerKind::on_arc;
  VertexId vertex{};
  WallId wall{};
  bool exact = false;  ///< Whether it is an input point. Nothing is seen beyond a tip that is not.

  [[nodiscard]] static Tip at(const Place& place) {
    const CornerKind kind = place.vertex ? CornerKind::vertex
                            : place.wall ? CornerKind::on_wall
                                         : CornerKind::observer;
    return {place.point, kind, place.vertex, place.wall, true};
  }

  /// Where the ray from `eye` along `d` meets `wall`: at its vertex `end`, or between its ends.
  [[nodiscard]] static Tip on(const Boundary& boundary, WallId wall, VertexId end, Point eye,
                              const Direction& d) {
    const Point p = boundary.point(end);
    if ((p == d.to && eye == d.from) || side_of_ray(eye, d, p) == 0)
      return {p, CornerKind::vertex, end, {}, true};
    return {{}, CornerKind::on_wall, {}, wall, false};
  }

  void construct(const Boundary& boundary, Point eye, const Direction& d) {
    const Wall w = boundary.wall(wall);
    point = crossing(eye, d, w.tail, w.head);
  }

  /// For an exact tip: whether `other` is the same point.
  [[nodiscard]] bool coincides_with(const Boundary& boundary, const Tip& other) const {
    if (other.exact) return point == other.point;
    return other.wall && on_segment(point, boundary.wall(other.wall).tail, boundary.wall(other.wall).head);
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Corner corner(const Boundary& boundary, SideKind side) const {
    if (kind == CornerKind::vertex) return {point, vertex_label(boundary, vertex, side)};
    if (kind == CornerKind::on_wall) return {point, wall_label(boundary, wall, side)};
    return {point, {.kind = kind, .side = side}};
  }
};

inline Corner with_side(const Corner& corner, SideKind side) {
  CornerLabel label = label_of(corner);
  label.side = side;
  return {corner.point(), label};
}

/// A straight run of a region's outline along one sight line, from an exact tip to another tip. Vertices
/// that the line grazes are corners, and part it into windows and walls seen edge-on.
struct WindowRun {
  Tip near;
  Tip far;
  Direction direction;  ///< From near to far.

  std::optional<Point>
      eye{};  ///< For a point. A far tip on a wall is then constructed through the last vertex.
  double range = std::numeric_limits<double>::infinity();
};

/// Appends the two tips, the near one first if `outward`, where no vertex can lie between them. The last one
/// gets the side `then`.
SIGHTLINE_ALWAYS_INLINE void append_plain_window(const Boundary& boundary, const Tip& near, const Tip& far,
                                                 bool outward, SideKind then, Buffer<Corner>& corners) {
  if (outward) corners.push_back(near.corner(boundary, SideKind::window));
  corners.push_back(far.corner(boundary, outward ? then : SideKind::window));
  if (!outward) corners.push_back(near.corner(boundary, then));
}

/// Where a run goes along a wall of a scene, from `place` to `contact`: names the one that the outline leaves
/// first by the face that is lit.
inline void keep_to_lit_face(const Boundary& boundary, const Heading& ahead, bool outward, Place& place,
                             Contact& contact) {
  const WallId lit = outward ? ahead.left : ahead.right;
  SIGHTLINE_ASSERT(lit);  // a region lies to the left of its outline
  if (outward && place.vertex) place.vertex = tail_of(lit);
  if (outward && place.wall) place.wall = lit;
  if (contact.vertex) contact.vertex = outward ? boundary.head_of(lit) : tail_of(lit);
}

/// `heading`, as far as a run needs it: whether a wall leads on, and in a scene its lit face. Most often the
/// two walls of the vertex tell.
template <Engine E>
SIGHTLINE_ALWAYS_INLINE Heading heading_of_run(const Geometry<E>& geometry, const Place& place,
                                               const Direction& d, bool outward) {
  if (!place.on_boundary()) return {};
  if (place.vertex && geometry.has_plain_walls()) {
    const Heading own = heading_from_wedge(geometry.boundary, place.vertex, d);
    if (!geometry.boundary.is_scene() || own.side == Side::inside || (outward ? own.left : own.right))
      return own;
  }
  return geometry.heading(place, d);
}

/// The same with the vertices between them.
/// `near_place` is called for the place of a near tip that is no vertex.
template <Engine E>
void append_grazing_window(const Geometry<E>& geometry, const WindowRun& run, bool outward, SideKind then,
                           auto&& near_place, Buffer<Corner>& corners) {
  const Boundary& boundary = geometry.boundary;

  const std::size_t first = corners.size();
  const std::optional<Point> until = run.far.exact ? std::optional{run.far.point} : std::nullopt;
  Place place = run.near.vertex ? geometry.place(run.near.vertex) : near_place();
  place.scope = Place::Scope::all;  // an eye has each of its wedges
  Tip far = run.far;
  for (;;) {
    const Heading ahead = heading_of_run(geometry, place, run.direction, outward);
    const bool along_wall = ahead.side == Side::boundary;
    Contact contact;
    if (along_wall && place.vertex && geometry.has_plain_walls()) {
      contact.vertex = ahead.left ? boundary.head_of(ahead.left) : tail_of(ahead.right);
      if (until && between(place.point, *until, boundary.point(contact.vertex))) contact = {};
    } else {
      contact = geometry.shoot(place, run.direction, until, run.range);
    }
    if (along_wall && boundary.is_scene()) keep_to_lit_face(boundary, ahead, outward, place, contact);
    corners.extend() = Tip::at(place).corner(boundary, along_wall ? SideKind::wall : SideKind::window);
    if (contact.vertex && contact.wall && far.wall)
      far = Tip::at(geometry.place(contact.vertex));  // rings touch
    if (!contact.vertex || contact.wall) break;
    place.point = boundary.point(contact.vertex);
    place.vertex = contact.vertex;
    place.wall = {};
    place.scope = boundary.is_scene() ? Place::Scope::wedge : Place::Scope::all;
    if (run.eye && run.range != HUGE_VAL && compare_distance(*run.eye, place.point, run.range) >= 0) break;
  }
  if (run.eye && !far.exact && far.wall && place.point != run.near.point)
    far.construct(boundary, *run.eye, {*run.eye, place.point});
  corners.push_back(far.corner(boundary, then));
  if (outward) return;
  std::reverse(corners.begin() + first, corners.end());
  for (std::size_t i = first; i < corners.size(); ++i) {
    corners[i] = with_side(corners[i], i + 1 < corners.size() ? corners[i + 1].side() : then);
  }
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
