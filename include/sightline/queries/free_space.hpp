// A scene's free space as a Boost.Geometry multi-polygon.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <vector>

#include "sightline/queries/detail/region/wound_polygons.hpp"
#include "sightline/queries/multi_polygon.hpp"
#include "sightline/scene/scene.hpp"

namespace sightline {

/// The free space, valid by the OGC's rules. Thin walls have no area, and leave no trace but their ends on
/// the outline. Cost: one triangulation. Errors: `invalid_argument` if the scene has no floor, and so no
/// bound.
template <class Lazy>
[[nodiscard]] MultiPolygon free_space(const BasicScene<Lazy>& scene) {
  if (!scene.is_bounded()) {
    detail::fail({ErrorCode::invalid_argument,
                  "a scene with no floor has unbounded free space: give a box to clip it to"});
  }
  MultiPolygon result;
  detail::append_wound_polygons(detail::geometry_of(scene).boundary, 0, result);
  return result;
}

/// The part of it in `box`. Cost: that, and a copy of the scene.
/// Errors: `not_a_number`, `out_of_range`; `invalid_argument` if the box is empty.
template <class Lazy>
[[nodiscard]] MultiPolygon free_space(const BasicScene<Lazy>& scene, const Box& box) {
  if (box.min.x > box.max.x || box.min.y > box.max.y)
    detail::fail({ErrorCode::invalid_argument, "the box is empty"});
  const auto ring_of = [](const Box& b) {
    return std::vector<Point>{b.min, {b.max.x, b.min.y}, b.max, {b.min.x, b.max.y}};
  };
  for (const Point corner : {box.min, box.max}) detail::checked_point(corner, "the box's corner");
  BasicScene<Lazy> clipped = scene;
  if (scene.is_bounded()) {
    Box all = box;
    for (const ShapeHandle shape : scene.shapes()) {
      for (const ShapeRing& ring : scene.rings(shape)) {
        for (const Point p : ring.points) all.include(p);
      }
    }
    clipped.add_obstacle(std::vector{ring_of(all), ring_of(box)});
  } else {
    clipped.add_floor(ring_of(box));
  }
  return free_space(clipped);
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
