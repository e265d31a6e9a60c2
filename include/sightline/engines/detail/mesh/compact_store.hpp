// The store that construction works in: twelve bytes a half-edge, so that flips stay in the cache.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/engines/detail/mesh/half_edge.hpp"

namespace sightline::detail::mesh {

class CompactStore {
 public:
  /// Just the far triangle, with room for every vertex of `boundary`.
  explicit CompactStore(const Boundary& boundary) {
    const std::size_t slots = boundary.slot_count() + extra_site_slots;
    points_.resize(slots);
    edges_from_.resize(slots);
    records_.reserve(6 * boundary.vertex_count() + 3);
    boundary.for_each_vertex([&](VertexId v) { points_[site_slot(v)] = boundary.point(v); });
    const Edge first = new_triangle();
    std::array<Node, 3> far{};
    for (std::uint32_t i = 0; i < 3; ++i) {
      far[i] = {far_points[i], Site{first_far_index + i}};
      points_[i] = far_points[i];
      set_across({i}, {{}, Link::to(Face::open())});
    }
    set_triangle(first, far[0], far[1], far[2]);
  }

  [[nodiscard]] std::size_t edge_count() const { return records_.size(); }
  [[nodiscard]] std::size_t site_slot_count() const { return points_.size(); }
  [[nodiscard]] Site site(Edge e) const { return records_[e.index].site; }
  [[nodiscard]] const Point& point(Edge e) const { return points_[site_slot(site(e).vertex())]; }
  [[nodiscard]] Edge twin(Edge e) const { return records_[e.index].across.twin; }
  [[nodiscard]] Link link(Edge e) const { return records_[e.index].across.link; }

  /// A half-edge that leaves the site that `v` names.
  [[nodiscard]] Edge edge_from(VertexId v) const { return edges_from_[site_slot(v)]; }

  Edge new_triangle() {
    records_.resize(records_.size() + 3);
    return {static_cast<std::uint32_t>(records_.size() - 3)};
  }

  void set_triangle(Edge first, const Node& a, const Node& b, const Node& c) {
    for (const Site s : {a.site, b.site, c.site}) {
      records_[first.index].site = s;
      edges_from_[site_slot(s.vertex())] = first;
      ++first.index;
    }
  }

  void set_across(Edge e, Across other) { records_[e.index].across = other; }

 private:
  struct Record {
    Site site;
    Across across;
  };

  Buffer<Record> records_;
  Buffer<Point> points_;
  Buffer<Edge> edges_from_;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
