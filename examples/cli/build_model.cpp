// Decides whether the files make a polygon or a scene, and builds it.
#include <algorithm>
#include <cmath>
#include <utility>

#include "commands.hpp"
#include "sightline/io/add_shapes.hpp"
#include "sightline/io/detail/svg_canvas.hpp"

namespace sightline::cli {
namespace {

/// Whether a scene would take what a polygon refused with this error.
bool is_fault_of_shape(ErrorCode code) {
  using enum ErrorCode;
  return code == too_few_vertices || code == zero_area || code == walls_cross || code == walls_overlap ||
         code == walls_touch || code == misplaced_ring;
}

/// A point within `reach` of the ring is on it.
Side side_of_ring(const io::Ring& ring, Point p, double reach) {
  int winding = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[i + 1 == ring.size() ? 0 : i + 1];
    if (detail::distance_to_segment(p, a, b) <= reach) return Side::boundary;
    if ((a.y <= p.y) != (b.y <= p.y) && (detail::orientation(a, b, p) > 0) == (a.y <= p.y))
      winding += a.y <= p.y ? 1 : -1;
  }
  return winding == 0 ? Side::outside : Side::inside;
}

/// Whether `p` is in a polygon, or as near to one as a scene would take it from.
bool is_in_or_on(const io::Map& map, Point p, double snap) {
  double largest = 0;
  for (const io::Part& part : map) {
    for (const Point corner : part.outer())
      largest = std::max({largest, std::abs(corner.x), std::abs(corner.y)});
  }
  const double reach = std::max(snap, 4e-13 * largest);
  return std::any_of(map.begin(), map.end(), [&](const io::Part& part) {
    return side_of_ring(part.outer(), p, reach) != Side::outside &&
           std::none_of(part.inners().begin(), part.inners().end(),
                        [&](const io::Ring& hole) { return side_of_ring(hole, p, reach) == Side::inside; });
  });
}

/// Decides what the polygons of the map are, and returns why.
const char* choose_role(const Run& run, ShapeFile& map) {
  if (run.options.has_more_shapes()) return "other files are given";
  if (run.observers.empty()) return "there is no observer";
  if (is_in_or_on(map.file.map, run.observers.front().points.front(), run.options.snap.value_or(0)))
    return "the first observer is in or on one";
  map.polygons = ShapeKind::obstacle;
  return "the first observer is in none";
}

void report_build(Run& run, const Model& model, const char* work, const Stopwatch& watch) {
  run.stats.add("build",
                counted(model.size(), "vertex", "vertices") + ' ' + work + " and indexed in " +
                    duration_text(watch.seconds()) +
                    (run.options.engine == EngineName::geodesic ? " (geodesic engine)" : " (mesh engine)"));
}

std::unique_ptr<Model> build_scene(Run& run, std::vector<ShapeFile>& files) try {
  if (run.options.engine == EngineName::geodesic)
    throw Error{ErrorCode::not_supported,
                "this is a scene and not one valid polygon, so it needs the mesh engine"};
  const Stopwatch watch;
  const std::string note = scene_note(files, run.options.role ? nullptr : choose_role(run, files.front()));
  if (!note.empty()) run.note(note);
  ShapeList shapes;
  for (ShapeFile& input : files) io::add_shapes(shapes, std::exchange(input.file, {}), input.polygons);
  std::unique_ptr<Model> model = make_scene_model(shapes, run.options.snap.value_or(0), run.plane);
  report_build(run, *model, "merged", watch);
  return model;
} catch (const Error& error) {
  throw Error{error.code(), files.front().name + ": " + error.what(), error.culprit()};
}

}  // namespace

Box surroundings(Box box) {
  if (box.min == box.max) box = {{box.min.x - 1, box.min.y - 1}, {box.max.x + 1, box.max.y + 1}};
  return io::detail::padded(box, 0.1);
}

std::unique_ptr<Model> build_polygon(Run& run, const Input& map) {
  const io::SceneFile& file = map.file;
  const auto with_advice = [](const Error& error, const std::string& start) {
    const char* advice = is_fault_of_shape(error.code()) ? "; --repair takes the map as it is" : "";
    return Error{error.code(), start + error.what() + advice, error.culprit()};
  };
  if (file.grid || !file.lines.empty()) {
    throw Error{ErrorCode::not_supported,
                map.name + ": this is no polygon, as it has " +
                    (file.grid ? "cells" : counted(file.lines.size(), "line")) +
                    "; the other commands take it as a scene, and so does check with --repair"};
  }
  if (file.short_ring) throw with_advice(*file.short_ring, "");
  const Stopwatch watch;
  std::unique_ptr<Model> model;
  try {
    model = run.options.engine == EngineName::geodesic ? make_geodesic_model(file.map)
                                                       : make_mesh_model(file.map);
  } catch (const Error& error) {
    throw with_advice(error, map.name + ": ");
  }
  report_build(run, *model, "checked", watch);
  return model;
}

std::unique_ptr<Model> build_model(Run& run, std::vector<ShapeFile> files) {
  const io::SceneFile& map = files.front().file;
  if (!run.options.asks_for_scene() && !map.grid && map.lines.empty()) {
    try {
      return build_polygon(run, files.front());
    } catch (const Error& error) {
      // One polygon that is invalid by itself is probably a mistake.
      if (map.map.size() == 1 || !is_fault_of_shape(error.code())) throw;
    }
  }
  return build_scene(run, files);
}

}  // namespace sightline::cli
