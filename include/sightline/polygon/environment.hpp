// What a polygon and a scene have in common: the walls that queries and maintainers work among.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "sightline/engines/mesh_engine.hpp"
#include "sightline/kernel/adapt.hpp"
#include "sightline/polygon/detail/shared_polygon.hpp"

namespace sightline {

/// The base of `DynamicPolygon` and `Scene`. A function that takes one takes either.
///
/// Operations here take constant time unless they say otherwise, and throw `stale_handle` for a stale handle.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class Environment {
  using Shared = detail::SharedPolygon<E>;

 public:
  using point_type = P;
  using engine_type = E;

  /// The number of vertices.
  [[nodiscard]] std::size_t size() const { return boundary().vertex_count(); }

  /// Whether the handle names a live vertex or wall here. Never throws for a stale one.
  [[nodiscard]] bool is_valid(VertexHandle v) const { return boundary().is_current(v); }
  [[nodiscard]] bool is_valid(WallHandle w) const { return boundary().is_current(w); }

  [[nodiscard]] Point point(VertexHandle v) const { return boundary().point(id(v)); }

  /// The neighbours of `v`. Going from a vertex to the next keeps the inside on the left.
  [[nodiscard]] VertexHandle next(VertexHandle v) const { return boundary().handle(boundary().next(id(v))); }
  [[nodiscard]] VertexHandle previous(VertexHandle v) const {
    return boundary().handle(boundary().previous(id(v)));
  }

  /// The wall from `v` to `next(v)`.
  [[nodiscard]] WallHandle wall(VertexHandle v) const { return boundary().handle(detail::wall_from(id(v))); }

  /// The two ends of `w`; the second is the next of the first.
  [[nodiscard]] std::pair<VertexHandle, VertexHandle> ends(WallHandle w) const {
    return {boundary().handle(detail::tail_of(id(w))), boundary().handle(boundary().head_of(id(w)))};
  }

  /// The vertices of the ring of `v`, from `v` on. Linear in the result.
  [[nodiscard]] std::vector<VertexHandle> ring(VertexHandle v) const {
    std::vector<VertexHandle> members;
    boundary().for_each_in_ring(id(v), [&](detail::VertexId u) { members.push_back(boundary().handle(u)); });
    return members;
  }

  /// Every vertex, by rising `index()`. Linear time.
  [[nodiscard]] std::vector<VertexHandle> vertices() const {
    std::vector<VertexHandle> all;
    all.reserve(size());
    boundary().for_each_vertex([&](detail::VertexId v) { all.push_back(boundary().handle(v)); });
    return all;
  }

  /// The smallest box around the vertices. Linear time.
  [[nodiscard]] Box bounds() const { return boundary().bounds(); }

  /// The point and segment maintainers whose regions the last accepted edit changed. Good until the next
  /// edit, or until a maintainer is made.
  [[nodiscard]] std::span<const MaintainerId> changed_maintainers() const {
    return shared().listeners().changed();
  }

  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;

 protected:
  explicit Environment(std::shared_ptr<Shared> shared) : shared_(std::move(shared)) {}
  Environment(Environment&&) noexcept = default;
  Environment& operator=(Environment&&) noexcept = default;
  ~Environment() = default;

  [[nodiscard]] Shared& shared() const {
    if (!shared_) detail::fail_moved_from();
    return *shared_;
  }

  [[nodiscard]] const detail::Boundary& boundary() const { return shared().boundary(); }

  template <class Tag>
  [[nodiscard]] detail::Id<Tag> id(detail::Handle<Tag> handle) const {
    return detail::checked_id(boundary(), handle);
  }

 private:
  friend detail::Access;

  std::shared_ptr<Shared> shared_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
