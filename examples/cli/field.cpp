// sightline field: the visible area, or other measures, at the middle of each cell of a grid.
#include <atomic>
#include <cmath>

#include "commands.hpp"
#include "picture.hpp"
#include "table.hpp"

namespace sightline::cli {
namespace {

class Field {
 public:
  Field(Run& run, const Model& model)
      : run_(run),
        model_(model),
        columns_(run.options.measures),
        grid_(run.clip.value_or(model.is_bounded() && model.size() > 0 ? model.bounds()
                                                                       : surroundings(model.bounds())),
              run.options.cells) {
    if (columns_.empty()) columns_.push_back(measure_columns.front());
    if (run.options.format == Format::svg) columns_.resize(1);
    horizon_ = surroundings(model.bounds());
    if (run.clip) horizon_.include(*run.clip);
  }

  void write() {
    const Stopwatch watch;
    measure_all();
    if (measured_ == 0) {
      throw Error{ErrorCode::outside_polygon, std::string{"no cell has its middle in "} +
                                                  (model_.is_scene() ? "free space" : "the polygon") +
                                                  ": raise --cells or move --clip"};
    }
    if (was_clipped_) {
      run_.note("regions without a bound are measured within the box from " + detail::to_text(horizon_.min) +
                " to " + detail::to_text(horizon_.max) + ": --range would bound them");
    }
    run_.stats.add("field", counted(measured_, "region") + " on a grid of " +
                                std::to_string(grid_.columns()) + " by " + std::to_string(grid_.rows()) +
                                " in " + duration_text(watch.seconds()));
    if (run_.options.format != Format::svg) return;
    io::Svg picture{picture_options(run_)};
    run_.output.write(
        draw_map(picture, model_, run_.options).heat_map(std::move(grid_), columns_.front().legend).str());
  }

 private:
  /// Cells that are measured in one batch.
  struct Band {
    std::vector<std::size_t> cells;
    std::vector<Point> eyes;
    std::vector<double> values;  ///< For each cell, one for each column.
  };

  /// A batch has one range, and under a projection that differs from row to row.
  void measure_all() {
    const bool has_one_range = !run_.plane.is_projected() || std::isinf(run_.options.sensor.range);
    const std::size_t band_size = has_one_range ? std::size_t{1} << 18U : grid_.columns();
    Progress progress{"measuring"};
    for (std::size_t first = 0; first < grid_.size(); first += band_size) {
      const std::size_t size = std::min(band_size, grid_.size() - first);
      Band band = free_cells(first, first + size);
      if (band.cells.empty()) continue;
      measure(band, [&](std::size_t done, std::size_t total) {
        progress.update(first + static_cast<std::size_t>(std::uint64_t{size} * done / total), grid_.size());
      });
      keep(band);
    }
  }

  [[nodiscard]] Band free_cells(std::size_t first, std::size_t end) const {
    Band band;
    for (std::size_t cell = first; cell < end; ++cell) {
      if (!in_exact_range(grid_.centre(cell)) || model_.side(grid_.centre(cell)) == Side::outside) continue;
      band.cells.push_back(cell);
      band.eyes.push_back(grid_.centre(cell));
    }
    return band;
  }

  void measure(Band& band, const std::function<void(std::size_t, std::size_t)>& progress) {
    const Sensor sensor = run_.plane.sensor_at(band.eyes.front(), run_.options.sensor);
    const BatchOptions batch{run_.options.threads, progress};
    if (needs_only_area() && model_.is_bounded()) {
      band.values = model_.areas(band.eyes, sensor, batch);
      for (std::size_t i = 0; i < band.eyes.size(); ++i)
        band.values[i] = value_of(columns_[0], {.area = band.values[i]}, run_.plane.scale_at(band.eyes[i]));
      return;
    }
    band.values.resize(band.eyes.size() * columns_.size());
    const auto visit = [&](std::size_t i, const Region& region) {
      const Measures all = measures_of(region);
      const double scale = run_.plane.scale_at(band.eyes[i]);
      for (std::size_t k = 0; k < columns_.size(); ++k)
        band.values[i * columns_.size() + k] = value_of(columns_[k], all, scale);
    };
    model_.for_each_region(band.eyes, sensor, visit, batch);
  }

  [[nodiscard]] bool needs_only_area() const {
    return columns_.size() == 1 && columns_.front().member == &Measures::area;
  }

  Measures measures_of(const Region& region) {
    if (!region.is_bounded() && !model_.is_bounded()) {
      was_clipped_ = true;
      return measures(clip(region, horizon_));
    }
    return needs_only_area() ? Measures{.area = region.area()} : region.measures();
  }

  /// Writes the rows of the table, or fills the cells of the picture.
  void keep(const Band& band) {
    const bool is_first = std::exchange(measured_, measured_ + band.cells.size()) == 0;
    if (run_.options.format == Format::svg) {
      for (std::size_t i = 0; i < band.cells.size(); ++i) grid_[band.cells[i]] = band.values[i];
      return;
    }
    std::string text = is_first ? "x,y" + headings(columns_) + '\n' : "";
    for (std::size_t i = 0; i < band.cells.size(); ++i) {
      io::detail::append_point(text, run_.plane.given(band.eyes[i]), csv_notation);
      for (std::size_t k = 0; k < columns_.size(); ++k)
        append_measure(text, band.values[i * columns_.size() + k]);
      text += '\n';
    }
    run_.output.write(text);
  }

  Run& run_;
  const Model& model_;
  std::vector<MeasureColumn> columns_;
  io::HeatMap grid_;
  Box horizon_;  ///< What a region without a bound is clipped to.
  std::size_t measured_ = 0;
  std::atomic<bool> was_clipped_ = false;
};

}  // namespace

Exit field(Run& run) {
  Field{run, *build_model(run, load(run).shapes)}.write();
  run.output.commit();
  return Exit::success;
}

}  // namespace sightline::cli
