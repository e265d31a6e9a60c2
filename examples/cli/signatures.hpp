// Tells the formats that only the program reads by their content, without the libraries that read them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sightline/io/detail/encoding.hpp"

namespace sightline::cli {

struct GdalFormat {
  const char* name;
  const char* driver;  ///< The only one that GDAL may try. None of them follows a link to another place.
};

/// Pairs of lines, of which the first that is no comment opens a section.
inline bool starts_dxf(std::string_view text) {
  using io::detail::take_token;
  std::string_view code = take_token(text);
  for (; code == "999"; code = take_token(text)) {
    io::detail::take_line(text);
    io::detail::take_line(text);
  }
  return code == "0" && io::detail::is_word(take_token(text), "section");
}

/// The name of the first element, without a prefix; empty if this is not XML.
inline std::string_view xml_root(std::string_view text) {
  io::detail::skip_space(text);
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::string_view end = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t at = text.find(end);
    if (at == std::string_view::npos) return {};
    text = io::detail::trimmed(text.substr(at + end.size()));
  }
  if (!io::detail::take(text, '<')) return {};
  const std::string_view name = text.substr(0, text.find_first_of(" \t\n/>"));
  return name.substr(name.find(':') + 1);
}

/// The format of a file that starts with these bytes, if it is one for GDAL.
inline std::optional<GdalFormat> gdal_format_of(std::string_view start) {
  using namespace std::string_view_literals;
  constexpr GdalFormat street_map{"OpenStreetMap", "OSM"};
  if (start.starts_with("\0\0\x27\x0A"sv)) return GdalFormat{"Shapefile", "ESRI Shapefile"};
  if (start.starts_with("SQLite format 3\0"sv)) return GdalFormat{"GeoPackage", "GPKG"};
  if (start.starts_with("fgb\x03")) return GdalFormat{"FlatGeobuf", "FlatGeobuf"};
  if (start.starts_with('\0') && start.substr(0, 20).find("OSMHeader") != std::string_view::npos)
    return street_map;
  const std::string text = io::detail::decode(std::string{start});
  if (starts_dxf(text) || start.starts_with("AutoCAD Binary DXF")) return GdalFormat{"DXF", "DXF"};
  if (xml_root(text) == "kml") return GdalFormat{"KML", "KML"};
  if (xml_root(text) == "osm") return street_map;
  return {};
}

/// Whether `text` is YAML with the keys of a ROS map. Some may be missing, but the titles of a table and the
/// keys of JSON may speak of an image, a resolution and an origin too.
inline bool is_ros_map(std::string_view text) {
  using namespace io::detail;
  if (text.size() > 1U << 16U) return false;
  bool has_common_key = false;
  bool has_telling_key = false;
  while (!text.empty()) {
    take_while(text, [](char c) { return is_space(c) || contains("{,\"'", c); });
    const std::string_view key = take_while(text, [](char c) { return is_letter(c) || c == '_'; });
    take_while(text, [](char c) { return contains("\"' ", c); });
    if (take(text, ':')) {
      has_common_key = has_common_key || is_one_of(key, {"image", "resolution", "origin"});
      has_telling_key = has_telling_key || is_one_of(key, {"negate", "occupied_thresh", "free_thresh"});
    }
    const bool is_comment = text.starts_with('#');
    take_while(text, [&](char c) { return c != '\n' && (c != ',' || is_comment); });
  }
  return has_common_key && has_telling_key;
}

inline bool starts_png(std::string_view bytes) { return bytes.starts_with("\x89PNG\r\n"); }

}  // namespace sightline::cli
