// A board with its observers: what is edited, timed and undone.
#pragma once

#include <array>
#include <chrono>
#include <deque>
#include <memory>

#include "polygon_board.hpp"
#include "scene_board.hpp"
#include "watcher.hpp"

namespace sightline::playground {

/// A world as plain data.
struct Snapshot {
  Plan plan;
  std::vector<Pose> poses;
  std::array<Point, 2> path_ends{};
};

/// What the last edit did. Times are microseconds.
struct EditReport {
  std::string name;
  Points removed;
  Points added;
  double update_time = 0;
  double query_time = 0;
};

class World {
 public:
  explicit World(const Snapshot& snapshot) { restore(snapshot); }
  explicit World(std::unique_ptr<Board> board) : board_(std::move(board)) {}

  [[nodiscard]] Board& board() const { return *board_; }

  std::vector<Watcher> watchers;
  std::array<Point, 2> path_ends{};
  std::optional<EditReport> report;
  std::optional<Error> refusal;

  [[nodiscard]] Snapshot snapshot() const {
    Snapshot all{board_->plan(), {}, path_ends};
    for (const Watcher& watcher : watchers) all.poses.push_back(watcher.pose());
    return all;
  }

  void remember(Snapshot before) {
    history_.push_back(std::move(before));
    if (history_.size() > 100) history_.pop_front();
  }
  [[nodiscard]] bool can_undo() const { return !history_.empty(); }
  void undo() {
    restore(history_.back());
    history_.pop_back();
  }

  void add_watcher(const Pose& pose) { watchers.emplace_back(pose).attach(*board_); }

  /// A polygon has no thin walls.
  void become_scene() {
    if (board_->polygon() == nullptr) return;
    Snapshot same = snapshot();
    same.plan.is_scene = true;
    restore(same);
  }

  /// Returns whether the edit was accepted. It is then taken back and made again a number of times, to time
  /// it.
  bool apply(const Step& step, bool changes_rings) {
    if (changes_rings) attach_segments(true);
    const auto forward = [&] {
      const Result<void> result = step.forward();
      refusal = result ? std::nullopt : std::optional{result.error()};
      read_areas();
    };
    const double start = microseconds();
    forward();
    report = EditReport{step.name, {}, {}, microseconds() - start};
    if (!refusal && step.backward) {
      const auto there_and_back = [&] {
        step.backward();
        read_areas();
        forward();
      };
      report->update_time = time_of(there_and_back) / 2;
    }
    for (const Watcher& watcher : watchers) {
      for (const Corner& corner : watcher.last_change().removed) report->removed.push_back(corner.point());
      for (const Corner& corner : watcher.last_change().added) report->added.push_back(corner.point());
    }
    if (changes_rings) attach_segments(false);
    Region region;
    const auto query = [&] {
      for (const Watcher& watcher : watchers) watcher.query_afresh(*board_, region);
    };
    report->query_time = refusal || watchers.empty() ? 0 : time_of(query);
    if (refusal) report.reset();
    return !refusal;
  }

 private:
  static double microseconds() {
    return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  }

  /// A browser's clock ticks every tenth of a millisecond at best, and code is compiled when it first runs.
  /// So this is the best of a few rounds, each of which repeats `work` from one tick to a later one.
  static double time_of(const auto& work) {
    double best = HUGE_VAL;
    double start = microseconds();
    for (int round = 0; round < 4; ++round) {
      int count = 0;
      double now = start;
      for (; now - start < 290; now = microseconds(), ++count) work();
      if (round > 0) best = std::min(best, (now - start) / count);
      if (round > 0 && now - start > 900) break;
      start = now;
    }
    return best;
  }

  void read_areas() {
    for (Watcher& watcher : watchers) static_cast<void>(watcher.area());
  }

  /// A segment's own maintainer refuses holes. It makes way for one, and comes back with the simple polygon.
  void attach_segments(bool for_holes) {
    const bool is_simple = board_->polygon() != nullptr && board_->polygon()->ring_count() == 1;
    for (Watcher& watcher : watchers) {
      if (watcher.pose().end && is_simple) watcher.attach(*board_, for_holes);
    }
  }

  void restore(const Snapshot& snapshot) {
    watchers.clear();
    if (snapshot.plan.is_scene) {
      board_ = std::make_unique<SceneBoard>(Scene{}, snapshot.plan.shapes);
    } else {
      board_ = std::make_unique<PolygonBoard>(DynamicPolygon<>{snapshot.plan.shapes.at(0).area});
    }
    for (const Pose& pose : snapshot.poses) add_watcher(pose);
    path_ends = snapshot.path_ends;
    report.reset();
    refusal.reset();
  }

  std::unique_ptr<Board> board_;
  std::deque<Snapshot> history_;
};

}  // namespace sightline::playground
