// The default engine: a constrained Delaunay triangulation of the whole plane.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "sightline/engines/detail/lanes/batches.hpp"
#include "sightline/engines/detail/mesh/cone_sweep.hpp"
#include "sightline/engines/detail/mesh/edit_apply.hpp"
#include "sightline/engines/detail/mesh/funnel.hpp"
#include "sightline/engines/detail/mesh/path_search.hpp"
#include "sightline/engines/detail/mesh/relayout.hpp"
#include "sightline/engines/detail/mesh/scene_walls.hpp"

namespace sightline {

/// Takes holes, several parts and touching rings. Each operation costs the triangles that it crosses: one or
/// two per corner reported on real maps, but all of them on the worst input. Among holes a sweep may cross a
/// triangle once for each cone that it has split into, which is O(n²) at worst.
///
/// Name it as `DynamicPolygon`'s second argument. Its members are the library's own, as `Engine` lists them.
class MeshEngine {
  using Boundary = detail::Boundary;
  using Place = detail::Place;
  using VertexId = detail::VertexId;
  using Spot = detail::mesh::Spot;
  using Edge = detail::mesh::Edge;

 public:
  SIGHTLINE_LAZY
  static Result<MeshEngine> build(const Boundary& boundary) {
    const Result<detail::mesh::Triangulation> mesh = detail::mesh::triangulate(boundary);
    if (!mesh) return mesh.error();
    return MeshEngine(boundary, *mesh);
  }

  /// The same for a scene, whose boundary is valid already.
  SIGHTLINE_LAZY
  static MeshEngine build_scene(const Boundary& boundary) {
    MeshEngine engine(boundary, detail::mesh::triangulate_scene(boundary));
    engine.strands_.build(boundary);
    return engine;
  }

  [[nodiscard]] Place locate(const Boundary& /*boundary*/, const Point& p) const {
    return place_of(p, grid_.locate(store_, p));
  }

  /// Whether two rings may share a point.
  [[nodiscard]] bool has_touches() const { return touches_ != detail::mesh::Touches::none; }

  // The next three serve batches, and are no part of `Engine`. `detail/lanes/batches.hpp` says what they
  // find.

  SIGHTLINE_LAZY
  void locate_all(std::span<const Point> points, Place* places) const {
    grid_.locate_all(store_, points,
                     [&](std::size_t i, Spot spot) { places[i] = place_of(points[i], spot); });
  }

  template <class Kernels>
  void sum_areas(Kernels /*lanes*/, std::span<const Place> eyes, const auto& found) const {
    detail::lanes::sum_areas<Kernels>(
        store_, eyes, [&](const Place& eye) { return spot_of(eye); }, found);
  }

  template <bool HasTargets, class Kernels>
  void shoot_all(Kernels /*lanes*/, std::size_t count, const auto& origin, const auto& direction,
                 const auto& found) const {
    detail::lanes::shoot_rays<Kernels, HasTargets>(
        store_, count,
        [&](std::size_t i) {
          return origin(i).scope == Place::Scope::all ? spot_of(origin(i)) : Spot{{}, Spot::Kind::at_site};
        },
        [&](std::size_t i) {
          return detail::lanes::Ray{origin(i).point, detail::offset(direction(i))};
        },
        found);
  }

  [[nodiscard]] detail::Heading heading(const Boundary& boundary, const Place& from,
                                        const Direction& d) const {
    if (boundary.vertex_count() == 0) return {boundary.traits().far_side};
    if (!from.on_boundary()) return {side_of_triangle(store_, spot_of(from).edge)};
    const detail::mesh::Fan fan(store_, from.point, spot_of(from));
    const auto exit = fan.exit(d);
    const Edge spoke = fan.spoke_along(exit);
    if (!spoke || !store_.link(spoke).is_face()) return {side_of_triangle(store_, exit.rim)};
    const auto inner_wall = [&](Edge e) {
      return is_inner_face(store_.link(e)) ? store_.link(e).face().wall() : detail::WallId{};
    };
    return {Side::boundary, store_.link(spoke).face().wall(), inner_wall(store_.twin(spoke)),
            inner_wall(spoke)};
  }

  /// A contact that is farther than `range` may be left out.
  [[nodiscard]] detail::Contact shoot(const Boundary& boundary, const Place& from, const Direction& d,
                                      const std::optional<Point>& until, double range = HUGE_VAL) const {
    detail::mesh::RayWalk walk(store_, from.point, spot_of(from), d);
    bool has_arrived = false;
    for (;; walk.advance()) {
      has_arrived = (until && walk.compare(*until) <= 0) ||
                    (range != HUGE_VAL && detail::certainly_beyond(from.point, store_.point(walk.edge()),
                                                                   store_.point(next(walk.edge())), range));
      if (has_arrived || walk.at_site() || store_.link(walk.edge()).is_face()) break;
    }
    detail::WorkMeter meter;
    meter.add_triangles(walk.steps());
    if (has_arrived) return {};
    if (walk.at_site()) return contact_at(boundary, walk.edge(), d, meter);
    const detail::mesh::Link link = store_.link(walk.edge());
    return {{}, link.is_wall() ? link.face().wall() : detail::WallId{}};
  }

  SIGHTLINE_LAZY
  void sweep(const Boundary& boundary, const Place& eye, const detail::Sweep& request,
             detail::Buffer<detail::Piece>& pieces) const {
    using detail::mesh::ConeSweep;
    if (request.turn == Turn::clockwise) {
      ConeSweep<Turn::clockwise, true>(boundary, store_, eye, request, pieces).run(spot_of(eye));
    } else if (std::isinf(request.range)) {
      ConeSweep<Turn::counter_clockwise, false>(boundary, store_, eye, request, pieces).run(spot_of(eye));
    } else {
      ConeSweep<Turn::counter_clockwise, true>(boundary, store_, eye, request, pieces).run(spot_of(eye));
    }
  }

  [[nodiscard]] VertexId first_hop(const Boundary& boundary, const Place& from, const Place& to) const {
    detail::WorkMeter meter;
    detail::mesh::Corridor corridor(boundary, store_, spot_of(from), spot_of(to));
    const VertexId hop = detail::mesh::first_hop(store_, corridor, from.point, to.point);
    meter.add_triangles(corridor.steps());
    return hop;
  }

  SIGHTLINE_LAZY
  void shortest_path(const Boundary& boundary, const Place& from, const Place& to,
                     std::vector<VertexId>& bends) const {
    pull_string(store_, {boundary, store_, spot_of(from), spot_of(to)}, from.point, to.point, bends);
  }

  /// For any boundary, and two different places that do not lie strictly on the other side than `side`.
  /// Appends the vertices at which the path may bend, and returns whether there is one.
  SIGHTLINE_LAZY
  bool search_path(const Boundary& boundary, const Place& from, const Place& to, std::vector<VertexId>& stops,
                   Side side) const {
    return detail::mesh::PathSearch<>(boundary, store_, to.point, spot_of(to), side)
        .run(from.point, spot_of(from), ring_crossings(boundary, touches_, side), strands_, stops);
  }

  SIGHTLINE_LAZY
  [[nodiscard]] double distance(const Boundary& boundary, const Place& from, const Place& to) const {
    std::vector<VertexId> bends;
    shortest_path(boundary, from, to, bends);
    double length = 0;
    Point last = from.point;
    for (const VertexId v : bends)
      length += detail::distance(std::exchange(last, boundary.point(v)), boundary.point(v));
    return length + detail::distance(last, to.point);
  }

  SIGHTLINE_LAZY
  void first_hops(const Boundary& boundary, const Place& source, std::vector<VertexId>& hops) const {
    detail::mesh::FunnelSplitter<>(boundary, store_, hops).run(source, spot_of(source));
  }

  SIGHTLINE_LAZY
  detail::Refusal check(const Boundary& boundary, const detail::Edit& edit) {
    if (!edit.changes_ring()) return check_vertex(boundary, edit);
    tidy(boundary);
    if (edit.kind == detail::Edit::Kind::erase_ring) return check_ring_removal(boundary, store_, edit);
    target_ = grid_.locate(store_, edit.added.front().tail);
    return check_ring_insertion(boundary, store_, edit, target_);
  }

  /// The same for an edit of a vertex. A file that makes no other need not compile the checks of rings.
  SIGHTLINE_LAZY
  detail::Refusal check_vertex(const Boundary& boundary, const detail::Edit& edit) {
    tidy(boundary);
    detail::mesh::VertexEditCheck walk(boundary, store_, edit);
    detail::Refusal refusal = walk.run();
    target_ = walk.target();
    return refusal;
  }

  SIGHTLINE_LAZY
  void apply(const Boundary& boundary, const detail::Edit& edit) {
    detail::mesh::EditApplier<>(boundary, store_, grid_, scratch_).run(edit, target_);
  }
  /// For an edit of a scene: in place of `check` and of `apply`, and after `commit`.
  SIGHTLINE_LAZY
  void prepare_scene(const Boundary& boundary) { tidy(boundary); }
  SIGHTLINE_LAZY
  void apply_to_scene(const Boundary& boundary, const detail::Edit& edit) {
    strands_.reserve_for(boundary, edit);
    detail::mesh::SceneEditApplier<>(boundary, store_, grid_, scratch_).run(edit);
  }
  SIGHTLINE_LAZY
  void commit_to_scene(const Boundary& boundary, const detail::Edit& edit) noexcept {
    strands_.follow(boundary, edit);
  }

  void commit() noexcept {
    relayout_.follow(store_);
    store_.commit();
  }
  void roll_back(const Boundary& boundary) noexcept { store_.roll_back(boundary); }

 private:
  friend detail::Access;

  static constexpr std::uint32_t on_edge_bit = 0x8000'0000;

  MeshEngine(const Boundary& boundary, const detail::mesh::Triangulation& mesh)
      : store_(boundary, mesh), grid_(boundary, store_), touches_(mesh.touches) {}

  /// Work that keeps queries fast, and that a linear number of edits has called for.
  SIGHTLINE_LAZY
  void tidy(const Boundary& boundary) {
    grid_.tidy(boundary, store_);
    if (relayout_.is_under_way() || store_.is_scattered() || grid_.is_following())
      relayout_.advance(boundary, store_, grid_);
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Place place_of(Point p, Spot spot) const {
    // The same edge whichever way the walk came, so that results never depend on the hints.
    if (spot.kind == Spot::Kind::in_triangle) return {p, {}, {}, detail::mesh::first_edge(spot.edge).index};
    if (spot.kind == Spot::Kind::at_site) return {p, store_.site(spot.edge).vertex()};
    const detail::mesh::Link link = store_.link(spot.edge);
    return {p,
            {},
            link.is_face() ? link.face().wall() : detail::WallId{},
            std::min(spot.edge, store_.twin(spot.edge)).index | on_edge_bit};
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Spot spot_of(const Place& place) const {
    if (place.vertex) return {store_.edge_from(place.vertex), Spot::Kind::at_site};
    return {{place.cell & ~on_edge_bit},
            (place.cell & on_edge_bit) != 0 ? Spot::Kind::on_edge : Spot::Kind::in_triangle};
  }

  [[nodiscard]] detail::Contact contact_at(const Boundary& boundary, Edge spoke, const Direction& d,
                                           detail::WorkMeter& meter) const {
    detail::Contact contact{store_.site(spoke).vertex()};
    if (detail::mesh::is_far(contact.vertex)) return {};
    if (!store_.site(spoke).is_touching()) return contact;
    const Point p = store_.point(spoke);
    for_each_spoke(store_, spoke, [&](Edge e) {
      meter.add_triangles(1);
      if (!store_.link(e).is_face()) return;
      const detail::Wall wall = boundary.wall(store_.link(e).face().wall());
      if (wall.tail != p && wall.head != p && detail::cross_sign(d, {wall.tail, wall.head}) != 0)
        contact.wall = wall.id;
    });
    return contact;
  }

  detail::mesh::FlatStore store_;
  detail::mesh::HintGrid grid_;
  detail::mesh::Relayout relayout_;
  detail::mesh::SurgeryScratch scratch_;
  detail::Strands strands_;        ///< Of a scene.
  detail::mesh::Touches touches_;  ///< As they were when it was built.
  Spot target_{};                  ///< Where `check` found the new vertex.
};

static_assert(Engine<MeshEngine>);

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
