// What one leg sees, kept with the triangles that it was cut along.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "sightline/queries/detail/coverage/survey.hpp"

namespace sightline::detail::coverage {

SIGHTLINE_LAZY
class LegView {
 public:
  [[nodiscard]] const Beams& beams() const { return beams_; }
  [[nodiscard]] Side side() const { return side_; }

  /// Returns false if there would be too many beams.
  bool trace(const MeshGeometry& geometry, const Observer& observer, std::size_t leg, Side side,
             const CoverageOptions& options) {
    const mesh::FlatStore& store = Access::store(geometry.engine);
    leg_ = place_leg(geometry, observer, leg);
    side_ = side;
    if (!LegTracer<>(geometry, observer.sensor(), side, options, beams_).trace(leg_)) return false;
    triangles_.clear();
    block_boxes_.clear();
    box_ = {};
    for (const Beam& beam : beams_.beams) {
      if (triangles_.size() % block_size == 0) block_boxes_.push_back({});
      triangles_.push_back(corners_of(store, beam.triangle));
      block_boxes_.back().include(bounds(beam, triangles_.back()));
    }
    for (const Box& box : block_boxes_) box_.include(box);
    return true;
  }

  /// Whether the mesh still has the triangles. An edit beside the view may have flipped some.
  [[nodiscard]] bool fits(const MeshGeometry& geometry) const {
    const mesh::FlatStore& store = Access::store(geometry.engine);
    for (std::size_t i = 0; i < triangles_.size(); ++i) {
      const Edge first = beams_.beams[i].triangle;
      if (!store.is_alive(first) || corners_of(store, first) != triangles_[i]) return false;
    }
    return true;
  }

  /// Whether a wall that comes or goes meets the leg or what it sees, or the leg changes sides.
  [[nodiscard]] bool sees(const Edit& edit, const Box& edit_box, double range) const {
    Box own{leg_.from, leg_.from};
    own.include(leg_.to);
    if (!own.overlaps(edit_box) && !box_.overlaps(edit_box)) return false;
    if (edit.added.size() + edit.removed.size() > most_walls_to_test) return true;
    if (own.overlaps(edit_box) && edit.swept_side(leg_.from) != Side::outside) return true;
    const auto any_wall = [&](const auto& holds) {
      return std::ranges::any_of(edit.removed, holds) || std::ranges::any_of(edit.added, holds);
    };
    if (own.overlaps(edit_box) &&
        any_wall([&](const Wall& wall) { return segments_meet(leg_.from, leg_.to, wall.tail, wall.head); }))
      return true;
    for (std::size_t block = 0; block < block_boxes_.size(); ++block) {
      if (!block_boxes_[block].overlaps(edit_box)) continue;
      for (std::size_t i = block * block_size; i < std::min((block + 1) * block_size, triangles_.size());
           ++i) {
        count_operation();
        if (bounds(beams_.beams[i], triangles_[i]).overlaps(edit_box) &&
            any_wall([&](const Wall& wall) { return meets(i, wall) && is_in_range(wall, range); }))
          return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool is_placed_at(const PlacedLeg& leg) const {
    return leg.from == leg_.from && leg.to == leg_.to;
  }

 private:
  using Triangle = std::array<Point, 3>;

  /// Tracing a leg again is quicker than testing more.
  static constexpr std::size_t most_walls_to_test = 512;
  static constexpr std::size_t block_size = 16;

  static Triangle corners_of(const mesh::FlatStore& store, Edge first) {
    return {store.point(first), store.point(next(first)), store.point(previous(first))};
  }

  [[nodiscard]] Box bounds(const Beam& beam, const Triangle& triangle) const {
    if (beam.limit) return beams_.limits[beam.limit.index].box;
    Box box;
    for (const Point p : triangle) box.include(p);
    return box;
  }

  /// For a wall that does not meet the leg. False only if it is not.
  [[nodiscard]] bool is_in_range(const Wall& wall, double range) const {
    const double reach = range + 0x1p-40 * (range + magnitude(leg_.from) + magnitude(leg_.to));
    const auto is_near = [&](Point p, Point a, Point b) {
      return distance(p, nearest_on_segment(p, a, b)) <= reach;
    };
    return std::isinf(range) || is_near(leg_.from, wall.tail, wall.head) ||
           is_near(leg_.to, wall.tail, wall.head) || is_near(wall.tail, leg_.from, leg_.to) ||
           is_near(wall.head, leg_.from, leg_.to);
  }

  /// Whether `wall` meets beam `i`, but for its limit. A segment misses a convex polygon just if a side of
  /// that, or the segment's own line, parts them.
  [[nodiscard]] bool meets(std::size_t i, const Wall& wall) const {
    const auto is_beyond = [&](const StraightLine& line, int side) {
      return line.side_of(wall.tail) == side && line.side_of(wall.head) == side;
    };
    const Beam& beam = beams_.beams[i];
    const auto [a, b, c] = triangles_[i];
    if ((beam.right && is_beyond(beams_[beam.right], -1)) || (beam.left && is_beyond(beams_[beam.left], 1)) ||
        is_beyond(StraightLine::through(a, b), -1) || is_beyond(StraightLine::through(b, c), -1) ||
        is_beyond(StraightLine::through(c, a), -1)) {
      return false;
    }
    Cells<> cells(horizon);
    Cell cell = cells.start(triangles_[i]);
    if (beam.right) cell = cells.split(cell, beams_[beam.right]).left;
    if (beam.left) cell = cells.split(cell, beams_[beam.left]).right;
    return cells.touches(cell, StraightLine::through(wall.tail, wall.head));
  }

  PlacedLeg leg_{};
  Side side_ = Side::inside;
  Beams beams_;
  Buffer<Triangle> triangles_;  ///< Of each beam.
  Buffer<Box> block_boxes_;     ///< Around each run of beams.
  Box box_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
