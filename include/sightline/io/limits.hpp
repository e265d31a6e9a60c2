// The limits beyond which the readers refuse a file, with `ErrorCode::too_large`.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>

namespace sightline::io {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 30U;

/// Points in one map.
inline constexpr std::size_t max_points = 50'000'000;

/// Polygons and lines in one scene's file, or observers in one file of those.
inline constexpr std::size_t max_shapes = 20'000'000;

/// Cells in one grid: 16,384 by 16,384.
inline constexpr std::size_t max_cells = std::size_t{1} << 28U;

/// Bytes of an id or a name. The rest of a longer one is cut off.
inline constexpr std::size_t max_label_bytes = 255;

/// Keys and values in one JSON document.
inline constexpr std::size_t max_json_values = 5 * max_points;

/// Levels of JSON arrays and objects, or of WKT collections.
inline constexpr std::size_t max_nesting = 64;

/// Cells in one row of a table.
inline constexpr std::size_t max_columns = 16'384;

/// Digits above or below the stroke of a fraction.
inline constexpr std::size_t max_fraction_digits = 1'000;

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
