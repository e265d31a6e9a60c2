// The triangles that a path can get to, whatever its length.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/work_meter.hpp"
#include "sightline/kernel/detail/id_set.hpp"

namespace sightline::detail::mesh {

/// Whether a path on `side` leads from `start` to a triangle with an edge that `is_wanted`.
bool floods_to(const FlatStore& store, Point start, Spot spot, Side side, const auto& is_wanted) {
  WorkMeter meter;
  IdSet triangles;
  IdSet touches;
  Buffer<Edge> stack;
  const auto enter = [&](Edge e) {
    if (triangles.insert(first_edge(e))) stack.push_back(e);
  };
  Fan(store, start, spot).for_each_rim_on(side, enter);
  while (!stack.empty()) {
    const Edge entry = stack.back();
    stack.pop_back();
    meter.add_triangles(1);
    for (const Edge e : {entry, next(entry), previous(entry)}) {
      if (is_wanted(e)) return true;
      if (!store.link(e).is_face()) enter(store.link(e).edge());
      const Site site = store.site(e);
      if (!is_far(site.vertex()) && site.is_touching() && touches.insert(site.vertex()))
        Fan(store, store.point(e), {e, Spot::Kind::at_site}).for_each_rim_on(side, enter);
    }
  }
  return false;
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
