// Adds up the sides of cells. Those on one line cancel where they run against each other, before anything but
// their ends is rounded; so no crack opens between cells.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <tuple>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/queries/detail/coverage/stretches.hpp"

namespace sightline::detail::coverage {

/// An end of a side. Rounding keeps the order of points along a line, so their doubles serve to sort them.
struct SideEnd {
  std::uintptr_t line_key;
  double x;
  double rising_y;     ///< y, negated on a line that falls.
  std::uint32_t line;  ///< In `SideList::lines`.
  std::int8_t step;    ///< 1 for a tail, -1 for a head.
  bool is_vertex;
};

struct SideList {
  Buffer<SideEnd> ends;
  Buffer<StraightLine> lines;

  static double slope_sign(const StraightLine& line) {
    return sign(offset(line.direction).x) * sign(offset(line.direction).y) < 0 ? -1 : 1;
  }

  struct End {
    Point point;
    bool is_vertex;
  };
  void add(std::uintptr_t line_key, const StraightLine& line, End tail, End head) {
    const auto number = static_cast<std::uint32_t>(lines.size());
    lines.push_back(line);
    ends.push_back({line_key, tail.point.x, slope_sign(line) * tail.point.y, number, 1, tail.is_vertex});
    ends.push_back({line_key, head.point.x, slope_sign(line) * head.point.y, number, -1, head.is_vertex});
  }
};

SIGHTLINE_LAZY
class NetOutline {
 public:
  [[nodiscard]] std::size_t size() const { return sides_.size(); }

  /// Takes what is left of the sides, and empties the list.
  void take(SideList& list) {
    const auto place = [](const SideEnd& end) { return std::tie(end.line_key, end.x, end.rising_y); };
    std::sort(list.ends.begin(), list.ends.end(),
              [&](const SideEnd& a, const SideEnd& b) { return place(a) < place(b); });
    int weight = 0;
    SideList::End start{};
    for (const SideEnd* end = list.ends.begin(); end != list.ends.end();) {
      const SideEnd& first = *end;
      const StraightLine& line = list.lines[first.line];
      SideList::End here{in_range_or_zero({first.x, SideList::slope_sign(line) * first.rising_y}), false};
      int step = 0;
      for (; end != list.ends.end() && place(*end) == place(first); ++end) {
        step += end->step;
        here.is_vertex = here.is_vertex || end->is_vertex;
      }
      if (step == 0 && !here.is_vertex) continue;
      for (int i = 0; i < std::abs(weight) && start.point != here.point; ++i)
        sides_.push_back(weight > 0 ? NetSide{start.point, here.point, line, start.is_vertex}
                                    : NetSide{here.point, start.point, line, here.is_vertex});
      weight += step;
      start = here;
    }
    list.ends.clear();
    list.lines.clear();
  }

  /// The largest coordinate of a vertex of the map on the outline.
  [[nodiscard]] double map_size() const {
    double size = 0;
    for (const NetSide& side : sides_) size = std::max(size, side.leaves_vertex ? magnitude(side.from) : 0);
    return size;
  }

  /// Joins the sides into rings. A window has no corner where it only passes from one triangle to the next.
  [[nodiscard]] Boundary rings() {
    std::sort(sides_.begin(), sides_.end(),
              [](const NetSide& a, const NetSide& b) { return a.from < b.from; });
    const bool is_unbounded = std::any_of(sides_.begin(), sides_.end(), [](const NetSide& side) {
      return magnitude(side.from) >= largest_coordinate;
    });
    std::vector<Point> points;
    std::vector<std::size_t> ends;
    for (NetSide& first : sides_) {
      const std::size_t start = points.size();
      for (NetSide* side = &first; !side->is_used;) {
        side->is_used = true;
        const auto [following, is_only] = side_from(side->to, first);
        // Two stand-ins alone could not say where the line between them passes.
        const bool is_nearest =
            is_unbounded && magnitude(side->to) <= std::min(magnitude(side->from), magnitude(following->to));
        if (!is_only || is_nearest || following->leaves_vertex || !following->line.runs_along(side->line))
          points.push_back(side->to);
        side = following;
      }
      if (points.size() < start + 3) points.resize(start);
      if (points.size() > start) ends.push_back(points.size());
    }
    Boundary boundary;
    boundary.assign_slots(points);
    for (std::size_t start = 0; const std::size_t end : ends) {
      boundary.link_ring(end - start, false,
                         [&](std::size_t i) { return VertexId{static_cast<std::uint32_t>(start + i)}; });
      start = end;
    }
    return boundary;
  }

 private:
  struct NetSide {
    Point from;
    Point to;
    StraightLine line;
    bool leaves_vertex;
    bool is_used = false;
  };

  /// A side that leaves `p`: `first`, or else an unused one; and whether no other does.
  std::pair<NetSide*, bool> side_from(Point p, NetSide& first) {
    NetSide* const begin = std::partition_point(sides_.begin(), sides_.end(),
                                                [&](const NetSide& side) { return side.from < p; });
    const bool is_only = begin + 1 == sides_.end() || begin[1].from != p;
    if (first.from == p) return {&first, is_only};
    NetSide* const unused =
        std::find_if(begin, sides_.end(), [](const NetSide& side) { return !side.is_used; });
    SIGHTLINE_ASSERT(unused != sides_.end() && unused->from == p);  // as many leave a point as come to it
    return {unused, is_only};
  }

  Buffer<NetSide> sides_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
