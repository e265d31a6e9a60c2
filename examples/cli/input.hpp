// Reads one file, by the library's readers or by those of the program.
#pragma once

#include <cstdint>
#include <string>

#include "options.hpp"
#include "sightline/io/detail/map_builder.hpp"
#include "sightline/io/scene_file.hpp"

namespace sightline::cli {

using io::detail::Wanted;

struct InputRequest {
  std::string path;
  Wanted wanted;
  Layers layers;
  const char* layer_option;  ///< The option that names those.
};

struct Input {
  io::SceneFile file;
  std::string name;
  const char* format;
  std::uintmax_t bytes;
};

/// Throws an `Error` that starts with the file's name.
Input read_input(const InputRequest& request);

/// Refuses a file whose reader was left out of the program.
[[noreturn]] inline void fail_not_built(const std::string& name, const std::string& format,
                                        const std::string& library, const std::string& package) {
  throw Error{ErrorCode::not_supported, name + ": " + format + " is read through " + library +
                                            ", which this program was built without: install it (Debian: " +
                                            package + ") and build again"};
}

}  // namespace sightline::cli
