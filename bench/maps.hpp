// The maps that are measured: files of the folder, and shapes made to order.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sightline/kernel/point.hpp"
#include "town.hpp"

namespace sightline::bench {

/// An outer ring, then its holes, without closing points.
using Rings = std::vector<std::vector<Point>>;

/// The maps on which we are compared with CGAL, then any `more`.
inline std::vector<std::string> seven_maps(std::vector<std::string> more = {}) {
  more.insert(more.begin(), {"orthogonal", "fpg", "game_map", "st_sernin", "maze", "von_koch", "britain"});
  return more;
}

/// Shapes on which triangulators turn quadratic, and a coast, each at two sizes.
inline std::vector<std::string> made_shapes() {
  return {"spiral_10000", "spiral_100000", "circle_10000", "circle_100000",
          "grid_10000",   "grid_100000",   "coast_100000", "coast_1000000"};
}

/// Towns of 100,000 houses, then any `more`.
inline std::vector<std::string> large_towns(std::vector<std::string> more = {}) {
  more.insert(more.begin(), {"terraces_400000", "staggered_400000", "blocks_400000"});
  return more;
}

void set_map_folder(const std::string& folder);

/// A name is that of a file without `.wkt` or `.wkt.gz`, or SHAPE_COUNT for about COUNT vertices of a
/// `coast`, `circle`, `spiral`, `grid` or `corridor`.
bool has_map(const std::string& name);
const Rings& rings_of(const std::string& name);

/// A map may also be a town, as STYLE_COUNT for COUNT vertices of houses. It has no `rings_of`.
bool is_town(const std::string& name);
const Town& town_of(const std::string& name);

/// The WKT of a map that is a file.
std::string text_of(const std::string& name);

/// `make()`, which each call site computes once for each map.
template <class Make>
auto& remembered(const std::string& map, const Make& make) {
  static std::map<std::string, decltype(make())> known;
  auto found = known.find(map);
  if (found == known.end()) found = known.emplace(map, make()).first;
  return found->second;
}

}  // namespace sightline::bench
