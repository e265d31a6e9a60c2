// Tells GDAL's formats by their first bytes, without GDAL.
#include "gdal_reader.hpp"

namespace sightline::cli {
namespace {

/// Pairs of lines, of which the first that is no comment opens a section.
bool starts_dxf(std::string_view text) {
  using io::detail::take_token;
  std::string_view code = take_token(text);
  for (; code == "999"; code = take_token(text)) {
    io::detail::take_line(text);
    io::detail::take_line(text);
  }
  return code == "0" && io::detail::is_word(take_token(text), "section");
}

/// The name of the first element, without a prefix; empty if this is not XML.
std::string_view xml_root(std::string_view text) {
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

}  // namespace

std::optional<GdalFormat> gdal_format_of(std::string_view start) {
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

}  // namespace sightline::cli
