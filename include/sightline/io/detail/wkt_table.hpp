// Reads a table with a column of WKT. No row is passed over unless its cell in that column says "nothing".
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sightline/io/detail/table_layout.hpp"
#include "sightline/io/detail/wkt_cells.hpp"
#include "sightline/io/read_wkt.hpp"

namespace sightline::io::detail {

/// The first row with a geometry of the wanted kind, which shows how the table is laid out.
struct ModelRow {
  std::string_view text;
  std::string_view separators;  ///< One, or all plain ones if the row has a single cell.
};

/// Whether `text` has what is left of a damaged geometry.
inline bool has_coordinates(std::string_view text) {
  return text.find("((") != std::string_view::npos || text.ends_with("))");
}

/// Whether `cell` is in capitals, as programs write a line or a point, and not a title such as `Point (1 2)`.
inline bool has_pairs(const WktCell& cell) {
  return !cell.head->hex.empty() || cell.head->name == "LINESTRING" || cell.head->name == "POINT";
}

/// The separator next to the shape in `row`, which was split at plain separators.
inline std::string_view separator_beside_shape(const WktRow& row) {
  const std::size_t column = row.shape_column();
  if (column == 0 && !row.cells[0].extra.empty()) return " ";
  if (row.cells.size() == 1) return plain_separators;
  const std::string_view left = row.cells[column == 0 ? 0 : column - 1].whole;
  return row.text.substr(static_cast<std::size_t>(left.data() - row.text.data()) + left.size(), 1);
}

/// Whether spaces lead up to the first shape of `row`, which was split at plain separators.
inline bool has_spaced_shape(const WktRow& row, Wanted wanted) {
  const WktRow spaced = split_wkt_row(row.text, " ");
  if (!spaced.has_shape(wanted)) return false;
  const WktCell& shape = spaced.cells[spaced.shape_column()];
  if (row.has_shape(wanted) && row.cells[row.shape_column()].whole.data() <= shape.whole.data()) return false;
  const std::string_view before =
      row.text.substr(0, static_cast<std::size_t>(shape.whole.data() - row.text.data()));
  return shape.whole.starts_with('"') || ((has_coordinates(shape.text) || has_pairs(shape)) &&
                                          before.find_first_of(plain_separators) == std::string_view::npos);
}

inline std::optional<ModelRow> find_model_row(std::string_view text, Wanted wanted) {
  while (skip_to_row(text)) {
    std::string_view start = text;
    const WktRow row = take_wkt_row(text, plain_separators);
    if (has_spaced_shape(row, wanted)) return ModelRow{take_wkt_row(start, " ").text, " "};
    if (row.has_shape(wanted)) return ModelRow{row.text, separator_beside_shape(row)};
  }
  return {};
}

/// Whether `text` is what a spreadsheet or a script leaves where it failed.
inline bool is_error_value(std::string_view text) {
  return (text.size() > 1 && text.starts_with('#') && contains("!?A#", text.back())) ||
         take_prefix(text, "err:") || is_one_of(text, {"error", "nan", "n/a", "invalid", "undefined"});
}

/// Whether `text` starts like a geometry that was cut short or misspelt, and not like `Area (2020)`.
inline bool starts_like_wkt(std::string_view text) {
  const std::string_view word = take_word(text);
  if (is_word(word, "srid")) return take_sign(text, '=');
  if (word.empty() || !take_sign(text, '(')) return false;
  return !contains(text, ')') ||
         (to_number(take_token(text)) && !trimmed(text).empty() && is_digit(trimmed(text).front()));
}

inline bool is_geometry_or_remains(const WktCell& cell) {
  return cell.head || has_coordinates(cell.text) || is_error_value(cell.text) || starts_like_wkt(cell.text);
}

/// Whether a cell is empty or starts with a word, as a heading does.
inline bool is_plain_name(const WktCell& cell) {
  return !is_geometry_or_remains(cell) &&
         (cell.text.empty() || !(is_digit(cell.text.front()) || contains("+-.(", cell.text.front())));
}

/// A title may also start with a number, as in `2024 survey`.
inline bool may_be_title(const WktCell& cell) {
  return is_plain_name(cell) || (!is_geometry_or_remains(cell) && contains(cell.text, ' ') &&
                                 std::any_of(cell.text.begin(), cell.text.end(), is_letter));
}

inline bool is_geometry_heading(const WktCell& cell) {
  return is_plain_name(cell) &&
         is_one_of(column_name(cell.text), {"wkt", "ewkt", "geom", "geometry", "geog", "geography", "thegeom",
                                            "wkbgeometry", "wktgeom", "wktgeometry", "geomwkt", "geometrywkt",
                                            "shape", "shapewkt", "astext", "stastext", "stasewkt"});
}

/// Where the geometries of a table stand, and where its titles and its header end.
class WktColumn {
 public:
  WktColumn(const Source& source, ModelRow model, Wanted wanted)
      : source_(source), model_(model), wanted_(wanted) {
    const WktRow row = split(model.text);
    column_ = row.shape_column();
    width_ = row.width();
    find_header();
    if (model.separators == " ") measure_single_spaced();
    column_ = split(model.text).shape_column();
    if (wanted != Wanted::polygons && !header_.empty()) find_labels();
  }

  /// The id and the name in a row.
  [[nodiscard]] Label label(std::string_view text) const {
    if (labels_.empty()) return {};
    const WktRow row = split(text);
    return labels_.label(
        [&](std::size_t i) { return i < row.cells.size() ? unquoted(row.cells[i].text) : ""; });
  }

  /// Refuses a row without a polygon, unless it is a title or the header, or is meant to have none.
  void require_no_loss(std::string_view text) const {
    const WktRow row = split(text);
    const WktCell* const cell = column_ < row.cells.size() ? &row.cells[column_] : nullptr;
    const bool is_above = text.data() < model_.text.data();
    const bool is_blank = cell != nullptr && (cell->head || cell->text.empty() || is_null(cell->text));
    const bool has_remains = std::any_of(row.cells.begin(), row.cells.end(), [](const WktCell& other) {
      return !other.head && has_coordinates(other.text);
    });
    if (!has_remains && (is_blank || (is_above && is_heading_or_title(row)))) return;
    const std::string_view found = cell == nullptr || is_blank ? trimmed(text) : cell->text;
    source_.fail(found, std::string{"expected "} + geometry_names(wanted_) + ", but found " + quote(found) +
                            (is_above ? ": mend it, or put \"# \" before the row if it is a title"
                                      : ": mend it, or leave the cell empty"));
  }

 private:
  /// Where spaces part cells, a short row may have empty ones between single spaces, as GDAL writes them.
  [[nodiscard]] WktRow split(std::string_view text) const {
    WktRow row = split_wkt_row(text, model_.separators);
    if (model_.separators != " " || row.cells.size() >= width_) return row;
    WktRow full = with_empty_cells(row);
    return full.cells.size() == single_spaced_width_ ? full : row;
  }

  /// Cells are not taken to be single-spaced if the model row is padded, other than at its end.
  void measure_single_spaced() {
    const WktRow row = with_empty_cells(split_wkt_row(model_.text, " "));
    if (row.cells.size() >= width_ && row.width() <= width_) single_spaced_width_ = row.cells.size();
  }

  /// 3 for a known heading over the geometries, 2 for one elsewhere, 1 for plain names over all columns.
  [[nodiscard]] int header_rank(const WktRow& row) const {
    if (column_ < row.cells.size() && is_geometry_heading(row.cells[column_])) return 3;
    if (!std::all_of(row.cells.begin(), row.cells.end(), is_plain_name)) return 0;
    // R writes no heading over the names of the rows.
    const std::size_t width = row.width();
    if (width + 1 >= width_ && std::any_of(row.cells.begin(), row.cells.end(), is_geometry_heading)) return 2;
    return width >= width_ && column_ < width && !is_null(row.cells[column_].text) ? 1 : 0;
  }

  void find_header() {
    std::string_view above = source_.text();
    above.remove_suffix(source_.text_from(model_.text).size());
    int best = 0;
    std::size_t width = width_;
    while (best < 3 && skip_to_row(above)) {
      const WktRow row = take_wkt_row(above, model_.separators);
      if (const int rank = header_rank(row); rank > best) {
        best = rank;
        header_ = row.text;
        width = row.width();
      }
    }
    width_ = std::max(width_, width);
  }

  /// A header that is one cell short lacks the first, as R writes it.
  void find_labels() {
    const WktRow header = split(header_);
    const std::size_t skipped = header.cells.size() + 1 == split(model_.text).cells.size() && column_ > 0 &&
                                        column_ <= header.cells.size() &&
                                        is_geometry_heading(header.cells[column_ - 1])
                                    ? 1
                                    : 0;
    for (std::size_t i = 0; i < header.cells.size(); ++i) labels_.offer(header.cells[i].text, i + skipped);
  }

  /// Without a header, only a row that is narrower than the table and starts with words is a title.
  [[nodiscard]] bool is_heading_or_title(const WktRow& row) const {
    if (column_ < row.cells.size()) {
      if (is_error_value(row.cells[column_].text)) return false;
      if (is_geometry_heading(row.cells[column_])) return true;
    }
    if (!header_.empty()) return row.text.data() <= header_.data();
    return row.width() < width_ && !row.cells.empty() && may_be_title(row.cells.front()) &&
           (column_ == 0 || column_ >= row.cells.size());
  }

  const Source& source_;
  ModelRow model_;
  Wanted wanted_;
  LabelColumns labels_;
  std::size_t column_ = 0;
  std::size_t width_ = 0;
  std::optional<std::size_t> single_spaced_width_;
  std::string_view header_;
};

/// A polygon is read in whichever cell it stands, so a row with a stray separator loses nothing.
class WktTableReader {
 public:
  WktTableReader(const Source& source, ModelRow model, Wanted wanted)
      : source_(source),
        column_(source, model, wanted),
        separators_(model.separators == " " ? " " : plain_separators),
        map_(source, wanted) {
    const std::vector<WktCell> cells = split_wkt_row(model.text, model.separators).cells;
    const auto has_column = [&](bool is_wkb) {
      return std::any_of(cells.begin(), cells.end(), [&](const WktCell& cell) {
        return cell.has_geometry() && is_wanted(cell.head->type) && cell.head->hex.empty() != is_wkb;
      });
    };
    skips_wkb_ = has_column(true) && has_column(false);
  }

  SceneFile read() {
    for (std::string_view rest = source_.text(); skip_to_row(rest);) {
      std::string_view row = rest;
      row_start_ = map_.point_count();
      WktCellSplitter{rest, separators_, [&](std::string_view text) { return geometry(text); }}.take_row(
          [&](const WktCell& cell) { require_whole(cell); });
      row.remove_suffix(rest.size());
      if (row.ends_with('\n')) row.remove_suffix(1);
      if (map_.point_count() == row_start_) {
        column_.require_no_loss(row);
      } else {
        map_.end_feature(column_.label(row));
      }
    }
    return map_.finish(MapFormat::table);
  }

 private:
  [[nodiscard]] bool is_wanted(WktType type) const {
    return map_.wanted() == Wanted::observers ? !is_surface(type) : !is_marker(type);
  }

  std::string_view geometry(std::string_view text) {
    std::string_view after_head = text;
    const WktHead head = take_wkt_head(after_head).value_or(WktHead{});
    if (!head.hex.empty() && skips_wkb_) return after_head;
    if (is_surface(head.type) && !is_wanted(head.type)) return after_geometry(text);
    if (map_.point_count() > row_start_ && !head.empty && is_wanted(head.type)) {
      source_.fail(text, "this is a second geometry in one row: keep only the column of the map");
    }
    return WktParser{source_, map_}.read(text);
  }

  void require_whole(const WktCell& cell) const {
    if (cell.is_unclosed && !cell.head) source_.fail(cell.whole, unclosed_quotation);
    if (cell.is_unclosed) {
      std::string_view after = source_.text_from(cell.text).substr(cell.text.size());
      skip_space(after);
      source_.fail(after, "expected a closing quotation mark" + but_found(after));
    }
    if (!cell.extra.empty()) source_.fail(cell.extra, "expected the end of the cell" + but_found(cell.extra));
  }

  const Source& source_;
  WktColumn column_;
  std::string_view separators_;
  MapBuilder map_;
  std::size_t row_start_ = 0;  ///< How many points the rows above gave.
  bool skips_wkb_ = false;     ///< The table has a column of WKB beside one of WKT, which is the one to read.
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
