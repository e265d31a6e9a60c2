// The overlay: puts segments into a mesh of pieces and takes them out, and routes their chains.
//
// It is the one that rounding.hpp defines for the present segments, whatever came and went before. It stays
// so with any further sites, which lets each step add or remove just one.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sightline/engines/detail/mesh/band.hpp"
#include "sightline/engines/detail/mesh/hint_grid.hpp"
#include "sightline/engines/detail/mesh/insertion_order.hpp"
#include "sightline/scene/detail/piece_mesh.hpp"

namespace sightline::detail::scene {

template <class Lazy = void>
class Overlay : public PieceMesh<Lazy> {
  using Base = PieceMesh<Lazy>;
  using Base::add_use;
  using Base::changes_;
  using Base::onward;
  using Base::remove_use;
  using Base::segments_;
  using Base::store_;
  using Base::surgery;

 public:
  using Base::for_each_use;
  using Base::is_piece;
  using Base::line;
  using Base::rises;
  using Base::runs_along;

  [[nodiscard]] std::size_t crossing_count() const { return totals_->crossings; }
  [[nodiscard]] bool has_rounded() const { return totals_->hot_sites > 0; }
  [[nodiscard]] mesh::Spot locate(Point p) const { return hints_.locate(store_, p); }

  /// Calls `visit` with each piece that comes within `margin` of `centre`, in x and in y, and perhaps a few
  /// more. `visit` may neither change the overlay nor call this.
  void for_each_piece_near(const Line& centre, double margin, auto&& visit) {
    const mesh::Band band(centre.from, centre.to,
                          margin + rounding_margin(centre.size() + margin + totals_->bent_size));
    for_each_edge_in(band, store_, locate(centre.from).edge, band_scratch_, [&](Edge e) {
      if (is_piece(e) && rises(e)) visit(e);
    });
  }

  /// Linear work that keeps point location fast, done only once a linear number of changes has called for it.
  void tidy() {
    hints_.tidy(store_, store_);
    if (totals_->hot_sites == 0) totals_->bent_size = 0;
  }

  /// Adds a reason for a site at `p`. `near` is some site from which to look, if one is known.
  SiteId add_site(Point p, bool is_rounded = false, SiteId near = {}) {
    std::uint32_t steps = 0;
    const mesh::Spot spot = near ? walk_to(store_, store_.edge_from(near), p, steps) : locate(p);
    SiteId site = spot.kind == mesh::Spot::Kind::at_site ? store_.origin(spot.edge) : SiteId{};
    const bool heats = is_rounded && (!site || store_[site].rounded == 0);
    if (heats) ++totals_->hot_sites;
    if (!site || heats) lift_chains_moved_by(p, heats, spot);
    if (site) {
      SiteRecord& record = store_.change(site);
      ++record.reasons;
      record.rounded += is_rounded ? 1 : 0;
    } else {
      site = store_.add_site({p, 1, is_rounded ? 1U : 0U, 0});
      surgery().insert_site(spot, {p, mesh::Site::of(site, false)});
      hints_.add_vertex(p, store_.edge_from(site));
    }
    lay_lifted();
    return site;
  }

  /// Adds another reason for a site.
  void share_site(SiteId site) { ++store_.change(site).reasons; }

  /// Takes over one reason for each end, which are different sites.
  SegmentId add_segment(const Segment& segment) {
    const SegmentId s = segments_.add(segment);
    const Line own = line(s);
    collect_segments_met(s);
    SiteId near = segment.from;
    for (const SegmentId other : met_) {
      if (!own.crosses(line(other))) continue;
      const auto [point, is_exact] = rounded_crossing(own, line(other));
      near = add_site(point, !is_exact, near);
      ++totals_->crossings;
    }
    lay({s, segment.from, segment.to});
    surgery().restore_delaunay();
    return s;
  }

  void retire_segment(SegmentId s) {
    segments_.change(s).state = Segment::State::retired;
    changes_.sites.push_back(segments_[s].from);
    for (SiteId site = segments_[s].from; site != segments_[s].to;) {
      site = store_.origin(next(onward(s, site, true)));
      changes_.sites.push_back(site);
    }
  }

  void remove_segment(SegmentId s) {
    const Segment segment = segments_[s];
    released_.clear();
    for (SiteId site = segment.from;;) {
      const Edge e = site != segment.to ? onward(s, site, true) : Edge{};
      if (e) remove_use(e, s);
      release_crossings_later(s, site);
      if (!e) break;
      site = store_.origin(next(e));
    }
    segments_.remove(s);
    totals_->crossings -= released_.size();
    for (const SiteId end : {segment.from, segment.to}) released_.push_back({end, false});
    mesh::for_each_scattered(
        released_.size(), [&](std::size_t i) { release_site(released_[i].site, released_[i].is_rounded); });
    surgery().restore_delaunay();
  }

  /// Takes a reason for a site away. The site goes with its last one.
  void release_site(SiteId site, bool is_rounded = false) {
    SiteRecord& record = store_.change(site);
    const Point p = record.point;
    const bool cools = is_rounded && --record.rounded == 0;
    const bool goes = --record.reasons == 0;
    if (cools) --totals_->hot_sites;
    if ((cools || goes) && record.passing > 0) lift_chains_through(site);
    if (goes) {
      hints_.remove_vertex(p, surgery().remove_site(store_.edge_from(site)));
      store_.remove_site(site);
    }
    lay_lifted();
  }

  void commit() noexcept {
    Base::commit();
    totals_.commit();
  }
  void roll_back() noexcept {
    Base::roll_back();
    totals_.roll_back();
    lifted_.clear();
  }

 private:
  struct Totals {
    std::size_t crossings = 0;
    std::size_t hot_sites = 0;
    double bent_size = 0;  ///< No segment that has a larger coordinate is bent.
  };

  /// A part of a chain, between two of its pins.
  struct Run {
    SegmentId segment;
    SiteId from;
    SiteId to;
  };
  struct Found {
    SegmentId segment;
    Edge piece;
  };
  struct Released {
    SiteId site;
    bool is_rounded;
  };

  [[nodiscard]] bool is_pin(const Line& own, SiteId site) const {
    return scene::is_pin(own, store_[site].point, store_[site].rounded > 0);
  }

  /// Lists the segments whose chains meet the straight line of `s`. Every one that crosses it is among them:
  /// a chain and its segment have no site between them, so they have the ends of `s` on the same sides.
  void collect_segments_met(SegmentId s) {
    met_.clear();
    seen_.clear();
    const auto collect = [&](Edge e) {
      for_each_use(e, [&](SegmentId other) {
        if (seen_.insert(other)) met_.push_back(other);
      });
    };
    const auto collect_at = [&](SiteId site) {
      if (store_[site].passing > 0) for_each_spoke(store_, store_.edge_from(site), collect);
    };
    const auto [start, end] = quieter_first(segments_[s].from, segments_[s].to);
    collect_at(start);
    for (mesh::RayWalk walk = mesh::walk_from(store_, start, store_[end].point);; walk.advance()) {
      if (!walk.at_site()) {
        collect(walk.edge());
        continue;
      }
      const SiteId site = store_.origin(walk.edge());
      if (site == end) return collect_at(end);
      // One that runs along the line leaves it somewhere, or else passes an end.
      mesh::for_each_spoke(store_, walk.edge(), [&](Edge e) {
        if (line(s).side_of(store_.point(next(e))) != 0) collect(e);
      });
    }
  }

  /// A walk starts by turning round its first site, which would be quadratic if each wall at a hub started
  /// there.
  [[nodiscard]] std::pair<SiteId, SiteId> quieter_first(SiteId one, SiteId other) const {
    const auto load = [&](SiteId site) { return store_[site].reasons + store_[site].passing; };
    return load(other) < load(one) ? std::pair{other, one} : std::pair{one, other};
  }

  /// Lists the crossings of `s` that were rounded to `site`.
  void release_crossings_later(SegmentId s, SiteId site) {
    const bool is_end = site == segments_[s].from || site == segments_[s].to;
    if (is_end && store_[site].passing == 0) return;
    const Line own = line(s);
    seen_.clear();
    for_each_spoke(store_, store_.edge_from(site), [&](Edge e) {
      for_each_use(e, [&](SegmentId other) {
        if (!seen_.insert(other) || !own.crosses(line(other))) return;
        const auto [point, is_exact] = rounded_crossing(own, line(other));
        if (point == store_[site].point) released_.push_back({site, !is_exact});
      });
    });
  }

  /// Lifts the chains that a new site at `p` pins or pushes aside, or that it pins as it becomes hot.
  void lift_chains_moved_by(Point p, bool is_hot, mesh::Spot spot) {
    const double size = std::max(totals_->bent_size, is_hot ? magnitude(p) : 0);
    if (size == 0 && !is_hot && spot.kind == mesh::Spot::Kind::in_triangle) return;
    found_.clear();
    moved_.clear();
    for_each_edge_in(mesh::Band(p, p, rounding_margin(size)), store_, spot.edge, band_scratch_, [&](Edge e) {
      for_each_use(e, [&](SegmentId s) {
        if (!runs_along(s, e)) return;
        const Line own = line(s);
        const Line piece{store_.point(e), store_.point(next(e))};
        if (p == own.from || p == own.to) return;
        const bool is_moved =
            scene::is_pin(own, p, is_hot) || (piece.spans(p) && piece.side_of(p) != own.side_of(p));
        if (is_moved && moved_.insert(s)) found_.push_back({s, e});
      });
    });
    for (const Found& found : found_) lift(found, p);
  }

  void lift_chains_through(SiteId site) {
    found_.clear();
    for_each_spoke(store_, store_.edge_from(site), [&](Edge e) {
      for_each_use(e, [&](SegmentId s) {
        if (runs_along(s, e) && segments_[s].from != site) found_.push_back({s, e});
      });
    });
    for (const Found& found : found_) lift(found, store_[site].point);
  }

  /// Takes a chain out from a piece of it outwards, as far as a pin on each side of `p`.
  void lift(const Found& found, Point p) {
    const SegmentId s = found.segment;
    const Line own = line(s);
    Run run{s, store_.origin(found.piece), store_.origin(next(found.piece))};
    remove_use(found.piece, s);
    for (const bool forwards : {false, true}) {
      SiteId& end = forwards ? run.to : run.from;
      const auto is_beyond = [&](Point q) { return forwards ? own.is_before(p, q) : own.is_before(q, p); };
      while (!is_beyond(store_[end].point) || !is_pin(own, end)) {
        SIGHTLINE_ASSERT(end != (forwards ? segments_[s].to : segments_[s].from));  // the line spans `p`
        const Edge e = onward(s, end, forwards);
        remove_use(e, s);
        end = store_.origin(next(e));
      }
    }
    lifted_.push_back(run);
  }

  void lay_lifted() {
    for (const Run& run : lifted_) lay(run);
    if (!lifted_.empty()) surgery().restore_delaunay();
    lifted_.clear();
  }

  void lay(const Run& run) {
    const Line own = line(run.segment);
    if (!own.is_slanted() || totals_->hot_sites == 0) return lay_straight(run);
    const Line chord{store_[run.from].point, store_[run.to].point};
    const mesh::Band band(chord.from, chord.to, rounding_margin(own.size()));
    stops_.clear();
    seen_.clear();
    for_each_edge_in(band, store_, store_.edge_from(run.from), band_scratch_, [&](Edge e) {
      const SiteId site = store_.origin(e);
      const Point p = store_.point(e);
      if (chord.spans(p) && band.contains(p) && seen_.insert(site))
        stops_.push_back({p, site, is_pin(own, site)});
    });
    std::sort(stops_.begin(), stops_.end(),
              [&](const Stop& a, const Stop& b) { return own.is_before(a.point, b.point); });
    SIGHTLINE_ASSERT(stops_[0].site == run.from && stops_[0].is_on_chain);
    SIGHTLINE_ASSERT(stops_.back().site == run.to && stops_.back().is_on_chain);
    pull_taut(own, {stops_.begin(), stops_.size()});
    SiteId from = run.from;
    for (const Stop& stop : stops_) {
      if (!stop.is_on_chain) continue;
      if (own.side_of(stop.point) != 0) totals_->bent_size = std::max(totals_->bent_size, own.size());
      lay_straight({run.segment, std::exchange(from, stop.site), stop.site});
    }
  }

  void lay_straight(const Run& run) {
    auto [site, end] = quieter_first(run.from, run.to);
    while (site != end) {
      const auto [back, crossed] = surgery().force_edge(site, store_[end].point);
      SIGHTLINE_ASSERT(!crossed);  // chains do not cross
      add_use(back, run.segment);
      site = store_.origin(back);
    }
  }

  mesh::HintGrid hints_{store_, store_};
  Revertible<Totals> totals_;

  mesh::BandScratch band_scratch_;
  IdSet seen_;
  IdSet moved_;
  Buffer<SegmentId> met_;
  Buffer<Found> found_;
  Buffer<Run> lifted_;
  Buffer<Released> released_;
  Buffer<Stop> stops_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
