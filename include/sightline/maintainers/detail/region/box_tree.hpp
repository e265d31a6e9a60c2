// A cyclic sequence held as a treap whose nodes keep a box around their subtrees, which the trees of
// Boost.Intrusive cannot.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <initializer_list>

#include "sightline/kernel/detail/work.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline::detail {

struct BoxNode {
  BoxNode* left = nullptr;
  BoxNode* right = nullptr;
  Box subtree_box;
  BoxNode* parent = nullptr;
  BoxNode* next = nullptr;  ///< Cyclic, as is `previous`.
  BoxNode* previous = nullptr;
  Box box;
  std::uint32_t priority = 0;
};

/// Owns no node and never allocates. The expected depth is logarithmic; an insertion or deletion makes
/// expected O(1) rotations, and climbs only as far as boxes change.
class BoxTree {
 public:
  [[nodiscard]] BoxNode* root() const { return root_; }
  [[nodiscard]] BoxNode* first() const { return first_; }

  /// The node after `node`, or null after the last.
  [[nodiscard]] BoxNode* after(const BoxNode* node) const {
    return node->next == first_ ? nullptr : node->next;
  }

  /// Inserts `node` before `position`, or at the end if that is null.
  void insert_before(BoxNode* position, BoxNode* node) noexcept {
    if (!thread_in(position, node)) return;
    const bool goes_left = position != nullptr && position->left == nullptr;
    node->parent = goes_left ? position : node->previous;
    (goes_left ? node->parent->left : node->parent->right) = node;
    while (node->parent != nullptr && node->parent->priority < node->priority) rotate_up(node);
    refit(node);
    refit_upward(node->parent);
  }

  /// Appends `node` and leaves the boxes of the subtrees to `refit_all`.
  void append_unfitted(BoxNode* node) noexcept {
    if (!thread_in(nullptr, node)) return;
    BoxNode* above = node->previous;
    for (; above != nullptr && above->priority < node->priority; above = above->parent) node->left = above;
    if (node->left != nullptr) node->left->parent = node;
    node->parent = above;
    (above != nullptr ? above->right : root_) = node;
  }

  /// Linear time.
  void refit_all() noexcept {
    for (BoxNode* node = first_; node != nullptr; node = after(node)) {
      if (node->right != nullptr) continue;
      BoxNode* done = node;
      for (refit(done); done->parent != nullptr && done->parent->right == done; refit(done))
        done = done->parent;
    }
  }

  void erase(BoxNode* node) noexcept {
    BoxNode* const old_parent = node->parent;
    while (node->left != nullptr && node->right != nullptr) {
      rotate_up(node->left->priority > node->right->priority ? node->left : node->right);
    }
    BoxNode* const child = node->left != nullptr ? node->left : node->right;
    link_to(node) = child;
    if (child != nullptr) child->parent = node->parent;
    for (BoxNode* risen = node->parent; risen != old_parent; risen = risen->parent) refit(risen);
    refit_upward(old_parent);
    if (first_ == node) first_ = root_ == nullptr ? nullptr : node->next;
    node->previous->next = node->next;
    node->next->previous = node->previous;
  }

  static void set_box(BoxNode* node, const Box& box) noexcept {
    node->box = box;
    refit_upward(node);
  }

  /// The last node for which `holds` is true, if it is true for a prefix of the sequence; else null.
  [[nodiscard]] BoxNode* last_where(auto&& holds) const {
    BoxNode* found = nullptr;
    for (BoxNode* node = root_; node != nullptr;) {
      count_operation();
      const bool in_prefix = holds(*node);
      found = in_prefix ? node : found;
      node = in_prefix ? node->right : node->left;
    }
    return found;
  }

  /// The nearest node whose box is not empty, going round from `node` one way or the other; null if there is
  /// none.
  [[nodiscard]] BoxNode* nearest_with_box(const BoxNode* node, bool forward) const {
    if (BoxNode* const beside = forward ? node->next : node->previous; !is_empty(beside->box)) return beside;
    const auto ahead = forward ? &BoxNode::right : &BoxNode::left;
    const auto behind = forward ? &BoxNode::left : &BoxNode::right;
    const auto has_box = [](const BoxNode* subtree) {
      return subtree != nullptr && !is_empty(subtree->subtree_box);
    };
    if (!has_box(root_)) return nullptr;
    BoxNode* subtree = node->*ahead;
    for (; !has_box(subtree); node = node->parent) {
      count_operation();
      if (node->parent == nullptr) {
        subtree = root_;
      } else if (node->parent->*behind == node) {
        if (!is_empty(node->parent->box)) return node->parent;
        subtree = node->parent->*ahead;
      }
    }
    while (has_box(subtree->*behind) || is_empty(subtree->box)) {
      count_operation();
      subtree = has_box(subtree->*behind) ? subtree->*behind : subtree->*ahead;
      SIGHTLINE_ASSERT(has_box(subtree));
    }
    return subtree;
  }

 private:
  static bool is_empty(const Box& box) { return box.min.x > box.max.x; }

  /// Puts `node` into the cyclic list. Returns false if it is the only node, and so the root.
  bool thread_in(BoxNode* position, BoxNode* node) {
    dice_ = dice_ * 6364136223846793005U + 1442695040888963407U;
    node->priority = static_cast<std::uint32_t>(dice_ >> 32U);
    node->left = node->right = node->parent = nullptr;
    node->subtree_box = node->box;
    if (root_ == nullptr) {
      root_ = first_ = node->next = node->previous = node;
      return false;
    }
    node->next = position != nullptr ? position : first_;
    node->previous = node->next->previous;
    node->next->previous = node->previous->next = node;
    if (position == first_) first_ = node;
    return true;
  }

  /// Returns whether the subtree's box changed.
  static bool refit(BoxNode* node) {
    count_operation();
    Box box = node->box;
    for (const BoxNode* child : {node->left, node->right}) {
      if (child != nullptr) box.include(child->subtree_box);
    }
    const bool changed = box.min != node->subtree_box.min || box.max != node->subtree_box.max;
    node->subtree_box = box;
    return changed;
  }

  static void refit_upward(BoxNode* node) {
    while (node != nullptr && refit(node)) node = node->parent;
  }

  BoxNode*& link_to(const BoxNode* node) {
    if (node->parent == nullptr) return root_;
    return node->parent->left == node ? node->parent->left : node->parent->right;
  }

  ///       parent        node
  ///       |             |          `inner` is the subtree of `node` that lies between the two.
  ///       node    ==>   parent     The box of `node` is left to the caller.
  ///       |             |
  ///       inner         inner
  void rotate_up(BoxNode* node) {
    BoxNode* const parent = node->parent;
    const bool from_left = parent->left == node;
    BoxNode*& inner = from_left ? node->right : node->left;
    link_to(parent) = node;
    node->parent = parent->parent;
    (from_left ? parent->left : parent->right) = inner;
    if (inner != nullptr) inner->parent = parent;
    inner = parent;
    parent->parent = node;
    refit(parent);
  }

  BoxNode* root_ = nullptr;
  BoxNode* first_ = nullptr;
  std::uint64_t dice_ = 0;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
