// Reads the image of a ROS map through libpng.
#pragma once

#include <string>
#include <string_view>

#include "occupancy.hpp"

namespace sightline::cli {

/// Colours are averaged, and a pixel that is not opaque is unknown, so it blocks. Throws an `Error` that
/// starts with `name`, also if libpng is missing.
io::CellGrid read_png(std::string_view bytes, const std::string& name, const Occupancy& occupancy);

}  // namespace sightline::cli
