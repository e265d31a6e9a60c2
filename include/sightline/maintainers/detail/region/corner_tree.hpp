// The corners of a maintained region, spread over the nodes of a tree, with their number and their area.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <cstdint>

#include <span>

#include "sightline/kernel/detail/exact_total.hpp"
#include "sightline/maintainers/detail/region/box_tree.hpp"
#include "sightline/queries/region.hpp"

namespace sightline::detail {

/// What a node adds to its region: it answers for the sides that leave its corners.
struct Share {
  double area = 0;
  std::size_t corner_count = 0;  ///< Leaves out a last corner that repeats the next node's first.
};

struct CornerNode : BoxNode {
  bool is_linked = false;
  bool is_saved = false;    ///< Whether the running change has noted its old corners.
  bool is_touched = false;  ///< Whether the running change will compute its corners.
  std::uint64_t stamp = 0;  ///< For the maintainer's own use.
  Share share;
  boost::container::small_vector<Corner, 2> corners;

  [[nodiscard]] std::span<const Corner> shown() const { return {corners.data(), share.corner_count}; }

  /// Drops each corner that rounding has put on the one after it.
  void set_corners(const Buffer<Corner>& all) {
    corners.clear();
    for (const Corner& corner : all) {
      if (!corners.empty() && corners.back().point() == corner.point()) corners.pop_back();
      corners.push_back(corner);
    }
  }

  /// Areas are measured from `centre`, and arcs have the radius `range`.
  [[nodiscard]] Share measure(Point centre, double range) const {
    if (corners.empty()) return {};
    const auto* ahead = static_cast<const CornerNode*>(next);
    while (ahead->corners.empty()) ahead = static_cast<const CornerNode*>(ahead->next);
    Point end = ahead->corners.front().point();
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
  ExactTotal area;  ///< Of the nodes' shares, so it depends on the region alone and not on its past.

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
