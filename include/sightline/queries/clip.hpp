// The parts of a region that lie within a box.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "sightline/queries/detail/region/level_cut.hpp"
#include "sightline/queries/region.hpp"

namespace sightline {

/// The parts of `region` within `box`: none, one, or several if the box parts it. Each is bounded and keeps
/// the observer, the range and the labels of the corners that remain; arcs stay arcs. A corner made by the
/// cut is `CornerKind::on_box`, and a side made by it is `SideKind::box`. It works on the rounded corners.
/// Cost: linear in the region, plus sorting its crossings with the box.
/// Errors: `invalid_argument` if the box has no area or is beyond the exact range.
[[nodiscard]] inline std::vector<Region> clip(const Region& region, const Box& box) {
  detail::require_box(box);
  if (region.empty()) return {};
  const auto turned = [](Point p) { return Point{p.y, -p.x}; };
  std::vector<detail::CornerRing> rings{detail::aimed_corners(region)};
  Point centre = region.observer();
  for (const double level : {box.min.y, -box.max.x, -box.max.y, box.min.x}) {
    std::vector<detail::CornerRing> parts;
    detail::LevelCut line{level, centre, region.range()};
    for (const detail::CornerRing& ring : rings) line.cut(ring, parts);
    rings = std::move(parts);
    centre = turned(centre);
    for (detail::CornerRing& ring : rings) {
      for (Corner& corner : ring) corner = {turned(corner.point()), detail::label_of(corner)};
    }
  }
  std::vector<Region> parts(rings.size());
  for (std::size_t i = 0; i < rings.size(); ++i) {
    detail::RegionData& data = detail::data_of(parts[i]);
    data.reset(region.observer(), region.range());
    data.side = region.side();
    for (const Corner& corner : rings[i]) data.append(corner);
    data.close();
  }
  return parts;
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
