// Reads a map, a scene or observers in any of the known formats, telling them apart by content. Needs
// nlohmann/json.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <filesystem>
#include <string_view>
#include <utility>

#include "sightline/io/map_file.hpp"
#include "sightline/io/read_json.hpp"
#include "sightline/io/read_moving_ai.hpp"
#include "sightline/io/read_pol.hpp"
#include "sightline/io/read_table.hpp"
#include "sightline/io/read_wkt.hpp"

namespace sightline::io {

namespace detail {

/// Whether `text` is geometries alone, and not a table whose first column they are.
inline bool is_plain_wkt(std::string_view text) {
  std::string_view rest = text;
  const std::optional<WktHead> head = take_wkt_head(rest);
  if (!head) return take_keyword(rest, "srid") && take_sign(rest, '=');
  skip_space(rest);
  if (!head->empty && !starts_wkt(text))
    return rest.empty() || rest.find_first_not_of("( \n") == std::string_view::npos;
  if (!head->empty) rest = after_geometry(text);
  take_while(rest, [](char c) { return c == ' '; });
  if (!take(rest, ';') && !take(rest, '\t')) return !rest.starts_with(',') && !rest.starts_with('|');
  return trimmed(rest.substr(0, rest.find('\n'))).empty() || starts_wkt(rest);
}

/// Names a text format that is often taken for a map and is not read.
inline void refuse_other_formats(const Source& source) {
  const std::string_view rest = trimmed(source.text());
  if (rest.starts_with('<'))
    source.fail(rest, "this is XML, such as KML, GML or SVG: export it as GeoJSON or WKT");
}

}  // namespace detail

/// The format that `read_map` takes `source` to be in: a table if it is no other. At most linear time.
[[nodiscard]] inline MapFormat format_of(const Source& source) {
  if (detail::starts_json(source.text())) return MapFormat::json;
  if (detail::is_plain_wkt(source.text())) return MapFormat::wkt;
  if (detail::starts_moving_ai(source.text())) return MapFormat::moving_ai;
  return detail::starts_pol(source.text()) ? MapFormat::pol : MapFormat::table;
}

namespace detail {

inline SceneFile read_any(const Source& source, Wanted wanted) {
  switch (format_of(source)) {
    case MapFormat::wkt:
      return read_wkt_file(source, wanted);
    case MapFormat::json:
      return JsonMapReader{source, wanted}.read();
    case MapFormat::pol:
      return PolParser{source, wanted}.read();
    case MapFormat::moving_ai:
      if (wanted != Wanted::shapes) source.fail(nothing_found(wanted) + ": it is a Moving AI grid");
      return {.grid = read_moving_ai(source), .format = MapFormat::moving_ai, .y_runs_down = true};
    default:
      if (!has_wkt_cell(source.text())) refuse_other_formats(source);
      return read_table_file(source, wanted);
  }
}

/// `file` was read for its observers.
inline ObserverFile observers_of(SceneFile file) {
  ObserverFile result{{}, std::move(file.crs), std::move(file.notes)};
  result.observers.reserve(file.shapes.size());
  for (FileShape& shape : file.shapes)
    result.observers.push_back({std::move(file.lines[shape.index]), std::move(shape.label)});
  return result;
}

}  // namespace detail

/// The polygons, lines or cells of `source`, by the reader for its format. Unlike `read_map_file` it takes
/// lines, grids and rings of fewer than three points. Time and errors: those of the reader.
[[nodiscard]] inline SceneFile read_scene_file(const Source& source) {
  return detail::read_any(source, detail::Wanted::shapes);
}

/// The points and lines of `source`, with their ids and names. Each row of a table of x and y is a point, and
/// so is each light of a Universal VTT map. Time and errors: those of the reader.
[[nodiscard]] inline ObserverFile read_observers(const Source& source) {
  return detail::observers_of(detail::read_any(source, detail::Wanted::observers));
}

/// The polygons of `source`, by the reader for its format, with their coordinate system and any notes on how
/// they were read. Time and errors: those of the reader.
[[nodiscard]] inline MapFile read_map_file(const Source& source) {
  SceneFile file = detail::read_any(source, detail::Wanted::polygons);
  return {std::move(file.map), std::move(file.crs), std::move(file.notes)};
}

/// The same for a file, or for standard input if `path` is `-`. More errors: those of `Source::open`.
[[nodiscard]] inline MapFile load_map_file(const std::filesystem::path& path) {
  return read_map_file(Source::open(path));
}

/// The polygons alone of `read_map_file`.
[[nodiscard]] inline Map read_map(const Source& source) { return read_map_file(source).map; }

/// The polygons alone of `load_map_file`.
[[nodiscard]] inline Map load_map(const std::filesystem::path& path) { return load_map_file(path).map; }

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
