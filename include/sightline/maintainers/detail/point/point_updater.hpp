// Keeps the slices around a point right as the polygon changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/maintainers/detail/point/slice_revision.hpp"
#include "sightline/maintainers/detail/point/slice_search.hpp"
#include "sightline/maintainers/detail/region/outline_updater.hpp"

namespace sightline::detail {

/// An update finds where the edit meets the region's outline, revises the slices there and spreads to their
/// neighbours for as long as they change. Only directions that the edit opens up are swept.
template <Engine E>
class PointUpdater final : public OutlineUpdater<E, Slice> {
  using Base = OutlineUpdater<E, Slice>;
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
    const Point eye = observer_.eye;
    PointView view(geometry(), eye, observer_.sensor);
    SliceNode* const in_ring_order =
        has_ring_order(edit) ? slice_at_or_before(boundary(), outline(), edit.before) : nullptr;
    if (!splice_in_plain_view(edit, in_ring_order)) {
      const bool at_end =
          !edit.changes_ring() && (eye == edit.added.front().tail || eye == edit.added.back().head);
      const bool reaches_eye =
          !at_end && edit.bounds().contains(eye) && edit.swept_side(eye) != Side::outside;
      if (reaches_eye || !revise_slices(view, edit, at_end, in_ring_order)) {
        sweep_all(view, true);
        return {};
      }
    }
    outline().finish({eye, observer_.sensor.range}, describer(view));
    return {};
  }

  void commit() noexcept override {
    if (outline().is_rebuilt()) committed_ = observer_;
    Base::commit();
  }
  void roll_back() noexcept override {
    observer_ = committed_;
    Base::roll_back();
  }

  [[nodiscard]] bool contains(Point p) const;

  void trace_footprint(FootprintPen& pen) const override {
    Base::trace_footprint(pen);
    if (is_off_free_space()) pen.add(snap_box());
  }

 private:
  struct Scratch {
    Buffer<SliceNode*> waiting;
    Buffer<Slice> slices;
  };
  static Scratch& scratch() { return thread_scratch<Scratch>(); }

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
    Buffer<Slice>& slices = scratch().slices;
    view.sweep_all(slices);
    observer_.side = geometry().side(view.place());
    outline().rebuild(slices, {observer_.eye, observer_.sensor.range}, cancel, describer(view));
  }

  [[nodiscard]] bool has_ring_order(const Edit& edit) const {
    return geometry().is_simple() && !edit.changes_ring() && observer_.side == Side::inside &&
           std::isinf(observer_.sensor.range) && !observer_.sensor.field;
  }

  [[nodiscard]] bool starts_at(const SliceNode* node, Point p) const {
    return node->payload.start.to == p && node->payload.start.from == observer_.eye;
  }

  /// The commonest edit: if each old wall is one whole slice and each new one faces the eye, the new walls
  /// simply take their place. `first` is the slice of the first old wall, if the caller knows.
  bool splice_in_plain_view(const Edit& edit, SliceNode* first) {
    if (edit.changes_ring() || !std::isinf(observer_.sensor.range)) return false;
    for (const Wall& wall : edit.added) {
      if (orientation(observer_.eye, wall.tail, wall.head) <= 0) return false;
    }
    const Direction start{observer_.eye, edit.added.front().tail};
    if (first == nullptr) first = slice_toward(start);
    SliceNode* next = first;
    for (const Wall& wall : edit.removed) {
      if (next->payload.face != Face::of(wall.id, Side::inside) || !starts_at(next, wall.tail)) return false;
      next = next->following();
    }
    const Direction end{observer_.eye, edit.added.back().head};

    const Direction middle{observer_.eye, edit.added.front().head};
    if (!starts_at(next, end.to) || quadrant(start) > quadrant(middle) || quadrant(middle) > quadrant(end))
      return false;

    constexpr auto unchanged = Outline<Slice>::Next::unchanged;
    outline().touch(first);
    if (edit.removed.size() == 2) outline().erase(first->following(), unchanged);
    if (edit.added.size() == 2)
      outline().insert_before(next, {middle, Face::of(wall_from(edit.vertex), Side::inside), false},
                              unchanged);
    return true;
  }

  [[nodiscard]] SliceNode* slice_toward(const Direction& d) const {
    SliceNode* const node =
        outline().last_where([&](const Slice& slice) { return !angle_less(d, slice.start); });
    SIGHTLINE_ASSERT(node != nullptr);  // the first slice starts on the x axis
    return node;
  }

  /// Returns false, half done, once it has done as much work as a sweep of the whole turn would take.
  bool revise_slices(PointView<E>& view, const Edit& edit, bool eye_at_end, SliceNode* in_ring_order) {
    auto& [waiting, parts] = scratch();
    waiting.clear();
    if (in_ring_order != nullptr) {
      waiting.push_back(in_ring_order);
      waiting.push_back(in_ring_order->following());
    } else {
      SliceSearch(outline(), observer_.eye, edit, waiting).run();
      if (waiting.empty()) return true;
    }
    const SliceRevision revision(boundary(), view, observer_.eye, edit, eye_at_end);
    const WorkBudget budget(outline().ring().corner_count);
    ++stamp_;
    while (!waiting.empty()) {
      SliceNode* const node = waiting.back();
      waiting.pop_back();
      if (std::exchange(node->stamp, stamp_) == stamp_) continue;
      if (budget.is_spent()) return false;
      add_work(edit.added.size() + edit.removed.size());
      parts.clear();
      const auto verdict = revision.revise(node->payload, node->following()->payload.start, parts);
      if (verdict.has_new_faces) {
        waiting.push_back(node->preceding());
        waiting.push_back(node->following());
        replace(node, parts);
      } else if (verdict.is_grazed) {
        outline().assign(node, {node->payload.start, node->payload.face, true});
      } else if (verdict.is_on_ray) {
        outline().touch(node);
      }
    }
    merge_equal_neighbours(view);
    if (!sweep_unknown(view, budget)) return false;
    if (!view.is_limited()) return true;
    // Where a slice crosses the range depends on where it ends.
    for (std::size_t i = outline().touched().size(); i-- > 0;) {
      if (outline().touched()[i]->is_linked) outline().touch(outline().touched()[i]->preceding());
    }
    return true;
  }

  void replace(SliceNode* node, const Buffer<Slice>& parts) {
    SIGHTLINE_ASSERT(!parts.empty());
    add_work(WorkBudget::per_node_changed * parts.size());
    SliceNode* const next = outline().after(node);
    outline().assign(node, parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i) outline().insert_before(next, parts[i])->stamp = stamp_;
  }

  // The two loops below go by index, as the list of touched nodes grows under them.

  void merge_equal_neighbours(const PointView<E>& view) {
    for (std::size_t i = 0; i < outline().touched().size(); ++i) {
      SliceNode* const node = outline().touched()[i];
      if (node->is_linked && node->payload.face == node->preceding()->payload.face &&
          !view.is_fixed(node->payload)) {
        outline().erase(node);
      }
    }
  }

  /// Returns false if the budget runs out first.
  bool sweep_unknown(PointView<E>& view, const WorkBudget& budget) {
    bool swept = false;
    for (std::size_t i = 0; i < outline().touched().size(); ++i) {
      SliceNode* const node = outline().touched()[i];
      if (!node->is_linked || node->payload.face != unknown_face) continue;
      if (budget.is_spent()) return false;
      Slice next = node->following()->payload;
      next.grazing = true;
      outline().assign(node->following(), next);
      Buffer<Slice>& slices = scratch().slices;
      slices.clear();
      view.sweep({node->payload.start, next.start}, slices);
      replace(node, slices);
      swept = true;
    }
    if (swept) merge_equal_neighbours(view);
    return true;
  }

  auto describer(PointView<E>& view) const {
    return [&view, this](const SliceNode& node, Buffer<Corner>& corners) {
      view.append_corners(node.preceding()->payload.face, node.payload, node.following()->payload.start,
                          corners);
      return box_around(node, corners);
    };
  }

  /// A box around the arc that the sensor's range makes in the slice, with room for rounding.
  [[nodiscard]] Box arc_box(const SliceNode& node) const {
    const PointView view(geometry(), observer_.eye, observer_.sensor);
    const double slack =
        0x1p-40 * (observer_.sensor.range + std::abs(observer_.eye.x) + std::abs(observer_.eye.y));
    Box box;
    for (const Direction& d : {node.payload.start, node.following()->payload.start}) {
      const Point p = view.horizon(d);
      box.include({{p.x - slack, p.y - slack}, {p.x + slack, p.y + slack}});
    }
    return box;
  }

  /// Whole walls stand in for their rounded corners, so that the box is never too small.
  [[nodiscard]] Box box_around(const SliceNode& node, const Buffer<Corner>& corners) const {
    Box box = std::isinf(observer_.sensor.range) ? Box{} : arc_box(node);
    const auto include = [&](Face face) {
      if (face == Face::dark()) box.include(observer_.eye);
      if (!face.is_wall()) return;
      box.include(boundary().point(tail_of(face.wall())));
      box.include(boundary().point(boundary().head_of(face.wall())));
    };
    include(node.payload.face);
    if (!corners.empty() && corners[0].kind() == CornerKind::on_wall) include(node.preceding()->payload.face);
    for (const Corner& corner : corners) box.include(corner.point());
    return box;
  }

  /// The sides of the region in one slice: its wall, the windows at its start, and its arc.
  void trace(const SliceNode& node, FootprintPen& pen) const override {
    const Face face = node.payload.face;
    const PointView view(geometry(), observer_.eye, observer_.sensor);
    if (face.is_wall()) pen.add(boundary().wall(face.wall()).tail, boundary().wall(face.wall()).head);
    if (face == Face::dark()) pen.add(Box{observer_.eye, observer_.eye});
    for (std::size_t i = 1; i < node.corners.size(); ++i)
      pen.add(node.corners[i - 1].point(), node.corners[i].point());
    if (!view.meets_horizon(node.payload, node.following()->payload.start)) return;
    if (view.is_limited()) return pen.add(arc_box(node));
    pen.add_horizon();
  }

  Observer observer_{};
  Observer committed_{};
  std::uint64_t stamp_ = 0;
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
    const SliceNode* node = outline().first();
    while (node != nullptr && node->payload.face == Face::dark()) node = outline().after(node);
    return node != nullptr;
  }
  if (compare_distance(eye, p, observer_.sensor.range) > 0) return false;
  const Direction d{eye, p};
  const SliceNode* const node = slice_toward(d);
  const auto shows = [&](Face face) {
    if (!face.is_wall()) return face == Face::open();
    return orientation(boundary().point(first_vertex(boundary(), face)),
                       boundary().point(last_vertex(boundary(), face)), p) >= 0;
  };
  return shows(node->payload.face) ||
         (cross_signed(node->payload.start, d) == 0 && shows(node->preceding()->payload.face));
}

SIGHTLINE_PRECOMPILED_CLASS(PointUpdater)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
