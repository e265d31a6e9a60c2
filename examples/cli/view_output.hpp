// Where `sightline view` sends the regions of each state: lines of WKT, GeoJSON features or frames of a
// picture.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"
#include "picture.hpp"
#include "sightline/io/write_geojson.hpp"
#include "sightline/io/write_wkt.hpp"
#include "sightline/queries/clip.hpp"

namespace sightline::cli {

/// The polygon after `step` edits, of which `edit` was the last.
struct State {
  std::size_t step = 0;
  const io::Edit* edit = nullptr;
  bool refused = false;
};

class ViewOutput {
 public:
  ViewOutput(Run& run, const Model& model, std::size_t steps)
      : options_(run.options),
        file_(run.output),
        crs_(run.crs),
        model_(model),
        steps_(steps),
        frames_(std::min(steps + 1, options_.frames)) {
    if (options_.format != Format::svg) return;
    io::SvgOptions layout = picture_options(options_);
    layout.seconds_per_frame = std::clamp(12 / static_cast<double>(frames_), 0.1, 0.8);
    picture_.emplace(layout);
  }

  /// An animation shows states at even intervals, the first and the last among them.
  [[nodiscard]] bool wants(std::size_t step) const {
    if (!options_.each) return step == steps_;
    return !picture_ || step == 0 || step * (frames_ - 1) / steps_ != (step - 1) * (frames_ - 1) / steps_;
  }

  /// Writes a state, given a function from an observer's number to its region.
  void write(const State& state, const auto& region_of) {
    box_.reset();
    for (std::size_t i = 0; i < options_.observers.size(); ++i) {
      if (picture_) {
        draw(options_.observers[i], region_of(i));
      } else {
        print(state, options_.observers[i], parts(region_of(i)));
      }
    }
    if (picture_) end_frame(state);
  }

  void commit() {
    if (picture_) file_.write(picture_->str());
    if (options_.format == Format::geojson) file_.write("\n]}\n");
    file_.commit();
  }

  /// What is written of a region: all of it if it is bounded and no box was given.
  std::vector<Region> parts(Region region) {
    if (options_.clip) return clip(region, *options_.clip);
    if (!region.is_bounded()) return clip(region, padded_box());
    std::vector<Region> whole;
    whole.push_back(std::move(region));
    return whole;
  }

 private:
  /// Around the polygon as it is now, and the observers.
  const Box& padded_box() {
    if (box_) return *box_;
    Box box = model_.bounds();
    for (const Observer& observer : options_.observers) box.include(observer.front());
    return box_.emplace(io::detail::padded(box, 0.1));
  }

  void print(const State& state, const Observer& observer, const std::vector<Region>& parts) {
    if (options_.format == Format::wkt) return file_.write(io::to_wkt(parts) + '\n');
    file_.write(std::exchange(has_features_, true)
                    ? ",\n"
                    : io::with_crs("{\"type\":\"FeatureCollection\",\"features\":[\n", crs_));
    file_.write(io::to_geojson(parts, observer, options_.each ? std::optional{state.step} : std::nullopt));
  }

  void draw(const Observer& observer, const Region& region) {
    picture_->region(region);
    if (observer.size() == 2) {
      picture_->observer(observer[0], observer[1]);
    } else {
      picture_->observer(observer[0]);
    }
  }

  void end_frame(const State& state) {
    draw_map(*picture_, model_.rings(), options_);
    if (!options_.each || steps_ == 0) return;
    if (state.edit == nullptr) {
      picture_->caption("before the edits");
    } else {
      constexpr std::array verbs{"insert", "erase", "move", "insert-ring", "erase-ring"};
      const io::EditKind kind = state.edit->kind;
      picture_->caption("edit " + std::to_string(state.step) + " of " + std::to_string(steps_) + ": " +
                        verbs[static_cast<std::size_t>(kind)] + (state.refused ? ", refused" : ""));
      if (!state.refused && (kind == io::EditKind::insert || kind == io::EditKind::move))
        picture_->points({state.edit->point});
    }
    picture_->next_frame();
  }

  const Options& options_;
  io::OutputFile& file_;
  const std::optional<io::Crs>& crs_;
  const Model& model_;
  std::size_t steps_;
  std::size_t frames_;
  std::optional<io::Svg> picture_;
  std::optional<Box> box_;
  bool has_features_ = false;
};

}  // namespace sightline::cli
