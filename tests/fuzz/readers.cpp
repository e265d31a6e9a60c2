// A reader either refuses with a short message that names the source, or gives what reads back the same.
#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "../../examples/cli/pgm.hpp"
#include "../../examples/cli/signatures.hpp"
#include "sightline/io/edits.hpp"
#include "sightline/io/read_map.hpp"
#include "sightline/io/write_csv.hpp"
#include "sightline/io/write_wkt.hpp"
#include "targets.hpp"

namespace fuzz {
namespace {

using namespace sightline;

template <class Work>
auto attempt(Work work) -> std::optional<decltype(work())> {
  try {
    return work();
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input:"), "a message names its source");
    require(message.size() < 400, "a message is short");
    require(std::none_of(message.begin(), message.end(),
                         [](char c) { return static_cast<unsigned char>(c) < ' '; }),
            "a message has no control characters");
    return {};
  }
}

auto attempt(std::string_view bytes, auto read) {
  return attempt([&] { return read(io::Source{std::string{bytes}, "input"}); });
}

void require_line(const io::Line& line) {
  require(std::all_of(line.begin(), line.end(), [](Point p) { return in_exact_range(p); }),
          "points are in the exact range");
}

void require_grid(const io::CellGrid& grid) {
  require(!grid.cells.empty() && grid.cells.size() == grid.columns * grid.rows, "a grid has all its cells");
}

/// The shapes of `file` as text, which tells two files apart.
std::string checked_shapes(const io::SceneFile& file) {
  require(file.shapes.size() == file.map.size() + file.lines.size(), "each shape is listed");
  require(file.shapes.empty() == file.grid.has_value(), "a file has shapes or a grid");
  if (file.grid) require_grid(*file.grid);
  std::string text = io::to_wkt(file.map);
  std::array<std::size_t, 2> counts{};
  for (const io::FileShape& shape : file.shapes) {
    require(shape.index == counts[shape.is_line ? 1 : 0]++, "shapes are listed in order");
    if (!shape.is_line) continue;
    require_line(file.lines[shape.index]);
    text += io::to_wkt_line(file.lines[shape.index]);
  }
  return text;
}

std::optional<std::string> read_as_wkt(std::string_view bytes, io::Map (*read)(const io::Source&)) {
  const std::optional<io::Map> result = attempt(bytes, read);
  if (!result) return {};
  std::string text = io::to_wkt(*result);
  require(io::to_wkt(io::read_map(io::Source{text})) == text, "a map round-trips through WKT");
  return text;
}

/// `ascii` as Windows saves it: UTF-16 with a byte-order mark and CRLF.
std::string resaved(std::string_view ascii) {
  std::string wide = "\xFF\xFE";
  for (const char c : ascii) {
    if (c == '\n') wide += {'\r', '\0'};
    wide += {c, '\0'};
  }
  return wide;
}

bool is_plain(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(),
                     [](char c) { return c == '\n' || c == '\t' || (c >= ' ' && c <= '~'); }) &&
         io::detail::binary_format_advice(bytes).empty();
}

}  // namespace

void wkt(std::string_view bytes) { read_as_wkt(bytes, io::read_wkt); }
void json(std::string_view bytes) { read_as_wkt(bytes, io::read_json); }
void pol(std::string_view bytes) { read_as_wkt(bytes, io::read_pol); }
void table(std::string_view bytes) { read_as_wkt(bytes, io::read_table); }

void map(std::string_view bytes) {
  const std::optional<std::string> result = read_as_wkt(bytes, io::read_map);
  if (is_plain(bytes))
    require(read_as_wkt(resaved(bytes), io::read_map) == result, "the encoding makes no difference");
}

/// As GDAL hands it over, and as PostGIS prints it.
void wkb(std::string_view bytes) {
  const auto direct = attempt([&] {
    const io::Source source{"", "input"};
    io::detail::MapBuilder builder{source, io::detail::Wanted::shapes};
    builder.set_place("the geometry");
    io::detail::WkbParser{builder, bytes}.read();
    return checked_shapes(builder.finish(io::MapFormat::wkt));
  });
  std::string hex;
  for (const char c : bytes) {
    for (const unsigned shift : {4U, 0U})
      hex += "0123456789ABCDEF"[static_cast<unsigned char>(c) >> shift & 15U];
  }
  const std::optional<io::SceneFile> printed = attempt(hex, io::read_scene_file);
  if (direct && bytes.size() >= 21)
    require(printed && checked_shapes(*printed) == direct, "WKB reads the same in hexadecimal");
}

void vtt(std::string_view bytes) {
  const io::VttMap map = attempt(bytes, io::read_vtt).value_or(io::VttMap{});
  std::for_each(map.walls.begin(), map.walls.end(), require_line);
  require_line(map.lights);
  for (const io::VttDoor& door : map.doors) require(door.points.size() >= 2, "a door has two ends");
}

void moving_ai(std::string_view bytes) {
  if (const std::optional<io::CellGrid> grid = attempt(bytes, io::read_moving_ai)) require_grid(*grid);
}

/// Any format, read for a scene and for observers.
void shapes(std::string_view bytes) {
  if (const std::optional<io::SceneFile> file = attempt(bytes, io::read_scene_file)) {
    checked_shapes(*file);
    const std::optional<std::string> polygons = read_as_wkt(bytes, io::read_map);
    require(!polygons || polygons == io::to_wkt(file->map), "a scene has the polygons of the map");
  }
  const io::ObserverFile file = attempt(bytes, io::read_observers).value_or(io::ObserverFile{});
  for (const io::FileObserver& observer : file.observers) {
    require(!observer.points.empty(), "an observer has a place");
    require_line(observer.points);
    const std::string cell = io::to_csv_cell(observer.label.name);
    const std::size_t start = cell.find_first_not_of("\" ");
    require(start == std::string::npos || !io::detail::contains("=+@", cell[start]),
            "no cell starts a formula");
  }
}

void pgm(std::string_view bytes) {
  if (const auto grid = attempt([&] { return cli::PgmReader{bytes, "input"}.read({}); })) require_grid(*grid);
}

/// The program must not take a map that the library reads for one of its own formats.
void signatures(std::string_view bytes) {
  const bool is_claimed = cli::gdal_format_of(bytes) || cli::is_ros_map(bytes);
  if (!is_claimed || !is_plain(bytes)) return;
  const std::optional<io::SceneFile> file = attempt(bytes, io::read_scene_file);
  require(!file || file->format != io::MapFormat::wkt, "WKT is not taken for another format");
}

void edits(std::string_view bytes) {
  std::size_t last_line = 0;
  for (const io::Edit& edit : attempt(bytes, io::read_edits).value_or(std::vector<io::Edit>{})) {
    require(edit.line > last_line, "each edit has a line of its own");
    using enum io::EditKind;
    const bool is_ring = edit.kind == insert_ring || edit.kind == add_floor || edit.kind == add_obstacle;
    require(
        is_ring ? edit.ring.size() >= 3 : (edit.kind == add_wall ? edit.ring.size() >= 2 : edit.ring.empty()),
        "only a ring or a wall has points");
    last_line = edit.line;
  }
}

}  // namespace fuzz
