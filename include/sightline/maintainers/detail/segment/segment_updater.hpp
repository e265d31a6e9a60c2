// Keeps the lit walls of a segment right as the polygon changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>

#include <memory>
#include <utility>

#include "sightline/maintainers/detail/region/facing_wall.hpp"
#include "sightline/maintainers/detail/region/outline_updater.hpp"
#include "sightline/maintainers/detail/segment/weak_repair.hpp"

namespace sightline::detail {

/// Each lit vertex keeps its parents in the shortest-path trees of both ends, so the trees are held exactly
/// as far as the region reaches. Two kinds of edit need no engine at all: one that stays within a pocket,
/// and one that stays within the funnels of a lit wall.
template <Engine E>
class SegmentUpdater final : public OutlineUpdater<E, LitWall> {
  using Base = OutlineUpdater<E, LitWall>;
  using Base::boundary;
  using Base::geometry;
  using Base::outline;

 public:
  explicit SegmentUpdater(std::shared_ptr<SharedPolygon<E>> polygon) : Base(std::move(polygon), true) {}

  [[nodiscard]] const SegmentObserver& observer() const { return observer_; }

  void describe(RegionData& data) const { data.reset(observer_.p()); }

  Refusal move_to(Point p, Point q) {
    return this->start_over([&] {
      Refusal refusal = place_segment(p, q);
      if (!refusal) walk_all(false);
      return refusal;
    });
  }

  Refusal update(const Edit& edit) override {
    if (edit.changes_ring()) {
      return Error{
          ErrorCode::not_supported,
          "a ring cannot be added while the segment " + to_text(observer_.p()) + '-' +
              to_text(observer_.q()) +
              " is maintained: weak visibility is not supported in a polygon with holes or several parts",
          {edit.added.front().tail}};
    }
    WallNode* const node = lit_at_or_before(boundary(), outline(), edit.before);
    if (!stays_in_pocket(edit, *node) && !splice_within_funnels(edit, node)) {
      if (touches_segment(edit)) {
        if (Refusal refusal = place_segment(observer_.p(), observer_.q())) {
          return Error{refusal->code(), std::string("after this edit ") + refusal->what(),
                       refusal->culprit()};
        }
      }
      if (!WeakRepair(geometry(), observer_, outline(), edit, ++stamp_).run()) {
        walk_all(true);
        return {};
      }
    }
    outline().finish({observer_.p()}, describer());
    return {};
  }

  void commit() noexcept override {
    has_spare_ = false;
    Base::commit();
  }
  void roll_back() noexcept override {
    if (std::exchange(has_spare_, false)) std::swap(observer_, spare_);
    Base::roll_back();
  }

 private:
  Refusal place_segment(Point from, Point to) {
    const Place p = geometry().locate(from);
    if (Refusal refusal = check_segment(geometry(), p, to)) return refusal;
    spare_.reset(geometry(), p, geometry().locate(to));
    std::swap(observer_, spare_);
    has_spare_ = true;
    return {};
  }

  void walk_all(bool cancel) {
    const Place p = geometry().locate(observer_.p());
    outline().rebuild(lit_walls(geometry(), observer_, p, geometry().locate(observer_.q())), {p.point},
                      cancel, describer());
  }

  [[nodiscard]] bool touches_segment(const Edit& edit) const {
    bool touches = edit.swept_side(observer_.p()) != Side::outside;
    edit.for_each_wall([&](const Wall& wall) {
      touches = touches || segments_meet(wall.tail, wall.head, observer_.p(), observer_.q());
    });
    return touches;
  }

  /// Whether the old walls are dark and no wall of the edit reaches the window after `node`.
  [[nodiscard]] bool stays_in_pocket(const Edit& edit, const WallNode& node) const {
    const LitWall& before = node.payload;
    const LitWall& after = node.following()->payload;
    if (before.wall == edit.removed.front().id || after.wall == edit.removed.back().id) return false;

    if (before.end.vertex == edit.vertex || after.start.vertex == edit.vertex) return false;
    const bool outward = static_cast<bool>(before.end.vertex);
    const Point pivot = boundary().point(outward ? before.end.vertex : after.start.vertex);
    const LitEnd& far = outward ? after.start : before.end;
    const Wall far_wall = boundary().wall(outward ? after.wall : before.wall);
    const Direction sight = far.vertex ? Direction{pivot, boundary().point(far.vertex)} : far.sight();
    const auto is_on_window = [&](Point x) {
      if (far.vertex) return between(pivot, x, sight.to);
      return (x == pivot || agree({pivot, x}, sight)) && orientation(far_wall.tail, far_wall.head, x) >= 0;
    };
    const int dark_side = outward ? -1 : 1;
    bool reaches = false;
    edit.for_each_wall([&](const Wall& wall) {
      const int tail_side = side_of_ray(pivot, sight, wall.tail);
      const int head_side = side_of_ray(pivot, sight, wall.head);
      if (tail_side * head_side < 0) {
        const FacingWall facing{
            {}, tail_side < 0 ? wall.tail : wall.head, tail_side < 0 ? wall.head : wall.tail};
        reaches = reaches || (orientation(facing.first, facing.last, pivot) > 0 &&
                              (far.vertex ? orientation(facing.first, facing.last, sight.to) < 0
                                          : facing.is_in_front_of({{}, far_wall.tail, far_wall.head})));
      }
      // The vertices that the edit keeps may lie on the window, so long as their walls lead into the pocket.
      const auto check_end = [&](Point end, int side, int other_side) {
        const bool is_kept = end == edit.added.front().tail || end == edit.added.back().head;
        reaches = reaches || (side == 0 && !(is_kept && other_side == dark_side) && is_on_window(end));
      };
      check_end(wall.tail, tail_side, head_side);
      check_end(wall.head, head_side, tail_side);
    });
    return !reaches;
  }

  /// If the old walls are wholly lit, all their vertices have the same hops, and the old and new walls all
  /// face those, then no edge of either tree is disturbed and the new vertex has those hops too.
  bool splice_within_funnels(const Edit& edit, WallNode* first) {
    WallNode* const last = edit.removed.size() == 2 ? first->following() : first;
    const LitEnd start = first->payload.start;
    const LitEnd end = last->payload.end;
    if (start.vertex != edit.before || end.vertex != edit.after) return false;
    if (last != first &&
        (first->payload.end.vertex != edit.vertex || last->payload.start.vertex != edit.vertex))
      return false;
    const Hops hops = start.hops();
    for (const Hops other : {end.hops(), first->payload.end.hops()}) {
      if (other.near != hops.near || other.far != hops.far) return false;
    }
    const int half = observer_.half(edit.added.front().tail);
    bool is_within = half != 0;
    edit.for_each_wall([&](const Wall& wall) {
      is_within = is_within && observer_.half(wall.head) == half &&
                  orientation(hops.near, wall.tail, wall.head) > 0 &&
                  orientation(hops.far, wall.tail, wall.head) > 0;
    });
    if (!is_within) return false;

    WallNode* const next = outline().after(last);
    if (last != first) outline().erase(last);
    const LitEnd middle = edit.added.size() == 2 ? LitEnd::at(edit.vertex, hops) : end;
    outline().assign(first, {start, middle, first->payload.wall, first->payload.grazing});
    if (edit.added.size() == 2) outline().insert_before(next, {middle, end, wall_from(edit.vertex), false});
    return true;
  }

  [[nodiscard]] auto describer() const {
    return [this](const WallNode& node, Buffer<Corner>& corners) {
      const Point p = observer_.p();
      append_corners_between(geometry(), node.preceding()->payload.wall, node.preceding()->payload.end,
                             node.payload, corners);
      if (p == observer_.q()) {  // as in a point's region, an eye on a wall is a corner
        const Wall wall = boundary().wall(node.payload.wall);
        if (p != wall.tail && p != wall.head && on_segment(p, wall.tail, wall.head)) {
          corners.push_back({p, wall_label(boundary(), wall.id, SideKind::wall)});
        }
      }
      return Box{};
    };
  }

  void trace(const WallNode& node, FootprintPen& pen) const override {
    const Wall wall = boundary().wall(node.payload.wall);
    pen.add(wall.tail, wall.head);
    for (std::size_t i = 1; i < node.corners.size(); ++i)
      pen.add(node.corners[i - 1].point(), node.corners[i].point());
  }

  SegmentObserver observer_;
  SegmentObserver spare_;  ///< The observer as it was, while a change to it can be rolled back.
  bool has_spare_ = false;
  std::uint64_t stamp_ = 0;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
