// The store of the overlay's mesh: twelve bytes a half-edge, with every change journalled.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/mesh/half_edge.hpp"
#include "sightline/kernel/detail/journal.hpp"

namespace sightline::detail::scene {

using mesh::Edge;

/// A site has an id of its own. Surgery takes it for a vertex.
using SiteId = VertexId;

struct SiteRecord {
  Point point{};
  std::uint32_t reasons = 0;  ///< How many segments end here, and how many pairs cross here.
  std::uint32_t rounded =
      0;  ///< How many of those crossings had to be rounded. The site is *hot* if any was.
  std::uint32_t passing = 0;  ///< Twice the number of chains that pass through.
};

SIGHTLINE_LAZY
class OverlayStore {
 public:
  /// Just the far triangle.
  OverlayStore() {
    for (std::size_t i = 0; i < mesh::extra_site_slots; ++i) edges_from_.push_back({});
    const Edge first = new_triangle();
    std::array<mesh::Node, 3> far{};
    for (std::uint32_t i = 0; i < 3; ++i) {
      far[i].site = {mesh::first_far_index + i};
      set_across({i}, {{}, mesh::Link::to(Face::open())});
    }
    set_triangle(first, far[0], far[1], far[2]);
    commit();
  }

  [[nodiscard]] mesh::Site site(Edge e) const { return records_[e.index].site; }
  [[nodiscard]] SiteId origin(Edge e) const { return site(e).vertex(); }
  [[nodiscard]] const Point& point(Edge e) const { return point(origin(e)); }
  [[nodiscard]] Edge twin(Edge e) const { return records_[e.index].across.twin; }
  [[nodiscard]] mesh::Link link(Edge e) const { return records_[e.index].across.link; }
  [[nodiscard]] Edge edge_from(SiteId v) const { return edges_from_[mesh::site_slot(v)]; }
  [[nodiscard]] std::size_t edge_count() const { return records_.size(); }
  [[nodiscard]] bool is_alive(Edge e) const { return e.index < edge_count() && origin(e); }

  // The sites, in the words of a boundary, for the hint grid.
  [[nodiscard]] const Point& point(SiteId v) const {
    return mesh::is_far(v) ? mesh::far_points[v.index - mesh::first_far_index] : sites_[v].point;
  }
  [[nodiscard]] std::size_t vertex_count() const { return sites_.count(); }
  void for_each_vertex(auto&& visit) const {
    for (SiteId v{0}; v.index < sites_.slot_count(); ++v.index) {
      if (is_alive(v)) visit(v);
    }
  }
  [[nodiscard]] Box bounds() const {
    Box box;
    for_each_vertex([&](SiteId v) { box.include(point(v)); });
    return box;
  }

  [[nodiscard]] std::size_t site_slot_count() const { return sites_.slot_count(); }
  [[nodiscard]] bool is_alive(SiteId v) const { return sites_[v].reasons > 0; }
  const SiteRecord& operator[](SiteId v) const { return sites_[v]; }
  SiteRecord& change(SiteId v) { return sites_.change(v); }

  /// Surgery has to put it into the mesh, or to have taken it out.
  SiteId add_site(const SiteRecord& record) {
    const SiteId v = sites_.add(record);
    if (mesh::site_slot(v) == edges_from_.size()) edges_from_.push_back({});
    return v;
  }
  void remove_site(SiteId v) { sites_.remove(v); }

  Edge new_triangle() {
    if (const Edge first = free_->first) {
      free_->first = twin(first);
      return first;
    }
    for (int i = 0; i < 3; ++i) records_.push_back({});
    return {static_cast<std::uint32_t>(records_.size() - 3)};
  }

  void delete_triangle(Edge first) {
    for (std::uint32_t i = 0; i < 3; ++i)
      records_.change(first.index + i) = {{}, mesh::Across::plain(free_->first)};
    free_->first = first;
  }

  void set_triangle(Edge first, const mesh::Node& a, const mesh::Node& b, const mesh::Node& c) {
    for (const mesh::Site s : {a.site, b.site, c.site}) {
      records_.change(first.index).site = s;
      edges_from_.change(mesh::site_slot(s.vertex())) = first;
      ++first.index;
    }
  }

  void set_across(Edge e, mesh::Across other) { records_.change(e.index).across = other; }

  void commit() noexcept {
    for_each_part([](auto& part) { part.commit(); });
  }
  void roll_back() noexcept {
    for_each_part([](auto& part) { part.roll_back(); });
  }

 private:
  struct Record {
    mesh::Site site;
    mesh::Across across;
  };
  struct FreeTriangles {
    Edge first;  ///< Chained through the twins of their first edges.
  };

  void for_each_part(const auto& visit) {
    visit(records_);
    visit(sites_);
    visit(edges_from_);
    visit(free_);
  }

  Journalled<Record> records_;
  Pool<VertexTag, SiteRecord> sites_;
  Journalled<Edge> edges_from_;
  Revertible<FreeTriangles> free_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
