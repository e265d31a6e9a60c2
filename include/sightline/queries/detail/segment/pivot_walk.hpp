// The walk that finds what a segment sees: a sweep from each station, and one more from each vertex that
// sight lines pivot on as their feet slide along the segment.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>
#include <utility>

#include "sightline/queries/detail/segment/lit_wall.hpp"
#include "sightline/queries/detail/segment/stations.hpp"

namespace sightline::detail {

/// A sweep under way from a station or a pivot.
struct PivotFrame {
  Place apex;
  Point parent;     ///< The apex's own near hop.
  Direction ray;    ///< Where the next piece starts.
  Direction end;    ///< Where the cone ends.
  WallId end_wall;  ///< The wall arriving at the apex, if the cone ends along it.
  std::size_t first_piece = 0;
  std::size_t next_piece = 0;
  bool is_swept = false;     ///< Whether the pieces reach the end of the cone.
  bool tried_pivot = false;  ///< Whether the pocket before the next piece has been visited.
  bool grazing = true;       ///< Of `ray`.
};

struct PivotScratch {
  Buffer<PivotFrame> frames;
  Buffer<Piece> pieces;
};

/// Visits lit walls in ring order, depth first through the pivots. `FarHops` answers as `ChainHops` does.
///
///           `extension` '.   cone   | `ray`
///                         '.        |
///             pocket        '.      |
///                             '.    |
///      `wall` <------------------  at        `v`, the pivot, is at `at`
///      ########################## / '.
///                                |    '.
///                            hops.near  hops.far
///                            = `apex`
///
/// The sweep from `apex` reaches `v` on `ray`, and cannot see behind its `wall`. A foot that slides on
/// towards the far end turns the sight line about `v`, counter-clockwise, until it meets the far hop or lies
/// along that wall. So all that is seen behind `v` is in one cone, from `ray` to the nearer of `extension`
/// and `wall`, and one sweep from `v` finds it. A pivot within that cone has `v` for its near hop, and so on.
///
/// A point has one shortest path from the near end, whose last bend is the apex of its cone. So the cones are
/// disjoint, and each lit point is found once. The pocket of `v` comes just before `v` along the ring, so
/// finishing its frame before going on keeps ring order.
template <Engine E, class FarHops>
class PivotWalk {
 public:
  PivotWalk(const Geometry<E>& geometry, const Place& p, const Place& q, FarHops& far_hops,
            PivotScratch& scratch)
      : geometry_(geometry),
        boundary_(geometry.boundary),
        p_(p),
        q_(q),
        far_hops_(far_hops),
        frames_(scratch.frames),
        pieces_(scratch.pieces) {
    frames_.clear();
    pieces_.clear();
  }

  /// Visits all that `station` sees, as `run` does.
  bool run(const Station& station, auto&& visit) {
    enter(station, station.start);
    if (station.starts_on_wall) {
      const LitEnd start = lit_vertex(station.vertex, station.point);
      last_ = lit_vertex(boundary_.next(station.vertex), station.point);
      if (!visit(LitWall{start, last_, wall_from(station.vertex), true})) return false;
    }
    return run(visit);
  }

  /// Prepares the sweep of `station` from the direction `start` on.
  void enter(const Station& station, const Direction& start) {
    far_hops_.start(station);
    window_grazing_.reset();
    slides_ = station.slide_end != station.point;
    slide_end_ = station.slide_end;
    const Place apex = station.vertex ? geometry_.place(station.vertex) : station.point == p_.point ? p_ : q_;
    push(apex, station.point, start, station.end, station.end_wall);
  }

  /// Prepares the sweep of the pivot `v`, whose hops are `hops`, from the direction `start` on.
  void enter(VertexId v, Hops hops, const Direction& start) {
    slides_ = true;
    slide_end_ = hops.far;
    push_cone(v, hops, start);
  }

  /// Leaves out the pocket before `v`, if the walk starts with it.
  void skip_pivot(VertexId v) { skipped_ = v; }

  /// Calls `visit` with each lit part of a wall until it returns false, and returns whether it never did.
  /// Consecutive parts may be of one wall.
  bool run(auto&& visit) {
    while (!frames_.empty()) {
      if constexpr (!FarHops::walks_all) {
        if (far_hops_.gives_up()) return false;
      }
      PivotFrame& frame = frames_.back();
      if (frame.next_piece < pieces_.size()) {
        if (!visit_whole_walls(frame, visit)) return false;
        if (frame.next_piece < pieces_.size() && !next_piece(frame, visit)) return false;
      } else if (!frame.is_swept) {
        sweep(frame);
      } else if (!leave(frame, visit)) {
        return false;
      }
    }
    return true;
  }

 private:
  /// Only a cone that ends along a wall can be empty.
  SIGHTLINE_ALWAYS_INLINE void push(const Place& apex, Point parent, const Direction& start,
                                    const Direction& end, WallId end_wall) {
    const bool is_empty = end_wall && cross_signed(start, end) == 0 && agree(start, end);
    PivotFrame& frame = frames_.extend();
    frame.apex.point = apex.point;
    frame.apex.vertex = apex.vertex;
    frame.apex.wall = apex.wall;
    frame.apex.cell = apex.cell;
    frame.apex.scope = apex.scope;
    frame.parent = parent;
    frame.ray = start;
    frame.end = end;
    frame.end_wall = end_wall;
    frame.first_piece = frame.next_piece = pieces_.size();
    frame.is_swept = is_empty;
    frame.tried_pivot = false;
    frame.grazing = true;
  }

  SIGHTLINE_ALWAYS_INLINE void push_cone(VertexId v, Hops hops, const Direction& start) {
    const Point at = boundary_.point(v);
    const Direction wall{at, boundary_.point(boundary_.previous(v))};
    const Direction extension{hops.far, at};
    const bool reaches_wall = cross_signed(wall, extension) > 0;
    push(geometry_.place(v), hops.near, start, reaches_wall ? wall : extension,
         reaches_wall ? wall_from(boundary_.previous(v)) : WallId{});
  }

  /// `v` lies on the current ray from the apex. Starts its cone if sight lines can pivot on it.
  SIGHTLINE_ALWAYS_INLINE bool try_pivot(const Point& frame_apex, VertexId v) {
    const Point apex = frame_apex;  // a new frame may move the old
    const Point at = boundary_.point(v);
    if (!slides_ || v == skipped_ || equal(pair_of(at), pair_of(slide_end_)) == 3) return false;
    const Direction ray{apex, at};
    const Direction wall{at, boundary_.point(boundary_.previous(v))};
    if (!in_first_half(ray, wall)) return false;
    const Point far_hop = far_hops_.of_pivot(v, at);
    if (cross_signed(ray, {far_hop, at}) <= 0) return false;
    if constexpr (FarHops::walks_all) {
      far_hops_.enter_pocket();
      push_cone(v, {apex, far_hop}, ray);
    } else {
      const auto& pivot = far_hops_.descend(v, {apex, far_hop});
      frames_.clear();
      push_cone(pivot.vertex, pivot.hops, ray);
    }
    return true;
  }

  SIGHTLINE_ALWAYS_INLINE void sweep(PivotFrame& frame) {
    pieces_.resize(frame.next_piece = frame.first_piece);
    geometry_.sweep(
        frame.apex,
        {.cone = Cone{frame.ray, frame.end}, .enough = FarHops::pieces_per_sweep, .starts_on_look = true},
        pieces_);
    SIGHTLINE_ASSERT(pieces_.size() > frame.first_piece);  // so each sweep moves the ray on
    frame.is_swept = !pieces_.back().limit();
    frame.grazing = true;
  }

  SIGHTLINE_ALWAYS_INLINE LitEnd lit_vertex(VertexId v, Point near_hop) {
    return LitEnd::at(v, {near_hop, slides_ ? far_hops_.visit(v, boundary_.point(v)) : near_hop});
  }

  [[nodiscard]] bool is_on(const Direction& ray, bool grazing, Point apex, VertexId v) const {
    return grazing ? side_of_ray(apex, ray, boundary_.point(v)) == 0
                   : equal(pair_of(boundary_.point(v)), pair_of(ray.to)) == 3;
  }

  /// For the piece about to be visited.
  bool window_grazes(const PivotFrame& frame) {
    return std::exchange(window_grazing_, std::nullopt).value_or(frame.grazing);
  }

  /// Most pieces are whole walls that go on from the one before, and need no predicate.
  SIGHTLINE_ALWAYS_INLINE bool visit_whole_walls(PivotFrame& frame, auto& visit) {
    const Point apex = frame.apex.point;
    const Piece* const first = pieces_.begin() + frame.next_piece;
    const Piece* piece = first;
    VertexId at = last_.vertex;
    Point near = last_.first;
    Point far = last_.second;
    for (; piece != pieces_.end() && tail_of(piece->face().wall()) == at &&
           piece->limit() == boundary_.next(at);
         ++piece) {
      const VertexId head = piece->limit();
      const Point far_hop = lit_vertex(head, apex).second;
      if (!visit(LitWall{{at, near, far}, {head, apex, far_hop}, wall_from(at), false})) return false;
      at = head;
      near = apex;
      far = far_hop;
    }
    if (piece == first) return true;
    last_.vertex = at;
    last_.first = near;
    last_.second = far;
    frame.next_piece += static_cast<std::size_t>(piece - first);
    frame.ray = {apex, boundary_.point(at)};
    frame.grazing = piece[-1].grazing();
    frame.tried_pivot = false;
    return true;
  }

  SIGHTLINE_ALWAYS_INLINE bool next_piece(PivotFrame& frame, auto& visit) {
    const Piece piece = pieces_[frame.next_piece];
    const Point apex = frame.apex.point;
    SIGHTLINE_ASSERT(piece.face().is_wall());
    const WallId wall = piece.face().wall();
    const VertexId tail = tail_of(wall);
    const bool goes_on = tail == last_.vertex;
    const bool from_tail = goes_on || (wall != last_wall_ && is_on(frame.ray, frame.grazing, apex, tail));
    if (from_tail && !goes_on && !std::exchange(frame.tried_pivot, true) && try_pivot(frame.apex.point, tail))
      return true;

    const bool grazing = window_grazes(frame);
    const LitEnd start = goes_on ? last_ : from_tail ? lit_vertex(tail, apex) : LitEnd::where(frame.ray);
    frame.ray = piece.limit() ? Direction{apex, boundary_.point(piece.limit())} : frame.end;
    frame.grazing = piece.grazing();
    frame.tried_pivot = false;
    ++frame.next_piece;
    skipped_ = {};
    const VertexId head = boundary_.head_of(wall);
    const bool to_head = piece.limit() == head || (frame.grazing && is_on(frame.ray, true, apex, head));
    last_wall_ = to_head ? WallId{} : wall;
    const LitEnd end = to_head ? lit_vertex(head, apex) : LitEnd::where(frame.ray);
    last_ = end;
    return visit(LitWall{start, end, wall, grazing});
  }

  /// After the last piece: the wall that the cone ends along is lit too, and its tail may be a pivot.
  SIGHTLINE_ALWAYS_INLINE bool leave(PivotFrame& frame, auto& visit) {
    if (frame.end_wall && !std::exchange(frame.tried_pivot, true) &&
        try_pivot(frame.apex.point, tail_of(frame.end_wall))) {
      return true;
    }
    SIGHTLINE_ASSERT(&frame == &frames_.back());
    const PivotFrame& done = frame;  // its storage outlasts the pop
    frames_.pop_back();
    pieces_.resize(done.first_piece);
    if (!done.end_wall) {
      if constexpr (FarHops::walks_all) far_hops_.leave_cone();
      window_grazing_ = done.grazing;
      return true;
    }
    skipped_ = {};
    const VertexId tail = tail_of(done.end_wall);
    LitWall lit{tail == last_.vertex ? last_ : lit_vertex(tail, done.apex.point),
                {},
                done.end_wall,
                window_grazes(done)};
    if constexpr (FarHops::walks_all) far_hops_.leave_cone();
    if (done.apex.vertex) {
      lit.end = lit_vertex(done.apex.vertex, done.parent);
    } else {
      // The station is in the middle of the wall, and sees the rest of it too.
      lit.end = LitEnd::at(boundary_.head_of(done.end_wall), {done.parent, done.parent});
    }
    last_ = done.apex.vertex ? lit.end : LitEnd{};
    return visit(lit);
  }

  const Geometry<E>& geometry_;
  const Boundary& boundary_;
  const Place& p_;
  const Place& q_;
  FarHops& far_hops_;
  Buffer<PivotFrame>& frames_;
  Buffer<Piece>& pieces_;
  VertexId skipped_;
  Point slide_end_{};
  bool slides_ = false;
  LitEnd last_{};
  WallId last_wall_;  ///< The last wall whose lit part has stopped short of its head, so far.
  std::optional<bool> window_grazing_;  ///< Set between the last piece of a cone and the piece after it.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
