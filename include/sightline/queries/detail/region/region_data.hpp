// A region's storage, as queries fill it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>
#include <limits>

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

  /// Appends `corner`, in place of the last one if that is at the same point.
  void append(const Corner& corner) {
    labels.make_room(1);
    points.make_room(1);
    if (!points.empty() && points.back() == corner.point()) drop_last();
    points.push_back(corner.point());
    labels.push_back(label_of(corner));
    bounded = bounded && corner.kind() != CornerKind::at_infinity;
  }

  /// Replaces the region, or leaves it as it was if memory runs out.
  void assign(Point new_observer, double new_range, const Buffer<Corner>& corners) {
    points.reserve(corners.size());
    labels.reserve(corners.size());
    reset(new_observer, new_range);
    std::size_t count = 0;
    for (const Corner& corner : corners) {
      if (count > 0 && points[count - 1] == corner.point()) [[unlikely]]
        --count;
      if (corner.kind() == CornerKind::at_infinity) bounded = false;
      points[count] = corner.point();
      labels[count++] = label_of(corner);
    }
    points.resize(count);
    labels.resize(count);
    close();
  }

  /// Drops the last corner if it repeats the first.
  void close() {
    if (points.size() > 1 && points.back() == points[0]) drop_last();
  }

  void drop_last() {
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
