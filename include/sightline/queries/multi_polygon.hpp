// A region as a valid Boost.Geometry multi-polygon, for overlays and for other libraries.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <boost/geometry/geometries/multi_polygon.hpp>
#include <boost/geometry/geometries/polygon.hpp>
#include <span>

#include "sightline/queries/detail/region/valid_polygons.hpp"
#include "sightline/queries/region.hpp"

namespace sightline {

/// Polygons with closed rings: outer ones counter-clockwise, and holes clockwise. The type of `io::Map`.
using MultiPolygon = boost::geometry::model::multi_polygon<boost::geometry::model::polygon<Point, false>>;

/// The parts of a clipped region as a multi-polygon that is valid by the OGC's rules, with arcs sampled every
/// degree. Parts that are valid already keep their corners and their order. Otherwise sides that rounding
/// made cross are bent round each other's corners, slivers that this leaves are dropped, and areas that meet
/// only at a point become separate polygons. No new point is made.
///
/// Parts that overlap by more than rounding explains are not merged: each is made valid alone.
///
/// Cost: linear for most whole regions of a point; otherwise one triangulation of the corners.
/// Errors: `invalid_argument` if a part is unbounded.
SIGHTLINE_LAZY
[[nodiscard]] MultiPolygon to_multi_polygon(std::span<const Region> parts) {
  MultiPolygon result;
  for (const detail::SidedPolygon& rings : detail::valid_polygons(parts)) {
    auto& polygon = result.emplace_back();
    for (const detail::SidedRing& ring : rings) {
      auto& closed = polygon.outer().empty() ? polygon.outer() : polygon.inners().emplace_back();
      closed.reserve(ring.points.size() + 1);
      closed.assign(ring.points.begin(), ring.points.end());
      closed.push_back(ring.points.front());
    }
  }
  return result;
}

/// The same for a whole region.
SIGHTLINE_LAZY
[[nodiscard]] MultiPolygon to_multi_polygon(const Region& region) {
  return to_multi_polygon(std::span{&region, 1});
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
