// Where a shortest path bends, and the directions in which it can go on from there.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>

#include "sightline/engines/detail/shadow.hpp"
#include "sightline/engines/engine.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/queries/path.hpp"

namespace sightline::detail {

/// The path from `start` to `goal` through those of `stops` at which it bends. `source` knows the `point`
/// and the `handle` of a stop.
Path path_through(const auto& source, Point start, const auto& stops, Point goal) {
  Path path{{start}, {}, 0};
  const auto extend = [&](Point p) {
    if (!path.vertices.empty() && on_segment(path.points.back(), path.points.end()[-2], p)) {
      path.points.pop_back();
      path.vertices.pop_back();
    }
    path.points.push_back(p);
  };
  for (const VertexId v : stops) {
    extend(source.point(v));
    path.vertices.push_back(source.handle(v));
  }
  extend(goal);
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    path.length += distance(path.points[i - 1], path.points[i]);
  }
  return path;
}

/// The sweep of the shadow of `v`, for a path on `side` that arrives from `from`; nothing if it has no width.
inline std::optional<Sweep> shadow_of(const Boundary& boundary, VertexId v, Point from, Side side) {
  const Shadow shadow = shadow_at(boundary, v, from, side);
  if (shadow == Shadow::none) return std::nullopt;
  if (shadow == Shadow::all_round) return Sweep{.look = side};
  const Point p = boundary.point(v);
  const VertexId wall_end =
      (shadow == Shadow::left) == (side == Side::inside) ? boundary.previous(v) : boundary.next(v);
  return Sweep{Cone{{from, p}, {p, boundary.point(wall_end)}},
               shadow == Shadow::left ? Turn::counter_clockwise : Turn::clockwise, side};
}

/// Whether `d` lies in the closed cone of `shadow`, which is less than a half turn wide.
inline bool in_shadow(const Sweep& shadow, const Direction& d) {
  const int sense = shadow.turn == Turn::counter_clockwise ? 1 : -1;
  const Cone& cone = shadow.cone.value();  // NOLINT(*-optional-access)
  return cross_sign(cone.from, d) * sense >= 0 && cross_sign(d, cone.to) * sense >= 0;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
