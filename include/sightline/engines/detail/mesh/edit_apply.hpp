// Carries a checked edit into the mesh, touching only the triangles that its walls border or cross.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>

#include "sightline/engines/detail/mesh/edit_check.hpp"
#include "sightline/engines/detail/mesh/hint_grid.hpp"

namespace sightline::detail::mesh {

SIGHTLINE_LAZY
class EditApplier {
 public:
  /// `boundary` already shows the edit.
  EditApplier(const Boundary& boundary, FlatStore& store, HintGrid& grid, SurgeryScratch& scratch)
      : boundary_(boundary), store_(store), grid_(grid), surgery_(store, scratch, flips_per_change) {}

  /// `target` is where the first new vertex lay when the edit was checked.
  void run(const Edit& edit, Spot target) {
    store_.add_slots(boundary_);
    for (const Wall& wall : edit.removed) {
      for_each_edge_of(store_, wall, [&](Edge e) { surgery_.unmark_wall(e); });
    }
    switch (edit.kind) {
      case Edit::Kind::insert_vertex:
        add_vertex(edit.vertex, target);
        break;
      case Edit::Kind::erase_vertex:
        remove_vertex(edit.vertex);
        break;
      case Edit::Kind::move_vertex:
        if (edit.old_point() == edit.new_point()) break;
        remove_vertex(edit.vertex);
        add_vertex(edit.vertex, spot_from(edit.before, edit.new_point()));
        break;
      case Edit::Kind::insert_ring:
        for (const Wall& wall : edit.added) {
          const VertexId v = tail_of(wall.id);
          add_vertex(v, &wall == edit.added.data() ? target : spot_from(boundary_.previous(v), wall.tail));
        }
        break;
      case Edit::Kind::erase_ring:
        for_each_scattered(edit.removed.size(),
                           [&](std::size_t i) { remove_vertex(tail_of(edit.removed[i].id)); });
        break;
      case Edit::Kind::scene:
        SIGHTLINE_ASSERT(!edit.scene);
    }
    for (const Wall& wall : edit.added)
      insert_wall(tail_of(wall.id), wall.head, Face::of(wall.id, Side::inside));
    surgery_.restore_delaunay();
  }

 private:
  static constexpr std::size_t flips_per_change = 6;

  [[nodiscard]] Spot spot_from(VertexId start, Point p) const {
    for (RayWalk walk = walk_from(store_, start, p);; walk.advance()) {
      if (const int order = walk.compare(p); order <= 0) return walk.spot_of(order);
    }
  }

  void insert_wall(VertexId from, Point to, Face face) {
    [[maybe_unused]] const Edge blocker = surgery_.insert_wall(from, to, face, [](VertexId /*touch*/) {});
    SIGHTLINE_ASSERT(!blocker);  // the edit was checked
  }

  void add_vertex(VertexId v, Spot spot) {
    const Point p = boundary_.point(v);
    if (spot.kind == Spot::Kind::at_site) return store_.set_alias(v, store_.site(spot.edge).vertex());
    surgery_.insert_site(spot, {p, Site::of(v, false)});
    grid_.add_vertex(p, store_.edge_from(v));
  }

  /// The walls of `v` are gone already. Its site stays if another ring has a vertex there; a wall that only
  /// passes through is made whole again.
  void remove_vertex(VertexId v) {
    const Edge spoke = store_.edge_from(v);
    const Point p = store_.point(spoke);
    VertexId heir;
    Edge onward;
    Edge backward;
    if (store_.site(spoke).is_touching()) {
      store_.set_alias(v, v);  // so that a roll-back restores the edge of `v`
      for_each_spoke(store_, spoke, [&](Edge e) {
        if (!store_.link(e).is_face()) return;
        const Face face = store_.link(e).face();
        (face.seen_from() == Side::inside ? onward : backward) = e;
        if (face.seen_from() == Side::outside || boundary_.point(tail_of(face.wall())) != p) return;
        if (!heir) heir = tail_of(face.wall());
        store_.set_alias(tail_of(face.wall()), heir);
      });
    }
    if (heir) return surgery_.rename_site(spoke, Site::of(heir, true));
    if (!onward) return grid_.remove_vertex(p, surgery_.remove_site(spoke));
    SIGHTLINE_ASSERT(backward);  // a wall with no vertex here passes through
    const Face face = store_.link(onward).face();
    const VertexId from = store_.site(next(backward)).vertex();
    const Point to = store_.point(next(onward));
    surgery_.unmark_wall(onward);
    surgery_.unmark_wall(backward);
    grid_.remove_vertex(p, surgery_.remove_site(spoke));
    insert_wall(from, to, face);
  }

  const Boundary& boundary_;
  FlatStore& store_;
  HintGrid& grid_;
  Surgery<FlatStore> surgery_;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
