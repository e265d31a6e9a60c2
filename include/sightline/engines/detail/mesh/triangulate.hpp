// Builds the constrained Delaunay triangulation of a boundary, and in doing so validates it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/conflicts.hpp"
#include "sightline/engines/detail/mesh/layout.hpp"
#include "sightline/engines/detail/mesh/sites.hpp"
#include "sightline/engines/detail/mesh/touches.hpp"

namespace sightline::detail::mesh {

struct Triangulation {
  CompactStore store;
  Layout layout{};
  Aliases aliases{};
  Touches touches = Touches::none;
};

SIGHTLINE_LAZY
class Triangulator {
 public:
  explicit Triangulator(const Boundary& boundary) : boundary_(boundary), result_{CompactStore(boundary)} {}

  Result<Triangulation> run() && {
    result_.aliases = insert_sites(boundary_, store_, surgery_);
    for (const auto& [vertex, name] : result_.aliases) touches_.push_back(name);
    Refusal refusal = insert_walls();
    if (!refusal) refusal = check_touches();
    if (refusal) return *std::move(refusal);
    result_.layout = lay_out(boundary_, store_);
    if (result_.layout.misplaced) return misplaced(wall_at(result_.layout.misplaced));
    return std::move(result_);
  }

 private:
  Refusal insert_walls() {
    const SiteDegrees degrees(boundary_, store_, result_.aliases);
    const auto mark = [&](Edge e, WallId wall) { surgery_.mark_wall(e, Face::of(wall, Side::inside)); };
    const auto touch = [&](VertexId site) { touches_.push_back(site); };
    for (const KeyedVertex item : mark_ready_walls(boundary_, store_, mark)) {
      const Wall wall = boundary_.wall(wall_from(item.vertex));
      const VertexId tail = site_name(result_.aliases, item.vertex);
      const VertexId head = site_name(result_.aliases, boundary_.head_of(wall.id));
      const Edge blocker =
          degrees.is_lower(head, tail)
              ? surgery_.insert_wall(head, wall.tail, Face::of(wall.id, Side::outside), touch)
              : surgery_.insert_wall(tail, wall.head, Face::of(wall.id, Side::inside), touch);
      if (blocker) return walls_meet(boundary_, wall, wall_at(blocker));
      surgery_.restore_delaunay();
    }
    return {};
  }

  [[nodiscard]] Wall wall_at(Edge e) const { return boundary_.wall(store_.link(e).face().wall()); }
  [[nodiscard]] RingId ring_at(Edge e) const { return boundary_.ring(tail_of(wall_at(e).id)); }

  /// Around a shared site each ring must leave once, and the rings must nest like brackets.
  Refusal check_touches() {
    struct Exit {
      RingId ring;
      Edge edge;
    };
    heap_sort(touches_, [](VertexId v) { return v.index; });
    Buffer<Exit> leaving;
    Buffer<Edge> unmatched;
    TouchGraph graph;
    VertexId last;
    for (const VertexId site : touches_) {
      if (std::exchange(last, site) == site) continue;
      const Point place = boundary_.point(site);
      leaving.clear();
      for_each_spoke(store_, store_.edge_from(site), [&](Edge e) {
        if (!store_.link(e).is_face()) return;
        if (store_.link(e).face().seen_from() == Side::inside) leaving.push_back({ring_at(e), e});
        if (!unmatched.empty() && ring_at(unmatched.back()) == ring_at(e)) return unmatched.pop_back();
        unmatched.push_back(e);
      });
      heap_sort(leaving, [](Exit exit) { return std::uint64_t{exit.ring.index} << 32U | exit.edge.index; });
      for (std::size_t i = 1; i < leaving.size(); ++i) {
        graph.join(leaving[0].ring, leaving[i].ring);
        if (leaving[i - 1].ring != leaving[i].ring) continue;
        return conflict(ErrorCode::walls_touch, boundary_, wall_at(leaving[i - 1].edge),
                        wall_at(leaving[i].edge), place);
      }
      if (!unmatched.empty()) {
        SIGHTLINE_ASSERT(unmatched.size() >= 2);  // a ring that comes also leaves
        return conflict(ErrorCode::walls_cross, boundary_, wall_at(unmatched[0]), wall_at(unmatched[1]),
                        place);
      }
      surgery_.rename_site(store_.edge_from(site), Site::of(site, true));
    }
    result_.touches = graph.touches();
    return {};
  }

  [[nodiscard]] Error misplaced(const Wall& wall) const {
    const RingId ring = boundary_.ring(tail_of(wall.id));
    return error_of(ErrorCode::misplaced_ring,
                    {"ring ", std::size_t{ring.index}, ", at ", wall.tail,
                     boundary_.is_hole(ring) ? ", is a hole that does not lie inside the polygon"
                                             : ", is an outer ring that lies inside the polygon"},
                    wall.tail, {boundary_.handle(tail_of(wall.id))}, {culprit_wall(boundary_, wall)});
  }

  const Boundary& boundary_;
  Triangulation result_;
  CompactStore& store_ = result_.store;
  SurgeryScratch scratch_;
  Surgery<CompactStore> surgery_{store_, scratch_, 16};
  Buffer<VertexId> touches_;
};

/// The triangulation of `boundary`, or the first fault found in it.
SIGHTLINE_LAZY
Result<Triangulation> triangulate(const Boundary& boundary) { return Triangulator<>(boundary).run(); }

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
