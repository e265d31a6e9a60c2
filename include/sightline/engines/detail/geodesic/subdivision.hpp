// The balanced geodesic triangulations of the inside and of the outside, and how they are read.
//
// Every vertex has a priority, and the lowest of the four corners around any diagonal is not on it. That
// makes the triangles of a side a treap over the ring, of expected depth O(log n). A segment crosses a
// geodesic at most once, so it follows one path through that tree.
//
// The outside lies between the ring and the frame. One straight diagonal, the cut, joins the cut vertex to
// the west or east corner. Opened along it, the outside is a simple polygon in which the cut vertex and the
// frame have the top priority. Rays cross the cut like any other diagonal.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstdint>
#include <limits>

#include "sightline/engines/detail/geodesic/fork.hpp"
#include "sightline/engines/engine.hpp"

namespace sightline::detail::geodesic {

/// A side of a triangle, directed to have the triangle on its left; or one face of a wall.
class Link {
 public:
  Link() = default;
  static constexpr Link side(std::uint32_t triangle, std::uint32_t i) { return Link{triangle << 2U | i}; }
  /// A face of the wall whose tail, in the order of its ring or of the frame, is `tail`.
  static constexpr Link wall(Site tail, Side seen_from) {
    return Link{wall_bit | tail.index << 1U | static_cast<std::uint32_t>(seen_from == Side::outside)};
  }
  static constexpr Link from_bits(std::uint32_t bits) { return Link{bits}; }

  [[nodiscard]] constexpr std::uint32_t bits() const { return bits_; }
  [[nodiscard]] constexpr bool is_wall() const { return (bits_ & wall_bit) != 0; }

  [[nodiscard]] constexpr std::uint32_t triangle() const { return bits_ >> 2U; }
  [[nodiscard]] constexpr std::uint32_t index() const { return bits_ & 3U; }
  [[nodiscard]] constexpr Link next() const { return Link{index() == 2 ? bits_ - 2 : bits_ + 1}; }
  [[nodiscard]] constexpr Link previous() const { return Link{index() == 0 ? bits_ + 2 : bits_ - 1}; }

  [[nodiscard]] constexpr std::uint32_t wall_slot() const { return bits_ & ~wall_bit; }
  [[nodiscard]] constexpr Face face() const {
    return wall_slot() < 2 * first_vertex_site ? Face::open()
                                               : Face::from_bits(wall_slot() - 2 * first_vertex_site);
  }

  friend constexpr bool operator==(Link, Link) = default;

 private:
  static constexpr std::uint32_t wall_bit = 0x8000'0000;
  explicit constexpr Link(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_;
};

constexpr Link link_to(WallId wall, Side seen_from) { return Link::wall(site_of(tail_of(wall)), seen_from); }

/// Side i is the geodesic from corner i to corner i + 1. One cache line.
struct alignas(64) Triangle {
  std::array<Site, 4> corner;         ///< The first comes again, so that a side of one edge is an array here.
  std::array<std::uint32_t, 3> tail;  ///< How many edges the two sides at a corner share.
  std::array<std::uint32_t, 3> edges;
  std::array<Rope, 3> rope;  ///< Empty for a side of one edge.
  std::array<Link, 3> twin;
};

/// An edge about to be crossed: its rank in a side of the triangle beyond it, or a wall.
struct Gate {
  Link link;
  std::uint32_t rank;

  friend constexpr bool operator==(Gate, Gate) = default;
};

struct Cut {
  Site vertex;
  Site corner;
};

using Priority = std::uint64_t;
inline constexpr Priority top_priority = std::numeric_limits<Priority>::max();

struct Subdivision {
  SitePoints point;
  Journalled<std::uint32_t> lots;  ///< The random part of each site's priority.
  Slots<Triangle> triangles;
  Journalled<Link> wall_sides;  ///< For each face of a wall, the side of a triangle that it is.
  RopeStore ropes;
  Cut cut{};
  Cut committed_cut{};

  [[nodiscard]] RopeReader reader() const { return RopeReader(ropes.pool()); }

  [[nodiscard]] const Triangle& triangle(Link side) const {
    SIGHTLINE_ASSERT(!side.is_wall());
    return triangles[side.triangle()];
  }
  /// The corner at which `side` starts.
  [[nodiscard]] Site corner(Link side) const { return triangle(side).corner[side.index()]; }
  [[nodiscard]] std::uint32_t tail(Link side) const { return triangle(side).tail[side.index()]; }
  [[nodiscard]] std::uint32_t edges(Link side) const { return triangle(side).edges[side.index()]; }
  [[nodiscard]] Link twin(Link side) const { return triangle(side).twin[side.index()]; }
  [[nodiscard]] Link side_of(Link wall) const {
    SIGHTLINE_ASSERT(wall.is_wall());
    return wall_sides[wall.wall_slot()];
  }

  /// Distinct for all vertices. Outside, the cut vertex has another.
  [[nodiscard]] Priority priority(Site s) const { return Priority{lots[s.index]} << 32U | s.index; }
  /// The priority that holds on `side`.
  [[nodiscard]] Priority priority(Site s, Side side) const {
    return side == Side::outside && (is_frame(s) || s == cut.vertex) ? top_priority : priority(s);
  }

  [[nodiscard]] bool is_cut(Link side) const {
    const Site from = corner(side);
    const Site to = corner(side.next());
    return edges(side) == 1 && std::min(from, to) == cut.corner && std::max(from, to) == cut.vertex;
  }

  /// The part of `side` that bounds the core, ranked from the start of the side or from its end.
  template <bool Forward>
  [[nodiscard]] Chain chain(Link side) const {
    const Triangle& t = triangle(side);
    const std::uint32_t i = side.index();
    const std::uint32_t count = t.edges[i];
    const RopeView path = count == 1 ? RopeView{&t.corner[Forward ? i : i + 1], Forward ? 1 : -1, 1, {}}
                                     : reader().path(t.rope[i].reversed(!Forward), count);
    const std::uint32_t at_end = t.tail[side.next().index()];
    SIGHTLINE_ASSERT(t.tail[i] + at_end <= count);  // the tails of a side do not overlap
    return Forward ? Chain{path, t.tail[i], count - at_end} : Chain{path, at_end, count - t.tail[i]};
  }

  /// The funnel at the corner where `side` starts.
  [[nodiscard]] Funnel funnel(Link side) const { return {chain<true>(side), chain<false>(side.previous())}; }

  /// The way out of a triangle through edge `rank` of `side`.
  [[nodiscard]] Gate out_through(Link side, std::uint32_t rank) const {
    return {twin(side), edges(side) - 1 - rank};
  }
  /// The way in from a face of a wall.
  [[nodiscard]] Gate in_from(Link wall) const { return {side_of(wall), 0}; }

  /// Carries `gate` through the tails that hold its edge, to the core or the wall beyond them. Calls `visit`
  /// with each side that it enters. No geometry is read.
  [[nodiscard]] Gate settle(Gate gate, auto&& visit) const {
    while (!gate.link.is_wall()) {
      count_step();
      visit(gate.link);
      const Triangle& t = triangle(gate.link);
      const std::uint32_t i = gate.link.index();
      const std::uint32_t next = gate.link.next().index();
      SIGHTLINE_ASSERT(gate.rank < t.edges[i]);
      if (gate.rank < t.tail[i]) {
        gate.link = t.twin[gate.link.previous().index()];
      } else if (gate.rank + t.tail[next] >= t.edges[i]) {
        gate = {t.twin[next], gate.rank + t.edges[next] - t.edges[i]};
      } else {
        break;
      }
    }
    return gate;
  }
  [[nodiscard]] Gate settle(Gate gate) const {
    return settle(gate, [](Link /*entered*/) {});
  }

  [[nodiscard]] Rope rope(Drafter& drafter, Link side) const {
    const Triangle& t = triangle(side);
    const std::uint32_t i = side.index();
    return t.edges[i] == 1 ? drafter.of({t.corner[i], t.corner[i + 1]}) : t.rope[i];
  }

  /// The triangle of `base`, seen from the opposite corner.
  [[nodiscard]] Fork fork(Drafter& drafter, Link base) const {
    return {{rope(drafter, base.previous()), rope(drafter, base.next()).reversed()},
            tail(base.previous()),
            {tail(base), tail(base.next())}};
  }

  /// The geodesic to `site`, which lies in the core of `side`, from the corner where that side starts.
  [[nodiscard]] Rope path_to(Drafter& drafter, Link side, Site site, Reach& reach) const {
    reach = reach_point(drafter, point, funnel(side), drafter.point(site));
    const Rope prong =
        reach.hand() == right_hand ? rope(drafter, side) : rope(drafter, side.previous()).reversed();
    return drafter.splice(prong, reach.edges() + 1, drafter.of({site}), 1);
  }

  /// The triangle that `site`, in the core of `base`, makes with that side. `beside` receives, for each end
  /// of the base, the edges that its geodesic to the site shares with the other side there.
  [[nodiscard]] Fork fork_within(Drafter& drafter, Link base, Site site,
                                 std::array<std::uint32_t, 2>& beside) const {
    Fork result{};
    for (const Hand hand : hands) {
      Reach reach{};
      result.prong[hand] = path_to(drafter, hand == right_hand ? base : base.next(), site, reach).reversed();
      result.tail[hand] = reach.along[hand];
      beside[hand] = reach.along[other(hand)];
    }
    return result;
  }

  void commit() noexcept {
    point.commit();
    lots.commit();
    triangles.commit();
    wall_sides.commit();
    ropes.commit();
    committed_cut = cut;
  }

  void roll_back() noexcept {
    point.roll_back();
    lots.roll_back();
    triangles.roll_back();
    wall_sides.roll_back();
    ropes.roll_back();
    cut = committed_cut;
  }
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
