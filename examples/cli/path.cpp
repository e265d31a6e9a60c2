// sightline path: the shortest path between two points.
#include "commands.hpp"
#include "picture.hpp"
#include "sightline/io/write_geojson.hpp"
#include "sightline/io/write_wkt.hpp"

namespace sightline::cli {
namespace {

std::string described(const Model& model, Point p) {
  constexpr std::array sides{" is inside the polygon", " is outside the polygon", " is on a wall"};
  return detail::to_text(p) + sides[static_cast<std::size_t>(model.side(p))];
}

}  // namespace

Exit path(Run& run) {
  const Options& options = run.options;
  const std::unique_ptr<Model> model = build_model(run, load(run));
  const Point start = options.observers.front().front();
  const Stopwatch watch;
  const std::optional<Path> found = model->path(start, options.goal);
  if (!found) {
    throw Error{ErrorCode::outside_polygon,
                "there is no path, as walls part the ends: " + described(*model, start) + " and " +
                    described(*model, options.goal)};
  }
  run.stats.add("path", counted(found->points.size(), "point") + ", length " +
                            detail::to_text(found->length) + ", in " + duration_text(watch.seconds()));

  if (options.format == Format::svg) {
    io::Svg picture{picture_options(options)};
    draw_map(picture, model->rings(), options)
        .path(found->points)
        .caption("length " + io::detail::rounded(found->length, 6));
    run.output.write(picture.label(start, "start").label(options.goal, "goal").str());
  } else if (options.format == Format::geojson) {
    run.output.write(io::with_crs(io::to_geojson_line(found->points), run.crs) + '\n');
  } else {
    run.output.write(io::to_wkt_line(found->points) + '\n');
  }
  run.output.commit();
  return Exit::success;
}

}  // namespace sightline::cli
