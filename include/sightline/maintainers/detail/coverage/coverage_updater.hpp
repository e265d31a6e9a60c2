// Keeps what each leg sees as the walls change, and merges that when it is asked for.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "sightline/maintainers/detail/coverage/leg_view.hpp"
#include "sightline/polygon/detail/shared_polygon.hpp"
#include "sightline/queries/coverage.hpp"

namespace sightline::detail::coverage {

SIGHTLINE_LAZY
class CoverageUpdater final : public Listener {
 public:
  CoverageUpdater(std::shared_ptr<SharedPolygon<MeshEngine>> polygon, std::vector<Observer> observers,
                  const CoverageOptions& options)
      : polygon_(std::move(polygon)), observers_(std::move(observers)), options_(options) {
    for (const Observer& observer : observers_) views_.push_back(views_of(observer));
    polygon_->attach(*this);
  }

  [[nodiscard]] const MeshGeometry& geometry() const { return polygon_->geometry(); }
  [[nodiscard]] const std::vector<Observer>& observers() const { return observers_; }
  [[nodiscard]] const CoverageOptions& options() const { return options_; }
  [[nodiscard]] std::span<const Leg> changed() const { return changed_; }

  /// With the number of observers, it adds one.
  void set_observer(std::size_t i, Observer observer) {
    Views views = views_of(observer);
    std::vector<Leg> legs;
    for (std::size_t leg = 0; leg < views.size(); ++leg) legs.push_back({i, leg});
    reserve_more(views_, 1);
    reserve_more(observers_, 1);
    if (i == observers_.size()) {
      observers_.push_back(std::move(observer));
      views_.push_back(std::move(views));
    } else {
      observers_[i] = std::move(observer);
      views_[i] = std::move(views);
    }
    changed_ = std::move(legs);
    seen_.reset();
  }

  void erase_observer(std::size_t i) {
    observers_.erase(observers_.begin() + static_cast<std::ptrdiff_t>(i));
    views_.erase(views_.begin() + static_cast<std::ptrdiff_t>(i));
    changed_.clear();
    seen_.reset();
  }

  const Coverage& seen() { return seen_ ? *seen_ : seen_.emplace(merge(Wanted::seen)); }

  Coverage merge(Wanted wanted) {
    BeamUnion<> all(geometry(), options_);
    SidesLookedAt sides(options_, geometry().boundary.is_scene());
    for (std::size_t i = 0; i < views_.size(); ++i) {
      for (std::size_t leg = 0; leg < views_[i].size(); ++leg) {
        LegView<>& view = views_[i][leg];
        if (!view.fits(geometry())) view = view_of(observers_[i], leg, view.side());
        sides.add(view.side());
        all.add(view.beams());
      }
    }
    Coverage area;
    if (wanted == Wanted::seen) {
      all.append_seen(area);
    } else {
      all.append_unseen(sides, area);
    }
    return area;
  }

  Refusal update(const Edit& edit) override {
    const Box box = edit.bounds();
    for (std::size_t i = 0; i < observers_.size(); ++i) {
      const std::size_t first = pending_legs_.size();
      for (std::size_t leg = 0; leg < views_[i].size(); ++leg) {
        if (is_reached(edit, box, {i, leg})) pending_legs_.push_back({i, leg});
      }
      if (pending_legs_.size() == first) continue;
      const Side side = side_looked_at(geometry(), observers_[i], options_);
      if (side != views_[i][0].side()) {
        pending_legs_.resize(first);
        for (std::size_t leg = 0; leg < views_[i].size(); ++leg) pending_legs_.push_back({i, leg});
      }
      for (std::size_t k = first; k < pending_legs_.size(); ++k) {
        if (!pending_views_.emplace_back().trace(geometry(), observers_[i], pending_legs_[k].leg, side,
                                                 options_))
          return too_many_corners(options_);
      }
    }
    return {};
  }

  void commit() noexcept override {
    for (std::size_t k = 0; k < pending_legs_.size(); ++k)
      views_[pending_legs_[k].observer][pending_legs_[k].leg] = std::move(pending_views_[k]);
    if (!pending_legs_.empty()) seen_.reset();
    changed_.swap(pending_legs_);
    far_side_ = geometry().boundary.traits().far_side;
    roll_back();
  }

  void roll_back() noexcept override {
    pending_legs_.clear();
    pending_views_.clear();
  }

 private:
  using Views = std::vector<LegView<>>;

  [[nodiscard]] LegView<> view_of(const Observer& observer, std::size_t leg, Side side) const {
    LegView<> view;
    if (!view.trace(geometry(), observer, leg, side, options_)) fail(too_many_corners(options_));
    return view;
  }

  [[nodiscard]] Views views_of(const Observer& observer) const {
    const Side side = side_looked_at(geometry(), observer, options_);
    Views views;
    for (std::size_t leg = 0; leg < observer.leg_count(); ++leg)
      views.push_back(view_of(observer, leg, side));
    return views;
  }

  [[nodiscard]] bool is_reached(const Edit& edit, const Box& box, Leg leg) const {
    const Observer& observer = observers_[leg.observer];
    const LegView<>& view = views_[leg.observer][leg.leg];
    if (view.sees(edit, box, observer.sensor().range)) return true;
    if (edit.scene == nullptr) return false;
    if (edit.scene->traits.far_side != far_side_) return true;
    const Box near = widened(box, 2 * edit.scene->traits.snap_distance);
    const std::vector<Point>& points = observer.points();
    const bool may_snap = edit.scene->has_new_traits || near.contains(points[leg.leg]) ||
                          near.contains(points[std::min(leg.leg + 1, points.size() - 1)]);
    return may_snap && !view.is_placed_at(place_leg(geometry(), observer, leg.leg));
  }

  std::shared_ptr<SharedPolygon<MeshEngine>> polygon_;
  std::vector<Observer> observers_;
  CoverageOptions options_;
  std::vector<Views> views_;  ///< Of each observer's legs.
  Side far_side_ = geometry().boundary.traits().far_side;
  std::optional<Coverage> seen_;
  std::vector<Leg> changed_;

  std::vector<Leg> pending_legs_;
  Views pending_views_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
