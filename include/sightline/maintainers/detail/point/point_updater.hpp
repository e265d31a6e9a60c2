// Keeps the slices around a point right as the polygon changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <memory>
#include <span>
#include <utility>

#include "sightline/maintainers/detail/point/slice_repair.hpp"
#include "sightline/maintainers/detail/region/region_updater.hpp"

namespace sightline::detail {

template <Engine E>
class PointUpdater final : public RegionUpdater<E, SliceRing<>> {
  using Base = RegionUpdater<E, SliceRing<>>;
  using Base::boundary;
  using Base::geometry;
  using Base::outline;

 public:
  struct Observer {
    Point given;
    Point eye;  ///< Where a scene takes the given point.
    Sensor sensor;
    Side side = Side::inside;  ///< Of the eye itself, so perhaps the boundary.
  };

  static std::unique_ptr<Listener> create(std::shared_ptr<SharedPolygon<E>> polygon);
  explicit PointUpdater(std::shared_ptr<SharedPolygon<E>> polygon) : Base(std::move(polygon), false) {}

  [[nodiscard]] const Observer& observer() const { return observer_; }
  [[nodiscard]] Side side() const { return observer_.side == Side::outside ? Side::outside : Side::inside; }

  void describe(RegionData& data) const {
    data.reset(observer_.eye, observer_.sensor.range);
    data.side = side();
  }

  /// `eye` and `sensor` have been checked.
  Refusal move_to(Point eye, const Sensor& sensor);

  Refusal update(const Edit& edit) override {
    if (edit.scene != nullptr && (is_larger_than_region(edit) || is_moved_by(edit))) {
      place_and_sweep(true);
      return {};
    }
    const Box bounds = edit.bounds();
    if (!bounds.overlaps(outline().box())) return {};
    const Point eye = observer_.eye;
    PointView view(geometry(), eye, observer_.sensor);
    const bool at_end =
        !edit.changes_ring() && (eye == edit.added.front().tail || eye == edit.added.back().head);
    const bool reaches_eye = !at_end && bounds.contains(eye) && edit.swept_side(eye) != Side::outside;
    if (reaches_eye || !SliceRepair<E>(view, outline(), edit, at_end).run(bounds, has_ring_order(edit)))
      sweep_all(view, true);
    return {};
  }

  /// The footprint of a region that is swept anew is left for later, as an observer that moves may move
  /// again.
  void commit() noexcept override {
    const bool is_new = !this->has_region();
    const bool is_rebuilt = outline().is_rebuilt();
    const bool is_loose = this->listeners().is_loose(*this);
    const std::span<const Corner> sides = outline().new_sides();
    if (is_rebuilt) committed_ = observer_;
    if (!sides.empty() && !is_loose)
      this->listeners().draw(*this, [&](FootprintPen& pen) { trace(sides, pen); });
    Base::commit();
    if (is_new) {
      this->listeners().retrace(*this);
    } else if (is_rebuilt) {
      Box box = outline().box();
      if (is_off_free_space()) box.include(snap_box());
      this->listeners().loosen(*this, box);
    } else if (is_loose) {
      this->listeners().widen(*this, outline().box());
    } else if (!sides.empty()) {
      this->listeners().trim_footprint(*this);
    }
  }
  void roll_back() noexcept override {
    observer_ = committed_;
    Base::roll_back();
  }

  [[nodiscard]] bool contains(Point p) const;

  void trace_footprint(FootprintPen& pen) const override {
    if (!this->has_region()) return;
    pen.add(observer_.eye, observer_.eye);  // rounding may leave no corner
    if (is_off_free_space()) pen.add(snap_box());
    const SliceBlock* block = outline().first().block;
    do {
      trace(block->shown(), pen);
      const SliceBlock* onward = block->following();
      while (!block->corners.empty() && onward->corners.empty()) onward = onward->following();
      if (!block->corners.empty()) trace(block->corners.back(), onward->corners.front(), pen);
      block = block->following();
    } while (block != outline().first().block);
  }

 private:
  [[nodiscard]] bool is_off_free_space() const {
    return boundary().is_scene() && (observer_.eye != observer_.given || observer_.side == Side::outside);
  }

  /// Holds every wall that the given point may be taken to.
  [[nodiscard]] Box snap_box() const {
    const Point p = observer_.given;
    return widened({p, p}, 2 * boundary().traits().snap_distance);
  }

  [[nodiscard]] bool is_larger_than_region(const Edit& edit) const {
    return edit.added.size() + edit.removed.size() > 64 + 4 * outline().ring().corner_count;
  }

  /// Whether the scene may now take the given point somewhere else, or into or out of free space.
  [[nodiscard]] bool is_moved_by(const Edit& edit) const {
    if (edit.scene->has_new_traits && is_off_free_space()) return true;  // its footprint changes too
    if (!edit.scene->has_new_traits && !edit.bounds().overlaps(snap_box())) return false;
    const Place place = geometry().locate_observer(observer_.given);
    return place.point != observer_.eye || geometry().side(place) != observer_.side;
  }

  void place_and_sweep(bool cancel) {
    PointView view(geometry(), geometry().locate_observer(observer_.given), observer_.sensor);
    observer_.eye = view.place().point;
    sweep_all(view, cancel);
  }

  void sweep_all(PointView<E>& view, bool cancel) {
    SliceRun& run = thread_scratch<RepairScratch>().run;
    view.sweep_all(run.slices);
    observer_.side = view.place().on_boundary() ? Side::boundary : view.side();
    run.describe(view, run.slices.back().face, run.slices[0].start);
    run.close();
    outline().replace_all(run, cancel, {boundary(), observer_.eye, observer_.sensor.range});
  }

  [[nodiscard]] bool has_ring_order(const Edit& edit) const {
    return geometry().is_simple() && !edit.changes_ring() && observer_.side == Side::inside &&
           std::isinf(observer_.sensor.range) && !observer_.sensor.field;
  }

  void trace(std::span<const Corner> corners, FootprintPen& pen) const {
    for (std::size_t i = 1; i < corners.size(); ++i) trace(corners[i - 1], corners[i], pen);
  }

  /// An arc lies in one quadrant, and so in the box of its ends.
  void trace(const Corner& from, const Corner& to, FootprintPen& pen) const {
    if (from.side() == SideKind::at_infinity) return pen.add_horizon();
    if (from.side() != SideKind::arc) return pen.add(from.point(), to.point());
    Box box{from.point(), from.point()};
    box.include(to.point());
    pen.add(widened(box, 0x1p-20 * observer_.sensor.range + 0x1p-40 * magnitude(observer_.eye)));
  }

  Observer observer_{};
  Observer committed_{};
};

template <Engine E>
std::unique_ptr<Listener> PointUpdater<E>::create(std::shared_ptr<SharedPolygon<E>> polygon) {
  return std::make_unique<PointUpdater>(std::move(polygon));
}

template <Engine E>
Refusal PointUpdater<E>::move_to(Point eye, const Sensor& sensor) {
  return this->start_over([&] {
    observer_ = {eye, eye, sensor};
    place_and_sweep(false);
    return Refusal{};
  });
}

template <Engine E>
bool PointUpdater<E>::contains(Point p) const {
  const Point eye = observer_.eye;
  if (p == eye) {  // the dark is a few slices in a row at most, or all of them
    SliceCursor at = outline().first();
    while (at.slice().face == Face::dark() && at.next() != outline().first()) at = at.next();
    return at.slice().face != Face::dark();
  }
  if (compare_distance(eye, p, observer_.sensor.range) > 0) return false;
  const Direction d{eye, p};
  const SliceCursor at = last_slice_where(
      this->ring().tree, [&](SliceCursor other) { return !angle_less(d, other.slice().start); });
  const auto shows = [&](Face face) {
    if (!face.is_wall()) return face == Face::open();
    return orientation(boundary().point(first_vertex(boundary(), face)),
                       boundary().point(last_vertex(boundary(), face)), p) >= 0;
  };
  return shows(at.slice().face) ||
         (cross_signed(at.slice().start, d) == 0 && shows(at.previous().slice().face));
}

SIGHTLINE_PRECOMPILED_CLASS(PointUpdater)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
