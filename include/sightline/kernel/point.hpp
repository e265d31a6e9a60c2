// Points, directions and boxes: the values that every layer speaks in.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <bit>
#include <boost/geometry/core/access.hpp>
#include <boost/geometry/core/coordinate_dimension.hpp>
#include <boost/geometry/core/coordinate_system.hpp>
#include <boost/geometry/core/coordinate_type.hpp>
#include <boost/geometry/core/cs.hpp>
#include <boost/geometry/core/tags.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>

#include "sightline/kernel/detail/compiler.hpp"

namespace sightline {

/// A point of the plane, adapted to Boost.Geometry. Points are ordered by x, then y.
struct Point {
  double x;
  double y;

  friend constexpr bool operator==(const Point&, const Point&) = default;
  friend constexpr auto operator<=>(const Point&, const Point&) = default;
};

/// The direction of `to - from`. Two points name it because their difference would be rounded.
struct Direction {
  Point from;
  Point to;

  /// The direction of the vector (x, y).
  [[nodiscard]] static constexpr Direction of(double x, double y) { return {{0, 0}, {x, y}}; }

  [[nodiscard]] constexpr Direction reversed() const { return {to, from}; }
};

/// A closed axis-parallel box. The default box is empty.
struct Box {
  Point min{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Point max{-std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};

  constexpr void include(const Box& other) {
    min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
    max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
  }
  constexpr void include(Point p) { include(Box{p, p}); }

  [[nodiscard]] constexpr bool overlaps(const Box& other) const {
    return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y;
  }
  [[nodiscard]] constexpr bool contains(Point p) const { return overlaps(Box{p, p}); }
};

/// The two sides of a polygon's boundary, and the boundary itself. A hole is outside.
enum class Side : std::uint8_t { inside, outside, boundary };

/// A sense of rotation.
enum class Turn : std::uint8_t { counter_clockwise, clockwise };

/// The exact range: a coordinate is zero or has a size between these two.
inline constexpr double smallest_coordinate = 1e-50;
inline constexpr double largest_coordinate = 1e50;

/// Whether `value` lies in the exact range. NaN does not, nor does a subnormal number, even in a program that
/// has the processor take those for zero: sizes are compared by their bits, and zero wraps round.
[[nodiscard]] inline bool in_exact_range(double value) {
  const auto bits = [](double size) { return std::bit_cast<std::uint64_t>(size) << 1U; };
  return bits(value) <= bits(largest_coordinate) && bits(value) - 1 >= bits(smallest_coordinate) - 1;
}
[[nodiscard]] inline bool in_exact_range(Point p) { return in_exact_range(p.x) && in_exact_range(p.y); }

}  // namespace sightline

BOOST_GEOMETRY_REGISTER_POINT_2D(sightline::Point, double, boost::geometry::cs::cartesian, x, y)

#include "sightline/kernel/detail/epilogue.hpp"
