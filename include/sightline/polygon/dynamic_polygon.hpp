// The polygon that users build, edit and query.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sightline/engines/mesh_engine.hpp"
#include "sightline/kernel/adapt.hpp"
#include "sightline/polygon/environment.hpp"

namespace sightline {

/// A closed polygon with any holes and parts, whose rings may touch each other at points.
///
/// Const operations are safe from many threads at once.
/// A polygon and its maintainers can be moved and destroyed in any order: they share the geometry, which
/// lives as long as any of them. A copy has the same handles and no maintainers. A handle made after the copy
/// is for the polygon that made it: in the other it is stale.
///
/// `Environment` has the functions that read vertices and walls.
/// Operations here take constant time unless they say otherwise, and throw `stale_handle` for a stale handle.
template <AdaptedPoint P = Point, Engine E = MeshEngine>
class DynamicPolygon : public Environment<P, E> {
  using Base = Environment<P, E>;
  using Shared = detail::SharedPolygon<E>;

 public:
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
    detail::InputRings input;
    if (detail::Refusal refusal = detail::append_shape(shape, input)) return *std::move(refusal);
    Result<std::shared_ptr<Shared>> made = Shared::create(std::move(input));
    if (!made) return made.error();
    return DynamicPolygon(std::move(made).value());
  }

  DynamicPolygon(const DynamicPolygon& other) : Base(other.shared().copy()) {}
  DynamicPolygon(DynamicPolygon&&) noexcept = default;
  /// Maintainers stay with the geometry that they were attached to.
  DynamicPolygon& operator=(DynamicPolygon other) noexcept {
    Base::operator=(std::move(other));
    return *this;
  }
  ~DynamicPolygon() = default;

  [[nodiscard]] std::size_t ring_count() const { return boundary().ring_count(); }

  /// The number of input points, closing points not counted.
  [[nodiscard]] std::size_t input_size() const { return shared().numbering().size(); }

  /// The vertex of input point `i`, counted across rings without closing points. The handle is stale if that
  /// vertex was erased. Errors: `invalid_argument` if there was no such point.
  [[nodiscard]] VertexHandle vertex(std::size_t i) const {
    if (i >= input_size()) {
      detail::fail(detail::error_of(ErrorCode::invalid_argument,
                                    {"there is no vertex ", i, ": the input had ", input_size(), " points"}));
    }
    return boundary().first_handle(shared().numbering().vertex(static_cast<std::uint32_t>(i)));
  }

  /// Whether the ring of `v` is a hole.
  [[nodiscard]] bool is_hole(VertexHandle v) const { return boundary().is_hole(boundary().ring(id(v))); }

  /// The vertices of every ring. Linear time.
  [[nodiscard]] std::vector<std::vector<VertexHandle>> rings() const {
    std::vector<std::vector<VertexHandle>> all;
    boundary().for_each_ring(
        [&](detail::VertexId first) { all.push_back(this->ring(boundary().handle(first))); });
    return all;
  }

  // Edits.
  //
  // Each edit is checked first and is all or nothing, even when memory runs out. An accepted edit updates
  // every maintainer of the polygon before it returns, and invalidates iterators into their regions.
  // Its cost is the engine's plus that of the maintainers it affects.
  //
  // Errors of every edit: `stale_handle`, `not_a_number`, `out_of_range`; `walls_cross`, `walls_overlap` and
  // `walls_touch` if walls would meet at a new place; `inside_out`; `sweeps_ring`; and `outside_polygon` if a
  // maintained segment or the source of a maintained tree would leave the polygon.
  // Each `try_` twin returns the error that the other throws; `moved_from` and `std::bad_alloc` it throws
  // too.

  /// Inserts a vertex at `p` between two neighbours, given in either order, and returns it.
  /// More errors: `not_neighbours`, `too_large`.
  VertexHandle insert_vertex(VertexHandle a, VertexHandle b, const P& p) {
    return try_insert_vertex(a, b, p).value();
  }
  Result<VertexHandle> try_insert_vertex(VertexHandle a, VertexHandle b, const P& p) {
    if (!detail::is_usable(p)) return detail::unusable(detail::to_point(p), "the new vertex");
    return shared().insert_vertex(a, b, detail::to_point(p));
  }

  /// Erases `v` and joins its neighbours. Its handle and that of its wall become stale.
  /// More errors: `too_few_vertices`.
  void erase_vertex(VertexHandle v) { try_erase_vertex(v).value(); }
  Result<void> try_erase_vertex(VertexHandle v) { return shared().erase_vertex(v); }

  /// Moves `v` to `p` in one step, judged only by the polygon that results. All handles stay valid.
  void move_vertex(VertexHandle v, const P& p) { try_move_vertex(v, p).value(); }
  Result<void> try_move_vertex(VertexHandle v, const P& p) {
    if (!detail::is_usable(p)) return detail::unusable(detail::to_point(p), "the new position");
    return shared().move_vertex(v, detail::to_point(p));
  }

  /// Inserts a ring, open or closed and in either direction: a hole if it lies inside the polygon, else a
  /// new part. It may not meet or enclose another. Returns the vertex of each point but a closing one.
  /// More errors: `too_few_vertices`, `zero_area`, `too_large`; `not_supported` if the engine or an attached
  /// maintainer needs a simple polygon.
  template <PointRange R = std::vector<P>>
  std::vector<VertexHandle> insert_ring(const R& ring) {
    return try_insert_ring(ring).value();
  }
  template <PointRange R = std::vector<P>>
  Result<std::vector<VertexHandle>> try_insert_ring(const R& ring) {
    detail::InputRings input;
    if (detail::Refusal refusal = detail::append_shape(ring, input)) return *std::move(refusal);
    return shared().insert_ring(input.points);
  }

  /// Erases the ring that `member` belongs to. The handles of its vertices and walls become stale.
  /// More errors: `sweeps_ring` if it encloses another ring; `too_few_vertices` if it is the only one.
  void erase_ring(VertexHandle member) { try_erase_ring(member).value(); }
  Result<void> try_erase_ring(VertexHandle member) { return shared().erase_ring(member); }

 private:
  friend detail::Access;

  explicit DynamicPolygon(std::shared_ptr<Shared> state) : Base(std::move(state)) {}

  using Base::boundary;
  using Base::id;
  using Base::shared;
};

template <Shape G>
DynamicPolygon(const G&) -> DynamicPolygon<detail::PointTypeOf<G>>;

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
