// The rows and cells of a table, and the numbers in them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sightline/io/source.hpp"

namespace sightline::io::detail {

struct Row {
  std::string_view text;
  std::vector<std::string_view> cells;  ///< Trimmed and unquoted, less the empty ones at the end.
  bool is_comment = false;              ///< It starts a comment, whose `#` is not in its first cell.
  bool is_unclosed = false;             ///< A quotation mark opens a cell that never ends.
};

inline constexpr const char* unclosed_quotation = "a quotation mark opens a cell here, and none closes it";

/// The space tells a comment from a cell such as `#12` or `#N/A`.
inline bool starts_comment(std::string_view text) {
  return text.starts_with("# ") || text.starts_with("#\n") || text == "#";
}

/// Removes a quoted cell's contents and its closing mark from `text`, and returns the contents.
inline std::optional<std::string_view> take_quoted(std::string_view& text) {
  std::size_t end = text.find('"');
  while (end != std::string_view::npos && text.substr(end).starts_with("\"\"")) end = text.find('"', end + 2);
  if (end == std::string_view::npos) return {};
  const std::string_view contents = text.substr(0, end);
  text.remove_prefix(end + 1);
  return contents;
}

/// Moves the first row of `text` into `row`. A space as `separator` stands for any run of spaces and tabs.
inline void take_row(const Source& source, std::string_view& text, char separator, Row& row) {
  const auto is_padding = [&](char c) {
    return is_space(c) && c != '\n' && (separator != '\t' || c != '\t');
  };
  const auto within_cell = [&](char c) {
    return c != '\n' && (separator == ' ' ? !is_space(c) : c != separator);
  };
  const std::string_view start = text;
  row.cells.clear();
  row.is_unclosed = false;
  take_while(text, is_padding);
  row.is_comment = starts_comment(text) && take(text, '#');
  do {
    if (row.cells.size() == max_columns) {
      source.fail(text, "the limit for a row is " + std::to_string(max_columns) + " cells",
                  ErrorCode::too_large);
    }
    take_while(text, is_padding);
    std::string_view rest = text;
    std::optional<std::string_view> quoted;
    if (!row.is_comment && take(rest, '"')) {
      quoted = take_quoted(rest);
      row.is_unclosed = row.is_unclosed || !quoted;
    }
    if (quoted && trimmed(take_while(rest, within_cell)).empty()) {
      row.cells.push_back(trimmed(*quoted));
      text = rest;
    } else {
      row.cells.push_back(trimmed(take_while(text, within_cell)));
    }
  } while (!text.empty() && !text.starts_with('\n') && (separator == ' ' || take(text, separator)));
  row.text = start.substr(0, start.size() - text.size());
  take(text, '\n');
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
}

/// Whether a row only lays the table out: it is empty, a rule such as `---+---`, or psql's `(4 rows)`.
inline bool is_filler(std::string_view row) {
  row = trimmed(row);
  if (std::string_view rest = row; take(rest, '(') && !take_while(rest, is_digit).empty()) {
    return rest == " row)" || rest == " rows)";
  }
  if (row.find_first_not_of(",;|\t \"") == std::string_view::npos) return true;
  return row.find_first_not_of("-+=|: ") == std::string_view::npos &&
         row.find("---") != std::string_view::npos;
}

/// The number in a cell, with a decimal dot or comma.
inline std::optional<double> cell_number(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos) return to_number(cell);
  if (comma + 1 == cell.size()) return {};
  std::string dotted{cell};
  dotted[comma] = '.';
  return to_number(dotted);
}

/// Whether a number such as `12,345` could also be a whole one with its thousands marked.
inline bool could_be_grouped(std::string_view cell) {
  take(cell, '-');
  const std::string_view lead = take_while(cell, is_digit);
  return !lead.empty() && lead.size() <= 3 && lead[0] != '0' && cell.size() == 4 &&
         all_digits(cell.substr(1));
}

/// Reads the coordinates of one table, and refuses it if it leaves in doubt what its commas and dots mean.
class DecimalMarks {
 public:
  /// Semicolons part the cells where commas mark decimals, so they settle what a comma means.
  DecimalMarks(const Source& source, char separator) : source_(source), comma_is_decimal_(separator == ';') {}

  double read(std::string_view cell, const char* axis) {
    const std::optional<double> value = cell_number(cell);
    if (!value) {
      const bool grouped = !cell.empty() &&
                           cell.find_first_not_of("-0123456789.,' ") == std::string_view::npos &&
                           is_digit(cell.back());
      source_.fail(cell, std::string{"expected a number for "} + axis +
                             (cell.empty() ? ", but the cell is empty" : ", but found " + quote(cell)) +
                             (grouped ? ": write it without marks between thousands" : ""));
    }
    if (contains(cell, ',')) {
      if (comma_.empty()) comma_ = cell;
      comma_is_decimal_ = comma_is_decimal_ || !could_be_grouped(cell);
    } else if (dot_.empty() && contains(cell, '.')) {
      dot_ = cell;
    }
    if (!comma_.empty() && !dot_.empty()) {
      source_.fail(cell, quote(comma_) + " has a comma and " + quote(dot_) +
                             " a dot: use one decimal mark throughout, and none between thousands");
    }
    return *value;
  }

  void finish() const {
    if (comma_.empty() || comma_is_decimal_) return;
    source_.fail(comma_,
                 "the comma in " + quote(comma_) +
                     " may mark decimals or thousands: write decimals with a dot and thousands unmarked");
  }

 private:
  const Source& source_;
  bool comma_is_decimal_;
  std::string_view comma_;
  std::string_view dot_;
};

}  // namespace sightline::io::detail
