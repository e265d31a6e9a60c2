// The visibility polygon of a point, kept right while the polygon changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/maintainers/detail/point/point_updater.hpp"
#include "sightline/maintainers/region_maintainer.hpp"

namespace sightline {

/// Any number share one polygon, and an edit through the polygon or any of them updates them all. The
/// observer may be anywhere in the plane and never blocks an edit: if a wall passes over it, it goes on from
/// the other side; in a scene its region is empty while it is not in free space.
/// `RegionMaintainer` lists what can be read, and `DynamicPolygon` the edits.
///
/// Cost of an update: expected O(log k) for a region of k corners, plus as much for each corner that changes,
/// plus one sweep of the engine for each cone that the edit opens up. That holds for an unlimited
/// observer strictly inside a simple polygon; for any other, a wide edit may also look at the corners in its
/// directions. An edit whose walls pass over or through the observer sweeps the whole turn, and so does
/// any update once it has done that much work.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class VisibilityMaintainer : public RegionMaintainer<P, E, detail::PointUpdater<E>> {
  using Base = RegionMaintainer<P, E, detail::PointUpdater<E>>;

 public:
  /// Cost: one query, and a tree built in linear time.
  /// Errors: `not_a_number`, `out_of_range`; for the sensor, `invalid_argument` and `zero_direction`.
  template <AdaptedPoint Q = P>
  VisibilityMaintainer(Environment<P, E>& environment, const Q& observer, const Sensor& sensor = {})
      : Base(environment) {
    move_to(observer, sensor);
  }

  /// The same, returning the error.
  template <AdaptedPoint Q = P>
  static Result<VisibilityMaintainer> try_create(Environment<P, E>& environment, const Q& observer,
                                                 const Sensor& sensor = {}) {
    VisibilityMaintainer maintainer{environment};
    if (const Result<void> placed = maintainer.try_move_to(observer, sensor); !placed) return placed.error();
    return maintainer;
  }

  /// The point as it was given. If a scene takes it to free space, `snapshot().observer()` says where.
  [[nodiscard]] Point observer() const { return this->updater().observer().given; }
  [[nodiscard]] const Sensor& sensor() const { return this->updater().observer().sensor; }

  /// The side that the observer looks at now: `Side::inside`, also from the boundary, or `Side::outside`.
  [[nodiscard]] Side side() const { return this->updater().side(); }

  /// Whether `p` lies in the region or on its outline, decided exactly. Expected logarithmic time.
  /// Errors: `not_a_number`, `out_of_range`.
  template <AdaptedPoint Q = P>
  [[nodiscard]] bool contains(const Q& p) const {
    return this->updater().contains(detail::checked_point(p, "the point"));
  }

  /// Moves the observer, and changes its sensor if one is given. Cost and errors are the constructor's, and
  /// an error changes nothing. Invalidates iterators into the region.
  template <AdaptedPoint Q = P>
  void move_to(const Q& observer) {
    move_to(observer, sensor());
  }
  template <AdaptedPoint Q = P>
  void move_to(const Q& observer, const Sensor& sensor) {
    try_move_to(observer, sensor).value();
  }
  template <AdaptedPoint Q = P>
  Result<void> try_move_to(const Q& observer) {
    return try_move_to(observer, sensor());
  }
  template <AdaptedPoint Q = P>
  Result<void> try_move_to(const Q& observer, const Sensor& sensor) {
    if (!detail::is_usable(observer)) return detail::unusable(detail::to_point(observer), "the observer");
    if (detail::Refusal refusal = detail::check_sensor(sensor)) return refusal;
    return this->updater().move_to(detail::to_point(observer), sensor);
  }

 private:
  explicit VisibilityMaintainer(Environment<P, E>& environment) : Base(environment) {}
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
