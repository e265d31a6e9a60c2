// What is left of one triangle as beams are taken from it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/queries/detail/coverage/cells.hpp"

namespace sightline::detail::coverage {

/// A tree of convex cells. The children of one are what a beam left of it, so a later beam visits only the
/// cells that it meets. With beams in random order the tree is shallow.
SIGHTLINE_LAZY
class UnseenCells {
 public:
  UnseenCells(Cells<>& cells, const Beams& beams) : cells_(cells), beams_(beams) {}

  void start(Cell whole) {
    nodes_.clear();
    nodes_.push_back({whole, 0, 0, 0, whole ? 1U : 0U});
  }

  [[nodiscard]] bool empty() const { return nodes_[0].unseen == 0; }

  void subtract(const Beam& beam) {
    walk([&](std::uint32_t node) {
      if (nodes_[node].end_child != 0) return meets(nodes_[node].cell, beam);
      cut(node, beam);
      return false;
    });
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
    return (!beam.limit || cells_.bounds(cell).overlaps(beams_.limits[beam.limit.index].box)) &&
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
    const Limit limit = beam.limit ? beams_.limits[beam.limit.index] : Limit{};
    if (!cut_by_limit(rest, limit, 0, limit.side_count)) {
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

  /// Cuts by the sides from `first` to `end`, the middle one first so that cells stay small and few.
  /// Returns whether any of the cell is within them.
  bool cut_by_limit(Cell cell, const Limit& limit, std::uint32_t first,
                    std::uint32_t end) {  // NOLINT(misc-no-recursion)
    if (!cell || first == end) return static_cast<bool>(cell);
    const std::uint32_t middle = (first + end - 1) / 2;
    const StraightLine* const side = &beams_.lines[limit.first.index + 2 * middle];
    cell = keep(cell, side[0], true);
    if (middle == first) return cut_by_limit(cell, limit, middle + 1, end);
    const auto [later, earlier] = cells_.split(cell, side[1]);
    const bool is_early_within = cut_by_limit(earlier, limit, first, middle);
    return cut_by_limit(later, limit, middle + 1, end) || is_early_within;
  }

  Cells<>& cells_;
  const Beams& beams_;
  Buffer<Node> nodes_;
  Buffer<std::uint32_t> stack_;
  std::uint32_t parent_ = 0;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
