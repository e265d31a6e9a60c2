// A direction as a number, for filters: it passes over what is surely elsewhere, and decides nothing that is
// close.
//
// A bearing is the way round the diamond |x| + |y| = 1 from the x axis, in 2^32 steps that wrap round. It
// grows with the angle, and opposite directions are half the way apart. So the sign of a difference is that
// of the cross product.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <bit>
#include <cmath>
#include <cstdint>

#include "sightline/kernel/point.hpp"

namespace sightline::detail {

using Bearing = std::uint32_t;

/// Added to a number from -1 to 1, this leaves 2^30 times that number in the low bits.
inline constexpr double bearing_shift = 0x1.8p22;

/// A bearing is off by half a step and a few roundings, so two that differ by this much are in the right
/// order.
inline constexpr Bearing bearing_margin = 4;

/// `way` is the rounded offset between two different points.
inline Bearing bearing_of(Point way) {
  const auto half = static_cast<Bearing>(
      std::bit_cast<std::uint64_t>(way.y / (std::abs(way.x) + std::abs(way.y)) + bearing_shift));
  const Bearing is_left = 0U - static_cast<Bearing>(std::bit_cast<std::uint64_t>(way.x) >> 63U);
  return ((half ^ is_left) - is_left) ^ (is_left << 31U);
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
