// Reads tables: of x and y, as spreadsheets save them, or with a column of WKT, as GIS programs do.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/detail/table_layout.hpp"
#include "sightline/io/read_wkt.hpp"

namespace sightline::io {
namespace detail {

inline bool within_any_cell(char c) { return !contains(",;\t|\n", c); }

/// Whether a geometry starts some cell in the first megabyte of `text`.
inline bool has_wkt_cell(std::string_view text) {
  for (text = text.substr(0, 1U << 20U); !text.empty(); take_while(text, within_any_cell)) {
    take_while(text, [](char c) { return !within_any_cell(c) || is_space(c) || c == '"' || c == '\''; });
    if (starts_wkt(text)) return true;
  }
  return false;
}

/// A geometry is read where it stands, so its commas need no quotation marks and any separator will do.
class WktColumnReader {
 public:
  explicit WktColumnReader(const Source& source) : source_(source), map_(source), rest_(source.text()) {}

  Map read() {
    bool started = false;
    while (!rest_.empty()) {
      const std::string_view line = rest_.substr(0, rest_.find('\n'));
      if (is_filler(line) || starts_comment(trimmed(line))) {
        take_line(rest_);
        continue;
      }
      const RowContents row = read_row();
      const bool damaged = row.has_coordinates || (started && !row.has_empty_cell);
      if (!row.has_geometry && damaged) {
        source_.fail(line, "expected a row with POLYGON or MULTIPOLYGON, but found " + quote(trimmed(line)));
      }
      started = started || row.has_geometry;
    }
    return map_.finish();
  }

 private:
  struct RowContents {
    bool has_geometry = false;
    bool has_polygons = false;
    bool has_empty_cell = false;
    bool has_coordinates = false;  ///< Outside any geometry: what is left of a damaged one.
  };

  RowContents read_row() {
    RowContents row;
    do {
      take_while(rest_, [](char c) { return c == ' '; });
      const char mark = rest_.starts_with('"') || rest_.starts_with('\'') ? rest_.front() : '\0';
      const std::string_view contents = rest_.substr(mark == '\0' ? 0 : 1);
      if (!contents.empty() && (mark != '\0' || !is_space(contents.front())) && starts_wkt(contents)) {
        read_geometry(contents, mark, row);
      } else {
        skip_cell(row);
      }
    } while (!rest_.empty() && !take(rest_, '\n') && take(rest_, rest_.front()));
    return row;
  }

  void read_geometry(std::string_view contents, char mark, RowContents& row) {
    std::string_view after_head = contents;
    const WktType type = take_wkt_head(after_head).value_or(WktHead{}).type;
    const bool is_marker = type == WktType::point || type == WktType::multi_point;
    if (!is_marker && std::exchange(row.has_polygons, true)) {
      source_.fail(contents, "this is a second geometry in one row: keep only the column of the map");
    }
    rest_ = WktParser{source_, map_}.read(contents);
    row.has_geometry = true;
    if (mark != '\0' && !take_sign(rest_, mark)) {
      source_.fail(rest_, "expected a closing quotation mark" + but_found(rest_));
    }
    const std::string_view extra = trimmed(take_while(rest_, within_any_cell));
    if (!extra.empty()) source_.fail(extra, "expected the end of the cell" + but_found(extra));
  }

  void skip_cell(RowContents& row) {
    const std::string_view start = rest_;
    std::optional<std::string_view> cell;
    if (take(rest_, '"')) {
      cell = take_quoted(rest_);
      if (!cell) source_.fail(start, unclosed_quotation);
    }
    const std::string_view tail = take_while(rest_, within_any_cell);
    const std::string_view text = trimmed(cell.value_or(tail));
    row.has_empty_cell = row.has_empty_cell || text.empty() || is_one_of(text, {"null", "\\n"});
    row.has_coordinates =
        row.has_coordinates || text.find("((") != std::string_view::npos || text.ends_with("))");
  }

  const Source& source_;
  MapBuilder map_;
  std::string_view rest_;
};

/// Follows the `ring` and `part` columns, and ends a ring where either changes.
class RingSplitter {
 public:
  RingSplitter(MapBuilder& map, const Columns& columns) : map_(map), columns_(columns) {}

  void before(const Row& row) {
    const auto cell = [&](std::optional<std::size_t> column) {
      return column && *column < row.cells.size() ? row.cells[*column] : std::string_view{};
    };
    const std::string_view part = cell(columns_.part).empty() ? part_ : cell(columns_.part);
    const std::string_view ring = cell(columns_.ring).empty() ? ring_ : cell(columns_.ring);
    if (!start_.empty() && (part != part_ || ring != ring_)) {
      finish();
      is_hole_ = part == part_;
    }
    if (start_.empty()) start_ = row.text;
    part_ = part;
    ring_ = ring;
  }

  void finish() {
    if (!start_.empty()) map_.end_ring(is_hole_, start_);
    start_ = {};
  }

 private:
  MapBuilder& map_;
  const Columns& columns_;
  std::string_view start_;
  std::string_view part_;
  std::string_view ring_;
  bool is_hole_ = false;
};

inline Map read_point_table(const Source& source) {
  const TableLayout layout = find_layout(source);
  const Columns columns = layout.named.value_or(Columns{});
  MapBuilder map{source};
  RingSplitter rings{map, columns};
  DecimalMarks numbers{source, layout.separator};
  Row row;
  // NOLINTNEXTLINE(*-stringview-data-usage): the end is given
  std::string_view rest{layout.rows[layout.first].text.data(), source.text().data() + source.text().size()};
  while (!rest.empty()) {
    take_row(source, rest, layout.separator, row);
    if (row.is_comment || is_filler(row.text)) continue;
    if (row.is_unclosed) source.fail(row.text, unclosed_quotation);
    // Between spaces an empty cell cannot be seen, so a short row may have lost any of its cells.
    const std::size_t least = layout.separator == ' ' ? columns.count : std::max(columns.x, columns.y) + 1;
    if (row.cells.size() < least || row.cells.size() > columns.count) {
      source.fail(row.text, "expected " + std::to_string(columns.count) + " cells, but found " +
                                std::to_string(row.cells.size()) + " in " + quote(trimmed(row.text)));
    }
    if (is_one_of(row.cells.front(), {"total", "totals", "total:", "sum", "average", "mean"})) {
      source.fail(row.text, "this row, " + quote(row.cells.front()) +
                                ", looks like a summary and not a point: remove it");
    }
    rings.before(row);
    map.add({numbers.read(row.cells[columns.x], "x"), numbers.read(row.cells[columns.y], "y")}, row.text);
  }
  numbers.finish();
  rings.finish();
  return map.finish();
}

}  // namespace detail

/// The polygons of a table. If it has a column of WKT, each row gives its polygons; otherwise each row is a
/// point. Separator, decimal mark, title and header are found from the text, and a table that leaves them in
/// doubt is refused. Linear time. Errors: as for `read_wkt`.
[[nodiscard]] inline Map read_table(const Source& source) {
  if (detail::has_wkt_cell(source.text())) return detail::WktColumnReader{source}.read();
  return detail::read_point_table(source);
}

}  // namespace sightline::io
