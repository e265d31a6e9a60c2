// The order in which triangles are stored: that in which sweeps are likely to meet them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/half_edge.hpp"

namespace sightline::detail::mesh {

struct Layout {
  /// The first edge of every triangle in use, depth first through each face of the boundary in turn.
  Buffer<Edge> triangles;
  /// For each triangle of the store, its first edge in that order; empty if it is not in use.
  std::vector<Edge> new_first;
  /// A wall that shows a face the wrong side, if there is one. The lists are then incomplete.
  Edge misplaced;

  [[nodiscard]] Edge new_edge(Edge e) const {
    if (e.index / 3 >= new_first.size() || !new_first[e.index / 3]) return {};
    return {new_first[e.index / 3].index + e.index % 3};
  }
  [[nodiscard]] Across new_across(Across old) const {
    const Edge twin = new_edge(old.twin);
    return {twin, old.link.is_face() ? old.link : Link::to(twin)};
  }
};

/// Floods one face after another, from the outside in.
Layout lay_out(const Boundary& boundary, const Store auto& store) {
  Layout layout;
  layout.new_first.resize(store.edge_count() / 3);
  layout.triangles.reserve(store.edge_count() / 3);
  const auto is_placed = [&](Edge e) { return static_cast<bool>(layout.new_first[e.index / 3]); };
  struct Seed {
    Edge edge;
    Side side;
  };
  Buffer<Seed> faces;
  faces.push_back({store.edge_from({first_far_index}), boundary.traits().far_side});
  Buffer<Edge> stack;
  while (!faces.empty()) {
    const auto [start, side] = faces.back();
    faces.pop_back();
    for (stack.push_back(start); !stack.empty();) {
      const Edge entry = stack.back();
      stack.pop_back();
      if (is_placed(entry)) continue;
      layout.new_first[entry.index / 3] = {static_cast<std::uint32_t>(3 * layout.triangles.size())};
      layout.triangles.push_back(first_edge(entry));
      for (const Edge e : {entry, previous(entry), next(entry)}) {
        const auto [twin, link] = across(store, e);
        if (link.is_wall() && link.face().seen_from() != side) {
          layout.misplaced = e;
          return layout;
        }
        if (!twin || is_placed(twin)) continue;
        if (link.is_face()) {
          faces.push_back({twin, store.link(twin).face().seen_from()});
        } else {
          stack.push_back(twin);
        }
      }
    }
  }
  return layout;
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
