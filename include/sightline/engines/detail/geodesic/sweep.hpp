// The cone sweep: a depth-first walk through the cores, which splits its cone at each vertex that it sees.
//
// A cone is split only at a visible vertex, and each part crosses O(log n) cores, so k pieces cost
// O(k log² n). Parts share all of their way from the eye to where they split, which makes most cost O(1).
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/geodesic/sectors.hpp"
#include "sightline/kernel/detail/range_predicates.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::geodesic {

/// Edges of one side that the eye sees one after another, out to the ray through `end`.
struct EdgeRun {
  Gate gate;           ///< The first edge.
  std::uint32_t more;  ///< How many follow it.
  Bound end;           ///< With no site, the end of the whole cone.
};

/// `Forward` is counter-clockwise.
template <bool Forward>
class ConeSweep {
 public:
  ConeSweep(const Subdivision& map, const Place& eye, const Sweep& request, Buffer<Piece>& pieces)
      : map_(map),
        eye_(eye),
        request_(request),
        cone_(request.cone.value_or(Cone{})),
        pieces_(pieces),
        first_piece_(pieces.size()),
        start_(map.point, eye.point, cone_.from) {}

  void run(const Boundary& boundary) {
    auto& sectors = thread_scratch<Buffer<Sector>>();
    list_sectors(boundary, sectors);
    meter_.add_cores(sectors.size());
    if (request_.cone) return sweep_cone(sectors);
    start_ = ray_through(sectors[0].from);
    for (const Sector& sector : sectors) sweep_sector(sector, sector.to);
    if (pieces_.size() == first_piece_) pieces_.push_back({Face::open(), VertexId{}, false});
    if (first_ray_grazes_) pieces_.back().set_grazing();
  }

 private:
  void sweep_cone(const Buffer<Sector>& sectors) {
    std::size_t i = 0;
    while (!comes_before(toward(sectors[i].from), cone_.from, toward(sectors[i].to))) {
      ++i;
      SIGHTLINE_ASSERT(i < sectors.size());  // the sectors make a full turn
    }
    for (Direction from = cone_.from;; i = (i + 1) % sectors.size()) {
      const Sector& sector = sectors[i];
      const Direction to = toward(sector.to);
      const bool is_last = !same_direction(from, cone_.to) && !comes_before(from, to, cone_.to);
      sweep_sector(sector, is_last ? Bound{{}, same_direction(to, cone_.to)} : sector.to);
      if (is_last || has_enough()) break;
      from = to;
    }
  }

  static bool comes_before(const Direction& origin, const Direction& u, const Direction& v) {
    const auto seen = [](const Direction& d) {
      return Forward ? d : Direction{{d.from.x, -d.from.y}, {d.to.x, -d.to.y}};
    };
    return turns_before(seen(origin), seen(u), seen(v));
  }

  [[nodiscard]] Direction toward(Bound bound) const { return {eye_.point, map_.point(bound.site)}; }
  [[nodiscard]] Ray<Forward> ray_through(Bound bound) const {
    return {map_.point, eye_.point, bound.site ? toward(bound) : cone_.to, bound.site};
  }

  /// In the order of the sweep, with bounds and ranks to match. A sector with no edges is the dark.
  void list_sectors(const Boundary& boundary, Buffer<Sector>& sectors) const {
    sectors.clear();
    SectorsAround(map_, eye_.point, [&](const Sector& sector) {
      sectors.push_back(sector);
    }).run(boundary, eye_, request_.look);
    SIGHTLINE_ASSERT(!sectors.empty());
    if (eye_.on_boundary()) sectors.push_back({Link::side(0, 0), 0, 0, sectors.back().to, sectors[0].from});
    for (std::size_t i = 0; i < sectors.size(); ++i) {
      Bound& to = sectors[i].to;
      Bound& from = sectors[(i + 1) % sectors.size()].from;
      to.grazing = from.grazing = to.grazing || from.grazing;
    }
    if (Forward) return;
    std::reverse(sectors.begin(), sectors.end());
    for (Sector& sector : sectors) {
      const std::uint32_t edges = map_.edges(sector.side);
      sector = {sector.side, edges - sector.last, edges - sector.first, sector.to, sector.from};
    }
  }

  void sweep_sector(const Sector& sector, Bound end) {
    if (sector.first == sector.last) return emit(Face::dark(), end);
    const Chain chain = map_.chain<Forward>(sector.side).part(sector.first, sector.last);
    Ray<Forward> end_ray = ray_through(end);
    const std::uint32_t first = start_.template crossing<Shift::later>(ropes_, chain);
    const std::uint32_t last = end_ray.template crossing<Shift::earlier>(ropes_, chain);
    end.grazing = end_ray.take_touched() || end.grazing;
    expand(run_of(sector.side, first, last, end));
  }

  /// The edges of `side` from `first` to `last`, both included and ranked in the order of the sweep.
  [[nodiscard]] EdgeRun run_of(Link side, std::uint32_t first, std::uint32_t last, Bound end) const {
    SIGHTLINE_ASSERT(first <= last && last < map_.edges(side));
    return {{map_.twin(side), Forward ? map_.edges(side) - 1 - first : first}, last - first, end};
  }

  /// The end of the edge of `gate` that the sweep reaches last, or first.
  [[nodiscard]] Site end_of(Gate gate, bool late) const {
    return ropes_.at(map_.chain<true>(gate.link).path, gate.rank + (late == Forward ? 0 : 1));
  }

  SIGHTLINE_FLATTEN void expand(EdgeRun edges) {
    auto& stack = thread_scratch<Buffer<EdgeRun>>();
    stack.clear();
    for (;;) {
      meter_.add_cores(1);
      const std::uint32_t skipped = is_limited_ && edges.more > 0 ? count_out_of_range(edges) : 0;
      keep_first(std::max(skipped, 1U), edges, stack);
      if (skipped > 0) {
        emit(Face::open(), edges.end);
      } else if (const Gate gate = map_.settle(edges.gate); gate.link.is_wall() || is_out_of_range(gate)) {
        emit(gate.link.is_wall() ? gate.link.face() : Face::open(), edges.end);
      } else {
        edges = cross_core(gate.link, edges.end, stack);
        continue;
      }
      if (stack.empty() || has_enough()) return;
      edges = stack.back();
      stack.pop_back();
    }
  }

  /// Ends `edges` after `count` of them. Any others go on the stack.
  void keep_first(std::uint32_t count, EdgeRun& edges, Buffer<EdgeRun>& stack) const {
    if (count > edges.more) return;
    const Gate following{edges.gate.link, Forward ? edges.gate.rank - count : edges.gate.rank + count};
    stack.push_back({following, edges.more - count, edges.end});
    edges.end = {end_of(following, false), false};
  }

  /// How many edges at the start of a run of several can be passed over as out of range. O(log n).
  ///
  /// A chain bulges towards the eye, so along it the distance first falls and then rises. Once it rises, all
  /// the rest is farther still. While it falls, all that came before was farther.
  [[nodiscard]] SIGHTLINE_NOINLINE std::uint32_t count_out_of_range(const EdgeRun& edges) const {
    SIGHTLINE_ASSERT(!edges.gate.link.is_wall());  // a wall is one edge
    if (!is_out_of_range(edges.gate)) return 0;
    const auto approaches = [&](Site tail, Site head) {
      return dot_sign({eye_.point, map_.point(head)}, {map_.point(tail), map_.point(head)}) < 0;
    };
    if (!approaches(end_of(edges.gate, false), end_of(edges.gate, true))) return edges.more + 1;
    const Chain side = map_.chain<!Forward>(edges.gate.link);
    const std::uint32_t first = Forward ? side.path.edges - 1 - edges.gate.rank : edges.gate.rank;
    const auto is_skipped = [&](Site tail, Site head) {
      return approaches(tail, head) &&
             certainly_beyond(eye_.point, map_.point(head), map_.point(head), request_.range);
    };
    return ropes_.partition(side.part(first + 1, first + edges.more + 1), is_skipped) - first;
  }

  void postpone(const EdgeRun& edges, Buffer<EdgeRun>& stack) const {
    stack.push_back(edges);
    const Link link = edges.gate.link;
    prefetch(&map_.triangles[link.triangle() * static_cast<std::uint32_t>(!link.is_wall())]);
  }

  [[nodiscard]] bool is_out_of_range(Gate gate) const {
    return is_limited_ && certainly_beyond(eye_.point, map_.point(end_of(gate, false)),
                                           map_.point(end_of(gate, true)), request_.range);
  }

  /// The first run of edges that the cone up to `end` sees in the core behind `entry`. If it sees a second
  /// run, that goes on the stack.
  EdgeRun cross_core(Link entry, Bound end, Buffer<EdgeRun>& stack) {
    const Link early_side = Forward ? entry.next() : entry.previous();
    const Link late_side = Forward ? entry.previous() : entry.next();
    const Triangle& t = map_.triangle(entry);
    const std::uint32_t apex_tail = map_.tail(entry.previous());
    const std::uint32_t early_first = map_.tail(Forward ? early_side : entry);
    const std::uint32_t late_tail = map_.tail(Forward ? entry : late_side);
    if (map_.edges(early_side) + map_.edges(late_side) != early_first + late_tail + 2 * apex_tail + 2) {
      return cross_curved_core(entry, end, stack);
    }
    // Most cores have two straight sides, and their apex decides everything.
    const Site apex =
        apex_tail == 0
            ? map_.corner(entry.previous())
            : ropes_.at(ropes_.path(t.rope[entry.previous().index()], map_.edges(entry.previous())),
                        apex_tail);
    const EdgeRun late = run_of(late_side, apex_tail, apex_tail, end);
    if (start_.template is_early<Shift::later>(apex)) return late;
    Ray<Forward> end_ray = ray_through(end);
    if (end_ray.template is_early<Shift::earlier>(apex)) {
      postpone(late, stack);
      end = {apex, false};
    }
    return run_of(early_side, early_first, early_first, {end.site, end_ray.take_touched() || end.grazing});
  }

  EdgeRun cross_curved_core(Link entry, Bound end, Buffer<EdgeRun>& stack) {
    const EnteredCore<Forward> core(map_, entry);
    Ray<Forward> end_ray = ray_through(end);
    const auto first = core.template exit<Shift::later>(ropes_, start_);
    const auto last = core.template exit<Shift::earlier>(ropes_, end_ray);
    end.grazing = end_ray.take_touched() || end.grazing;
    if (first.is_late == last.is_late)
      return run_of(first.is_late ? core.late_side : core.early_side, first.rank, last.rank, end);
    Chain early = core.early.part(first.rank, core.early.last);
    Chain late = core.late.part(core.late.first, last.rank + 1);
    const Bound middle = part_chains(early, core.apex, late);
    postpone(run_of(core.late_side, late.first, last.rank, end), stack);
    return run_of(core.early_side, first.rank, early.last - 1, middle);
  }

  /// Trims two chains that meet at `apex` to what the eye sees of them, and returns the site that parts them:
  /// the apex, or the one at which a chain turns away and hides it.
  Bound part_chains(Chain& early, Site apex, Chain& late) const {
    bool grazing = false;
    const auto faces_eye = [&](Site tail, Site head) {
      const double turn = cross_signed({eye_.point, map_.point(tail)}, {eye_.point, map_.point(head)});
      grazing = grazing || turn == 0;
      return Forward ? turn > 0 : turn < 0;
    };
    if (early.first + 1 < early.last && !faces_eye(ropes_.at(early.path, early.last - 1), apex)) {
      early.last = ropes_.partition(early.part(early.first + 1, early.last - 1), faces_eye);
      const Site site = ropes_.at(early.path, early.last);
      Ray<Forward> ray = ray_through({site, false});
      late.first = ray.template crossing<Shift::later>(ropes_, late);
      return {site, grazing || ray.take_touched()};
    }
    if (late.first + 1 < late.last && !faces_eye(apex, ropes_.at(late.path, late.first + 1))) {
      late.first = ropes_.partition(late.part(late.first + 1, late.last - 1),
                                    [&](Site tail, Site head) { return !faces_eye(tail, head); });
      const Site site = ropes_.at(late.path, late.first);
      Ray<Forward> ray = ray_through({site, false});
      early.last = ray.template crossing<Shift::earlier>(ropes_, early) + 1;
      return {site, grazing || ray.take_touched()};
    }
    return {apex, false};
  }

  /// A corner of the frame has the open on both sides, so it ends no piece.
  void emit(Face face, Bound end) {
    if (start_.take_touched()) mark_last_piece();
    if (!is_frame(end.site))
      pieces_.push_back({face, end.site ? vertex_of(end.site) : VertexId{}, end.grazing});
    start_ = ray_through(end);
  }

  void mark_last_piece() {
    if (pieces_.size() > first_piece_) return pieces_.back().set_grazing();
    first_ray_grazes_ = true;
  }

  [[nodiscard]] bool has_enough() const {
    return request_.cone && pieces_.size() - first_piece_ >= std::max(request_.enough, std::size_t{1});
  }

  const Subdivision& map_;
  const RopeReader ropes_ = map_.reader();
  const Place& eye_;
  const Sweep& request_;
  bool is_limited_ = !std::isinf(request_.range);
  Cone cone_;
  Buffer<Piece>& pieces_;
  std::size_t first_piece_;
  Ray<Forward> start_;  ///< Where the next piece starts.
  bool first_ray_grazes_ = false;
  WorkMeter meter_;
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
