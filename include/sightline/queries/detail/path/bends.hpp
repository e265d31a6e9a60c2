// Where a shortest path bends, and the directions in which it can go on from there.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>
#include <utility>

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

/// The shadow of `v`: the directions in which a path on `side` that arrives from `from` stays taut as it
/// bends round the walls of `v`. It runs from straight on to the nearer wall; nothing if it has no width.
///
///     from ------> v - - - - > cone.from
///                 /|
///                /#|   shadow
///               /##| cone.to
inline std::optional<Sweep> shadow_of(const Boundary& boundary, VertexId v, Point from, Side side) {
  const Point p = boundary.point(v);
  Point before = boundary.point(boundary.previous(v));
  Point after = boundary.point(boundary.next(v));
  if (side == Side::outside) std::swap(before, after);
  if (orientation(before, p, after) >= 0 && before != after) return std::nullopt;
  const int side_before = orientation(from, p, before);
  // A path that comes along a thin wall to its loose end may have come on either face, and turn either way.
  if (before == after && side_before == 0 && agree({p, from}, {p, before})) return Sweep{.look = side};
  const int side_after = orientation(from, p, after);
  if (side_before > 0 && side_after >= 0) {
    return Sweep{Cone{{from, p}, {p, before}}, Turn::counter_clockwise, side};
  }
  if (side_after < 0 && side_before <= 0) return Sweep{Cone{{from, p}, {p, after}}, Turn::clockwise, side};
  return std::nullopt;
}

/// Whether `d` lies in the closed cone of `shadow`, which is less than a half turn wide.
inline bool in_shadow(const Sweep& shadow, const Direction& d) {
  const int sense = shadow.turn == Turn::counter_clockwise ? 1 : -1;
  const Cone& cone = shadow.cone.value();  // NOLINT(*-optional-access)
  return cross_sign(cone.from, d) * sense >= 0 && cross_sign(d, cone.to) * sense >= 0;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
