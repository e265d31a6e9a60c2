// All that a reader finds in a file of polygons, lines or cells, or in one of observers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sightline/io/cell_grid.hpp"
#include "sightline/io/map_file.hpp"

namespace sightline::io {

/// Points joined by straight sides. It is closed only if it repeats its first point.
using Line = std::vector<Point>;

/// What a file calls a shape or an observer. Either part may be empty.
struct Label {
  std::string id{};
  std::string name{};

  friend bool operator==(const Label&, const Label&) = default;
};

/// One polygon or one line. Each part of a multi-polygon or of a multi-line is a shape of its own.
struct FileShape {
  bool is_line = false;
  std::size_t index = 0;  ///< In `SceneFile::lines` or in `SceneFile::map`.
  Label label{};
};

struct SceneFile {
  Map map{};  ///< The polygons, whose rings may have any number of points.
  std::vector<Line> lines{};
  std::vector<FileShape> shapes{};  ///< Both, in the order of the file.
  std::size_t doors = 0;            ///< How many of the last lines are closed doors.
  std::optional<CellGrid> grid{};   ///< A file with a grid has no polygons and no lines.

  MapFormat format = MapFormat::wkt;
  std::optional<Crs> crs{};
  bool is_in_degrees = false;  ///< The file says that x and y are longitude and latitude.
  bool y_runs_down = false;    ///< As on a screen; see `SvgOptions`.
  std::vector<std::string> notes{};
  /// How `read_map` would refuse the first ring of fewer than three points, if there is one.
  std::optional<Error> short_ring{};
};

struct FileObserver {
  Line points;  ///< One for a point, two for a segment, or more for a route.
  Label label{};
};

struct ObserverFile {
  std::vector<FileObserver> observers{};
  std::optional<Crs> crs{};
  std::vector<std::string> notes{};
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
