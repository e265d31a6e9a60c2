// From the overlay's changes to an edit of the boundary of free space.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>

#include "sightline/scene/detail/model.hpp"

namespace sightline::detail::scene {

/// A wall that leaves a point where one is removed takes that one's id, so vertices last as long as they can.
SIGHTLINE_LAZY
class WallUpdate {
 public:
  /// Gives each flank at `sites` the wall that it should have, and lists what that changes in `boundary`.
  /// Returns false if the boundary would have too many vertices.
  bool run(Model<>& model, const Boundary& boundary, const Buffer<SiteId>& sites) {
    for (const Flank& lost : model.overlay.changes().lost) {
      if (lost.wall) old_.push_back({boundary.wall(lost.wall), Fate::erased});
    }
    for_each_piece_at(model.overlay, sites, [&](Edge e) {
      const WallId old = model.overlay.flank(e).wall;
      if (model.is_wall(e) == static_cast<bool>(old)) return;
      if (old) old_.push_back({boundary.wall(old), Fate::erased});
      if (!old) fresh_.push_back(e);
      model.overlay.change_flank(e).wall = old ? WallId{} : unnamed;
    });
    if (boundary.slot_count() + fresh_.size() > Boundary::max_slots) return false;
    if (!old_.empty()) inherit_ids(model.overlay);
    give_new_ids(model.overlay, boundary);
    for_each_piece_at(model.overlay, sites, [&](Edge e) { link(model, boundary, e); });
    return true;
  }

  [[nodiscard]] SceneChange change(SceneTraits traits, const Boundary& boundary) const {
    return {{links_.begin(), links_.size()},
            {erased_.begin(), erased_.size()},
            traits,
            traits != boundary.traits()};
  }
  [[nodiscard]] Edit edit(const SceneChange& change) const {
    return {Edit::Kind::scene,
            {},
            {},
            {},
            {removed_.begin(), removed_.size()},
            {added_.begin(), added_.size()},
            &change};
  }

  void end_edit() noexcept {
    clear_and_trim(old_);
    clear_and_trim(fresh_);
    clear_and_trim(removed_);
    clear_and_trim(added_);
    clear_and_trim(erased_);
    clear_and_trim(links_);
  }

 private:
  static constexpr WallId unnamed{WallId::none - 1};

  enum class Fate : std::uint8_t { erased, replaced, kept };
  struct OldWall {
    Wall wall;
    Fate fate;
  };

  static void for_each_piece_at(const Overlay<>& overlay, const Buffer<SiteId>& sites, const auto& visit) {
    const auto& store = overlay.store();
    for (const SiteId site : sites) {
      if (!store.is_alive(site)) continue;
      for_each_spoke(store, store.edge_from(site), [&](Edge e) {
        if (overlay.is_piece(e)) visit(e);
      });
    }
  }

  static bool has_wall(const Overlay<>& overlay, Edge e) {
    return overlay.is_piece(e) && overlay.flank(e).wall;
  }

  void name(Overlay<>& overlay, Edge e, WallId id) {
    overlay.change_flank(e).wall = id;
    added_.push_back({id, overlay.store().point(e), overlay.store().point(next(e))});
  }

  /// The first old wall that is not less than the one from `tail` to `head`.
  OldWall* first_old(Point tail, Point head) {
    return std::partition_point(old_.begin(), old_.end(), [&](const OldWall& old) {
      return std::tie(old.wall.tail, old.wall.head) < std::tie(tail, head);
    });
  }

  void inherit_ids(Overlay<>& overlay) {
    const auto& store = overlay.store();
    std::sort(old_.begin(), old_.end(), [](const OldWall& a, const OldWall& b) {
      return std::tie(a.wall.tail, a.wall.head) < std::tie(b.wall.tail, b.wall.head);
    });
    for (const Edge e : fresh_) {
      OldWall* const same = first_old(store.point(e), store.point(next(e)));
      if (same == old_.end() || same->wall.tail != store.point(e) || same->wall.head != store.point(next(e)))
        continue;
      same->fate = Fate::kept;
      overlay.change_flank(e).wall = same->wall.id;
    }
    for (const Edge e : fresh_) {
      if (overlay.flank(e).wall != unnamed) continue;
      if (OldWall* const heir = most_alike(store.point(e), store.point(next(e)))) {
        heir->fate = Fate::replaced;
        name(overlay, e, heir->wall.id);
      }
    }
    for (const OldWall& old : old_) {
      if (old.fate != Fate::kept) removed_.push_back(old.wall);
      if (old.fate == Fate::erased) erased_.push_back(tail_of(old.wall.id));
    }
    heap_sort(removed_, [](const Wall& wall) { return wall.id.index; });
  }

  /// Of the walls from `tail` that would be erased, the one whose direction is nearest to that of `head`.
  OldWall* most_alike(Point tail, Point head) {
    const auto likeness = [&](const OldWall* old) {
      return dot(offset(tail, head), offset(tail, old->wall.head)) / distance(tail, old->wall.head);
    };
    OldWall* best = nullptr;
    for (OldWall* old = first_old(tail, Box{}.max); old != old_.end() && old->wall.tail == tail; ++old) {
      if (old->fate == Fate::erased && (best == nullptr || likeness(old) > likeness(best))) best = old;
    }
    return best;
  }

  /// Along the rings, as a sweep reads neighbouring vertices together.
  void give_new_ids(Overlay<>& overlay, const Boundary& boundary) {
    std::size_t count = 0;
    for (Edge e : fresh_) {
      while (overlay.flank(e).wall == unnamed) {
        name(overlay, e, wall_from(boundary.upcoming_slot(count++)));
        for (e = next(e); !has_wall(overlay, e);) e = turn_right(overlay.store(), e);
      }
    }
  }

  /// The wedge of a wall's tail reaches counter-clockwise to the first wall that arrives.
  void link(const Model<>& model, const Boundary& boundary, Edge e) {
    const Overlay<>& overlay = model.overlay;
    if (!overlay.flank(e).wall) return;
    Edge arriving = previous(e);
    while (!has_wall(overlay, arriving)) arriving = previous(overlay.store().twin(arriving));
    const WallLink wanted{tail_of(overlay.flank(arriving).wall), tail_of(overlay.flank(e).wall),
                          model.shape_of_wall(e)};
    const auto is_old = [&](VertexId v) { return v.index < boundary.slot_count() && boundary.is_alive(v); };
    if (is_old(wanted.before) && is_old(wanted.vertex) && boundary.next(wanted.before) == wanted.vertex &&
        boundary.shape(wall_from(wanted.vertex)) == wanted.shape) {
      return;
    }
    links_.push_back(wanted);
  }

  Buffer<OldWall> old_;
  Buffer<Edge> fresh_;
  Buffer<Wall> removed_;
  Buffer<Wall> added_;
  Buffer<VertexId> erased_;
  Buffer<WallLink> links_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
