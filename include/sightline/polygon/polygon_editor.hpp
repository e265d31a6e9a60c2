// The edits, which a polygon and each of its maintainers offer alike.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "sightline/kernel/adapt.hpp"
#include "sightline/polygon/detail/shared_polygon.hpp"

namespace sightline::detail {

[[noreturn]] inline void fail_moved_from() {
  fail({ErrorCode::moved_from, "this polygon or maintainer was moved from"});
}

/// Each edit is checked first and is all or nothing, even when memory runs out. An accepted edit updates
/// every maintainer of the polygon before it returns, and invalidates iterators into their regions.
/// Its cost is the engine's plus that of the maintainers it affects.
///
/// Errors of every edit: `stale_handle`, `not_a_number`, `out_of_range`; `walls_cross`, `walls_overlap` and
/// `walls_touch` if walls would meet at a new place; `inside_out`; `sweeps_ring`; and `outside_polygon` if a
/// maintained segment or the source of a maintained tree would leave the polygon.
/// Each `try_` twin returns the error that the other throws; `moved_from` and `std::bad_alloc` it throws too.
template <AdaptedPoint P, Engine E>
class PolygonEditor {
 public:
  /// Inserts a vertex at `p` between two neighbours, given in either order, and returns it.
  /// More errors: `not_neighbours`, `too_large`.
  VertexHandle insert_vertex(VertexHandle a, VertexHandle b, const P& p) {
    return try_insert_vertex(a, b, p).value();
  }
  Result<VertexHandle> try_insert_vertex(VertexHandle a, VertexHandle b, const P& p) {
    if (!is_usable(p)) return unusable(to_point(p), "the new vertex");
    return shared().insert_vertex(a, b, to_point(p));
  }

  /// Erases `v` and joins its neighbours. Its handle and that of its wall become stale.
  /// More errors: `too_few_vertices`.
  void erase_vertex(VertexHandle v) { try_erase_vertex(v).value(); }
  Result<void> try_erase_vertex(VertexHandle v) { return shared().erase_vertex(v); }

  /// Moves `v` to `p` in one step, judged only by the polygon that results. All handles stay valid.
  void move_vertex(VertexHandle v, const P& p) { try_move_vertex(v, p).value(); }
  Result<void> try_move_vertex(VertexHandle v, const P& p) {
    if (!is_usable(p)) return unusable(to_point(p), "the new position");
    return shared().move_vertex(v, to_point(p));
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
    InputRings input;
    if (Refusal refusal = append_shape(ring, input)) return *std::move(refusal);
    return shared().insert_ring(input.points);
  }

  /// Erases the ring that `member` belongs to. The handles of its vertices and walls become stale.
  /// More errors: `sweeps_ring` if it encloses another ring; `too_few_vertices` if it is the only one.
  void erase_ring(VertexHandle member) { try_erase_ring(member).value(); }
  Result<void> try_erase_ring(VertexHandle member) { return shared().erase_ring(member); }

  friend const Geometry<E>& geometry_of(const PolygonEditor& editor) { return editor.shared().geometry(); }

  /// For a maintainer's constructor: the state to share with `editor`.
  friend std::shared_ptr<SharedPolygon<E>> share(PolygonEditor& editor) {
    if (!editor.shared_) fail_moved_from();
    return editor.shared_;
  }

 protected:
  explicit PolygonEditor(std::shared_ptr<SharedPolygon<E>> shared) : shared_(std::move(shared)) {}
  PolygonEditor(PolygonEditor&&) noexcept = default;
  PolygonEditor& operator=(PolygonEditor&&) noexcept = default;
  ~PolygonEditor() = default;

  [[nodiscard]] SharedPolygon<E>& shared() const {
    if (!shared_) fail_moved_from();
    return *shared_;
  }

 private:
  std::shared_ptr<SharedPolygon<E>> shared_;
};

}  // namespace sightline::detail
