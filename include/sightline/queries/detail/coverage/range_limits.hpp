// The ends of ranges, drawn with straight sides. These are the only rounded lines in a coverage.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/queries/detail/coverage/beams.hpp"

namespace sightline::detail::coverage {

SIGHTLINE_LAZY
class RangeLimits {
 public:
  RangeLimits(Beams& beams, double range, double arc_degrees)
      : beams_(beams),
        range_(range),
        step_(arc_degrees * (std::numbers::pi / 180)),
        error_(range * (1 - std::cos(step_ / 2))) {}

  /// All that is this near to the centre of an arc is within its limit.
  [[nodiscard]] double inner_range(Point centre) const {
    return range_ - 1.001 * error_ - 0x1p-36 * range_ - 0x1p-48 * magnitude(centre);
  }

  /// An arc within one quadrant. Empty if rounding leaves it no side.
  LimitId arc(Point centre, const Cone& cone) {
    const Point first = unit(cone.from);
    const Point last = unit(cone.to);
    const double angle = angle_between(first, last);
    const int steps = std::max(1, static_cast<int>(std::ceil(angle / step_ - 1e-9)));
    points_.clear();
    points_.push_back(along(centre, first, range_));
    const Point turn = turned({1, 0}, angle / steps);
    Point way = first;
    for (int i = 1; i < steps; ++i) {
      way = along(along({0, 0}, way, turn.x), {-way.y, way.x}, turn.y);
      points_.push_back(along(centre, way, range_));
    }
    // A sliver of a cone gets a whole side, whose direction rounding cannot spoil.
    points_.push_back(along(centre, angle < step_ / 2 ? turned(first, step_) : last, range_));
    return close(centre, range_);
  }

  /// For sight lines from `stretch` that pass `pivot` within `cone`. Their ends lie on the loop of a
  /// conchoid, which is convex. Empty if none gets past the pivot.
  ///
  ///             _.--._
  ///            (      )     A line at the angle a from the normal goes range - height / cos(a)
  ///             '.  .'      beyond the pivot.
  ///              pivot
  ///                | height
  ///     ======== stretch ========
  LimitId loop(Point pivot, const Cone& cone, const Direction& stretch) {
    const double signed_height =
        accurate_cross(stretch.from, stretch.to, stretch.from, pivot) / distance(stretch.from, stretch.to);
    const Loop loop{pivot, unit(left_normal(signed_height > 0 ? stretch : stretch.reversed())),
                    std::abs(signed_height)};
    if (loop.height >= range_) return {};
    const double widest = std::acos(loop.height / range_);
    const double from = angle_between(loop.normal, unit(cone.from));
    const double to = angle_between(loop.normal, unit(cone.to));
    if (from >= widest || to <= -widest) return {};
    const double first = std::max(-widest, std::min(from, to - step_));
    const double last = std::min(widest, std::max(to, from + step_));
    points_.clear();
    points_.push_back(first == -widest ? pivot : point_on(loop, first));
    draw(loop, first, last, 0);
    if (last == widest) points_.back() = pivot;
    return close(pivot, range_ - loop.height);
  }

  /// All that lies to the left of `stretch`, within range of its line.
  LimitId strip(const Direction& stretch) {
    const Point normal = unit(left_normal(stretch));
    const LineId base = beams_.add(StraightLine{stretch.from, stretch});
    const LineId top = beams_.add(StraightLine{along(stretch.from, normal, range_), stretch.reversed()});
    Box box;
    for (const Point end : {stretch.from, stretch.to}) {
      box.include(end);
      box.include(along(end, normal, range_));
    }
    return beams_.add(Limit{.base = base, .top = top, .box = widened(box, room(box))});
  }

 private:
  struct Loop {
    Point pivot;
    Point normal;
    double height;
  };

  static Point unit(const Direction& d) {
    const double length = distance(d.from, d.to);
    return {offset(d).x / length, offset(d).y / length};
  }
  static Point turned(Point u, double angle) {
    return along(along({0, 0}, u, std::cos(angle)), {-u.y, u.x}, std::sin(angle));
  }
  static double angle_between(Point u, Point v) { return std::atan2(cross(u, v), dot(u, v)); }

  [[nodiscard]] double room(const Box& box) const {
    return 0x1p-20 * range_ + 0x1p-40 * std::max(magnitude(box.min), magnitude(box.max));
  }

  [[nodiscard]] double radius(const Loop& loop, double angle) const {
    return std::max(0.0, range_ - loop.height / std::cos(angle));
  }
  [[nodiscard]] Point point_on(const Loop& loop, double angle) const {
    return along(loop.pivot, turned(loop.normal, angle), radius(loop, angle));
  }
  [[nodiscard]] double heading_on(const Loop& loop, double angle) const {
    return angle + std::atan2(radius(loop, angle), -loop.height * std::tan(angle) / std::cos(angle));
  }

  /// A convex curve lies in the triangle of its chord and the tangents at its ends.
  void draw(const Loop& loop, double from, double to, int depth) {  // NOLINT(misc-no-recursion)
    const double turn = heading_on(loop, to) - heading_on(loop, from);
    const double chord = distance(points_.back(), point_on(loop, to));
    if (depth == 48 || (turn < 1.5 && chord * std::tan(turn / 2) <= 2 * error_))
      return points_.push_back(point_on(loop, to));
    draw(loop, from, (from + to) / 2, depth + 1);
    draw(loop, (from + to) / 2, to, depth + 1);
  }

  /// Makes the limit of `points_`, less those at which rounding has made it turn the wrong way.
  LimitId close(Point centre, double reach) {
    std::size_t count = 0;
    for (const Point p : points_) {
      if (count > 0 && p == points_[count - 1]) continue;
      while (count > 1 && orientation(points_[count - 2], points_[count - 1], p) <= 0) --count;
      points_[count++] = p;
    }
    Limit limit{.first = static_cast<std::uint32_t>(beams_.points.size()),
                .side_count = static_cast<std::uint32_t>(count - 1),
                .centre = centre,
                .box = {centre, centre}};
    bool has_area = false;
    for (std::size_t i = 0; i < count; ++i) {
      has_area = has_area || (i > 0 && orientation(points_[i - 1], points_[i], centre) > 0);
      beams_.points.push_back(points_[i]);
      limit.box.include(points_[i]);
    }
    limit.radius = reach + room(limit.box);
    limit.box = widened(limit.box, room(limit.box));
    return has_area ? beams_.add(limit) : LimitId{};
  }

  Beams& beams_;
  double range_;
  double step_;
  double error_;
  Buffer<Point> points_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
