// The edits of a polygon, made through one of its maintainers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <vector>

#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline {

/// The base of every maintainer. Each function is the one of that name on the maintainer's `DynamicPolygon`.
/// In a scene they all refuse with `not_supported`.
template <AdaptedPoint P, Engine E>
class PolygonEditor {
 public:
  VertexHandle insert_vertex(VertexHandle a, VertexHandle b, const P& p) {
    return polygon_.insert_vertex(a, b, p);
  }
  Result<VertexHandle> try_insert_vertex(VertexHandle a, VertexHandle b, const P& p) {
    return polygon_.try_insert_vertex(a, b, p);
  }

  void erase_vertex(VertexHandle v) { polygon_.erase_vertex(v); }
  Result<void> try_erase_vertex(VertexHandle v) { return polygon_.try_erase_vertex(v); }

  void move_vertex(VertexHandle v, const P& p) { polygon_.move_vertex(v, p); }
  Result<void> try_move_vertex(VertexHandle v, const P& p) { return polygon_.try_move_vertex(v, p); }

  template <PointRange R = std::vector<P>>
  std::vector<VertexHandle> insert_ring(const R& ring) {
    return polygon_.insert_ring(ring);
  }
  template <PointRange R = std::vector<P>>
  Result<std::vector<VertexHandle>> try_insert_ring(const R& ring) {
    return polygon_.try_insert_ring(ring);
  }

  void erase_ring(VertexHandle member) { polygon_.erase_ring(member); }
  Result<void> try_erase_ring(VertexHandle member) { return polygon_.try_erase_ring(member); }

  PolygonEditor(const PolygonEditor&) = delete;
  PolygonEditor& operator=(const PolygonEditor&) = delete;

 protected:
  explicit PolygonEditor(Environment<P, E>& polygon)
      : polygon_(detail::Access::alias<DynamicPolygon<P, E>>(polygon)) {}
  PolygonEditor(PolygonEditor&&) noexcept = default;
  PolygonEditor& operator=(PolygonEditor&&) noexcept = default;
  ~PolygonEditor() = default;

  [[nodiscard]] detail::SharedPolygon<E>& shared() const { return detail::Access::shared(polygon_); }

 private:
  friend detail::Access;

  DynamicPolygon<P, E> polygon_;  ///< Shares the geometry of the user's polygon.
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
