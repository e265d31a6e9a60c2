// Consecutive slices with their corners, on their way into a point's region.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "sightline/maintainers/detail/point/slice_blocks.hpp"
#include "sightline/queries/detail/point/point_view.hpp"

namespace sightline::detail {

/// A number that grows with the distance from `eye` to `box`, measured along the axis on which it is greater.
inline std::uint32_t depth_of(Point eye, const Box& box) {
  const double gap = std::max(std::max(std::max(box.min.x - eye.x, eye.x - box.max.x),
                                       std::max(box.min.y - eye.y, eye.y - box.max.y)),
                              0.0);
  return static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(std::abs(gap)) >> 32U);
}

/// Fills in the bearing and the depth of slices, and gives a box around each. Whole walls stand in for their
/// rounded corners, so neither is ever too small.
class SliceMeasure {
 public:
  SliceMeasure(const Boundary& boundary, Point eye, double range)
      : vertices_(boundary.vertex_table()), eye_(eye), range_(range) {}

  Box operator()(const Slice* slices, SliceKey* keys, std::size_t count) const {
    Box all{eye_, eye_};
    for (std::size_t i = 0; i < count; ++i) {
      const Point way = offset(slices[i].start);
      const Bearing bearing = bearing_of(way);
      keys[i].bearing = bearing == 0 && way.y < 0 ? ~Bearing{0} : bearing;
      double depth = 0;
      if (slices[i].face.is_wall()) {
        const VertexRecord& tail = vertices_[tail_of(slices[i].face.wall())];
        const Point head = vertices_[tail.next].point;
        all.include(tail.point);
        all.include(head);
        depth = std::max(magnitude(offset(eye_, tail.point)), magnitude(offset(eye_, head)));
      } else if (slices[i].face == Face::open()) {
        all = widened(all, depth = HUGE_VAL);
      }
      keys[i].depth =
          static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(std::min(depth, range_)) >> 32U) + 1;
    }
    const Box reach = widened({eye_, eye_}, range_ + 0x1p-40 * (range_ + magnitude(eye_)));
    return {{std::max(all.min.x, reach.min.x), std::max(all.min.y, reach.min.y)},
            {std::min(all.max.x, reach.max.x), std::min(all.max.y, reach.max.y)}};
  }

  [[nodiscard]] double side_area_of(const Corner& from, const Corner& to) const {
    return side_area(eye_, range_, from.point(), from.side(), to.point());
  }

 private:
  VertexTable vertices_;
  Point eye_;
  double range_;
};

struct SliceRun {
  Buffer<Slice> slices;
  Buffer<SliceKey> keys;  ///< With only their corners counted.
  Buffer<Corner> corners;

  /// Constructs the corners of `slices`, which follow one that shows `before` and reach to `end`.
  template <Engine E>
  void describe(PointView<E>& view, Face before, const Direction& end) {
    keys.resize(slices.size());
    corners.clear();
    for (std::size_t i = 0; i < slices.size(); ++i) {
      const std::size_t first = corners.size();
      view.append_corners(i == 0 ? before : slices[i - 1].face, slices[i],
                          i + 1 == slices.size() ? end : slices[i + 1].start, corners);
      keys[i] = {0, 0, static_cast<std::uint32_t>(corners.size() - first), false};
    }
    for (std::size_t i = 1; i < corners.size(); ++i) {
      if (equal(pair_of(corners[i - 1].point()), pair_of(corners[i].point())) == 3) return merge_repeats();
    }
  }

  /// For the whole turn: merges the last corner into the first if it repeats it. A ring of one point is
  /// empty.
  void close() {
    if (corners.empty() || corners.back().point() != corners[0].point()) return;
    corners[0] = {corners[0].point(), merged(label_of(corners.back()), label_of(corners[0]))};
    corners.pop_back();
    SliceKey* owner = &keys.back();
    while (owner->corner_count == 0) --owner;
    --owner->corner_count;
    owner->yields_corner = true;
  }

 private:
  /// Merges the corners that rounding has put on one point. The last slice that has one of them keeps it.
  SIGHTLINE_NOINLINE void merge_repeats() {
    const Corner* given = corners.begin();
    std::size_t count = 0;
    SliceKey* owner = nullptr;
    for (SliceKey& key : keys) {
      for (const Corner* const end = given + std::exchange(key.corner_count, 0); given != end; ++given) {
        CornerLabel label = label_of(*given);
        if (owner != nullptr && corners[count - 1].point() == given->point()) {
          label = merged(label_of(corners[--count]), label);
          --owner->corner_count;
          owner->yields_corner = owner != &key;
        }
        corners[count++] = {given->point(), label};
        ++(owner = &key)->corner_count;
      }
    }
    corners.resize(count);
  }
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
