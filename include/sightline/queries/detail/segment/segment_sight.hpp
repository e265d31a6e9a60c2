// Whether a point sees some point of a segment, among any walls: by its own sweep.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "sightline/kernel/detail/nearest_crossing.hpp"
#include "sightline/kernel/detail/short_lists.hpp"
#include "sightline/queries/detail/point/vertex_finder.hpp"
#include "sightline/queries/detail/region/window.hpp"

namespace sightline::detail {

/// Every decision is exact. The segment may cross walls, and lie partly on a side that the eye does not see.
template <Engine E>
class SegmentSight {
 public:
  /// `eye` lies on `side` or on the boundary.
  SegmentSight(const Geometry<E>& geometry, const Place& eye, Side side, double range)
      : geometry_(geometry), eye_(eye), side_(side), range_(range) {}

  /// An end where one is seen, and else the middle of a part that is, rounded.
  std::optional<Point> find(Point from, Point to) {
    const Point x = eye_.point;
    for (const Point end : {from, to}) {
      if (in_range(x, end, range_) && has_sight(geometry_, eye_, end, side_)) return end;
    }
    const int turn = orientation(x, from, to);
    if (turn == 0) return between(from, x, to) ? std::optional{x} : std::nullopt;
    if (turn < 0) std::swap(from, to);
    segment_ = StraightLine::through(from, to);
    Buffer<Piece> pieces;
    const double reach = std::min(range_, 2 * std::max(distance(x, from), distance(x, to)));
    geometry_.sweep(eye_, {Cone{{x, from}, {x, to}}, Turn::counter_clockwise, side_, reach}, pieces);
    StraightLine start = StraightLine::through(x, from);
    for (const Piece piece : pieces) {
      const StraightLine end =
          StraightLine::through(x, piece.limit() ? geometry_.boundary.point(piece.limit()) : to);
      if (const auto seen = seen_before(piece.face(), start, end)) return seen;
      if (piece.limit() && piece.grazing() && is_reached_along(end)) return nearest_crossing(end, segment_);
      start = end;
    }
    return {};
  }

 private:
  /// What is seen of the segment between two rays is an interval. Its ends, and its point nearest to the eye,
  /// lie on the rays, on the wall or on the perpendicular.
  [[nodiscard]] std::optional<Point> seen_before(Face face, const StraightLine& start,
                                                 const StraightLine& end) const {
    if (face == Face::dark()) return {};
    FixedList<StraightLine, 4> lines;
    lines.push_back(start);
    lines.push_back({end.origin, end.direction.reversed()});
    if (face.is_wall()) {
      const Boundary& boundary = geometry_.boundary;
      lines.push_back(StraightLine::through(boundary.point(first_vertex(boundary, face)),
                                            boundary.point(last_vertex(boundary, face))));
    }
    const std::size_t bounds = lines.size();
    lines.push_back({eye_.point, left_normal(segment_.direction)});
    FixedList<Point, 4> seen;
    bool is_seen = false;
    for (const StraightLine& line : lines) {
      const auto is_within = [&](const StraightLine& bound) {
        return side_of_crossing(line, segment_, bound) >= 0;
      };
      if (line.is_parallel_to(segment_) || !std::all_of(lines.begin(), lines.begin() + bounds, is_within))
        continue;
      const bool is_in_range = is_crossing_in_range(line, segment_, eye_.point, range_);
      is_seen = is_seen || is_in_range;
      seen.push_back(is_in_range ? nearest_crossing(line, segment_)
                                 : end_of_range_toward(nearest_crossing(line, segment_)));
    }
    if (!is_seen) return {};
    const auto [first, last] = std::minmax_element(seen.begin(), seen.end());
    return Point{(first->x + last->x) / 2, (first->y + last->y) / 2};
  }

  /// About where the range ends on the way from the eye's foot on the segment's line to `p`.
  [[nodiscard]] Point end_of_range_toward(Point p) const {
    const Point foot = nearest_crossing({eye_.point, left_normal(segment_.direction)}, segment_);
    const double height = distance(eye_.point, foot);
    const double half_chord = std::sqrt(std::max(0.0, (range_ - height) * (range_ + height)));
    return half_chord < distance(foot, p) ? along(foot, offset(foot, p), half_chord / distance(foot, p)) : p;
  }

  /// For a sight line with no width. It does not pass where rings touch: a whole fan of such lines could, and
  /// none is in the region of its point.
  [[nodiscard]] bool is_reached_along(const StraightLine& ray) const {
    if (!is_crossing_in_range(ray, segment_, eye_.point, range_)) return false;
    VertexFinder<E> finder(geometry_);
    bool is_reached = false;
    bool is_stopped = false;
    Place last = eye_;
    const bool is_endless = follow_ray(geometry_, eye_, ray.direction, side_, {}, [&](VertexId v) {
      last = geometry_.place(v);
      is_reached = segment_.side_of(last.point) <= 0;
      is_stopped = is_reached || finder.is_touching(finder.site(v));
      return !is_stopped;
    });
    if (is_reached || is_endless) return true;
    if (is_stopped || geometry_.heading(last, ray.direction).side != side_) return false;
    const Wall wall = geometry_.boundary.wall(geometry_.shoot(last, ray.direction).wall);
    return side_of_crossing(ray, StraightLine::through(wall.tail, wall.head), segment_) <= 0;
  }

  const Geometry<E>& geometry_;
  Place eye_;
  Side side_;
  double range_;
  StraightLine segment_{};  ///< With the eye on its left.
};

/// A point of the segment that sees `x` on `side` and within `range`, if there is one.
template <Engine E>
std::optional<Point> point_that_sees(const Geometry<E>& geometry, Point from, Point to, Point x, Side side,
                                     double range) {
  const Place target = geometry.locate(x);
  if (!target.on_boundary() && geometry.side(target) != side) return {};
  return SegmentSight<E>(geometry, target, side, range).find(from, to);
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
