// Finding the slices of a point's region that an edit may reach, without looking at the others.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <optional>

#include "sightline/maintainers/detail/region/outline.hpp"
#include "sightline/queries/detail/point/point_view.hpp"

namespace sightline::detail {

using SliceNode = Outline<Slice>::Node;

/// For an eye strictly inside a simple polygon, with no limit to its sight. The slices are then in ring
/// order, and a hidden wall can reach the region only through the window of its own pocket. Returns the
/// last slice that shows the wall from `v` or one before it; the pocket, if any, is at the next one's start.
inline SliceNode* slice_at_or_before(const Boundary& boundary, const Outline<Slice>& outline, VertexId v) {
  const VertexId origin = tail_of(outline.first()->payload.face.wall());
  const std::uint64_t wanted = boundary.rank_from(origin, v);
  return outline.last_where([&](const Slice& slice) {
    const std::uint64_t rank = boundary.rank_from(origin, tail_of(slice.face.wall()));
    return rank != 0 ? rank <= wanted : quadrant(slice.start) < 2;  // the first wall may also end the turn
  });
}

/// In any polygon: descends the tree by the edit's directions and by the boxes around its subtrees.
class SliceSearch {
 public:
  SliceSearch(const Outline<Slice>& outline, Point eye, const Edit& edit, Buffer<SliceNode*>& found)
      : outline_(outline), eye_(eye), edit_(edit), found_(found), bounds_(edit.bounds()) {}

  void run() {
    if (const auto span = span_from(0)) return descend(outline_.root(), &span->from, &span->to);
    const auto span = span_from(2);
    if (!span) return descend(outline_.root(), nullptr, nullptr);
    descend(outline_.root(), &span->from, nullptr);
    descend(outline_.root(), nullptr, &span->to);
  }

 private:
  /// The first and last direction to the edit's walls, turning from an axis; nothing if they touch it.
  [[nodiscard]] std::optional<Cone> span_from(unsigned quarter_turns) const {
    const Direction origin = axis(quarter_turns);
    std::optional<Cone> span;
    bool is_cut = false;
    edit_.for_each_wall([&](const Wall& wall) {
      if (std::min(wall.tail.y, wall.head.y) <= eye_.y && eye_.y <= std::max(wall.tail.y, wall.head.y)) {
        is_cut = is_cut || (quarter_turns == 0 ? std::max(wall.tail.x, wall.head.x) >= eye_.x
                                               : std::min(wall.tail.x, wall.head.x) <= eye_.x);
      }
      for (const Point p : {wall.tail, wall.head}) {
        if (is_cut) return;
        const Direction d{eye_, p};
        if (!span) span = {d, d};
        if (turns_before(origin, d, span->from)) span->from = d;
        if (turns_before(origin, span->to, d)) span->to = d;
      }
    });
    return is_cut ? std::nullopt : span;
  }

  /// A new ring or shape may lie within the region and touch none of its sides, so boxes say nothing about
  /// it.
  [[nodiscard]] bool may_reach(const Box& box) const {
    if (edit_.changes_ring() && !edit_.added.empty()) return true;
    if (!box.overlaps(bounds_)) return false;
    if (edit_.changes_ring() || box.contains(edit_.added.front().tail)) return true;
    bool reaches = false;
    edit_.for_each_wall([&](const Wall& wall) {
      if (reaches) return;
      const bool rises =
          (wall.tail.x < wall.head.x) == (wall.tail.y < wall.head.y) || wall.tail.x == wall.head.x;
      const Point one{box.min.x, rises ? box.max.y : box.min.y};
      const Point other{box.max.x, rises ? box.min.y : box.max.y};
      reaches = orientation(wall.tail, wall.head, one) * orientation(wall.tail, wall.head, other) <= 0;
    });
    return reaches;
  }

  /// A null bound is one that the whole subtree meets.
  // NOLINTNEXTLINE(*-no-recursion)
  SIGHTLINE_NOINLINE void descend(SliceNode* node, const Direction* low, const Direction* high) {
    for (; node != nullptr && may_reach(node->subtree_box); node = static_cast<SliceNode*>(node->right)) {
      count_operation();
      const Direction& start = node->payload.start;
      if (high != nullptr && angle_less(*high, start))
        return descend(static_cast<SliceNode*>(node->left), low, high);
      const bool starts_within = low == nullptr || angle_less(*low, start);
      if (starts_within) descend(static_cast<SliceNode*>(node->left), low, nullptr);
      const SliceNode* const next = outline_.after(node);
      const bool ends_within = starts_within || next == nullptr || !angle_less(next->payload.start, *low);
      if (ends_within && may_reach(node->box)) {
        found_.push_back(node);
        found_.push_back(node->preceding());  // a window at its start is a side of both
      }
      if (starts_within) low = nullptr;
    }
  }

  const Outline<Slice>& outline_;
  Point eye_;
  const Edit& edit_;
  Buffer<SliceNode*>& found_;
  Box bounds_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
