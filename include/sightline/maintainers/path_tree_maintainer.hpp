// A shortest-path tree that stays right while the polygon is edited.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <memory>
#include <utility>
#include <vector>

#include "sightline/maintainers/detail/path/path_tree_updater.hpp"
#include "sightline/polygon/polygon_editor.hpp"

namespace sightline {

/// The shortest paths from a fixed source to every vertex of a simple polygon, kept up to date.
///
/// An edit through the polygon or any of its maintainers repairs only the parents that change. It costs one
/// point location, and a first hop and the sweep of a wedge for each vertex whose parent changes or moves,
/// but never more than a few new trees.
/// An edit that would put the source outside is refused with `outside_polygon`, and a new ring with
/// `not_supported`. `DynamicPolygon` lists the edits. Each operation on a vertex throws
/// `stale_handle` for a stale handle.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class PathTreeMaintainer : public PolygonEditor<P, E> {
 public:
  /// Cost and errors: as for `ShortestPathTree`.
  template <AdaptedPoint Q = P>
  PathTreeMaintainer(DynamicPolygon<P, E>& polygon, const Q& source)
      : PathTreeMaintainer(try_create(polygon, source).value()) {}

  /// The same, returning the error.
  template <AdaptedPoint Q = P>
  static Result<PathTreeMaintainer> try_create(DynamicPolygon<P, E>& polygon, const Q& source) {
    Result<detail::PathTree> tree = detail::grow_path_tree(detail::geometry_of(polygon), source);
    if (!tree) return tree.error();
    return PathTreeMaintainer(std::move(tree).value(), polygon);
  }

  [[nodiscard]] Point source() const { return tree().source; }

  /// As for `ShortestPathTree`. Constant time.
  [[nodiscard]] VertexHandle parent(VertexHandle v) const { return boundary().handle(tree().parent(id(v))); }

  /// The vertices whose parent is `v`, in no fixed order. Linear in the result.
  [[nodiscard]] std::vector<VertexHandle> children(VertexHandle v) const {
    std::vector<VertexHandle> all;
    state().children().for_each_child(id(v),
                                      [&](detail::VertexId u) { all.push_back(boundary().handle(u)); });
    return all;
  }

  /// The length of the path to `v`. Linear in the vertices that it touches: one edit can change every length,
  /// so none is stored. `snapshot` gives them all in linear time.
  [[nodiscard]] double distance(VertexHandle v) const {
    double sum = 0;
    for (detail::VertexId u = id(v); u; u = tree().parent(u)) sum += tree().hop_length(boundary(), u);
    return sum;
  }

  /// The path from the source to `v`. Linear in the vertices that it touches.
  [[nodiscard]] Path path(VertexHandle v) const { return tree().path(boundary(), id(v)); }

  /// The vertices that the last accepted edit inserted or gave another parent, in no fixed order.
  /// Constant time. The next edit invalidates the reference's iterators.
  [[nodiscard]] const std::vector<VertexHandle>& last_change() const { return state().last_change(); }

  /// A copy of the tree as it is now. Linear time.
  [[nodiscard]] ShortestPathTree snapshot() const { return {boundary(), tree()}; }

 private:
  using State = detail::PathTreeUpdater<E>;

  PathTreeMaintainer(detail::PathTree tree, DynamicPolygon<P, E>& polygon)
      : PolygonEditor<P, E>(polygon),
        state_(State::create(detail::Access::share(polygon), std::move(tree))) {}

  [[nodiscard]] const State& state() const {
    if (!state_) detail::fail_moved_from();
    return static_cast<const State&>(*state_);
  }
  [[nodiscard]] const detail::PathTree& tree() const { return state().tree(); }
  [[nodiscard]] const detail::Boundary& boundary() const { return state().boundary(); }
  [[nodiscard]] detail::VertexId id(VertexHandle v) const { return detail::checked_id(boundary(), v); }

  std::unique_ptr<detail::Listener> state_;  ///< As its base, so that only `create` needs all its code.
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
