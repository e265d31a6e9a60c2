// Reads the occupancy maps of ROS: a YAML file that names an image.
#pragma once

#include <filesystem>

#include "sightline/io/cell_grid.hpp"
#include "sightline/io/source.hpp"

namespace sightline::cli {

/// The free cells, in metres. The image is looked for from `folder`. Throws an `Error` that starts with the
/// name of either file, also if yaml-cpp is missing.
io::CellGrid read_ros_map(const io::Source& source, const std::filesystem::path& folder);

}  // namespace sightline::cli
