// The four commands, and the steps that they share.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "model.hpp"
#include "options.hpp"
#include "sightline/io/map_file.hpp"
#include "sightline/io/output_file.hpp"
#include "terminal.hpp"

namespace sightline::cli {

/// One run of the program. A command throws an `Error`, or commits the output once it is complete.
struct Run {
  const Options& options;
  io::OutputFile& output;
  Report stats{};
  std::optional<io::Crs> crs{};  ///< That of the map, once it is loaded.
};

Exit view(Run& run);
Exit path(Run& run);
Exit check(Run& run);
Exit field(Run& run);

struct LoadedMap : io::MapFile {
  std::string name;
  const char* format;
};

/// Reads the map, and prints the reader's notes.
LoadedMap load(Run& run);

/// Builds the polygon on the chosen engine. An error starts with the file's name.
std::unique_ptr<Model> build_model(Run& run, const LoadedMap& file);

}  // namespace sightline::cli
