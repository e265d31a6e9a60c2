// sightline view: the regions of points and segments, from queries or, under edits, from maintainers.
#include <algorithm>
#include <numeric>

#include "platform.hpp"
#include "view_output.hpp"

namespace sightline::cli {
namespace {

std::string observer_text(const Observer& observer) {
  return detail::to_text(observer.front()) +
         (observer.size() == 2 ? '-' + detail::to_text(observer.back()) : "");
}

/// Adds a line for each of the first observers, on its region as it is written.
void report_regions(Run& run, ViewOutput& output, const auto& region_of) {
  if (!run.options.stats) return;
  constexpr std::size_t most = 10;
  const std::vector<Observer>& observers = run.options.observers;
  for (std::size_t i = 0; i < std::min(observers.size(), most); ++i) {
    std::size_t corners = 0;
    double area = 0;
    for (const Region& part : output.parts(region_of(i))) {
      corners += part.size();
      area += part.area();
    }
    run.stats.add("region", observer_text(observers[i]) + ": " + counted(corners, "corner") + ", area " +
                                io::detail::rounded(area, 10));
  }
  if (observers.size() > most) run.stats.add("", "and " + counted(observers.size() - most, "more", "more"));
}

Exit view_by_queries(Run& run, const Model& model) {
  const Options& options = run.options;
  ViewOutput output{run, model, 0};
  double seconds = 0;
  const auto region_of = [&](std::size_t i) {
    const Stopwatch watch;
    Region region = model.query(options.observers[i], options.sensor);
    seconds += watch.seconds();
    return region;
  };
  output.write({}, region_of);
  output.commit();
  run.stats.add("queries", counted(options.observers.size(), "region") + " in " + duration_text(seconds));
  report_regions(run, output, region_of);
  return Exit::success;
}

struct EditsFile {
  std::string name;
  std::vector<io::Edit> edits;
};

EditsFile read_edits_file(const std::string& path) {
  const io::Source source = io::Source::open(to_path(path));
  return {source.name(), io::read_edits(source)};
}

class EditRun {
 public:
  EditRun(Run& run, Model& model, const EditsFile& file)
      : run_(run), options_(run.options), model_(model), file_(file), output_(run, model, file.edits.size()) {
    const Stopwatch watch;
    for (const Observer& observer : options_.observers) {
      model.maintain(observer, options_.sensor);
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
      say(file_.name + ':' + std::to_string(edit.line) + ": " + result.error().what());
      return false;
    }
    seconds_.push_back(watch.seconds());
    for (std::size_t i = 0; i < was_outside_.size(); ++i) {
      if (model_.is_outside(i) == was_outside_[i]) continue;
      was_outside_[i].flip();
      say("sightline: note: the edit on line " + std::to_string(edit.line) + " passed over the observer " +
          observer_text(options_.observers[i]) + ", which is now " +
          (was_outside_[i] ? "outside" : "inside"));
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
  if (!run.options.edits) return view_by_queries(run, *build_model(run, load(run)));
  const EditsFile edits = read_edits_file(*run.options.edits);
  const std::unique_ptr<Model> model = build_model(run, load(run));
  return EditRun{run, *model, edits}.play();
}

}  // namespace sightline::cli
