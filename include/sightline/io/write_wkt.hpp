// Writes regions, maps and paths as WKT, with digits that read back as the same doubles.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <span>
#include <string>
#include <vector>

#include "sightline/io/detail/coordinates.hpp"
#include "sightline/io/map.hpp"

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
  const auto append_ring = [&](const Ring& ring) {
    detail::append_points(text, ring, !ring.empty() && ring.front() != ring.back(), detail::wkt_notation);
  };
  const auto append_part = [&](const Part& part) {
    text += '(';
    append_ring(part.outer());
    for (const Ring& hole : part.inners()) {
      text += ',';
      append_ring(hole);
    }
    text += ')';
  };
  detail::append_one_or_list(text, map, detail::wkt_notation, append_part);
  return text;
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
