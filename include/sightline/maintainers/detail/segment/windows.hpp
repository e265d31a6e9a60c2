// The windows between a segment's lit walls, and the vertices that they graze.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "sightline/maintainers/detail/segment/wall_outline.hpp"
#include "sightline/queries/detail/region/facing_wall.hpp"

namespace sightline::detail {

/// The sight line from one lit wall to the next, where they share no vertex. Here it runs `outward`, from the
/// end of `before` to the start of `after`; the mirror image runs from the start of `after`.
///
///                lit                         | `after`, which is `far_wall`
///      pivot - - - - - - - g - - - - - - - - far         `sight` -->
///       / \     pocket    / \     pocket     |
///    `before`
///
/// A vertex g that touched it from the lit side would end it. So those that it grazes lie on the dark side,
/// and come in ring order.
class Window {
 public:
  Window(const Boundary& boundary, const LitWall& before, const LitWall& after)
      : outward_(static_cast<bool>(before.end.vertex)),
        pivot_(boundary.point(outward_ ? before.end.vertex : after.start.vertex)),
        far_wall_(boundary.wall(outward_ ? after.wall : before.wall)) {
    const LitEnd& far = outward_ ? after.start : before.end;
    if (far.vertex) far_ = boundary.point(far.vertex);
    sight_ = far_ ? Direction{pivot_, *far_} : far.sight();
  }

  [[nodiscard]] bool is_outward() const { return outward_; }
  [[nodiscard]] bool has_length() const { return far_ != pivot_; }

  /// Whether `x` lies strictly between its ends.
  [[nodiscard]] bool grazes(Point x) const {
    return x != pivot_ && x != far_ && side_of_ray(pivot_, sight_, x) == 0 && spans(x);
  }

  /// The next vertex that it grazes beyond `v`, which is the pivot or another such vertex. One ray.
  template <Engine E>
  [[nodiscard]] VertexId next_grazed(const Geometry<E>& geometry, VertexId v) const {
    SIGHTLINE_ASSERT(has_length());
    return geometry.shoot(geometry.place(v), sight_, far_).vertex;
  }

  /// Whether a wall of `edit` meets it. The two vertices that the edit keeps may lie on it, so long as their
  /// walls lead into the pocket.
  [[nodiscard]] bool is_met_by(const Edit& edit) const {
    const int dark_side = outward_ ? -1 : 1;
    const auto touches = [&](Point end, int side, int other_side) {
      const bool is_kept = end == edit.added.front().tail || end == edit.added.back().head;
      return side == 0 && !(is_kept && other_side == dark_side) && spans(end);
    };
    bool is_met = false;
    edit.for_each_wall([&](const Wall& wall) {
      const int tail_side = side_of_ray(pivot_, sight_, wall.tail);
      const int head_side = side_of_ray(pivot_, sight_, wall.head);
      is_met =
          is_met || touches(wall.tail, tail_side, head_side) || touches(wall.head, head_side, tail_side) ||
          (tail_side * head_side < 0 &&
           (tail_side < 0 ? is_crossed({{}, wall.tail, wall.head}) : is_crossed({{}, wall.head, wall.tail})));
    });
    return is_met;
  }

 private:
  /// For a point of its line.
  [[nodiscard]] bool spans(Point x) const {
    if (far_) return between(pivot_, x, *far_);
    return (x == pivot_ || agree({pivot_, x}, sight_)) && orientation(far_wall_.tail, far_wall_.head, x) >= 0;
  }

  /// For a wall that crosses its line from the right to the left.
  [[nodiscard]] bool is_crossed(const FacingWall& wall) const {
    return orientation(wall.first, wall.last, pivot_) > 0 &&
           (far_ ? orientation(wall.first, wall.last, *far_) < 0
                 : wall.is_in_front_of({{}, far_wall_.tail, far_wall_.head}));
  }

  bool outward_;
  Point pivot_;
  Wall far_wall_;
  std::optional<Point> far_;  ///< If that end is a vertex.
  Direction sight_{};
};

/// Fills `nodes` with `walls`, which are all that are lit, and with the grazed vertices between them.
template <Engine E>
void add_grazed_vertices(const Geometry<E>& geometry, const Buffer<LitWall>& walls, Buffer<LitWall>& nodes) {
  nodes.clear();
  const LitWall* before = &walls.back();
  for (const LitWall& lit : walls) {
    if (lit.grazing && before->end.vertex != lit.start.vertex) {
      const Window window(geometry.boundary, *before, lit);
      const std::size_t first = nodes.size();
      VertexId v = window.is_outward() ? before->end.vertex : lit.start.vertex;
      while ((v = window.next_grazed(geometry, v))) nodes.push_back(grazed_vertex(v));
      if (!window.is_outward()) std::reverse(nodes.begin() + first, nodes.end());
    }
    nodes.push_back(lit);
    before = &lit;
  }
}

/// Once the lit walls are right: puts right the grazed vertices between `node` and the node before it.
///
/// It is enough to do this for the touched nodes. Any other two neighbours were neighbours on a window
/// before, and the edit is not between them. A row of such neighbours is straight, so it lies on the new
/// window if both of its ends do. Hence each ray or erasure here, but one, is for a corner that changes.
template <Engine E>
void mend_window(const Geometry<E>& geometry, WallOutline& outline, WallNode* node, std::uint64_t stamp) {
  WallNode* before = node->preceding();
  if (!node->payload.grazing && !is_grazed(before->payload)) return;
  const Window window(geometry.boundary, previous_lit(outline, node)->payload,
                      next_lit(outline, before)->payload);
  const auto is_stray = [&](const WallNode* at) {
    return is_grazed(at->payload) && !window.grazes(geometry.boundary.point(at->payload.start.vertex));
  };
  while (is_stray(before)) outline.erase(std::exchange(before, before->preceding()));
  while (is_stray(node)) outline.erase(std::exchange(node, node->following()));
  if (!window.has_length()) return;

  VertexId v = before->payload.end.vertex;
  VertexId goal = node->payload.start.vertex;
  if (!window.is_outward()) std::swap(v, goal);
  while ((v = window.next_grazed(geometry, v)) && v != goal) {
    WallNode* const added = outline.insert_before(node, grazed_vertex(v));
    added->stamp = stamp;
    if (!window.is_outward()) node = added;
  }
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
