// Keeps the lit walls of a segment right as the polygon changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>

#include <memory>
#include <optional>
#include <utility>

#include "sightline/maintainers/detail/region/region_updater.hpp"
#include "sightline/maintainers/detail/segment/weak_repair.hpp"

namespace sightline::detail {

/// Each lit vertex keeps its parents in the shortest-path trees of both ends, so the trees are held exactly
/// as far as the region reaches. Two kinds of edit need no engine at all: one that stays within a pocket,
/// and one that stays within the funnels of a lit wall.
template <Engine E>
class SegmentUpdater final : public RegionUpdater<E, Outline<LitWall>> {
  using Base = RegionUpdater<E, Outline<LitWall>>;
  using Base::boundary;
  using Base::geometry;
  using Base::outline;

 public:
  static std::unique_ptr<Listener> create(std::shared_ptr<SharedPolygon<E>> polygon);
  explicit SegmentUpdater(std::shared_ptr<SharedPolygon<E>> polygon) : Base(std::move(polygon), true) {}

  [[nodiscard]] const SegmentObserver& observer() const { return observer_; }

  void describe(RegionData& data) const { data.reset(observer_.p()); }

  Refusal move_to(Point p, Point q);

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
      if (Refusal refusal = follow_segment(edit)) return refusal;
      if (!repair(edit)) return {};
    }
    outline().finish({observer_.p()}, describer());
    return {};
  }

  void trace_footprint(FootprintPen& pen) const override {
    for (const WallNode* node = outline().first(); node != nullptr; node = outline().after(node))
      trace(*node, pen);
  }

  void commit() noexcept override {
    has_spare_ = false;
    if (outline().is_rebuilt()) this->listeners().retrace(*this);
    if (!outline().touched().empty()) {
      this->listeners().draw(*this, [&](FootprintPen& pen) {
        for (const WallNode* node : outline().touched()) {
          if (node->is_linked) trace(*node, pen);
        }
      });
      this->listeners().trim_footprint(*this);
    }
    Base::commit();
  }
  void roll_back() noexcept override {
    if (std::exchange(has_spare_, false)) std::swap(observer_, spare_);
    Base::roll_back();
  }

 private:
  void take_spare() {
    std::swap(observer_, spare_);
    has_spare_ = true;
  }

  Refusal follow_segment(const Edit& edit) {
    if (!touches_segment(edit)) return {};
    if (spare_.follow(geometry(), observer_, edit)) {
      take_spare();
      return {};
    }
    const Refusal refusal = check_segment(geometry(), geometry().locate(observer_.p()), observer_.q(),
                                          [](VertexId /*passed*/) {});
    SIGHTLINE_ASSERT(refusal);
    return Error{refusal->code(), std::string("after this edit ") + refusal->what(), refusal->culprit()};
  }

  /// Returns false if it rebuilt the outline instead.
  bool repair(const Edit& edit) {
    using Outcome = typename WeakRepair<E>::Outcome;
    WeakRepair<E> attempt(geometry(), observer_, outline(), edit, ++stamp_);
    const Outcome outcome = attempt.run();
    if (outcome == Outcome::repaired) return true;
    const Buffer<LitWall>& walls = walk_all();
    // Where most corners are grazed vertices, those are worth keeping.
    if (outcome == Outcome::no_anchor && 3 * walls.size() <= 2 * outline().ring().corner_count) {
      attempt.replace_all(walls);
      return true;
    }
    rebuild(walls, true);
    return false;
  }

  [[nodiscard]] const Buffer<LitWall>& walk_all() const {
    return lit_walls(geometry(), observer_, geometry().locate(observer_.p()),
                     geometry().locate(observer_.q()));
  }

  void rebuild(const Buffer<LitWall>& walls, bool cancel) {
    auto& nodes = thread_scratch<Buffer<LitWall>, WallOutline>();
    add_grazed_vertices(geometry(), walls, nodes);
    outline().rebuild(nodes, {observer_.p()}, cancel, describer());
  }

  [[nodiscard]] bool touches_segment(const Edit& edit) const {
    bool touches = edit.swept_side(observer_.p()) != Side::outside;
    edit.for_each_wall([&](const Wall& wall) {
      touches = touches || segments_meet(wall.tail, wall.head, observer_.p(), observer_.q());
    });
    return touches;
  }

  /// Whether the old walls are dark and no wall of the edit meets the window after `node`.
  ///
  ///     ---- `before` ---- pivot - - - - window - - - - far ---- `after` ----
  ///                          |        edit.vertex        |
  ///                          |           /   \           |
  ///                          '-- edit.before  edit.after-'
  ///
  /// The pocket is closed by walls and this window, and new walls cross no wall. So the area that changes
  /// sides stays within it, and no sight line or shortest path to a lit vertex enters there.
  [[nodiscard]] bool stays_in_pocket(const Edit& edit, const WallNode& node) const {
    const LitWall& before = node.payload;
    const LitWall& after = next_lit(outline(), &node)->payload;
    if (before.wall == edit.removed.front().id || after.wall == edit.removed.back().id) return false;

    if (before.end.vertex == edit.vertex || after.start.vertex == edit.vertex) return false;
    return !Window(boundary(), before, after).is_met_by(edit);
  }

  /// If the old walls are wholly lit, all their vertices have the same hops, and the old and new walls all
  /// face those, then no edge of either tree is disturbed and the new vertex has those hops too.
  ///
  ///            `end` ----------------- `start`
  ///                  \ '- `middle` -' /
  ///                   \              /         The same holds for hops.far.
  ///                    '- hops.near '
  ///
  /// The triangle between a hop and a wall that it sees whole is empty, and its other two sides are edges of
  /// the tree. Walls that face the hop keep `middle` between those sides, in front of the wall or in the area
  /// behind it that the edit has found free. So it sees the hop, and hides nothing but the old wall.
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
    if (edit.added.size() == 2) {
      const LitWall second{middle, end, wall_from(edit.vertex), false};
      outline().insert_before(next, second, WallOutline::Next::touched, box_of(second));
    }
    return true;
  }

  [[nodiscard]] auto describer() const {
    return [this](const WallNode& node, Buffer<Corner>& corners) {
      const Point p = observer_.p();
      append_corners(boundary(), node, p == observer_.q() ? std::optional{p} : std::nullopt, corners);
      if (p == observer_.q() &&
          !is_grazed(node.payload)) {  // as in a point's region, an eye on a wall is a corner
        const Wall wall = boundary().wall(node.payload.wall);
        if (p != wall.tail && p != wall.head && on_segment(p, wall.tail, wall.head)) {
          corners.push_back({p, wall_label(boundary(), wall.id, SideKind::wall)});
        }
      }
      return box_of(node.payload);
    };
  }

  void trace(const WallNode& node, FootprintPen& pen) const {
    const Wall wall = boundary().wall(node.payload.wall);
    pen.add(wall.tail, is_grazed(node.payload) ? node.corners.front().point() : wall.head);
    for (std::size_t i = 1; i < node.corners.size(); ++i)
      pen.add(node.corners[i - 1].point(), node.corners[i].point());
  }

  SegmentObserver observer_;
  SegmentObserver spare_;  ///< The observer as it was, while a change to it can be rolled back.
  bool has_spare_ = false;
  std::uint64_t stamp_ = 0;
};

template <Engine E>
std::unique_ptr<Listener> SegmentUpdater<E>::create(std::shared_ptr<SharedPolygon<E>> polygon) {
  return std::make_unique<SegmentUpdater>(std::move(polygon));
}

template <Engine E>
Refusal SegmentUpdater<E>::move_to(Point p, Point q) {
  return this->start_over([&] {
    Refusal refusal = spare_.reset(geometry(), geometry().locate(p), geometry().locate(q));
    if (refusal) return refusal;
    take_spare();
    rebuild(walk_all(), false);
    return refusal;
  });
}

SIGHTLINE_PRECOMPILED_CLASS(SegmentUpdater)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
