// The formats that are read through GDAL.
#pragma once

#include <optional>
#include <string_view>

#include "input.hpp"

namespace sightline::cli {

struct GdalFormat {
  const char* name;
  const char* driver;  ///< The only one that GDAL may try. None of them follows a link to another place.
};

/// The format of a file that starts with these bytes, if it is one for GDAL.
std::optional<GdalFormat> gdal_format_of(std::string_view start);

/// `request.path` is a regular file. Throws an `Error` that starts with its name, also if GDAL is missing.
io::SceneFile read_with_gdal(const InputRequest& request, const GdalFormat& format);

}  // namespace sightline::cli
