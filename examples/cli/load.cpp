// Reads the files of a run, and puts what they hold into one plane.
#include <cmath>
#include <utility>

#include "commands.hpp"
#include "platform.hpp"

namespace sightline::cli {
namespace {

Box bounds_of(const std::vector<ShapeFile>& files) {
  Box box;
  for (const ShapeFile& input : files) {
    for (const io::Part& part : input.file.map) {
      for (const Point p : part.outer()) box.include(p);
    }
    for (const io::Line& line : input.file.lines) {
      for (const Point p : line) box.include(p);
    }
  }
  return box;
}

/// Does `work`, and puts `culprit` before the message of its error.
void blaming(const std::string& culprit, const auto& work) try { work(); } catch (const Error& error) {
  throw Error{error.code(), culprit + ": " + error.what()};
}

class Loader {
 public:
  explicit Loader(Run& run) : run_(run), options_(run.options) {}

  Inputs load() {
    if (options_.edits) {
      const io::Source source = io::Source::open(to_path(*options_.edits));
      inputs_.edits = {source.name(), io::read_edits(source)};
    }
    read_shapes({{options_.map}, options_.layers}, "--layer", options_.role.value_or(ShapeKind::floor));
    read_shapes(options_.obstacles, "--obstacles-layer", ShapeKind::obstacle);
    read_shapes(options_.walls, "--walls-layer", ShapeKind::wall);
    read_observers();
    run_.y_runs_down = inputs_.shapes.front().file.y_runs_down;
    run_.goal = options_.goal;
    run_.clip = options_.clip;
    if (options_.metres) {
      project();
    } else if (in_degrees_ && (!std::isinf(options_.sensor.range) || options_.snap.value_or(0) > 0)) {
      run_.note(*in_degrees_ + " is in longitude and latitude, so " +
                (std::isinf(options_.sensor.range) ? "--snap" : "--range") +
                " is in degrees: give --metres for metres");
    }
    return std::move(inputs_);
  }

 private:
  Input read(const InputRequest& request) {
    const Stopwatch watch;
    Input input = read_input(request);
    for (const std::string& note : input.file.notes) run_.note(note);
    if (run_.crs && input.file.crs && *run_.crs != *input.file.crs) {
      throw Error{ErrorCode::invalid_argument,
                  input.name + " is in " + io::detail::quote(io::to_string(*input.file.crs)) +
                      ", but the files before it are in " + io::detail::quote(io::to_string(*run_.crs)) +
                      ": transform them to one coordinate system"};
    }
    if (!run_.crs) run_.crs = input.file.crs;
    if (!in_degrees_ && input.file.is_in_degrees) in_degrees_ = input.name;
    run_.stats.add("read", input.name + ": " + counted(static_cast<std::size_t>(input.bytes), "byte") +
                               " in " + duration_text(watch.seconds()));
    return input;
  }

  void read_shapes(const InputFiles& files, const char* layer_option, ShapeKind polygons) {
    for (const std::string& path : files.paths) {
      const ShapeFile& input = inputs_.shapes.emplace_back(
          ShapeFile{read({path, Wanted::shapes, files.layers, layer_option}), polygons});
      if (input.file.grid && polygons != ShapeKind::floor)
        throw Error{ErrorCode::not_supported,
                    input.name + ": a grid can only be the MAP, with its free cells as floor"};
    }
  }

  void read_observers() {
    for (const io::Line& points : options_.from) run_.observers.push_back({points, points, {}});
    for (const std::string& path : options_.observers.paths) {
      io::SceneFile file =
          read({path, Wanted::observers, options_.observers.layers, "--observers-layer"}).file;
      for (io::FileShape& shape : file.shapes) {
        const io::Line& points = file.lines[shape.index];
        run_.observers.push_back({points, points, std::move(shape.label)});
      }
    }
  }

  void project() {
    const Input& map = inputs_.shapes.front();
    if (map.file.grid || map.file.y_runs_down)
      throw Error{
          ErrorCode::invalid_argument,
          map.name + ": --metres is for longitude and latitude, which a " + map.format + " never has"};
    Plane plane;
    blaming(map.name + ": --metres", [&] { plane = Plane{bounds_of(inputs_.shapes)}; });
    for (ShapeFile& input : inputs_.shapes) {
      blaming(input.name, [&] { input.file.map = plane.place(std::move(input.file.map)); });
      for (io::Line& line : input.file.lines) line = plane.place(std::move(line));
    }
    blaming("an observer", [&] {
      for (Observer& observer : run_.observers) observer.points = plane.place(observer.given);
    });
    if (options_.command == Command::path) blaming("--to", [&] { run_.goal = plane.place(run_.goal); });
    if (run_.clip)
      blaming("--clip", [&] { run_.clip = {plane.place(run_.clip->min), plane.place(run_.clip->max)}; });
    for (io::Edit& edit : inputs_.edits.edits) {
      blaming(inputs_.edits.name + ':' + std::to_string(edit.line), [&] {
        edit.ring = plane.place(std::move(edit.ring));
        if (edit.kind == io::EditKind::insert || edit.kind == io::EditKind::move)
          edit.point = plane.place(edit.point);
      });
    }
    run_.plane = plane;
  }

  Run& run_;
  const Options& options_;
  Inputs inputs_;
  std::optional<std::string> in_degrees_;  ///< The name of the first file that says it is.
};

}  // namespace

Inputs load(Run& run) { return Loader{run}.load(); }

}  // namespace sightline::cli
