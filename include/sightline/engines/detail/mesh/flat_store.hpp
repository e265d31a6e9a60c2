// The store that queries run on: one record a half-edge, holding all that a sweep needs to cross a triangle.
// Every change is journalled until it is committed.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "sightline/engines/detail/mesh/triangulate.hpp"

namespace sightline::detail::mesh {

/// What a sight line finds on entering a triangle through one half-edge.
///
///             apex
///      left  /    \  right
///           '------'
///          this edge
struct alignas(32) Crossing {
  Point apex;
  Site apex_site;
  Link right;
  Link left;
  Edge twin;
};

class FlatStore {
 public:
  FlatStore(const Boundary& boundary, const Triangulation& source) {
    const CompactStore& from = source.store;
    reserve_tightly(records_, from.edge_count());
    records_.resize(from.edge_count());
    add_slots(boundary);
    const Renumbering& renumbered = source.layout.renumbering;
    Edge e{0};
    for (const Edge old : source.layout.triangles) {
      write_nodes(e, node_at(from, old), node_at(from, {old.index + 1}), node_at(from, {old.index + 2}));
      Crossing* const records = &records_[std::exchange(e.index, e.index + 3)];
      for (std::uint32_t i = 0; i < 3; ++i) {
        const auto [twin, link] = across(from, {old.index + i});
        records[i].twin = renumbered(twin);
        records[(i + 1) % 3].left = records[(i + 2) % 3].right =
            link.is_face() ? link : Link::to(records[i].twin);
      }
    }
    prefer_walls();
    for (const auto& [vertex, name] : source.aliases)
      vertex_edges_[site_slot(vertex)] = name.index | alias_bit;
    commit();
  }

  [[nodiscard]] const Crossing* crossings() const { return records_.begin(); }
  [[nodiscard]] std::size_t edge_count() const { return records_.size(); }

  [[nodiscard]] Site site(Edge e) const { return records_[next(e).index].apex_site; }
  [[nodiscard]] const Point& point(Edge e) const { return records_[next(e).index].apex; }
  [[nodiscard]] Edge twin(Edge e) const { return records_[e.index].twin; }
  [[nodiscard]] Link link(Edge e) const { return records_[next(e).index].left; }

  /// Whether `e` belongs to a triangle in use.
  [[nodiscard]] bool is_alive(Edge e) const {
    return e.index < edge_count() && records_[e.index].apex_site.vertex();
  }

  /// A half-edge that leaves the site where `v` is.
  [[nodiscard]] Edge edge_from(VertexId v) const {
    const std::uint32_t entry = vertex_edges_[site_slot(v)];
    SIGHTLINE_ASSERT((entry & alias_bit) == 0 ||
                     (vertex_edges_[site_slot({entry & ~alias_bit})] & alias_bit) == 0);
    return {(entry & alias_bit) == 0 ? entry : vertex_edges_[site_slot({entry & ~alias_bit})]};
  }

  /// Makes room for the vertices that `boundary` has gained.
  void add_slots(const Boundary& boundary) {
    const std::size_t slots = boundary.slot_count() + extra_site_slots;
    reserve_tightly(vertex_edges_, slots);
    while (vertex_edges_.size() < slots) vertex_edges_.push_back(Edge::none);
  }

  Edge new_triangle() {
    const Edge first = free_ ? free_ : Edge{static_cast<std::uint32_t>(records_.size())};
    note_displaced(triangle_of(first));
    if (free_) {
      free_ = twin(first);
      return first;
    }
    reserve_tightly(records_, records_.size() + 3);
    records_.resize(records_.size() + 3);
    for (std::uint32_t i = 0; i < 3; ++i) records_[first.index + i] = {};
    return first;
  }

  void delete_triangle(Edge first) {
    set_triangle(first, {}, {}, {});
    set_across(first, Across::plain(free_));
    free_ = first;
  }

  void set_triangle(Edge first, const Node& a, const Node& b, const Node& c) {
    const Crossing* old = &records_[first.index];
    old_triangles_.push_back({first, {old[1].apex_site, old[2].apex_site, old[0].apex_site}});
    // Half way through a flip, a site gets an edge here before any of its old triangles is journalled.
    for (const Node* node : {&a, &b, &c}) journal_vertex_edge(node->site.vertex());
    write_nodes(first, a, b, c);
  }

  void set_across(Edge e, Across other) {
    old_links_.push_back({e, across(*this, e)});
    write_across(e, other);
  }

  /// Notes that `v` is at the site that `name` names.
  void set_alias(VertexId v, VertexId name) {
    journal_vertex_edge(v);
    vertex_edges_[site_slot(v)] = name.index | alias_bit;
  }

  /// Whether edits have put enough triangles far from their neighbours to slow sweeps down, and so have paid
  /// for a new layout. A store that fits in the cache never needs one.
  [[nodiscard]] bool is_scattered() const {
    return displaced_ > std::max(records_.size() / 3 / 20, std::size_t{1000});
  }

  void commit() noexcept {
    old_triangles_.clear();
    old_links_.clear();
    old_vertex_edges_.clear();
    committed_free_ = free_;
    committed_edges_ = records_.size();
  }

  /// `boundary` is as it was at the last commit.
  SIGHTLINE_COLD void roll_back(const Boundary& boundary) noexcept {
    for (std::size_t i = old_links_.size(); i-- > 0;) write_across(old_links_[i].edge, old_links_[i].across);
    for (std::size_t i = old_vertex_edges_.size(); i-- > 0;)
      vertex_edges_[site_slot(old_vertex_edges_[i].vertex)] = old_vertex_edges_[i].entry;
    for (std::size_t i = old_triangles_.size(); i-- > 0;) {
      const auto& [first, sites] = old_triangles_[i];
      for (std::uint32_t k = 0; k < 3; ++k) records_[next({first.index + k}).index].apex_site = sites[k];
    }
    for (const auto& [first, sites] : old_triangles_) {
      if (!is_alive(first)) continue;
      const auto restored = [&](Edge e) { return Node{site_point(boundary, site(e).vertex()), site(e)}; };
      write_nodes(first, restored(first), restored(next(first)), restored(previous(first)));
    }
    free_ = committed_free_;
    records_.resize(committed_edges_);
    commit();
  }

 private:
  friend class Relayout;

  static constexpr std::uint32_t alias_bit = 0x8000'0000;

  struct OldTriangle {
    Edge first;
    std::array<Site, 3> sites;
  };
  struct OldLink {
    Edge edge;
    Across across;
  };
  struct OldVertexEdge {
    VertexId vertex;
    std::uint32_t entry;
  };

  /// Gives each site the edge of a wall that leaves it. With no branch: the other edges go to no vertex.
  void prefer_walls() {
    for (std::uint32_t first = 0; first < records_.size(); first += 3) {
      for (std::uint32_t i = 0; i < 3; ++i) {
        const Crossing& record = records_[first + (i + 1) % 3];
        const std::uint32_t unless = is_inner_face(record.left) ? 0 : VertexId::none;
        vertex_edges_[site_slot({record.apex_site.bits | unless})] = first + i;
      }
    }
  }

  void note_displaced(std::size_t triangle) {
    while (is_displaced_.size() <= triangle / 64) is_displaced_.push_back(0);
    const std::uint64_t bit = std::uint64_t{1} << triangle % 64;
    displaced_ += static_cast<std::size_t>((is_displaced_[triangle / 64] & bit) == 0);
    is_displaced_[triangle / 64] |= bit;
  }

  void journal_vertex_edge(VertexId v) { old_vertex_edges_.push_back({v, vertex_edges_[site_slot(v)]}); }

  void write_nodes(Edge first, const Node& a, const Node& b, const Node& c) {
    const auto write = [&](std::uint32_t leaving, std::uint32_t opposite, const Node& node) {
      records_[first.index + opposite].apex = node.point;
      records_[first.index + opposite].apex_site = node.site;
      vertex_edges_[site_slot(node.site.vertex())] = first.index + leaving;
    };
    write(0, 1, a);
    write(1, 2, b);
    write(2, 0, c);
  }

  void write_across(Edge e, Across other) {
    records_[e.index].twin = other.twin;
    records_[next(e).index].left = other.link;
    records_[previous(e).index].right = other.link;
  }

  Buffer<Crossing> records_;
  /// For each vertex, an edge that leaves it, or the vertex that names its site.
  Buffer<std::uint32_t> vertex_edges_;
  Edge free_;  ///< Unused triangles, chained through the twins of their first edges.

  std::size_t displaced_ = 0;           ///< How many triangles edits have made since the last layout.
  Buffer<std::uint64_t> is_displaced_;  ///< A bit for each, so that edits at one place count once.

  Buffer<OldTriangle> old_triangles_;
  Buffer<OldLink> old_links_;
  Buffer<OldVertexEdge> old_vertex_edges_;
  Edge committed_free_;
  std::size_t committed_edges_ = 0;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
