// How a shortest-path tree follows an edit.
//
// The children of a vertex are what it sees first in each direction of its shadow, and the shadow depends
// only on where its parent is. So a vertex gets a new parent only if its old or its new parent is the edited
// vertex, or has had its own parent change or move. In the second case it lies in the wedge between the old
// and the new edge of that parent's shadow:
//
//     old parent  o .                   . '  new edge
//                     ' .           . '
//                          '  v  '     wedge
//                     . '           ' .
//     new parent  o '                   ' .  old edge
//
// The repair starts at the edited vertex and sweeps one such wedge for each vertex that it changes. What it
// writes is always a parent in the new polygon, so no vertex is changed twice.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "sightline/queries/detail/point/vertex_finder.hpp"
#include "sightline/queries/shortest_path_tree.hpp"

namespace sightline::detail {

/// The children of each vertex, as unordered lists threaded through one array.
class ChildLists {
 public:
  /// Makes room for vertices in `slots` slots. Nothing else allocates.
  void grow(std::size_t slots) { links_.grow_to(slots); }

  void add(VertexId parent, VertexId child) noexcept {
    if (!parent) return;
    const VertexId next = std::exchange(at(parent)->first_child, child);
    at(child)->previous = {};
    at(child)->next = next;
    if (next) at(next)->previous = child;
  }

  void remove(VertexId parent, VertexId child) noexcept {
    if (!parent) return;
    const Links& links = links_[child.index];
    if (links.previous) {
      at(links.previous)->next = links.next;
    } else {
      at(parent)->first_child = links.next;
    }
    if (links.next) at(links.next)->previous = links.previous;
  }

  void for_each_child(VertexId parent, auto&& visit) const {
    for (VertexId v = links_[parent.index].first_child; v; v = links_[v.index].next) {
      count_operation();
      visit(v);
    }
  }

 private:
  struct Links {
    VertexId first_child;
    VertexId previous;
    VertexId next;
  };

  SteadyArray<Links>::Change at(VertexId v) { return links_.change(v.index); }

  SteadyArray<Links> links_;
};

template <Engine E>
class PathTreeUpdater final : public Listener {
 public:
  static std::unique_ptr<Listener> create(std::shared_ptr<SharedPolygon<E>> polygon, PathTree tree);
  PathTreeUpdater(std::shared_ptr<SharedPolygon<E>> polygon, PathTree tree)
      : polygon_(std::move(polygon)), tree_(std::move(tree)), finder_(geometry()) {
    make_room();
    boundary().for_each_vertex([&](VertexId v) { children_.add(tree_.parent(v), v); });
    polygon_->attach(*this);
  }

  [[nodiscard]] const Boundary& boundary() const { return geometry().boundary; }
  [[nodiscard]] const PathTree& tree() const { return tree_; }
  [[nodiscard]] const ChildLists& children() const { return children_; }
  [[nodiscard]] const std::vector<VertexHandle>& last_change() const { return last_change_; }

  Refusal update(const Edit& edit) override {
    log_.clear();
    if (edit.changes_ring()) return tree_needs_simple_polygon();
    source_ = geometry().locate(tree_.source);
    if (geometry().side(source_) == Side::outside) return source_outside(tree_.source, "would lie");
    make_room();

    const VertexId v = edit.vertex;
    if (edit.kind == Edit::Kind::insert_vertex) {
      *tree_.parents.change(v.index) = {};
    } else {
      children_.for_each_child(v, [&](VertexId child) { change(child, undecided); });
    }
    if (edit.kind == Edit::Kind::erase_vertex) {
      change(v, {});
    } else {
      change(v, first_hop(v));
      claim_shadow(v);
    }
    const WorkBudget budget(boundary().vertex_count() / 4);  // a parent is far cheaper than a corner
    std::size_t done = 0;
    for (; done < log_.size() && !budget.is_spent(); ++done) {  // the log grows meanwhile
      if (log_[done].vertex != v) follow_up(log_[done], edit);
    }
    if (done < log_.size()) assign_all();

    upcoming_change_.clear();
    for (const auto [u, old_parent] : log_) {
      const bool is_new = u == v && edit.kind == Edit::Kind::insert_vertex;
      if (!boundary().is_alive(u) || (!is_new && tree_.parent(u) == old_parent)) continue;
      upcoming_change_.push_back(boundary().handle(u));
    }
    return {};
  }

  void commit() noexcept override {
    for (const auto [v, old_parent] : log_) {
      SIGHTLINE_ASSERT(old_parent != undecided && tree_.parent(v) != undecided);
      children_.remove(old_parent, v);
      children_.add(tree_.parent(v), v);
    }
    last_change_.swap(upcoming_change_);
  }

  void roll_back() noexcept override {
    for (const auto [v, old_parent] : log_) *tree_.parents.change(v.index) = old_parent;
  }

 private:
  struct Reparented {
    VertexId vertex;
    VertexId old_parent;
  };

  /// The parent of a child of the edited vertex, until a sweep or the engine tells the real one.
  static constexpr VertexId undecided{VertexId::none - 1};

  [[nodiscard]] const Geometry<E>& geometry() const { return polygon_->geometry(); }
  [[nodiscard]] Point point(VertexId v) const { return boundary().point(v); }
  [[nodiscard]] VertexId first_hop(VertexId v) const {
    return geometry().first_hop(geometry().place(v), source_);
  }

  void make_room() {
    tree_.parents.grow_to(boundary().slot_count());
    children_.grow(boundary().slot_count());
  }

  void change(VertexId v, VertexId parent) {
    if (tree_.parent(v) != undecided) log_.push_back({v, tree_.parent(v)});
    *tree_.parents.change(v.index) = parent;
  }

  void assign(VertexId v, VertexId parent) {
    if (tree_.parent(v) != parent) change(v, parent);
  }

  /// Finishes a repair that has done as much work as a new tree takes.
  void assign_all() {
    std::vector<VertexId> parents(boundary().slot_count());
    geometry().engine.first_hops(boundary(), source_, parents);
    boundary().for_each_vertex([&](VertexId v) { assign(v, parents[v.index]); });
  }

  /// Gives the edited vertex all of its children.
  void claim_shadow(VertexId v) {
    const Point origin = tree_.origin(boundary(), v);
    if (origin == point(v)) return;  // it is at the source, whose children have no parent
    const auto claim = [&](VertexId child) {
      assign(child, v);
      return false;
    };
    if (const std::optional<Sweep> shadow = shadow_of(boundary(), v, origin, Side::inside)) {
      finder_.sweep(geometry().place(v), *shadow, [&](SeenSite site) { return claim(site.vertex); });
    } else {
      follow_ray(geometry(), geometry().place(v), {origin, point(v)}, Side::inside, {}, claim);
    }
  }

  /// Passes a change on to the vertices that it takes into or out of the shadow.
  void follow_up(Reparented changed, const Edit& edit) {
    const VertexId v = changed.vertex;
    if (tree_.parent(v) == undecided) change(v, first_hop(v));
    const Point p = point(v);
    const bool beside_edit = v == edit.before || v == edit.after;
    if (!beside_edit && orientation(point(boundary().previous(v)), p, point(boundary().next(v))) > 0) return;

    const VertexId old_parent = changed.old_parent;
    const Direction old_edge{old_parent == edit.vertex ? edit.old_point()
                             : old_parent              ? point(old_parent)
                                                       : tree_.source,
                             p};
    const Direction edge{tree_.origin(boundary(), v), p};
    if (same_direction(old_edge, edge)) return;

    const std::optional<Sweep> shadow = shadow_of(boundary(), v, edge.from, Side::inside);
    const Sweep wedge{Cone{old_edge, edge}, turn_at(v, old_edge.reversed(), edge.reversed(), edit)};
    finder_.sweep(geometry().place(v), wedge, [&](SeenSite site) {
      const Direction d{p, point(site.vertex)};
      if (shadow ? in_shadow(*shadow, d) : same_direction(edge, d)) {
        assign(site.vertex, v);
      } else if (tree_.parent(site.vertex) == v) {
        assign(site.vertex, first_hop(site.vertex));
      }
      return false;
    });
  }

  /// The way from one direction at `v` to another that keeps inside, found from a wall that did not change.
  [[nodiscard]] Turn turn_at(VertexId v, const Direction& from, const Direction& to, const Edit& edit) const {
    if (v != edit.before) {
      const Direction wall{point(v), point(boundary().next(v))};
      return turns_before(wall, from, to) ? Turn::counter_clockwise : Turn::clockwise;
    }
    const auto mirrored = [](const Direction& d) {
      return Direction{{d.from.x, -d.from.y}, {d.to.x, -d.to.y}};
    };
    const Direction wall{point(v), point(boundary().previous(v))};
    return turns_before(mirrored(wall), mirrored(from), mirrored(to)) ? Turn::clockwise
                                                                      : Turn::counter_clockwise;
  }

  std::shared_ptr<SharedPolygon<E>> polygon_;
  PathTree tree_;
  ChildLists children_;  ///< As they were before the edit, until it is committed.
  std::vector<VertexHandle> last_change_;

  Place source_;
  VertexFinder<E> finder_;
  std::vector<Reparented> log_;
  std::vector<VertexHandle> upcoming_change_;
};

template <Engine E>
std::unique_ptr<Listener> PathTreeUpdater<E>::create(std::shared_ptr<SharedPolygon<E>> polygon,
                                                     PathTree tree) {
  return std::make_unique<PathTreeUpdater>(std::move(polygon), std::move(tree));
}

SIGHTLINE_PRECOMPILED_CLASS(PathTreeUpdater)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
