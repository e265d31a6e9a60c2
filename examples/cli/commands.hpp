// The commands, and the steps that they share.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "input.hpp"
#include "model.hpp"
#include "options.hpp"
#include "plane.hpp"
#include "sightline/io/output_file.hpp"
#include "terminal.hpp"

namespace sightline::cli {

struct Observer {
  io::Line points;  ///< In the plane: one for a point, two for a segment, or more for a route.
  io::Line given;   ///< The same, as the user gave them.
  io::Label label;
};

/// One run of the program. A command throws an `Error`, or commits the output once it is complete.
struct Run {
  const Options& options;
  io::OutputFile& output;
  Report stats{};

  // What `load` finds. All that follows it works in the plane, and so do the messages of its errors.
  std::optional<io::Crs> crs{};
  bool y_runs_down = false;
  Plane plane{};
  std::vector<Observer> observers{};  ///< Those of `--from`, then those of the files.
  Point goal{};
  std::optional<Box> clip{};

  /// Prints a remark whose points are in the plane.
  void note(const std::string& remark) const { say("sightline: note: " + plane.restated(remark)); }
};

Exit view(Run& run);  ///< It serves `cover` too.
Exit path(Run& run);
Exit check(Run& run);
Exit field(Run& run);

struct ShapeFile : Input {
  ShapeKind polygons;  ///< What they are in a scene.
};

struct EditsFile {
  std::string name;
  std::vector<io::Edit> edits;
};

struct Inputs {
  std::vector<ShapeFile> shapes;  ///< The map, the obstacles, then the walls.
  EditsFile edits;
};

/// Reads all files, prints the readers' notes, and puts everything into the plane.
Inputs load(Run& run);

/// Builds a scene or a polygon, as the options and the map call for. An error starts with the map's name.
std::unique_ptr<Model> build_model(Run& run, std::vector<ShapeFile> files);

/// Builds the map as one polygon, on the chosen engine.
std::unique_ptr<Model> build_polygon(Run& run, const Input& map);

/// What a user should know of how the files became a scene; empty if nothing. `reason` is why the polygons of
/// the map are what they are, if no option said so.
std::string scene_note(const std::vector<ShapeFile>& files, const char* reason);

}  // namespace sightline::cli
