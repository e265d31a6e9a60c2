// Rays as vector lanes hold them, and the steps of their walk that are taken one at a time.
//
// A ray is one word: the link that it is about to follow, over three flags and its number.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>

#include "sightline/engines/detail/lanes/cones.hpp"

namespace sightline::detail::lanes {

struct Ray {
  Point origin;
  Point step;  ///< The rounded offset of its direction, and to its target if it has one.
};

inline constexpr Word right_end_is_beyond = Word{1} << 31U;
inline constexpr Word left_end_is_beyond = Word{1} << 30U;
/// It may have met a vertex, and is left to the exact walk.
inline constexpr Word is_in_doubt = Word{1} << 29U;
inline constexpr Word ray_number = is_in_doubt - 1;

struct RayLists {
  Buffer<Ray> rays;
  WordTable<1> going;
  WordTable<1> ended;
};

/// The item of a ray that starts within the triangle of `first`, as it leaves that.
SIGHTLINE_ALWAYS_INLINE Word first_item(const mesh::FlatStore& store, mesh::Edge first, const Ray& ray,
                                        std::size_t number) {
  const mesh::Crossing* const corners = store.crossings() + first.index;
  const std::size_t exit = mesh::corner_before_exit(corners, ray.origin, ray.step);
  return exit < 3 ? item_of(corners[exit].left, number) : sign_bit | is_in_doubt | number;
}

}  // namespace sightline::detail::lanes

#include "sightline/kernel/detail/epilogue.hpp"
