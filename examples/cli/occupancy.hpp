// What the pixels of a ROS map's image mean, by the rules of map_server.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "sightline/io/cell_grid.hpp"
#include "sightline/io/detail/map_builder.hpp"

namespace sightline::cli {

struct Occupancy {
  bool is_raw = false;  ///< A pixel is the cell's value, of which only 0 is free.
  bool negate = false;
  double occupied_threshold = 0.65;
  double free_threshold = 0.196;

  /// For each brightness from 0 to `white`, 1 if it is a free cell.
  [[nodiscard]] std::vector<std::uint8_t> free_table(std::size_t white) const {
    std::vector<std::uint8_t> table(white + 1);
    for (std::size_t level = 0; level <= white; ++level) {
      const double darkness =
          static_cast<double>(negate ? level : white - level) / static_cast<double>(white);
      table[level] =
          (is_raw ? level == 0 : darkness < free_threshold && darkness <= occupied_threshold) ? 1 : 0;
    }
    return table;
  }
};

/// The cells for an image, all blocked. The image's last row is row 0.
inline io::CellGrid blank_grid(const std::string& name, std::size_t columns, std::size_t rows) {
  if (!io::detail::fits_cell_limit(columns, rows))
    throw Error{ErrorCode::too_large, name + ": " + io::detail::too_many_cells(columns, rows)};
  return {{columns, rows}, std::vector<std::uint8_t>(columns * rows)};
}

}  // namespace sightline::cli
