// Reads tables: of x and y, as spreadsheets save them, or with a column of WKT, as GIS programs do.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>
#include <string_view>

#include "sightline/io/detail/point_table.hpp"
#include "sightline/io/detail/wkt_table.hpp"
#include "sightline/io/read_wkt.hpp"

namespace sightline::io {
namespace detail {

/// Whether a table without polygons has geometries in its first rows, and no x and y beside them.
inline bool has_only_markers(const Source& source) {
  if (likeliest_layout(source).named) return false;
  std::string_view rest = source.text();
  for (std::size_t i = 0; i < sampled_rows && skip_to_row(rest); ++i) {
    for (const WktCell& cell : take_wkt_row(rest, plain_separators).cells) {
      if (cell.head) return true;
    }
  }
  return false;
}

/// Whether the geometry in the first row is a polygon, as when a table of observers has their plots too.
inline bool starts_with_surface(const ModelRow& model) {
  const WktRow row = split_wkt_row(model.text, model.separators);
  return row.shape_column() < row.cells.size() && is_surface(row.cells[row.shape_column()].head->type);
}

inline SceneFile read_table_file(const Source& source, Wanted wanted = Wanted::polygons) {
  if (has_wkt_cell(source.text())) {
    std::optional<ModelRow> model = find_model_row(source.text(), wanted);
    if (model && wanted == Wanted::observers && starts_with_surface(*model) && likeliest_layout(source).named)
      model.reset();
    if (model) return WktTableReader{source, *model, wanted}.read();
    if (has_only_markers(source)) source.fail(nothing_found(wanted) + ", and no header that names x and y");
  }
  return PointTableReader{source, wanted}.read();
}

}  // namespace detail

/// The polygons of a table. If it has polygons in WKT, each row gives its own; otherwise each row is a point.
/// Separator, decimal mark, title and header are found from the text, and a table that leaves them or its
/// rings in doubt is refused. Linear time; expected O(n log n) if it must be judged where rings start.
/// Errors: as for `read_wkt`.
[[nodiscard]] inline Map read_table(const Source& source) { return detail::read_table_file(source).map; }

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
