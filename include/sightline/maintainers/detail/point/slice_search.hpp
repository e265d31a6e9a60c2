// Finding the slices of a point's region that an edit may reach, without looking at the others.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "sightline/maintainers/detail/point/slice_ring.hpp"

namespace sightline::detail {

/// For an eye strictly inside a simple polygon, with no limit to its sight. The slices are then in ring
/// order, and a hidden wall can reach the region only through the window of its own pocket. Returns the
/// last slice that shows the wall from `v` or one before it; the pocket, if any, is at the next one's start.
SIGHTLINE_LAZY
SliceCursor slice_at_or_before(const Boundary& boundary, const SliceRing<>& ring, VertexId v) {
  const VertexId origin = tail_of(ring.first().slice().face.wall());
  const std::uint64_t wanted = boundary.rank_from(origin, v);
  return last_slice_where(ring.ring().tree, [&](SliceCursor at) {
    const std::uint64_t rank = boundary.rank_from(origin, tail_of(at.slice().face.wall()));
    return rank != 0 ? rank <= wanted
                     : quadrant(at.slice().start) < 2;  // the first wall may also end the turn
  });
}

/// The bearings from `first` to `first + width`.
struct BearingSpan {
  Bearing first = 0;
  Bearing width = ~Bearing{0};
};

/// Has every direction from `eye` to the walls of `edit`, which lie in `bounds`. It is the full turn unless
/// those make less than half of one.
inline BearingSpan span_of(Point eye, const Edit& edit, const Box& bounds) {
  std::optional<Bearing> origin;
  std::int64_t least = 0;
  std::int64_t most = 0;
  const auto include = [&](const Point& p) {
    if (p == eye) return;
    const Bearing bearing = bearing_of(offset(eye, p));
    if (!origin) origin = bearing;
    const std::int64_t turn = static_cast<std::int32_t>(bearing - *origin);
    least = std::min(least, turn);
    most = std::max(most, turn);
  };
  if (edit.added.size() + edit.removed.size() > 4 && !bounds.contains(eye)) {
    for (const Point p : {bounds.min, bounds.max, {bounds.min.x, bounds.max.y}, {bounds.max.x, bounds.min.y}})
      include(p);
  } else {
    const bool is_closed = edit.changes_ring() && edit.scene == nullptr;
    edit.for_each_wall([&](const Wall& wall) {
      include(wall.tail);
      if (!is_closed) include(wall.head);
    });
  }
  const std::int64_t width = most - least + 2 * std::int64_t{bearing_margin};
  if (!origin || width >= std::int64_t{1} << 31U) return {};
  return {*origin + static_cast<Bearing>(least) - bearing_margin, static_cast<Bearing>(width)};
}

/// In any polygon: appends in order each slice in the edit's directions that is deep enough, and for which
/// `may_reach` holds, with the slice after it. Returns false if that takes more than `most` steps.
SIGHTLINE_LAZY
bool find_slices(const SliceRing<>& ring, Point eye, const Edit& edit, const Box& bounds, std::size_t most,
                 const auto& may_reach, Buffer<SliceCursor>& found) {
  const BearingSpan span = span_of(eye, edit, bounds);
  const std::uint32_t depth = depth_of(eye, bounds);
  const SliceCursor start =
      span.first == 0 ? ring.first() : last_slice_where(ring.ring().tree, [&](SliceCursor at) {
        return at.key().bearing <= span.first;
      });
  SliceCursor at = start;
  for (std::size_t seen = 0; seen < ring.size(); ++seen, at = at.next()) {
    count_operation();
    if (seen > 0 && at.key().bearing - span.first > span.width) break;
    if (most-- == 0) return false;
    if (!at.block->box.overlaps(bounds)) {
      seen += at.block->keys.size() - 1 - at.index;
      at.index = at.block->keys.size() - 1;
    } else if (at.key().depth >= depth && may_reach(at.slice())) {
      if (found.empty() || found.back() != at) found.push_back(at);
      if (at.next() != found[0]) found.push_back(at.next());  // the ray between them is a side of both
    }
  }
  return true;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
