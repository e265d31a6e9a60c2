// The first half of any construction: a site for each distinct point, and an order for the walls between
// them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/compact_store.hpp"
#include "sightline/engines/detail/mesh/insertion_order.hpp"
#include "sightline/engines/detail/mesh/surgery.hpp"

namespace sightline::detail::mesh {

/// A vertex that shares a site, and the vertex that names it.
struct Alias {
  VertexId vertex;
  VertexId name;

  static std::uint32_t key(Alias alias) { return alias.vertex.index; }
};
using Aliases = Buffer<Alias>;  ///< Sorted by key.

/// Adds the points of `boundary` to `store`, which is new and is the one that `surgery` works on.
SIGHTLINE_LAZY
Aliases insert_sites(const Boundary& boundary, const CompactStore& store, Surgery<CompactStore>& surgery) {
  Aliases aliases;
  Edge near{0};
  std::uint32_t steps = 0;
  for (const KeyedVertex item : insertion_order(boundary)) {
    const Point p = boundary.point(item.vertex);
    const Spot spot = walk_to(store, near, p, steps);
    near = spot.edge;
    if (spot.kind == Spot::Kind::at_site) {
      aliases.push_back({item.vertex, store.site(near).vertex()});
    } else {
      surgery.insert_site(spot, {p, Site::of(item.vertex, false)});
    }
  }
  heap_sort(aliases, Alias::key);
  return aliases;
}

/// The vertex that names the site of `v`.
inline VertexId site_name(const Aliases& aliases, VertexId v) {
  const Alias* const found = find_sorted(aliases, Alias::key, v.index);
  return found != nullptr ? found->name : v;
}

/// Tells from which end to insert a wall. It starts by turning round that end, which would be quadratic in
/// all if each of many walls at one site started there.
class SiteDegrees {
 public:
  /// With no aliases each site has just two walls, and any end will do.
  SiteDegrees(const Boundary& boundary, const CompactStore& store, const Aliases& aliases) {
    if (aliases.empty()) return;
    degrees_.resize(boundary.slot_count() + extra_site_slots);
    for (Edge e{0}; e.index < store.edge_count(); ++e.index) ++degrees_[site_slot(store.site(e).vertex())];
    for (const auto& [vertex, name] : aliases) degrees_[site_slot(name)] += 2;  // its walls are yet to come
  }

  [[nodiscard]] bool is_lower(VertexId site, VertexId other) const {
    return !degrees_.empty() && degrees_[site_slot(site)] < degrees_[site_slot(other)];
  }

 private:
  std::vector<std::uint32_t> degrees_;
};

/// Marks the walls that are mesh edges already, by calling `mark` with the half-edge and the wall. Returns
/// the tails of the rest in random order, as ring order can be quadratic.
Buffer<KeyedVertex> mark_ready_walls(const Boundary& boundary, const CompactStore& store, const auto& mark) {
  std::vector<bool> placed(boundary.slot_count());
  for (Edge e{0}; e.index < store.edge_count(); ++e.index) {
    const VertexId tail = store.site(e).vertex();
    if (is_far(tail) || boundary.next(tail) != store.site(next(e)).vertex() || store.link(e).is_face())
      continue;
    mark(e, wall_from(tail));
    placed[tail.index] = true;
  }
  Buffer<KeyedVertex> missing;
  boundary.for_each_vertex([&](VertexId v) {
    if (!placed[v.index]) missing.push_back({scramble(v.index), v});
  });
  sort_by_key({missing.begin(), missing.size()});
  return missing;
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
