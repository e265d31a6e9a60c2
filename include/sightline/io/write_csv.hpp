// Writes text into a cell of CSV so that it stays text.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <string>
#include <string_view>

#include "sightline/io/detail/text.hpp"

namespace sightline::io {

/// `text` as one cell on one line, quoted if need be. If a spreadsheet would take it for a formula, it gets
/// an apostrophe in front. A negative whole number stays as it is. Linear time.
[[nodiscard]] inline std::string to_csv_cell(std::string_view text) {
  const auto starts_formula = [](std::string_view rest) {
    detail::take_while(rest, [](char c) { return c == ' ' || c == '"'; });
    return !rest.empty() && detail::contains("=+-@", rest.front());
  };
  if (text.starts_with('-') && detail::all_digits(text.substr(1))) return std::string{text};
  const std::string line = detail::printable(text);
  std::string cell;
  for (std::size_t i = 0; i < line.size(); ++i) {
    // Where semicolons part cells, a spreadsheet starts a new one there in spite of the quotation marks.
    if ((i == 0 || line[i - 1] == ';') && starts_formula(std::string_view{line}.substr(i))) cell += '\'';
    cell.append(line[i] == '"' ? 2 : 1, line[i]);
  }
  return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
