// The rows and cells of a table, and the numbers in them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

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

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view{};
  }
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

/// The cells of a row if each single space parts two, so that some may be empty.
inline std::vector<std::string_view> single_spaced_cells(std::string_view row) {
  std::vector<std::string_view> cells;
  do {
    std::string_view rest = row;
    const std::optional<std::string_view> quoted = take(rest, '"') ? take_quoted(rest) : std::nullopt;
    if (quoted) row = rest;
    cells.push_back(quoted ? trimmed(*quoted) : take_while(row, [](char c) { return !is_space(c); }));
  } while (cells.size() <= max_columns && take(row, ' '));
  if (!row.empty()) cells.clear();
  return cells;
}

/// Whether a cell is what R, Python or a database writes for no value.
inline bool is_null(std::string_view cell) { return is_one_of(cell, {"na", "none", "null", "\\n"}); }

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

inline std::string_view without_sign(std::string_view number) {
  return number.substr(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
}

/// Whether a number such as `12,345` or `12.345` could also be a whole one with its thousands marked.
inline bool could_be_grouped(std::string_view cell) {
  cell = without_sign(cell);
  const std::string_view lead = take_while(cell, is_digit);
  return !lead.empty() && lead.size() <= 3 && lead[0] != '0' && cell.size() == 4 &&
         all_digits(cell.substr(1));
}

/// Reads the coordinates of one table, and refuses it if it leaves in doubt what its commas and dots mean.
class DecimalMarks {
 public:
  /// Semicolons part the cells where commas mark decimals, so they settle what a comma means.
  DecimalMarks(const Source& source, char separator)
      : source_(source), separator_(separator), comma_is_decimal_(separator == ';') {}

  double read(std::string_view cell, const char* axis) {
    const std::optional<double> value = cell_number(cell);
    if (!value) {
      const bool grouped = !cell.empty() &&
                           cell.find_first_not_of("+-0123456789.,' ") == std::string_view::npos &&
                           is_digit(cell.back());
      source_.fail(cell, std::string{"expected a number for "} + axis +
                             (cell.empty() ? ", but the cell is empty" : ", but found " + quote(cell)) +
                             (grouped ? ": write it without marks between thousands" : ""));
    }
    if (contains(cell, ',')) {
      if (comma_.empty()) comma_ = cell;
      comma_is_decimal_ = comma_is_decimal_ || !could_be_grouped(cell);
    } else if (contains(cell, '.')) {
      if (dot_.empty()) dot_ = cell;
      dot_is_decimal_ = dot_is_decimal_ || !could_be_grouped(cell);
      if (padded_.empty() && cell.ends_with('0')) padded_ = cell;
    } else {
      has_whole_ = has_whole_ || all_digits(without_sign(cell));
    }
    if (!comma_.empty() && !dot_.empty()) {
      source_.fail(cell, quote(comma_) + " has a comma and " + quote(dot_) +
                             " a dot: use one decimal mark throughout, and none between thousands");
    }
    return *value;
  }

  void finish() const {
    if (const std::string_view dot = doubtful_dot(); !dot.empty()) {
      source_.fail(dot, "the dot in " + quote(dot) +
                            " may mark decimals or thousands: write thousands unmarked, or decimals with " +
                            (separator_ == ';' ? "a comma or " : "") + "a fourth digit");
    }
    if (comma_.empty() || comma_is_decimal_) return;
    source_.fail(comma_,
                 "the comma in " + quote(comma_) +
                     " may mark decimals or thousands: write decimals with a dot and thousands unmarked");
  }

 private:
  /// Where semicolons part cells, dots often mark thousands. Elsewhere `1.250` beside `900` is suspect, as
  /// neither a fixed number of decimals nor the fewest digits would give both.
  [[nodiscard]] std::string_view doubtful_dot() const {
    if (dot_is_decimal_ || separator_ == ',') return {};
    if (separator_ == ';') return dot_;
    return has_whole_ ? padded_ : std::string_view{};
  }

  const Source& source_;
  char separator_;
  bool comma_is_decimal_;
  bool dot_is_decimal_ = false;
  bool has_whole_ = false;
  std::string_view comma_;
  std::string_view dot_;
  std::string_view padded_;  ///< The first with a dot that ends in 0.
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
