// What an edit does to one slice of a point's region, as far as the edit alone can tell.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>

#include "sightline/kernel/detail/short_lists.hpp"
#include "sightline/queries/detail/point/point_view.hpp"
#include "sightline/queries/detail/region/facing_wall.hpp"

namespace sightline::detail {

/// Stands for a face that only a sweep can find.
inline constexpr Face unknown_face = Face::from_bits(Face::open().bits() - 1);

/// For an edit of a vertex, the area that changes sides holds no other wall. So a sight line that used to end
/// on an old wall now ends on a new one, unless it leaves that area through the other old wall; and any other
/// is at most cut short.
template <Engine E>
class SliceRevision {
 public:
  /// `eye_at_end` says that the eye is one of the two vertices between which the chain changes.
  SliceRevision(const Boundary& boundary, const PointView<E>& view, Point eye, const Edit& edit,
                bool eye_at_end)
      : boundary_(boundary), view_(view), eye_(eye), edit_(edit), eye_at_end_(eye_at_end) {
    if (edit.changes_ring()) return;
    for (const Wall& wall : edit.removed) add_facing(wall, old_walls_);
    for (const Wall& wall : edit.added) add_facing(wall, new_walls_);
    for (const Point p : {edit.added.front().tail, edit.added.back().head}) {
      if (p != eye) points_.push_back(p);
    }
    if (edit.removed.size() == 2) points_.push_back(edit.old_point());
    if (edit.added.size() == 2) points_.push_back(edit.new_point());
  }

  struct Verdict {
    bool has_new_faces;  ///< If so, the slices that replace it were appended.
    bool is_on_ray;      ///< Whether the edit has a point on its first ray.
    bool is_grazed;      ///< Whether that is another point than the one that names the ray.
  };

  Verdict revise(const Slice& slice, const Direction& end, Buffer<Slice>& parts) const {
    if (edit_.changes_ring()) return revise_for_ring(slice, end, parts);
    Verdict verdict{};
    FixedList<Slice, 4> cuts;
    for (const Point p : points_) {
      const Direction d{eye_, p};
      const bool names_ray = p == slice.start.to && eye_ == slice.start.from;
      const double side = names_ray ? 0 : cross_signed(slice.start, d);
      if (side == 0 && agree(slice.start, d)) {
        verdict.is_on_ray = true;
        verdict.is_grazed = verdict.is_grazed || !names_ray;
      }
      if (side <= 0 || (p == end.to && eye_ == end.from) || cross_signed(d, end) <= 0) continue;
      std::size_t later = 0;
      double turn = -1;
      while (later < cuts.size() && (turn = cross_signed(d, cuts[later].start)) < 0) ++later;
      if (turn == 0) {
        cuts[later].grazing = true;
      } else {
        cuts.insert(later, {d, {}, false});
      }
    }
    if (!view_.in_field(slice.start)) return verdict;
    Slice part{slice.start, {}, slice.grazing || verdict.is_grazed};
    for (std::size_t i = 0; i <= cuts.size(); ++i) {
      part.face = face_after(slice.face, part.start);
      if (part.face != unknown_face)
        part.face = view_.within_range(part.face, part.start, i < cuts.size() ? cuts[i].start : end);
      if (parts.empty() || parts.back().face != part.face) parts.push_back(part);
      if (i < cuts.size()) part = cuts[i];
    }
    verdict.has_new_faces = parts.size() > 1 || parts[0].face != slice.face || is_old(slice.face);
    return verdict;
  }

 private:
  using FacingWalls = FixedList<FacingWall, 2>;

  /// Beyond this many walls, sweeping a ring's directions is cheaper than testing each wall in each slice.
  static constexpr std::size_t walls_worth_testing = 16;

  void add_facing(const Wall& wall, auto& walls) const {
    const int turn = orientation(eye_, wall.tail, wall.head);
    if (turn > 0) walls.push_back({Face::of(wall.id, Side::inside), wall.tail, wall.head});
    if (turn < 0) walls.push_back({Face::of(wall.id, Side::outside), wall.head, wall.tail});
  }

  [[nodiscard]] bool is_old(Face face) const {
    return face.is_wall() &&
           (face.wall() == edit_.removed.front().id || face.wall() == edit_.removed.back().id);
  }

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

  [[nodiscard]] bool is_removed(Face face) const {
    if (!face.is_wall()) return false;
    return edit_.scene != nullptr ? edit_.removes(face.wall()) : !boundary_.is_alive(tail_of(face.wall()));
  }

  /// For a ring or a scene: a slice is swept again if its wall is gone, or a new one stands in front of it.
  Verdict revise_for_ring(const Slice& slice, const Direction& end, Buffer<Slice>& parts) const {
    if (slice.face == Face::dark()) return {false, true, true};
    bool changes = edit_.added.size() > walls_worth_testing || is_removed(slice.face);
    for (const Wall& wall : edit_.added) {
      if (changes) break;
      FixedList<FacingWall, 1> facing;
      add_facing(wall, facing);
      if (facing.empty() || (edit_.scene != nullptr && facing[0].face.seen_from() == Side::outside)) continue;
      const Direction first{eye_, facing[0].first};
      const bool overlaps = covers(facing[0], slice.start) ||
                            (cross_signed(slice.start, first) > 0 && cross_signed(first, end) > 0);
      changes = overlaps && hides(facing[0], slice.face);
    }
    if (changes) parts.push_back({slice.start, unknown_face, true});
    bool is_on_ray = changes;
    edit_.for_each_wall([&](const Wall& wall) {
      is_on_ray = is_on_ray || on_ray(eye_, slice.start, wall.tail) ||
                  (edit_.scene != nullptr && on_ray(eye_, slice.start, wall.head));
    });
    return {changes, is_on_ray, is_on_ray};
  }

  const Boundary& boundary_;
  const PointView<E>& view_;
  Point eye_;
  const Edit& edit_;
  bool eye_at_end_;
  FacingWalls old_walls_;
  FacingWalls new_walls_;
  FixedList<Point, 4> points_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
