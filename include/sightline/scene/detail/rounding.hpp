// How crossings become doubles, and how a segment then bends: snap rounding on the doubles themselves, with
// shortest paths between the hot cells, since those are not all of one size.
//
// A crossing goes to the nearest double, and the *cell* of all that rounds there is then hot. A segment's
// *chain* is pinned to each site on it and each hot site whose cell it meets. Between pins it is the shortest
// path that leaves every other site on the same side as the segment does. Shrinking the hot cells to points
// keeps the segments' order, and so does pulling them taut, so chains never cross. A chain depends on the
// sites alone.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/nearest_crossing.hpp"
#include "sightline/kernel/handles.hpp"

namespace sightline::detail::scene {

/// A smaller coordinate is rounded to zero, as the predicates' products could underflow.
inline constexpr double least_rounded = 0x1p-210;

inline Point flushed(Point p) {
  return {std::abs(p.x) < least_rounded ? 0 : p.x, std::abs(p.y) < least_rounded ? 0 : p.y};
}

/// More than the distance, in x or y, by which rounding moves a point whose coordinates are up to `size`.
inline double rounding_margin(double size) { return 0x1p-50 * size + 4 * least_rounded; }

/// A segment of a shape, as it was given.
struct Line {
  Point from;
  Point to;

  [[nodiscard]] bool is_slanted() const { return from.x != to.x && from.y != to.y; }
  [[nodiscard]] double size() const { return std::max(magnitude(from), magnitude(to)); }
  [[nodiscard]] int side_of(Point p) const { return orientation(from, to, p); }

  [[nodiscard]] bool spans(Point p) const {
    Box box{from, from};
    box.include(to);
    return box.contains(p);
  }

  /// The order of the points of its chain, which is monotone in x and in y.
  [[nodiscard]] bool is_before(Point p, Point q) const {
    if (p.x != q.x) return (p.x < q.x) == (from.x < to.x);
    return p.y != q.y && (p.y < q.y) == (from.y < to.y);
  }

  /// Whether they cross between the ends of both.
  [[nodiscard]] bool crosses(const Line& other) const {
    return side_of(other.from) * side_of(other.to) < 0 && other.side_of(from) * other.side_of(to) < 0;
  }
};

struct RoundedCrossing {
  Point point;
  bool is_exact;
};

SIGHTLINE_LAZY
RoundedCrossing rounded_crossing(const Line& one, const Line& other) {
  const auto is_upright_cross = [](const Line& a, const Line& b) {
    return a.from.x == a.to.x && b.from.y == b.to.y;
  };
  if (is_upright_cross(one, other)) return {{one.from.x, other.from.y}, true};
  if (is_upright_cross(other, one)) return {{other.from.x, one.from.y}, true};
  const Point p = flushed(nearest_crossing({one.from, one.to}, other.from, other.to));
  return {p, one.side_of(p) == 0 && other.side_of(p) == 0};
}

/// The two doubles midway between which the cell of `value` ends, above it or below.
inline std::pair<double, double> cell_end(double value, bool above) {
  const double way = above ? 1 : -1;
  if (value == 0) return {way * std::nextafter(least_rounded, 0.0), way * least_rounded};
  return {value, std::nextafter(value, way * HUGE_VAL)};
}

/// For a slanted line that spans `centre`. Ties are rounded down, so a cell has its upper right corner only.
SIGHTLINE_LAZY
bool meets_cell(const Line& line, Point centre) {
  const int side = line.side_of(centre);
  if (side == 0) return true;
  // The corner that lies farthest towards the other side.
  const bool is_right = (line.to.y > line.from.y) == (side > 0);
  const bool is_upper = (line.to.x > line.from.x) == (side < 0);
  const auto x = cell_end(centre.x, is_right);
  const auto y = cell_end(centre.y, is_upper);
  if (line.side_of({x.second, y.second}) == side) return false;
  const int corner_side = polynomial_sign([&](const auto& minus) {
    return minus(line.to.x, line.from.x) * (minus(y.first, line.from.y) + minus(y.second, line.from.y)) -
           minus(line.to.y, line.from.y) * (minus(x.first, line.from.x) + minus(x.second, line.from.x));
  });
  return corner_side == -side || (corner_side == 0 && is_right && is_upper);
}

SIGHTLINE_LAZY
bool is_pin(const Line& line, Point site, bool is_hot) {
  if (!line.spans(site)) return false;
  return is_hot && line.is_slanted() ? meets_cell(line, site) : line.side_of(site) == 0;
}

/// A site near a chain.
struct Stop {
  Point point;
  VertexId site;
  bool is_on_chain;
};

/// Marks the `stops` that the chain of `line` takes. They are in its order, and the pins are marked already,
/// the first and the last among them. The stop that lies farthest on the wrong side of a chord is one of
/// them.
///
///     line - - - - - - - - - - - - - - ->     The pins p and q were rounded downwards, so the chord
///              _..-- w --.._                  from p to q would leave w on its left. The line has it
///     p  .--''               ''--.  q         on its right.
SIGHTLINE_LAZY
void pull_taut(const Line& line, std::span<Stop> stops) {
  for (std::size_t first = 0; first + 1 < stops.size();) {
    std::size_t last = first + 1;
    while (!stops[last].is_on_chain) ++last;
    const Line chord{stops[first].point, stops[last].point};
    Stop* worst = nullptr;
    int worst_side = 0;
    for (Stop& stop : stops.subspan(first + 1, last - first - 1)) {
      const int side = chord.side_of(stop.point);
      if (!chord.spans(stop.point) || side * line.side_of(stop.point) >= 0) continue;
      if (worst == nullptr ||
          (side == worst_side && cross_sign({chord.from, chord.to}, {worst->point, stop.point}) == side)) {
        worst = &stop;
        worst_side = side;
      }
    }
    if (worst != nullptr) {
      worst->is_on_chain = true;
    } else {
      first = last;
    }
  }
}

/// For two lines whose chains share a piece that leaves `p`, and which both run its way: 1 if `other` lay to
/// the left of `one` there before rounding, -1 if to the right, and 0 if along it.
SIGHTLINE_LAZY
int side_before_rounding(const Line& one, const Line& other, Point p) {
  const int from_side = one.side_of(other.from);
  const int to_side = one.side_of(other.to);
  if (from_side * to_side >= 0) return sign(from_side + to_side);
  if (!one.crosses(other)) return -sign(other.side_of(one.from) + other.side_of(one.to));
  return one.is_before(p, rounded_crossing(one, other).point) ? from_side : to_side;
}

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
