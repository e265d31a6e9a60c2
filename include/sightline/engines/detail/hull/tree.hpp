// Overmars and van Leeuwen's tree, which keeps the convex hull of a changing multiset of points.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/exact_number.hpp"
#include "sightline/kernel/detail/steady_array.hpp"
#include "sightline/kernel/handles.hpp"

// NOLINTBEGIN(misc-no-recursion): only to the depth of the tree
namespace sightline::detail {

/// A point of a hull, with the vertex that it stands for, if any.
struct HullEntry {
  Point point{};
  VertexId vertex{};

  friend constexpr bool operator==(const HullEntry&, const HullEntry&) = default;
};

/// The halves of a hull. Both run counter-clockwise: the lower from the least point to the greatest, the
/// upper back again. A half turn of the plane swaps them, so each algorithm is written for one.
enum class HullChain : std::uint8_t { lower, upper };

constexpr HullChain other(HullChain chain) {
  return chain == HullChain::lower ? HullChain::upper : HullChain::lower;
}

/// Whether `chain` passes `a` strictly before `b`.
inline bool comes_before(HullChain chain, Point a, Point b) {
  return chain == HullChain::lower ? a < b : b < a;
}

/// -1, 0 or 1 as the crossing of the lines `u` and `v` comes before `s`, is `s` or comes after it, in the
/// order of points. `v` must point to the left of `u`.
inline int crossing_side(const Direction& u, const Direction& v, Point s) {
  const auto side_in = [&](double Point::*axis) {
    return polynomial_sign([&](auto minus) {
      const auto cross_with_v = [&](Point to) {
        return minus(to.x, u.from.x) * minus(v.to.y, v.from.y) -
               minus(to.y, u.from.y) * minus(v.to.x, v.from.x);
      };
      return minus(u.from.*axis, s.*axis) * cross_with_v(u.to) +
             minus(u.to.*axis, u.from.*axis) * cross_with_v(v.from);
    });
  };
  const int in_x = side_in(&Point::x);
  return in_x != 0 ? in_x : side_in(&Point::y);
}

/// An AVL tree whose leaves are the distinct points in order. Each node holds two bridges: the edges of its
/// own lower and upper hull that join its children. No hull is stored; searches read it off the bridges.
/// A point in the middle of an edge is no corner. 56 bytes a point, and an eighth to spare.
///
/// `erase` never allocates, nor does `insert` while the size stays within what it has been.
/// So the opposite updates undo any sequence of updates, and cannot fail.
class HullTree {
 public:
  static constexpr std::size_t max_size = 1'000'000'000;

  /// A corner of a chain, and the next one unless the chain ends there.
  struct Stop {
    HullEntry corner;
    std::optional<HullEntry> next;
  };

  HullTree() = default;

  /// Linear time after a sort.
  SIGHTLINE_LAZY
  explicit HullTree(std::vector<HullEntry> entries) {
    if (entries.empty()) return;
    std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.point < b.point; });
    reserve(entries.size());
    for (const HullEntry& entry : entries) {
      if (empty() || leaves_[size() - 1].point != entry.point) new_leaf(entry);
    }
    const auto distinct = static_cast<Index>(leaves_.size());
    Index leaf = 0;
    for (std::size_t i = 1; i < entries.size(); ++i) {
      if (entries[i].point == entries[i - 1].point) {
        add_twin(leaf, entries[i]);
      } else {
        ++leaf;
      }
    }
    state_.root = build(0, distinct);
  }

  HullTree(const HullTree& source) : leaves_(source.leaves_), nodes_(source.nodes_), state_(source.state_) {
    reserve(leaves_.size());
  }
  HullTree(HullTree&& source) noexcept
      : leaves_(std::move(source.leaves_)),
        nodes_(std::move(source.nodes_)),
        state_(std::exchange(source.state_, {})) {}
  HullTree& operator=(HullTree source) noexcept {
    leaves_ = std::move(source.leaves_);
    nodes_ = std::move(source.nodes_);
    state_ = source.state_;
    return *this;
  }
  ~HullTree() = default;

  /// The number of entries, repeated points included.
  [[nodiscard]] std::size_t size() const { return state_.size; }
  [[nodiscard]] bool empty() const { return size() == 0; }

  void reserve(std::size_t size) {
    leaves_.settle();
    nodes_.settle();
    leaves_.reserve(size);
    nodes_.reserve(size);
  }

  /// O(log² n). Changes nothing if memory runs out.
  void insert(const HullEntry& entry) {
    if (size() == leaves_.size()) reserve(size() + 1);
    insert_reserved(entry);
  }
  void insert_reserved(const HullEntry& entry) noexcept {
    state_.root = empty() ? new_leaf(entry) | leaf_bit : insert_below(state_.root, entry);
  }

  /// Erases one entry equal to `entry`, if there is one. O(log² n), plus the other vertices at its point.
  bool erase(const HullEntry& entry) noexcept {
    if (empty()) return false;
    const Index leaf = leaf_for(entry.point);
    if (leaves_[leaf].point != entry.point) return false;
    if (leaves_[leaf].twin != none) return erase_twin(leaf, entry.vertex);
    if (leaves_[leaf].vertex != entry.vertex) return false;
    state_.root = is_leaf(state_.root) ? none : erase_below(state_.root, leaf);
    free_leaf(leaf);
    return true;
  }

  /// Where `chain` starts. The tree must not be empty. O(log n).
  [[nodiscard]] HullEntry first(HullChain chain) const {
    Link link = state_.root;
    while (!is_leaf(link)) link = early_child(link, chain);
    return entry_at(link & ~leaf_bit);
  }

  /// The tail of the first edge of `chain` for which `passes(tail, head)` is false, or else the chain's end.
  /// All edges that pass must come before all others. The tree must not be empty. O(log n).
  [[nodiscard]] Stop search(HullChain chain, auto&& passes) const {
    // The corners from `low` to `high` are still in question. A bridge that leaves them is under the hull.
    Index low = none;
    Index high = none;
    Index next = none;
    Link link = state_.root;
    while (!is_leaf(link)) {
      count_operation();
      const auto [tail, head] = bridge(link, chain);
      if (high != none && comes_before(chain, point(high), point(head))) {
        link = early_child(link, chain);
      } else if (low != none && comes_before(chain, point(tail), point(low))) {
        link = late_child(link, chain);
      } else if (passes(point(tail), point(head))) {
        low = head;
        link = late_child(link, chain);
      } else {
        high = tail;
        next = head;
        link = early_child(link, chain);
      }
    }
    return {entry_at(link & ~leaf_bit), next == none ? std::nullopt : std::optional{entry_at(next)}};
  }

 private:
  using Index = std::uint32_t;
  using Link = std::uint32_t;  ///< A node's index, or a leaf's with `leaf_bit`.
  static constexpr Index none = 0x7FFF'FFFF;
  static constexpr Link leaf_bit = 0x8000'0000;

  struct Leaf {
    Point point;
    VertexId vertex;
    Index twin;  ///< The next entry at this point, which is not in the tree; or the next free leaf.
  };
  struct Bridge {
    Index tail;
    Index head;
  };
  struct Node {
    std::array<Link, 2> children;  ///< The first child of a free node is the next free node.
    std::array<Bridge, 2> bridges;
    Index divider;  ///< The greatest leaf below the first child.
    std::uint32_t height;
  };
  struct State {
    Link root = none;
    Index free_leaves = none;
    Index free_nodes = none;
    std::size_t size = 0;
  };

  static bool is_leaf(Link link) { return (link & leaf_bit) != 0; }
  static std::size_t slot(HullChain chain) { return static_cast<std::size_t>(chain); }

  [[nodiscard]] Point point(Index leaf) const { return leaves_[leaf].point; }
  [[nodiscard]] HullEntry entry_at(Index leaf) const { return {point(leaf), leaves_[leaf].vertex}; }
  [[nodiscard]] std::uint32_t height(Link link) const { return is_leaf(link) ? 0 : nodes_[link].height; }
  [[nodiscard]] Link early_child(Index node, HullChain chain) const {
    return nodes_[node].children[slot(chain)];
  }
  [[nodiscard]] Link late_child(Index node, HullChain chain) const { return early_child(node, other(chain)); }

  /// A leaf is its own bridge.
  [[nodiscard]] Bridge bridge(Link link, HullChain chain) const {
    return is_leaf(link) ? Bridge{link & ~leaf_bit, link & ~leaf_bit} : nodes_[link].bridges[slot(chain)];
  }
  [[nodiscard]] Direction line(Bridge edge) const { return {point(edge.tail), point(edge.head)}; }

  /// Which child of `node` has `p` in its range.
  [[nodiscard]] std::size_t side_for(Index node, Point p) const {
    count_operation();
    return point(nodes_[node].divider) < p ? 1 : 0;
  }

  [[nodiscard]] Index leaf_for(Point p) const {
    Link link = state_.root;
    while (!is_leaf(link)) link = nodes_[link].children[side_for(link, p)];
    return link & ~leaf_bit;
  }

  Index new_leaf(const HullEntry& entry) {
    ++state_.size;
    if (state_.free_leaves == none) {
      state_.free_leaves = static_cast<Index>(leaves_.size());
      leaves_.push_back({{}, {}, none});
    }
    const Index leaf = std::exchange(state_.free_leaves, leaves_[state_.free_leaves].twin);
    *leaves_.change(leaf) = {entry.point, entry.vertex, none};
    return leaf;
  }

  void free_leaf(Index leaf) {
    --state_.size;
    leaves_.change(leaf)->twin = std::exchange(state_.free_leaves, leaf);
  }

  Index new_node(Link lesser, Index divider, Link greater) {
    if (state_.free_nodes == none) {
      state_.free_nodes = static_cast<Index>(nodes_.size());
      nodes_.push_back({{none, none}, {}, none, 0});
    }
    const Index node = std::exchange(state_.free_nodes, nodes_[state_.free_nodes].children[0]);
    nodes_.change(node)->children = {lesser, greater};
    nodes_.change(node)->divider = divider;
    refresh(node);
    return node;
  }

  void add_twin(Index leaf, const HullEntry& entry) {
    const Index twin = new_leaf(entry);
    leaves_.change(twin)->twin = std::exchange(leaves_.change(leaf)->twin, twin);
  }

  /// `leaf` has a twin, and stays in the tree.
  bool erase_twin(Index leaf, VertexId vertex) {
    Index match = leaf;
    while (match != none && leaves_[match].vertex != vertex) match = leaves_[match].twin;
    if (match == none) return false;
    const Index second = leaves_[leaf].twin;
    leaves_.change(match)->vertex = leaves_[second].vertex;
    leaves_.change(leaf)->twin = leaves_[second].twin;
    free_leaf(second);
    return true;
  }

  Link build(Index first, Index end) {
    if (end - first == 1) return first | leaf_bit;
    const Index middle = first + (end - first) / 2;
    const Link lesser = build(first, middle);
    return new_node(lesser, middle - 1, build(middle, end));
  }

  /// Whether an end of `edge` lies on the line of `support` or outside it.
  static bool reaches(const Direction& edge, const Direction& support) {
    return orientation(support.from, support.to, edge.from) <= 0 ||
           orientation(support.from, support.to, edge.to) <= 0;
  }

  /// Descends both children at once. Their bridges u and v always rule out one grandchild. If v reaches the
  /// line of u, the tail that we seek is not after u, and likewise the other way round. Otherwise the lines
  /// cross between u and v. If they do so before the divider, the whole late child lies inside the line of u,
  /// so the tail is after u:
  ///
  ///     o._  u                    divider        v  _.o
  ///        `-o._                     :         _.o-'
  ///             ` - . _              :  _ . - '
  ///                     ` - x _ . - ':
  [[nodiscard]] Bridge find_bridge(Index node, HullChain chain) const {
    Link early = early_child(node, chain);
    Link late = late_child(node, chain);
    while (!is_leaf(early) || !is_leaf(late)) {
      const Direction u = line(bridge(early, chain));
      const Direction v = line(bridge(late, chain));
      if (!is_leaf(early) && reaches(v, u)) {
        early = early_child(early, chain);
      } else if (!is_leaf(late) && reaches(u, v)) {
        late = late_child(late, chain);
      } else if (is_leaf(late) || (!is_leaf(early) && crosses_early(u, v, node, chain))) {
        early = late_child(early, chain);
      } else {
        late = early_child(late, chain);
      }
    }
    return {early & ~leaf_bit, late & ~leaf_bit};
  }

  /// Whether the lines cross on the side of the divider where `chain` starts.
  [[nodiscard]] bool crosses_early(const Direction& u, const Direction& v, Index node,
                                   HullChain chain) const {
    return (crossing_side(u, v, point(nodes_[node].divider)) <= 0) == (chain == HullChain::lower);
  }

  /// Sets the height of `node`, and finds anew each bridge that `is_stale`.
  void refresh(Index node, auto&& is_stale) {
    nodes_.change(node)->height =
        1 + std::max(height(nodes_[node].children[0]), height(nodes_[node].children[1]));
    for (const HullChain chain : {HullChain::lower, HullChain::upper}) {
      if (is_stale(bridge(node, chain))) nodes_.change(node)->bridges[slot(chain)] = find_bridge(node, chain);
    }
  }
  void refresh(Index node) {
    refresh(node, [](Bridge) { return true; });
  }

  /// Lifts the child on `side`, and returns it with its bridges not yet found.
  ///
  ///     node(child(a, b), c)   becomes   child(a, node(b, c))       for side 0
  Index lift(Index node, std::size_t side) {
    const Index child = nodes_[node].children[side];
    nodes_.change(node)->children[side] = std::exchange(nodes_.change(child)->children[1 - side], node);
    refresh(node);
    return child;
  }

  /// Restores the balance and the bridges of `node` after a change in one child.
  Index repair(Index node, auto&& is_stale) {
    const auto changed = nodes_.change(node);
    std::array<Link, 2>& children = changed->children;
    const std::size_t tall = height(children[0]) < height(children[1]) ? 1 : 0;
    if (height(children[tall]) <= height(children[1 - tall]) + 1) {
      refresh(node, is_stale);
      return node;
    }
    const std::array<Link, 2> below = nodes_[children[tall]].children;
    if (height(below[tall]) < height(below[1 - tall])) children[tall] = lift(children[tall], 1 - tall);
    const Index top = lift(node, tall);
    refresh(top);
    return top;
  }

  Link insert_below(Link link, const HullEntry& entry) {
    const Point p = entry.point;
    if (!is_leaf(link)) {
      const std::size_t side = side_for(link, p);
      nodes_.change(link)->children[side] = insert_below(nodes_[link].children[side], entry);
      return repair(link,
                    [&](Bridge edge) { return orientation(point(edge.tail), point(edge.head), p) <= 0; });
    }
    const Index old = link & ~leaf_bit;
    if (point(old) == p) {
      add_twin(old, entry);
      return link;
    }
    const Index leaf = new_leaf(entry);
    return p < point(old) ? new_node(leaf | leaf_bit, leaf, link) : new_node(link, old, leaf | leaf_bit);
  }

  Link erase_below(Index node, Index leaf) {
    const std::size_t side = side_for(node, point(leaf));
    const auto changed = nodes_.change(node);
    std::array<Link, 2>& children = changed->children;
    if (is_leaf(children[side])) {
      const Link sibling = children[1 - side];
      children[0] = std::exchange(state_.free_nodes, node);
      return sibling;
    }
    children[side] = erase_below(children[side], leaf);
    if (nodes_[node].divider == leaf) {
      Link last = children[0];
      while (!is_leaf(last)) last = nodes_[last].children[1];
      nodes_.change(node)->divider = last & ~leaf_bit;
    }
    return repair(node, [&](Bridge edge) { return edge.tail == leaf || edge.head == leaf; });
  }

  SteadyArray<Leaf> leaves_;
  SteadyArray<Node> nodes_;
  State state_;
};

}  // namespace sightline::detail
// NOLINTEND(misc-no-recursion)

#include "sightline/kernel/detail/epilogue.hpp"
