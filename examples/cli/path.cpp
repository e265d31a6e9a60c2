// sightline path: the shortest path between two points.
#include "commands.hpp"
#include "picture.hpp"
#include "sightline/io/write_geojson.hpp"
#include "sightline/io/write_wkt.hpp"

namespace sightline::cli {

Exit path(Run& run) {
  const Options& options = run.options;
  const std::unique_ptr<Model> model = build_model(run, load(run).shapes);
  const Point start = run.observers.front().points.front();
  const Stopwatch watch;
  const std::optional<Path> found = model->path(start, run.goal);
  if (!found) {
    const std::string cause = model->is_scene() ? "free space does not join" : "walls part";
    throw Error{ErrorCode::outside_polygon, "there is no path, as " + cause +
                                                " the ends: " + model->whereabouts(start) + " and " +
                                                model->whereabouts(run.goal)};
  }
  const double length = run.plane.length(found->points);
  run.stats.add("path", counted(found->points.size(), "point") + ", length " +
                            detail::to_text(run.plane.is_projected() ? length : found->length) + ", in " +
                            duration_text(watch.seconds()));

  if (options.format == Format::svg) {
    io::Svg picture{picture_options(run)};
    draw_map(picture, *model, options)
        .path(found->points)
        .caption("length " + io::detail::rounded(length, 6) + (options.metres ? " m" : ""));
    run.output.write(picture.label(start, "start").label(run.goal, "goal").str());
  } else if (options.format == Format::geojson) {
    run.output.write(io::with_crs(io::detail::path_feature(run.plane.given(found->points), length), run.crs) +
                     '\n');
  } else {
    run.output.write(io::to_wkt_line(run.plane.given(found->points)) + '\n');
  }
  run.output.commit();
  return Exit::success;
}

}  // namespace sightline::cli
