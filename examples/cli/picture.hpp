// What the pictures of all commands have in common.
#pragma once

#include <vector>

#include "options.hpp"
#include "sightline/engines/dynamic_hull.hpp"
#include "sightline/io/svg.hpp"

namespace sightline::cli {

inline io::SvgOptions picture_options(const Options& options) {
  return {.title = options.title, .frame = options.clip.value_or(Box{}), .size = options.size};
}

/// The walls, and the hull if it is asked for.
inline io::Svg& draw_map(io::Svg& picture, const std::vector<std::vector<Point>>& rings,
                         const Options& options) {
  if (options.hull) {
    std::vector<Point> points;
    for (const std::vector<Point>& ring : rings) points.insert(points.end(), ring.begin(), ring.end());
    picture.hull(DynamicHull{points}.corners());
  }
  return picture.walls(rings);
}

}  // namespace sightline::cli
