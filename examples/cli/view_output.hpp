// Where `view` and `cover` send the answers of each state: records of text, or frames of a picture.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"
#include "picture.hpp"
#include "region_records.hpp"
#include "sightline/queries/clip.hpp"
#include "views.hpp"

namespace sightline::cli {

/// The map after `step` edits, of which `edit` was the last.
struct State {
  std::size_t step = 0;
  const io::Edit* edit = nullptr;
  bool refused = false;
};

class ViewOutput {
 public:
  ViewOutput(Run& run, const Model& model, Views& views, std::size_t steps)
      : run_(run),
        options_(run.options),
        file_(run.output),
        records_(run),
        model_(model),
        views_(views),
        steps_(steps),
        frames_(std::min(steps + 1, options_.frames)) {
    if (options_.format != Format::svg) return;
    io::SvgOptions layout = picture_options(run);
    layout.seconds_per_frame = std::clamp(12 / static_cast<double>(frames_), 0.1, 0.8);
    picture_.emplace(layout);
  }

  /// An animation shows states at even intervals, the first and the last among them.
  [[nodiscard]] bool wants(std::size_t step) const {
    if (!options_.each) return step == steps_;
    return !picture_ || step == 0 || step * (frames_ - 1) / steps_ != (step - 1) * (frames_ - 1) / steps_;
  }

  /// Writes a state, given a function from an answer's number to that answer.
  void write(const State& state, const auto& answer_of) {
    for (std::size_t i = 0; i < views_.size(); ++i) {
      Seen seen = answer_of(i);
      if (picture_) {
        draw(i, seen);
      } else if (Region* region = std::get_if<Region>(&seen)) {
        file_.write(records_.next(state.step, run_.observers[i], parts(std::move(*region))));
      } else {
        file_.write(records_.next(state.step, views_.observers(i), std::get<io::Map>(seen)));
      }
    }
    if (picture_) end_frame(state);
  }

  void commit() {
    file_.write(picture_ ? picture_->str() : records_.end());
    file_.commit();
  }

  /// What is written of a region: all of it if it is bounded and no box was given.
  std::vector<Region> parts(Region region) {
    if (run_.clip || !region.is_bounded()) return clip(region, views_.frame());
    std::vector<Region> whole;
    whole.push_back(std::move(region));
    return whole;
  }

 private:
  void draw(std::size_t i, const Seen& seen) {
    if (const Region* region = std::get_if<Region>(&seen)) {
      picture_->region(*region);
    } else if (options_.unseen) {
      picture_->unseen(std::get<io::Map>(seen));
    } else {
      picture_->coverage(std::get<io::Map>(seen));
    }
    for (const Observer& observer : views_.observers(i)) draw(observer, io::Colour::nth(i));
  }

  /// Names are left out where there are so many that they would hide the map.
  void draw(const Observer& observer, io::Colour colour) {
    constexpr std::size_t most_labels = 50;
    if (observer.points.size() == 1) {
      picture_->observer(observer.points[0], colour);
    } else {
      picture_->route(observer.points, colour);
    }
    const std::string& text = observer.label.name.empty() ? observer.label.id : observer.label.name;
    if (!text.empty() && run_.observers.size() <= most_labels) picture_->label(observer.points[0], text);
  }

  void end_frame(const State& state) {
    draw_map(*picture_, model_, options_);
    if (!options_.each || steps_ == 0) return;
    if (state.edit == nullptr) {
      picture_->caption("before the edits");
    } else {
      const io::EditKind kind = state.edit->kind;
      picture_->caption("edit " + std::to_string(state.step) + " of " + std::to_string(steps_) + ": " +
                        std::string{io::detail::verb_of(kind)} + (state.refused ? ", refused" : ""));
      if (!state.refused && (kind == io::EditKind::insert || kind == io::EditKind::move))
        picture_->points({state.edit->point});
    }
    picture_->next_frame();
  }

  const Run& run_;
  const Options& options_;
  io::OutputFile& file_;
  RegionRecords records_;
  const Model& model_;
  Views& views_;
  std::size_t steps_;
  std::size_t frames_;
  std::optional<io::Svg> picture_;
};

}  // namespace sightline::cli
