// A segment's region as a tree in ring order: a node for each lit wall, and one for each vertex that a window
// grazes. So an edit beside a long row of such vertices touches only its own.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <optional>

#include "sightline/maintainers/detail/segment/outline.hpp"
#include "sightline/queries/detail/segment/lit_wall.hpp"

namespace sightline::detail {

using WallOutline = Outline<LitWall>;
using WallNode = WallOutline::Node;

/// A grazed vertex stands as a lit part, with no length, of the wall that leaves it.
inline LitWall grazed_vertex(VertexId v) {
  return {LitEnd::at(v, {}), LitEnd::at(v, {}), wall_from(v), true};
}
inline bool is_grazed(const LitWall& lit) { return lit.start.vertex && lit.start.vertex == lit.end.vertex; }

/// No search here is by place. A lit wall has a box only so that the tree can skip the nodes that have none.
inline Box box_of(const LitWall& lit) { return is_grazed(lit) ? Box{} : Box{{0, 0}, {0, 0}}; }

// Each search takes expected logarithmic time.

/// The lit wall after `node`, or null if the outline has none.
inline WallNode* next_lit(const WallOutline& outline, const WallNode* node) {
  return static_cast<WallNode*>(outline.ring().tree.nearest_with_box(node, true));
}
inline WallNode* previous_lit(const WallOutline& outline, const WallNode* node) {
  return static_cast<WallNode*>(outline.ring().tree.nearest_with_box(node, false));
}

/// The last node, of either kind, that is of the wall from `v` or comes before it along the ring.
inline WallNode* node_at_or_before(const Boundary& boundary, const WallOutline& outline, VertexId v) {
  SIGHTLINE_ASSERT(outline.first() != nullptr);
  const VertexId origin = tail_of(outline.first()->payload.wall);
  const std::uint64_t wanted = boundary.rank_from(origin, v);
  return outline.last_where(
      [&](const LitWall& lit) { return boundary.rank_from(origin, tail_of(lit.wall)) <= wanted; });
}

inline WallNode* lit_at_or_before(const Boundary& boundary, const WallOutline& outline, VertexId v) {
  WallNode* const node = node_at_or_before(boundary, outline, v);
  return is_grazed(node->payload) ? previous_lit(outline, node) : node;
}

/// Puts `lit` in its place along the ring.
SIGHTLINE_LAZY
WallNode* insert_in_order(const Boundary& boundary, WallOutline& outline, const LitWall& lit) {
  WallNode* const position = outline.first() == nullptr
                                 ? nullptr
                                 : outline.after(node_at_or_before(boundary, outline, tail_of(lit.wall)));
  return outline.insert_before(position, lit, WallOutline::Next::touched, box_of(lit));
}

/// Appends the corners from the end of the node before, up to and including the start of a lit wall.
/// A segment of no length is an `eye`, and gets the very corners of a point's region.
inline void append_corners(const Boundary& boundary, const WallNode& node, std::optional<Point> eye,
                           Buffer<Corner>& corners) {
  const auto append = [&](const LitEnd& end, WallId wall, SideKind side, VertexId beside) {
    if (end.vertex)
      return corners.push_back({boundary.point(end.vertex), vertex_label(boundary, end.vertex, side)});
    const Point p = eye ? crossing(*eye, {*eye, boundary.point(beside)}, boundary.wall(wall).tail,
                                   boundary.wall(wall).head)
                        : end.point(boundary, wall);
    corners.push_back({p, wall_label(boundary, wall, side)});
  };
  const LitWall& before = node.preceding()->payload;
  const LitWall& lit = node.payload;
  SIGHTLINE_ASSERT(before.end.vertex || lit.start.vertex);
  if (before.end.vertex != lit.start.vertex) {
    const bool is_edge_on = before.end.vertex && boundary.next(before.end.vertex) == lit.start.vertex;
    append(before.end, before.wall, is_edge_on ? SideKind::wall : SideKind::window, lit.start.vertex);
  }
  if (!is_grazed(lit)) append(lit.start, lit.wall, SideKind::wall, before.end.vertex);
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
