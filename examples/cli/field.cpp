// sightline field: the visible area at the middle of each cell of a grid.
#include "commands.hpp"
#include "picture.hpp"

namespace sightline::cli {
namespace {

/// Fills the cells whose middles are not outside the polygon, and returns how many there are.
std::size_t measure(io::HeatMap& grid, const Model& model, const Options& options) {
  std::vector<std::size_t> cells;
  std::vector<Point> eyes;
  {
    Progress progress{"locating"};
    for (std::size_t cell = 0; cell < grid.size(); ++cell) {
      progress.update(cell, grid.size());
      if (!in_exact_range(grid.centre(cell)) || model.side(grid.centre(cell)) == Side::outside) continue;
      cells.push_back(cell);
      eyes.push_back(grid.centre(cell));
    }
  }
  Progress progress{"measuring"};
  const BatchOptions batch{options.threads,
                           [&](std::size_t done, std::size_t total) { progress.update(done, total); }};
  const std::vector<double> areas = model.areas(eyes, options.sensor, batch);
  for (std::size_t i = 0; i < cells.size(); ++i) grid[cells[i]] = areas[i];
  return cells.size();
}

void write_table(const io::HeatMap& grid, io::OutputFile& output) {
  output.write("x,y,area\n");
  std::string row;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    if (std::isnan(grid[cell])) continue;
    row.clear();
    for (const double value : {grid.centre(cell).x, grid.centre(cell).y, grid[cell]}) {
      io::detail::append_number(row, value);
      row += ',';
    }
    row.back() = '\n';
    output.write(row);
  }
}

}  // namespace

Exit field(Run& run) {
  const Options& options = run.options;
  const std::unique_ptr<Model> model = build_model(run, load(run));
  io::HeatMap grid{options.clip.value_or(model->bounds()), options.cells};
  const Stopwatch watch;
  const std::size_t measured = measure(grid, *model, options);
  if (measured == 0) {
    throw Error{ErrorCode::outside_polygon,
                "no cell has its middle in the polygon: raise --cells or move --clip"};
  }
  run.stats.add("field", counted(measured, "region") + " on a grid of " + std::to_string(grid.columns()) +
                             " by " + std::to_string(grid.rows()) + " in " + duration_text(watch.seconds()));

  if (options.format == Format::svg) {
    io::Svg picture{picture_options(options)};
    run.output.write(
        draw_map(picture, model->rings(), options).heat_map(std::move(grid), "visible area").str());
  } else {
    write_table(grid, run.output);
  }
  run.output.commit();
  return Exit::success;
}

}  // namespace sightline::cli
