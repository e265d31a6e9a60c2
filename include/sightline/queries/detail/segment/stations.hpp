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
/// Walls that touch the segment part it into spans that see into separate parts of the half plane. A station
/// is the start of such a span, or one of the segment's ends looking round a corner of its own.
///
///                   \ ###### /
///           onward   \ #### /   back
///                     \ ## /
///     near ------------ at ------------ far        ahead -->
///      1                2
///
/// Station 2 sweeps from `ahead` to `back`, and its feet slide to `far`. Station 1 sweeps from `ahead`, past
/// the wall `onward`, to straight back, and `at` is its `slide_end`.
///
/// This misses nothing. Take any sight line into the half plane, and slide its foot towards `near` while its
/// head stays. Either the foot reaches the start of its span, whose sweep then sees the head; or the line
/// first touches a vertex, which is a pivot of that station's walk. The ring meets the spans from `far` to
/// `near`, so that is the order of the stations.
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
  /// Takes the segment from `p` to `q`, or refuses it as `check_segment` does. One ray for each vertex on it.
  template <Engine E>
  Refusal reset(const Geometry<E>& geometry, const Place& p, const Place& q) {
    p_ = p.point;
    q_ = q.point;
    contacts_.assign(1, p);
    Refusal refusal = check_segment(geometry, p, q_, [&](VertexId v) {
      if (leaves_line(geometry.boundary, v)) contacts_.push_back(geometry.place(v));
    });
    if (refusal) return refusal;
    if (p_ != q_) contacts_.push_back(q);
    find_stations(geometry.boundary);
    return {};
  }

  /// Takes the segment that `old` had before an edit of a vertex, without a ray. Returns false if the edit
  /// has put a part of it outside: such a part would end on a new wall, or at an end of the segment.
  template <Engine E>
  bool follow(const Geometry<E>& geometry, const SegmentObserver& old, const Edit& edit) {
    p_ = old.p_;
    q_ = old.q_;
    contacts_ = old.contacts_;
    contacts_.front() = geometry.locate(p_);
    contacts_.back() = geometry.locate(q_);
    bool is_inside = geometry.side(contacts_.front()) != Side::outside &&
                     keeps_inside(geometry, contacts_.front()) && keeps_inside(geometry, contacts_.back());
    for (const Wall& wall : edit.added) {
      is_inside =
          is_inside && (half(wall.tail) * half(wall.head) >= 0 ||
                        orientation(wall.tail, wall.head, p_) * orientation(wall.tail, wall.head, q_) >= 0);
    }
    for (const VertexId v : {edit.vertex, edit.before, edit.after}) {
      std::erase_if(contacts_,
                    [&](const Place& place) { return place.vertex == v && is_between_ends(place.point); });
      const Place place = geometry.place(v);
      if (!geometry.boundary.is_alive(v) || !is_between_ends(place.point)) continue;
      is_inside = is_inside && keeps_inside(geometry, place);
      if (!leaves_line(geometry.boundary, v)) continue;
      const auto is_earlier = [&](const Place& other) { return between(p_, other.point, place.point); };
      contacts_.insert(std::partition_point(contacts_.begin(), contacts_.end(), is_earlier), place);
    }
    if (is_inside) find_stations(geometry.boundary);
    return is_inside;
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

  /// The station, on the given side, whose sweep has `ray`. Logarithmic time.
  [[nodiscard]] std::size_t station_with(const Direction& ray, bool is_left) const {
    auto station = std::partition_point(stations_.begin(), stations_.end(), [&](const Station& s) {
      return s.is_left != is_left ? s.is_left : !between(near(is_left), s.point, ray.from);
    });
    station = std::find_if(station, stations_.end(), [&](const Station& s) {
      return cross_signed(s.start, ray) >= 0 && cross_signed(ray, s.end) >= 0;
    });
    SIGHTLINE_ASSERT(station != stations_.end() && station->point == ray.from && station->is_left == is_left);
    return static_cast<std::size_t>(station - stations_.begin());
  }

 private:
  [[nodiscard]] bool is_between_ends(Point x) const { return x != p_ && x != q_ && on_segment(x, p_, q_); }

  /// Whether a wall of `v` leaves the segment's line. If none does, `v` makes no station.
  [[nodiscard]] bool leaves_line(const Boundary& boundary, VertexId v) const {
    return half(boundary.point(boundary.previous(v))) != 0 || half(boundary.point(boundary.next(v))) != 0;
  }

  /// Whether the segment stays in the polygon just beside `place`, which lies on it.
  template <Engine E>
  [[nodiscard]] bool keeps_inside(const Geometry<E>& geometry, const Place& place) const {
    const auto toward = [&](Point end) {
      return end == place.point || geometry.heading(place, {place.point, end}).side != Side::outside;
    };
    return toward(p_) && toward(q_);
  }

  SIGHTLINE_LAZY
  void find_stations(const Boundary& boundary) {
    stations_.clear();
    add_stations(boundary, true);
    add_stations(boundary, false);
  }

  void add_stations(const Boundary& boundary, bool is_left) {
    const Direction ahead = forward(is_left);
    Point slide_end = far(is_left);
    for (std::size_t i = 0; i < contacts_.size(); ++i) {  // from far to near
      const Place* const place = &contacts_[is_left ? contacts_.size() - 1 - i : i];
      count_operation();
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
      // Straight ahead is inside: a span starts here.
      if (turns_before(onward, ahead, back) && (back_rises || is_near_end)) add(ends_on_wall);
      if (cross_signed(ahead, onward) <= 0) continue;
      // The wall `onward` rises: it ends the span before, and the near end may also see round it.
      slide_end = station.slide_end = at;
      station.start = onward;
      station.starts_on_wall = static_cast<bool>(place->vertex);
      if (is_near_end) add(ends_on_wall && cross_signed(onward, back) > 0);
    }
  }

  Point p_{};
  Point q_{};
  std::vector<Place> contacts_;  ///< From p to q: the ends, and each vertex between them that `leaves_line`.
  std::vector<Station> stations_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
