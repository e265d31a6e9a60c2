// Following a line from core to core: one binary search in each of the O(log n) cores that it meets.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <optional>

#include "sightline/engines/detail/geodesic/subdivision.hpp"
#include "sightline/engines/detail/work_meter.hpp"

namespace sightline::detail::geodesic {

/// Which way a line is shifted, by less than any distance, so that it passes through no site.
enum class Shift : std::uint8_t { earlier, later };

/// A directed line, which parts the sites into early and late ones. Early is on its right if `Forward`: these
/// are the sites that a counter-clockwise sweep has passed.
template <bool Forward>
class Ray {
 public:
  /// `own` is a site that is known to lie on the line, if any.
  Ray(const SitePoints& point, Point origin, const Direction& direction, Site own = {})
      : point_(&point), origin_(origin), direction_(direction), own_(own) {}

  template <Shift Way>
  bool is_early(Site s) {
    if (s != own_) {
      const double side = turn({origin_, (*point_)(s)});
      if (side != 0) return side < 0;
      touched_ = true;
    }
    return Way == Shift::later;
  }

  /// Whether the edge runs from early towards late, as one does that the line leaves a core through.
  bool faces(Site tail, Site head) {
    const double way = turn({(*point_)(tail), (*point_)(head)});
    if (way == 0 && passes_through(head)) touched_ = true;
    return way > 0;
  }

  [[nodiscard]] bool passes_through(Site s) const { return turn({origin_, (*point_)(s)}) == 0; }
  [[nodiscard]] Point origin() const { return origin_; }

  /// Whether a test has met a site on the line, other than its own, since the last call.
  bool take_touched() { return std::exchange(touched_, false); }

  /// The rank of the edge of `chain` that the line crosses, if it does so once.
  template <Shift Way>
  std::uint32_t crossing(const RopeReader& ropes, const Chain& chain) {
    return ropes.partition(chain.part(chain.first, chain.last - 1),
                           [&](Site, Site head) { return is_early<Way>(head); });
  }

 private:
  [[nodiscard]] double turn(const Direction& d) const {
    return Forward ? cross_signed(direction_, d) : cross_signed(d, direction_);
  }

  const SitePoints* point_;
  Point origin_;
  Direction direction_;
  Site own_;
  bool touched_ = false;
};

/// A core as seen on entering it. Both chains are ranked from early to late.
///
///               apex
///       late   /    \   early        (if Forward)
///          _.-'      '-._
///         '---._entry_.---'
template <bool Forward>
struct EnteredCore {
  EnteredCore(const Subdivision& map, Link entry)
      : early_side(Forward ? entry.next() : entry.previous()),
        late_side(Forward ? entry.previous() : entry.next()),
        early(map.chain<Forward>(early_side)),
        late(map.chain<Forward>(late_side)),
        apex(map.reader().at(late.path, late.first)) {}

  struct Exit {
    bool is_late;
    std::uint32_t rank;
  };

  /// Where the line leaves. It crosses the chain on the far side of the apex once; but first it may dip into
  /// the other. Each site at which it touches the core on its way out is tested.
  template <Shift Way>
  Exit exit(const RopeReader& ropes, Ray<Forward>& ray) const {
    if (ray.template is_early<Way>(apex)) {
      const std::uint32_t dip = ropes.partition(
          early.part(early.first, early.last - 1),
          [&](Site tail, Site head) { return ray.faces(tail, head) && ray.template is_early<Way>(head); });
      if (dip + 1 < early.last && ray.faces(ropes.at(early.path, dip), ropes.at(early.path, dip + 1)))
        return {false, dip};
      return {true, ray.template crossing<Way>(ropes, late)};
    }
    const std::uint32_t dip = ropes.partition(
        late.part(late.first + 1, late.last),
        [&](Site tail, Site head) { return !ray.faces(tail, head) || ray.template is_early<Way>(head); });
    if (dip < late.last && ray.template is_early<Way>(ropes.at(late.path, dip))) return {true, dip};
    return {false, ray.template crossing<Way>(ropes, early)};
  }

  Link early_side;
  Link late_side;
  Chain early;
  Chain late;
  Site apex;
};

/// An edge on the rim of a core, which lies on its left.
struct RimEdge {
  Link side;
  Edge edge;

  [[nodiscard]] Gate out(const Subdivision& map) const { return map.out_through(side, edge.rank); }
  /// 1 if `p` is on the core's side of the edge's line, 0 if on the line.
  [[nodiscard]] int side_of(const Subdivision& map, Point p) const {
    return orientation(map.point(edge.tail), map.point(edge.head), p);
  }
};

/// Where `ray` leaves the core that it enters through `entry`.
template <Shift Way>
RimEdge exit_edge(const Subdivision& map, Link entry, Ray<true>& ray) {
  const EnteredCore<true> core(map, entry);
  const auto [is_late, rank] = core.exit<Way>(map.reader(), ray);
  return {is_late ? core.late_side : core.early_side,
          map.reader().edge((is_late ? core.late : core.early).path, rank)};
}

/// An edge of the core of `side` that `p` lies on, if any. `p` is in that core or on its rim.
inline std::optional<RimEdge> edge_holding(const Subdivision& map, Link side, Point p) {
  for (const Link rim : {side, side.next(), side.previous()}) {
    const Funnel funnel = map.funnel(rim);
    const std::uint32_t rank = reach_point(map.reader(), map.point, funnel, p).along[right_hand];
    const Edge edge = map.reader().edge(funnel[right_hand].path, rank);
    if (on_segment(p, map.point(edge.tail), map.point(edge.head))) return RimEdge{rim, edge};
  }
  return {};
}

/// The first thing that a ray meets: a vertex, a face of a wall between its ends, or nothing.
struct Hit {
  VertexId vertex{};
  Face face = Face::open();
};

/// A hit at `site`, unless that belongs to the frame or lies beyond `until`.
inline Hit hit_at(const Subdivision& map, Site site, Point origin, const std::optional<Point>& until) {
  if (is_frame(site) || (until && !between(origin, map.point(site), *until))) return {};
  return {vertex_of(site)};
}

/// The first hit, up to and including `until`, of a ray that crosses `gate` between the ends of its edge.
inline Hit follow(const Subdivision& map, Gate gate, Ray<true> ray, const std::optional<Point>& until,
                  WorkMeter& meter) {
  for (;;) {
    gate = map.settle(gate);
    if (gate.link.is_wall()) return {{}, gate.link.face()};
    meter.add_cores(1);
    const RimEdge exit = exit_edge<Shift::later>(map, gate.link, ray);
    if (ray.take_touched()) {
      // The first site on the ray stops it if it is shifted one way or the other.
      Site nearest;
      for (const Site s : {exit.edge.tail, exit_edge<Shift::earlier>(map, gate.link, ray).edge.head}) {
        if (ray.passes_through(s) && (!nearest || between(ray.origin(), map.point(s), map.point(nearest))))
          nearest = s;
      }
      if (nearest) return hit_at(map, nearest, ray.origin(), until);
    }
    if (until && exit.side_of(map, *until) > 0) return {};
    gate = exit.out(map);
  }
}

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
