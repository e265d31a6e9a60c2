// Ray rotating: the first visible vertex that a turning ray meets.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/queries/detail/ray/shooting.hpp"

namespace sightline::detail {

/// `side` is the side that `eye` sees.
template <Engine E>
VertexId rotate(const Geometry<E>& geometry, const Place& eye, const Direction& direction, Turn turn,
                Side side) {
  const auto nearest_on = [&](const Direction& ray) {
    VertexId found;
    follow_ray(geometry, eye, ray, side, {}, [&](VertexId v) {
      found = v;
      return false;
    });
    return found;
  };
  if (const VertexId ahead = nearest_on(direction)) return ahead;

  // One piece is enough, unless the ray starts in the dark, which an engine may report in several.
  Buffer<Piece> pieces;
  for (Sweep request{Cone{direction, direction}, turn, side, Sensor{}.range, 1};; request.enough *= 2) {
    pieces.clear();
    geometry.sweep(eye, request, pieces);
    for (const Piece& piece : pieces) {
      if (!piece.limit()) return {};  // only in a scene can the whole turn show no vertex
      if (ends_at_lone_vertex(piece)) return piece.limit();
      if (const VertexId v = nearest_on({eye.point, geometry.boundary.point(piece.limit())})) return v;
    }
  }
}

SIGHTLINE_PRECOMPILED_FUNCTION(rotate)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
