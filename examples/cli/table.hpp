// What the tables of `view` and `field` have in common.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "measure_columns.hpp"
#include "sightline/io/detail/coordinates.hpp"

namespace sightline::cli {

inline constexpr io::detail::Notation csv_notation{' ', ' ', ',', false};

/// Each with a comma before it.
inline std::string headings(const std::vector<MeasureColumn>& columns) {
  std::string text;
  for (const MeasureColumn& column : columns) text.append(",").append(column.name);
  return text;
}

/// A comma, and `value` if it is finite.
inline void append_measure(std::string& row, double value) {
  row += ',';
  if (std::isfinite(value)) io::detail::append_number(row, value);
}

}  // namespace sightline::cli
