// The part of one wall that a segment sees, and the corners between one such part and the next.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/kernel/detail/nearest_crossing.hpp"
#include "sightline/queries/detail/region/window.hpp"

namespace sightline::detail {

/// The first hops of a vertex towards the near and the far end of the segment: its parents in the two
/// shortest-path trees. Where a path grazes vertices, a query may name a later one than the engine does. So
/// only the direction to a stored hop is to be relied on.
struct Hops {
  Point near;
  Point far;

  friend bool operator==(const Hops&, const Hops&) = default;
};

/// One end of the lit part of a wall: a vertex with its hops, or else where a sight line meets the wall.
struct LitEnd {
  VertexId vertex;
  Point first;
  Point second;

  [[nodiscard]] static LitEnd at(VertexId v, Hops hops) { return {v, hops.near, hops.far}; }
  /// Both points of `sight` lie on the sight line.
  [[nodiscard]] static LitEnd where(const Direction& sight) { return {{}, sight.from, sight.to}; }

  [[nodiscard]] Hops hops() const { return {first, second}; }
  [[nodiscard]] Direction sight() const { return {first, second}; }

  /// For an end that is no vertex. A query and a maintainer may name one sight line by different points, and
  /// must get the same corner.
  [[nodiscard]] Point point(const Boundary& boundary, WallId wall) const {
    return nearest_crossing(sight(), boundary.wall(wall).tail, boundary.wall(wall).head);
  }
};

/// In a simple polygon the lit part of a wall is connected.
struct LitWall {
  LitEnd start;
  LitEnd end;
  WallId wall;
  bool grazing;  ///< False if no vertex can lie on the window, if any, that ends at `start`.
};

/// The corners of a window from the vertex `pivot` to `far`, an end of the lit part of `far_wall`.
template <Engine E>
void append_window(const Geometry<E>& geometry, VertexId pivot, WallId far_wall, const LitEnd& far,
                   bool outward, bool grazing, Buffer<Corner>& corners) {
  SIGHTLINE_ASSERT(pivot);
  const Boundary& boundary = geometry.boundary;
  const Tip near_tip{boundary.point(pivot), CornerKind::vertex, pivot, {}, true};
  Tip far_tip{.kind = CornerKind::on_wall, .wall = far_wall};
  if (far.vertex) {
    far_tip = Tip::at(geometry.place(far.vertex));
  } else {
    far_tip.point = far.point(boundary, far_wall);
  }
  if (!grazing) return append_plain_window(boundary, near_tip, far_tip, outward, SideKind::wall, corners);
  const Direction sight = far.vertex ? Direction{near_tip.point, far_tip.point} : far.sight();
  append_grazing_window(
      geometry, {near_tip, far_tip, sight}, outward, SideKind::wall, [&] { return geometry.place(pivot); },
      corners);
}

/// Appends the corners from `end`, on the wall `before`, to the start of `after`. One of the two is a vertex.
template <Engine E>
SIGHTLINE_ALWAYS_INLINE void append_corners_between(const Geometry<E>& geometry, WallId before,
                                                    const LitEnd& end, const LitWall& after,
                                                    Buffer<Corner>& corners) {
  const VertexId v = end.vertex;
  if (v == after.start.vertex) {
    corners.extend() = {geometry.boundary.point(v), vertex_label(geometry.boundary, v, SideKind::wall)};
  } else if (v) {
    append_window(geometry, v, after.wall, {after.start.vertex, after.start.first, after.start.second}, true,
                  after.grazing, corners);
  } else {
    append_window(geometry, after.start.vertex, before, end, false, after.grazing, corners);
  }
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
