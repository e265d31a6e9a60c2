// Finds, from the first rows of a table of x and y, its separator, its header and its columns.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "sightline/io/detail/cells.hpp"
#include "sightline/io/detail/labels.hpp"
#include "sightline/io/detail/map_builder.hpp"

namespace sightline::io::detail {

/// In order of preference.
inline constexpr std::string_view table_separators = ";\t, |";

/// How many rows, filler aside, are looked at to find the layout.
inline constexpr std::size_t sampled_rows = 200;

/// The letters and digits of a heading in lower case, less a unit in brackets: `X_Coord (m)` gives `xcoord`.
inline std::string column_name(std::string_view heading) {
  std::string name;
  for (const char c : heading.substr(0, std::min<std::size_t>(heading.find_first_of("(["), 32))) {
    if (is_letter(c) || is_digit(c)) name += to_lower(c);
  }
  return name;
}

inline bool is_unit(std::string_view name) {
  return is_one_of(name, {"", "m", "mm", "cm", "km", "ft", "in", "px", "deg", "degrees", "metres", "meters"});
}

inline bool is_unit_cell(std::string_view cell) {
  if ((cell.starts_with('(') && cell.ends_with(')')) || (cell.starts_with('[') && cell.ends_with(']'))) {
    cell = cell.substr(1, cell.size() - 2);
  }
  return is_unit(cell) || cell == "°";
}

/// 2 if `name` is the letter `axis`, perhaps as in `point_x` or `x_m`; 1 if it is another word for it; else
/// 0.
inline int names_axis(std::string_view name, char axis) {
  const auto is_affix = [](std::string_view word) {
    return is_one_of(word, {"coord", "coordinate", "pos", "position", "point", "vertex", "value", "axis"});
  };
  if (name.starts_with(axis) && (is_affix(name.substr(1)) || is_unit(name.substr(1)))) return 2;
  if (name.ends_with(axis) && is_affix(name.substr(0, name.size() - 1))) return 2;
  return static_cast<int>(axis == 'x'
                              ? is_one_of(name, {"lon", "long", "lng", "longitude", "easting", "east", "e"})
                              : is_one_of(name, {"lat", "latitude", "northing", "north", "n"}));
}

struct Columns {
  std::size_t x = 0;
  std::size_t y = 1;
  std::size_t count = 2;
  std::optional<std::size_t> ring{};
  std::optional<std::size_t> part{};
  std::optional<std::size_t> hole{};
  std::string_view repeated{};                      ///< A second heading for x or for y, if there is one.
  std::optional<std::array<std::size_t, 2>> end{};  ///< A second x and y, if each row is a line.
  LabelColumns labels{};
  bool is_in_degrees = false;

  [[nodiscard]] bool fit(const Row& row) const {
    return !row.is_comment && std::max(x, y) < row.cells.size() && cell_number(row.cells[x]) &&
           cell_number(row.cells[y]);
  }
};

/// Gives `columns` those of two ends, if `names` has them in one of the usual spellings.
inline bool find_ends(const std::vector<std::string>& names, Columns& columns) {
  constexpr std::array<std::array<std::string_view, 4>, 6> spellings{{
      {"x0", "y0", "x1", "y1"},
      {"x1", "y1", "x2", "y2"},
      {"startx", "starty", "endx", "endy"},
      {"xstart", "ystart", "xend", "yend"},
      {"fromx", "fromy", "tox", "toy"},
      {"lon1", "lat1", "lon2", "lat2"},
  }};
  const auto column = [&](std::string_view name) {
    return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  for (const auto& [x, y, end_x, end_y] : spellings) {
    if (std::max({column(x), column(y), column(end_x), column(end_y)}) == names.size()) continue;
    columns.x = column(x);
    columns.y = column(y);
    columns.end = {column(end_x), column(end_y)};
    return true;
  }
  return false;
}

/// The columns that `header` names, if x and y are among them.
inline std::optional<Columns> named_columns(const Row& header, char separator) {
  Columns columns{.count = 0};
  std::array<int, 2> best{};
  std::array<std::string_view, 2> rival{};
  std::vector<std::string> names;
  for (const std::string_view heading : header.cells) {
    if (separator == ' ' && (heading.starts_with('(') || heading.starts_with('['))) continue;
    const std::string& name = names.emplace_back(column_name(heading));
    columns.labels.offer(heading, columns.count);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const int rank = names_axis(name, axis == 0 ? 'x' : 'y');
      if (rank == 0 || rank < best[axis]) continue;
      rival[axis] = rank == best[axis] ? heading : std::string_view{};
      best[axis] = rank;
      (axis == 0 ? columns.x : columns.y) = columns.count;
    }
    if (is_one_of(name, {"ring", "ringid", "ringindex", "vertexpartring"})) columns.ring = columns.count;
    if (is_one_of(name, {"part", "partid", "vertexpart", "polygon", "polygonid"}))
      columns.part = columns.count;
    if (is_one_of(name, {"hole", "ishole", "interior", "isinterior"})) columns.hole = columns.count;
    ++columns.count;
  }
  if ((best[0] == 0 || best[1] == 0) && !find_ends(names, columns)) return {};
  columns.is_in_degrees = names[columns.y].starts_with("lat");
  columns.repeated = rival[0].empty() ? rival[1] : rival[0];
  return columns;
}

inline std::size_t count_numbers(const Row& row) {
  return static_cast<std::size_t>(std::count_if(row.cells.begin(), row.cells.end(),
                                                [](auto cell) { return cell_number(cell).has_value(); }));
}

struct TableLayout {
  char separator = ',';
  std::vector<Row> rows{};         ///< The sample.
  std::size_t first = 0;           ///< The row of the sample at which the points start.
  std::optional<Columns> named{};  ///< By a header.
  std::size_t fitting_rows = 0;    ///< Those with numbers under the header's x and y.
  std::ptrdiff_t plausibility = 0;
  bool is_single_spaced =
      false;  ///< Single spaces part the header, so two in a row may enclose an empty cell.

  [[nodiscard]] auto merit() const { return std::tuple{fitting_rows, plausibility, named.has_value()}; }
};

/// The columns that a row names, when it is parted like the rest or, as a comment may be, otherwise.
inline std::optional<Columns> header_columns(const Source& source, const Row& row, char separator,
                                             std::size_t width) {
  if (const auto columns = named_columns(row, separator)) return columns;
  Row header;
  for (const char other : table_separators) {
    std::string_view text = row.text.substr(0, max_columns - 1);
    take_row(source, text, other, header);
    const auto columns = named_columns(header, other);
    if (columns && columns->count == width) return columns;
  }
  return {};
}

/// The last header above the first row that it fits wins over a title that speaks of x and y.
inline void find_header(const Source& source, TableLayout& layout) {
  for (std::size_t i = 0; i < layout.rows.size(); ++i) {
    const Row& row = layout.rows[i];
    if (layout.named && layout.named->fit(row)) {
      ++layout.fitting_rows;
    } else if (layout.fitting_rows == 0) {
      const auto columns = header_columns(source, row, layout.separator, layout.rows.back().cells.size());
      if (columns) std::tie(layout.named, layout.first) = std::tuple{columns, i + 1};
      if (!layout.named && !row.is_comment && row.cells.size() >= 2 && count_numbers(row) == row.cells.size())
        return;
    }
  }
}

inline TableLayout layout_with(const Source& source, char separator) {
  TableLayout layout{separator};
  Row row;
  for (std::string_view rest = source.text(); !rest.empty() && layout.rows.size() < sampled_rows;) {
    take_row(source, rest, separator, row);
    if (is_filler(row.text)) continue;
    layout.rows.push_back(row);
    const auto numbers = static_cast<std::ptrdiff_t>(count_numbers(row));
    if (numbers >= 2 && !row.is_comment) {
      layout.plausibility += std::max<std::ptrdiff_t>(1, 2 * numbers - std::ssize(row.cells));
    }
  }
  find_header(source, layout);
  // A title can pass for a header, but then few rows fit it.
  if (layout.fitting_rows == 0 && separator == ' ') layout.named.reset();
  return layout;
}

/// Without a header the points start at the first row of two numbers. A row above that which might be a
/// damaged point is refused.
inline void skip_titles(const Source& source, TableLayout& layout) {
  const auto start = std::find_if(layout.rows.begin(), layout.rows.end(),
                                  [](const Row& row) { return !row.is_comment && Columns{}.fit(row); });
  if (start == layout.rows.end() || start->cells.size() != 2) {
    const Row& row = start == layout.rows.end() ? layout.rows.back() : *start;
    source.fail(row.text, "there are " + std::to_string(row.cells.size()) +
                              " columns and no header that names x and y: add one, such as id,x,y");
  }
  for (auto title = layout.rows.begin(); title != start; ++title) {
    if (title->is_comment || title->cells.size() > 2) continue;
    const std::string_view text = trimmed(title->text);
    if (count_numbers(*title) == 0 && text.find_first_not_of("0123456789+-.,;\t ") != std::string_view::npos)
      continue;
    source.fail(text, quote(text) + " may be a damaged point or a title: mend it, or put \"# \" before it");
  }
  layout.first = static_cast<std::size_t>(start - layout.rows.begin());
}

/// Whether `spaced` differs from `tabbed` only in missing its empty cells, which makes it look fuller.
inline bool hides_empty_cells(const TableLayout& spaced, const TableLayout& tabbed) {
  if (spaced.separator != ' ' || tabbed.separator != '\t' || !spaced.named || !tabbed.named) return false;
  return spaced.named->count == tabbed.named->count && spaced.fitting_rows <= tabbed.fitting_rows &&
         std::none_of(tabbed.rows.begin(), tabbed.rows.end(),
                      [&](const Row& row) { return row.cells.size() > tabbed.named->count; });
}

inline TableLayout likeliest_layout(const Source& source) {
  TableLayout best = layout_with(source, table_separators.front());
  for (const char separator : table_separators.substr(1)) {
    TableLayout layout = layout_with(source, separator);
    if (layout.merit() > best.merit() && !hides_empty_cells(layout, best)) best = std::move(layout);
  }
  if (best.named && best.separator == ' ') {
    best.is_single_spaced = single_spaced_cells(best.rows[best.first - 1].text).size() == best.named->count;
  }
  return best;
}

inline TableLayout find_layout(const Source& source, Wanted wanted) {
  TableLayout best = likeliest_layout(source);
  if (best.rows.empty()) source.fail(nothing_found(wanted));
  if (best.plausibility == 0 && !best.named) {
    const std::string_view text = trimmed(best.rows.front().text);
    source.fail(text,
                "expected WKT, GeoJSON, CG:SHOP JSON, a .pol file or a table of x and y" + but_found(text));
  }
  if (!best.named) {
    skip_titles(source, best);
  } else if (!best.named->repeated.empty()) {
    source.fail(best.named->repeated,
                quote(best.named->repeated) + " names the same axis as another column: rename one");
  } else if (best.first < best.rows.size()) {
    const std::vector<std::string_view>& cells = best.rows[best.first].cells;

    if (std::all_of(cells.begin(), cells.end(), is_unit_cell)) ++best.first;
  }
  if (best.first == best.rows.size()) source.fail(best.rows.back().text, "no points follow this header");
  return best;
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
