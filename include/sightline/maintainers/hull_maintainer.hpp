// The convex hull of a polygon, kept up to date under its edits.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "sightline/engines/hull_queries.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline {
namespace detail {

/// Holds every vertex of a boundary in a hull tree. `update` only takes notes and makes room, so that the
/// tree changes in `commit`, which cannot fail.
class HullUpdater final : public Listener {
 public:
  explicit HullUpdater(const Boundary& boundary) {
    std::vector<HullEntry> entries;
    entries.reserve(boundary.vertex_count());
    boundary.for_each_vertex([&](VertexId v) { entries.push_back({boundary.point(v), v}); });
    tree_ = HullTree(std::move(entries));
  }

  [[nodiscard]] const HullTree& tree() const { return tree_; }

  Refusal update(const Edit& edit) override {
    note_tails(edit.removed, edit, leaving_);
    note_tails(edit.added, edit, arriving_);
    tree_.reserve(tree_.size() + arriving_.size());
    return {};
  }

  void commit() noexcept override {
    for (const HullEntry& entry : leaving_) tree_.erase(entry);
    for (const HullEntry& entry : arriving_) tree_.insert(entry);
  }

  void roll_back() noexcept override {}

 private:
  /// The vertices that an edit takes or brings are the tails of its walls, but for the one before it.
  static void note_tails(std::span<const Wall> walls, const Edit& edit, std::vector<HullEntry>& tails) {
    tails.clear();
    for (const Wall& wall : walls) {
      if (tail_of(wall.id) != edit.before) tails.push_back({wall.tail, tail_of(wall.id)});
    }
  }

  HullTree tree_;
  std::vector<HullEntry> leaving_;
  std::vector<HullEntry> arriving_;
};

}  // namespace detail

/// A `DynamicHull` attached to a polygon: the hull of its vertices, after every edit.
///
/// `detail::HullQueries` lists the queries, which name corners by `VertexHandle`; where rings touch at a
/// corner, by any one of the vertices there. `detail::PolygonEditor` lists the edits. The hull adds O(log² n)
/// to an edit for each vertex that comes, goes or moves, and never refuses one.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class HullMaintainer : public detail::PolygonEditor<P, E>,
                       public detail::HullQueries<HullMaintainer<P, E>, VertexHandle> {
 public:
  /// Attaches to the geometry of `polygon`. Cost: linear after a sort.
  explicit HullMaintainer(DynamicPolygon<P, E>& polygon)
      : detail::PolygonEditor<P, E>(share(polygon)),
        listener_(std::make_unique<detail::HullUpdater>(this->shared().boundary())) {
    this->shared().attach(*listener_);
  }

 private:
  friend detail::HullQueries<HullMaintainer, VertexHandle>;

  [[nodiscard]] const detail::HullTree& tree() const {
    if (!listener_) detail::fail_moved_from();
    return listener_->tree();
  }
  [[nodiscard]] VertexHandle name(const detail::HullEntry& entry) const {
    return this->shared().boundary().handle(entry.vertex);
  }

  std::unique_ptr<detail::HullUpdater> listener_;
};

}  // namespace sightline
