// How a convex hull follows an edit.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/engines/detail/hull/tree.hpp"
#include "sightline/polygon/detail/shared_polygon.hpp"

namespace sightline::detail {

/// Holds every vertex of a boundary in a hull tree. `update` only takes notes and makes room, so that the
/// tree changes in `commit`, which cannot fail.
SIGHTLINE_LAZY
class HullUpdater final : public Listener {
 public:
  /// `boundary` must last for as long as edits come.
  explicit HullUpdater(const Boundary& boundary) : boundary_(boundary), tree_(build()) {}

  [[nodiscard]] const HullTree& tree() const { return tree_; }

  Refusal update(const Edit& edit) override {
    if (edit.changes_ring() && 8 * (edit.removed.size() + edit.added.size()) > boundary_.vertex_count()) {
      rebuilt_ = build();
      return {};
    }
    note_tails(edit.removed, edit, leaving_);
    note_tails(edit.added, edit, arriving_);
    tree_.reserve(tree_.size() + arriving_.size());
    return {};
  }

  void commit() noexcept override {
    if (!rebuilt_.empty()) {
      tree_ = std::move(rebuilt_);
      return;
    }
    for (const HullEntry& entry : leaving_) tree_.erase(entry);
    for (const HullEntry& entry : arriving_) tree_.insert_reserved(entry);
  }

  void roll_back() noexcept override { rebuilt_ = {}; }

 private:
  [[nodiscard]] HullTree build() const {
    std::vector<HullEntry> entries;
    entries.reserve(boundary_.vertex_count());
    boundary_.for_each_vertex([&](VertexId v) { entries.push_back({boundary_.point(v), v}); });
    return HullTree(std::move(entries));
  }

  /// The vertices that an edit takes or brings are the tails of its walls, but for the one before it.
  static void note_tails(std::span<const Wall> walls, const Edit& edit, std::vector<HullEntry>& tails) {
    tails.clear();
    for (const Wall& wall : walls) {
      if (tail_of(wall.id) != edit.before) tails.push_back({wall.tail, tail_of(wall.id)});
    }
  }

  const Boundary& boundary_;
  HullTree tree_;
  HullTree rebuilt_;  ///< Empty unless it is about to take the place of `tree_`.
  std::vector<HullEntry> leaving_;
  std::vector<HullEntry> arriving_;
};

template <Engine E>
std::unique_ptr<Listener> attach_hull_updater(SharedPolygon<E>& polygon) {
  std::unique_ptr<Listener> updater = std::make_unique<HullUpdater<>>(polygon.boundary());
  polygon.attach(*updater);
  return updater;
}

SIGHTLINE_PRECOMPILED_FUNCTION(attach_hull_updater)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
