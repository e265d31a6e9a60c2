// A shortest path.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "sightline/engines/engine.hpp"
#include "sightline/kernel/detail/constructions.hpp"

namespace sightline {

/// A path that is straight between the vertices at which it bends. It is a copy, which no edit changes.
struct Path {
  std::vector<Point> points;           ///< The start, each bend and the goal: always two or more.
  std::vector<VertexHandle> vertices;  ///< The vertex of each bend: `vertices[i]` is at `points[i + 1]`.
  double length = 0;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
