// The weak visibility polygon of a segment: all that some point of it sees.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "sightline/queries/detail/segment/pivot_walk.hpp"
#include "sightline/queries/visibility.hpp"

namespace sightline {
namespace detail {

struct WeakScratch {
  SegmentObserver observer;
  ChainHops chain;
  PivotScratch walk;
  Buffer<LitWall> walls;
  Buffer<Corner> corners;

  static WeakScratch& of_this_thread() {
    static thread_local WeakScratch scratch;
    return scratch;
  }
};

/// Appends `lit`, or extends the last wall by it.
inline void append_lit(Buffer<LitWall>& walls, const LitWall& lit) {
  if (!walls.empty() && walls.back().wall == lit.wall) {
    walls.back().end = lit.end;
  } else {
    walls.push_back(lit);
  }
}

/// Calls `visit` with each lit part of a wall, in ring order. Consecutive parts may be of one wall.
template <Engine E>
void for_each_lit(const Geometry<E>& geometry, const SegmentObserver& observer, const Place& p, const Place& q,
                  auto&& visit) {
  WeakScratch& scratch = WeakScratch::of_this_thread();
  PivotWalk walk(geometry, p, q, scratch.chain, scratch.walk);
  for (const Station& station : observer.stations()) walk.run(station, visit);
}

/// Every wall that `observer` sees, once, in ring order. Good until this thread's next weak query.
template <Engine E>
const Buffer<LitWall>& lit_walls(const Geometry<E>& geometry, const SegmentObserver& observer, const Place& p,
                                 const Place& q) {
  Buffer<LitWall>& walls = WeakScratch::of_this_thread().walls;
  walls.clear();
  for_each_lit(geometry, observer, p, q, [&](const LitWall& lit) {
    append_lit(walls, lit);
    return true;
  });
  if (walls.back().wall == walls[0].wall) {
    walls[0].start = walls.back().start;
    walls[0].grazing = walls.back().grazing;
    walls.pop_back();
  }
  return walls;
}

/// Turns lit walls into corners as they come. Inlined, it lets the walk drop the hops that a query ignores.
template <Engine E>
class CornerCollector {
 public:
  CornerCollector(const Geometry<E>& geometry, Buffer<Corner>& corners) : geometry_(geometry), corners_(corners) {
    corners.clear();
  }

  [[gnu::always_inline]] bool operator()(const LitWall& lit) {
    if (!wall_) [[unlikely]] {
      first_ = {lit.start, {}, lit.wall, lit.grazing};
    } else if (wall_ != lit.wall) {
      append_corners_between(geometry_, wall_, end_, lit, corners_);
    }
    wall_ = lit.wall;
    end_.vertex = lit.end.vertex;
    if (!end_.vertex) end_ = lit.end;
    return true;
  }

  void close() {
    if (wall_ != first_.wall) append_corners_between(geometry_, wall_, end_, first_, corners_);
  }

 private:
  const Geometry<E>& geometry_;
  Buffer<Corner>& corners_;
  LitWall first_{};
  WallId wall_;
  LitEnd end_{};
};

template <Engine E>
void weak_region(const Geometry<E>& geometry, Point from, Point to, RegionData& region) {
  const Place p = geometry.locate(from);
  fail_on(check_segment(geometry, p, to));
  if (from == to) return point_region(geometry, from, {}, region);
  const Place q = geometry.locate(to);
  WeakScratch& scratch = WeakScratch::of_this_thread();
  scratch.observer.reset(geometry, p, q);
  CornerCollector collector(geometry, scratch.corners);
  for_each_lit(geometry, scratch.observer, p, q, collector);
  collector.close();
  region.assign(from, std::numeric_limits<double>::infinity(), scratch.corners);
}

/// The shortest paths from `x` to the two ends part at `x` exactly if it sees the segment, and their first
/// edges then bound the part that it sees.
template <Engine E>
std::optional<Point> weak_witness(const Geometry<E>& geometry, Point from, Point to, Point x) {
  const Place p = geometry.locate(from);
  fail_on(check_segment(geometry, p, to));
  if (on_segment(x, from, to)) return x;
  const Place target = geometry.locate(x);
  if (geometry.side(target) == Side::outside) return {};
  std::array<Point, 2> first_bends{};
  std::vector<VertexId> bends;
  for (const bool is_p : {true, false}) {
    bends.clear();
    geometry.engine.shortest_path(geometry.boundary, target, is_p ? p : geometry.locate(to), bends);
    if (bends.empty()) return is_p ? from : to;
    first_bends[is_p ? 0 : 1] = geometry.boundary.point(bends[0]);
  }
  for (const Point bend : first_bends) {
    if (on_segment(bend, from, to)) return bend;
  }
  if (first_bends[0] == first_bends[1]) return {};
  const Point one = crossing(x, {x, first_bends[0]}, from, to);
  const Point other = crossing(x, {x, first_bends[1]}, from, to);
  return Point{(one.x + other.x) / 2, (one.y + other.y) / 2};
}

}  // namespace detail

/// Puts into `region` all that some point of the segment from `p` to `q` sees. The segment may touch walls,
/// run along them or be one; if `p` is `q`, this is the point's region. Reuses the region's storage.
/// Cost: one sweep of the engine from each end and from each vertex that sight lines pivot on.
/// Errors: `not_a_number`, `out_of_range`; `not_supported` if the polygon has holes or several parts;
/// `outside_polygon`, with the place where the segment leaves. An error leaves `region` as it was.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
void weak_visibility_polygon(const DynamicPolygon<P, E>& polygon, const Q& p, const Q& q, Region& region) {
  detail::weak_region(geometry_of(polygon), detail::checked_point(p, "the segment's end"),
                      detail::checked_point(q, "the segment's end"), data_of(region));
}

/// The same, as a new region.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P>
[[nodiscard]] Region weak_visibility_polygon(const DynamicPolygon<P, E>& polygon, const Q& p, const Q& q) {
  Region region;
  weak_visibility_polygon(polygon, p, q, region);
  return region;
}

/// A point of the segment from `p` to `q` that sees `x`, or nothing if there is none. Whether there is one is
/// decided exactly. It is an end or a vertex where one serves, and else the middle of the part that sees `x`,
/// rounded. Cost: two shortest paths. Errors: those of `weak_visibility_polygon`.
template <AdaptedPoint P, Engine E, AdaptedPoint Q = P, AdaptedPoint X = P>
[[nodiscard]] std::optional<Point> weak_witness(const DynamicPolygon<P, E>& polygon, const Q& p, const Q& q,
                                                const X& x) {
  return detail::weak_witness(geometry_of(polygon), detail::checked_point(p, "the segment's end"),
                              detail::checked_point(q, "the segment's end"),
                              detail::checked_point(x, "the point"));
}

}  // namespace sightline
