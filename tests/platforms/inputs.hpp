// Inputs that are the same, bit for bit, on every platform: no standard distribution, and no libm.
#pragma once

#include <cstddef>
#include <cstdint>
#include <sightline/kernel/point.hpp>
#include <vector>

namespace sightline::test {

/// Random points of a square with sides of 40. In whole numbers they often line up; in tenths they nearly do.
class Dice {
 public:
  explicit Dice(int steps_per_unit) : steps_(steps_per_unit) {}

  std::size_t below(std::size_t bound) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state_ >> 33U) % bound;
  }

  double between(int low, int high) {
    const auto step = static_cast<int>(below(static_cast<std::size_t>(high - low) * std::size_t(steps_) + 1));
    return (low * steps_ + step) / static_cast<double>(steps_);
  }

  Point point() { return {between(0, 40), between(0, 40)}; }
  Point beside(Point p) { return {p.x + between(-4, 4), p.y + between(-4, 4)}; }

  std::vector<Point> points(std::size_t count) {
    std::vector<Point> all(count);
    for (Point& p : all) p = point();
    return all;
  }

  /// A simple polygon with a jagged floor and roof, which leave the band from y = 19 to y = 21 free.
  std::vector<Point> cave() {
    std::vector<Point> ring;
    for (int x = 0; x <= 40; x += 4) ring.push_back({between(x, x + 1), between(0, 18)});
    for (int x = 40; x >= 0; x -= 4) ring.push_back({between(x, x + 1), between(22, 40)});
    return ring;
  }

 private:
  int steps_;
  std::uint64_t state_ = 1;
};

}  // namespace sightline::test
