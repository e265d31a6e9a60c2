// Edits of one side. Where a vertex is convex, it is an ear that comes or goes, and no other geodesic
// changes. Where it is not, the geodesics that touch it form one path through the tree, and each is rerouted
// in turn.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "sightline/engines/detail/geodesic/rays.hpp"
#include "sightline/engines/detail/geodesic/surgery.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::geodesic {

/// Takes the vertex of an edit out of one side, or puts it in, each in O(log² n).
///
/// Between the two halves of a move the side may overlap itself. That does no harm: every test here is made
/// within one core or between two neighbours, and no angle around a vertex is ever measured.
SIGHTLINE_LAZY
class Rerouter {
 public:
  Rerouter(Subdivision& map, Drafter& drafter, const Edit& edit, Side side)
      : map_(map),
        drafter_(drafter),
        surgery_(map, drafter, side),
        is_outside_(side == Side::outside),
        a_(site_of(is_outside_ ? edit.after : edit.before)),
        v_(site_of(edit.vertex)),
        b_(site_of(is_outside_ ? edit.before : edit.after)),
        whole_(link_to(wall_from(edit.before), side)),
        first_(is_outside_ ? link_to(wall_from(edit.vertex), side) : whole_),
        second_(is_outside_ ? whole_ : link_to(wall_from(edit.vertex), side)) {}

  /// `next` is where the vertex will come back, if it is being moved.
  void take_out(const std::optional<Point>& next) {
    if (is_outside_ && map_.cut.vertex == v_) move_cut();
    surgery_.sink(second_, 0);
    // An ear that stays convex encloses the same vertices as before, so not even its base changes.
    ear_stays_ = next && turn_at(map_.point(v_)) > 0 && turn_at(*next) > 0;
    if (ear_stays_) return;
    const Link base = map_.side_of(second_).next();
    if (turn_at(map_.point(v_)) <= 0) release(map_.twin(base));
    surgery_.remove_ear(base, whole_);
  }

  void put_in() {
    if (!ear_stays_) {
      if (turn_at(map_.point(v_)) <= 0) press();
      surgery_.add_ear(map_.side_of(whole_), v_, first_, second_);
    }
    surgery_.raise(map_.side_of(second_));
  }

 private:
  [[nodiscard]] int turn_at(Point tip) const { return orientation(map_.point(a_), tip, map_.point(b_)); }

  static Link corner_on(Hand hand, Link base) { return hand == right_hand ? base : base.next(); }

  /// Lists the sides entered on the way from the wall ab to the core of v, past any edge that v lies on.
  void find_crossed(Buffer<Link>& crossed) const {
    crossed.clear();
    const auto enter = [&](Gate gate) {
      return map_.settle(gate, [&](Link side) { crossed.push_back(side); });
    };
    const Point tip = map_.point(v_);
    Gate gate = enter(map_.in_from(whole_));
    if (turn_at(tip) == 0) return;
    Ray<true> ray(map_.point, map_.point(a_), {map_.point(a_), tip});
    for (;;) {
      SIGHTLINE_ASSERT(!gate.link.is_wall());  // the new wall was checked
      const RimEdge exit = exit_edge<Shift::earlier>(map_, gate.link, ray);
      if (exit.side_of(map_, tip) > 0) break;
      gate = enter(exit.out(map_));
    }
    // The new wall av may run along an edge.
    const std::optional<RimEdge> along = edge_holding(map_, gate.link, tip);
    if (along && along->side != gate.link) enter(along->out(map_));
  }

  /// Bends every geodesic between the wall ab and v around v, the wall included, on the way back from v to
  /// the wall. `side` runs from x to y, and `entry` is its twin. Here `onward` is the right hand.
  ///
  ///                     v_
  ///            right  .' | '.  left          fork:          v_, x, y
  ///                 .'   |   '.              parts[onward]: v_, x, z
  ///                x ----|---> y             rest:          v_, z, y
  ///                 '.   |   .'
  ///    crossed.back() '. | .'
  ///                      z
  ///           a_ -------------------> b_
  ///                    whole_
  ///
  /// The new walls cross `side`, so the shortest way from x to y now passes v_: it is the two prongs of
  /// `fork`. Those end at v_ and so cross neither new wall, which lets us find them among the old triangles.
  /// One split gives the fork for the next side. Both bent sides then run from x to v_, so all that is left
  /// of the triangle is `rest`, with that prong added to its stem.
  void press() {
    auto& crossed = thread_scratch<Buffer<Link>, Rerouter>();
    find_crossed(crossed);
    if (std::any_of(crossed.begin(), crossed.end(), [&](Link side) { return map_.is_cut(side); })) {
      move_cut();
      find_crossed(crossed);
    }
    std::array<std::uint32_t, 2> beside{};
    Fork fork = map_.fork_within(drafter_, crossed.back(), v_, beside);
    for (const Hand hand : hands) surgery_.set_tail(corner_on(hand, crossed.back()), beside[hand]);
    for (;;) {
      const Link side = crossed.back();
      crossed.pop_back();
      SIGHTLINE_ASSERT(!map_.is_cut(side));  // the cut stays straight
      const std::uint32_t old_edges = map_.edges(side);
      const auto [right, left] = fork.prong;
      surgery_.set_path(side,
                        drafter_.splice(right.reversed(), drafter_.size(right), left, drafter_.edges(left)));
      if (crossed.empty()) return;

      const Link entry = map_.twin(side);
      const std::array<Fork, 2> parts = split(drafter_, fork, map_.fork(drafter_, entry), old_edges);
      SIGHTLINE_ASSERT(crossed.back() == entry.next() || crossed.back() == entry.previous());
      const Hand onward = crossed.back() == entry.next() ? right_hand : left_hand;
      const Fork& rest = parts[other(onward)];
      surgery_.set_tail(corner_on(other(onward), entry), drafter_.edges(fork.prong[onward]) + rest.stem);
      surgery_.set_tail(corner_on(onward, entry), rest.tail[other(onward)]);
      surgery_.set_tail(entry.previous(), rest.tail[onward]);
      fork = parts[onward];
    }
  }

  /// A geodesic that no longer touches v.
  struct Freed {
    Link side;
    Rope path;
    std::array<std::uint32_t, 2> depth;  ///< The edges that it had between each end and v.
    bool was_straight;                   ///< At v. Then so were all that come after it.
    Fork fork;                           ///< Otherwise: the triangle that it now makes with v.
  };

  /// The reverse of `press`, from `base`, which runs from a through v to b, outward. `freed.side` runs from x
  /// to y, and is drawn as it was.
  ///
  ///                   .z                        z
  ///                 .' |                      .' '.
  ///       x --- v_ :   |                    .'  v_ '.        freed.depth counts the edges
  ///                 '. |                   x --'  '-- y      from x and from y to v_
  ///                   'y
  ///       in_tail(right_hand)             in neither tail
  ///
  /// If v_ lies in a tail, the other side at that corner touches it too and is freed next. The third side
  /// does not, so the way never branches. Otherwise v_ lies on a chain of the core, where no other side
  /// reaches it. That core just grows, and its tails can only shrink.
  void release(Link base) {
    Freed freed{base,
                drafter_.of({a_, b_}),
                {1, 1},
                turn_at(map_.point(v_)) == 0,
                {{drafter_.of({v_, a_}), drafter_.of({v_, b_})}, 0, {0, 0}}};
    for (;;) {
      surgery_.set_path(freed.side, freed.path);
      const auto in_tail = [&](Hand hand) {
        return freed.depth[hand] <= map_.tail(corner_on(hand, freed.side));
      };
      if (!in_tail(right_hand) && !in_tail(left_hand)) break;
      freed = release_next(freed, in_tail(right_hand) ? right_hand : left_hand);
    }
    if (freed.was_straight) return;
    for (const Hand hand : hands) {
      const Link corner = corner_on(hand, freed.side);
      surgery_.set_tail(corner, std::min(map_.tail(corner), freed.fork.tail[hand]));
    }
  }

  /// Frees the side from x to z. The triangle of `last.side` has corners x on `hand`, y and z, and v lay in
  /// the tail at x, so `old_path` ran from x through v to z.
  ///
  ///                            from_z.prong[hand]
  ///                             v_ ---------- z
  ///                             | '-.         |                  from_x: x, y, v_
  ///      last.fork.prong[hand]  |    '-.      |  old.prong[off]  from_z: z, v_, y
  ///                             |       '-.   |
  ///                             x ----------- y
  ///                                last.path
  ///
  /// A part of a geodesic is a geodesic, so the five lines drawn are all still true, with v_ as a mere point.
  /// They are two forks on the base from v_ to y, and one split gives the other diagonal: `next.path`. Its
  /// parts are the new triangle x, y, z, and `next.fork`. If the old path ran straight through v_, it keeps
  /// its course and only stops listing v_.
  Freed release_next(const Freed& last, Hand hand) {
    const Hand off = other(hand);
    const Link side = last.side;
    const Fork old = map_.fork(drafter_, side);
    const Rope old_path = old.prong[hand].reversed();
    const std::uint32_t depth = last.depth[hand];
    Freed next{};
    next.side = map_.twin(hand == right_hand ? side.previous() : side.next());
    SIGHTLINE_ASSERT(!next.side.is_wall() && drafter_.at(old_path, depth) == v_);
    next.depth[hand] = depth;
    next.depth[off] = drafter_.edges(old_path) - depth;
    next.was_straight =
        last.was_straight || orientation(map_.point(drafter_.at(old_path, depth - 1)), map_.point(v_),
                                         map_.point(drafter_.at(old_path, depth + 1))) == 0;
    if (last.was_straight) {
      surgery_.set_tail(corner_on(hand, side), old.tail[hand] - 1);
    } else {
      Fork from_x{};
      from_x.prong[hand] = last.path.reversed(hand == left_hand);
      from_x.prong[off] = last.fork.prong[hand].reversed();
      from_x.stem = last.fork.tail[hand];
      from_x.tail[hand] = last.fork.tail[off];
      from_x.tail[off] = last.fork.stem;
      Fork from_z = old;
      from_z.prong[hand] = drafter_.prefix(old.prong[hand], next.depth[off] + 1);
      from_z.tail[hand] -= depth;
      const std::array<Fork, 2> parts = split(drafter_, from_x, from_z, drafter_.edges(last.fork.prong[off]));
      surgery_.set_tail(corner_on(hand, side), parts[hand].stem);
      surgery_.set_tail(corner_on(off, side), parts[hand].tail[hand]);
      surgery_.set_tail(side.previous(), parts[hand].tail[off]);
      next.path = parts[hand].prong[off];
      next.fork.prong[hand] = last.fork.prong[hand];
      next.fork.prong[off] = from_z.prong[hand].reversed();
      next.fork.stem = parts[off].tail[off];
      next.fork.tail[hand] = parts[off].stem;
      next.fork.tail[off] = parts[off].tail[hand];
    }
    if (next.was_straight) next.path = drafter_.splice(old_path, depth, old_path, next.depth[off]);
    next.path = next.path.reversed(hand == left_hand);
    return next;
  }

  /// The sides that leave the corner where `side` starts, counter-clockwise: the first that `wanted` accepts.
  [[nodiscard]] Link find_spoke(Link side, const auto& wanted) const {
    for (; !wanted(side); side = map_.twin(side.previous())) {
      count_step();
      SIGHTLINE_ASSERT(!map_.twin(side.previous()).is_wall());  // it comes before the fan ends
    }
    return side;
  }

  /// The wall that leaves `site` with the outside on its left.
  [[nodiscard]] Link leaving_wall(Site site) const {
    Link side = map_.side_of(Link::wall(site, Side::outside)).next();
    for (; !map_.twin(side).is_wall(); side = map_.twin(side).next()) count_step();
    SIGHTLINE_ASSERT(map_.corner(side) == site);
    return map_.twin(side);
  }

  /// The top or the bottom of the hull: the last vertex on the geodesic from the cut vertex to `corner` that
  /// sets out on `hand` of the cut.
  Site hull_tangent(Hand hand, Site corner) {
    const auto start = [&] {
      const Link wall = map_.side_of(leaving_wall(map_.cut.vertex));
      return hand == right_hand ? wall : find_spoke(wall, [&](Link side) { return map_.is_cut(side); });
    };
    surgery_.raise(start());
    const Link around = find_spoke(start(), [&](Link side) { return map_.corner(side.next()) == corner; });
    return drafter_.at(map_.rope(drafter_, around).reversed(), 1);
  }

  /// Moves the cut to the opposite corner of the frame: from the top of the hull if v is below that, and
  /// otherwise from its bottom. O(log n) flips.
  ///
  ///                                   new_vertex ------------------- corner
  ///                                   .'       '.
  ///     map_.cut.corner ------ old_vertex  ring  |
  ///                          v_       '.________.'
  ///
  /// The frame is so far that the new cut is level for all that the ring can tell. The ring and v_ keep to
  /// one side of it, so it is clear of the edit. The old cut was not, so `new_vertex` is not `old_vertex`.
  /// Raised to the top priority, it gains a diagonal to `corner`. Calling that one the cut changes no
  /// geodesic, and the old cut is then a diagonal like any other, to be flipped away as its vertex sinks.
  void move_cut() {
    const Site old_vertex = map_.cut.vertex;
    const Site corner = map_.cut.corner == west ? east : west;
    const Hand over = corner == west ? left_hand : right_hand;
    Site new_vertex = hull_tangent(over, corner);
    if (map_.point(v_).y >= map_.point(new_vertex).y) new_vertex = hull_tangent(other(over), corner);
    SIGHTLINE_ASSERT(new_vertex != old_vertex && !is_frame(new_vertex));
    surgery_.crown(new_vertex);
    surgery_.raise(map_.side_of(leaving_wall(new_vertex)));
    surgery_.crown({});
    map_.cut = {new_vertex, corner};
    surgery_.sink(leaving_wall(old_vertex), map_.priority(old_vertex));
  }

  Subdivision& map_;
  Drafter& drafter_;
  Surgery surgery_;
  bool is_outside_;
  /// The side lies on the left of a, v, b. `whole_` is the wall ab, `first_` is av and `second_` is vb.
  Site a_;
  Site v_;
  Site b_;
  Link whole_;
  Link first_;
  Link second_;
  bool ear_stays_ = false;
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
