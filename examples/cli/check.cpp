// sightline check: whether a map is a valid polygon, and what it or a scene is like.
#include "commands.hpp"
#include "picture.hpp"
#include "sightline/io/write_wkt.hpp"

namespace sightline::cli {
namespace {

/// The rings are cut into triangles, each of which is measured at its own scale.
std::string area_text(const Model& model, const Plane& plane) {
  if (!model.is_bounded()) return "unbounded";
  double twice = 0;
  for (const io::Line& ring : model.rings()) {
    for (std::size_t i = 2; i < ring.size(); ++i) {
      const double scale = plane.scale_at({ring[0].x, (ring[0].y + ring[i - 1].y + ring[i].y) / 3});
      twice += detail::cross(detail::offset(ring[0], ring[i - 1]), detail::offset(ring[i - 1], ring[i])) /
               (scale * scale);
    }
  }
  std::string text;
  io::detail::append_number(text, twice / 2);
  return text;
}

Report start_report(const Run& run, const Input& map) {
  Report report;
  report.add("format", map.format);
  if (run.crs) report.add("crs", io::to_string(*run.crs));
  return report;
}

std::string end_report(Report report, const Run& run, const Model& model) {
  report.add("vertices", std::to_string(model.size()));
  report.add("area", area_text(model, run.plane));
  if (const Box box = model.bounds(); model.size() > 0)
    report.add("bounds", detail::to_text(run.plane.given(box.min)) + " to " +
                             detail::to_text(run.plane.given(box.max)));
  return report.text();
}

std::string picture_of_model(const Run& run, const Model& model) {
  io::Svg picture{picture_options(run)};
  return draw_map(picture, model, run.options).str();
}

std::string picture_of_fault(const Run& run, const io::SceneFile& file, const Culprit& culprit) {
  constexpr io::Colour red{0xD7191C};
  io::SvgOptions layout = picture_options(run);
  layout.legend = false;
  io::Svg picture{layout};
  picture.walls(file.map);
  for (const CulpritWall& wall : culprit.walls) picture.path({wall.from, wall.to}, red);
  if (culprit.place) {
    picture.observer(*culprit.place, red)
        .label(*culprit.place, "fault at " + detail::to_text(run.plane.given(*culprit.place)));
  }
  return picture.str();
}

Exit check_polygon(Run& run, const Input& map) {
  const io::SceneFile& file = map.file;
  std::unique_ptr<Model> model;
  try {
    model = build_polygon(run, map);
  } catch (const Error& error) {
    if (run.options.format != Format::svg || file.grid || !file.lines.empty() || file.short_ring) throw;
    say("sightline: " + run.plane.restated(error.what()));
    run.output.write(picture_of_fault(run, file, error.culprit()));
    return Exit::failure;
  }

  if (run.options.format == Format::svg) {
    run.output.write(picture_of_model(run, *model));
  } else if (run.options.format == Format::wkt) {
    run.output.write(io::to_wkt(run.plane.given(file.map)) + '\n');
  } else {
    std::size_t holes = 0;
    for (const io::Part& part : file.map) holes += part.inners().size();
    Report report = start_report(run, map);
    report.add("parts", std::to_string(file.map.size()));
    report.add("holes", std::to_string(holes));
    run.output.write(map.name + " is a valid polygon\n" + end_report(report, run, *model));
  }
  return Exit::success;
}

/// Free space and the thin walls, which read back as the same scene with `--as=floor`.
std::string scene_wkt(const SceneSummary& scene, const Plane& plane) {
  std::string text = io::to_wkt(plane.given(scene.free_space));
  // Walls without a floor would stand in the open plane.
  if (scene.walls.empty() || scene.free_space.empty()) return text;
  for (const io::Line& wall : scene.walls) text += ',' + io::to_wkt_line(plane.given(wall));
  return "GEOMETRYCOLLECTION(" + text + ')';
}

Exit check_scene(Run& run, std::vector<ShapeFile> files) {
  const std::string name = files.front().name;
  Report report = start_report(run, files.front());
  const std::unique_ptr<Model> model = build_model(run, std::move(files));
  if (run.options.format == Format::svg) {
    run.output.write(picture_of_model(run, *model));
    return Exit::success;
  }
  const SceneSummary scene = model->summary().value();
  if (run.options.format == Format::wkt) {
    run.output.write(scene_wkt(scene, run.plane) + '\n');
    return Exit::success;
  }
  constexpr std::array kinds{"floors", "obstacles", "walls"};
  for (std::size_t i = 0; i < kinds.size(); ++i) report.add(kinds[i], std::to_string(scene.shapes[i]));
  report.add("crossings", std::to_string(scene.crossings));
  run.output.write(name + " is a scene\n" + end_report(report, run, *model));
  return Exit::success;
}

}  // namespace

Exit check(Run& run) {
  std::vector<ShapeFile> files = load(run).shapes;
  const Exit exit =
      run.options.asks_for_scene() ? check_scene(run, std::move(files)) : check_polygon(run, files.front());
  run.output.commit();
  return exit;
}

}  // namespace sightline::cli
