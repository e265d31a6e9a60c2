// A segment as an observer: the points on it from which sweeps start.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <vector>

#include "sightline/queries/detail/segment/segment_walk.hpp"

namespace sightline::detail {

/// The region of a segment is swept one half plane at a time. In each, the segment runs from `near` to `far`
/// with that half on its left, and the feet of sight lines slide the same way.
///
/// Walls that touch the segment cut it into stretches that see into separate parts of the half plane. A
/// station is the start of such a stretch, or one of the segment's ends looking round a corner of its own.
struct Station {
  Point point;
  VertexId vertex;
  Point slide_end;      ///< Where the feet stop sliding; `point` if they cannot slide.
  bool is_left;         ///< Whether it looks at the half plane to the left of pq.
  Direction start;      ///< Where its sweep starts.
  Direction end;        ///< Where it ends: straight back, or along a wall.
  WallId end_wall;      ///< That wall, which arrives at the station.
  bool starts_on_wall;  ///< Whether it starts along the wall that leaves `vertex`, instead of straight ahead.
};

class SegmentObserver {
 public:
  /// The segment must lie in the polygon, which must be simple.
  template <Engine E>
  void reset(const Geometry<E>& geometry, const Place& p, const Place& q) {
    p_ = p.point;
    q_ = q.point;
    contacts_.clear();
    contacts_.push_back(p);
    walk_segment(geometry, p, q_, [&](const Stretch& stretch) {
      contacts_.push_back(stretch.end.vertex ? geometry.place(stretch.end.vertex) : q);
      return true;
    });
    stations_.clear();
    add_stations(geometry.boundary, true);
    std::reverse(contacts_.begin(), contacts_.end());
    add_stations(geometry.boundary, false);
  }

  [[nodiscard]] Point p() const { return p_; }
  [[nodiscard]] Point q() const { return q_; }
  [[nodiscard]] Point near(bool is_left) const { return is_left ? p_ : q_; }
  [[nodiscard]] Point far(bool is_left) const { return is_left ? q_ : p_; }

  /// From near to far. A segment of no length is taken to be horizontal.
  [[nodiscard]] Direction forward(bool is_left) const {
    const Direction d{p_, p_ != q_ ? q_ : Point{p_.x == 0 ? 1.0 : 0.0, p_.y}};
    return is_left ? d : d.reversed();
  }

  /// 1 to the left of pq, -1 to the right, 0 on its line.
  [[nodiscard]] int half(Point x) const { return side_of_ray(p_, forward(true), x); }

  /// In the order in which their pieces follow each other along the ring.
  [[nodiscard]] const std::vector<Station>& stations() const { return stations_; }

 private:
  /// `contacts_` runs from near to far.
  void add_stations(const Boundary& boundary, bool is_left) {
    const Direction ahead = forward(is_left);
    Point slide_end = far(is_left);
    for (auto place = contacts_.rbegin(); place != contacts_.rend(); ++place) {
      const Point at = place->point;
      const bool is_near_end = at == near(is_left);
      Station station{at, place->vertex, slide_end, is_left, ahead, ahead.reversed(), {}, false};
      if (!place->on_boundary()) {
        if (is_near_end) stations_.push_back(station);
        continue;
      }
      const WallId arriving = place->vertex ? wall_from(boundary.previous(place->vertex)) : place->wall;
      const Direction back{at, boundary.wall(arriving).tail};
      const Direction onward{at, boundary.wall(place->vertex ? wall_from(place->vertex) : place->wall).head};
      const bool back_rises = cross_signed(ahead, back) > 0;
      const bool ends_on_wall = back_rises || same_direction(back, station.end);
      const auto add = [&](bool on_wall) {
        stations_.push_back(station);
        if (on_wall) stations_.back().end = back;
        if (on_wall) stations_.back().end_wall = arriving;
      };
      if (turns_before(onward, ahead, back) && (back_rises || is_near_end)) add(ends_on_wall);
      if (cross_signed(ahead, onward) <= 0) continue;
      slide_end = station.slide_end = at;
      station.start = onward;
      station.starts_on_wall = static_cast<bool>(place->vertex);
      if (is_near_end) add(ends_on_wall && cross_signed(onward, back) > 0);
    }
  }

  Point p_{};
  Point q_{};
  std::vector<Place> contacts_;  ///< The ends, and the vertices between them.
  std::vector<Station> stations_;
};

/// Refuses unless the polygon is simple and holds the segment.
template <Engine E>
Refusal check_segment(const Geometry<E>& geometry, const Place& p, Point q) {
  if (!geometry.is_simple()) return needs_simple_polygon(geometry.boundary, "weak visibility");
  return require_inside(geometry, p, q);
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
