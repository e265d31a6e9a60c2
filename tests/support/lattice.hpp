// Where the seeded tests put their grid: on whole numbers, or where its points have to be rounded.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <string>
#include <utility>

#include "sightline/kernel/point.hpp"

namespace sightline::test {

/// Grid point (i, j) is `origin` plus (i, j) turned by `turn` and divided by `fineness`. Once rounded, points
/// that were in line miss each other by a hair.
struct Lattice {
  const char* name = "whole numbers";
  Point origin{0, 0};
  Point turn{1, 0};
  double fineness = 1;
  int bits = 4;  ///< Each coordinate of a test is an even multiple of 2 to the power of minus this.

  [[nodiscard]] bool rounds() const { return bits > 4; }

  [[nodiscard]] Point at(double i, double j) const {
    return {origin.x + (i * turn.x - j * turn.y) / fineness, origin.y + (i * turn.y + j * turn.x) / fineness};
  }
  /// The nearest (i, j).
  [[nodiscard]] Point index_of(Point p) const {
    const Point d{(p.x - origin.x) * fineness, (p.y - origin.y) * fineness};
    return {std::round(d.x * turn.x + d.y * turn.y), std::round(d.y * turn.x - d.x * turn.y)};
  }
};

inline constexpr std::array rounding_lattices{
    Lattice{"tenths", {0, 0}, {1, 0}, 10, 64}, Lattice{"a turned grid", {0, 0}, {0.8, 0.6}, 1, 112},
    Lattice{"turned tenths", {5, 7}, {0.8660254037844387, 0.5}, 10, 64},
    Lattice{"tenths at 5e6", {5e6, -5e6}, {1, 0}, 10, 64}};

/// The one in use.
inline Lattice lattice;

/// `usual`, times the environment's SIGHTLINE_TEST_EFFORT: 10 for a longer hunt, say, or 0.2 under
/// sanitizers.
inline unsigned slow_rounds(unsigned usual) {
  const char* const effort = std::getenv("SIGHTLINE_TEST_EFFORT");  // NOLINT(*-mt-unsafe)
  return effort == nullptr ? usual : static_cast<unsigned>(std::ceil(usual * std::stod(effort)));
}

/// The same, but never fewer than `usual`, so that a test may count on what its rounds meet.
inline unsigned rounds(unsigned usual) { return std::max(usual, slow_rounds(usual)); }

/// Puts a lattice in use for as long as it lives.
class LatticeInUse {
 public:
  explicit LatticeInUse(const Lattice& chosen) : before_(std::exchange(lattice, chosen)) {}
  LatticeInUse(const LatticeInUse&) = delete;
  LatticeInUse& operator=(const LatticeInUse&) = delete;
  ~LatticeInUse() { lattice = before_; }

 private:
  Lattice before_;
};

/// Calls `play` with `count` seeds on whole numbers, and with a tenth as many more on the rounding lattices,
/// where the oracles are slow. These are `slow_rounds`.
void for_each_seed(unsigned count, auto&& play) {
  for (unsigned seed = 0; seed < slow_rounds(count); ++seed) play(seed);
  for (unsigned seed = 0; seed < slow_rounds(count / 40 + 1) * rounding_lattices.size(); ++seed) {
    const LatticeInUse in_use{rounding_lattices[seed % rounding_lattices.size()]};
    play(seed);
  }
}

}  // namespace sightline::test
