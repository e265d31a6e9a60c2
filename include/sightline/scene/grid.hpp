// A grid of cells in the plane.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>

#include "sightline/kernel/point.hpp"

namespace sightline {

/// Where the cells of a grid lie. The corner of column c and row r is `origin + c column_step + r row_step`,
/// and cell (c, r) reaches from there to the corner (c + 1, r + 1).
struct Grid {
  std::size_t columns = 0;
  std::size_t rows = 0;
  Point origin{0, 0};
  Point column_step{1, 0};
  Point row_step{0, 1};
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
