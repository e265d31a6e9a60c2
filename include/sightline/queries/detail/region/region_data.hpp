// A region's storage, as queries fill it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>
#include <limits>
#include <span>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/queries/corner.hpp"

namespace sightline::detail {

struct RegionData {
  Buffer<Point> points;
  Buffer<CornerLabel> labels;
  Point observer{};
  double range = std::numeric_limits<double>::infinity();
  Side side = Side::inside;
  bool bounded = true;

  /// Empties the region and keeps its storage.
  void reset(Point new_observer, double new_range = std::numeric_limits<double>::infinity()) {
    points.clear();
    labels.clear();
    observer = new_observer;
    range = new_range;
    side = Side::inside;
    bounded = true;
  }

  /// Appends `corner`, or merges it with the last one if that is at the same point.
  void append(const Corner& corner) {
    labels.make_room(1);
    points.make_room(1);
    if (!points.empty() && points.back() == corner.point()) {
      labels.back() = merged(labels.back(), label_of(corner));
    } else {
      points.push_back(corner.point());
      labels.push_back(label_of(corner));
    }
    bounded = bounded && corner.kind() != CornerKind::at_infinity;
  }

  /// Replaces the region by the ring of `corners` from `origin` on, or leaves it as it was if memory runs
  /// out.
  void assign(Point new_observer, double new_range, const Buffer<Corner>& corners, std::size_t origin = 0) {
    points.reserve(corners.size());
    labels.reserve(corners.size());
    reset(new_observer, new_range);
    Point* const to_points = points.begin();
    CornerLabel* const to_labels = labels.begin();
    std::size_t count = 0;
    Pair last = twice(HUGE_VAL);
    for (const std::span run :
         {std::span{corners.begin() + origin, corners.end()}, std::span{corners.begin(), origin}}) {
      for (const Corner& corner : run) {
        if (corner.kind() == CornerKind::at_infinity) [[unlikely]]
          bounded = false;
        if (equal(last, pair_of(corner.point())) == 3) [[unlikely]] {
          to_labels[count - 1] = merged(to_labels[count - 1], label_of(corner));
          continue;
        }
        to_points[count] = point_of(last = pair_of(corner.point()));
        to_labels[count++] = Access::label(corner);
      }
    }
    points.resize(count);
    labels.resize(count);
    close();
  }

  /// Merges the last corner into the first if it repeats it. A ring of one point is empty.
  void close() {
    if (points.empty() || points.back() != points[0]) return;
    labels[0] = merged(labels.back(), labels[0]);
    points.pop_back();
    labels.pop_back();
  }
};

/// The angle at `centre` of an arc from `a` to `b`.
inline double arc_angle(Point centre, Point a, Point b) {
  const Point u = offset(centre, a);
  const Point v = offset(centre, b);
  return std::atan2(cross(u, v), dot(u, v));
}

/// The signed area between `centre` and the side from `a` to `b`.
inline double side_area(Point centre, double range, Point a, SideKind side, Point b) {
  if (side == SideKind::arc) return range * range * arc_angle(centre, a, b) / 2;
  if (side == SideKind::at_infinity) return std::numeric_limits<double>::infinity();
  return cross(offset(centre, a), offset(a, b)) / 2;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
