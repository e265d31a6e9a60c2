// How a convex hull follows an edit.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <span>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/engines/detail/hull/tree.hpp"
#include "sightline/polygon/detail/listener.hpp"

namespace sightline::detail {

/// Holds every vertex of a boundary in a hull tree. `update` only takes notes and makes room, so that the
/// tree changes in `commit`, which cannot fail.
class HullUpdater final : public Listener {
 public:
  explicit HullUpdater(const Boundary& boundary) {
    std::vector<HullEntry> entries;
    entries.reserve(boundary.vertex_count());
    boundary.for_each_vertex([&](VertexId v) { entries.push_back({boundary.point(v), v}); });
    tree_ = HullTree(std::move(entries));
  }

  [[nodiscard]] const HullTree& tree() const { return tree_; }

  Refusal update(const Edit& edit) override {
    note_tails(edit.removed, edit, leaving_);
    note_tails(edit.added, edit, arriving_);
    tree_.reserve(tree_.size() + arriving_.size());
    return {};
  }

  void commit() noexcept override {
    for (const HullEntry& entry : leaving_) tree_.erase(entry);
    for (const HullEntry& entry : arriving_) tree_.insert(entry);
  }

  void roll_back() noexcept override {}

 private:
  /// The vertices that an edit takes or brings are the tails of its walls, but for the one before it.
  static void note_tails(std::span<const Wall> walls, const Edit& edit, std::vector<HullEntry>& tails) {
    tails.clear();
    for (const Wall& wall : walls) {
      if (tail_of(wall.id) != edit.before) tails.push_back({wall.tail, tail_of(wall.id)});
    }
  }

  HullTree tree_;
  std::vector<HullEntry> leaving_;
  std::vector<HullEntry> arriving_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
