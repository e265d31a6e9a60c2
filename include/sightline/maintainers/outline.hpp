// A maintained region: a balanced tree of lit pieces with their corners, changed all or nothing.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "sightline/maintainers/change.hpp"
#include "sightline/maintainers/summary_tree.hpp"
#include "sightline/queries/region.hpp"

namespace sightline::detail {

struct OutlineSummary {
  double area = 0;
  std::size_t corner_count = 0;
  Box box;

  void include(const OutlineSummary& other) {
    area += other.area;
    corner_count += other.corner_count;
    box.include(other.box);
  }
};

/// The part of a node that does not depend on what is maintained.
struct OutlineNode : TreeHook<OutlineNode> {
  OutlineSummary total;  ///< Of the subtree. Sums are formed afresh, so the area cannot drift.
  OutlineSummary own;    ///< Its corner count leaves out a last corner that repeats the next node's first.
  boost::container::small_vector<Corner, 2> corners;
  bool is_linked = false;
  bool is_saved = false;  ///< Whether the running change has noted its old corners.
  bool is_touched = false;
  std::uint64_t stamp = 0;  ///< For the maintainer's own use.

  [[nodiscard]] std::span<const Corner> shown() const { return {corners.data(), own.corner_count}; }

  void summarise() {
    total = own;
    if (left != nullptr) total.include(left->total);
    if (right != nullptr) total.include(right->total);
  }
};

using OutlineTree = SummaryTree<OutlineNode>;

/// A change is any number of `insert_before`, `erase`, `assign` and `touch`, then `finish`, then `commit`.
/// `roll_back` may come at any point before `commit`.
template <class Payload>
class Outline {
 public:
  struct Node : OutlineNode {
    Payload payload{};

    [[nodiscard]] Node* following() const { return static_cast<Node*>(next); }
    [[nodiscard]] Node* preceding() const { return static_cast<Node*>(previous); }
  };

  [[nodiscard]] const OutlineTree& tree() const { return tree_; }
  [[nodiscard]] Node* root() const { return static_cast<Node*>(tree_.root()); }
  [[nodiscard]] Node* first() const { return static_cast<Node*>(tree_.first()); }
  [[nodiscard]] Node* after(const Node* node) const { return static_cast<Node*>(tree_.after(node)); }

  [[nodiscard]] Node* last_where(auto&& holds) const {
    return static_cast<Node*>(tree_.last_where(
        [&](const OutlineNode& node) { return holds(static_cast<const Node&>(node).payload); }));
  }

  /// The last committed change, and the running one once it is finished.
  [[nodiscard]] Change last_change() const { return committed_.view(); }
  [[nodiscard]] Change pending_change() const { return pending_.view(); }

  /// The nodes whose corners the running change computes. Some may have been erased since.
  [[nodiscard]] const Buffer<Node*>& touched() const { return touched_; }

  /// Inserts before `position`, or at the end if that is null. The new node and the next are touched.
  Node* insert_before(Node* position, const Payload& payload) {
    steps_.make_room(1);
    Node* const node = take_node();
    node->payload = payload;
    steps_.push_back({node, nullptr, true});
    link(position, node);
    touch(node);
    touch(node->following());
    return node;
  }

  /// The next node is touched.
  void erase(Node* node) {
    save(node);
    touch(node->following());
    steps_.push_back({node, after(node), false});
    unlink(node);
  }

  /// The node and the next are touched.
  void assign(Node* node, const Payload& payload) {
    old_payloads_.push_back({node, node->payload});
    node->payload = payload;
    touch(node);
    touch(node->following());
  }

  /// Asks for the corners of `node` to be computed again.
  void touch(Node* node) {
    if (node->is_touched) return;
    touched_.push_back(node);
    node->is_touched = true;
  }

  void erase_all() {
    while (first() != nullptr) erase(first());
  }

  /// Calls `describe(node, corners)` for each touched node, to append its corners and return a box around
  /// all that it stands for. Areas are measured from `centre`, and arcs have the radius `range`.
  /// If `cancel` is false, the change also lists corners that were removed and added back.
  void finish(Point centre, double range, bool cancel, auto&& describe) {
    for (Node* node : touched_) {
      if (!node->is_linked) continue;
      save(node);
      new_corners_.clear();
      node->own.box = describe(*node, new_corners_);
      node->corners.clear();
      for (const Corner& corner : new_corners_) {
        if (!node->corners.empty() && node->corners.back().point() == corner.point())
          node->corners.pop_back();
        node->corners.push_back(corner);
      }
    }
    for (Node* node : touched_) {
      if (!node->is_linked) continue;
      Node* before = node->preceding();
      while (before->corners.empty() && !before->is_touched) before = before->preceding();
      save(before);
    }
    for (const Saved& saved : saved_) {
      if (!saved.node->is_linked) continue;
      measure(*saved.node, centre, range);
      for (const Corner& corner : saved.node->shown()) pending_.added.push_back(corner);
    }
    if (cancel) pending_.cancel();
  }

  void commit() noexcept {
    for (const Step& step : steps_) {
      if (!step.was_insertion) release(step.node);
    }
    std::swap(committed_, pending_);
    end_change();
  }

  void roll_back() noexcept {
    for (const Saved& saved : saved_) {
      const Corner* const corners = old_corners_.begin() + saved.first_corner;
      saved.node->corners.assign(corners, corners + saved.corner_count);
      saved.node->own = saved.own;
      if (saved.node->is_linked) OutlineTree::mark_stale(saved.node);
    }
    for (std::size_t i = old_payloads_.size(); i-- > 0;)
      old_payloads_[i].node->payload = old_payloads_[i].payload;
    for (std::size_t i = steps_.size(); i-- > 0;) {
      if (steps_[i].was_insertion) {
        unlink(steps_[i].node);
        release(steps_[i].node);
      } else {
        link(steps_[i].successor, steps_[i].node);
      }
    }
    end_change();
  }

 private:
  struct Step {
    Node* node;
    Node* successor;
    bool was_insertion;
  };
  struct Saved {
    Node* node;
    OutlineSummary own;
    std::size_t first_corner;
    std::size_t corner_count;
  };
  struct OldPayload {
    Node* node;
    Payload payload;
  };

  void link(Node* position, Node* node) {
    tree_.insert_before(position, node);
    node->is_linked = true;
  }
  void unlink(Node* node) {
    tree_.erase(node);
    node->is_linked = false;
  }

  Node* take_node() {
    if (free_ == nullptr) {
      blocks_.emplace_back(std::clamp<std::size_t>(node_count_ / 4, 8, 1024));
      node_count_ += blocks_.back().size();
      std::for_each(blocks_.back().rbegin(), blocks_.back().rend(), [&](Node& node) { release(&node); });
    }
    Node* const node = std::exchange(free_, free_->following());
    node->corners.clear();
    node->own = {};
    node->stamp = 0;
    return node;
  }

  void release(Node* node) {
    node->next = free_;
    free_ = node;
  }

  void save(Node* node) {
    if (node->is_saved) return;
    const Saved saved{node, node->own, old_corners_.size(), node->corners.size()};
    for (const Corner& corner : node->corners) old_corners_.push_back(corner);
    for (const Corner& corner : node->shown()) pending_.removed.push_back(corner);
    saved_.push_back(saved);
    node->is_saved = true;
  }

  /// A node answers for the sides that leave its corners.
  static void measure(Node& node, Point centre, double range) {
    OutlineTree::mark_stale(&node);
    node.own.area = 0;
    node.own.corner_count = node.corners.size();
    if (node.corners.empty()) return;
    const Node* ahead = node.following();
    while (ahead->corners.empty()) ahead = ahead->following();
    Point end = ahead->corners.front().point();
    if (end == node.corners.back().point()) --node.own.corner_count;
    for (auto corner = node.corners.rbegin(); corner != node.corners.rend(); ++corner) {
      node.own.area += sector_area(centre, range, corner->point(), corner->side(), end);
      end = corner->point();
    }
  }

  void end_change() {
    tree_.refresh();
    for (Node* node : touched_) node->is_touched = false;
    for (const Saved& saved : saved_) saved.node->is_saved = false;
    pending_.clear();
    touched_.clear();
    steps_.clear();
    saved_.clear();
    old_corners_.clear();
    old_payloads_.clear();
  }

  OutlineTree tree_;
  std::vector<std::vector<Node>> blocks_;
  Node* free_ = nullptr;
  std::size_t node_count_ = 0;

  ChangeLists committed_;
  ChangeLists pending_;
  Buffer<Node*> touched_;
  Buffer<Step> steps_;
  Buffer<Saved> saved_;
  Buffer<Corner> old_corners_;
  Buffer<Corner> new_corners_;
  Buffer<OldPayload> old_payloads_;
};

}  // namespace sightline::detail
