// Whether an edit is allowed, decided by walking its walls through the mesh as it stands.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "sightline/engines/detail/mesh/flat_store.hpp"

namespace sightline::detail::mesh {

/// Calls `visit` with each half-edge of `wall`, from its tail on.
void for_each_edge_of(const FlatStore& store, const Wall& wall, auto&& visit) {
  const Link wanted = Link::to(Face::of(wall.id, Side::inside));
  for (Edge e = store.edge_from(tail_of(wall.id));; e = next(e)) {
    for ([[maybe_unused]] const Edge first = e; store.link(e) != wanted; e = turn_left(store, e)) {
      count_operation();
      SIGHTLINE_ASSERT(turn_left(store, e) != first);  // the wall goes on until its head
    }
    visit(e);
    if (store.point(next(e)) == wall.head) return;
  }
}

/// Checks an edit of a vertex.
///
/// New walls may meet other rings only at sites on the old walls, and must leave those rings on the same
/// side. Then any ring that is swept over has a site strictly within the swept area, and one such site is a
/// corner of a triangle that an old or new wall borders or crosses.
class VertexEditCheck {
 public:
  VertexEditCheck(const Boundary& boundary, const FlatStore& store, const Edit& edit)
      : boundary_(boundary), store_(store), edit_(edit), has_other_rings_(boundary.ring_count() > 1) {}

  Refusal run() {
    if (Refusal refusal = walk_wall(edit_.added.front(), edit_.before, edit_.added.front().head))
      return refusal;
    if (edit_.added.size() == 2) {
      if (Refusal refusal = walk_wall(edit_.added.back(), edit_.after, edit_.new_point())) return refusal;
    }
    if (!has_other_rings_) return {};
    for (const Wall& wall : edit_.removed) {
      for_each_edge_of(store_, wall, [&](Edge e) {
        inspect_both_sides(e);
        inspect_touch(e);
        inspect_touch(next(e));
      });
    }
    return swept_ ? Refusal{sweeps_ring(boundary_, swept_)} : Refusal{};
  }

  /// Where the new vertex lies.
  [[nodiscard]] Spot target() const { return target_; }

 private:
  [[nodiscard]] bool is_lasting_wall(Edge e) const {
    if (!store_.link(e).is_face()) return false;
    const WallId wall = store_.link(e).face().wall();
    return wall != edit_.removed.front().id && wall != edit_.removed.back().id;
  }

  [[nodiscard]] Error meets(const Wall& wall, Edge e) const {
    return walls_meet(boundary_, wall, boundary_.wall(store_.link(e).face().wall()));
  }

  Refusal walk_wall(const Wall& wall, VertexId from, Point to) {
    for (RayWalk walk = walk_from(store_, from, to);; walk.advance()) {
      const int order = walk.compare(to);
      const Edge e = walk.edge();
      if (const Edge along = walk.came_along()) {
        if (is_lasting_wall(along)) return meets(wall, along);
        if (has_other_rings_) inspect_both_sides(along);
      } else if (has_other_rings_) {
        for (const Edge corner : {e, next(e), previous(e)}) inspect(corner);
      }
      if (order >= 0 && !walk.at_site() && is_lasting_wall(e)) return meets(wall, e);
      if (order >= 0 && walk.at_site() && !passage(edit_.removed, store_.point(e))) {
        return meets(wall, wall_spoke(store_, e));
      }
      if (order > 0) continue;
      target_ = walk.spot_of(order);
      return {};
    }
  }

  void inspect(Edge corner) {
    const VertexId v = store_.site(corner).vertex();
    const Point p = store_.point(corner);
    if (swept_ || !bounds_.contains(p) || boundary_.ring(v) == boundary_.ring(edit_.before)) return;
    if (edit_.swept_side(p) == Side::inside) swept_ = v;
  }

  void inspect_both_sides(Edge e) {
    inspect(previous(e));
    inspect(previous(store_.twin(e)));
  }

  /// Where another ring touches the old walls, none of its own may change sides.
  void inspect_touch(Edge spoke) {
    if (!store_.site(spoke).is_touching()) return;
    const Point p = store_.point(spoke);
    const std::optional<Cone> before = passage(edit_.removed, p);
    const std::optional<Cone> after = passage(edit_.added, p);
    for_each_spoke(store_, spoke, [&](Edge e) {
      if (!is_lasting_wall(e)) return;
      const VertexId owner = tail_of(store_.link(e).face().wall());
      if (boundary_.ring(owner) == boundary_.ring(edit_.before)) return;
      const Direction d{p, store_.point(next(e))};
      const bool is_swept = before && after ? turns_before(before->from, d, before->to) !=
                                                  turns_before(after->from, d, after->to)
                                            : edit_.swept_side(p) == Side::inside;
      if (is_swept) swept_ = owner;
      inspect(next(e));
    });
  }

  /// If `chain` passes through `p`: the directions there that have it on their inner side.
  [[nodiscard]] std::optional<Cone> passage(std::span<const Wall> chain, Point p) const {
    for (std::size_t i = 0; i < chain.size(); ++i) {
      const Wall& wall = chain[i];
      if (!on_segment(p, wall.tail, wall.head)) continue;
      const Point back = p != wall.tail ? wall.tail : boundary_.point(boundary_.previous(edit_.before));
      const Point beyond =
          i + 1 < chain.size() ? chain[i + 1].head : boundary_.point(boundary_.next(edit_.after));
      return Cone{{p, p != wall.head ? wall.head : beyond}, {p, back}};
    }
    return {};
  }

  const Boundary& boundary_;
  const FlatStore& store_;
  const Edit& edit_;
  bool has_other_rings_;
  Box bounds_ = edit_.bounds();
  VertexId swept_;
  Spot target_{};
};

/// The ring that `edit` inserts, triangulated on its own, which finds any fault within it.
SIGHTLINE_LAZY
Result<Triangulation> triangulate_new_ring(const Boundary& boundary, const Edit& edit, Boundary& alone) {
  const std::size_t count = edit.added.size();
  const auto corner = [&](std::size_t i) { return edit.added[i % count].tail; };
  std::size_t lowest = 0;
  for (std::size_t i = 1; i < count; ++i) {
    if (edit.added[i].tail < edit.added[lowest].tail) lowest = i;
  }
  const bool backwards = orientation(corner(lowest + count - 1), corner(lowest), corner(lowest + 1)) < 0;
  std::vector<Point> points(count);
  for (std::size_t i = 0; i < count; ++i) points[backwards ? count - 1 - i : i] = corner(lowest + i);
  alone.assign_slots(points);
  alone.link_ring(points.size(), false,
                  [](std::size_t i) { return VertexId{static_cast<std::uint32_t>(i)}; });
  Result<Triangulation> mesh = triangulate(alone);
  if (mesh) return mesh;
  const Culprit& culprit = mesh.error().culprit();
  const auto as_new = [](const CulpritWall& wall) { return Wall{{}, wall.from, wall.to}; };
  return conflict(mesh.error().code(), boundary, as_new(culprit.walls.front()), as_new(culprit.walls.back()),
                  culprit.place.value_or(points[0]));
}

/// Checks the insertion of a ring whose first point lies at `spot`. If it encloses any site, it encloses a
/// corner of a triangle that it crosses.
SIGHTLINE_LAZY
Refusal check_ring_insertion(const Boundary& boundary, const FlatStore& store, const Edit& edit, Spot spot) {
  Boundary alone;
  const Result<Triangulation> own = triangulate_new_ring(boundary, edit, alone);
  if (!own) return own.error();
  const auto meets = [&](const Wall& wall, Edge e) {
    return walls_meet(boundary, wall, boundary.wall(store.link(e).face().wall()));
  };
  Buffer<Edge> corners;
  for (const Wall& wall : edit.added) {
    if (spot.kind == Spot::Kind::at_site) return meets(wall, wall_spoke(store, spot.edge));
    if (spot.kind == Spot::Kind::on_edge && store.link(spot.edge).is_face()) return meets(wall, spot.edge);
    for (RayWalk walk(store, wall.tail, spot, {wall.tail, wall.head});; walk.advance()) {
      const Edge e = walk.edge();
      for (const Edge corner : {e, next(e), previous(e)}) corners.push_back(corner);
      const int order = walk.compare(wall.head);
      if (order <= 0) {
        spot = walk.spot_of(order);
        break;
      }
      if (walk.at_site()) return meets(wall, wall_spoke(store, e));
      if (store.link(e).is_face()) return meets(wall, e);
    }
  }
  const Box bounds = edit.bounds();
  Edge near{0};
  std::uint32_t steps = 0;
  for (const Edge corner : corners) {
    if (!bounds.contains(store.point(corner))) continue;
    near = walk_to(own->store, near, store.point(corner), steps).edge;
    if (side_of_triangle(own->store, near) == Side::inside)
      return sweeps_ring(boundary, store.site(corner).vertex());
  }
  return {};
}

/// Checks the removal of a ring: on the side that it encloses, every edge must be a chord of it.
SIGHTLINE_LAZY
Refusal check_ring_removal(const Boundary& boundary, const FlatStore& store, const Edit& edit) {
  const RingId ring = boundary.ring(tail_of(edit.removed.front().id));
  Buffer<Edge> edges;
  Buffer<VertexId> sites;
  for (const Wall& wall : edit.removed) {
    for_each_edge_of(store, wall, [&](Edge e) {
      edges.push_back(boundary.is_hole(ring) ? store.twin(e) : e);
      sites.push_back(store.site(e).vertex());
    });
  }
  const auto by_index = [](VertexId v) { return v.index; };
  heap_sort(sites, by_index);
  for (Edge e : edges) {
    for (e = turn_left(store, e); !store.link(e).is_face(); e = turn_left(store, e)) {
      const VertexId other = store.site(next(e)).vertex();
      if (find_sorted(sites, by_index, other.index) == nullptr) return sweeps_ring(boundary, other);
    }
    const VertexId owner = tail_of(store.link(e).face().wall());
    if (boundary.ring(owner) != ring) return sweeps_ring(boundary, owner);
  }
  return {};
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
