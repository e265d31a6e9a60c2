// A cyclic sequence held as a treap whose nodes summarise their subtrees, which Boost.Intrusive's cannot.
#pragma once

#include <cstdint>

#include "sightline/kernel/config.hpp"

namespace sightline::detail {

template <class Node>
struct TreeHook {
  Node* left = nullptr;
  Node* right = nullptr;
  Node* parent = nullptr;
  Node* next = nullptr;  ///< Cyclic, as is `previous`.
  Node* previous = nullptr;
  std::uint32_t priority = 0;
  bool stale = false;  ///< Whether the summary is out of date. If so, those above it are too.
};

/// Owns no node and never allocates. `Node` derives from `TreeHook<Node>` and has `summarise()`, which
/// brings its summary up to date from its children's. The expected depth is logarithmic.
template <class Node>
class SummaryTree {
 public:
  [[nodiscard]] Node* root() const { return root_; }
  [[nodiscard]] Node* first() const { return first_; }

  /// The node after `node`, or null after the last.
  [[nodiscard]] Node* after(const Node* node) const { return node->next == first_ ? nullptr : node->next; }

  /// Inserts `node` before `position`, or at the end if that is null.
  void insert_before(Node* position, Node* node) noexcept {
    dice_ = dice_ * 6364136223846793005U + 1442695040888963407U;
    static_cast<TreeHook<Node>&>(*node) = {nullptr, nullptr, nullptr,
                                           node,    node,    static_cast<std::uint32_t>(dice_ >> 32U)};
    if (root_ == nullptr) {
      root_ = first_ = node;
      return mark_stale(node);
    }
    node->next = position != nullptr ? position : first_;
    node->previous = node->next->previous;
    node->next->previous = node->previous->next = node;
    if (position == first_) first_ = node;
    const bool goes_left = position != nullptr && position->left == nullptr;
    node->parent = goes_left ? position : node->previous;
    (goes_left ? node->parent->left : node->parent->right) = node;
    mark_stale(node);
    while (node->parent != nullptr && node->parent->priority < node->priority) rotate_up(node);
  }

  void erase(Node* node) noexcept {
    mark_stale(node);
    while (node->left != nullptr && node->right != nullptr) {
      rotate_up(node->left->priority > node->right->priority ? node->left : node->right);
    }
    Node* const child = node->left != nullptr ? node->left : node->right;
    link_to(node) = child;
    if (child != nullptr) child->parent = node->parent;
    if (first_ == node) first_ = root_ == nullptr ? nullptr : node->next;
    node->previous->next = node->next;
    node->next->previous = node->previous;
  }

  static void mark_stale(Node* node) noexcept {
    for (; node != nullptr && !node->stale; node = node->parent) {
      count_operation();
      node->stale = true;
    }
  }

  /// Brings every stale summary up to date.
  void refresh() noexcept {
    for (Node* node = root_; node != nullptr && node->stale;) {
      count_operation();
      if (node->left != nullptr && node->left->stale) {
        node = node->left;
      } else if (node->right != nullptr && node->right->stale) {
        node = node->right;
      } else {
        node->summarise();
        node->stale = false;
        node = node->parent;
      }
    }
  }

  /// The last node for which `holds` is true, if it is true for a prefix of the sequence; else null.
  [[nodiscard]] Node* last_where(auto&& holds) const {
    Node* found = nullptr;
    for (Node* node = root_; node != nullptr;) {
      count_operation();
      const bool in_prefix = holds(*node);
      found = in_prefix ? node : found;
      node = in_prefix ? node->right : node->left;
    }
    return found;
  }

 private:
  Node*& link_to(const Node* node) {
    if (node->parent == nullptr) return root_;
    return node->parent->left == node ? node->parent->left : node->parent->right;
  }

  ///       parent          node
  ///       /                   \       The parent is stale already.
  ///    node       ==>      parent
  ///       \                 /
  ///        inner         inner
  void rotate_up(Node* node) {
    count_operation();
    Node* const parent = node->parent;
    const bool from_left = parent->left == node;
    Node*& inner = from_left ? node->right : node->left;
    link_to(parent) = node;
    node->parent = parent->parent;
    (from_left ? parent->left : parent->right) = inner;
    if (inner != nullptr) inner->parent = parent;
    inner = parent;
    parent->parent = node;
    node->stale = true;
  }

  Node* root_ = nullptr;
  Node* first_ = nullptr;
  std::uint64_t dice_ = 0;
};

}  // namespace sightline::detail
