// A seeded town of terraced houses that share walls, as plain data.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <random>
#include <vector>

#include "sightline/kernel/point.hpp"

namespace sightline::bench {

/// Each square plot holds one terrace, with a passage through its middle. Each house has four corners.
class Town {
 public:
  enum class Style : std::uint8_t {
    /// Turned at random, in centimetres far from the origin. Neighbours have two corners in common.
    terraces,
    /// The same, but each house is set back by itself. Its corners then miss its neighbours' walls by a
    /// rounding, which leaves crossings and slivers.
    staggered,
    /// Set back too, but along the axes and on whole numbers, so nothing misses.
    blocks,
  };

  struct Plot {
    std::vector<Point> door;   ///< A line between two houses' corners that closes the passage.
    std::vector<Point> crate;  ///< A square of 1 m in the street.
    Point to_houses;           ///< A step that takes the crate across a façade and a shared wall.
  };

  static constexpr int houses_a_plot = 10;

  std::vector<Point> floor;
  std::vector<std::vector<Point>> houses;
  std::vector<Plot> plots;

  /// `house_count` is rounded up to whole plots.
  Town(Style style, int house_count) : style_(style) {
    const int count = (house_count + houses_a_plot - 1) / houses_a_plot;
    const auto columns = static_cast<int>(std::ceil(std::sqrt(count)));
    const int rows = (count + columns - 1) / columns;
    const auto corner = [](int column, int row) {
      return Point{430'000 + side * column, 5'400'000 + side * row};
    };
    floor = {corner(0, 0), corner(columns, 0), corner(columns, rows), corner(0, rows)};
    for (int i = 0; i < count; ++i) {
      const Point low = corner(i % columns, i / columns);
      add_plot({low.x + side / 2, low.y + side / 2});
    }
  }

 private:
  static constexpr double side = 72;

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random_()) / 0x1p32;
  }

  void add_plot(Point centre) {
    const bool is_whole = style_ == Style::blocks;
    const double angle =
        is_whole ? std::numbers::pi / 2 * static_cast<double>(random_() % 2) : between(0, std::numbers::pi);
    const Point along{std::cos(angle), std::sin(angle)};
    const double fineness = is_whole ? 1 : 100;
    const auto at = [&](double x, double y) {
      return Point{centre.x + std::round(fineness * (x * along.x - y * along.y)) / fineness,
                   centre.y + std::round(fineness * (x * along.y + y * along.x)) / fineness};
    };

    Plot& plot = plots.emplace_back();
    for (const double way : {-1, 1}) {
      double x = way;
      std::array near{between(-6, -4), between(4, 6)};  // the front and the back
      plot.door.push_back(at(x, near[0]));
      for (int i = 0; i < houses_a_plot / 2; ++i) {
        const double next_x = x + way * between(4.5, 6.5);
        const std::array next{between(-6, -4), between(4, 6)};
        const std::array far = style_ == Style::terraces ? next : near;
        houses.push_back({at(x, near[0]), at(next_x, far[0]), at(next_x, far[1]), at(x, near[1])});
        if (way > 0 && i == 0) {
          plot.crate = {at(next_x - 0.5, -10), at(next_x + 0.5, -10), at(next_x + 0.5, -9),
                        at(next_x - 0.5, -9)};
          const double reach = far[0] + 9.5;
          plot.to_houses = {-reach * along.y, reach * along.x};
        }
        x = next_x;
        near = next;
      }
    }
  }

  Style style_;
  std::mt19937 random_{1};
};

}  // namespace sightline::bench
