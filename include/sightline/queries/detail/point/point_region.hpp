// Turns one sweep around a point into a region.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/queries/detail/point/point_view.hpp"
#include "sightline/queries/region.hpp"

namespace sightline::detail {

/// The far end of a window, left for a second pass so that the first has no branch on the kind of corner.
struct FarCorner {
  std::uint32_t position;
  std::uint32_t pivot_position;
  WallId wall;
};

struct RegionScratch {
  Buffer<Piece> pieces;
  Buffer<FarCorner> far_corners;
  Buffer<Slice> slices;
  Buffer<Corner> corners;

  static RegionScratch& of_this_thread() { return thread_scratch<RegionScratch>(); }
};

/// Merges the corners that rounding has put on one point.
inline void merge_repeats(RegionData& region) {
  const std::size_t count = region.points.size();
  region.points.clear();
  region.labels.clear();
  for (std::size_t i = 0; i < count; ++i) region.append({region.points[i], region.labels[i]});
  region.close();
}

/// Returns whether one of the corners may repeat a neighbour.
inline bool construct_far_corners(const Boundary& boundary, const FarCorner* first, const FarCorner* last,
                                  RegionData& region) {
  Point* const points = region.points.begin();
  const Point eye = region.observer;
  bool repeats = false;
  Point before{std::numeric_limits<double>::infinity(), 0};
  for (const FarCorner* far = first; far != last; ++far) {
    const Wall wall = boundary.wall(far->wall);
    const Point pivot = points[far->pivot_position];
    const Point p = crossing(eye, {eye, pivot}, wall.tail, wall.head);
    points[far->position] = p;
    region.labels[far->position] = wall_label(
        boundary, wall.id, far->position < far->pivot_position ? SideKind::window : SideKind::wall);
    repeats = repeats || p == pivot || p == wall.tail || p == wall.head || p == before;
    before = p;
  }
  return repeats || points[0] == region.points.back();
}

/// The corners for a piece that meets the open or the dark, or starts on a ray with several vertices.
template <Engine E>
SIGHTLINE_NOINLINE void append_irregular(const Boundary& boundary, PointView<E>& view, Piece before,
                                         Piece piece, RegionData& region) {
  Buffer<Corner>& corners = RegionScratch::of_this_thread().corners;
  corners.clear();
  const Direction start{region.observer, boundary.point(before.limit())};
  view.append_corners(before.face(), {start, piece.face(), before.grazing()}, start, corners);
  if (piece.face() == Face::open()) {
    for_each_axis_between(start, {region.observer, boundary.point(piece.limit())}, [&](const Direction& d) {
      view.append_corners(Face::open(), {d, Face::open(), false}, d, corners);
    });
  }
  for (const Corner& corner : corners) {
    region.points.push_back(corner.point());
    region.labels.push_back(label_of(corner));
  }
}

template <Engine E>
void limited_region(PointView<E>& view, RegionData& region) {
  RegionScratch& scratch = RegionScratch::of_this_thread();
  Buffer<Slice>& slices = scratch.slices;
  view.sweep_all(slices);
  scratch.corners.clear();
  for (std::size_t i = 0; i < slices.size(); ++i) {
    view.append_corners(slices[(i == 0 ? slices.size() : i) - 1].face, slices[i],
                        slices[i + 1 == slices.size() ? 0 : i + 1].start, scratch.corners);
  }
  region.assign(region.observer, region.range, scratch.corners);
  region.side = view.side();
}

/// The region of a sensor that sees all around and without end. Nearly all pieces meet at one vertex, with or
/// without a window behind it, and needs no predicate.
template <Engine E>
void unlimited_region(const Geometry<E>& geometry, PointView<E>& view, RegionData& region) {
  const Boundary& boundary = geometry.boundary;
  RegionScratch& scratch = RegionScratch::of_this_thread();
  Buffer<Piece>& pieces = scratch.pieces;
  pieces.clear();
  geometry.sweep(view.place(), {}, pieces);
  if (pieces.size() == 1) return limited_region(view, region);  // a scene shows no wall at all
  const Face any = pieces[0].face().is_wall() ? pieces[0].face() : pieces.back().face();
  region.side = any.is_wall() ? any.seen_from() : view.side();
  const bool outside = region.side == Side::outside;

  scratch.far_corners.make_room(pieces.size());
  FarCorner* far = scratch.far_corners.begin();
  bool irregular = false;
  Piece before = pieces.back();
  for (const Piece* piece = pieces.begin(); piece != pieces.end();) {
    const auto remaining = static_cast<std::size_t>(pieces.end() - piece);
    region.points.make_room(2 * remaining);
    region.labels.make_room(2 * remaining);
    Point* const points = region.points.begin();
    CornerLabel* const labels = region.labels.begin();
    auto count = static_cast<std::uint32_t>(region.points.size());
    for (; piece != pieces.end() && !before.grazing() && before.face().is_wall() && piece->face().is_wall();
         before = *piece++) {
      const VertexId v = before.limit();
      const WallId arriving = wall_from(outside ? v : boundary.previous(v));
      const WallId leaving = wall_from(outside ? boundary.previous(v) : v);
      const bool comes_from_far = before.face().wall() != arriving;
      const bool goes_far = piece->face().wall() != leaving;
      const std::uint32_t position = count + static_cast<std::uint32_t>(comes_from_far);
      const auto far_count =
          static_cast<std::uint32_t>(comes_from_far) | static_cast<std::uint32_t>(goes_far);
      points[position] = boundary.point(v);
      labels[position] = vertex_label(boundary, v, goes_far ? SideKind::window : SideKind::wall);
      *far = {count + static_cast<std::uint32_t>(goes_far), position,
              (goes_far ? piece->face() : before.face()).wall()};
      far += far_count;
      count += 1 + far_count;
    }
    region.points.resize(count);
    region.labels.resize(count);
    if (piece == pieces.end()) break;
    append_irregular(boundary, view, before, *piece, region);
    irregular = true;
    before = *piece++;
  }
  if (construct_far_corners(boundary, scratch.far_corners.begin(), far, region) || irregular)
    merge_repeats(region);
}

/// `eye` is where `locate_observer` has put it, and `sensor` has been checked.
template <Engine E>
void region_at(const Geometry<E>& geometry, const Place& eye, const Sensor& sensor, RegionData& region) {
  UndoGuard leave_empty{[&]() noexcept { region.reset(eye.point); }};
  PointView view(geometry, eye, sensor);
  region.reset(eye.point, sensor.range);
  if (view.is_limited() || sensor.field) {
    limited_region(view, region);
  } else {
    unlimited_region(geometry, view, region);
  }
  leave_empty.dismiss();
}

template <Engine E>
void point_region(const Geometry<E>& geometry, Point eye, const Sensor& sensor, RegionData& region) {
  region_at(geometry, geometry.locate_observer(eye), sensor, region);
}

SIGHTLINE_PRECOMPILED_FUNCTION(region_at)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
