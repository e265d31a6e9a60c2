#include "views.hpp"

#include <algorithm>
#include <cmath>

namespace sightline::cli {
namespace {

bool reaches_edge(const io::Map& area, const Box& box) {
  const auto is_on_edge = [&](Point p) {
    return p.x <= box.min.x || p.x >= box.max.x || p.y <= box.min.y || p.y >= box.max.y;
  };
  return std::any_of(area.begin(), area.end(), [&](const io::Part& part) {
    return std::any_of(part.outer().begin(), part.outer().end(), is_on_edge);
  });
}

}  // namespace

Views::Views(const Run& run, Model& model) : run_(run), model_(model) {
  const auto is_segment = [](const Observer& observer) { return observer.points.size() == 2; };
  segments_have_regions_ = std::any_of(run.observers.begin(), run.observers.end(), is_segment) &&
                           std::isinf(run.options.sensor.range) && !model.is_scene() &&
                           model.rings().size() == 1;
}

std::span<const Observer> Views::observers(std::size_t i) const {
  const std::span<const Observer> all{run_.observers};
  return is_joint() ? all : all.subspan(i, 1);
}

Seen Views::answer(std::size_t i) {
  if (!is_coverage(i)) {
    if (!maintained_.empty()) return model_.maintained_region(maintained_[i].region);
    return model_.query(run_.observers[i].points, sensor_of(run_.observers[i]));
  }
  std::optional<io::Map> area;
  if (maintained_.empty()) {
    area = surveyor().answer(survey(observers(i), clip(), run_.options.unseen));
  } else {
    const std::optional<Box>& kept = maintained_[i].clip;
    if (kept && (kept->min != frame().min || kept->max != frame().max)) maintain_coverage(i);
    area = maintained_[i].survey->answer();
  }
  // Only a range as large as the exact range leaves it unbounded.
  return area ? std::move(*area) : framed(observers(i), run_.options.unseen);
}

bool Views::is_blind(const Observer& observer) {
  const auto is_shut_out = [&](Point p) {
    return model_.side(p) == Side::outside && model_.query({p}, {}).empty();
  };
  if (!model_.is_scene() || !std::all_of(observer.points.begin(), observer.points.end(), is_shut_out))
    return false;
  if (observer.points.size() == 1) return true;
  const std::optional<io::Map> area = surveyor().answer(survey({&observer, 1}, {}, false));
  return area && area->empty();
}

Views::Shares Views::shares() {
  const io::Map seen = framed(run_.observers, false);
  const io::Map unseen = framed(run_.observers, true);
  return {run_.plane.area(seen), run_.plane.area(unseen),
          reaches_edge(seen, frame()) || reaches_edge(unseen, frame())};
}

const Box& Views::frame() {
  if (run_.clip) return *run_.clip;
  if (frame_) return *frame_;
  Box box = model_.bounds();
  for (const Observer& observer : run_.observers) {
    for (const Point p : observer.points) box.include(p);
  }
  return frame_.emplace(surroundings(box));
}

void Views::maintain() {
  maintained_.resize(size());
  std::size_t regions = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    if (is_coverage(i)) {
      maintain_coverage(i);
      for (const Observer& observer : observers(i))
        is_outside_.push_back(observer.points.size() == 1 &&
                              model_.side(observer.points[0]) == Side::outside);
    } else {
      model_.maintain(run_.observers[i].points, sensor_of(run_.observers[i]));
      maintained_[i].region = regions++;
      is_outside_.push_back(model_.is_outside(maintained_[i].region));
    }
  }
}

std::vector<std::size_t> Views::note_edit() {
  frame_.reset();
  std::vector<std::size_t> passed;
  const auto note = [&](std::size_t observer, bool is_now_outside) {
    if (is_now_outside == is_outside_[observer]) return;
    is_outside_[observer] = is_now_outside;
    passed.push_back(observer);
  };
  if (is_joint()) {
    for (const Leg leg : maintained_.front().survey->changed_legs()) {
      const io::Line& points = run_.observers[leg.observer].points;
      if (points.size() == 1) note(leg.observer, model_.side(points[0]) == Side::outside);
    }
    return passed;
  }
  for (std::size_t i = 0; i < size(); ++i) {
    if (!is_coverage(i)) note(i, model_.is_outside(maintained_[i].region));
  }
  return passed;
}

bool Views::is_coverage(std::size_t i) const {
  return is_joint() || run_.observers[i].points.size() > (segments_have_regions_ ? 2 : 1);
}

Sensor Views::sensor_of(const Observer& observer) const {
  return run_.plane.sensor_at(observer.points.front(), run_.options.sensor);
}

/// With no range, whatever is seen beyond the frame is unbounded. With one, it is bounded and is kept whole.
std::optional<Box> Views::clip() {
  if (run_.clip || run_.options.unseen || std::isinf(run_.options.sensor.range)) return frame();
  return {};
}

Survey Views::survey(std::span<const Observer> observers, const std::optional<Box>& box,
                     bool wants_unseen) const {
  Survey all{{}, box, wants_unseen};
  for (const Observer& observer : observers) {
    const Sensor sensor = sensor_of(observer);
    all.observers.push_back(observer.points.size() == 1
                                ? sightline::Observer{observer.points[0], sensor}
                                : sightline::Observer::route(observer.points, sensor.range));
  }
  return all;
}

Surveyor& Views::surveyor() {
  if (!surveyor_) surveyor_ = model_.surveyor();
  return *surveyor_;
}

io::Map Views::framed(std::span<const Observer> observers, bool wants_unseen) {
  std::optional<io::Map> area = surveyor().answer(survey(observers, frame(), wants_unseen));
  if (!area) throw Error{ErrorCode::out_of_range, "the coverage reaches 1e50: give a smaller --clip"};
  return std::move(*area);
}

/// A maintainer keeps one box, so an edit that moves the frame calls for a new one.
void Views::maintain_coverage(std::size_t i) {
  Maintained& entry = maintained_[i];
  entry.clip = clip();
  entry.survey = surveyor().maintain(survey(observers(i), entry.clip, run_.options.unseen));
}

}  // namespace sightline::cli
