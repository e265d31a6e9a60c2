// The wall straight above a point: how point location finds a wall that the point sees.
//
// This is Cheng and Janardan's interval tree of priority search trees. The interval tree is a compressed trie
// over the bits of x, which never needs rebalancing: it is O(log n) deep on evenly spread input, and 64 at
// most. Each of its nodes keeps the walls that span its abscissa in a treap, from the lowest to the highest.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sightline/engines/detail/geodesic/site.hpp"
#include "sightline/engines/detail/mesh/insertion_order.hpp"
#include "sightline/kernel/detail/predicates.hpp"

// NOLINTBEGIN(misc-no-recursion): only to the depth of a trie or a treap
namespace sightline::detail::geodesic {

/// A wall spans its left end but not its right, so upright walls are left out.
class WallIndex {
 public:
  void reserve(std::size_t walls) { entries_.reserve(walls); }

  /// `wall` runs from its tail to `head`, and crosses no other. Expected O(log n) after the way down the
  /// trie.
  void insert(const SitePoints& point, WallId wall, Site head) {
    entries_.grow_to(wall.index + 1);
    Entry& entry = entries_.change(wall.index);
    entry = {{site_of(tail_of(wall)), head}, {}, {wall, wall}};
    if (point(entry.end[high]).x < point(entry.end[low]).x) std::swap(entry.end[low], entry.end[high]);
    update(point, wall, [&](WallId tree) { return insert_into(point, tree, wall); });
  }

  /// The ends of `wall` must lie where they did when it was inserted.
  void erase(const SitePoints& point, WallId wall) {
    update(point, wall, [&](WallId tree) { return erase_from(point, tree, wall); });
  }

  /// The lowest wall that spans `p.x` and does not pass below `p`, if any. O(log n) per level of the trie.
  [[nodiscard]] WallId above(const SitePoints& point, Point p) const {
    const Key key = key_of(p.x);
    WallId best;
    for (NodeId at = root_; at && covers(nodes_[at.index].split, key);) {
      count_step();
      const Node& node = nodes_[at.index];
      const Way way = key < node.split ? low : high;
      const WallId found = above_in(point, node.walls, way, p);
      if (found && (!best || is_below(point, found, best))) best = found;
      at = node.child[way];
    }
    return best;
  }

  void commit() noexcept {
    entries_.commit();
    nodes_.commit();
    committed_root_ = root_;
  }

  void roll_back() noexcept {
    entries_.roll_back();
    nodes_.roll_back();
    root_ = committed_root_;
  }

 private:
  using Key = std::uint64_t;
  struct NodeTag;
  using NodeId = Id<NodeTag>;
  enum Way : std::uint8_t { low, high };

  struct Entry {
    std::array<Site, 2> end;         ///< The left and the right.
    std::array<WallId, 2> child;     ///< Walls below and above.
    std::array<WallId, 2> farthest;  ///< The walls of this subtree that reach farthest left and right.
  };

  /// Covers the keys that agree with `split` above its lowest set bit.
  struct Node {
    Key split;
    std::array<NodeId, 2> child;
    WallId walls;
  };

  /// Ordered like `x`.
  static Key key_of(double x) {
    constexpr Key sign_bit = Key{1} << 63U;
    const Key size = std::bit_cast<Key>(x) & ~sign_bit;
    return x < 0 ? sign_bit - size : sign_bit + size;
  }
  /// The roundest key after one of two keys and up to the other.
  static Key split_between(Key a, Key b) { return std::max(a, b) & ~(std::bit_floor(a ^ b) - 1); }
  static bool covers(Key split, Key key) { return (split ^ key) >> std::countr_zero(split) <= 1; }
  static bool holds(Key split, Key inner) {
    return covers(split, inner) && std::countr_zero(inner) <= std::countr_zero(split);
  }

  static bool outranks(WallId a, WallId b) { return mesh::scramble(a.index) > mesh::scramble(b.index); }

  [[nodiscard]] const Entry& entry(WallId wall) const { return entries_[wall.index]; }
  [[nodiscard]] double x_of(const SitePoints& point, WallId wall, Way way) const {
    return point(entry(wall).end[way]).x;
  }
  [[nodiscard]] int side_of(const SitePoints& point, WallId wall, Point p) const {
    return orientation(point(entry(wall).end[low]), point(entry(wall).end[high]), p);
  }

  /// For two walls that span a common abscissa.
  [[nodiscard]] bool is_below(const SitePoints& point, WallId a, WallId b) const {
    if (x_of(point, a, low) < x_of(point, b, low)) return !is_below(point, b, a);
    return side_of(point, b, point(entry(a).end[entry(a).end[low] == entry(b).end[low] ? high : low])) < 0;
  }

  /// Subtrees whose farthest wall misses `p.x` are skipped. Of the rest, only two can hold the answer: the
  /// last whose farthest wall is below `p`, and the first whose farthest wall is not. Both go down a level a
  /// round.
  [[nodiscard]] WallId above_in(const SitePoints& point, WallId tree, Way way, Point p) const {
    const auto spans = [&](WallId wall) { return (x_of(point, wall, way) <= p.x) == (way == low); };
    WallId best;
    std::array<WallId, 2> open{};
    const auto weigh = [&](WallId wall, WallId subtree) {
      if (!spans(wall)) return false;
      const bool is_above = side_of(point, wall, p) <= 0;
      open[is_above ? high : low] = subtree;
      if (is_above) best = wall;
      return is_above;
    };
    const auto weigh_tree = [&](WallId subtree) {
      return subtree && weigh(entry(subtree).farthest[way], subtree);
    };
    for (weigh_tree(tree); open[low] || open[high];) {
      for (const WallId at : std::exchange(open, {})) {
        count_step();
        if (at && (weigh_tree(entry(at).child[low]) || weigh(at, {}) || weigh_tree(entry(at).child[high])))
          break;
      }
    }
    return best;
  }

  WallId with_child(const SitePoints& point, WallId wall, Way which, WallId child) {
    count_step();
    Entry& changed = entries_.change(wall.index);
    changed.child[which] = child;
    changed.farthest = {wall, wall};
    for (const WallId below : changed.child) {
      if (!below) continue;
      const auto [left, right] = entry(below).farthest;
      if (x_of(point, left, low) < x_of(point, changed.farthest[low], low)) changed.farthest[low] = left;
      if (x_of(point, right, high) > x_of(point, changed.farthest[high], high))
        changed.farthest[high] = right;
    }
    return wall;
  }

  WallId insert_into(const SitePoints& point, WallId tree, WallId wall) {
    if (!tree) return wall;
    const Way way = is_below(point, wall, tree) ? low : high;
    const Way back = way == low ? high : low;
    const WallId child = insert_into(point, entry(tree).child[way], wall);
    if (!outranks(child, tree)) return with_child(point, tree, way, child);
    return with_child(point, child, back, with_child(point, tree, way, entry(child).child[back]));
  }

  WallId erase_from(const SitePoints& point, WallId tree, WallId wall) {
    SIGHTLINE_ASSERT(tree);  // the wall is where its ends say
    if (tree == wall) return merge(point, entry(wall).child[low], entry(wall).child[high]);
    const Way way = is_below(point, wall, tree) ? low : high;
    return with_child(point, tree, way, erase_from(point, entry(tree).child[way], wall));
  }

  WallId merge(const SitePoints& point, WallId lower, WallId upper) {
    if (!lower || !upper) return lower ? lower : upper;
    if (outranks(lower, upper))
      return with_child(point, lower, high, merge(point, entry(lower).child[high], upper));
    return with_child(point, upper, low, merge(point, lower, entry(upper).child[low]));
  }

  /// Applies `change` to the treap that `wall` belongs in.
  void update(const SitePoints& point, WallId wall, const auto& change) {
    const Key left = key_of(x_of(point, wall, low));
    const Key right = key_of(x_of(point, wall, high));
    if (left != right) root_ = update_below(root_, split_between(left, right), change);
  }

  /// A node exists while it has walls or two children.
  NodeId update_below(NodeId at, Key split, const auto& change) {
    count_step();
    if (!at || !holds(nodes_[at.index].split, split)) {
      Node parent{split, {}, {}};
      if (at) {
        const Key inner = nodes_[at.index].split;
        if (!holds(split, inner)) parent.split = split_between(split, inner);
        parent.child[inner < parent.split ? low : high] = at;
      }
      at = {nodes_.take()};
      nodes_.change(at.index) = parent;
    }
    Node node = nodes_[at.index];
    if (node.split == split) {
      node.walls = change(node.walls);
    } else {
      NodeId& child = node.child[split < node.split ? low : high];
      const NodeId before = std::exchange(child, update_below(child, split, change));
      if (child == before) return at;
    }
    if (node.walls || (node.child[low] && node.child[high])) {
      nodes_.change(at.index) = node;
      return at;
    }
    nodes_.give_back(at.index);
    return node.child[low] ? node.child[low] : node.child[high];
  }

  Journalled<Entry> entries_;
  Slots<Node> nodes_;
  NodeId root_;
  NodeId committed_root_;
};

}  // namespace sightline::detail::geodesic
// NOLINTEND(misc-no-recursion)

#include "sightline/kernel/detail/epilogue.hpp"
