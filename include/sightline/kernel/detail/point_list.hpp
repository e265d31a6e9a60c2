// A user's list of points, checked once at the entrance.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <string>
#include <vector>

#include "sightline/kernel/adapt.hpp"

namespace sightline::detail {

/// `points` as `Point`s. Throws for the first that is not usable, named as in "observer 3".
template <PointRange R>
std::vector<Point> checked_points(const R& points, const char* role) {
  std::vector<Point> checked;
  if constexpr (std::ranges::sized_range<const R>)
    checked.reserve(static_cast<std::size_t>(std::ranges::size(points)));
  for (const auto& p : points) {
    if (!is_usable(p)) fail(unusable(to_point(p), {(std::string(role) + ' ').c_str(), checked.size()}));
    checked.push_back(to_point(p));
  }
  return checked;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
