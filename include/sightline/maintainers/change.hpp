// What an edit did to a maintained region.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <span>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/queries/corner.hpp"

namespace sightline {

/// Corners that left a region and corners that joined it, in no particular order. A corner whose point
/// stayed but whose wall or side changed is in both. Good until the next edit or move.
struct Change {
  std::span<const Corner> removed;
  std::span<const Corner> added;

  [[nodiscard]] bool empty() const { return removed.empty() && added.empty(); }
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
