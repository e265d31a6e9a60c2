// The weak visibility polygon of a segment, kept right while the polygon changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>
#include <utility>

#include "sightline/maintainers/detail/segment/segment_updater.hpp"
#include "sightline/maintainers/region_maintainer.hpp"
#include "sightline/queries/weak_visibility.hpp"

namespace sightline {

/// Shares its polygon with any number of other maintainers. As for a point maintainer,
/// `RegionMaintainer` lists what can be read, and `DynamicPolygon` the edits. While it lives, its
/// polygon refuses an edit that would put part of the segment outside (`outside_polygon`) and a new ring
/// (`not_supported`).
///
/// Cost of an update: expected O(log k) for a region of k corners if the edit stays within a pocket or within
/// the funnels of a lit wall. Otherwise a constant number of engine operations and tree searches for each lit
/// vertex whose parent changes in the shortest-path tree of either end, and for each bend in the funnels
/// of the partly lit walls next to those. A repair that has done as much work as a query ends with one.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class WeakVisibilityMaintainer : public RegionMaintainer<P, E, detail::SegmentUpdater<E>> {
  using Base = RegionMaintainer<P, E, detail::SegmentUpdater<E>>;

 public:
  /// Cost: one weak query, and a tree built in linear time. Errors: those of `weak_visibility_polygon`.
  template <AdaptedPoint Q = P>
  WeakVisibilityMaintainer(DynamicPolygon<P, E>& polygon, const Q& p, const Q& q) : Base(polygon) {
    move_to(p, q);
  }

  /// The same, returning the error.
  template <AdaptedPoint Q = P>
  static Result<WeakVisibilityMaintainer> try_create(DynamicPolygon<P, E>& polygon, const Q& p, const Q& q) {
    WeakVisibilityMaintainer maintainer{polygon};
    if (const Result<void> placed = maintainer.try_move_to(p, q); !placed) return placed.error();
    return maintainer;
  }

  /// The ends of the segment.
  [[nodiscard]] std::pair<Point, Point> segment() const {
    return {this->updater().observer().p(), this->updater().observer().q()};
  }

  /// A point of the segment that sees `x`, as `weak_witness` finds it.
  template <AdaptedPoint Q = P>
  [[nodiscard]] std::optional<Point> witness(const Q& x) const {
    const auto [p, q] = segment();
    return detail::weak_witness(detail::geometry_of(*this), p, q, detail::checked_point(x, "the point"));
  }

  /// Moves the segment. Cost and errors are the constructor's, and an error changes nothing. Invalidates
  /// iterators into the region.
  template <AdaptedPoint Q = P>
  void move_to(const Q& p, const Q& q) {
    try_move_to(p, q).value();
  }
  template <AdaptedPoint Q = P>
  Result<void> try_move_to(const Q& p, const Q& q) {
    for (const Q* end : {&p, &q}) {
      if (!detail::is_usable(*end)) return detail::unusable(detail::to_point(*end), "the segment's end");
    }
    return this->updater().move_to(detail::to_point(p), detail::to_point(q));
  }

 private:
  explicit WeakVisibilityMaintainer(DynamicPolygon<P, E>& polygon) : Base(polygon) {}
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
