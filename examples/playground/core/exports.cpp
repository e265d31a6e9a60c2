// The functions that the page calls. `script/core.ts` declares the same.
//
// The library is built without exceptions here, so a bad file prints its message and stops the module. The
// page therefore opens each file in a new one.
#include <nlohmann/json.hpp>

#include "files.hpp"
#include "lessons.hpp"
#include "pointer.hpp"

#ifdef __wasm__
#define EXPORTED(name) __attribute__((export_name(#name))) name
#else
#define EXPORTED(name) name
#endif

namespace sightline::playground {
namespace {

/// Bits. `script/core.ts` has the same list.
enum class Layer : std::uint8_t { windows = 1, trees = 2, hull = 4, ray = 8, path = 16 };

struct Page {
  explicit Page(World first) : world(std::move(first)), home(padded(world.board().walls().bounds(), 0)) {}

  World world;
  Pointer pointer{world};
  Box home;
  std::string note;
  bool y_runs_down = false;
  Drawing drawing;

  /// What has no bound is drawn this far, and saved a tenth as far.
  [[nodiscard]] Box frame(double margin = 2) const { return padded(home, margin); }
};

std::optional<Page> page;
std::string text;  ///< What is passed either way.

const char* answer(std::string value) { return (text = std::move(value)).c_str(); }

/// The page's numbers are finite, but may be too small for the library.
Point point_at(double x, double y) {
  const auto usable = [](double value) { return in_exact_range(value) ? value : 0; };
  return {usable(x), usable(y)};
}

nlohmann::json draw_watchers(World& world, std::size_t selected, bool with_windows, Drawing& drawing) {
  nlohmann::json all = nlohmann::json::array();
  for (std::size_t i = 0; i < world.watchers.size(); ++i) {
    Watcher& watcher = world.watchers[i];
    const Pose& pose = watcher.pose();
    const bool is_taught = with_windows && i == selected;
    const std::size_t corners = watcher.draw(drawing, i, page->frame(), is_taught, is_taught);
    if (i == selected) drawing.add(Look::selected, watcher.stops(), i);
    all.push_back({{"isSegment", pose.end.has_value()},
                   {"area", watcher.area()},
                   {"corners", corners},
                   {"range", pose.range},
                   {"width", pose.width},
                   {"heading", pose.heading}});
  }
  return all;
}

nlohmann::json draw_outcome(const World& world, Drawing& drawing) {
  if (world.refusal) {
    for (const CulpritWall& wall : world.refusal->culprit().walls)
      drawing.add(Look::fault, {wall.from, wall.to});
    if (world.refusal->culprit().place) drawing.add(Look::removed, {*world.refusal->culprit().place});
  }
  if (!world.report) return nullptr;
  const auto& [name, removed, added, update_time, query_time] = *world.report;
  drawing.add(Look::removed, removed);
  drawing.add(Look::added, added);
  return {{"name", name},
          {"removed", removed.size()},
          {"added", added.size()},
          {"update", update_time},
          {"query", query_time}};
}

}  // namespace

extern "C" {

/// Room for the text of the next `open_file`.
char* EXPORTED(make_room)(std::size_t size) {
  text.resize(size);
  return text.data();
}

/// The text is the file's name, of `name_size` bytes, and then the file.
void EXPORTED(open_file)(std::size_t name_size) {
  const io::SceneFile file =
      io::read_scene_file(io::Source{text.substr(name_size), text.substr(0, name_size)});
  std::string note;
  page.emplace(open_world(file, note));
  page->note = note;
  page->y_runs_down = file.y_runs_down;
  furnish(page->world);
}

void EXPORTED(open_hall)() { page.emplace(World{hall()}); }
void EXPORTED(open_level)() { page.emplace(World{level()}); }

const char* EXPORTED(save_map)() { return answer(map_wkt(page->world.board(), page->frame(0.2))); }
const char* EXPORTED(save_regions)() { return answer(regions_geojson(page->world, page->frame(0.2))); }

bool EXPORTED(can_take)(double x, double y, double reach) {
  return page->pointer.can_take(point_at(x, y), reach);
}
bool EXPORTED(press)(Tool tool, double x, double y, double reach) {
  page->note.clear();
  return page->pointer.press(tool, point_at(x, y), reach);
}
void EXPORTED(drag)(double x, double y) { page->pointer.drag(point_at(x, y)); }
void EXPORTED(release)(bool keeps) { page->pointer.release(keeps); }

void EXPORTED(choose)(std::size_t observer) { page->pointer.selected = observer; }
void EXPORTED(set_sensor)(double range, double width, double heading, bool is_first) {
  page->pointer.set_sensor(range, width, heading, is_first);
}

void EXPORTED(undo)() {
  page->pointer.release(false);
  if (page->world.can_undo()) page->world.undo();
  if (page->pointer.selected >= page->world.watchers.size()) page->pointer.selected = 0;
}

/// Makes the drawing, and returns what the panel shows as JSON. There an infinite number is null.
const char* EXPORTED(draw)(unsigned layers, double ray_degrees) {
  World& world = page->world;
  Drawing& drawing = page->drawing;
  const Environment<>& walls = world.board().walls();
  const auto shows = [&](Layer layer) { return (layers & static_cast<unsigned>(layer)) != 0; };
  const std::size_t selected = page->pointer.selected;
  const bool has_selected = selected < world.watchers.size();
  const Box& home = page->home;
  drawing.clear();
  world.board().draw(drawing, page->frame());
  page->pointer.shows_path = shows(Layer::path);
  page->pointer.draw(drawing);
  if (shows(Layer::hull)) draw_hull(walls, drawing);
  if (shows(Layer::ray) && has_selected)
    draw_ray(walls, world.watchers[selected].pose().start, ray_degrees, 4 * distance(home.min, home.max),
             drawing);
  const nlohmann::json status{{"home", {home.min.x, home.min.y, home.max.x, home.max.y}},
                              {"yRunsDown", page->y_runs_down},
                              {"isScene", world.board().polygon() == nullptr},
                              {"vertices", walls.size()},
                              {"observers", draw_watchers(world, selected, shows(Layer::windows), drawing)},
                              {"selected", selected},
                              {"edit", draw_outcome(world, drawing)},
                              {"refusal", world.refusal ? world.refusal->what() : ""},
                              {"note", page->note},
                              {"treesNote", shows(Layer::trees) ? draw_trees(world, drawing) : ""},
                              {"pathNote", shows(Layer::path) ? draw_path(world, drawing) : ""},
                              {"canUndo", world.can_undo()}};
  return answer(status.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

const double* EXPORTED(drawing_start)() { return page->drawing.numbers().data(); }
std::size_t EXPORTED(drawing_size)() { return page->drawing.numbers().size(); }

}  // extern "C"

}  // namespace sightline::playground
