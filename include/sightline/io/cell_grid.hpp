// A map made of cells, each of which is free or blocked.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sightline/scene/grid.hpp"

namespace sightline::io {

struct CellGrid : Grid {
  std::vector<std::uint8_t> cells{};  ///< Row after row: 1 if free, and 0 if blocked.

  [[nodiscard]] bool is_free(std::size_t column, std::size_t row) const {
    return cells[row * columns + column] != 0;
  }
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
