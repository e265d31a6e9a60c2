// What the searches of a convex hull find.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

namespace sightline {

/// The corners at which the two tangents from a point touch a hull, as seen from that point.
template <class Vertex>
struct HullTangents {
  Vertex left;
  Vertex right;

  friend constexpr bool operator==(const HullTangents&, const HullTangents&) = default;
};

/// An edge of a hull, counter-clockwise; or one corner, twice.
template <class Vertex>
struct HullEdge {
  Vertex from;
  Vertex to;

  friend constexpr bool operator==(const HullEdge&, const HullEdge&) = default;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
