// Reads the .map grids of the Moving AI pathfinding benchmarks.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/cell_grid.hpp"
#include "sightline/io/detail/map_builder.hpp"

namespace sightline::io {
namespace detail {

/// Whether `text` starts with the header of such a grid, and not with that of a table.
inline bool starts_moving_ai(std::string_view text) {
  return is_word(take_token(text), "type") &&
         (is_word(take_token(text), "octile") ||
          (is_one_of(take_token(text), {"height", "width"}) && to_count(take_token(text))));
}

class MovingAiParser {
 public:
  explicit MovingAiParser(const Source& source) : source_(source), rest_(source.text()) {}

  CellGrid read() {
    header();
    // A header may promise more than the text has.
    grid_.cells.reserve(std::min(grid_.columns * grid_.rows, rest_.size()));
    for (std::size_t row = 0; row < grid_.rows; ++row) {
      const std::string_view cells = take_token(rest_);
      if (cells.empty()) {
        source_.fail(cells, "the height is " + std::to_string(grid_.rows) + ", but the text ends after " +
                                std::to_string(row) + (row == 1 ? " row" : " rows"));
      }
      add_row(cells);
    }
    skip_space(rest_);
    if (!rest_.empty())
      source_.fail(rest_, "the height is " + std::to_string(grid_.rows) + ", but more rows follow");
    return std::move(grid_);
  }

 private:
  void header() {
    const std::string_view start = take_token(rest_);
    if (!is_word(start, "type")) source_.fail(start, "expected type" + but_found(start));
    take_token(rest_);
    std::string_view key = take_token(rest_);
    for (; !is_word(key, "map"); key = take_token(rest_)) {
      if (!is_one_of(key, {"height", "width"}))
        source_.fail(key, "expected height, width or map" + but_found(key));
      std::size_t& size = is_word(key, "height") ? grid_.rows : grid_.columns;
      if (size != 0) source_.fail(key, quote(key) + " comes twice");
      const std::string_view value = take_token(rest_);
      size = to_count(value).value_or(0);
      if (size == 0) source_.fail(value, "expected a number of cells" + but_found(value));
    }
    if (grid_.rows == 0 || grid_.columns == 0)
      source_.fail(key, "a height and a width must come before the map");
    if (!fits_cell_limit(grid_.columns, grid_.rows))
      source_.fail(start, too_many_cells(grid_.columns, grid_.rows), ErrorCode::too_large);
  }

  void add_row(std::string_view cells) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const char c = to_lower(cells[column]);
      const bool is_free = c == '.' || c == 'g' || c == 's';
      if (!is_free && c != '@' && c != 'o' && c != 't' && c != 'w')
        source_.fail(cells.substr(column),
                     "expected a cell, one of . G S @ O T W" + but_found(cells.substr(column)));
      grid_.cells.push_back(is_free ? 1 : 0);
    }
    if (cells.size() != grid_.columns) {
      source_.fail(cells, "the width is " + std::to_string(grid_.columns) + ", but this row's is " +
                              std::to_string(cells.size()));
    }
  }

  const Source& source_;
  std::string_view rest_;
  CellGrid grid_;
};

}  // namespace detail

/// The cells of a Moving AI grid. Cell (x, y) is the square from (x, y) to (x + 1, y + 1), with y the row as
/// written, so y runs down. `.`, `G` and `S` are free; `@`, `O`, `T` and `W` are blocked. Linear time.
/// Errors, each with line and column: `malformed_input`, `too_large`.
[[nodiscard]] inline CellGrid read_moving_ai(const Source& source) {
  return detail::MovingAiParser{source}.read();
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
