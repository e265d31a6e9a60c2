// What a press, a drag and a release do to the world, with each tool.
#pragma once

#include "samples.hpp"

namespace sightline::playground {

/// `script/core.ts` has the same list.
enum class Tool : std::uint8_t { move, erase, light, segment, obstacle, wall, door };

class Pointer {
 public:
  explicit Pointer(World& world) : world_(world) {}

  std::size_t selected = 0;  ///< An observer, unless there is none.
  bool shows_path = false;

  /// Whether a press at `p` would take hold of something. `reach` is how far off it may be.
  [[nodiscard]] bool can_take(Point p, double reach) const {
    return handle_at(p, reach) || world_.board().grip(p, reach).kind != Grip::Kind::none;
  }

  /// Returns false if there is nothing to do there, so that the page may pan instead.
  bool press(Tool tool, Point at, double reach) {
    tool_ = tool;
    reach_ = reach;
    const Point p = rounded(at);
    world_.refusal.reset();
    before_ = world_.snapshot();
    grip_ = {};
    const bool draws = tool != Tool::move && tool != Tool::erase;
    handle_ = draws ? std::nullopt : handle_at(p, reach);
    if (tool == Tool::light) {
      add_watcher({p});
      handle_ = {selected, Handle::Kind::start};
    } else if (draws) {
      draft_ = {snapped(p), snapped(p)};
    } else if (handle_) {
      take_handle();
    } else {
      grip_ = world_.board().grip(p, reach);
      return take_grip(p);
    }
    from_ = p;
    return true;
  }

  void drag(Point to) {
    const Point p = rounded(to);
    if (draft_) {
      (*draft_)[1] = snapped(p);
    } else if (handle_) {
      move_handle(p);
    } else if (grip_.kind == Grip::Kind::wall) {
      edit(world_.board().split(grip_, p));
    } else if (grip_.kind == Grip::Kind::vertex || grip_.kind == Grip::Kind::body) {
      edit(world_.board().move(grip_, p));
    }
  }

  /// Without `keeps`, a shape that was being drawn is dropped.
  void release(bool keeps) {
    if (keeps && grip_.kind == Grip::Kind::wall && !world_.refusal)
      edit(world_.board().split(grip_, grip_.at));
    if (keeps && draft_ && distance((*draft_)[0], (*draft_)[1]) > reach_ / 2)
      add_draft((*draft_)[0], (*draft_)[1]);
    draft_.reset();
    handle_.reset();
    grip_ = {};
  }

  /// For the selected observer. `is_first` starts a step of undo.
  void set_sensor(double range, double width, double heading, bool is_first) {
    if (selected >= world_.watchers.size()) return;
    if (is_first) before_ = world_.snapshot();
    Pose pose = world_.watchers[selected].pose();
    pose.range = range;
    pose.width = width;
    pose.heading = heading;
    set_pose(selected, pose);
  }

  void draw(Drawing& drawing) const {
    if (!draft_) return;
    const auto [a, b] = *draft_;
    drawing.add(Look::draft,
                tool_ == Tool::obstacle ? Points{a, {b.x, a.y}, b, {a.x, b.y}, a} : Points{a, b});
  }

 private:
  /// A part of an observer, or an end of the path.
  struct Handle {
    enum class Kind : std::uint8_t { start, end, whole, path_end };

    std::size_t index;
    Kind kind;
  };

  [[nodiscard]] std::optional<Handle> handle_at(Point p, double reach) const {
    for (std::size_t i = 0; shows_path && i < 2; ++i) {
      if (distance(p, world_.path_ends.at(i)) <= reach) return Handle{i, Handle::Kind::path_end};
    }
    for (std::size_t i = world_.watchers.size(); i-- > 0;) {
      const Pose& pose = world_.watchers[i].pose();
      if (distance(p, pose.start) <= reach) return Handle{i, Handle::Kind::start};
      if (pose.end && distance(p, *pose.end) <= reach) return Handle{i, Handle::Kind::end};
      if (pose.end && distance(p, pose.start, *pose.end) <= reach) return Handle{i, Handle::Kind::whole};
    }
    return std::nullopt;
  }

  /// To a decimal place that is finer than a pixel, so that messages and files have short numbers.
  [[nodiscard]] Point rounded(Point p) const {
    const double places = std::pow(10.0, std::ceil(std::log10(10 / reach_)));
    const Point near{std::round(p.x * places) / places, std::round(p.y * places) / places};
    return in_exact_range(near) ? near : p;
  }

  /// A wall or a door that ends near a vertex ends on it, and so leaves no crack.
  [[nodiscard]] Point snapped(Point p) const {
    if (tool_ != Tool::wall && tool_ != Tool::door) return p;
    const Grip near = world_.board().grip(p, reach_);
    return near.kind == Grip::Kind::vertex ? near.at : p;
  }

  /// The first change of a gesture makes a step of undo.
  void note_change() {
    if (before_) world_.remember(*std::exchange(before_, std::nullopt));
  }

  void edit(const Step& step, bool changes_rings = false) {
    if (world_.apply(step, changes_rings)) note_change();
  }

  void take_handle() {
    if (handle_->kind == Handle::Kind::path_end) return;
    selected = handle_->index;
    if (tool_ != Tool::erase) return;
    note_change();
    world_.watchers.erase(world_.watchers.begin() + static_cast<std::ptrdiff_t>(selected));
    world_.report.reset();
    selected = 0;
    handle_.reset();
  }

  bool take_grip(Point p) {
    if (grip_.kind == Grip::Kind::none) return false;
    if (tool_ == Tool::erase) {
      edit(world_.board().erase(grip_), grip_.kind != Grip::Kind::vertex);
      grip_ = {};
    } else if (grip_.kind == Grip::Kind::door) {
      edit(world_.board().toggle(grip_));
    }
    from_ = p;
    return true;
  }

  void move_handle(Point p) {
    const auto [index, kind] = *handle_;
    if (kind == Handle::Kind::path_end) {
      note_change();
      world_.path_ends.at(index) = p;
      return;
    }
    Pose pose = world_.watchers[index].pose();
    const auto shifted = [&](Point q) { return Point{q.x + (p.x - from_.x), q.y + (p.y - from_.y)}; };
    if (kind != Handle::Kind::end) pose.start = kind == Handle::Kind::whole ? shifted(pose.start) : p;
    if (kind != Handle::Kind::start) pose.end = kind == Handle::Kind::whole ? shifted(pose.end.value()) : p;
    if (set_pose(index, pose)) from_ = p;
  }

  bool set_pose(std::size_t index, const Pose& pose) {
    const Result<void> moved = world_.watchers[index].move_to(pose);
    world_.refusal = moved ? std::nullopt : std::optional{moved.error()};
    world_.report.reset();
    if (moved) note_change();
    return moved.has_value();
  }

  void add_watcher(const Pose& pose) {
    note_change();
    selected = world_.watchers.size();
    world_.add_watcher(pose);
    world_.report.reset();
  }

  void add_draft(Point a, Point b) {
    if (tool_ == Tool::segment) return add_watcher({a, b});
    if (tool_ == Tool::obstacle)
      return edit(world_.board().add(grip_, area_shape(ShapeKind::obstacle, corners_of({a, b}))), true);
    world_.become_scene();
    edit(world_.board().add(grip_, {ShapeKind::wall, {}, {a, b}, tool_ == Tool::door}));
  }

  World& world_;
  Tool tool_ = Tool::move;
  double reach_ = 0;
  Point from_{};
  std::optional<Snapshot> before_;  ///< Until the gesture changes something.
  Grip grip_;
  std::optional<Handle> handle_;
  std::optional<std::array<Point, 2>> draft_;
};

}  // namespace sightline::playground
