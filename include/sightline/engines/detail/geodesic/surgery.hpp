// Changes to one side's triangulation that leave all geodesics true: flips, and ears that come and go.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "sightline/engines/detail/geodesic/subdivision.hpp"

namespace sightline::detail::geodesic {

class Surgery {
 public:
  Surgery(Subdivision& map, Drafter& drafter, Side side) : map_(map), drafter_(drafter), side_(side) {}

  /// A triangle with three sides of one edge, which are the given faces of walls.
  void add_first_triangle(const std::array<Site, 3>& corners, const std::array<Link, 3>& walls) {
    write(map_.triangles.take(), corners, {}, {straight(walls[0]), straight(walls[1]), straight(walls[2])});
  }

  /// Replaces the wall `base`, from a to b, by the walls `first` and `second` through `tip`. The path of
  /// `base` must be the geodesic from a to b already: straight, or through `tip`.
  void add_ear(Link base, Site tip, Link first, Link second) {
    const Border old = border(base);
    const std::uint32_t tail = old.edges - 1;
    write(map_.triangles.take(), {map_.corner(base), tip, map_.corner(base.next())}, {tail, 0, tail},
          {straight(first), straight(second), {old.rope.reversed(), old.edges, base}});
  }

  /// The reverse: removes the triangle of `base`, which has two walls, and makes that side the wall `whole`.
  void remove_ear(Link base, Link whole) {
    SIGHTLINE_ASSERT(map_.twin(base.next()).is_wall() && map_.twin(base.previous()).is_wall());
    attach(map_.twin(base), whole);
    map_.triangles.give_back(base.triangle());
  }

  /// Makes two sides, or a side and a wall, each other's twins.
  void attach(Link one, Link two) {
    point_at(one, two);
    point_at(two, one);
  }

  /// Makes `path` the geodesic of `side` and of its twin. Their tails are left to the caller.
  void set_path(Link side, Rope path) {
    const Border fresh = replace(border(side), path);
    const auto assign = [&](Link link, Rope rope) {
      Triangle& t = map_.triangles.change(link.triangle());
      t.rope[link.index()] = rope;
      t.edges[link.index()] = fresh.edges;
    };
    assign(side, fresh.rope);
    if (!fresh.twin.is_wall()) assign(fresh.twin, fresh.rope.reversed());
  }

  void set_tail(Link side, std::uint32_t edges) {
    map_.triangles.change(side.triangle()).tail[side.index()] = edges;
  }

  /// Flips diagonals towards the corner where `side` starts until its priority is in order. `side` must be a
  /// wall or the cut. A corner of the top priority ends up joined to all others. One flip per diagonal
  /// gained.
  void raise(Link side) {
    SIGHTLINE_ASSERT(is_fixed(side));  // so the turn starts at one end of the fan
    const Priority own = priority(map_.corner(side));
    for (;;) {
      count_step();
      const Link facing = side.next();
      if (!is_fixed(facing) && std::min(priority_at(facing), priority_at(facing.next())) <=
                                   std::min(own, priority_at(map_.twin(facing).previous()))) {
        side = flip(facing);
      } else if (is_fixed(side.previous())) {
        return;
      } else {
        side = map_.twin(side.previous());
      }
    }
  }

  /// Flips diagonals away from the vertex where `wall` starts until priority `to` is in order there. With 0,
  /// the vertex ends up as the tip of an ear. Each flip joins the highest three neighbours in a row.
  void sink(Link wall, Priority to) {
    for (;;) {
      Link best = wall;
      Priority highest = to;
      for (Link side = map_.side_of(wall); !is_fixed(side.previous()); side = map_.twin(side.previous())) {
        count_step();
        const Priority lowest = std::min({priority_at(side.next()), priority_at(side.previous()),
                                          priority_at(map_.twin(side.previous()).previous())});
        if (lowest <= highest) continue;
        highest = lowest;
        best = side.previous();
      }
      if (best == wall) return;
      flip(best);
    }
  }

  /// Gives `site` the top priority too, as the cut vertex has. An empty site takes that back.
  void crown(Site site) { crowned_ = site; }

 private:
  /// All that a triangle holds about one side.
  struct Border {
    Rope rope;
    std::uint32_t edges;
    Link twin;
  };

  static Border straight(Link twin) { return {{}, 1, twin}; }

  [[nodiscard]] Border border(Link side) const {
    return {map_.triangle(side).rope[side.index()], map_.edges(side), map_.twin(side)};
  }

  [[nodiscard]] Priority priority(Site s) const {
    return s == crowned_ ? top_priority : map_.priority(s, side_);
  }
  [[nodiscard]] Priority priority_at(Link side) const { return priority(map_.corner(side)); }
  [[nodiscard]] bool is_fixed(Link side) const { return map_.twin(side).is_wall() || map_.is_cut(side); }

  /// A diagonal owns its rope once, for both its sides.
  Border replace(const Border& old, Rope path) {
    if (old.rope) map_.ropes.drop(old.rope);
    const std::uint32_t edges = drafter_.edges(path);
    return {edges == 1 ? Rope{} : map_.ropes.hold(path, drafter_.drafts()), edges, old.twin};
  }

  /// Makes `holder`, a side or a wall, lead to `target`.
  void point_at(Link holder, Link target) {
    if (holder.is_wall()) {
      map_.wall_sides.change(holder.wall_slot()) = target;
    } else {
      map_.triangles.change(holder.triangle()).twin[holder.index()] = target;
    }
  }

  void write(std::uint32_t index, const std::array<Site, 3>& corners,
             const std::array<std::uint32_t, 3>& tails, const std::array<Border, 3>& sides) {
    map_.triangles.change(index) = {{corners[0], corners[1], corners[2], corners[0]},
                                    tails,
                                    {sides[0].edges, sides[1].edges, sides[2].edges},
                                    {sides[0].rope, sides[1].rope, sides[2].rope},
                                    {sides[0].twin, sides[1].twin, sides[2].twin}};
    for (std::uint32_t i = 0; i < 3; ++i) point_at(sides[i].twin, Link::side(index, i));
  }

  /// Swaps `diagonal`, from x to y, for the geodesic from v to z. Returns the side from v to x. O(log n).
  ///
  ///          v                 v
  ///        /   \             / | \        one: v, x, z
  ///       x --- y    =>     x  |  y
  ///        \   /             \ | /        two: v, z, y
  ///          z                 z
  Link flip(Link diagonal) {
    SIGHTLINE_ASSERT(!is_fixed(diagonal));
    const Link back = map_.twin(diagonal);
    const std::uint32_t one = diagonal.triangle();
    const std::uint32_t two = back.triangle();
    const Fork near = map_.fork(drafter_, diagonal);
    const auto [right, left] = split(drafter_, near, map_.fork(drafter_, back), map_.edges(diagonal));
    const Border fresh = replace(border(diagonal), right.prong[left_hand]);

    const std::array<Link, 4> before{diagonal.previous(), back.next(), back.previous(), diagonal.next()};
    const std::array<Link, 4> after{Link::side(one, 0), Link::side(one, 1), Link::side(two, 1),
                                    Link::side(two, 2)};
    std::array<Border, 4> rim{};
    for (std::size_t i = 0; i < 4; ++i) {
      rim[i] = border(before[i]);
      // The two triangles may also meet across the cut.
      const auto own = std::find(before.begin(), before.end(), rim[i].twin);
      if (own != before.end()) rim[i].twin = after[static_cast<std::size_t>(own - before.begin())];
    }
    const Site v = map_.corner(before[0]);
    const Site x = map_.corner(before[1]);
    const Site z = map_.corner(before[2]);
    const Site y = map_.corner(before[3]);
    write(one, {v, x, z}, {right.stem, right.tail[right_hand], right.tail[left_hand]},
          {rim[0], rim[1], {fresh.rope.reversed(), fresh.edges, Link::side(two, 0)}});
    write(two, {v, z, y}, {left.stem, left.tail[right_hand], left.tail[left_hand]},
          {{{fresh.rope, fresh.edges, Link::side(one, 2)}, rim[2], rim[3]}});
    return after[0];
  }

  Subdivision& map_;
  Drafter& drafter_;
  Side side_;
  Site crowned_{};
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
