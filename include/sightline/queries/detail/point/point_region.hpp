// Turns one sweep around a point into a region.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstdint>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/queries/detail/point/point_view.hpp"
#include "sightline/queries/region.hpp"

namespace sightline::detail {

/// The far end of a window, left for a second pass so that the first has no branch on the kind of corner.
struct alignas(16) FarCorner {
  std::array<Face, 2> faces;  ///< Before and after the window.
  std::uint32_t pivot;        ///< The position of the corner that it lies behind.
};

struct RegionScratch {
  Buffer<Piece> pieces;
  Buffer<FarCorner> far_corners;
  Buffer<Corner> corners;

  static RegionScratch& of_this_thread() { return thread_scratch<RegionScratch>(); }
};

/// Merges the corners that rounding has put on one point.
inline void merge_repeats(RegionData& region) {
  const std::size_t count = region.points.size();
  std::size_t distinct = 1;
  while (distinct < count &&
         equal(pair_of(region.points[distinct - 1]), pair_of(region.points[distinct])) != 3)
    ++distinct;
  region.points.resize(std::min(distinct, count));
  region.labels.resize(region.points.size());
  for (std::size_t i = distinct; i < count; ++i) region.append({region.points[i], region.labels[i]});
  region.close();
}

/// Returns whether one of the corners may repeat a neighbour.
inline bool construct_far_corners(const Boundary& boundary, const FarCorner* first, const FarCorner* last,
                                  RegionData& region) {
  Point* const points = region.points.begin();
  CornerLabel* const labels = region.labels.begin();
  const VertexTable vertices = boundary.vertex_table();
  const Point eye = region.observer;
  unsigned repeats = 0;  // has bit 2 once both coordinates of a pair have agreed
  Pair before = twice(HUGE_VAL);
  for (const FarCorner* far = first; far != last; ++far) {
    const auto follows = static_cast<std::size_t>(labels[far->pivot].side == SideKind::window);
    const WallId wall = far->faces[follows].wall();
    const VertexRecord& tail = vertices[tail_of(wall)];
    const Point head = vertices[tail.next].point;
    const Point pivot = points[far->pivot];
    const Pair p = pair_of(crossing(eye, {eye, pivot}, tail.point, head));
    repeats |= (equal(p, pair_of(pivot)) + 1) | (equal(p, pair_of(tail.point)) + 1) |
               (equal(p, pair_of(head)) + 1) | (equal(p, before) + 1);
    const std::size_t position = far->pivot + 2 * follows - 1;
    points[position] = point_of(before = p);
    labels[position] = {wall.index, tail.generation, CornerKind::on_wall, window_if(follows == 0)};
  }
  return (repeats & 4U) != 0 || points[0] == region.points.back();
}

/// Appends the corners from `before` on, up to the first piece that shows no wall or starts on a grazing ray,
/// and returns that piece. Those at the far ends of windows get only their places, and an entry at `far`.
template <Side Seen>
SIGHTLINE_ALWAYS_INLINE const Piece* append_regular(const Boundary& boundary, Piece before,
                                                    const Piece* piece, const Piece* end, FarCorner*& far,
                                                    RegionData& region) {
  if (!before.face().is_wall()) return piece;
  region.points.make_room(2 * static_cast<std::size_t>(end - piece));
  region.labels.make_room(2 * static_cast<std::size_t>(end - piece));
  Point* const points = region.points.begin();
  CornerLabel* const labels = region.labels.begin();
  const VertexTable vertices = boundary.vertex_table();
  std::size_t count = region.points.size();
  FarCorner* next_far = far;
  for (; piece != end && !before.grazing() && piece->face().is_wall(); before = *piece++) {
    const VertexId v = before.limit();
    const VertexRecord& vertex = vertices[v];
    const Face face = piece->face();
    const Face arriving = Face::of(wall_from(Seen == Side::outside ? v : vertex.previous), Seen);
    const Face leaving = Face::of(wall_from(Seen == Side::outside ? vertex.previous : v), Seen);
    const auto comes_from_far = static_cast<std::size_t>(before.face() != arriving);
    const auto goes_far = static_cast<std::size_t>(face != leaving);
    SIGHTLINE_ASSERT((comes_from_far & goes_far) == 0);  // the vertex is seen, so one of its walls is
    const Pair point = pair_of(vertex.point);
    const std::uint32_t generation = vertex.generation;
    count += comes_from_far;
    points[count] = point_of(point);
    labels[count] = {v.index, generation, CornerKind::vertex, window_if(goes_far != 0)};
    next_far->pivot = static_cast<std::uint32_t>(count);
    next_far->faces[0] = before.face();
    next_far->faces[1] = face;
    next_far += comes_from_far + goes_far;
    count += 1 + goes_far;
  }
  far = next_far;
  region.points.resize(count);
  region.labels.resize(count);
  return piece;
}

/// An eye at a vertex sees its two walls edge-on. If nothing else lies on their rays, they take the place of
/// the dark as two pieces like any other.
inline void light_own_walls(const Boundary& boundary, VertexId eye, Buffer<Piece>& pieces) {
  if (pieces.size() < 2 || pieces.back().face() != Face::dark()) return;
  const Piece dark = pieces.back();
  const Piece last = pieces[pieces.size() - 2];
  if (dark.grazing() || last.grazing() || !last.face().is_wall() || !pieces[0].face().is_wall() ||
      last.limit() != boundary.previous(eye) ||
      boundary.point(dark.limit()) != boundary.point(boundary.next(eye))) {
    return;
  }
  pieces.back() = {Face::of(wall_from(last.limit()), Side::inside), eye, false};
  pieces.push_back({Face::of(wall_from(eye), Side::inside), boundary.next(eye), false});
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
    if (corner.kind() == CornerKind::at_infinity) region.bounded = false;
  }
}

template <Engine E>
void limited_region(PointView<E>& view, RegionData& region) {
  RegionScratch& scratch = RegionScratch::of_this_thread();
  scratch.corners.clear();
  const std::size_t origin = view.append_all_corners(scratch.corners);
  region.assign(region.observer, region.range, scratch.corners, origin);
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
  geometry.sweep(view.place(), {.passes_own_walls = true}, pieces);
  if (view.place().vertex) light_own_walls(boundary, view.place().vertex, pieces);
  if (pieces.size() == 1) return limited_region(view, region);  // a scene shows no wall at all
  const Face any = pieces[0].face().is_wall() ? pieces[0].face() : pieces.back().face();
  region.side = any.is_wall() ? any.seen_from() : view.side();

  scratch.far_corners.make_room(pieces.size());
  FarCorner* far = scratch.far_corners.begin();
  bool irregular = false;
  const auto before = [&](const Piece* piece) { return piece == pieces.begin() ? pieces.back() : piece[-1]; };
  for (const Piece* piece = pieces.begin(); piece != pieces.end(); ++piece) {
    piece = region.side == Side::outside
                ? append_regular<Side::outside>(boundary, before(piece), piece, pieces.end(), far, region)
                : append_regular<Side::inside>(boundary, before(piece), piece, pieces.end(), far, region);
    if (piece == pieces.end()) break;
    append_irregular(boundary, view, before(piece), *piece, region);
    irregular = true;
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
