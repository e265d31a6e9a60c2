// What is left of one triangle as beams are taken from it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sightline/queries/detail/coverage/cells.hpp"

namespace sightline::detail::coverage {

/// A tree of convex cells. The children of one are what a beam left of it, so a later beam visits only the
/// cells that it meets. With beams in random order the tree is shallow.
SIGHTLINE_LAZY
class UnseenCells {
 public:
  UnseenCells(Cells<>& cells, const Beams& beams)
      : cells_(cells), beams_(beams), first_lines_(beams.limits.size()) {}

  /// Starts anew from `whole`. Returns false if that makes more than `most_corners`.
  ///
  /// Most of an arc lies within other beams. So where several meet, a rough polygon on some of each one's
  /// corners goes first, and few cells are left for the arcs themselves.
  bool subtract(Cell whole, const Buffer<Beam>& beams, std::size_t most_corners) {
    nodes_.clear();
    nodes_.push_back({whole, 0, 0, 0, whole ? 1U : 0U});
    make_room_for_limits(beams);
    for (const std::uint32_t stride : {no_limits, rough_stride, 1U}) {
      if (stride == rough_stride && beams.size() < 4) continue;
      stride_ = stride;
      for (const Beam& beam : beams) {
        if (nodes_[0].unseen == 0) return true;
        if (has_turn(beam)) subtract(beam);
        if (cells_.corner_count() > most_corners) return false;
      }
    }
    return true;
  }

  void for_each(const auto& visit) {
    walk([&](std::uint32_t node) {
      if (nodes_[node].end_child == 0) visit(nodes_[node].cell);
      return true;
    });
  }

 private:
  struct Node {
    Cell cell;
    std::uint32_t parent;
    std::uint32_t first_child;
    std::uint32_t end_child;  ///< Zero for a leaf.
    std::uint32_t unseen;     ///< How many children have anything left; for a leaf, whether it has.
  };

  static constexpr std::size_t no_place = ~std::size_t{0};
  static constexpr std::uint32_t no_limits = 0;
  static constexpr std::uint32_t rough_stride = 15;

  [[nodiscard]] bool has_turn(const Beam& beam) const {
    if (stride_ == no_limits || !beam.limit) return stride_ == no_limits && !beam.limit;
    return stride_ == 1 || beams_.limits[beam.limit.index].side_count > rough_stride;
  }

  /// Each limit gets a place for a spoke, a side and a rough side at each of its points. They are written
  /// when they are used, and their addresses tell the outline which sides are on one line.
  void make_room_for_limits(const Buffer<Beam>& beams) {
    for (const Beam& beam : beams) {
      if (beam.limit) first_lines_[beam.limit.index] = no_place;
    }
    std::size_t count = 0;
    for (const Beam& beam : beams) {
      if (!beam.limit || first_lines_[beam.limit.index] != no_place) continue;
      first_lines_[beam.limit.index] = count;
      count += std::size_t{3} * beams_.limits[beam.limit.index].side_count;
    }
    lines_.clear();
    lines_.make_room(count);
    lines_.resize(count);
  }

  void subtract(const Beam& beam) {
    walk([&](std::uint32_t node) {
      if (nodes_[node].end_child != 0) return meets(nodes_[node].cell, beam);
      cut(node, beam);
      return false;
    });
  }

  /// `visit` returns whether to go on to the node's children.
  void walk(const auto& visit) {
    for (stack_.push_back(0); !stack_.empty();) {
      const std::uint32_t node = stack_.back();
      stack_.pop_back();
      if (nodes_[node].unseen == 0 || !visit(node)) continue;
      for (std::uint32_t child = nodes_[node].first_child; child < nodes_[node].end_child; ++child)
        stack_.push_back(child);
    }
  }

  /// False only if it does not.
  bool meets(Cell cell, const Beam& beam) {
    return (!beam.limit || beams_.limits[beam.limit.index].may_meet(cells_.bounds(cell))) &&
           (!beam.right || cells_.reach(cell, beams_[beam.right]).left) &&
           (!beam.left || cells_.reach(cell, beams_[beam.left]).right);
  }

  void cut(std::uint32_t node, const Beam& beam) {
    Cell rest = nodes_[node].cell;
    if (!meets(rest, beam)) return;
    const std::size_t corner_count = cells_.corner_count();
    const auto first_child = static_cast<std::uint32_t>(nodes_.size());
    parent_ = node;
    if (beam.right) rest = keep(rest, beams_[beam.right], true);
    if (beam.left) rest = keep(rest, beams_[beam.left], false);
    if (!cut_by_limit(rest, beam.limit)) {
      nodes_.resize(first_child);
      return cells_.shrink_to(corner_count);
    }
    const auto end_child = static_cast<std::uint32_t>(nodes_.size());
    nodes_[node] = {nodes_[node].cell, nodes_[node].parent, first_child, end_child, end_child - first_child};
    while (node != 0 && nodes_[node].unseen == 0) --nodes_[node = nodes_[node].parent].unseen;
  }

  /// Returns the part on one side of `line`, and makes the other a child.
  Cell keep(Cell cell, const StraightLine& line, bool on_left) {
    const auto [left, right] = cells_.split(cell, line);
    if (const Cell unseen = on_left ? right : left) nodes_.push_back({unseen, parent_, 0, 0, 1});
    return on_left ? left : right;
  }

  /// Returns whether any of the cell is within the limit, if there is one.
  bool cut_by_limit(Cell cell, LimitId id) {
    if (!id) return static_cast<bool>(cell);
    const Limit& limit = beams_.limits[id.index];
    if (limit.top)
      return static_cast<bool>(keep(keep(cell, beams_[limit.base], true), beams_[limit.top], true));
    return cut_by_sides(cell, id, 0, (limit.side_count + stride_ - 1) / stride_);
  }

  /// The same for the sides from `first` to `end`. The middle one goes first, so that cells stay small and
  /// few.
  // NOLINTNEXTLINE(misc-no-recursion)
  bool cut_by_sides(Cell cell, LimitId id, std::uint32_t first, std::uint32_t end) {
    if (!cell || first == end) return static_cast<bool>(cell);
    const Limit& limit = beams_.limits[id.index];
    const std::uint32_t middle = (first + end - 1) / 2;
    const Point* const points = &beams_.points[limit.first];
    const Point corner = points[std::size_t{middle} * stride_];
    StraightLine* const lines = &lines_[first_lines_[id.index] + std::size_t{3} * middle * stride_];
    StraightLine& side = lines[stride_ == 1 ? 1 : 2];
    side = StraightLine::through(corner, points[std::min((middle + 1) * stride_, limit.side_count)]);
    cell = keep(cell, side, true);
    if (middle == first) return cut_by_sides(cell, id, middle + 1, end);
    lines[0] = StraightLine::through(limit.centre, corner);
    const auto [later, earlier] = cells_.split(cell, lines[0]);
    const bool is_early_within = cut_by_sides(earlier, id, first, middle);
    return cut_by_sides(later, id, middle + 1, end) || is_early_within;
  }

  Cells<>& cells_;
  const Beams& beams_;
  Buffer<Node> nodes_;
  Buffer<std::uint32_t> stack_;
  std::uint32_t parent_ = 0;
  std::uint32_t stride_ = 1;  ///< How many sides of a limit are taken as one.
  std::vector<std::size_t> first_lines_;
  Buffer<StraightLine> lines_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
