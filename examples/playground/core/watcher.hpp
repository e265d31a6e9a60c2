// An observer on the page, with the maintainer that keeps what it sees.
#pragma once

#include <sightline/io/write_geojson.hpp>
#include <variant>

#include "board.hpp"

namespace sightline::playground {

/// A point, or with `end` a segment. Angles are degrees.
struct Pose {
  Point start{};
  std::optional<Point> end{};
  double range = HUGE_VAL;
  double width = 360;
  double heading = 0;

  [[nodiscard]] Sensor sensor() const {
    if (width >= 360) return {range};
    return {range, FieldOfView::degrees(heading - width / 2, heading + width / 2)};
  }
};

/// A segment in a simple polygon has the paper's maintainer. Anywhere else it is kept as a coverage.
class Watcher {
 public:
  explicit Watcher(const Pose& pose) : pose_(pose) {}

  [[nodiscard]] const Pose& pose() const { return pose_; }
  [[nodiscard]] bool needs_simple_polygon() const { return std::holds_alternative<Weak>(kept_); }

  /// Makes a maintainer of the kind that suits the board. With `for_holes` that is one that lets holes come.
  void attach(Board& board, bool for_holes = false) {
    kept_ = {};
    if (!pose_.end) {
      kept_.emplace<Eye>(board.walls(), pose_.start, pose_.sensor());
      return;
    }
    if (board.polygon() != nullptr && !for_holes) {
      if (Result<Weak> weak = Weak::try_create(*board.polygon(), pose_.start, *pose_.end)) {
        kept_ = std::move(weak).value();
        return;
      }
    }
    kept_.emplace<Cover>(board.walls(), std::vector{observer(pose_)});
  }

  /// An error changes nothing.
  Result<void> move_to(const Pose& pose) {
    Result<void> moved;
    if (auto* const eye = std::get_if<Eye>(&kept_)) moved = eye->try_move_to(pose.start, pose.sensor());
    if (auto* const weak = std::get_if<Weak>(&kept_)) moved = weak->try_move_to(pose.start, pose.end.value());
    if (auto* const cover = std::get_if<Cover>(&kept_)) cover->set_observer(0, observer(pose));
    if (moved) pose_ = pose;
    return moved;
  }

  /// A coverage merges its outline when this is asked.
  [[nodiscard]] double area() {
    if (auto* const cover = std::get_if<Cover>(&kept_)) return cover->coverage().area();
    return pose_.end ? std::get<Weak>(kept_).area() : std::get<Eye>(kept_).area();
  }

  /// Empty for a coverage, which does not say.
  [[nodiscard]] Change last_change() const {
    if (const auto* const eye = std::get_if<Eye>(&kept_)) return eye->last_change();
    return needs_simple_polygon() ? std::get<Weak>(kept_).last_change() : Change{};
  }

  /// What the maintainer is timed against.
  void query_afresh(Board& board, Region& region) const {
    if (!pose_.end) return visibility_polygon(board.walls(), pose_.start, pose_.sensor(), region);
    if (needs_simple_polygon())
      return weak_visibility_polygon(*board.polygon(), pose_.start, *pose_.end, region);
    static_cast<void>(coverage(board.walls(), observer(pose_)));
  }

  /// Returns how many corners it has drawn. With `as_pocket` it is also cut out of the floor.
  std::size_t draw(Drawing& drawing, std::size_t colour, const Box& frame, bool with_windows,
                   bool as_pocket) {
    std::size_t corners = 0;
    const auto add = [&](const auto& ring) {
      drawing.add(Look::region, ring, colour);
      if (as_pocket) drawing.add(Look::pocket, ring);
    };
    for (const auto& polygon : covered(frame)) {
      corners += polygon.outer().size() - 1;
      add(polygon.outer());
      for (const auto& hole : polygon.inners()) {
        corners += hole.size() - 1;
        add(hole);
      }
    }
    for (const Region& part : parts(frame)) {
      corners += part.size();
      add(part.sampled(2));
      for (std::size_t i = 0; with_windows && i < part.size(); ++i) {
        if (part.corner(i).side() == SideKind::window)
          drawing.add(Look::window, {part[i], part[(i + 1) % part.size()]}, colour);
      }
    }
    drawing.add(Look::observer, stops(), colour);
    if (pose_.end) drawing.add(Look::segment, stops(), colour);
    return corners;
  }

  [[nodiscard]] Points stops() const {
    return pose_.end ? Points{pose_.start, *pose_.end} : Points{pose_.start};
  }

  [[nodiscard]] std::string to_geojson(const Box& frame) {
    return std::holds_alternative<Cover>(kept_) ? io::to_geojson(covered(frame))
                                                : io::to_geojson(parts(frame), stops());
  }

 private:
  using Eye = VisibilityMaintainer<>;
  using Weak = WeakVisibilityMaintainer<>;
  using Cover = CoverageMaintainer<>;

  static Observer observer(const Pose& pose) { return Observer::segment(pose.start, pose.end.value()); }

  // One of these two is empty. What has no bound is clipped to `frame`.

  [[nodiscard]] std::vector<Region> parts(const Box& frame) const {
    if (std::holds_alternative<Cover>(kept_)) return {};
    const Region region = pose_.end ? std::get<Weak>(kept_).snapshot() : std::get<Eye>(kept_).snapshot();
    return region.is_bounded() ? std::vector{region} : clip(region, frame);
  }

  [[nodiscard]] Coverage covered(const Box& frame) {
    auto* const cover = std::get_if<Cover>(&kept_);
    if (cover == nullptr) return {};
    return cover->coverage().is_bounded() ? cover->coverage() : clip(cover->coverage(), frame);
  }

  Pose pose_;
  std::variant<std::monostate, Eye, Weak, Cover> kept_;
};

}  // namespace sightline::playground
