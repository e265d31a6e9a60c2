// The cells of a row that may hold WKT. A geometry is one cell, so its commas need no quotation marks.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "sightline/io/detail/cells.hpp"
#include "sightline/io/detail/map_builder.hpp"
#include "sightline/io/detail/wkt_head.hpp"

namespace sightline::io::detail {

/// Those that, unlike a space, part cells wherever they stand.
inline constexpr std::string_view plain_separators = ",;\t|";

struct WktCell {
  std::string_view whole;         ///< With any quotation marks.
  std::string_view text;          ///< Trimmed and unquoted.
  std::optional<WktHead> head{};  ///< If it starts with a geometry.
  std::string_view extra{};       ///< What follows the geometry in it.
  bool is_unclosed = false;       ///< The quotation mark that opens it has no partner.

  [[nodiscard]] bool has_geometry() const { return head && !head->empty; }

  /// Whether it has a geometry that is neither empty nor a point.
  [[nodiscard]] bool has_shape() const { return has_geometry() && !is_marker(head->type); }
};

/// Removes cells from a text. `skip_geometry` takes text that starts with a geometry, and returns the rest.
template <class SkipGeometry>
class WktCellSplitter {
 public:
  WktCellSplitter(std::string_view& text, std::string_view separators, SkipGeometry skip_geometry)
      : rest_(text), separators_(separators), skip_geometry_(skip_geometry) {}

  /// Removes a row and its end, and calls `visit` with each cell. A run of spaces is a single separator.
  void take_row(const auto& visit) {
    do {
      take_while(rest_, [](char c) { return c == ' '; });
      if (separators_ != " " || (!rest_.empty() && !rest_.starts_with('\n'))) visit(take_cell());
    } while (!rest_.empty() && !take(rest_, '\n') && take(rest_, rest_.front()));
  }

 private:
  WktCell take_cell() {
    const std::string_view start = rest_;
    const char mark = rest_.starts_with('"') || rest_.starts_with('\'') ? rest_.front() : '\0';
    const std::string_view contents = rest_.substr(mark == '\0' ? 0 : 1);
    const bool is_geometry =
        !contents.empty() && (mark != '\0' || !is_space(contents.front())) && starts_wkt(contents);
    WktCell cell = is_geometry ? take_geometry(contents, mark) : take_text();
    cell.whole = start.substr(0, start.size() - rest_.size());
    return cell;
  }

  WktCell take_geometry(std::string_view contents, char mark) {
    WktCell cell;
    rest_ = skip_geometry_(contents);
    cell.text = contents.substr(0, contents.size() - rest_.size());
    cell.head = take_wkt_head(contents);
    cell.is_unclosed = mark != '\0' && !take_sign(rest_, mark);
    cell.extra = trimmed(take_tail());
    return cell;
  }

  WktCell take_text() {
    WktCell cell;
    std::optional<std::string_view> quoted;
    if (take(rest_, '"')) {
      quoted = take_quoted(rest_);
      cell.is_unclosed = !quoted;
    }
    const std::string_view start = rest_;
    const std::string_view tail = trimmed(take_tail());
    cell.text =
        quoted && tail.empty() ? trimmed(*quoted) : trimmed(start.substr(0, start.size() - rest_.size()));
    return cell;
  }

  std::string_view take_tail() {
    return take_while(rest_, [&](char c) { return c != '\n' && !contains(separators_, c); });
  }

  std::string_view& rest_;
  std::string_view separators_;
  SkipGeometry skip_geometry_;
};

/// A row whose geometries are passed over and not checked.
struct WktRow {
  std::string_view text;
  std::vector<WktCell> cells;

  /// The number of the first cell with a shape; failing that, with a point; or else the number of cells.
  [[nodiscard]] std::size_t shape_column() const {
    auto found =
        std::find_if(cells.begin(), cells.end(), [](const WktCell& cell) { return cell.has_shape(); });
    if (found == cells.end())
      found =
          std::find_if(cells.begin(), cells.end(), [](const WktCell& cell) { return cell.has_geometry(); });
    return static_cast<std::size_t>(found - cells.begin());
  }

  /// Points count only where observers are wanted.
  [[nodiscard]] bool has_shape(Wanted wanted) const {
    const std::size_t column = shape_column();
    return column < cells.size() && (wanted == Wanted::observers || cells[column].has_shape());
  }

  /// Up to the last cell that is not empty.
  [[nodiscard]] std::size_t width() const {
    std::size_t count = cells.size();
    while (count > 0 && cells[count - 1].text.empty()) --count;
    return count;
  }
};

/// A point that is never closed ends with its line, so that it hides no polygon below.
inline std::string_view after_cell_geometry(std::string_view text) {
  std::string_view after_head = text;
  if (!is_marker(take_wkt_head(after_head).value_or(WktHead{}).type)) return after_geometry(text);
  const std::string_view start = text.substr(0, 4096);
  const std::string_view line = start.substr(0, start.find('\n'));
  return line.size() == 4096 ? after_geometry(text) : text.substr(line.size() - after_geometry(line).size());
}

/// Removes the first row of `text`. Of cells beyond the limit for a row, only the first shape is kept.
inline WktRow take_wkt_row(std::string_view& text, std::string_view separators) {
  WktRow row{text, {}};
  WktCellSplitter{text, separators, after_cell_geometry}.take_row([&](const WktCell& cell) {
    if (row.cells.size() < max_columns || (row.cells.size() == max_columns && cell.has_shape()))
      row.cells.push_back(cell);
  });
  row.text.remove_suffix(text.size());
  if (row.text.ends_with('\n')) row.text.remove_suffix(1);
  return row;
}

inline WktRow split_wkt_row(std::string_view text, std::string_view separators) {
  return take_wkt_row(text, separators);
}

/// `row`, which was split at runs of spaces, as it is if each single space parts two cells.
inline WktRow with_empty_cells(const WktRow& row) {
  WktRow full{row.text, {}};
  std::string_view rest = row.text;
  const auto add_empty_cell = [&] {
    if (full.cells.size() <= max_columns) full.cells.push_back({rest.substr(0, 0), rest.substr(0, 0)});
  };
  for (const WktCell& cell : row.cells) {
    while (take(rest, ' ')) add_empty_cell();
    full.cells.push_back(cell);
    rest.remove_prefix(static_cast<std::size_t>(cell.whole.data() - rest.data()) + cell.whole.size());
    if (!take(rest, ' ')) return full;
  }
  do {
    add_empty_cell();
  } while (take(rest, ' '));
  return full;
}

/// Removes the empty rows, rules and comments that start `text`, and says whether a row follows.
inline bool skip_to_row(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (!is_filler(line) && !starts_comment(trimmed(line))) return true;
    take_line(text);
  }
  return false;
}

/// Whether a geometry starts some cell in the first megabyte of `text`.
inline bool has_wkt_cell(std::string_view text) {
  const auto is_gap = [](char c) { return is_space(c) || contains(",;|\"'", c); };
  for (text = text.substr(0, 1U << 20U); !text.empty();
       take_while(text, [&](char c) { return !is_gap(c); })) {
    take_while(text, is_gap);
    if (!text.empty() && (is_letter(text.front()) || contains("0\\", text.front())) && starts_wkt(text))
      return true;
  }
  return false;
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
