// The segments of all shapes as chains of *pieces*: the constrained edges of one triangulation.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "sightline/engines/detail/mesh/surgery.hpp"
#include "sightline/scene/detail/covers.hpp"
#include "sightline/scene/detail/overlay_store.hpp"
#include "sightline/scene/detail/rounding.hpp"

namespace sightline::detail::scene {

struct SegmentTag;
struct PieceTag;
struct UseTag;
using SegmentId = Id<SegmentTag>;
using PieceId = Id<PieceTag>;
using UseId = Id<UseTag>;

struct Segment {
  enum class State : std::uint8_t {
    active,
    retired,          ///< It is about to go, and no longer bounds or blocks anything.
    first_extension,  ///< It joins the first end of its polyline, which is loose, to a wall.
    last_extension,
  };

  SiteId from;
  SiteId to;
  ShapeRingId ring;
  State state = State::active;
};

/// One segment's chain running along one piece. A piece runs from its lesser end to its greater.
struct Use {
  SegmentId segment;
  UseId next;
};

/// What lies on one side of a piece.
struct Flank {
  CoverId cover;
  WallId wall;  ///< Of the boundary, if this side is a face of free space.
};

struct PieceRecord {
  UseId first_use;
  std::array<Flank, 2> flanks;  ///< Left, then right.
};

/// What has happened to an overlay since its last commit.
struct OverlayChanges {
  Buffer<SiteId> sites;  ///< Each end of a piece whose uses changed, perhaps many times. Some may be gone.
  Buffer<Flank> lost;    ///< Of the pieces that are gone.
};

SIGHTLINE_LAZY
class PieceMesh {
 public:
  using Store = OverlayStore<>;

  [[nodiscard]] const Store& store() const { return store_; }
  [[nodiscard]] OverlayChanges& changes() { return changes_; }

  [[nodiscard]] const Segment& segment(SegmentId s) const { return segments_[s]; }
  [[nodiscard]] Line line(SegmentId s) const {
    return {store_[segments_[s].from].point, store_[segments_[s].to].point};
  }

  [[nodiscard]] bool is_piece(Edge e) const { return store_.link(e).is_wall(); }
  /// The flank to the left of a piece's half-edge.
  [[nodiscard]] const Flank& flank(Edge e) const { return pieces_[piece_of(e)].flanks[side_of(e)]; }
  Flank& change_flank(Edge e) { return pieces_.change(piece_of(e)).flanks[side_of(e)]; }
  /// The cover of the triangle of `e`, which does not leave a far site.
  [[nodiscard]] CoverId cover_beside(Edge e) const {
    for (; !is_piece(e); e = turn_right(store_, e)) count_operation();
    return flank(e).cover;
  }
  /// Whether a piece's half-edge leaves its lesser end.
  [[nodiscard]] bool rises(Edge e) const { return side_of(e) == 0; }
  [[nodiscard]] bool runs_along(SegmentId s, Edge e) const {
    return line(s).is_before(store_.point(e), store_.point(next(e)));
  }

  /// Calls `visit` with each segment whose chain has `e`, if that is a piece.
  void for_each_use(Edge e, auto&& visit) const {
    if (!is_piece(e)) return;
    for (UseId use = pieces_[piece_of(e)].first_use; use; use = uses_[use].next) {
      count_operation();
      visit(uses_[use].segment);
    }
  }

 protected:
  mesh::Surgery<Store>& surgery() {
    return slot_.surgeon ? *slot_.surgeon : slot_.surgeon.emplace(store_, surgery_scratch_, 8);
  }

  /// The piece by which the chain of `s` leaves `site`, forwards or backwards.
  [[nodiscard]] Edge onward(SegmentId s, SiteId site, bool forwards) const {
    for (Edge e = store_.edge_from(site);; e = turn_left(store_, e)) {
      count_operation();
      if (!is_piece(e)) continue;
      for (UseId use = pieces_[piece_of(e)].first_use; use; use = uses_[use].next) {
        if (uses_[use].segment == s && runs_along(s, e) == forwards) return e;
      }
    }
  }

  void note_use(Edge e, SegmentId s, bool is_added) {
    for (const SiteId site : {store_.origin(e), store_.origin(next(e))}) {
      changes_.sites.push_back(site);
      if (site == segments_[s].from || site == segments_[s].to) continue;
      std::uint32_t& passing = store_.change(site).passing;
      passing = is_added ? passing + 1 : passing - 1;
    }
  }

  void add_use(Edge e, SegmentId s) {
    if (!is_piece(e)) {
      const Side side = store_.point(e) < store_.point(next(e)) ? Side::inside : Side::outside;
      surgery().mark_wall(e, Face::of({pieces_.add({}).index}, side));
    }
    const UseId use = uses_.add({s, pieces_[piece_of(e)].first_use});
    pieces_.change(piece_of(e)).first_use = use;
    note_use(e, s, true);
  }

  /// It flips nothing, so edges stay as they are.
  void remove_use(Edge e, SegmentId s) {
    const PieceId piece = piece_of(e);
    UseId before;
    UseId use = pieces_[piece].first_use;
    while (uses_[use].segment != s) before = std::exchange(use, uses_[use].next);
    (before ? uses_.change(before).next : pieces_.change(piece).first_use) = uses_[use].next;
    uses_.remove(use);
    note_use(e, s, false);
    if (pieces_[piece].first_use) return;
    for (const Flank& lost : pieces_[piece].flanks) changes_.lost.push_back(lost);
    pieces_.remove(piece);
    surgery().unmark_wall(e);
  }

  void commit() noexcept {
    end_edit([](auto& part) { part.commit(); });
  }
  void roll_back() noexcept {
    end_edit([](auto& part) { part.roll_back(); });
  }

  // NOLINTBEGIN(*-non-private-member-*, readability-identifier-naming): the overlay is the other half of this
  // class
  Store store_;
  Pool<SegmentTag, Segment> segments_;
  OverlayChanges changes_;
  // NOLINTEND(*-non-private-member-*, readability-identifier-naming)

 private:
  /// The surgeon of the running edit, who keeps count of the flips earned. A copy has none.
  class SurgeonSlot {
   public:
    SurgeonSlot() = default;
    SurgeonSlot(const SurgeonSlot& /*other*/) {}
    SurgeonSlot& operator=(const SurgeonSlot&) = delete;
    ~SurgeonSlot() = default;

    std::optional<mesh::Surgery<Store>> surgeon;
  };

  // The face of a piece's half-edge holds no wall, but the piece's id. The rising half sees it from the
  // inside.
  [[nodiscard]] PieceId piece_of(Edge e) const { return {store_.link(e).face().wall().index}; }
  [[nodiscard]] std::size_t side_of(Edge e) const {
    return store_.link(e).face().seen_from() == Side::inside ? 0 : 1;
  }

  void end_edit(const auto& finish) {
    finish(store_);
    finish(segments_);
    finish(pieces_);
    finish(uses_);
    clear_and_trim(changes_.sites);
    clear_and_trim(changes_.lost);
    slot_.surgeon.reset();
  }

  Pool<PieceTag, PieceRecord> pieces_;
  Pool<UseTag, Use> uses_;
  SurgeonSlot slot_;
  mesh::SurgeryScratch surgery_scratch_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
