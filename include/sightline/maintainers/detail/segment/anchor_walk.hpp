// Taking up the walk round a segment's region in the middle, with nothing but the engine to go by.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <optional>

#include "sightline/queries/detail/segment/weak_region.hpp"

namespace sightline::detail {

/// An anchor is a vertex off the segment's line that an open part of the segment, or one of its ends with
/// nothing grazed, sees. Two first hops tell whether a vertex is one, and they are all the state that the
/// walk has there: it can start at any anchor, and two walks that meet at one agree from there on.
///
/// Good until the next edit.
template <Engine E>
class AnchorWalk {
 public:
  static constexpr std::size_t pieces_per_sweep = 2;
  static constexpr bool walks_all = false;

  struct Anchor {
    VertexId vertex;
    Hops hops;
    bool is_left;
  };

  AnchorWalk(const Geometry<E>& geometry, const SegmentObserver& observer, const WorkBudget& budget)
      : geometry_(geometry),
        boundary_(geometry.boundary),
        observer_(observer),
        budget_(budget),
        p_(geometry.locate(observer.p())),
        q_(geometry.locate(observer.q())) {}

  [[nodiscard]] std::optional<Anchor> anchor_at(VertexId v) const {
    const Point x = boundary_.point(v);
    const int half = observer_.half(x);
    if (half == 0) return {};
    const Hops hops{hop(v, half > 0), hop(v, half < 0)};
    const bool sees_end = hops.near == hops.far && (hops.near == p_.point || hops.near == q_.point);
    if (!sees_end && orientation(x, hops.near, hops.far) == 0) return {};
    return Anchor{v, hops, half > 0};
  }

  /// Appends the lit walls from `from` to the next anchor, which it returns. It stops at `origin`, an anchor
  /// at or before `from`, rather than pass it. Returns nothing if the budget runs out.
  std::optional<Anchor> step(const Anchor& from, const Anchor& origin, Buffer<LitWall>& walls) {
    const WallId own_wall = wall_from(from.vertex);
    const std::optional<Anchor> neighbour = anchor_at(boundary_.next(from.vertex));
    if (neighbour && neighbour->is_left == from.is_left) {  // the region holds the geodesic between them
      walls.push_back({end_at(from), end_at(*neighbour), own_wall, true});
      return neighbour;
    }
    std::optional<Anchor> reached;
    const std::size_t first = walls.size();
    std::uint64_t rank = boundary_.rank_from(origin.vertex, from.vertex);
    const auto visit = [&](LitWall lit) {
      const std::uint64_t last_rank =
          std::exchange(rank, boundary_.rank_from(origin.vertex, tail_of(lit.wall)));
      const bool is_new_wall = walls.size() == first || walls.back().wall != lit.wall;
      if (rank < last_rank) reached = origin;
      if (lit.start.vertex == from.vertex && walls.size() == first) {
        lit.start = end_at(from);
      } else if (!reached && is_new_wall) {
        reached = settle(lit.start);
      }
      if (reached) return false;
      reached = settle(lit.end);
      append_lit(walls, lit);
      return !reached;
    };
    walk_from(from, visit);
    SIGHTLINE_ASSERT(reached || gives_up());
    return reached;
  }

  // As `ChainHops` has them, for the pivot walk. `settle` fills in the hops that `visit` leaves out.
  void start(const Station& station) { is_left_ = station.is_left; }
  static Point visit(VertexId /*v*/, Point x) { return x; }
  [[nodiscard]] Point of_pivot(VertexId v, Point /*x*/) const { return hop(v, !is_left_); }

  [[nodiscard]] bool gives_up() const { return budget_.is_spent(); }

  /// A pivot is an anchor, so no step goes beyond its cone. If `v` is the second in a row on one ray, the
  /// walk would descend through the whole row before it reached a wall. It goes straight to the last.
  const Anchor& descend(VertexId v, Hops hops) {
    const Direction ray{hops.near, boundary_.point(v)};
    const bool is_in_row = pivot_ && same_direction({pivot_->hops.near, hops.near}, ray);
    const VertexId last = is_in_row ? last_in_row(v, ray) : v;
    if (last != v) hops = {hop(last, is_left_), hop(last, !is_left_)};
    return pivot_.emplace(Anchor{last, hops, is_left_});
  }

 private:
  /// The last vertex that `ray` grazes on its left, from `v` on, before it meets a wall on its right.
  ///
  ///                                         `head`
  ///          \ /     \ /     \ / ' - . _   /
  ///     ----- v ------+----- last -------- /--->  `ray`
  ///                                       / `wall`
  ///
  /// The shortest path from `v` to `head` runs along the ray for as long as it can.
  [[nodiscard]] VertexId last_in_row(VertexId v, const Direction& ray) const {
    auto& pieces = thread_scratch<Buffer<Piece>, Anchor>();
    pieces.clear();
    geometry_.sweep(geometry_.place(v), {.cone = Cone{ray, ray}, .turn = Turn::clockwise, .enough = 1},
                    pieces);
    SIGHTLINE_ASSERT(pieces[0].face().is_wall());
    const Place head = geometry_.place(boundary_.head_of(pieces[0].face().wall()));
    const VertexId last = on_ray(ray.to, ray, head.point) ? geometry_.first_hop(head, geometry_.place(v))
                                                          : geometry_.first_bend(geometry_.place(v), head);
    return last && on_ray(ray.to, ray, boundary_.point(last)) ? last : v;
  }

  static LitEnd end_at(const Anchor& anchor) { return LitEnd::at(anchor.vertex, anchor.hops); }

  [[nodiscard]] Point hop(VertexId v, bool toward_p) const {
    const Place& goal = toward_p ? p_ : q_;
    const VertexId found = geometry_.first_hop(geometry_.place(v), goal);
    return found ? boundary_.point(found) : goal.point;
  }

  /// Gives a vertex its hops; one that is no anchor gets its own point for both.
  std::optional<Anchor> settle(LitEnd& end) const {
    if (!end.vertex) return {};
    const std::optional<Anchor> anchor = anchor_at(end.vertex);
    end = anchor ? end_at(*anchor)
                 : LitEnd::at(end.vertex, {boundary_.point(end.vertex), boundary_.point(end.vertex)});
    return anchor;
  }

  /// Goes on with the sweep that `from` was found by, which is that of its near hop.
  void walk_from(const Anchor& from, const auto& visit) {
    const Direction ray{from.hops.near, boundary_.point(from.vertex)};
    is_left_ = from.is_left;
    PivotWalk walk(geometry_, p_, q_, *this, WeakScratch::of_this_thread().walk);
    walk.skip_pivot(from.vertex);
    pivot_.reset();
    const std::vector<Station>& stations = observer_.stations();
    std::size_t i = 0;
    if (observer_.half(from.hops.near) != 0) {
      const VertexId above = geometry_.first_hop(geometry_.place(from.vertex), is_left_ ? p_ : q_);
      pivot_ = Anchor{above, {hop(above, is_left_), hop(above, !is_left_)}, is_left_};
      walk.enter(above, pivot_->hops, ray);
    } else {
      i = observer_.station_with(ray, is_left_);
      walk.enter(stations[i], ray);
    }
    // `visit` stops it at `origin` at the latest.
    bool goes_on = walk.run(visit);
    while (goes_on && !pivot_) goes_on = walk.run(stations[++i % stations.size()], visit);
    if (goes_on) visit({end_at(*pivot_), {}, wall_from(pivot_->vertex), true});
  }

  const Geometry<E>& geometry_;
  const Boundary& boundary_;
  const SegmentObserver& observer_;
  const WorkBudget& budget_;
  Place p_;
  Place q_;
  bool is_left_ = true;
  std::optional<Anchor> pivot_;  ///< The one whose cone is being walked, if any.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
