// The polygon that users build, edit and query.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sightline/engines/mesh_engine.hpp"
#include "sightline/polygon/polygon_editor.hpp"

namespace sightline {

/// A closed polygon with any holes and parts, whose rings may touch each other at points.
///
/// `detail::PolygonEditor` lists the edits. Const operations are safe from many threads at once.
/// A polygon and its maintainers can be moved and destroyed in any order: they share the geometry, which
/// lives as long as any of them. A copy has the same handles and no maintainers. A handle made after the copy
/// is for the polygon that made it: in the other it is stale.
///
/// Operations here take constant time unless they say otherwise, and throw `stale_handle` for a stale handle.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class DynamicPolygon : public detail::PolygonEditor<P, E> {
  using Editor = detail::PolygonEditor<P, E>;
  using Shared = detail::SharedPolygon<E>;

 public:
  using point_type = P;
  using engine_type = E;

  /// Builds the polygon. Rings are open or closed, in either direction; repeated consecutive points merge.
  /// Cost: expected O(n log n) on the shapes met in practice.
  /// Errors: `not_a_number`, `out_of_range`, `too_few_vertices`, `too_large`, `zero_area`, `walls_cross`,
  /// `walls_overlap`, `walls_touch`, `misplaced_ring`; `not_supported` if the engine needs a simple polygon.
  template <Shape G>
  explicit DynamicPolygon(const G& shape) : DynamicPolygon(try_create(shape).value()) {}
  DynamicPolygon(std::initializer_list<P> ring) : DynamicPolygon(try_create(ring).value()) {}

  /// The same, returning the error.
  template <Shape G = std::vector<P>>
  static Result<DynamicPolygon> try_create(const G& shape) {
    detail::Boundary boundary;
    detail::InputNumbering numbering;
    {
      detail::InputRings input;
      detail::Refusal refusal = detail::append_shape(shape, input);
      if (!refusal) refusal = detail::link_input(input, boundary, numbering);
      if (refusal) return *std::move(refusal);
    }
    Result<E> engine = E::build(boundary);
    if (!engine) return engine.error();
    detail::Geometry<E> geometry{std::move(boundary), std::move(engine).value()};
    return DynamicPolygon(std::make_shared<Shared>(std::move(geometry), std::move(numbering)));
  }

  DynamicPolygon(const DynamicPolygon& other) : Editor(std::make_shared<Shared>(other.shared())) {}
  DynamicPolygon(DynamicPolygon&&) noexcept = default;
  /// Maintainers stay with the geometry that they were attached to.
  DynamicPolygon& operator=(DynamicPolygon other) noexcept {
    Editor::operator=(std::move(other));
    return *this;
  }
  ~DynamicPolygon() = default;

  /// The number of vertices.
  [[nodiscard]] std::size_t size() const { return boundary().vertex_count(); }
  [[nodiscard]] std::size_t ring_count() const { return boundary().ring_count(); }

  /// The number of input points, closing points not counted.
  [[nodiscard]] std::size_t input_size() const { return this->shared().numbering().size(); }

  /// The vertex of input point `i`, counted across rings without closing points. The handle is stale if that
  /// vertex was erased. Errors: `invalid_argument` if there was no such point.
  [[nodiscard]] VertexHandle vertex(std::size_t i) const {
    if (i >= input_size()) {
      detail::fail({ErrorCode::invalid_argument, "there is no vertex " + std::to_string(i) +
                                                     ": the input had " + std::to_string(input_size()) +
                                                     " points"});
    }
    return boundary().first_handle(this->shared().numbering().vertex(static_cast<std::uint32_t>(i)));
  }

  /// Whether the handle names a live vertex or wall of this polygon. Never throws for a stale one.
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

  /// Whether the ring of `v` is a hole.
  [[nodiscard]] bool is_hole(VertexHandle v) const { return boundary().is_hole(boundary().ring(id(v))); }

  /// The vertices of the ring of `v`, from `v` on. Linear in the result.
  [[nodiscard]] std::vector<VertexHandle> ring(VertexHandle v) const {
    std::vector<VertexHandle> members;
    boundary().for_each_in_ring(id(v), [&](detail::VertexId u) { members.push_back(boundary().handle(u)); });
    return members;
  }

  /// The vertices of every ring. Linear time.
  [[nodiscard]] std::vector<std::vector<VertexHandle>> rings() const {
    std::vector<std::vector<VertexHandle>> all;
    boundary().for_each_ring([&](detail::VertexId first) { all.push_back(ring(boundary().handle(first))); });
    return all;
  }

  /// Every vertex, by rising `index()`. Linear time.
  [[nodiscard]] std::vector<VertexHandle> vertices() const {
    std::vector<VertexHandle> all;
    all.reserve(size());
    boundary().for_each_vertex([&](detail::VertexId v) { all.push_back(boundary().handle(v)); });
    return all;
  }

  /// The smallest box around the polygon. Linear time.
  [[nodiscard]] Box bounds() const { return boundary().bounds(); }

  /// The point and segment maintainers whose regions the last accepted edit changed. Good until the next
  /// edit, or until a maintainer is made.
  [[nodiscard]] std::span<const MaintainerId> changed_maintainers() const {
    return this->shared().listeners().changed();
  }

 private:
  explicit DynamicPolygon(std::shared_ptr<Shared> shared) : Editor(std::move(shared)) {}

  [[nodiscard]] const detail::Boundary& boundary() const { return this->shared().boundary(); }

  template <class Tag>
  [[nodiscard]] detail::Id<Tag> id(detail::Handle<Tag> handle) const {
    return detail::checked_id(boundary(), handle);
  }
};

template <Shape G>
DynamicPolygon(const G&) -> DynamicPolygon<detail::PointTypeOf<G>>;

}  // namespace sightline
