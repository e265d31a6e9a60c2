// What an edit does to one slice of a point's region, as far as the edit alone can tell.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>

#include "sightline/kernel/detail/short_lists.hpp"
#include "sightline/queries/detail/point/point_view.hpp"
#include "sightline/queries/detail/region/facing_wall.hpp"

namespace sightline::detail {

/// Stands for a face that only a sweep can find.
inline constexpr Face unknown_face = Face::from_bits(Face::open().bits() - 1);

/// Whether `face` is a wall that `edit` has removed or changed.
inline bool is_replaced(const Boundary& boundary, const Edit& edit, Face face) {
  if (!face.is_wall()) return false;
  if (edit.scene != nullptr) return edit.removes(face.wall());
  if (edit.changes_ring()) return !boundary.is_alive(tail_of(face.wall()));
  return face.wall() == edit.removed.front().id || face.wall() == edit.removed.back().id;
}

/// Whether all of `box` lies strictly behind the line of `face`.
inline bool lies_behind(const Boundary& boundary, Face face, const Box& box) {
  if (!face.is_wall()) return false;
  const Point first = boundary.point(first_vertex(boundary, face));
  const Point last = boundary.point(last_vertex(boundary, face));
  const Point foremost{last.y > first.y ? box.min.x : box.max.x, last.x > first.x ? box.max.y : box.min.y};
  return cross_signed({first, last}, {first, foremost}) < 0;
}

/// A sight line that ended on a wall which stays is at most cut short by a new one. For an edit of a vertex,
/// the area that changes sides holds no other wall. So one that used to end on an old wall now ends on a new
/// one, unless it leaves that area through the other old wall. For any other edit it takes a sweep.
template <Engine E>
class SliceRevision {
 public:
  /// `eye_at_end` says that the eye is one of the two vertices between which the chain changes.
  SliceRevision(const PointView<E>& view, const Edit& edit, bool eye_at_end)
      : boundary_(view.geometry().boundary),
        view_(view),
        eye_(view.eye()),
        edit_(edit),
        eye_at_end_(eye_at_end) {
    if (is_large()) return;
    for (const Wall& wall : edit.added) add_facing(wall, new_walls_);
    if (!edit.changes_ring()) {
      for (const Wall& wall : edit.removed) add_facing(wall, old_walls_);
    }
    edit.for_each_wall([&](const Wall& wall) {
      add_point(wall.tail);
      if (!edit.changes_ring() || edit.scene != nullptr) add_point(wall.head);
    });
  }

  struct Verdict {
    bool has_new_faces : 1;  ///< If so, the slices that replace it were appended.
    bool is_on_ray : 1;      ///< Whether the edit has a point on its first ray.
    bool is_grazed : 1;      ///< Whether that is another point than the one that names the ray.
  };

  Verdict revise(const Slice& slice, const Direction& end, Buffer<Slice>& parts) const {
    if (is_large() || (edit_.changes_ring() && is_old(slice.face))) {
      if (slice.face == Face::dark()) return {false, true, true};
      push_slice(parts, slice.start, unknown_face, true);
      return {true, true, true};
    }
    Verdict verdict{};
    FixedList<Slice, 2 * walls_worth_testing> cuts;
    // A vertex may lie within a slice and make no corner: where a ring touches its wall from behind, and
    // where a thin wall is seen edge-on. Unless that runs out of range, one of its ends is then free.
    const bool may_hide_vertex = boundary_.is_scene()
                                     ? boundary_.may_have_free_ends() || slice.face == Face::open()
                                     : !view_.geometry().has_plain_walls();
    for (const Point p : points_) {
      const Direction d{eye_, p};
      const bool names_ray = p == slice.start.to && eye_ == slice.start.from;
      const double side = names_ray ? 0 : cross_signed(slice.start, d);
      if (side == 0 && agree(slice.start, d)) {
        verdict.is_on_ray = true;
        verdict.is_grazed = verdict.is_grazed || !names_ray || edit_.scene != nullptr;
      }
      if (side <= 0 || (p == end.to && eye_ == end.from) || cross_signed(d, end) <= 0) continue;
      std::size_t later = 0;
      double turn = -1;
      while (later < cuts.size() && (turn = cross_signed(d, cuts[later].start)) < 0) ++later;
      if (turn == 0) {
        cuts[later].grazing = true;
      } else {
        cuts.insert(later, {d, {}, may_hide_vertex});
      }
    }
    if (!view_.in_field(slice.start)) return verdict;
    for (std::size_t i = 0; i <= cuts.size(); ++i) {
      const Slice& part = i == 0 ? slice : cuts[i - 1];
      Face face = face_after(slice.face, part.start);
      if (face != unknown_face)
        face = view_.within_range(face, part.start, i < cuts.size() ? cuts[i].start : end);
      if (parts.empty() || parts.back().face != face)
        push_slice(parts, part.start, face, part.grazing || (i == 0 && verdict.is_grazed));
    }
    verdict.has_new_faces = parts.size() > 1 || parts[0].face != slice.face || is_old(slice.face);
    return verdict;
  }

 private:
  /// Beyond this many walls, sweeping an edit's directions is cheaper than testing each wall in each slice.
  static constexpr std::size_t walls_worth_testing = 12;

  [[nodiscard]] bool is_large() const {
    return edit_.added.size() + edit_.removed.size() > walls_worth_testing;
  }

  void add_point(Point p) {
    if (p != eye_ && std::find(points_.begin(), points_.end(), p) == points_.end()) points_.push_back(p);
  }

  void add_facing(const Wall& wall, auto& walls) const {
    const int turn = orientation(eye_, wall.tail, wall.head);
    if (turn > 0) walls.push_back({Face::of(wall.id, Side::inside), wall.tail, wall.head});
    if (turn < 0 && edit_.scene == nullptr)
      walls.push_back({Face::of(wall.id, Side::outside), wall.head, wall.tail});
  }

  [[nodiscard]] bool is_old(Face face) const { return is_replaced(boundary_, edit_, face); }

  /// Whether `facing` spans the directions just after `d`.
  [[nodiscard]] bool covers(const FacingWall& facing, const Direction& d) const {
    if (d.from == eye_ && (d.to == facing.first || d.to == facing.last)) return d.to == facing.first;
    return cross_signed({eye_, facing.first}, d) >= 0 && cross_signed(d, {eye_, facing.last}) > 0;
  }

  [[nodiscard]] bool hides(const FacingWall& facing, Face face) const {
    if (!face.is_wall()) return face == Face::open();
    return facing.is_in_front_of({face, boundary_.point(first_vertex(boundary_, face)),
                                  boundary_.point(last_vertex(boundary_, face))});
  }

  /// What is seen just after `d`, where `face` was seen before.
  [[nodiscard]] Face face_after(Face face, const Direction& d) const {
    const FacingWall* nearest = nullptr;
    for (const FacingWall& facing : new_walls_) {
      if (covers(facing, d) && (nearest == nullptr || facing.is_in_front_of(*nearest))) nearest = &facing;
    }
    if (!eye_at_end_ && !is_old(face))
      return nearest != nullptr && hides(*nearest, face) ? nearest->face : face;
    for (const FacingWall& facing : old_walls_) {
      if ((eye_at_end_ || facing.face != face) && covers(facing, d)) return unknown_face;
    }
    if (eye_at_end_) return nearest != nullptr ? unknown_face : face;
    return nearest != nullptr ? nearest->face : unknown_face;
  }

  const Boundary& boundary_;
  const PointView<E>& view_;
  Point eye_;
  const Edit& edit_;
  bool eye_at_end_;
  FixedList<FacingWall, 2> old_walls_;
  FixedList<FacingWall, walls_worth_testing> new_walls_;
  FixedList<Point, 2 * walls_worth_testing> points_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
