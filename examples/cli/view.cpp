// sightline view and cover: what points, segments and routes see, from queries or, under edits, from
// maintainers.
#include <algorithm>
#include <numeric>
#include <utility>

#include "view_output.hpp"

namespace sightline::cli {
namespace {

std::string observer_text(const Observer& observer) {
  const std::string& name = observer.label.name.empty() ? observer.label.id : observer.label.name;
  return (name.empty() ? "" : io::detail::quote(name) + " at ") + detail::to_text(observer.points.front()) +
         (observer.points.size() > 1 ? '-' + detail::to_text(observer.points.back()) : "");
}

/// `view` refuses a field of view that an observer cannot have. `cover` gives it to the points.
void check_field_of_view(const Run& run) {
  const auto line = std::find_if(run.observers.begin(), run.observers.end(),
                                 [](const Observer& observer) { return observer.points.size() > 1; });
  if (line == run.observers.end() || !run.options.sensor.field) return;
  const std::string fact = "--fov is for points, but the observer " + observer_text(*line) + " is a line";
  if (run.options.command == Command::view) throw Error{ErrorCode::not_supported, fact};
  run.note(fact + ", which sees all around");
}

void note_blind_observers(const Run& run, const Model& model, Views& views) {
  if (run.observers.empty()) run.note("there is no observer, so nothing is seen: give --from or --observers");
  const auto is_blind = [&](const Observer& observer) { return views.is_blind(observer); };
  const auto first = std::find_if(run.observers.begin(), run.observers.end(), is_blind);
  if (first == run.observers.end()) return;
  const auto count = static_cast<std::size_t>(std::count_if(first, run.observers.end(), is_blind));
  run.note(
      counted(count, "observer is not in free space and sees", "observers are not in free space and see") +
      " nothing: " + model.whereabouts(first->points.front()));
}

/// The corners and the area of an answer as it is written.
std::string answer_text(const Run& run, ViewOutput& output, Views& views, std::size_t i) {
  std::size_t corners = 0;
  double area = 0;
  Seen seen = views.answer(i);
  if (Region* region = std::get_if<Region>(&seen)) {
    const double scale = run.plane.scale_at(run.observers[i].points.front());
    for (const Region& part : output.parts(std::move(*region))) {
      corners += part.size();
      area += part.area() / (scale * scale);
    }
  } else {
    area = run.plane.area(std::get<io::Map>(seen));
    for (const io::Part& part : std::get<io::Map>(seen)) {
      corners += part.outer().size() - 1;
      for (const io::Ring& hole : part.inners()) corners += hole.size() - 1;
    }
  }
  return counted(corners, "corner") + ", area " + io::detail::rounded(area, 10);
}

std::string share_text(Views& views) {
  const auto [seen, unseen, is_cut] = views.shares();
  const std::string place =
      is_cut || seen + unseen == 0
          ? " in the box " + detail::to_text(views.frame().min) + '-' + detail::to_text(views.frame().max)
          : "";
  if (seen + unseen == 0) return "there is no free space" + place;
  // Neither 0% nor 100% comes from rounding.
  const double percent = unseen == 0 ? 100 : std::min(100 * seen / (seen + unseen), 99.9999);
  return io::detail::rounded(percent, 6) + "% of the free space" + place + ", whose area is " +
         io::detail::rounded(seen + unseen, 10);
}

/// Adds a line for each of the first answers.
void report_answers(Run& run, ViewOutput& output, Views& views) {
  if (!run.options.stats) return;
  if (run.options.command == Command::cover) {
    run.stats.add(run.options.unseen ? "unseen" : "coverage", answer_text(run, output, views, 0));
    run.stats.add("seen", share_text(views));
    return;
  }
  constexpr std::size_t most = 10;
  for (std::size_t i = 0; i < std::min(views.size(), most); ++i)
    run.stats.add("region", observer_text(run.observers[i]) + ": " + answer_text(run, output, views, i));
  if (views.size() > most) run.stats.add("", "and " + counted(views.size() - most, "more", "more"));
}

std::string work_text(const Run& run) {
  return counted(run.observers.size(), run.options.command == Command::cover ? "observer" : "region");
}

Exit view_by_queries(Run& run, const Model& model, Views& views) {
  ViewOutput output{run, model, views, 0};
  double seconds = 0;
  {
    const bool show_progress = !(run.options.output == "-" && output_is_terminal());
    Progress progress{"viewing"};
    output.write({}, [&](std::size_t i) {
      if (show_progress) progress.update(i, views.size());
      const Stopwatch watch;
      Seen seen = views.answer(i);
      seconds += watch.seconds();
      return seen;
    });
  }
  output.commit();
  run.stats.add("queries", work_text(run) + " in " + duration_text(seconds));
  report_answers(run, output, views);
  return Exit::success;
}

class EditRun {
 public:
  EditRun(Run& run, Model& model, Views& views, const EditsFile& file)
      : run_(run),
        options_(run.options),
        model_(model),
        views_(views),
        file_(file),
        output_(run, model, views, file.edits.size()) {
    const Stopwatch watch;
    views.maintain();
    run.stats.add("maintain", work_text(run) + " set up in " + duration_text(watch.seconds()));
  }

  Exit play() {
    const auto answer_of = [&](std::size_t i) { return views_.answer(i); };
    const bool show_progress = !(options_.each && options_.output == "-" && output_is_terminal());
    Progress progress{"editing"};
    State state;
    while (true) {
      if (output_.wants(state.step)) output_.write(state, answer_of);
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
    report_answers(run_, output_, views_);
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
    for (const std::size_t i : views_.note_edit()) {
      run_.note("the edit on line " + std::to_string(edit.line) + " passed over the observer " +
                observer_text(run_.observers[i]) + ", which is now " +
                (views_.is_outside(i) ? "outside" : "inside") + (model_.is_scene() ? " free space" : ""));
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
  Views& views_;
  const EditsFile& file_;
  ViewOutput output_;
  std::vector<double> seconds_;  ///< Of each accepted edit.
  std::size_t refused_ = 0;
};

}  // namespace

Exit view(Run& run) {
  Inputs inputs = load(run);
  const std::unique_ptr<Model> model = build_model(run, std::move(inputs.shapes));
  check_field_of_view(run);
  Views views{run, *model};
  note_blind_observers(run, *model, views);
  return run.options.edits ? EditRun{run, *model, views, inputs.edits}.play()
                           : view_by_queries(run, *model, views);
}

}  // namespace sightline::cli
