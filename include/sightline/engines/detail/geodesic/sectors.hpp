// What a place sees of the cores that it lies in or on: where every ray and every sweep starts.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <optional>

#include "sightline/engines/detail/geodesic/rays.hpp"

namespace sightline::detail::geodesic {

/// `Place::cell` of a point off the boundary: a side of its core, and two marks.
struct Cell {
  Link side;
  bool on_rim;  ///< The point lies within an edge of that side.
  bool is_outside;

  [[nodiscard]] std::uint32_t bits() const {
    return side.bits() << 2U | (on_rim ? 2U : 0U) | (is_outside ? 1U : 0U);
  }
  static Cell of(const Place& place) {
    return {Link::from_bits(place.cell >> 2U), (place.cell & 2U) != 0, (place.cell & 1U) != 0};
  }
};

/// A site that ends a range of directions.
struct Bound {
  Site site;
  bool grazing;  ///< Another site lies on the same ray.
};

/// Directions, less than a half turn of them, in which the eye sees edges `first` to `last` of one side, the
/// outer two perhaps in part.
struct Sector {
  Link side;
  std::uint32_t first;
  std::uint32_t last;
  Bound from;
  Bound to;
};

/// Lists the sectors around a place counter-clockwise. On the boundary they span one side, from wall to wall.
/// O(log n) sectors, in O(log n) each.
template <class Visit>
class SectorsAround {
 public:
  SectorsAround(const Subdivision& map, Point eye, Visit visit) : map_(map), eye_(eye), visit_(visit) {}

  void run(const Boundary& boundary, const Place& place, Side look) {
    if (place.vertex) {
      return around_vertex(
          link_to(wall_from(look == Side::inside ? place.vertex : boundary.previous(place.vertex)), look));
    }
    if (place.wall) return list(map_.settle(map_.in_from(link_to(place.wall, look))).link.next(), 2);
    const Cell cell = Cell::of(place);
    if (!cell.on_rim) return list(cell.side, 3);
    list(cell.side.next(), 2);
    list(map_.settle(map_.out_through(cell.side, tangent(cell.side).reach.along[right_hand])).link.next(), 2);
  }

 private:
  /// Where the geodesic from a corner of the core turns to the eye.
  struct Tangent {
    Reach reach;
    Bound bound;
  };

  [[nodiscard]] Tangent tangent(Link side) const {
    const RopeReader ropes = map_.reader();
    const Funnel funnel = map_.funnel(side);
    const Reach reach = reach_point(ropes, map_.point, funnel, eye_);
    const Chain& chain = funnel[reach.hand()];
    const Site site = ropes.at(chain.path, reach.edges());
    const bool grazing =
        reach.edges() > chain.first &&
        orientation(eye_, map_.point(site), map_.point(ropes.at(chain.path, reach.edges() - 1))) == 0;
    return {reach, {site, grazing}};
  }

  /// The sectors of `count` sides of a core, from `side` on.
  void list(Link side, std::uint32_t count) {
    for (Tangent from = tangent(side); count > 0; --count, side = side.next()) {
      const Tangent to = tangent(side.next());
      visit_(Sector{side, from.reach.along[right_hand], map_.edges(side) - to.reach.along[left_hand],
                    from.bound, to.bound});
      from = to;
    }
  }

  /// The vertex is a corner of each core around it, except that it may lie on a chain of one.
  void around_vertex(Link leaving_wall) {
    for (Gate gate = map_.settle(map_.in_from(leaving_wall)); !gate.link.is_wall();
         gate = map_.settle(gate)) {
      const Link side = gate.link;
      const bool is_corner = gate.rank == map_.tail(side);
      list(side.next(), is_corner ? 1 : 2);
      gate = is_corner ? Gate{map_.twin(side.previous()), gate.rank} : map_.out_through(side, gate.rank - 1);
    }
  }

  const Subdivision& map_;
  Point eye_;
  Visit visit_;
};

/// Constant time.
inline Heading heading(const Boundary& boundary, const Place& from, const Direction& d) {
  if (!from.on_boundary()) return {Cell::of(from).is_outside ? Side::outside : Side::inside};
  const WallId ahead = from.vertex ? wall_from(from.vertex) : from.wall;
  const WallId behind = from.vertex ? wall_from(boundary.previous(from.vertex)) : from.wall;
  const Direction onward{from.point, boundary.point(boundary.head_of(ahead))};
  const Direction backward{from.point, boundary.point(tail_of(behind))};
  if (same_direction(d, onward)) return {Side::boundary, ahead};
  if (same_direction(d, backward)) return {Side::boundary, behind};
  return {turns_before(onward, d, backward) ? Side::inside : Side::outside};
}

/// The first hit after `from`, up to and including `until`. O(log² n).
inline Hit shoot(const Subdivision& map, const Boundary& boundary, const Place& from, const Direction& d,
                 const std::optional<Point>& until) {
  WorkMeter meter;
  const Point origin = from.point;
  const Heading way = heading(boundary, from, d);
  if (way.along) {
    const Wall wall = boundary.wall(way.along);
    const VertexId end = agree(d, {wall.tail, wall.head}) ? boundary.head_of(way.along) : tail_of(way.along);
    return hit_at(map, site_of(end), origin, until);
  }
  Ray<true> ray(map.point, origin, d);
  std::optional<Sector> found;
  SectorsAround(map, origin, [&](const Sector& sector) {
    meter.add_cores(1);
    if (found || ray.is_early<Shift::later>(sector.to.site) || !ray.is_early<Shift::later>(sector.from.site))
      return;
    found = sector;
  }).run(boundary, from, way.side);
  SIGHTLINE_ASSERT(found);
  const Sector& sector = found.value();  // NOLINT(*-optional-access): the sectors cover that side
  if (ray.passes_through(sector.from.site)) return hit_at(map, sector.from.site, origin, until);

  const Chain chain = map.chain<true>(sector.side).part(sector.first, sector.last);
  const RimEdge exit{sector.side,
                     map.reader().edge(chain.path, ray.crossing<Shift::later>(map.reader(), chain))};
  if (ray.passes_through(exit.edge.tail)) return hit_at(map, exit.edge.tail, origin, until);
  if (until && exit.side_of(map, *until) > 0) return {};
  return follow(map, exit.out(map), ray, until, meter);
}

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
