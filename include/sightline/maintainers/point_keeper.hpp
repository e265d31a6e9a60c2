// Keeps the slices around a point right as the polygon changes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>

#include "sightline/maintainers/maintainer.hpp"
#include "sightline/maintainers/slice_revision.hpp"
#include "sightline/maintainers/slice_search.hpp"

namespace sightline::detail {

/// An update finds where the edit meets the region's outline, revises the slices there and spreads to their
/// neighbours for as long as they change. Only directions that the edit opens up are swept.
template <Engine E>
class PointKeeper final : public OutlineKeeper<E, Slice> {
  using Base = OutlineKeeper<E, Slice>;
  using Base::boundary;
  using Base::outline;
  using Base::scene;

 public:
  struct Observer {
    Point eye;
    Sensor sensor;
    Side side = Side::inside;  ///< Of the eye itself, so perhaps the boundary.
  };

  PointKeeper(std::shared_ptr<SharedPolygon<E>> polygon, Point eye, const Sensor& sensor)
      : Base(std::move(polygon), false) {
    move_to(eye, sensor);
  }

  [[nodiscard]] const Observer& observer() const { return observer_; }
  [[nodiscard]] Side side() const { return observer_.side == Side::outside ? Side::outside : Side::inside; }

  void describe(RegionData& data) const {
    data.reset(observer_.eye, observer_.sensor.range);
    data.side = side();
  }

  void move_to(Point eye, const Sensor& sensor) {
    require_sensor(sensor);
    this->start_over([&] {
      observer_ = {eye, sensor};
      Lookout lookout(scene(), eye, observer_.sensor);
      sweep_all(lookout);
      finish(lookout, false);
    });
  }

  Refusal update(const Edit& edit) override {
    const Point eye = observer_.eye;
    Lookout lookout(scene(), eye, observer_.sensor);
    const bool at_end =
        !edit.changes_ring() && (eye == edit.added.front().tail || eye == edit.added.back().head);
    if (!at_end && edit.bounds().contains(eye) && edit.swept_side(eye) != Side::outside) {
      sweep_all(lookout);
    } else {
      revise_slices(lookout, edit, at_end);
    }
    finish(lookout, true);
    return {};
  }

  void commit() noexcept override {
    committed_ = observer_;
    Base::commit();
  }
  void roll_back() noexcept override {
    observer_ = committed_;
    Base::roll_back();
  }

  [[nodiscard]] bool contains(Point p) const {
    const Point eye = observer_.eye;
    if (p == eye) return outline().root()->total.corner_count > 0;
    if (compare_distance(eye, p, observer_.sensor.range) > 0) return false;
    const Direction d{eye, p};
    const SliceNode* const node =
        outline().last_where([&](const Slice& slice) { return !angle_less(d, slice.start); });
    const auto shows = [&](Face face) {
      if (!face.is_wall()) return face == Face::open();
      return orientation(boundary().point(first_vertex(boundary(), face)),
                         boundary().point(last_vertex(boundary(), face)), p) >= 0;
    };
    return shows(node->payload.face) ||
           (cross_signed(node->payload.start, d) == 0 && shows(node->preceding()->payload.face));
  }

 private:
  struct Scratch {
    Buffer<SliceNode*> waiting;
    Buffer<Slice> slices;
  };
  static Scratch& scratch() {
    static thread_local Scratch lists;
    return lists;
  }

  void sweep_all(Lookout<E>& lookout) {
    Buffer<Slice>& slices = scratch().slices;
    lookout.sweep_all(slices);
    observer_.side = scene().side(lookout.place());
    outline().erase_all();
    for (const Slice& slice : slices) outline().insert_before(nullptr, slice);
  }

  void revise_slices(Lookout<E>& lookout, const Edit& edit, bool eye_at_end) {
    auto& [waiting, parts] = scratch();
    waiting.clear();
    if (scene().is_simple() && !edit.changes_ring() && observer_.side == Side::inside &&
        !lookout.is_limited() && !observer_.sensor.field) {
      waiting.push_back(slice_at_or_before(boundary(), outline(), edit.before));
      waiting.push_back(waiting[0]->following());
    } else {
      SliceSearch(outline(), observer_.eye, edit, waiting).run();
      if (waiting.empty()) return;
    }
    const SliceRevision revision(boundary(), lookout, observer_.eye, edit, eye_at_end);
    ++stamp_;
    while (!waiting.empty()) {
      SliceNode* const node = waiting.back();
      waiting.pop_back();
      if (std::exchange(node->stamp, stamp_) == stamp_) continue;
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
    merge_equal_neighbours(lookout);
    if (sweep_unknown(lookout)) merge_equal_neighbours(lookout);
  }

  void replace(SliceNode* node, const Buffer<Slice>& parts) {
    SliceNode* const next = outline().after(node);
    outline().assign(node, parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i) outline().insert_before(next, parts[i])->stamp = stamp_;
  }

  // The two loops below go by index, as the list of touched nodes grows under them.

  void merge_equal_neighbours(const Lookout<E>& lookout) {
    for (std::size_t i = 0; i < outline().touched().size(); ++i) {
      SliceNode* const node = outline().touched()[i];
      if (node->is_linked && node->payload.face == node->preceding()->payload.face &&
          !lookout.is_fixed(node->payload.start)) {
        outline().erase(node);
      }
    }
  }

  bool sweep_unknown(Lookout<E>& lookout) {
    bool swept = false;
    for (std::size_t i = 0; i < outline().touched().size(); ++i) {
      SliceNode* const node = outline().touched()[i];
      if (!node->is_linked || node->payload.face != unknown_face) continue;
      Slice next = node->following()->payload;
      next.grazing = true;
      outline().assign(node->following(), next);
      Buffer<Slice>& slices = scratch().slices;
      slices.clear();
      lookout.sweep({node->payload.start, next.start}, slices);
      replace(node, slices);
      swept = true;
    }
    return swept;
  }

  void finish(Lookout<E>& lookout, bool cancel) {
    if (lookout.is_limited()) {  // where a slice crosses the range depends on where it ends
      for (std::size_t i = outline().touched().size(); i-- > 0;) {
        if (outline().touched()[i]->is_linked) outline().touch(outline().touched()[i]->preceding());
      }
    }
    outline().finish(observer_.eye, observer_.sensor.range, cancel,
                     [&](const SliceNode& node, Buffer<Corner>& corners) {
                       lookout.append_corners(node.preceding()->payload.face, node.payload,
                                              node.following()->payload.start, corners);
                       return box_around(node, corners);
                     });
  }

  /// A box around the arc that the sensor's range makes in the slice, with room for rounding.
  [[nodiscard]] Box arc_box(const SliceNode& node) const {
    const Lookout lookout(scene(), observer_.eye, observer_.sensor);
    const double slack =
        0x1p-40 * (observer_.sensor.range + std::abs(observer_.eye.x) + std::abs(observer_.eye.y));
    Box box;
    for (const Direction& d : {node.payload.start, node.following()->payload.start}) {
      const Point p = lookout.horizon(d);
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
    const Lookout lookout(scene(), observer_.eye, observer_.sensor);
    if (face.is_wall()) pen.add(boundary().wall(face.wall()).tail, boundary().wall(face.wall()).head);
    if (face == Face::dark()) pen.add(Box{observer_.eye, observer_.eye});
    for (std::size_t i = 1; i < node.corners.size(); ++i)
      pen.add(node.corners[i - 1].point(), node.corners[i].point());
    if (!lookout.meets_horizon(node.payload, node.following()->payload.start)) return;
    if (lookout.is_limited()) return pen.add(arc_box(node));
    pen.add_horizon();
  }

  Observer observer_{};
  Observer committed_{};
  std::uint64_t stamp_ = 0;
};

}  // namespace sightline::detail
