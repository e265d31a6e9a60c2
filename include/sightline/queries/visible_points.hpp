// Which points of a given set an observer sees.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "sightline/kernel/detail/point_list.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/detail/point/slice_index.hpp"

namespace sightline {

/// Points arranged so that a query can pass over those that are hidden or out of range, a box at a time.
/// It belongs to no polygon, so no edit changes it.
class PointSet {
 public:
  /// Point i of `points` gets the number i. Cost: O(m log m). Errors: `not_a_number`, `out_of_range`.
  template <PointRange R>
  explicit PointSet(const R& points) {
    for (const Point p : detail::checked_points(points, "point")) members_.push_back({p, members_.size()});
    if (!members_.empty()) split(0, 0, members_.size());
  }

  [[nodiscard]] std::size_t size() const { return members_.size(); }

 private:
  friend detail::Access;

  struct Member {
    Point point;
    std::size_t number;
  };

  /// Looking up a box costs about as much as looking up a few points.
  static constexpr std::size_t leaf_size = 8;

  // A k-d tree of logarithmic depth. Node i holds a run of members, and nodes 2i + 1 and 2i + 2 its halves.
  SIGHTLINE_LAZY
  void split(std::size_t node, std::size_t first, std::size_t end) {  // NOLINT(misc-no-recursion)
    Box box;
    for (std::size_t i = first; i < end; ++i) box.include(members_[i].point);
    if (node >= boxes_.size()) boxes_.resize(2 * node + 1);
    boxes_[node] = box;
    if (end - first <= leaf_size) return;
    const auto axis = box.max.x - box.min.x > box.max.y - box.min.y ? &Point::x : &Point::y;
    const std::size_t middle = (first + end) / 2;
    std::nth_element(members_.data() + first, members_.data() + middle, members_.data() + end,
                     [&](const Member& a, const Member& b) { return a.point.*axis < b.point.*axis; });
    split(2 * node + 1, first, middle);
    split(2 * node + 2, middle, end);
  }

  /// Calls `visit` with the number and the place of each point that `slices` may see, in no fixed order.
  void search(const auto& slices, auto& visit) const { search(0, 0, size(), slices, visit); }

  // NOLINTNEXTLINE(misc-no-recursion)
  void search(std::size_t node, std::size_t first, std::size_t end, const auto& slices, auto& visit) const {
    if (first == end || slices.hides(boxes_[node])) return;
    if (end - first > leaf_size) {
      search(2 * node + 1, first, (first + end) / 2, slices, visit);
      search(2 * node + 2, (first + end) / 2, end, slices, visit);
      return;
    }
    for (std::size_t i = first; i < end; ++i) visit(members_[i].number, members_[i].point);
  }

  std::vector<Member> members_;
  std::vector<Box> boxes_;
};

namespace detail {

template <AdaptedPoint P, Engine E>
SliceIndex<E> slice_index_of(const Geometry<E>& geometry, const P& eye, const Sensor& sensor, Side look) {
  const Place place = geometry.locate_observer(checked_point(eye, "the observer"));
  require_sensor(sensor);
  require_side(look);
  SliceIndex<E> slices{geometry};
  slices.sweep(place, sweep_for(sensor, side_seen(geometry, place, look)));
  return slices;
}

}  // namespace detail

/// The rising numbers of those `points` that `eye` sees within the sensor's range and field of view, both
/// closed. Grazing counts as seeing, and a point at the eye is seen. An eye on the boundary sees the side
/// `look`.
///
/// Cost: one sweep that stops at the range, then logarithmic time for each point, or a ray if it lines up
/// with a vertex. Errors: as for `visible_vertices`, and the same for each point.
template <AdaptedPoint P, Engine E, PointRange R, AdaptedPoint Q = P>
[[nodiscard]] std::vector<std::size_t> visible_points(const Environment<P, E>& environment, const Q& eye,
                                                      const R& points, const Sensor& sensor = {},
                                                      Side look = Side::inside) {
  const detail::SliceIndex<E> slices =
      detail::slice_index_of(detail::geometry_of(environment), eye, sensor, look);
  const std::vector<Point> targets = detail::checked_points(points, "point");
  std::vector<std::size_t> seen;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (slices.sees(targets[i])) seen.push_back(i);
  }
  return seen;
}

/// The same for a set that is asked about often: only the points in or near the region are looked at.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] std::vector<std::size_t> visible_points(const Environment<P, E>& environment, const Q& eye,
                                                      const PointSet& points, const Sensor& sensor = {},
                                                      Side look = Side::inside) {
  std::vector<std::size_t> seen;
  const detail::SliceIndex<E> slices =
      detail::slice_index_of(detail::geometry_of(environment), eye, sensor, look);
  detail::Access::search(points, slices, [&](std::size_t i, Point p) {
    if (slices.sees(p)) seen.push_back(i);
  });
  std::sort(seen.begin(), seen.end());
  return seen;
}

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
