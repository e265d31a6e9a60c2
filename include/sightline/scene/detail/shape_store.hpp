// A scene's shapes, with their own points as they were given.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/scene/detail/overlay.hpp"

namespace sightline::detail::scene {

using ShapeId = Id<ShapeTag>;
using ShapeVertexId = Id<ShapeVertexTag>;

struct ShapeRecord {
  ShapeRingId first_ring;
  std::uint32_t generation = 0;
  ShapeKind kind = ShapeKind::floor;
  bool is_alive = false;
};

/// A ring of a floor or an obstacle, or a polyline of a wall. Only a ring's last vertex leads to its first.
struct RingRecord {
  ShapeId shape;
  ShapeRingId next;
  ShapeRingId outer;
  std::array<ShapeVertexId, 2> ends;     ///< The first vertex and the last.
  std::array<SiteId, 2> extended_sites;  ///< Where the extensions of those start, if they have any.
};

struct ShapeVertexRecord {
  Point point{};
  ShapeVertexId next;
  ShapeVertexId previous;
  ShapeRingId ring;
  SegmentId segment;  ///< To the next vertex, unless there is none or it is at the same point.
  std::uint32_t generation = 0;
};

SIGHTLINE_LAZY
class ShapeStore {
 public:
  ShapeStore() {
    for (int exponent = least_exponent; exponent <= -least_exponent; ++exponent) sizes_.push_back(0);
    commit();
  }

  const ShapeRecord& operator[](ShapeId s) const { return shapes_[s]; }
  const RingRecord& operator[](ShapeRingId r) const { return rings_[r]; }
  const ShapeVertexRecord& operator[](ShapeVertexId v) const { return vertices_[v]; }

  [[nodiscard]] std::size_t shape_count() const { return shapes_.count(); }
  [[nodiscard]] std::size_t vertex_count() const { return vertices_.count(); }
  [[nodiscard]] bool has_floor() const { return totals_->floors > 0; }

  [[nodiscard]] ShapeHandle handle(ShapeId s) const { return {s, shapes_[s].generation}; }
  [[nodiscard]] ShapeVertexHandle handle(ShapeVertexId v) const { return {v, vertices_[v].generation}; }
  [[nodiscard]] bool is_current(ShapeHandle h) const {
    return h.index() < shapes_.slot_count() && shapes_[id_of(h)].is_alive && handle(id_of(h)) == h;
  }
  [[nodiscard]] bool is_current(ShapeVertexHandle h) const {
    return h.index() < vertices_.slot_count() && vertices_[id_of(h)].ring && handle(id_of(h)) == h;
  }

  [[nodiscard]] ShapeKind kind(ShapeRingId r) const { return shapes_[rings_[r].shape].kind; }
  [[nodiscard]] RingRole role(ShapeRingId r) const { return {r, rings_[r].outer, kind(r)}; }

  /// 2^-40 of the largest coordinate, rounded down to a power of two; or zero.
  [[nodiscard]] double tolerance() const {
    return totals_->largest == 0 ? 0
                                 : std::ldexp(1.0, static_cast<int>(totals_->largest) + least_exponent - 40);
  }

  void for_each_shape(auto&& visit) const {
    for (ShapeId s{0}; s.index < shapes_.slot_count(); ++s.index) {
      if (shapes_[s].is_alive) visit(s);
    }
  }

  // In the next two, `visit` may remove what it is given.

  void for_each_ring(ShapeId s, auto&& visit) const {
    for (ShapeRingId r = shapes_[s].first_ring; r;) visit(std::exchange(r, rings_[r].next));
  }

  void for_each_vertex(ShapeRingId r, auto&& visit) const {
    const ShapeVertexId last = rings_[r].ends[1];
    for (ShapeVertexId v = rings_[r].ends[0]; v;)
      visit(std::exchange(v, v == last ? ShapeVertexId{} : vertices_[v].next));
  }

  /// For a copy: makes the handles that it gains from now on strangers to the original.
  void part_ways() { generation_ = fresh_generation(); }

  void make_room(std::size_t shapes, std::size_t rings, std::size_t vertices) {
    shapes_.make_room(shapes);
    rings_.make_room(rings);
    vertices_.make_room(vertices);
  }

  ShapeId add_shape(ShapeKind kind) {
    if (kind == ShapeKind::floor) ++totals_->floors;
    return shapes_.add({{}, ++generation_, kind, true});
  }

  /// It has no ring left.
  void remove_shape(ShapeId s) {
    if (shapes_[s].kind == ShapeKind::floor) --totals_->floors;
    shapes_.remove(s);
  }

  /// Adds a ring with no vertex after `last`, which is the shape's last or empty.
  ShapeRingId add_ring(ShapeId s, ShapeRingId last, bool is_hole) {
    const ShapeRingId r = rings_.add({s, {}, {}, {}, {}});
    rings_.change(r).outer = is_hole && last ? rings_[last].outer : r;
    (last ? rings_.change(last).next : shapes_.change(s).first_ring) = r;
    return r;
  }

  void remove_rings(ShapeId s) {
    for_each_ring(s, [&](ShapeRingId r) {
      for_each_vertex(r, [&](ShapeVertexId v) {
        count_size(vertices_[v].point, false);
        vertices_.remove(v);
      });
      rings_.remove(r);
    });
    shapes_.change(s).first_ring = {};
  }

  /// Inserts a vertex after `before`; or first, if that is empty and the ring is a polyline or has no vertex.
  ShapeVertexId insert_vertex(ShapeRingId r, ShapeVertexId before, Point p) {
    const ShapeVertexId v = vertices_.add({p, {}, {}, r, {}, ++generation_});
    count_size(p, true);
    RingRecord& ring = rings_.change(r);
    if (!ring.ends[0]) {
      ring.ends = {v, v};
      if (kind(r) != ShapeKind::wall) link(v, v);
      return v;
    }
    link(v, before ? vertices_[before].next : ring.ends[0]);
    link(before, v);
    if (!before) ring.ends[0] = v;
    if (before == ring.ends[1]) ring.ends[1] = v;
    return v;
  }

  void erase_vertex(ShapeVertexId v) {
    const ShapeVertexRecord vertex = vertices_[v];
    link(vertex.previous, vertex.next);
    std::array<ShapeVertexId, 2>& ends = rings_.change(vertex.ring).ends;
    if (ends[0] == ends[1]) ends = {};
    if (ends[0] == v) ends[0] = vertex.next;
    if (ends[1] == v) ends[1] = vertex.previous;
    count_size(vertex.point, false);
    vertices_.remove(v);
  }

  void move_vertex(ShapeVertexId v, Point p) {
    count_size(p, true);
    count_size(std::exchange(vertices_.change(v).point, p), false);
  }

  SegmentId& segment_of(ShapeVertexId v) { return vertices_.change(v).segment; }
  SiteId& extended_site(ShapeRingId r, std::size_t end) { return rings_.change(r).extended_sites[end]; }

  void commit() noexcept {
    for_each_part([](auto& part) { part.commit(); });
  }
  void roll_back() noexcept {
    for_each_part([](auto& part) { part.roll_back(); });
  }

 private:
  /// Below that of any coordinate but zero, which is given this one.
  static constexpr int least_exponent = -168;

  struct Totals {
    std::size_t floors = 0;
    std::size_t largest = 0;  ///< The last of `sizes_` that is not zero.
  };

  void for_each_part(const auto& visit) {
    visit(shapes_);
    visit(rings_);
    visit(vertices_);
    visit(sizes_);
    visit(totals_);
  }

  void link(ShapeVertexId from, ShapeVertexId to) {
    if (from) vertices_.change(from).next = to;
    if (to) vertices_.change(to).previous = from;
  }

  void count_size(Point p, bool is_added) {
    const auto size =
        static_cast<std::size_t>(magnitude(p) == 0 ? 0 : std::ilogb(magnitude(p)) - least_exponent);
    std::uint32_t& count = sizes_.change(size);
    count = is_added ? count + 1 : count - 1;
    std::size_t& largest = totals_->largest;
    largest = std::max(largest, size);
    while (largest > 0 && sizes_[largest] == 0) --largest;
  }

  Pool<ShapeTag, ShapeRecord> shapes_;
  Pool<ShapeRingTag, RingRecord> rings_;
  Pool<ShapeVertexTag, ShapeVertexRecord> vertices_;
  Journalled<std::uint32_t> sizes_;  ///< How many vertices have each binary exponent.
  Revertible<Totals> totals_;
  std::uint32_t generation_ = fresh_generation();
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
