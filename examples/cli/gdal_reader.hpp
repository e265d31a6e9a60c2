// The formats that are read through GDAL.
#pragma once

#include "input.hpp"
#include "signatures.hpp"

namespace sightline::cli {

/// `request.path` is a regular file. Throws an `Error` that starts with its name, also if GDAL is missing.
io::SceneFile read_with_gdal(const InputRequest& request, const GdalFormat& format);

}  // namespace sightline::cli
