// The convex hull of a polygon, kept up to date under its edits.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "sightline/engines/hull_queries.hpp"
#include "sightline/maintainers/detail/hull/hull_updater.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/polygon/polygon_editor.hpp"

namespace sightline {

/// A `DynamicHull` attached to a polygon: the hull of its vertices, after every edit.
///
/// `HullQueries` lists the queries, which name corners by `VertexHandle`; where rings touch at a
/// corner, by any one of the vertices there. `DynamicPolygon` lists the edits. The hull adds O(log² n)
/// to an edit for each vertex that comes, goes or moves, or is built anew if a ring brings or takes a
/// large share of them. It never refuses an edit.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class HullMaintainer : public PolygonEditor<P, E>, public HullQueries<HullMaintainer<P, E>, VertexHandle> {
 public:
  /// Attaches to the geometry of `polygon`. Cost: linear after a sort.
  explicit HullMaintainer(DynamicPolygon<P, E>& polygon)
      : PolygonEditor<P, E>(polygon), listener_(detail::attach_hull_updater(this->shared())) {}

 private:
  friend HullQueries<HullMaintainer, VertexHandle>;

  [[nodiscard]] const detail::HullTree& tree() const {
    if (!listener_) detail::fail_moved_from();
    return static_cast<const detail::HullUpdater<>&>(*listener_).tree();
  }
  [[nodiscard]] VertexHandle name(const detail::HullEntry& entry) const {
    return this->shared().boundary().handle(entry.vertex);
  }

  std::unique_ptr<detail::Listener> listener_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
