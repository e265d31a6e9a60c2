// What the pictures of all commands have in common.
#pragma once

#include <vector>

#include "commands.hpp"
#include "sightline/engines/dynamic_hull.hpp"
#include "sightline/io/svg.hpp"

namespace sightline::cli {

inline io::SvgOptions picture_options(const Run& run) {
  return {.title = run.options.title,
          .frame = run.clip.value_or(Box{}),
          .size = run.options.size,
          .y_runs_down = run.y_runs_down};
}

/// The walls, and the hull if it is asked for.
inline io::Svg& draw_map(io::Svg& picture, const Model& model, const Options& options) {
  if (options.hull && model.size() > 0) {
    std::vector<Point> points;
    for (const io::Line& ring : model.rings()) points.insert(points.end(), ring.begin(), ring.end());
    picture.hull(DynamicHull{points}.corners());
  }
  model.draw(picture);
  return picture;
}

}  // namespace sightline::cli
