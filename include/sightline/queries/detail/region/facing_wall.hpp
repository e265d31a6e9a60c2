// Which of two walls a sight line meets first, without constructing either point.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/engines/engine.hpp"

namespace sightline::detail {

/// A wall that is not seen edge-on, with its ends in counter-clockwise order around the eye.
struct FacingWall {
  Face face;
  Point first;
  Point last;

  /// Whether it hides `other` in the directions that they share. The two must not cross.
  [[nodiscard]] bool is_in_front_of(const FacingWall& other) const {
    const int first_side = orientation(other.first, other.last, first);
    const int last_side = orientation(other.first, other.last, last);
    if (first_side * last_side >= 0) return first_side + last_side > 0;
    return orientation(first, last, other.first) + orientation(first, last, other.last) < 0;
  }
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
