// All that a reader finds in a file.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sightline/io/crs.hpp"
#include "sightline/io/map.hpp"

namespace sightline::io {

/// `universal_vtt` is a kind of `json`, and is told from the others only by reading it.
enum class MapFormat : std::uint8_t { wkt, json, pol, table, moving_ai, universal_vtt };

struct MapFile {
  Map map;
  /// From a `crs` of GeoJSON or an SRID of EWKT; nothing if the file names none.
  std::optional<Crs> crs{};
  /// What was read one way and might have been meant another, each as `NAME:LINE:COLUMN: remark`.
  std::vector<std::string> notes{};
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
