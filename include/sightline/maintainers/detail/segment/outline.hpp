// A maintained region: a balanced tree of lit pieces with their corners, changed all or nothing.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/short_lists.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/maintainers/change.hpp"
#include "sightline/maintainers/detail/region/change_lists.hpp"
#include "sightline/maintainers/detail/region/corner_tree.hpp"

namespace sightline::detail {

/// Areas are measured from `centre`, and arcs have the radius `range`.
struct Viewpoint {
  Point centre;
  double range = std::numeric_limits<double>::infinity();
};

/// A change is either `rebuild`, or any number of `insert_before`, `erase`, `assign` and `touch` followed by
/// `finish`. Then comes `commit`; `roll_back` may come at any point before it.
///
/// Changes are noted in one journal per thread, which stays in the cache however many outlines an edit
/// reaches. So outlines change one after another, and roll back in the opposite order.
///
/// `describe(node, corners)` appends the corners of a node, and returns a box around all it stands for.
template <class Payload>
class Outline {
  struct PayloadFirst {
    Payload payload{};
  };

 public:
  struct Node : PayloadFirst, CornerNode {
    [[nodiscard]] Node* following() const { return static_cast<Node*>(next); }
    [[nodiscard]] Node* preceding() const { return static_cast<Node*>(previous); }
  };

  /// Whether a step also touches the node after the one that it is about.
  enum class Next : bool { unchanged, touched };

  [[nodiscard]] const CornerTree& ring() const { return ring_; }
  [[nodiscard]] Node* root() const { return static_cast<Node*>(ring_.tree.root()); }
  [[nodiscard]] Node* first() const { return static_cast<Node*>(ring_.tree.first()); }
  [[nodiscard]] Node* after(const Node* node) const { return static_cast<Node*>(ring_.tree.after(node)); }

  [[nodiscard]] Node* last_where(auto&& holds) const {
    return static_cast<Node*>(ring_.tree.last_where(
        [&](const BoxNode& node) { return holds(static_cast<const Node&>(node).payload); }));
  }

  /// The last committed change.
  [[nodiscard]] Change last_change() const {
    const std::span<const Corner> all{change_.data(), change_.size()};
    return {all.first(removed_count_), all.subspan(removed_count_)};
  }

  /// The nodes whose corners the running change computes. Some may have been erased since.
  [[nodiscard]] std::span<Node* const> touched() const {
    return journal_ != nullptr ? touched_.of(journal_->touched) : std::span<Node*>{};
  }

  /// Inserts before `position`, or at the end if that is null. The new node is touched, and has `box` until
  /// then.
  Node* insert_before(Node* position, const Payload& payload, Next next = Next::touched,
                      const Box& box = {}) {
    journal().steps.make_room(1);
    Node* const node = take_node(payload);
    node->box = box;
    journal_->steps.push_back({node, nullptr, true});
    link(position, node);
    touch(node);
    if (next == Next::touched) touch(node->following());
    return node;
  }

  void erase(Node* node, Next next = Next::touched) {
    save(node);
    if (next == Next::touched) touch(node->following());
    journal_->steps.push_back({node, after(node), false});
    unlink(node);
  }

  /// The node is touched.
  void assign(Node* node, const Payload& payload, Next next = Next::touched) {
    journal().old_payloads.push_back({node, node->payload});
    node->payload = payload;
    touch(node);
    if (next == Next::touched) touch(node->following());
  }

  /// Asks for the corners of `node` to be computed again.
  void touch(Node* node) {
    if (node->is_touched) return;
    journal().touched.push_back(node);
    node->is_touched = true;
  }

  void finish(const Viewpoint& viewpoint, auto&& describe) {
    if (journal_ == nullptr) return;
    Journal& log = *journal_;
    for (Node* node : touched()) {
      if (!node->is_linked) continue;
      save(node);
      log.corners.clear();
      BoxTree::set_box(node, describe(*node, log.corners));
      node->set_corners(log.corners);
    }
    for (Node* node : touched()) {
      if (!node->is_linked) continue;
      Node* before = node->preceding();
      while (before->corners.empty() && !before->is_touched) before = before->preceding();
      save(before);
      node->merge_first_corner();
      merge_onward(node);
    }
    for (const Saved& saved : saved_.of(journal_->saved)) {
      if (!saved.node->is_linked) continue;
      set_share(saved.node, saved.node->measure(viewpoint.centre, viewpoint.range));
      for (const Corner& corner : saved.node->shown()) log.lists.added.push_back(corner);
    }
    log.lists.cancel();
    close_change();
  }

  /// Replaces all nodes, in linear time. Unless `cancel` is set, the change lists every old and new corner.
  void rebuild(const Buffer<Payload>& payloads, const Viewpoint& viewpoint, bool cancel, auto&& describe) {
    roll_back();
    Journal& log = journal();
    for (const Node* node = first(); node != nullptr; node = after(node)) {
      for (const Corner& corner : node->shown()) log.lists.removed.push_back(corner);
    }
    old_ring_ = std::make_unique<CornerTree>(ring_);
    ring_ = {};
    for (const Payload& payload : payloads) ring_.tree.append_unfitted(take_node(payload));
    for (Node* node = first(); node != nullptr; node = after(node)) {
      log.corners.clear();
      node->box = describe(*node, log.corners);
      node->set_corners(log.corners);
      node->is_linked = true;
    }
    for (Node* node = first(); node != nullptr; node = after(node)) {
      node->merge_first_corner();
      ring_.add(node->share = node->measure(viewpoint.centre, viewpoint.range));
      for (const Corner& corner : node->shown()) log.lists.added.push_back(corner);
    }
    ring_.tree.refit_all();
    if (cancel) log.lists.cancel();
    close_change();
  }

  /// Whether the running change is a `rebuild`.
  [[nodiscard]] bool is_rebuilt() const { return old_ring_ != nullptr; }

  void commit() noexcept {
    change_.clear();
    removed_count_ = 0;
    if (journal_ == nullptr) return;
    for (const Step& step : steps_.of(journal_->steps)) {
      if (!step.was_insertion) release(step.node, step.node);
    }
    if (old_ring_) release_all(*old_ring_);
    const std::span<const Corner> changed = changed_.of(journal_->changed);
    change_.assign(changed.data(), changed.size());
    removed_count_ = pending_removed_count_;
    end_change();
  }

  SIGHTLINE_NOINLINE void roll_back() noexcept {
    if (journal_ == nullptr) return;
    if (old_ring_) {
      release_all(ring_);
      ring_ = *old_ring_;
    }
    for (const Saved& saved : saved_.of(journal_->saved)) {
      const Corner* const corners = journal_->old_corners.begin() + saved.first_corner;
      saved.node->corners.assign(corners, saved.corner_count);
      saved.node->own_label = saved.own_label;
      set_share(saved.node, saved.share);
      saved.node->box = saved.box;
      if (saved.node->is_linked) BoxTree::set_box(saved.node, saved.box);
    }
    const std::span<OldPayload> payloads = old_payloads_.of(journal_->old_payloads);
    for (std::size_t i = payloads.size(); i-- > 0;) payloads[i].node->payload = payloads[i].payload;
    const std::span<Step> steps = steps_.of(journal_->steps);
    for (const Step* step = steps.data() + steps.size(); step != steps.data();) {
      --step;
      if (step->was_insertion) {
        unlink(step->node);
        release(step->node, step->node);
      } else {
        link(step->successor, step->node);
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
    Share share;
    Box box;
    CornerLabel own_label;
    std::size_t first_corner;
    std::size_t corner_count;
  };
  struct OldPayload {
    Node* node;
    Payload payload;
  };

  struct Journal {
    Buffer<Node*> touched;
    Buffer<Saved> saved;
    Buffer<Step> steps;
    Buffer<OldPayload> old_payloads;
    Buffer<Corner> old_corners;
    Buffer<Corner> changed;  ///< For each finished change, the corners removed and then those added.
    std::size_t open_changes = 0;

    ChangeLists lists;       ///< Of the change under way.
    Buffer<Corner> corners;  ///< Of the node being described.
  };

  /// This outline's entries in one of the journal's lists. Until it is closed, they reach to the list's end.
  class Entries {
   public:
    void open(const auto& list) {
      first_ = list.size();
      last_ = ~std::size_t{0};
    }
    void close(const auto& list) { last_ = list.size(); }

    template <class T>
    [[nodiscard]] std::span<T> of(Buffer<T>& list) const {
      return {list.begin() + first_, list.begin() + std::min(last_, list.size())};
    }

   private:
    std::size_t first_ = 0;
    std::size_t last_ = 0;
  };

  void for_each_list(auto&& visit) {
    visit(touched_, journal_->touched);
    visit(saved_, journal_->saved);
    visit(steps_, journal_->steps);
    visit(old_payloads_, journal_->old_payloads);
    visit(changed_, journal_->changed);
  }

  /// Begins a change if none is running.
  Journal& journal() {
    if (journal_ != nullptr) return *journal_;
    journal_ = &thread_scratch<Journal>();
    if (journal_->open_changes++ == 0) {
      for_each_list([](Entries& /*entries*/, auto& list) { list.clear(); });
      journal_->old_corners.clear();
    }
    for_each_list([](Entries& entries, const auto& list) { entries.open(list); });
    journal_->lists.clear();
    return *journal_;
  }

  void close_change() {
    const ChangeLists& lists = journal_->lists;
    change_.reserve(lists.removed.size() + lists.added.size());
    journal_->changed.append(lists.removed);
    journal_->changed.append(lists.added);
    pending_removed_count_ = lists.removed.size();
    for_each_list([](Entries& entries, const auto& list) { entries.close(list); });
  }

  void end_change() {
    SIGHTLINE_ASSERT(journal_ == &thread_scratch<Journal>());  // a change ends on the thread that began it
    SIGHTLINE_ASSERT(journal_->open_changes > 0);
    for (Node* node : touched()) node->is_touched = false;
    for (const Saved& saved : saved_.of(journal_->saved)) saved.node->is_saved = false;
    --std::exchange(journal_, nullptr)->open_changes;
    old_ring_.reset();
  }

  void link(Node* position, Node* node) {
    SIGHTLINE_ASSERT(!node->is_linked);
    SIGHTLINE_ASSERT(position == nullptr || position->is_linked);
    ring_.tree.insert_before(position, node);
    ring_.add(node->share);
    node->is_linked = true;
  }
  void unlink(Node* node) {
    SIGHTLINE_ASSERT(node->is_linked);
    ring_.tree.erase(node);
    ring_.remove(node->share);
    node->is_linked = false;
  }

  void set_share(Node* node, const Share& share) {
    if (node->is_linked) {
      ring_.remove(node->share);
      ring_.add(share);
    }
    node->share = share;
  }

  /// The nodes after a touched one may have merged their first corner with its last, or have to now.
  void merge_onward(const Node* touched) {
    for (Node* node = touched->following(); !node->is_touched; node = node->following()) {
      if (node->corners.empty()) continue;
      const Corner& first = node->corners.front();
      if (label_of(first) != node->first_label()) {
        save(node);
        node->merge_first_corner();
      }
      if (node->corners.size() > 1 || node->share.corner_count > 0) return;
    }
  }

  void save(Node* node) {
    if (node->is_saved) return;
    Journal& log = journal();
    const Saved saved{
        node, node->share, node->box, node->own_label, log.old_corners.size(), node->corners.size()};
    for (const Corner& corner : node->corners) log.old_corners.push_back(corner);
    for (const Corner& corner : node->shown()) log.lists.removed.push_back(corner);
    log.saved.push_back(saved);
    node->is_saved = true;
  }

  Node* take_node(const Payload& payload) {
    if (free_ == nullptr) {
      std::vector<Node>& block = blocks_.emplace_back(std::clamp<std::size_t>(node_count_ / 4, 16, 256));
      node_count_ += block.size();
      for (std::size_t i = block.size(); i-- > 0;) release(&block[i], &block[i]);
    }
    Node* const node = std::exchange(free_, free_->following());
    node->payload = payload;
    node->box = {};
    node->is_linked = false;
    node->stamp = 0;
    node->share = {};
    node->corners.clear();
    return node;
  }

  /// The nodes from `first` to `last` are chained through `next`.
  void release(Node* first, Node* last) {
    last->next = free_;
    free_ = first;
  }
  void release_all(const CornerTree& ring) {
    if (auto* const first = static_cast<Node*>(ring.tree.first())) release(first, first->preceding());
  }

  Journal* journal_ = nullptr;  ///< Set while a change is running.
  Entries touched_;
  Entries saved_;
  Entries steps_;
  Entries old_payloads_;
  Entries changed_;
  std::size_t pending_removed_count_ = 0;
  std::unique_ptr<CornerTree> old_ring_;

  Node* free_ = nullptr;
  std::size_t removed_count_ = 0;
  SmallList<Corner, 2> change_;  ///< The corners removed, then those added.
  CornerTree ring_;
  std::vector<std::vector<Node>> blocks_;
  std::size_t node_count_ = 0;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
