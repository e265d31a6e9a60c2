// The triangles that a path can get to, whatever its length.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/work_meter.hpp"
#include "sightline/kernel/detail/id_set.hpp"

namespace sightline::detail::mesh {

/// Visits the rims of the triangles round `centre` that lie on `side`.
void for_each_rim_on(Side side, const FlatStore& store, Point centre, Spot spot, const auto& visit) {
  const Fan fan(store, centre, spot);
  bool is_on_side = side_of_triangle(store, fan.any_rim()) == side;
  Edge rim = fan.any_rim();
  do {
    if (is_on_side) visit(rim);
    if (fan.is_spoke(next(rim)) && store.link(next(rim)).is_face())
      is_on_side = store.link(store.twin(next(rim))).face().seen_from() == side;
    rim = fan.after(rim);
  } while (rim != fan.any_rim());
}

/// Whether a path on `side` leads from `start` to a triangle with an edge that `is_wanted`.
bool floods_to(const FlatStore& store, Point start, Spot spot, Side side, const auto& is_wanted) {
  WorkMeter meter;
  IdSet triangles;
  IdSet touches;
  Buffer<Edge> stack;
  const auto enter = [&](Edge e) {
    if (triangles.insert(first_edge(e))) stack.push_back(e);
  };
  for_each_rim_on(side, store, start, spot, enter);
  while (!stack.empty()) {
    const Edge entry = stack.back();
    stack.pop_back();
    meter.add_triangles(1);
    for (const Edge e : {entry, next(entry), previous(entry)}) {
      if (is_wanted(e)) return true;
      if (!store.link(e).is_face()) enter(store.link(e).edge());
      const Site site = store.site(e);
      if (!is_far(site.vertex()) && site.is_touching() && touches.insert(site.vertex()))
        for_each_rim_on(side, store, store.point(e), {e, Spot::Kind::at_site}, enter);
    }
  }
  return false;
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
