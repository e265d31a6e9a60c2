// Writes regions, coverages and paths as GeoJSON features, with digits that read back as the same doubles.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sightline/io/detail/areas.hpp"

namespace sightline::io {
namespace detail {

inline const char* json_name(SideKind side) {
  switch (side) {
    case SideKind::wall:
      return R"("wall")";
    case SideKind::window:
      return R"("window")";
    case SideKind::arc:
      return R"("arc")";
    default:
      return R"("box")";
  }
}

/// One list for each ring, in the order of the coordinates.
inline void append_sides(std::string& out, const std::vector<SidedPolygon>& polygons) {
  std::vector<std::span<const SideKind>> rings;
  for (const SidedPolygon& polygon : polygons) {
    for (const SidedRing& ring : polygon) rings.emplace_back(ring.sides);
  }
  append_list(out, rings, json_notation, [&](std::span<const SideKind> sides) {
    append_list(out, sides, json_notation, [&](SideKind side) { out += json_name(side); });
  });
}

/// `more` is further properties, each followed by a comma.
inline std::string region_feature(const std::vector<SidedPolygon>& polygons, std::span<const Point> observer,
                                  std::optional<std::size_t> step, double area, std::string_view more = {}) {
  std::string text = R"({"type":"Feature","properties":{)";
  text.append(more).append(R"("observer":)");
  append_one_or_list(text, observer, json_notation, [&](Point p) { append_point(text, p, json_notation); });
  if (step) text += R"(,"step":)" + std::to_string(*step);
  text += R"(,"area":)";
  append_number(text, area);
  text += R"(,"sides":)";
  append_sides(text, polygons);
  text +=
      polygons.size() == 1 ? R"(},"geometry":{"type":"Polygon")" : R"(},"geometry":{"type":"MultiPolygon")";
  text += R"(,"coordinates":)";
  append_polygons(text, polygons, json_notation);
  return text += "}}";
}

/// The same for an area whose sides have no kinds.
inline std::string area_feature(const Map& map, double area, std::string_view more = {}) {
  std::string text = R"({"type":"Feature","properties":{)";
  append_number(text.append(more).append(R"("area":)"), area);
  text += map.size() == 1 ? R"(},"geometry":{"type":"Polygon")" : R"(},"geometry":{"type":"MultiPolygon")";
  append_map(text += R"(,"coordinates":)", map, json_notation);
  return text += "}}";
}

inline std::string path_feature(std::span<const Point> path, double length) {
  std::string text = R"({"type":"Feature","properties":{"length":)";
  append_number(text, length);
  text += R"(},"geometry":{"type":"LineString","coordinates":)";
  append_points(text, path, path.size() == 1, json_notation);
  return text += "}}";
}

}  // namespace detail

/// One Feature, on one line, for the parts of a clipped region. `observer` is a point or the ends of a
/// segment. Its properties are `observer`; `step`, if given; `area`, with arcs taken as arcs; and `sides`,
/// which lists for each ring what its sides are. The rings, the cost and the errors are those of
/// `to_multi_polygon`.
[[nodiscard]] inline std::string to_geojson(std::span<const Region> parts, std::span<const Point> observer,
                                            std::optional<std::size_t> step = {}) {
  double area = 0;
  for (const Region& part : parts) area += part.area();
  return detail::region_feature(sightline::detail::valid_polygons(parts), observer, step, area);
}

/// The same for the whole region of a point.
[[nodiscard]] inline std::string to_geojson(const Region& region) {
  const Point observer = region.observer();
  return to_geojson({&region, 1}, {&observer, 1});
}

/// One Feature for a `Coverage` or any `MultiPolygon`, with the property `area`. Each ring is closed and
/// keeps its direction. Linear time. Errors: `invalid_argument` if a coverage is unbounded.
template <std::derived_from<Map> Area>
[[nodiscard]] std::string to_geojson(const Area& area) {
  detail::require_bounded(area);
  return detail::area_feature(area, detail::area_of(area));
}

/// One Feature for a path: a LineString with the property `length`. Linear time.
[[nodiscard]] inline std::string to_geojson_line(std::span<const Point> path) {
  double length = 0;
  for (std::size_t i = 1; i < path.size(); ++i) length += sightline::detail::distance(path[i - 1], path[i]);
  return detail::path_feature(path, length);
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
