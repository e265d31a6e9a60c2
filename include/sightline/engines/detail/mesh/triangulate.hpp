// Builds the constrained Delaunay triangulation of a boundary, and in doing so validates it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/conflicts.hpp"
#include "sightline/engines/detail/mesh/compact_store.hpp"
#include "sightline/engines/detail/mesh/insertion_order.hpp"
#include "sightline/engines/detail/mesh/layout.hpp"
#include "sightline/engines/detail/mesh/surgery.hpp"

namespace sightline::detail::mesh {

struct Triangulation {
  CompactStore store;
  Layout layout{};
  /// Each vertex that shares a site, with the vertex that names it. Sorted.
  std::vector<std::pair<VertexId, VertexId>> aliases{};
};

class Triangulator {
 public:
  explicit Triangulator(const Boundary& boundary) : boundary_(boundary), result_{CompactStore(boundary)} {}

  Result<Triangulation> run() && {
    insert_sites();
    Refusal refusal = insert_walls();
    if (!refusal) refusal = check_touches();
    if (refusal) return *std::move(refusal);
    result_.layout = lay_out(store_);
    if (result_.layout.misplaced) return misplaced(wall_at(result_.layout.misplaced));
    return std::move(result_);
  }

 private:
  void insert_sites() {
    Edge near{0};
    std::uint32_t steps = 0;
    for (const KeyedVertex item : insertion_order(boundary_)) {
      const Point p = boundary_.point(item.vertex);
      const Spot spot = walk_to(store_, near, p, steps);
      near = spot.edge;
      if (spot.kind == Spot::Kind::at_site) {
        result_.aliases.emplace_back(item.vertex, store_.site(near).vertex());
        touches_.push_back(store_.site(near).vertex());
      } else {
        surgery_.insert_site(spot, {p, Site::of(item.vertex, false)});
      }
    }
    std::sort(result_.aliases.begin(), result_.aliases.end());
  }

  [[nodiscard]] VertexId site_of(VertexId v) const {
    const auto found =
        std::lower_bound(result_.aliases.begin(), result_.aliases.end(), std::pair{v, VertexId{0}});
    return found != result_.aliases.end() && found->first == v ? found->second : v;
  }

  /// Most walls are mesh edges already. The rest go in in random order, as ring order can be quadratic.
  Refusal insert_walls() {
    std::vector<bool> placed(boundary_.slot_count());
    for (Edge e{0}; e.index < store_.edge_count(); ++e.index) {
      const VertexId tail = store_.site(e).vertex();
      if (is_far(tail) || boundary_.next(tail) != store_.site(next(e)).vertex() || store_.link(e).is_face())
        continue;
      surgery_.mark_wall(e, Face::of(wall_from(tail), Side::inside));
      placed[tail.index] = true;
    }
    std::vector<KeyedVertex> missing;
    boundary_.for_each_vertex([&](VertexId v) {
      if (!placed[v.index]) missing.push_back({scramble(v.index), v});
    });
    sort_by_key(missing);
    for (const KeyedVertex item : missing) {
      const Wall wall = boundary_.wall(wall_from(item.vertex));
      const Edge blocker =
          surgery_.insert_wall(site_of(item.vertex), wall.head, Face::of(wall.id, Side::inside),
                               [&](VertexId site) { touches_.push_back(site); });
      if (blocker) return walls_meet(boundary_, wall, wall_at(blocker));
      surgery_.restore_delaunay();
    }
    return {};
  }

  [[nodiscard]] Wall wall_at(Edge e) const { return boundary_.wall(store_.link(e).face().wall()); }
  [[nodiscard]] RingId ring_at(Edge e) const { return boundary_.ring(tail_of(wall_at(e).id)); }

  /// Around a shared site each ring must leave once, and the rings must nest like brackets.
  Refusal check_touches() {
    std::sort(touches_.begin(), touches_.end());
    touches_.erase(std::unique(touches_.begin(), touches_.end()), touches_.end());
    std::vector<std::pair<RingId, Edge>> leaving;
    std::vector<Edge> unmatched;
    for (const VertexId site : touches_) {
      const Point place = boundary_.point(site);
      leaving.clear();
      for_each_spoke(store_, store_.edge_from(site), [&](Edge e) {
        if (!store_.link(e).is_face()) return;
        if (store_.link(e).face().seen_from() == Side::inside) leaving.emplace_back(ring_at(e), e);
        if (!unmatched.empty() && ring_at(unmatched.back()) == ring_at(e)) return unmatched.pop_back();
        unmatched.push_back(e);
      });
      std::sort(leaving.begin(), leaving.end());
      for (std::size_t i = 1; i < leaving.size(); ++i) {
        if (leaving[i - 1].first != leaving[i].first) continue;
        return conflict(ErrorCode::walls_touch, boundary_, wall_at(leaving[i - 1].second),
                        wall_at(leaving[i].second), place);
      }
      if (!unmatched.empty()) {
        return conflict(ErrorCode::walls_cross, boundary_, wall_at(unmatched[0]), wall_at(unmatched[1]),
                        place);
      }
      surgery_.rename_site(store_.edge_from(site), Site::of(site, true));
    }
    return {};
  }

  [[nodiscard]] Error misplaced(const Wall& wall) const {
    const RingId ring = boundary_.ring(tail_of(wall.id));
    return {ErrorCode::misplaced_ring,
            "ring " + std::to_string(ring.index) + ", at " + to_text(wall.tail) +
                (boundary_.is_hole(ring) ? ", is a hole that does not lie inside the polygon"
                                         : ", is an outer ring that lies inside the polygon"),
            {wall.tail, {boundary_.handle(tail_of(wall.id))}, {culprit_wall(boundary_, wall)}}};
  }

  const Boundary& boundary_;
  Triangulation result_;
  CompactStore& store_ = result_.store;
  SurgeryScratch scratch_;
  Surgery<CompactStore> surgery_{store_, scratch_, 16};
  std::vector<VertexId> touches_;
};

/// The triangulation of `boundary`, or the first fault found in it.
inline Result<Triangulation> triangulate(const Boundary& boundary) { return Triangulator(boundary).run(); }

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
