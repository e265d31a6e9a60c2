// The walls of a scene in the mesh: building it, and carrying an edit into it.
//
// A thin wall is one mesh edge with an inner face on each half. Each triangle names its corners by their
// wedges.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/mesh/hint_grid.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::mesh {

/// Makes `wall` the face on the left of a mesh edge. `from` names a corner at one of its ends. No site lies
/// between those, and no wall crosses it.
template <Store S>
void insert_scene_wall(S& store, Surgery<S>& surgery, const Wall& wall, VertexId from) {
  const bool forward = store.point(store.edge_from(from)) == wall.tail;
  const auto [back, crossed] = surgery.force_edge(from, forward ? wall.head : wall.tail);
  SIGHTLINE_ASSERT(!crossed && store.point(back) == (forward ? wall.head : wall.tail));
  const Edge e = forward ? store.twin(back) : back;
  if (!store.link(e).is_face()) return surgery.mark_wall(e, Face::of(wall.id, Side::inside));
  store.set_across(e, {store.twin(e), Link::to(Face::of(wall.id, Side::inside))});
}

/// Names the corners from the wall `e` counter-clockwise to the next wall by the tail of `e`.
template <Store S>
void name_wedge(const S& store, Surgery<S>& surgery, Edge e) {
  const Site name = Site::of(tail_of(store.link(e).face().wall()), false);
  do {
    surgery.rename_corner(e, name);
    e = turn_left(store, e);
  } while (!store.link(e).is_face());
}

/// The triangulation of a scene's boundary, which is known to be valid.
SIGHTLINE_LAZY
Triangulation triangulate_scene(const Boundary& boundary) {
  Triangulation result{CompactStore(boundary)};
  CompactStore& store = result.store;
  SurgeryScratch scratch;
  Surgery<CompactStore> surgery{store, scratch, 16};
  const Aliases aliases = insert_sites(boundary, store, surgery);
  const SiteDegrees degrees(boundary, store, aliases);
  const auto mark = [&](Edge e, WallId wall) { surgery.mark_wall(e, Face::of(wall, Side::inside)); };
  for (const KeyedVertex item : mark_ready_walls(boundary, store, mark)) {
    const VertexId tail = site_name(aliases, item.vertex);
    const VertexId head = site_name(aliases, boundary.next(item.vertex));
    insert_scene_wall(store, surgery, boundary.wall(wall_from(item.vertex)),
                      degrees.is_lower(head, tail) ? head : tail);
    surgery.restore_delaunay();
  }
  for (Edge e{0}; !aliases.empty() && e.index < store.edge_count(); ++e.index) {
    if (is_inner_face(store.link(e))) name_wedge(store, surgery, e);
  }
  result.layout = lay_out(boundary, store);
  SIGHTLINE_ASSERT(!result.layout.misplaced);
  return result;
}

/// While walls come and go, wedges merge and split. So each site that loses a wall first gets one name all
/// round, and the wedges are named again at the end.
SIGHTLINE_LAZY
class SceneEditApplier {
 public:
  /// `boundary` already shows the edit.
  SceneEditApplier(const Boundary& boundary, FlatStore& store, HintGrid& grid, SurgeryScratch& scratch)
      : boundary_(boundary), store_(store), grid_(grid), surgery_(store, scratch, 6) {}

  void run(const Edit& edit) {
    store_.add_slots(boundary_);
    ends_.clear();
    for (const Wall& wall : edit.removed) remove_wall(wall);
    remove_dead_sites();
    for_each_coarse_to_fine(edit.added.size(), [&](std::size_t i) {
      if (!edit.removes(edit.added[i].id)) add_vertex(tail_of(edit.added[i].id));
    });
    for_each_coarse_to_fine(edit.added.size(), [&](std::size_t i) {
      const VertexId tail = tail_of(edit.added[i].id);
      insert_scene_wall(store_, surgery_, edit.added[i], tail);
      surgery_.restore_delaunay();
      ends_.push_back(tail);
      ends_.push_back(boundary_.next(tail));
    });
    surgery_.restore_delaunay();
    drop_repeats();
    for (const VertexId v : ends_) name_wedges(v);
  }

 private:
  void drop_repeats() {
    heap_sort(ends_, [](VertexId v) { return v.index; });
    ends_.resize(static_cast<std::size_t>(std::unique(ends_.begin(), ends_.end()) - ends_.begin()));
  }

  void remove_wall(const Wall& wall) {
    Edge e = store_.edge_from(tail_of(wall.id));
    while (store_.point(next(e)) != wall.head) {
      count_operation();
      e = turn_right(store_, e);
    }
    const Edge twin = store_.twin(e);
    ends_.push_back(unify_names(e));
    ends_.push_back(unify_names(twin));
    if (!is_inner_face(store_.link(twin))) return surgery_.unmark_wall(e);
    store_.set_across(e, {twin, store_.link(twin).mirrored(twin)});
  }

  /// Returns the one name, which is alive if any of them was.
  VertexId unify_names(Edge spoke) {
    VertexId name = store_.site(spoke).vertex();
    bool is_mixed = false;
    for_each_spoke(store_, spoke, [&](Edge e) {
      is_mixed = is_mixed || store_.site(e).vertex() != name;
      if (!boundary_.is_alive(name)) name = store_.site(e).vertex();
    });
    if (!is_mixed) return name;
    for_each_spoke(store_, spoke, [&](Edge e) {
      const VertexId old = store_.site(e).vertex();
      surgery_.rename_corner(e, Site::of(name, false));
      if (old != name) store_.set_alias(old, name);
    });
    return name;
  }

  /// A new wall takes the id of a removed one that left the same point, so a site whose vertices are all
  /// erased gets no new one.
  void remove_dead_sites() {
    drop_repeats();
    for_each_scattered(ends_.size(), [&](std::size_t i) {
      if (boundary_.is_alive(ends_[i])) return;
      grid_.remove_vertex(boundary_.point(ends_[i]), surgery_.remove_site(store_.edge_from(ends_[i])));
    });
  }

  void add_vertex(VertexId v) {
    const Point p = boundary_.point(v);
    const Spot spot = grid_.locate(store_, p);
    if (spot.kind == Spot::Kind::at_site) return store_.set_alias(v, store_.site(spot.edge).vertex());
    surgery_.insert_site(spot, {p, Site::of(v, false)});
    grid_.add_vertex(p, store_.edge_from(v));
  }

  void name_wedges(VertexId v) {
    if (!boundary_.is_alive(v)) return;
    const Edge spoke = store_.edge_from(v);
    bool is_misnamed = false;
    for_each_spoke(store_, spoke, [&](Edge e) {
      const Link link = store_.link(e);
      is_misnamed =
          is_misnamed || (is_inner_face(link) && tail_of(link.face().wall()) != store_.site(e).vertex());
    });
    if (!is_misnamed) return;
    // All are written, as that also gives each vertex an edge in its own wedge.
    for_each_spoke(store_, spoke, [&](Edge e) {
      if (is_inner_face(store_.link(e))) name_wedge(store_, surgery_, e);
    });
  }

  const Boundary& boundary_;
  FlatStore& store_;
  HintGrid& grid_;
  Surgery<FlatStore> surgery_;
  Buffer<VertexId>& ends_ = thread_scratch<Buffer<VertexId>, SceneEditApplier>();  ///< Where walls change.
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
