// Turns the walk round a segment's lit walls into a region, and finds who sees a point.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <limits>
#include <optional>
#include <vector>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/queries/detail/point/point_region.hpp"
#include "sightline/queries/detail/segment/chain_hops.hpp"
#include "sightline/queries/detail/segment/pivot_walk.hpp"
#include "sightline/queries/detail/segment/segment_sight.hpp"

namespace sightline::detail {

/// The far end of a window, left for a second pass in which the long sums of several overlap.
struct FarEnd {
  Direction sight;
  std::uint32_t position;
  WallId wall;
};

struct WeakScratch {
  SegmentObserver observer;
  PivotScratch walk;
  Buffer<LitWall> walls;
  Buffer<Corner> corners;
  Buffer<FarEnd> far_ends;

  static WeakScratch& of_this_thread() { return thread_scratch<WeakScratch>(); }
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
template <HopsOf Wanted, Engine E>
void for_each_lit(const Geometry<E>& geometry, const SegmentObserver& observer, const Place& p,
                  const Place& q, auto&& visit) {
  PivotWalk walk(geometry, p, q, thread_scratch<ChainHops<Wanted>>(), WeakScratch::of_this_thread().walk);
  for (const Station& station : observer.stations()) walk.run(station, visit);
}

/// Every wall that `observer` sees, once, in ring order. Good until this thread's next weak query.
template <Engine E>
const Buffer<LitWall>& lit_walls(const Geometry<E>& geometry, const SegmentObserver& observer, const Place& p,
                                 const Place& q) {
  Buffer<LitWall>& walls = WeakScratch::of_this_thread().walls;
  walls.clear();
  for_each_lit<HopsOf::all>(geometry, observer, p, q, [&](const LitWall& lit) {
    append_lit(walls, lit);
    return true;
  });
  SIGHTLINE_ASSERT(walls.size() >= 2);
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
  CornerCollector(const Geometry<E>& geometry, WeakScratch& scratch)
      : geometry_(geometry), corners_(scratch.corners), far_ends_(scratch.far_ends) {
    corners_.clear();
    far_ends_.clear();
  }

  SIGHTLINE_ALWAYS_INLINE bool operator()(const LitWall& lit) {
    if (!wall_) [[unlikely]] {
      first_ = {{lit.start.vertex, lit.start.first, lit.start.second}, {}, lit.wall, lit.grazing};
    } else if (wall_ != lit.wall) {
      if (!lit.grazing && static_cast<bool>(end_.vertex) != static_cast<bool>(lit.start.vertex)) {
        append_open_window(lit);
      } else {
        append_corners_between(geometry_, wall_, end_, lit, corners_);
      }
    }
    wall_ = lit.wall;
    end_.vertex = lit.end.vertex;
    if (end_.vertex) return true;
    end_.first = lit.end.first;
    end_.second = lit.end.second;
    return true;
  }

  void close() {
    if (wall_ != first_.wall) append_corners_between(geometry_, wall_, end_, first_, corners_);
    for (const FarEnd& far : far_ends_) {
      const Wall wall = geometry_.boundary.wall(far.wall);
      corners_[far.position] = {nearest_crossing(far.sight, wall.tail, wall.head),
                                label_of(corners_[far.position])};
    }
  }

 private:
  SIGHTLINE_ALWAYS_INLINE void append_open_window(const LitWall& lit) {
    const Boundary& boundary = geometry_.boundary;
    const bool outward = static_cast<bool>(end_.vertex);
    const VertexId v = outward ? end_.vertex : lit.start.vertex;
    const std::size_t size = corners_.size();
    corners_.make_room(2);
    corners_.resize(size + 2);
    FarEnd& far = far_ends_.extend();
    far.sight.from = outward ? lit.start.first : end_.first;
    far.sight.to = outward ? lit.start.second : end_.second;
    far.position = static_cast<std::uint32_t>(size + outward);
    far.wall = outward ? lit.wall : wall_;
    corners_[size + !outward] = {boundary.point(v), vertex_label(boundary, v, window_if(outward))};
    corners_[size + outward] = {{}, wall_label(boundary, far.wall, window_if(!outward))};
  }

  const Geometry<E>& geometry_;
  Buffer<Corner>& corners_;
  Buffer<FarEnd>& far_ends_;
  LitWall first_{};
  WallId wall_;
  LitEnd end_{};
};

template <Engine E>
void weak_region(const Geometry<E>& geometry, Point from, Point to, RegionData& region) {
  const Place p = geometry.locate(from);
  const Place q = geometry.locate(to);
  WeakScratch& scratch = WeakScratch::of_this_thread();
  fail_on(scratch.observer.reset(geometry, p, q));
  if (from == to) return point_region(geometry, from, {}, region);
  CornerCollector collector(geometry, scratch);
  for_each_lit<HopsOf::pivots>(geometry, scratch.observer, p, q, collector);
  collector.close();
  region.assign(from, std::numeric_limits<double>::infinity(), scratch.corners);
}

/// In a simple polygon, the shortest paths from `x` to the two ends part at `x` exactly if it sees the
/// segment, and their first edges then bound the part that it sees.
template <Engine E>
std::optional<Point> weak_witness(const Geometry<E>& geometry, Point from, Point to, Point x) {
  const Place p = geometry.locate_observer(from);
  if (!geometry.boundary.is_scene()) fail_on(check_inside(geometry, p, to, [](VertexId /*passed*/) {}));
  if (!geometry.is_simple())
    return point_that_sees(geometry, p.point, geometry.locate_observer(to).point, x, Side::inside,
                           Sensor{}.range);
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

SIGHTLINE_PRECOMPILED_FUNCTION(weak_region)
SIGHTLINE_PRECOMPILED_FUNCTION(weak_witness)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
