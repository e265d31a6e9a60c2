// Brings the covers on both sides of each piece up to date, wherever an edit has changed them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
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
    start_round(store.site_slot_count());
    for (const SiteId site : changed) {
      if (store.is_alive(site) && mark(site)) listed_.push_back({store[site].point, site});
    }
    changed.clear();
    std::sort(listed_.begin(), listed_.end());
    // Most sites are known from the start, and only those that a change spreads to need the heap.
    spreads = spreads && listed_.size() < store.vertex_count();
    while (!listed_.empty() || !queue_.empty()) {
      const bool is_listed = queue_.empty() || (!listed_.empty() && queue_[0] < listed_.back());
      if (!is_listed) std::pop_heap(queue_.begin(), queue_.end());
      Buffer<Entry>& source = is_listed ? listed_ : queue_;
      const SiteId site = source.back().site;
      source.pop_back();
      settle(model, site, spreads);
    }
  }

  /// For when the meaning of all covers changes, straight after `run`.
  void note_all(const Model<>& model) {
    model.overlay.store().for_each_vertex([&](SiteId site) { mark(site); });
  }

  /// Each site that was settled in this edit, once. Some may be gone.
  [[nodiscard]] const Buffer<SiteId>& settled() const { return settled_; }

  void end_edit() noexcept {
    clear_and_trim(queue_);
    clear_and_trim(settled_);
    clear_and_trim(listed_);
    if (round_ > 0xFFFF'0000) {
      rounds_.clear();
      round_ = 0;
    }
    first_round_ = round_ + 1;
  }

 private:
  struct Entry {
    Point point;
    SiteId site;

    bool operator<(const Entry& other) const { return other.point < point; }
  };

  void start_round(std::size_t slot_count) {
    reserve_tightly(rounds_, slot_count);
    while (rounds_.size() < slot_count) rounds_.push_back(0);
    ++round_;
  }

  [[nodiscard]] bool is_marked(SiteId site) const { return rounds_[site.index] == round_; }

  /// Returns whether the site is new in this round.
  bool mark(SiteId site) {
    if (is_marked(site)) return false;
    if (rounds_[site.index] < first_round_) settled_.push_back(site);
    rounds_[site.index] = round_;
    return true;
  }

  void enqueue(SiteId site, Point p) {
    if (!mark(site)) return;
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
                    !is_marked(neighbour) && overlay.cover_beside(store.twin(e)) != cover;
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

  Buffer<Entry> listed_;
  Buffer<Entry> queue_;
  Buffer<SiteId> settled_;
  Buffer<std::uint32_t> rounds_;  ///< For each site, the last call that took it up.
  std::uint32_t round_ = 0;
  std::uint32_t first_round_ = 1;  ///< Of this edit.
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
