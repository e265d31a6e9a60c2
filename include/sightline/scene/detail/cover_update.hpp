// Brings the covers on both sides of each piece up to date, wherever an edit has changed them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "sightline/scene/detail/model.hpp"

namespace sightline::detail::scene {

/// Sites are settled by rising x. Each has a neighbour that is less, or far, and so knows one of its covers;
/// the others follow by turning round it. A neighbour that disagrees is settled in its turn, so a change
/// spreads through just the area that it affects, islands included.
///
/// The segments that wind must form closed rings, and those that no longer do must still be in the overlay.
SIGHTLINE_LAZY
class CoverUpdate {
 public:
  /// Settles what has changed since the last call. With `spreads` false, no winding number has.
  void run(Model<>& model, bool spreads) {
    const auto& store = model.overlay.store();
    Buffer<SiteId>& changed = model.overlay.changes().sites;
    queued_.clear();
    for (const SiteId site : changed) {
      if (store.is_alive(site)) enqueue(site, store[site].point);
    }
    changed.clear();
    while (!queue_.empty()) {
      std::pop_heap(queue_.begin(), queue_.end());
      const SiteId site = queue_.back().site;
      queue_.pop_back();
      settle(model, site, spreads);
      note_settled(site);
    }
  }

  /// For when the meaning of all covers changes.
  void note_all(const Model<>& model) {
    model.overlay.store().for_each_vertex([&](SiteId site) { note_settled(site); });
  }

  /// Each site that was settled in this edit, once. Some may be gone.
  [[nodiscard]] const Buffer<SiteId>& settled() const { return settled_; }

  void end_edit() noexcept {
    clear_and_trim(queue_);
    clear_and_trim(settled_);
    queued_.clear();
    is_settled_.clear();
  }

 private:
  struct Entry {
    Point point;
    SiteId site;

    bool operator<(const Entry& other) const { return other.point < point; }
  };

  void note_settled(SiteId site) {
    if (is_settled_.insert(site)) settled_.push_back(site);
  }

  void enqueue(SiteId site, Point p) {
    if (!queued_.insert(site)) return;
    queue_.push_back({p, site});
    std::push_heap(queue_.begin(), queue_.end());
  }

  /// A spoke whose triangle has a known cover, and that cover.
  static std::pair<Edge, CoverId> known_spoke(const Overlay<>& overlay, SiteId site) {
    const auto& store = overlay.store();
    Edge lesser;
    Edge e = store.edge_from(site);
    do {
      count_operation();
      if (overlay.is_piece(e)) {
        if (!overlay.rises(e)) return {e, overlay.flank(e).cover};
      } else if (mesh::is_far(store.origin(next(e)))) {
        return {e, {}};
      } else if (store.point(next(e)) < store[site].point) {
        lesser = e;
      }
      e = turn_left(store, e);
    } while (e != store.edge_from(site));
    SIGHTLINE_ASSERT(lesser);
    return {lesser, overlay.cover_beside(store.twin(lesser))};
  }

  void settle(Model<>& model, SiteId site, bool spreads) {
    const Overlay<>& overlay = model.overlay;
    const auto& store = overlay.store();
    auto [first, cover] = known_spoke(overlay, site);
    for (Edge e = turn_left(store, first); e != first; e = turn_left(store, e)) {
      count_operation();
      const SiteId neighbour = store.origin(next(e));
      bool disagrees = false;
      if (!overlay.is_piece(e)) {
        disagrees = spreads && !mesh::is_far(neighbour) && store[site].point < store[neighbour].point &&
                    !queued_.contains(neighbour) && overlay.cover_beside(store.twin(e)) != cover;
      } else if (overlay.rises(e)) {
        disagrees = model.set_cover(store.twin(e), cover);
        cover = model.cover_across(e, cover);
        disagrees = model.set_cover(e, cover) || disagrees;
      } else {
        cover = overlay.flank(e).cover;
      }
      if (disagrees) enqueue(neighbour, store[neighbour].point);
    }
  }

  Buffer<Entry> queue_;
  IdSet queued_;
  Buffer<SiteId> settled_;
  IdSet is_settled_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
