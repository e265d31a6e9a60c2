// The corners of a maintained region, spread over the nodes of a tree, with their number and their area.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include <span>

#include "sightline/kernel/detail/exact_total.hpp"
#include "sightline/kernel/detail/short_lists.hpp"
#include "sightline/maintainers/detail/region/box_tree.hpp"
#include "sightline/queries/region.hpp"

namespace sightline::detail {

/// What a node adds to its region: it answers for the sides that leave its corners.
struct Share {
  double area = 0;
  std::size_t corner_count = 0;  ///< Leaves out a last corner that repeats the next node's first.
};

/// A node, as a `LiveRegion` reads it.
struct CornerRun : BoxNode {
  Share share;
  SmallList<Corner, 2> corners;

  [[nodiscard]] std::span<const Corner> shown() const { return {corners.data(), share.corner_count}; }
};

struct CornerNode : CornerRun {
  bool is_linked = false;
  bool is_saved = false;    ///< Whether the running change has noted its old corners.
  bool is_touched = false;  ///< Whether the running change will compute its corners.
  std::uint64_t stamp = 0;  ///< For the maintainer's own use.
  CornerLabel own_label;    ///< Of the first corner, before it is merged with those of earlier nodes.

  /// Merges the corners that rounding has put on one point.
  void set_corners(const Buffer<Corner>& all) {
    corners.clear();
    for (const Corner& corner : all) {
      if (!corners.empty() && corners.back().point() == corner.point()) {
        corners.back() = {corner.point(), merged(label_of(corners.back()), label_of(corner))};
      } else {
        corners.push_back(corner);
      }
    }
    if (!corners.empty()) own_label = label_of(corners.front());
  }

  /// The label of the first corner, merged with the corners that earlier nodes have at its point and hide.
  /// The node must have a corner.
  [[nodiscard]] CornerLabel first_label() const {
    CornerLabel label = own_label;
    for (const CornerNode* at = with_corners(&BoxNode::previous);
         at->corners.back().point() == corners.front().point(); at = at->with_corners(&BoxNode::previous)) {
      if (at->corners.size() > 1) return merged(label_of(at->corners.back()), label);
      if (at == this) break;
      label = merged(at->own_label, label);
    }
    return label;
  }

  void merge_first_corner() {
    if (!corners.empty()) corners.front() = {corners.front().point(), first_label()};
  }

  /// The nearest node that has corners, going one `way` round.
  [[nodiscard]] const CornerNode* with_corners(BoxNode* BoxNode::*way) const {
    SIGHTLINE_ASSERT(!corners.empty());  // so the search ends here at the latest
    const auto* at = static_cast<const CornerNode*>(this->*way);
    while (at->corners.empty()) at = static_cast<const CornerNode*>(at->*way);
    return at;
  }

  /// Areas are measured from `centre`, and arcs have the radius `range`.
  [[nodiscard]] Share measure(Point centre, double range) const {
    if (corners.empty()) return {};
    Point end = with_corners(&BoxNode::next)->corners.front().point();
    Share result{0, corners.size() - static_cast<std::size_t>(end == corners.back().point())};
    for (std::size_t i = corners.size(); i-- > 0; end = corners[i].point()) {
      result.area += side_area(centre, range, corners[i].point(), corners[i].side(), end);
    }
    return result;
  }
};

struct CornerTree {
  BoxTree tree;
  std::size_t corner_count = 0;
  ExactTotal area;  ///< Exact, so it depends on the region alone and not on its past.

  void add(const Share& share) noexcept {
    corner_count += share.corner_count;
    area.add(share.area);
  }
  void remove(const Share& share) noexcept {
    corner_count -= share.corner_count;
    area.remove(share.area);
  }
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
