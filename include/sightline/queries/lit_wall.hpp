// The part of one wall that a segment sees, and the corners between one such part and the next.
#pragma once

#include "sightline/queries/joint.hpp"

namespace sightline::detail {

/// The first hops of a vertex towards the near and the far end of the segment: its parents in the two
/// shortest-path trees. Where a path grazes vertices, a query may name a later one than the engine does,
/// which costs a maintainer one needless repair.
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
};

/// In a simple polygon the lit part of a wall is connected.
struct LitWall {
  LitEnd start;
  LitEnd end;
  WallId wall;
  bool grazing;  ///< False if no vertex can lie on the window, if any, that ends at `start`.
};

inline Tip tip_of(const Boundary& boundary, WallId wall, const LitEnd& end) {
  if (end.vertex) return Tip::at(place_at(boundary, end.vertex));
  Tip tip{.kind = CornerKind::on_wall, .wall = wall};
  tip.construct(boundary, end.first, end.sight());
  return tip;
}

/// Appends the corners from the end of `before` to the start of `after`, one of which is always a vertex.
template <Engine E>
void append_joint(const Scene<E>& scene, const LitWall& before, const LitWall& after,
                  Buffer<Corner>& corners) {
  const Boundary& boundary = scene.boundary;
  const VertexId v = before.end.vertex;
  if (v == after.start.vertex)
    return corners.push_back({boundary.point(v), vertex_label(boundary, v, SideKind::wall)});
  const bool outward = static_cast<bool>(v);
  const LitEnd& far_end = outward ? after.start : before.end;
  const Place pivot = scene.place(outward ? v : after.start.vertex);
  const Tip far = tip_of(boundary, outward ? after.wall : before.wall, far_end);
  const Bridge bridge{Tip::at(pivot), far, far.exact ? Direction{pivot.point, far.point} : far_end.sight(),
                      after.grazing};
  append_bridge(
      scene, bridge, outward, SideKind::wall, [&] { return pivot; }, corners);
}

}  // namespace sightline::detail
