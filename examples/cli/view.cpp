// sightline view: the regions of points and segments, from queries or, under edits, from maintainers.
#include <algorithm>
#include <numeric>
#include <utility>

#include "view_output.hpp"

namespace sightline::cli {
namespace {

std::string observer_text(const Observer& observer) {
  const std::string& name = observer.label.name.empty() ? observer.label.id : observer.label.name;
  return (name.empty() ? "" : io::detail::quote(name) + " at ") + detail::to_text(observer.points.front()) +
         (observer.points.size() == 2 ? '-' + detail::to_text(observer.points.back()) : "");
}

Sensor sensor_of(const Run& run, const Observer& observer) {
  return run.plane.sensor_at(observer.points.front(), run.options.sensor);
}

/// Makes a segment of each leg of a route, under the route's label.
void split_routes(Run& run) {
  const auto is_route = [](const Observer& observer) { return observer.points.size() > 2; };
  if (std::none_of(run.observers.begin(), run.observers.end(), is_route)) return;
  run.note("each leg of a line with more than two points gets a region of its own");
  for (Observer& whole : std::exchange(run.observers, {})) {
    for (std::size_t i = 1; is_route(whole) && i < whole.points.size(); ++i)
      run.observers.push_back(
          {{whole.points[i - 1], whole.points[i]}, {whole.given[i - 1], whole.given[i]}, whole.label});
    if (!is_route(whole)) run.observers.push_back(std::move(whole));
  }
}

void check_segments(const Run& run, const Model& model) {
  const auto segment = std::find_if(run.observers.begin(), run.observers.end(),
                                    [](const Observer& observer) { return observer.points.size() > 1; });
  if (segment == run.observers.end() || !(model.is_scene() || run.options.limits_sight())) return;
  throw Error{ErrorCode::not_supported, "the observer " + observer_text(*segment) + " is a segment, but " +
                                            (model.is_scene() ? "in a scene view takes only points"
                                                              : "--range and --fov are for points")};
}

void note_blind_observers(const Run& run, const Model& model) {
  const auto is_blind = [&](const Observer& observer) {
    return model.is_scene() && model.side(observer.points.front()) == Side::outside &&
           model.query(observer.points, {}).empty();
  };
  const auto first = std::find_if(run.observers.begin(), run.observers.end(), is_blind);
  if (first == run.observers.end()) return;
  const auto count = static_cast<std::size_t>(std::count_if(first, run.observers.end(), is_blind));
  run.note(
      counted(count, "observer is not in free space and sees", "observers are not in free space and see") +
      " nothing: " + model.whereabouts(first->points.front()));
}

/// Adds a line for each of the first observers, on its region as it is written.
void report_regions(Run& run, ViewOutput& output, const auto& region_of) {
  if (!run.options.stats) return;
  constexpr std::size_t most = 10;
  const std::vector<Observer>& observers = run.observers;
  for (std::size_t i = 0; i < std::min(observers.size(), most); ++i) {
    std::size_t corners = 0;
    double area = 0;
    const double scale = run.plane.scale_at(observers[i].points.front());
    for (const Region& part : output.parts(region_of(i))) {
      corners += part.size();
      area += part.area() / (scale * scale);
    }
    run.stats.add("region", observer_text(observers[i]) + ": " + counted(corners, "corner") + ", area " +
                                io::detail::rounded(area, 10));
  }
  if (observers.size() > most) run.stats.add("", "and " + counted(observers.size() - most, "more", "more"));
}

Exit view_by_queries(Run& run, const Model& model) {
  ViewOutput output{run, model, 0};
  double seconds = 0;
  const auto region_of = [&](std::size_t i) {
    const Stopwatch watch;
    Region region = model.query(run.observers[i].points, sensor_of(run, run.observers[i]));
    seconds += watch.seconds();
    return region;
  };
  {
    const bool show_progress = !(run.options.output == "-" && output_is_terminal());
    Progress progress{"viewing"};
    output.write({}, [&](std::size_t i) {
      if (show_progress) progress.update(i, run.observers.size());
      return region_of(i);
    });
  }
  output.commit();
  run.stats.add("queries", counted(run.observers.size(), "region") + " in " + duration_text(seconds));
  report_regions(run, output, region_of);
  return Exit::success;
}

class EditRun {
 public:
  EditRun(Run& run, Model& model, const EditsFile& file)
      : run_(run), options_(run.options), model_(model), file_(file), output_(run, model, file.edits.size()) {
    const Stopwatch watch;
    for (const Observer& observer : run.observers) {
      model.maintain(observer.points, sensor_of(run, observer));
      was_outside_.push_back(model.is_outside(was_outside_.size()));
    }
    run.stats.add("maintain",
                  counted(was_outside_.size(), "region") + " set up in " + duration_text(watch.seconds()));
  }

  Exit play() {
    const auto region_of = [&](std::size_t i) { return model_.maintained_region(i); };
    const bool show_progress = !(options_.each && options_.output == "-" && output_is_terminal());
    Progress progress{"editing"};
    State state;
    while (true) {
      if (output_.wants(state.step)) output_.write(state, region_of);
      if (state.refused && !options_.keep_going) break;
      if (state.step == file_.edits.size()) {
        output_.commit();
        break;
      }
      if (show_progress) progress.update(state.step, file_.edits.size());
      const io::Edit& edit = file_.edits[state.step];
      state = {state.step + 1, &edit, !play(edit)};
      // A run that stops has no final state.
      if (state.refused && !options_.keep_going && !options_.each) break;
    }
    report_edits();
    report_regions(run_, output_, region_of);
    return refused_ == 0 ? Exit::success : Exit::failure;
  }

 private:
  bool play(const io::Edit& edit) {
    const Stopwatch watch;
    const Result<void> result = model_.play(edit);
    if (!result) {
      ++refused_;
      say(file_.name + ':' + std::to_string(edit.line) + ": " + run_.plane.restated(result.error().what()));
      return false;
    }
    seconds_.push_back(watch.seconds());
    for (std::size_t i = 0; i < was_outside_.size(); ++i) {
      if (model_.is_outside(i) == was_outside_[i]) continue;
      was_outside_[i].flip();
      run_.note("the edit on line " + std::to_string(edit.line) + " passed over the observer " +
                observer_text(run_.observers[i]) + ", which is now " +
                (was_outside_[i] ? "outside" : "inside") + (model_.is_scene() ? " free space" : ""));
    }
    return true;
  }

  void report_edits() {
    if (!options_.stats) return;
    run_.stats.add("edits", counted(seconds_.size(), "accepted", "accepted") + ", " +
                                counted(refused_, "refused", "refused") + ", leaving " +
                                counted(model_.size(), "vertex", "vertices"));
    if (seconds_.empty()) return;
    std::sort(seconds_.begin(), seconds_.end());
    const double mean =
        std::accumulate(seconds_.begin(), seconds_.end(), 0.0) / static_cast<double>(seconds_.size());
    run_.stats.add("per edit", "median " + duration_text(seconds_[seconds_.size() / 2]) + ", mean " +
                                   duration_text(mean) + ", 99th percentile " +
                                   duration_text(seconds_[seconds_.size() * 99 / 100]) +
                                   ", updates included");
  }

  Run& run_;
  const Options& options_;
  Model& model_;
  const EditsFile& file_;
  ViewOutput output_;
  std::vector<bool> was_outside_;
  std::vector<double> seconds_;  ///< Of each accepted edit.
  std::size_t refused_ = 0;
};

}  // namespace

Exit view(Run& run) {
  Inputs inputs = load(run);
  const std::unique_ptr<Model> model = build_model(run, std::move(inputs.shapes));
  split_routes(run);
  check_segments(run, *model);
  note_blind_observers(run, *model);
  return run.options.edits ? EditRun{run, *model, inputs.edits}.play() : view_by_queries(run, *model);
}

}  // namespace sightline::cli
