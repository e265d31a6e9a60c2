// The OGC's rules for a multi-polygon, checked pair by pair with exact orientations.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "sightline/queries/multi_polygon.hpp"

namespace sightline::test {

inline double closed_ring_area(std::span<const Point> ring) {
  double sum = 0;
  for (std::size_t i = 1; i < ring.size(); ++i)
    sum += detail::cross(detail::offset(ring[0], ring[i - 1]), detail::offset(ring[0], ring[i]));
  return sum / 2;
}

namespace validity {

using ClosedRing = std::span<const Point>;

inline Point before(ClosedRing ring, std::size_t i) { return ring[i == 0 ? ring.size() - 2 : i - 1]; }

inline bool is_simple(ClosedRing ring) {
  const std::size_t sides = ring.size() - 1;
  for (std::size_t i = 0; i < sides; ++i) {
    if (ring[i] == ring[i + 1] || detail::same_direction({ring[i], ring[i + 1]}, {ring[i], before(ring, i)}))
      return false;
    for (std::size_t k = i + 2; k < sides - (i == 0 ? 1 : 0); ++k) {
      if (detail::segments_meet(ring[i], ring[i + 1], ring[k], ring[k + 1])) return false;
    }
  }
  return true;
}

inline bool is_counter_clockwise(ClosedRing ring) {
  const auto i = static_cast<std::size_t>(std::min_element(ring.begin(), ring.end()) - ring.begin());
  return detail::orientation(before(ring, i), ring[i], ring[i + 1]) > 0;
}

/// Where the points just beyond `d.from`, towards `d.to`, lie: inside means on the left of `ring`.
inline Side side_of_start(ClosedRing ring, const Direction& d) {
  const Point p = d.from;
  bool is_left = !is_counter_clockwise(ring);
  for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[i + 1];
    if (p != b && detail::on_segment(p, a, b)) {
      const Direction back{p, p == a ? before(ring, i) : a};
      if (detail::same_direction(d, {p, b}) || detail::same_direction(d, back)) return Side::boundary;
      return detail::turns_before({p, b}, d, back) ? Side::inside : Side::outside;
    }
    if ((a.y > p.y) != (b.y > p.y) && (detail::orientation(a, b, p) > 0) == (b.y > a.y)) is_left = !is_left;
  }
  return is_left ? Side::inside : Side::outside;
}

/// The side of `ring` that all of `other` keeps to, but for single points; the boundary if there is none.
inline Side side_of_ring(ClosedRing ring, ClosedRing other) {
  std::set<Side> sides;
  for (std::size_t k = 0; k + 1 < other.size(); ++k) {
    const Point c = other[k];
    const Point d = other[k + 1];
    sides.insert(side_of_start(ring, {c, d}));
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[i + 1];
      if (a != d && detail::on_segment(a, c, d)) sides.insert(side_of_start(ring, {a, d}));
      if (detail::orientation(a, b, c) * detail::orientation(a, b, d) < 0 &&
          detail::orientation(c, d, a) * detail::orientation(c, d, b) < 0)
        return Side::boundary;
    }
  }
  return sides.size() == 1 ? *sides.begin() : Side::boundary;
}

/// Rings and the points where they touch form a graph. A cycle in it cuts the interior in two.
inline bool is_connected(const std::vector<ClosedRing>& rings) {
  std::set<Point> corners;
  for (const ClosedRing ring : rings) corners.insert(ring.begin(), ring.end());
  std::vector<std::size_t> group(rings.size());
  std::iota(group.begin(), group.end(), 0);
  for (const Point p : corners) {
    std::set<std::size_t> met;
    for (std::size_t r = 0; r < rings.size(); ++r) {
      const auto holds = [&](Point a, Point b) { return detail::on_segment(p, a, b); };
      if (std::ranges::adjacent_find(rings[r], holds) == rings[r].end()) continue;
      if (!met.insert(group[r]).second) return false;
    }
    std::ranges::replace_if(
        group, [&](std::size_t g) { return met.contains(g); }, *met.begin());
  }
  return true;
}

inline std::string polygon_fault(const std::vector<ClosedRing>& rings) {
  for (std::size_t i = 0; i < rings.size(); ++i) {
    if (rings[i].size() < 4 || rings[i].front() != rings[i].back()) return "a ring is short or open";
    if (!is_simple(rings[i])) return "a ring meets itself";
    if (is_counter_clockwise(rings[i]) != (i == 0)) return "a ring runs the wrong way";
    for (std::size_t k = 0; k < i; ++k) {
      if (side_of_ring(rings[k], rings[i]) != Side::inside ||
          side_of_ring(rings[i], rings[k]) != Side::inside)
        return "a hole is misplaced";
    }
  }
  return rings.size() == 1 || is_connected(rings) ? "" : "holes cut the interior in two";
}

}  // namespace validity

/// What is wrong with `shape`, or nothing. Outer rings must also run counter-clockwise, and holes clockwise.
inline std::string validity_fault(const MultiPolygon& shape) {
  using validity::ClosedRing;
  std::vector<std::vector<ClosedRing>> polygons;
  for (const auto& polygon : shape) {
    std::vector<ClosedRing>& rings = polygons.emplace_back(1, ClosedRing{polygon.outer()});
    rings.insert(rings.end(), polygon.inners().begin(), polygon.inners().end());
    if (std::string fault = validity::polygon_fault(rings); !fault.empty()) return fault;
  }
  for (const auto& one : polygons) {
    for (const auto& other : polygons) {
      const auto excludes = [&](ClosedRing ring) {
        return validity::side_of_ring(ring, other[0]) == Side::outside;
      };
      if (&one != &other && std::ranges::none_of(one, excludes))
        return "two polygons overlap or share a side";
    }
  }
  return "";
}

}  // namespace sightline::test
