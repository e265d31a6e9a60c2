// Writes regions, coverages, maps and paths as WKT, with digits that read back as the same doubles.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <span>
#include <string>
#include <vector>

#include "sightline/io/detail/areas.hpp"

namespace sightline::io {
namespace detail {

inline std::string polygons_wkt(const std::vector<SidedPolygon>& polygons) {
  if (polygons.empty()) return "POLYGON EMPTY";
  std::string text = polygons.size() == 1 ? "POLYGON" : "MULTIPOLYGON";
  append_polygons(text, polygons, wkt_notation);
  return text;
}

}  // namespace detail

/// The parts of a clipped region as a valid POLYGON or MULTIPOLYGON, or `POLYGON EMPTY`. The rings, the cost
/// and the errors are those of `to_multi_polygon`.
[[nodiscard]] inline std::string to_wkt(std::span<const Region> parts) {
  return detail::polygons_wkt(sightline::detail::valid_polygons(parts));
}

/// The same for a whole region.
[[nodiscard]] inline std::string to_wkt(const Region& region) { return to_wkt(std::span{&region, 1}); }

/// A map as a POLYGON or MULTIPOLYGON, with each ring closed and in its own direction. Linear time.
[[nodiscard]] inline std::string to_wkt(const Map& map) {
  if (map.empty()) return "POLYGON EMPTY";
  std::string text = map.size() == 1 ? "POLYGON" : "MULTIPOLYGON";
  detail::append_map(text, map, detail::wkt_notation);
  return text;
}

/// The same for a `Coverage`. Errors: `invalid_argument` if it is unbounded.
template <std::derived_from<Map> Area>
[[nodiscard]] std::string to_wkt(const Area& area) {
  detail::require_bounded(area);
  return to_wkt(static_cast<const Map&>(area));
}

/// A path as a LINESTRING; a path of one point repeats it. Linear time.
[[nodiscard]] inline std::string to_wkt_line(std::span<const Point> path) {
  if (path.empty()) return "LINESTRING EMPTY";
  std::string text = "LINESTRING";
  detail::append_points(text, path, path.size() == 1, detail::wkt_notation);
  return text;
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
