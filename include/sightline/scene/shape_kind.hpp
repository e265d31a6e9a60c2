// The three kinds of shape in a scene.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

namespace sightline {

enum class ShapeKind : std::uint8_t {
  floor,     ///< Polygons that one can stand on.
  obstacle,  ///< Polygons that block sight and movement.
  wall,      ///< Polylines with no thickness, which block from both sides.
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
