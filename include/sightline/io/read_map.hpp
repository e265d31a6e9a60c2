// Reads a map in any of the known formats, telling them apart by content. Needs nlohmann/json.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <string_view>

#include "sightline/io/map_file.hpp"
#include "sightline/io/read_json.hpp"
#include "sightline/io/read_pol.hpp"
#include "sightline/io/read_table.hpp"
#include "sightline/io/read_wkt.hpp"

namespace sightline::io {

enum class MapFormat : std::uint8_t { wkt, json, pol, table };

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
  std::string_view rest = trimmed(source.text());
  if (rest.starts_with('<'))
    source.fail(rest, "this is XML, such as KML, GML or SVG: export it as GeoJSON or WKT");
  rest = rest.substr(0, 4096);
  for (const std::string_view start : {"0103000", "0106000", "0000000003", "0000000006"}) {
    const std::size_t at = rest.find(start);
    if (at == std::string_view::npos) continue;
    const std::string_view hex = rest.substr(at, 120);
    if (hex.size() == 120 && hex.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos) {
      source.fail(hex, "this is WKB in hexadecimal: export it with ST_AsText or ST_AsGeoJSON");
    }
  }
}

}  // namespace detail

/// The format that `read_map` takes `source` to be in: a table if it is no other. At most linear time.
[[nodiscard]] inline MapFormat format_of(const Source& source) {
  if (detail::starts_json(source.text())) return MapFormat::json;
  if (detail::is_plain_wkt(source.text())) return MapFormat::wkt;
  return detail::starts_pol(source.text()) ? MapFormat::pol : MapFormat::table;
}

/// The polygons of `source`, by the reader for its format, with their coordinate system and any notes on how
/// they were read. Time and errors: those of the reader.
[[nodiscard]] inline MapFile read_map_file(const Source& source) {
  const MapFormat format = format_of(source);
  if (format == MapFormat::wkt) return detail::read_wkt_file(source);
  if (format == MapFormat::json) return detail::JsonMapReader{source}.read();
  if (format == MapFormat::pol) return {read_pol(source)};
  if (!detail::has_wkt_cell(source.text())) detail::refuse_other_formats(source);
  return detail::read_table_file(source);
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
