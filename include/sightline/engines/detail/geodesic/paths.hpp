// Shortest paths on one side of the ring, as draft ropes: one split of a fork for each triangle on the way.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstdint>
#include <vector>

#include "sightline/engines/detail/geodesic/routes.hpp"
#include "sightline/engines/detail/geodesic/sectors.hpp"

// NOLINTBEGIN(misc-no-recursion): only to the depth of the tree of geodesics
namespace sightline::detail::geodesic {

SIGHTLINE_LAZY
class PathFinder {
 public:
  explicit PathFinder(const Subdivision& map, Side side = Side::inside)
      : map_(map), side_(side), drafter_(map.ropes.pool(), map.point) {}

  [[nodiscard]] const Drafter& ropes() const { return drafter_; }
  /// How many forks it has made or split so far.
  [[nodiscard]] std::uint32_t splits() const { return splits_; }

  /// The geodesic, with its ends and every vertex that it touches. Outside, where it may pass the ring
  /// on either hand, rounded lengths decide. O(log² n).
  Rope between(const Place& from, const Place& to) {
    const End start = end_at(from, 0);
    if (from.point == to.point) return drafter_.of({start.site});
    const End finish = end_at(to, 1);
    Rope best;
    RouteFinder(map_, side_).for_each_route(start.side, finish.side, [&](const Route& route) {
      if (best && drafter_.edges(best) == 1) return;  // nothing beats a straight line
      const Rope path = along(route, start, finish);
      if (!best || drafter_.edges(path) == 1 || drafter_.length(path) < drafter_.length(best)) best = path;
    });
    SIGHTLINE_ASSERT(best);  // each side is connected
    return best;
  }

  /// The first vertex strictly between the ends of `path`, if any.
  [[nodiscard]] VertexId first_hop(Rope path) const {
    return drafter_.edges(path) < 2 ? VertexId{} : vertex_of(drafter_.at(path, 1));
  }

  /// Sets the first hop of each vertex towards `source`, inside. O(n log n).
  void first_hops(const Place& source, std::vector<VertexId>& hops) {
    const End start = end_at(source, 0);
    for (const Link side : {start.side, start.side.next(), start.side.previous()}) {
      const Fork fork = fork_at(start, side);
      hops[vertex_of(map_.corner(side)).index] = first_hop(fork.prong[right_hand].reversed());
      spread(fork, map_.twin(side), hops);
    }
  }

 private:
  /// A vertex is the corner at which `side` starts. Any other place lies in the core of `side`, or on its
  /// rim.
  struct End {
    Site site;
    Link side;
    bool is_vertex;
  };

  End end_at(const Place& place, std::size_t guest) {
    if (place.vertex) {
      const Link wall = map_.side_of(link_to(wall_from(place.vertex), side_));
      return {site_of(place.vertex), side_ == Side::inside ? wall : wall.next(), true};
    }
    const Link side =
        place.wall ? map_.settle(map_.in_from(link_to(place.wall, side_))).link : Cell::of(place).side;
    SIGHTLINE_ASSERT(!side.is_wall());  // no wall lies on another
    return {drafter_.add_guest(guest, place.point), side, false};
  }

  /// The triangle that `end` makes with `base`, a side of its own triangle.
  Fork fork_at(const End& end, Link base) {
    ++splits_;
    std::array<std::uint32_t, 2> unused{};
    if (!end.is_vertex) return map_.fork_within(drafter_, base, end.site, unused);
    if (base == end.side.next()) return map_.fork(drafter_, base);
    const Hand own = base == end.side ? right_hand : left_hand;
    Fork fork{};
    fork.prong[own] = drafter_.of({end.site});
    fork.prong[other(own)] = map_.rope(drafter_, base).reversed(own == left_hand);
    fork.tail[other(own)] = map_.edges(base);
    return fork;
  }

  std::array<Fork, 2> split_by(const Fork& fork, Link entry) {
    ++splits_;
    return split(drafter_, fork, map_.fork(drafter_, entry), map_.edges(entry));
  }

  /// Recurses to the depth of the tree.
  void spread(const Fork& fork, Link entry, std::vector<VertexId>& hops) {
    if (entry.is_wall()) return;
    const Drafter::Mark mark = drafter_.mark();
    const auto [right, left] = split_by(fork, entry);
    hops[vertex_of(map_.corner(entry.previous())).index] = first_hop(right.prong[left_hand].reversed());
    spread(right, map_.twin(entry.next()), hops);
    spread(left, map_.twin(entry.previous()), hops);
    drafter_.rewind(mark);
  }

  /// The shortest path that takes `route`. A split looks at two triangles only, so it does no harm if the
  /// route goes round the ring and comes to the same place again.
  Rope along(const Route& route, const End& start, const End& finish) {
    if (route.empty()) return within_triangle(start, finish);
    Fork fork = fork_at(start, route[0]);
    for (std::size_t i = 1; i < route.size(); ++i) {
      const Link entry = map_.twin(route[i - 1]);
      SIGHTLINE_ASSERT(route[i] == entry.next() || route[i] == entry.previous());
      fork = split_by(fork, entry)[route[i] == entry.next() ? right_hand : left_hand];
    }
    const Link entry = map_.twin(route.back());
    return split(drafter_, fork, fork_at(finish, entry), map_.edges(entry))[right_hand].prong[left_hand];
  }

  Rope within_triangle(const End& start, const End& finish) {
    if (start.is_vertex) return fork_at(finish, start.side).prong[right_hand].reversed();
    if (finish.is_vertex) return fork_at(start, finish.side).prong[right_hand];
    // The path wraps around a chain if the tangents to it from its two ends overlap, or meet and bend its
    // way.
    for (const Link side : {start.side, start.side.next(), start.side.previous()}) {
      const Fork one = fork_at(start, side);
      const Fork two = fork_at(finish, side);
      for (const Hand hand : hands) {
        if (one.tail[hand] + two.tail[other(hand)] < map_.edges(side)) continue;
        const Rope out = one.prong[hand];
        const std::uint32_t touched = one.tail[hand] + two.tail[other(hand)] - map_.edges(side) + 1;
        const int turn = orientation(drafter_.point(start.site), map_.point(drafter_.at(out, 1)),
                                     drafter_.point(finish.site));
        if (touched == 1 && !leans_to(other(hand), turn)) continue;
        return drafter_.splice(out, touched + 1, drafter_.of({finish.site}), 1);
      }
    }
    return drafter_.of({start.site, finish.site});
  }

  const Subdivision& map_;
  Side side_;
  Drafter drafter_;
  std::uint32_t splits_ = 0;
};

}  // namespace sightline::detail::geodesic
// NOLINTEND(misc-no-recursion)

#include "sightline/kernel/detail/epilogue.hpp"
