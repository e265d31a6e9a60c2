// Shapes, their overlay and its covers together, and what they say about free space.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "sightline/scene/detail/shape_store.hpp"

namespace sightline::detail::scene {

SIGHTLINE_LAZY
class Model {
 public:
  ShapeStore<> shapes;
  Overlay<> overlay;

  [[nodiscard]] bool is_free(CoverId cover) const {
    return !covers_.has(cover, ShapeKind::obstacle) &&
           (covers_.has(cover, ShapeKind::floor) || !shapes.has_floor());
  }

  [[nodiscard]] ShapeKind kind(SegmentId s) const { return shapes.kind(overlay.segment(s).ring); }

  /// Whether the segment bounds a floor or an obstacle.
  [[nodiscard]] bool winds(SegmentId s) const {
    return overlay.segment(s).state == Segment::State::active && kind(s) != ShapeKind::wall;
  }

  /// The cover to the left of a piece's half-edge, given that to its right.
  CoverId cover_across(Edge e, CoverId cover) {
    overlay.for_each_use(e, [&](SegmentId s) {
      if (winds(s)) cover = cover_across(e, s, cover);
    });
    return cover;
  }

  /// Returns whether it is a different one.
  bool set_cover(Edge e, CoverId cover) {
    const CoverId old = overlay.flank(e).cover;
    if (old == cover) return false;
    replaced_.push_back({old, cover});
    overlay.change_flank(e).cover = cover;
    return true;
  }

  /// Whether the left side of a piece's half-edge is a face of free space.
  bool is_wall(Edge e) {
    if (!is_free(overlay.flank(e).cover)) return false;
    if (!is_free(overlay.flank(overlay.store().twin(e)).cover)) return true;
    bool is_thin_wall = false;
    overlay.for_each_use(e, [&](SegmentId s) { is_thin_wall = is_thin_wall || kind(s) == ShapeKind::wall; });
    return is_thin_wall || (overlay.has_rounded() && hides_sliver(e));
  }

  /// Whether floors and obstacles alone make a wall of a piece.
  bool bounds_free_space(Edge e) {
    const bool is_left_free = is_free(overlay.flank(e).cover);
    return is_left_free != is_free(overlay.flank(overlay.store().twin(e)).cover) ||
           (is_left_free && overlay.has_rounded() && hides_sliver(e));
  }

  /// The shape that such a face lies on. Of several: an obstacle behind it, a thin wall, a floor before it.
  [[nodiscard]] ShapeHandle shape_of_wall(Edge e) const {
    std::pair<int, ShapeId> best{4, {}};
    overlay.for_each_use(e, [&](SegmentId s) {
      const RingRecord& ring = shapes[overlay.segment(s).ring];
      const auto is_held = [&](Edge side) { return covers_.is_held(overlay.flank(side).cover, ring.outer); };
      int rank = 3;
      if (kind(s) == ShapeKind::obstacle && is_held(overlay.store().twin(e))) rank = 0;
      if (kind(s) == ShapeKind::wall) rank = 1;
      if (kind(s) == ShapeKind::floor && is_held(e)) rank = 2;
      best = std::min(best, {rank, ring.shape});
    });
    return shapes.handle(best.second);
  }

  /// An obstacle that holds `p` or has it on its outline, if there is one.
  [[nodiscard]] ShapeHandle obstacle_at(Point p) const {
    const mesh::Fan fan(overlay.store(), p, overlay.locate(p));
    Edge rim = fan.any_rim();
    do {
      const bool is_bounded = !mesh::is_far(overlay.store().origin(rim));
      const CoverId cover = is_bounded ? overlay.cover_beside(rim) : CoverId{};
      if (covers_.has(cover, ShapeKind::obstacle))
        return shapes.handle(shapes[covers_.holder(cover, ShapeKind::obstacle)].shape);
      rim = fan.after(rim);
    } while (rim != fan.any_rim());
    return {};
  }

  void commit() noexcept {
    for (const Replaced& change : replaced_) covers_.retain(change.added);
    for (const Replaced& change : replaced_) covers_.release(change.removed);
    for (const Flank& lost : overlay.changes().lost) covers_.release(lost.cover);
    end_edit();
    shapes.commit();
    overlay.commit();
  }

  void roll_back() noexcept {
    end_edit();
    shapes.roll_back();
    overlay.roll_back();
  }

 private:
  struct Replaced {
    CoverId removed;
    CoverId added;
  };

  CoverId cover_across(Edge e, SegmentId s, CoverId cover) {
    return covers_.across(cover, shapes.role(overlay.segment(s).ring), overlay.runs_along(s, e) ? 1 : -1);
  }

  /// Whether rounding has laid segments on `e` that had something between them that is not free. The piece
  /// then blocks in its place, so that nothing leaks.
  bool hides_sliver(Edge e) {
    sorted_.clear();
    overlay.for_each_use(e, [&](SegmentId s) {
      if (winds(s)) sorted_.push_back(s);
    });
    if (sorted_.size() < 2) return false;
    const auto line_along = [&](SegmentId s) {
      const Line line = overlay.line(s);
      return overlay.runs_along(s, e) ? line : Line{line.to, line.from};
    };
    const auto is_right_of = [&](SegmentId one, SegmentId other) {
      return side_before_rounding(line_along(one), line_along(other), overlay.store().point(e)) > 0;
    };
    std::sort(sorted_.begin(), sorted_.end(), is_right_of);
    if (!is_right_of(sorted_[0], sorted_.back())) return false;
    CoverId cover = overlay.flank(overlay.store().twin(e)).cover;
    for (std::size_t i = 0; i + 1 < sorted_.size(); ++i) {
      cover = cover_across(e, sorted_[i], cover);
      if (!is_free(cover) && is_right_of(sorted_[i], sorted_[i + 1])) return true;
    }
    return false;
  }

  void end_edit() noexcept {
    covers_.release_new();
    clear_and_trim(replaced_);
  }

  Covers<> covers_;
  Buffer<Replaced> replaced_;  ///< Covers are counted only once the edit is sure.
  Buffer<SegmentId> sorted_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
