// What the command line asks for, checked and converted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "measure_columns.hpp"
#include "sightline/queries/sensor.hpp"
#include "sightline/scene/shape_kind.hpp"

namespace sightline::cli {

enum class Exit : std::uint8_t { success = 0, failure = 1, wrong_usage = 2 };

enum class Command : std::uint8_t { view, cover, path, check, field };
enum class EngineName : std::uint8_t { mesh, geodesic };
enum class Format : std::uint8_t { wkt, geojson, svg, csv, report };

/// The layers to read from a file. With none, it must have just one.
using Layers = std::vector<std::string>;

struct InputFiles {
  std::vector<std::string> paths;
  Layers layers;
};

struct Options {
  Command command = Command::view;
  std::string map;
  Layers layers;
  bool metres = false;
  EngineName engine = EngineName::mesh;
  bool stats = false;

  std::optional<ShapeKind> role;  ///< What the polygons of the map are.
  InputFiles obstacles;
  InputFiles walls;
  bool repair = false;
  std::optional<double> snap;

  std::vector<std::vector<Point>> from;  ///< Each is a point, a segment or a route.
  InputFiles observers;
  Point goal{};
  Sensor sensor;
  std::optional<Box> clip;
  bool unseen = false;

  std::optional<std::string> edits;
  bool each = false;
  bool keep_going = false;

  std::size_t cells = 200;
  unsigned threads = 0;
  std::vector<MeasureColumn> measures;  ///< Empty for the usual ones.

  std::string output = "-";
  Format format = Format::wkt;
  std::string title;
  double size = 800;
  std::size_t frames = 100;
  bool hull = false;

  [[nodiscard]] bool has_more_shapes() const { return !obstacles.paths.empty() || !walls.paths.empty(); }
  [[nodiscard]] bool asks_for_scene() const { return role || has_more_shapes() || repair || snap; }
};

/// The options; or how to exit, once help, the version or a complaint has been printed.
std::variant<Options, Exit> parse_command_line(const std::vector<std::string>& arguments);

}  // namespace sightline::cli
