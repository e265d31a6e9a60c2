// What the command line asks for, checked and converted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "sightline/queries/sensor.hpp"

namespace sightline::cli {

enum class Exit : std::uint8_t { success = 0, failure = 1, wrong_usage = 2 };

enum class Command : std::uint8_t { view, path, check, field };
enum class EngineName : std::uint8_t { mesh, geodesic };
enum class Format : std::uint8_t { wkt, geojson, svg, csv, report };

/// A point, or the two ends of a segment.
using Observer = std::vector<Point>;

struct Options {
  Command command = Command::view;
  std::string map;
  EngineName engine = EngineName::mesh;
  bool stats = false;

  std::vector<Observer> observers;
  Point goal{};
  Sensor sensor;
  std::optional<Box> clip;

  std::optional<std::string> edits;
  bool each = false;
  bool keep_going = false;

  std::size_t cells = 200;
  unsigned threads = 0;

  std::string output = "-";
  Format format = Format::wkt;
  std::string title;
  double size = 800;
  std::size_t frames = 100;
  bool hull = false;
};

/// The options; or how to exit, once help, the version or a complaint has been printed.
std::variant<Options, Exit> parse_command_line(const std::vector<std::string>& arguments);

}  // namespace sightline::cli
