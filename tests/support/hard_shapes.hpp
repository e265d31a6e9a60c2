// Simple polygons of any size on which walks through a mesh, or geodesics, grow long. All are
// counter-clockwise.
#pragma once

#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "sightline/kernel/point.hpp"

namespace sightline::test {

/// Two rows of teeth behind a narrow door. From (-n/2, 0.001) the region has 12 corners. The wall that closes
/// the far end leaves vertex `size() / 2 - 1`, and a spike from it to (1, 0) passes all the teeth.
inline std::vector<Point> corridor(std::size_t n) {
  const std::size_t teeth = n / 2;
  const auto length = static_cast<double>(teeth);
  std::vector<Point> ring{{-length - 1, -5}, {-1, -5}, {-1, -0.1}, {0, -0.1}};
  for (std::size_t i = 0; i <= teeth; ++i) ring.push_back({static_cast<double>(i), i % 2 == 0 ? -1 : -1.5});
  ring.push_back({length, -0.05});
  for (std::size_t i = ring.size(); i-- > 0;) ring.push_back({ring[i].x, -ring[i].y});
  return ring;
}

/// A passage one unit wide that winds about sqrt(n) / 4 times.
inline std::vector<Point> spiral(std::size_t n) {
  const std::size_t steps = n / 2;
  const double steps_per_turn = 2 * std::sqrt(static_cast<double>(n)) + 16;
  std::vector<Point> ring(2 * steps);
  for (std::size_t i = 0; i < steps; ++i) {
    const double turns = static_cast<double>(i) / steps_per_turn;
    const double angle = 2 * std::numbers::pi * turns + 0.1;
    const auto at = [&](double radius) { return Point{radius * std::cos(angle), radius * std::sin(angle)}; };
    ring[i] = at(2 * turns + 3);
    ring[2 * steps - 1 - i] = at(2 * turns + 2);
  }
  return ring;
}

/// Tall teeth of one height on a spine of height 1, so that most vertices are collinear.
inline std::vector<Point> comb(std::size_t n) {
  std::vector<Point> ring;
  for (std::size_t i = n / 4; i-- > 0;) {
    const auto x = static_cast<double>(2 * i);
    ring.insert(ring.end(), {{x + 1, 1}, {x + 1, 50}, {x, 50}, {x, 1}});
  }
  ring.front().y = ring.back().y = 0;
  return ring;
}

/// Points of a parabola.
inline std::vector<Point> convex_polygon(std::size_t n) {
  std::vector<Point> ring;
  for (std::size_t i = 0; i < n; ++i) {
    const double x = static_cast<double>(i) - static_cast<double>(n) / 2;
    ring.push_back({x, x * x / 1024});
  }
  return ring;
}

/// The room between two parabolas that bulge towards each other, two units apart at x = 0.
inline std::vector<Point> facing_arcs(std::size_t n) {
  std::vector<Point> ring = convex_polygon(n / 2);
  for (Point& p : ring) p.y = -1 - p.y;
  for (std::size_t i = ring.size(); i-- > 0;) ring.push_back({ring[i].x, -ring[i].y});
  return ring;
}

}  // namespace sightline::test
