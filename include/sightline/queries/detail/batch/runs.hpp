// One thread's part of a batch. The engine's lanes take the plain cases, if it has any, and single queries
// the rest. `Kernels` is the instruction set of the lanes; the answers do not depend on it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>

#include "sightline/engines/mesh_engine.hpp"
#include "sightline/queries/detail/point/point_region.hpp"
#include "sightline/queries/detail/ray/shooting.hpp"
#include "sightline/queries/ray_hit.hpp"

namespace sightline::detail {

template <class E>
concept EngineWithLanes = requires(const E& engine, std::span<const Point> points, Place* places) {
  engine.locate_all(points, places);
};

struct RunScratch {
  Buffer<Place> places;
  Buffer<Point> hidden;
  Buffer<Place> hidden_places;
  Region region;
};

/// `locate_observer` of each point.
template <Engine E>
void locate_observers(const Geometry<E>& geometry, std::span<const Point> points, Buffer<Place>& places) {
  places.resize(points.size());
  if constexpr (EngineWithLanes<E>) {
    geometry.engine.locate_all(points, places.begin());
  } else {
    for (std::size_t i = 0; i < points.size(); ++i) places[i] = geometry.locate(points[i]);
  }
  if (geometry.scene == nullptr) return;
  for (Place& place : places) place = geometry.scene->settle_observer(place);
}

template <Engine E>
void find_areas([[maybe_unused]] auto kernels, const Geometry<E>& geometry, std::span<const Point> eyes,
                const Sensor& sensor, RunScratch& scratch, double* areas) {
  constexpr double unknown = -1;
  std::fill_n(areas, eyes.size(), unknown);
  locate_observers(geometry, eyes, scratch.places);
  if constexpr (EngineWithLanes<E>) {
    if (std::isinf(sensor.range) && !sensor.field) {
      geometry.engine.sum_areas(kernels, {scratch.places.begin(), eyes.size()},
                                [&](std::size_t i, double area) { areas[i] = area; });
    }
  }
  for (std::size_t i = 0; i < eyes.size(); ++i) {
    if (areas[i] != unknown) continue;
    region_at(geometry, scratch.places[i], sensor, data_of(scratch.region));
    areas[i] = scratch.region.area();
  }
}

/// Calls `found(i, face)` as `lanes::shoot_rays` does.
template <bool HasTargets, Engine E>
void shoot_all([[maybe_unused]] auto kernels, const Geometry<E>& geometry, std::size_t count,
               const auto& origin, const auto& direction, const auto& found) {
  if constexpr (EngineWithLanes<E>) {
    geometry.engine.template shoot_all<HasTargets>(kernels, count, origin, direction, found);
  } else {
    for (std::size_t i = 0; i < count; ++i) found(i, Face::dark());
  }
}

template <Engine E>
void find_hits(auto kernels, const Geometry<E>& geometry, const Place& origin,
               std::span<const Direction> directions, std::optional<RayHit>* hits) {
  shoot_all<false>(
      kernels, geometry, directions.size(), [place = &origin](std::size_t) -> const Place& { return *place; },
      [&](std::size_t i) { return directions[i]; },
      [&](std::size_t i, Face face) {
        const Contact contact = face == Face::dark() ? geometry.shoot(origin, directions[i])
                                                     : Contact{{}, face.is_wall() ? face.wall() : WallId{}};
        hits[i] = hit_of(geometry.boundary, origin.point, directions[i], contact);
      });
}

/// Sets `is_seen[i]` to what `sees` gives for pair i.
template <Engine E>
void find_sight(auto kernels, const Geometry<E>& geometry, std::span<const Point> eyes,
                std::span<const Point> targets, RunScratch& scratch, bool* is_seen) {
  const Buffer<Place>& places = scratch.places;
  locate_observers(geometry, eyes, scratch.places);
  shoot_all<true>(
      kernels, geometry, eyes.size(), [&](std::size_t i) -> const Place& { return places[i]; },
      [&](std::size_t i) {
        return Direction{places[i].point, targets[i]};
      },
      [&](std::size_t i, Face face) {
        if (face.is_wall()) {
          const Wall wall = geometry.boundary.wall(face.wall());
          const double side = cross_signed({targets[i], wall.tail}, {targets[i], wall.head});
          is_seen[i] = (face.seen_from() == Side::inside ? side : -side) >= 0;
        } else {
          is_seen[i] = face == Face::open() || has_sight(geometry, places[i], targets[i], Side::boundary);
        }
      });
  if (geometry.scene == nullptr) return;
  // A scene may take a hidden target to a point that is seen.
  scratch.hidden.clear();
  for (std::size_t i = 0; i < eyes.size(); ++i) {
    if (!is_seen[i]) scratch.hidden.push_back(targets[i]);
  }
  locate_observers(geometry, {scratch.hidden.begin(), scratch.hidden.size()}, scratch.hidden_places);
  const Place* snapped = scratch.hidden_places.begin();
  for (std::size_t i = 0; i < eyes.size(); ++i) {
    if (is_seen[i]) continue;
    const Point target = snapped++->point;
    is_seen[i] = target != targets[i] && has_sight(geometry, places[i], target, Side::inside);
  }
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
