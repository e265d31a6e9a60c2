// Where an observer stands in a scene.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "sightline/engines/detail/mesh/band.hpp"
#include "sightline/engines/mesh_engine.hpp"
#include "sightline/polygon/detail/geometry.hpp"
#include "sightline/scene/detail/rounding.hpp"

namespace sightline::detail::scene {

SIGHTLINE_LAZY
class ObserverSnap {
 public:
  explicit ObserverSnap(const Geometry<MeshEngine>& geometry)
      : geometry_(geometry), store_(Access::store(geometry.engine)) {}

  /// See `Geometry::locate_observer`.
  [[nodiscard]] Place settle(const Place& located) const {
    const Place place = settle_exactly(located);
    if (place.scope != Place::Scope::none) return place;
    const WallId wall = nearest_wall(place);
    return wall ? step_onto(geometry_.boundary.wall(wall), place) : place;
  }

  /// Within the snap distance, if there is one.
  [[nodiscard]] WallId nearest_wall(const Place& place) const {
    const Point p = place.point;
    const double reach = geometry_.boundary.traits().snap_distance;
    std::tuple<double, Point, Point, WallId> best{HUGE_VAL, {}, {}, {}};
    const mesh::Band band(p, p, reach + rounding_margin(magnitude(p) + reach));
    for_each_edge_in(band, store_, Access::spot(geometry_.engine, place).edge,
                     thread_scratch<mesh::BandScratch>(), [&](mesh::Edge e) {
                       if (!is_inner_face(store_.link(e))) return;
                       const Wall wall = geometry_.boundary.wall(store_.link(e).face().wall());
                       const double gap = distance(p, nearest_on_segment(p, wall.tail, wall.head));
                       if (gap <= reach) best = std::min(best, {gap, wall.tail, wall.head, wall.id});
                     });
    return std::get<WallId>(best);
  }

 private:
  [[nodiscard]] Place locate_exactly(Point p) const { return settle_exactly(geometry_.locate(p)); }

  /// Of several wedges or faces it names the least, so that no answer depends on how the place was found.
  [[nodiscard]] Place settle_exactly(Place place) const {
    const mesh::Edge e = Access::spot(geometry_.engine, place).edge;
    if (place.vertex) {
      for_each_spoke(store_, e, [&](mesh::Edge spoke) {
        place.vertex = std::min(place.vertex, store_.site(spoke).vertex());
      });
    } else if (place.wall) {
      place.wall = std::min(store_.link(e).face().wall(), store_.link(store_.twin(e)).face().wall());
    } else if (geometry_.side(place) == Side::outside) {
      place.scope = Place::Scope::none;
    }
    return place;
  }

  /// The nearest point of a slanted wall is seldom a double, so this may step a few roundings beyond it.
  /// Where free space is too thin even for that, there may be an end of the wall to go to.
  [[nodiscard]] Place step_onto(const Wall& wall, const Place& outside) const {
    const Point nearest = nearest_on_segment(outside.point, wall.tail, wall.head);
    const double size = std::max(Line{wall.tail, wall.head}.size(), magnitude(outside.point));
    const double scale = size / distance(wall.tail, wall.head);
    const Point inward{(wall.tail.y - wall.head.y) * scale, (wall.head.x - wall.tail.x) * scale};
    for (const double step : {0.0, 0x1p-53, 0x1p-52, 0x1p-51, 0x1p-50, 0x1p-48}) {
      const Place place = locate_exactly(flushed(along(nearest, inward, step)));
      if (place.scope != Place::Scope::none) return place;
    }
    const Point end = distance(nearest, wall.tail) < distance(nearest, wall.head) ? wall.tail : wall.head;
    return distance(outside.point, end) <= geometry_.boundary.traits().snap_distance ? locate_exactly(end)
                                                                                     : outside;
  }

  const Geometry<MeshEngine>& geometry_;
  const mesh::FlatStore& store_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
