// Observers with their options: the side that each looks at, what they cover, and who sees a point.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "sightline/queries/detail/coverage/beam_union.hpp"
#include "sightline/queries/detail/coverage/leg_tracer.hpp"
#include "sightline/queries/detail/region/level_cut.hpp"
#include "sightline/queries/detail/segment/segment_sight.hpp"
#include "sightline/queries/detail/segment/segment_walk.hpp"

namespace sightline::detail::coverage {

inline void require_options(const CoverageOptions& options) {
  if (options.clip) require_box(*options.clip);
  if (options.side) require_side(*options.side);
  if (!(options.arc_degrees >= 0.01 && options.arc_degrees <= 45))
    fail(error_of(ErrorCode::invalid_argument,
                  {"the step of arcs, ", options.arc_degrees, " degrees, must be from 0.01 to 45"}));
}

template <ObserverRange R>
std::vector<Observer> observers_of(const R& range) {
  std::vector<Observer> observers;
  if constexpr (PointRange<R>) {
    for (const Point p : checked_points(range, "observer")) observers.emplace_back(p);
  } else {
    for (const Observer& observer : range) observers.push_back(observer);
  }
  return observers;
}

/// See `CoverageOptions::side`.
template <Engine E>
Side side_looked_at(const Geometry<E>& geometry, const Observer& observer, const CoverageOptions& options) {
  if (geometry.boundary.is_scene()) return Side::inside;
  if (options.side) return *options.side;
  const std::vector<Point>& points = observer.points();
  bool is_outside = false;
  bool is_inside = false;
  for (std::size_t i = 0; i < points.size() && !is_inside; ++i) {
    const Place place = geometry.locate(points[i]);
    const auto note = [&](Side side) {
      is_inside = is_inside || side == Side::inside;
      is_outside = is_outside || side == Side::outside;
    };
    note(geometry.side(place));
    walk_segment(geometry, place, points[std::min(i + 1, points.size() - 1)], [&](const Stretch& stretch) {
      note(stretch.heading.side);
      if (stretch.end.wall && !stretch.end.vertex) note(Side::inside);
      return !is_inside;
    });
  }
  return is_outside && !is_inside ? Side::outside : Side::inside;
}

template <Engine E>
std::optional<Point> point_that_sees(const Geometry<E>& geometry, const PlacedLeg& leg, const Sensor& sensor,
                                     Side side, Point x) {
  if (sensor.field && x != leg.from && !same_direction(sensor.field->from, sensor.field->to) &&
      turns_before(sensor.field->from, sensor.field->to, {leg.from, x})) {
    return std::nullopt;
  }
  Box box{leg.from, leg.from};
  box.include(leg.to);
  if (!widened(box, 2 * sensor.range).contains(x)) return std::nullopt;
  return detail::point_that_sees(geometry, leg.from, leg.to, x, side, sensor.range);
}

template <Engine E>
std::optional<Witness> witness(const Geometry<E>& geometry, const std::vector<Observer>& observers,
                               const CoverageOptions& options, Point x) {
  for (std::size_t i = 0; i < observers.size(); ++i) {
    const Side side = side_looked_at(geometry, observers[i], options);
    for (std::size_t leg = 0; leg < observers[i].leg_count(); ++leg) {
      if (const auto eye = point_that_sees(geometry, place_leg(geometry, observers[i], leg),
                                           observers[i].sensor(), side, x))
        return Witness{i, leg, *eye};
    }
  }
  return std::nullopt;
}

/// The sides that some observer looks at. With no observer, the inside counts.
class SidesLookedAt {
 public:
  explicit SidesLookedAt(const CoverageOptions& options, bool is_scene) {
    if (options.side && !is_scene) add(*options.side);
  }
  void add(Side side) { (side == Side::inside ? inside_ : outside_) = true; }
  bool operator()(Side side) const { return side == Side::outside ? outside_ : inside_ || !outside_; }

 private:
  bool inside_ = false;
  bool outside_ = false;
};

enum class Wanted : bool { seen, unseen };

template <class Polygons>
void survey(const MeshGeometry& geometry, const std::vector<Observer>& observers,
            const CoverageOptions& options, Wanted wanted, Polygons& polygons) {
  BeamUnion<> all(geometry, options);
  Beams beams;
  SidesLookedAt sides(options, geometry.boundary.is_scene());
  for (const Observer& observer : observers) {
    const Side side = side_looked_at(geometry, observer, options);
    sides.add(side);
    for (std::size_t leg = 0; leg < observer.leg_count(); ++leg) {
      if (!LegTracer<>(geometry, observer.sensor(), side, options, beams)
               .trace(place_leg(geometry, observer, leg)))
        fail(too_many_corners(options));
      all.add(beams);
    }
  }
  if (wanted == Wanted::seen) return all.append_seen(polygons);
  all.append_unseen(sides, polygons);
}

/// Beams are parts of triangles, so for another engine a mesh is built first.
template <Engine E, class Polygons>
void survey(const Geometry<E>& geometry, const std::vector<Observer>& observers,
            const CoverageOptions& options, Wanted wanted, Polygons& polygons) {
  survey(MeshGeometry{geometry.boundary, MeshEngine::build(geometry.boundary).value()}, observers, options,
         wanted, polygons);
}

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
