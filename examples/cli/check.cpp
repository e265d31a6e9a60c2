// sightline check: whether a map is a valid polygon, and what it is like.
#include "commands.hpp"
#include "picture.hpp"
#include "sightline/io/write_wkt.hpp"

namespace sightline::cli {
namespace {

double area_of(const Model& model) {
  double twice = 0;
  for (const std::vector<Point>& ring : model.rings()) {
    for (std::size_t i = 2; i < ring.size(); ++i) {
      twice += detail::cross(detail::offset(ring[0], ring[i - 1]), detail::offset(ring[i - 1], ring[i]));
    }
  }
  return twice / 2;
}

std::string description(const LoadedMap& file, const Model& model) {
  std::size_t holes = 0;
  for (const io::Part& part : file.map) holes += part.inners().size();
  std::string area;
  io::detail::append_number(area, area_of(model));
  const Box box = model.bounds();
  Report report;
  report.add("format", file.format);
  if (file.crs) report.add("crs", io::to_string(*file.crs));
  report.add("parts", std::to_string(file.map.size()));
  report.add("holes", std::to_string(holes));
  report.add("vertices", std::to_string(model.size()));
  report.add("area", area);
  report.add("bounds", detail::to_text(box.min) + " to " + detail::to_text(box.max));
  return file.name + " is a valid polygon\n" + report.text();
}

std::string picture_of_fault(const LoadedMap& file, const Culprit& culprit, const Options& options) {
  constexpr io::Colour red{0xD7191C};
  io::SvgOptions layout = picture_options(options);
  layout.legend = false;
  io::Svg picture{layout};
  picture.walls(file.map);
  for (const CulpritWall& wall : culprit.walls) picture.path({wall.from, wall.to}, red);
  if (culprit.place) {
    picture.observer(*culprit.place, red)
        .label(*culprit.place, "fault at " + detail::to_text(*culprit.place));
  }
  return picture.str();
}

}  // namespace

Exit check(Run& run) {
  const Options& options = run.options;
  const LoadedMap file = load(run);
  std::unique_ptr<Model> model;
  try {
    model = build_model(run, file);
  } catch (const Error& error) {
    if (options.format != Format::svg) throw;
    say(std::string{"sightline: "} + error.what());
    run.output.write(picture_of_fault(file, error.culprit(), options));
    run.output.commit();
    return Exit::failure;
  }

  if (options.format == Format::svg) {
    io::Svg picture{picture_options(options)};
    run.output.write(draw_map(picture, model->rings(), options).str());
  } else {
    run.output.write(options.format == Format::wkt ? io::to_wkt(file.map) + '\n' : description(file, *model));
  }
  run.output.commit();
  return Exit::success;
}

}  // namespace sightline::cli
