// The repair of the slices that one edit changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/maintainers/detail/point/slice_revision.hpp"
#include "sightline/maintainers/detail/point/slice_search.hpp"

namespace sightline::detail {

struct RepairScratch {
  Buffer<SliceCursor> found;
  Buffer<Slice> parts;
  Buffer<Slice> revised;
  SliceRun run;
};

/// Finds where an edit meets the region, and revises the slices from the first that it changes to the last.
/// Only directions that the edit opens up are swept. The edit must not pass over or through the eye.
template <Engine E>
class SliceRepair {
 public:
  /// `eye_at_end` is as for `SliceRevision`.
  SliceRepair(PointView<E>& view, SliceRing<>& ring, const Edit& edit, bool eye_at_end)
      : boundary_(view.geometry().boundary), view_(view), ring_(ring), edit_(edit), eye_at_end_(eye_at_end) {}

  /// Plans the change. Returns false, with nothing planned, if it is as much work as a sweep of the whole
  /// turn. `has_ring_order` is as for `slice_at_or_before`.
  bool run(const Box& bounds, bool has_ring_order) {
    Buffer<SliceCursor>& found = scratch_.found;
    found.clear();
    const auto may_reach = [&](const Slice& slice) {
      return is_replaced(boundary_, edit_, slice.face) || !lies_behind(boundary_, slice.face, bounds);
    };
    const bool is_narrow =
        find_slices(ring_, view_.eye(), edit_, bounds,
                    has_ring_order ? few_slices : std::numeric_limits<std::size_t>::max(), may_reach, found);
    if (is_narrow && found.empty()) return true;
    const SliceRevision revision(view_, edit_, eye_at_end_);
    if (!is_narrow && !find_by_ring_order(revision)) return false;
    if (!revise_found(revision)) return false;
    return count_ == 0 || (sweep_unknown() && plan());
  }

 private:
  /// A wide edit has more in its directions, however few it changes.
  static constexpr std::size_t few_slices = 12;

  auto revise(const SliceRevision<E>& revision, SliceCursor at) {
    add_work(12);
    scratch_.parts.clear();
    return revision.revise(at.slice(), at.next().slice().start, scratch_.parts);
  }

  /// The slices that change are consecutive, and one of them is at the edited wall or at the window of its
  /// pocket.
  bool find_by_ring_order(const SliceRevision<E>& revision) {
    const SliceCursor entry = slice_at_or_before(boundary_, ring_, edit_.before);
    SliceCursor first = entry;
    while (revise(revision, first).has_new_faces) {
      first = first.previous();
      if (first == entry.next() || budget_.is_spent()) return false;
    }
    scratch_.found.clear();
    for (; first != entry.next(); first = first.next()) scratch_.found.push_back(first);
    scratch_.found.push_back(first);
    return true;
  }

  /// A slice that gets new faces takes the next one with it, as the corners between them belong to that.
  bool revise_found(const SliceRevision<E>& revision) {
    const Buffer<SliceCursor>& found = scratch_.found;
    Buffer<Slice>& revised = scratch_.revised;
    revised.clear();
    bool follows_change = false;
    for (std::size_t i = 0; i < found.size() || follows_change;) {
      const SliceCursor at = follows_change ? end_ : found[i];
      if (i < found.size() && found[i] == at) ++i;
      if (budget_.is_spent() || count_ + 2 > ring_.size()) return false;
      const auto verdict = revise(revision, at);
      if (!verdict.has_new_faces && !verdict.is_on_ray && !follows_change) continue;
      if (count_ == 0) start_ = end_ = at;
      for (; end_ != at; end_ = end_.next(), ++count_) revised.push_back(end_.slice());
      if (verdict.has_new_faces) {
        revised.append(scratch_.parts);
      } else {
        push_slice(revised, at.slice().start, at.slice().face, at.slice().grazing || verdict.is_grazed);
      }
      end_ = at.next();
      ++count_;
      follows_change = verdict.has_new_faces;
    }
    return count_ + 2 <= ring_.size();
  }

  /// Makes the run, in which neighbours that show one face are merged.
  bool sweep_unknown() {
    Buffer<Slice>& revised = scratch_.revised;
    Buffer<Slice>& slices = scratch_.run.slices;
    slices.clear();
    slices.extend() = start_.previous().slice();
    for (Slice* slice = revised.begin(); slice != revised.end();) {
      if (slice->face != unknown_face) {
        view_.append(*slice++, slices);
        continue;
      }
      if (budget_.is_spent()) return false;
      const Direction from = slice->start;
      do {
        ++slice;
        SIGHTLINE_ASSERT(slice != revised.end());  // the last is as it was
      } while (slice->face == unknown_face && !view_.is_fixed(*slice));
      slice->grazing = true;
      view_.sweep({from, slice->start}, slices);
    }
    if (view_.is_limited()) {  // where the slice before crosses the range depends on where it ends
      start_ = start_.previous();
      ++count_;
    } else {
      std::copy(slices.begin() + 1, slices.end(), slices.begin());
      slices.pop_back();
    }
    return true;
  }

  /// Where rounding merges corners across an end of the run, it takes in more slices on both sides.
  bool plan() {
    SliceRun& run = scratch_.run;
    const SliceMeasure measure(boundary_, view_.eye(), view_.range());
    for (std::size_t more = 1;; more *= 2) {
      run.describe(view_, start_.previous().slice().face, end_.slice().start);
      if (ring_.replace(start_, count_, run, measure)) return true;
      count_ += 2 * more;
      if (count_ >= ring_.size()) return false;
      Buffer<Slice>& wider = scratch_.revised;
      wider.resize(more);
      wider.append(run.slices);
      for (std::size_t i = more; i-- > 0; end_ = end_.next()) {
        wider[i] = (start_ = start_.previous()).slice();
        wider.push_back(end_.slice());
      }
      std::swap(wider, run.slices);
    }
  }

  const Boundary& boundary_;
  PointView<E>& view_;
  SliceRing<>& ring_;
  const Edit& edit_;
  bool eye_at_end_;
  RepairScratch& scratch_ = thread_scratch<RepairScratch>();
  WorkBudget budget_{ring_.ring().corner_count};

  // The old slices that the run replaces.
  SliceCursor start_{};
  SliceCursor end_{};
  std::size_t count_ = 0;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
