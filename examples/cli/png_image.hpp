// Reads the image of a ROS map through libpng.
#pragma once

#include <string>
#include <string_view>

#include "occupancy.hpp"

namespace sightline::cli {

inline bool starts_png(std::string_view bytes) { return bytes.starts_with("\x89PNG\r\n"); }

/// Colours are averaged, and a pixel that is not opaque is unknown, so it blocks. Throws an `Error` that
/// starts with `name`, also if libpng is missing.
io::CellGrid read_png(std::string_view bytes, const std::string& name, const Occupancy& occupancy);

}  // namespace sightline::cli
