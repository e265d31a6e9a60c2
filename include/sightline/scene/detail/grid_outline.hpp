// The outline of the free cells of a grid, with a vertex only where it turns.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/disjoint_sets.hpp"
#include "sightline/scene/detail/shape_input.hpp"
#include "sightline/scene/grid.hpp"

namespace sightline::detail::scene {

/// Takes one row after another, as the columns at which its runs of free cells start and end. Where one of
/// those differs from the row before, the outline has a corner. Corners 2i and 2i + 1 end one level side.
///
///     row      . # # # . . # #         Cells that meet only at a point get a corner each there.
///               0     1   2   3
///     before   . . . . . . . .
SIGHTLINE_LAZY
class GridOutline {
 public:
  [[nodiscard]] std::size_t corner_count() const { return corners_.size(); }

  /// `bounds` rises, and has a start and an end for each run. The last row must have none.
  void add_row(std::uint32_t row, const std::vector<std::uint32_t>& bounds) {
    std::swap(before_, current_);
    current_.clear();
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      if (i % 2 == 0) ++run_count_;
      current_.push_back({bounds[i], run_count_ - 1, 0});
    }
    // At one column, the end of a run comes before the start of one.
    const auto key = [](const std::vector<Bound>& list, std::size_t i) {
      return i < list.size() ? std::uint64_t{list[i].column} * 2 + (1 - i % 2) : ~std::uint64_t{0};
    };
    for (std::size_t i = 0, j = 0; i < before_.size() || j < current_.size();) {
      const auto index = static_cast<std::uint32_t>(corners_.size());
      if (key(before_, i) == key(current_, j)) {
        current_[j++].corner = before_[i++].corner;
      } else if (key(before_, i) < key(current_, j)) {
        corners_.push_back({before_[i].column, row, before_[i].corner, before_[i].run});
        corners_[before_[i++].corner].upright_partner = index;
      } else {
        corners_.push_back({current_[j].column, row, 0, current_[j].run});
        current_[j++].corner = index;
      }
      if (i % 2 == 1 && j % 2 == 1) areas_.join(before_[i].run, current_[j].run);
    }
  }

  /// Appends each connected area as its outer ring and its holes. `place` gives the point of a column and a
  /// row.
  Refusal append_to(InputRings& input, const auto& place) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> rings;  // the area, and the first corner
    std::vector<bool> is_traced(corners_.size());
    for (std::uint32_t first = 0; first < corners_.size(); ++first) {
      if (is_traced[first]) continue;
      rings.emplace_back(areas_.root(corners_[first].run), first);
      for_each_in_ring(first, [&](std::uint32_t corner) { is_traced[corner] = true; });
    }
    std::sort(rings.begin(), rings.end());
    for (std::size_t i = 0; i < rings.size(); ++i) {
      for_each_in_ring(rings[i].second, [&](std::uint32_t corner) {
        input.points.push_back(place(corners_[corner].column, corners_[corner].row));
      });
      input.rings.push_back({input.points.size(), i > 0 && rings[i - 1].first == rings[i].first});
    }
    for (const Point p : input.points) {
      if (!in_exact_range(p)) return bad_point(p, "the grid's corner");
    }
    return {};
  }

 private:
  struct Bound {
    std::uint32_t column;
    std::uint32_t run;
    std::uint32_t corner;  ///< Where the upright side through it began.
  };
  struct GridCorner {
    std::uint32_t column;
    std::uint32_t row;
    std::uint32_t upright_partner;
    std::uint32_t run;
  };

  void for_each_in_ring(std::uint32_t first, const auto& visit) const {
    std::uint32_t corner = first;
    do {
      visit(corner);
      visit(corner ^ 1U);
      corner = corners_[corner ^ 1U].upright_partner;
    } while (corner != first);
  }

  std::vector<Bound> before_;
  std::vector<Bound> current_;
  std::vector<GridCorner> corners_;
  std::uint32_t run_count_ = 0;
  DisjointSets areas_;  ///< The runs that are connected.
};

inline constexpr std::size_t max_cells = 4'000'000'000;

Refusal read_grid(const Grid& grid, auto& is_free, InputRings& input) {
  for (const Point p : {grid.origin, grid.column_step, grid.row_step}) {
    if (!in_exact_range(p)) return bad_point(p, "the grid's origin or step");
  }
  if (grid.columns == 0 || grid.rows == 0) return {};
  if (grid.columns > max_cells / grid.rows)
    return error_of(ErrorCode::too_large, {"a grid has at most ", std::size_t{max_cells}, " cells"});
  GridOutline<> outline;
  std::vector<std::uint32_t> bounds;
  for (std::size_t row = 0; row <= grid.rows; ++row) {
    bounds.clear();
    for (std::size_t column = 0; row < grid.rows && column < grid.columns;) {
      while (column < grid.columns && !is_free(column, row)) ++column;
      if (column == grid.columns) break;
      bounds.push_back(static_cast<std::uint32_t>(column++));
      while (column < grid.columns && is_free(column, row)) ++column;
      bounds.push_back(static_cast<std::uint32_t>(column++));
    }
    outline.add_row(static_cast<std::uint32_t>(row), bounds);
    if (outline.corner_count() > max_points) return too_many_points();
  }
  return outline.append_to(input, [&](std::uint32_t column, std::uint32_t row) {
    return along(along(grid.origin, grid.column_step, column), grid.row_step, row);
  });
}

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
