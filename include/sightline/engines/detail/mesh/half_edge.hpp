// The vocabulary of the mesh: half-edges, sites, and what a store of triangles offers.
//
// The mesh fills one far triangle that encloses the whole exact range. Its sides count as walls that show
// the open, so no walk needs a case for infinity.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>

#include "sightline/engines/engine.hpp"

namespace sightline::detail::mesh {

struct EdgeTag;

/// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counter-clockwise: it lies on their left.
using Edge = Id<EdgeTag>;

constexpr std::size_t triangle_of(Edge e) { return e.index / 3; }
constexpr Edge first_edge(Edge e) { return {e.index - e.index % 3}; }
constexpr Edge next(Edge e) { return {e.index % 3 == 2 ? e.index - 2 : e.index + 1}; }
constexpr Edge previous(Edge e) { return {e.index % 3 == 0 ? e.index + 2 : e.index - 1}; }

/// A point of the mesh, named by one of the vertices there, and marked if rings touch there. The mark is a
/// piece's grazing bit, so a sweep copies a site straight into its output. In a scene no site is marked: each
/// triangle names its corner by the wedge that it lies in, or by any vertex there if that is not free.
struct Site {
  std::uint32_t bits = VertexId::none;

  [[nodiscard]] static constexpr Site of(VertexId v, bool touching) {
    return {v.index | (touching ? Piece::grazing_bit : 0)};
  }
  [[nodiscard]] constexpr VertexId vertex() const { return {bits & ~Piece::grazing_bit}; }
  [[nodiscard]] constexpr bool is_touching() const { return (bits & Piece::grazing_bit) != 0; }
  friend constexpr bool operator==(Site, Site) = default;
};

inline constexpr std::uint32_t first_far_index = VertexId::none - 3;
inline constexpr std::array<Point, 3> far_points{
    {{-0x1.4p201, -0x1.2p200}, {0x1.1p201, -0x1.6p200}, {0x1.3p198, 0x1p201}}};

constexpr bool is_far(VertexId v) { return v.index - first_far_index < 3; }

/// Where a vertex sits in a per-site array: the far ones wrap around to the front.
constexpr std::size_t site_slot(VertexId v) { return (v.index + 4) & VertexId::none; }
inline constexpr std::size_t extra_site_slots = 4;

inline Point site_point(const Boundary& boundary, VertexId v) {
  return is_far(v) ? far_points[v.index - first_far_index] : boundary.point(v);
}

struct Node {
  Point point;
  Site site;
};

/// What a sight line finds on leaving a triangle: the twin half-edge, or a face.
class Link {
 public:
  Link() = default;
  static constexpr Link from_bits(std::uint32_t bits) { return Link{bits}; }
  static constexpr Link to(Edge twin) { return Link{twin.index}; }
  static constexpr Link to(Face face) { return Link{face.bits() | face_bit}; }

  [[nodiscard]] constexpr bool is_face() const { return (bits_ & face_bit) != 0; }
  [[nodiscard]] constexpr bool is_wall() const { return is_face() && face().is_wall(); }
  [[nodiscard]] constexpr Face face() const { return Face::from_bits(bits_ & ~face_bit); }
  [[nodiscard]] constexpr Edge edge() const { return {bits_}; }
  [[nodiscard]] constexpr std::uint32_t bits() const { return bits_; }
  /// That of the edge, or zero for a face, with no branch.
  [[nodiscard]] constexpr std::uint32_t index_or_zero() const { return bits_ & ((bits_ >> 31U) - 1); }

  /// The bits of a face, or a larger number for an edge.
  [[nodiscard]] constexpr std::uint32_t walls_first() const { return bits_ ^ face_bit; }

  /// The link of the twin of `e`, if this is the link of `e`.
  [[nodiscard]] constexpr Link mirrored(Edge e) const { return is_face() ? Link{bits_ ^ 1U} : to(e); }

  friend constexpr bool operator==(Link, Link) = default;

 private:
  static constexpr std::uint32_t face_bit = 0x8000'0000;
  explicit constexpr Link(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_;
};

inline bool is_inner_face(Link link) {
  return std::rotr(link.walls_first(), 1) < Face::open().bits() / 2;  // the side is the lowest bit
}

/// All that lies across a half-edge. A side of the far triangle has no twin.
struct Across {
  Edge twin;
  Link link;

  [[nodiscard]] static constexpr Across plain(Edge twin) { return {twin, Link::to(twin)}; }
};

/// Construction and edits do the same surgery on two stores: a compact one, and one laid out for sweeps.
template <class S>
concept Store = requires(S& store, const S& reader, Edge e, const Node& node, Across across, VertexId v) {
  { reader.site(e) } -> std::same_as<Site>;  // at the origin of e
  { reader.point(e) } -> std::convertible_to<Point>;
  { reader.twin(e) } -> std::same_as<Edge>;
  { reader.link(e) } -> std::same_as<Link>;
  { reader.edge_from(v) } -> std::same_as<Edge>;
  { store.new_triangle() } -> std::same_as<Edge>;
  store.set_triangle(e, node, node, node);  // e is a first edge, and leaves the first node
  store.set_across(e, across);
};

Node node_at(const Store auto& store, Edge e) { return {store.point(e), store.site(e)}; }
Across across(const Store auto& store, Edge e) { return {store.twin(e), store.link(e)}; }

/// The next half-edge counter-clockwise around the origin of `e`, which must not be far.
Edge turn_left(const Store auto& store, Edge e) {
  SIGHTLINE_ASSERT(!is_far(store.site(e).vertex()));
  return store.twin(previous(e));
}

/// The next one clockwise.
Edge turn_right(const Store auto& store, Edge e) { return next(store.twin(e)); }

/// Calls `visit` with each half-edge that leaves the origin of `first`, counter-clockwise.
void for_each_spoke(const Store auto& store, Edge first, auto&& visit) {
  Edge e = first;
  do {
    count_operation();
    visit(e);
    e = turn_left(store, e);
  } while (e != first);
}

/// The first wall met on turning counter-clockwise from `first`, as the half-edge that leaves the same site.
/// Adds the triangles that it turns past to `steps`.
Edge wall_spoke(const Store auto& store, Edge first, std::uint32_t& steps) {
  Edge e = first;
  for (; !store.link(e).is_face(); e = turn_left(store, e), ++steps) {
    count_operation();
    SIGHTLINE_ASSERT(turn_left(store, e) != first);  // every site has a wall
  }
  return e;
}
Edge wall_spoke(const Store auto& store, Edge e) {
  std::uint32_t steps = 0;
  return wall_spoke(store, e, steps);
}

/// The side of the boundary on which the triangle of `e` lies.
Side side_of_triangle(const Store auto& store, Edge e, std::uint32_t& steps) {
  const std::uint32_t first = first_edge(e).index;
  const auto rank = [&](std::uint32_t i) { return store.link({first + i}).walls_first(); };
  const Face least = Face::from_bits(std::min(rank(0), std::min(rank(1), rank(2))));
  if (least.is_wall()) return least.seen_from();
  while (is_far(store.site(e).vertex())) e = next(e);
  return store.link(store.twin(wall_spoke(store, e, steps))).face().seen_from();
}
Side side_of_triangle(const Store auto& store, Edge e) {
  std::uint32_t steps = 0;
  return side_of_triangle(store, e, steps);
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
