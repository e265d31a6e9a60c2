// A point's maintained region, changed all or nothing.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/maintainers/change.hpp"
#include "sightline/maintainers/detail/point/slice_run.hpp"
#include "sightline/maintainers/detail/region/change_lists.hpp"

namespace sightline::detail {

/// A change is one `replace` or `replace_all`, and then `commit` or `roll_back`. The first only plans: it
/// allocates, and notes splices in one journal per thread. So the ring reads as before until the commit,
/// which cannot fail.
SIGHTLINE_LAZY
class SliceRing {
 public:
  SliceRing() = default;
  SliceRing(const SliceRing&) = delete;
  SliceRing& operator=(const SliceRing&) = delete;
  ~SliceRing() {
    if (ring_.tree.first() != nullptr) ring_.tree.first()->previous->next = nullptr;
    for (SliceBlock* block = first().block; block != nullptr;)
      delete std::exchange(block, block->following());
  }

  [[nodiscard]] const CornerTree& ring() const { return ring_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// It starts on the x axis.
  [[nodiscard]] SliceCursor first() const { return {static_cast<SliceBlock*>(ring_.tree.first()), 0}; }

  /// Around the eye and all that it sees.
  [[nodiscard]] const Box& box() const { return ring_.tree.root()->subtree_box; }

  /// The last committed change.
  [[nodiscard]] Change last_change() const {
    const std::span<const Corner> all{change_.data(), change_.size()};
    return {all.first(removed_count_), all.subspan(removed_count_)};
  }

  /// Whether the running change is a `replace_all`.
  [[nodiscard]] bool is_rebuilt() const { return journal_ != nullptr && plan_.is_whole; }

  /// The corners that the running `replace` adds, between the two that stay on either side.
  [[nodiscard]] std::span<const Corner> new_sides() const {
    return journal_ != nullptr ? plan_.chain.of(journal_->chains) : std::span<const Corner>{};
  }

  /// Plans to put `run` in the place of `count` slices, which are not all. Returns false, with nothing
  /// planned, if a corner at either end of the run is or would be merged with one outside it, or if a block
  /// would be too long.
  bool replace(SliceCursor start, std::size_t count, const SliceRun& run, const SliceMeasure& measure) {
    Journal& log = thread_scratch<Journal>();
    const SliceCursor end = list_cuts(start, count, log);
    const Corner* const before = corner_before(start, log.cuts[0].first_corner);
    const Corner* const after = corner_from(end, end.index == 0 ? 0 : log.cuts.back().end_corner);
    if (before == nullptr || after == nullptr || log.lists.removed.size() == ring_.corner_count ||
        follows_merge(start) || follows_merge(end) ||
        before->point() == (run.corners.empty() ? after : run.corners.begin())->point() ||
        (!run.corners.empty() && run.corners.back().point() == after->point())) {
      return false;
    }
    // A run across the x axis is put in as two: one at the end of the turn, and one at its start.
    std::size_t turn = 1;
    while (turn < log.cuts.size() && log.cuts[turn].block != first().block) ++turn;
    const bool is_in_one_block = turn < log.cuts.size() && log.cuts[0].block == log.cuts.back().block;
    if (is_in_one_block && size_ - count + run.slices.size() > SliceBlock::most) return false;
    const auto early = static_cast<std::size_t>(
        (turn < log.cuts.size() ? std::find_if(run.slices.begin(), run.slices.end(), starts_turn)
                                : run.slices.end()) -
        run.slices.begin());

    open(size_ - count + run.slices.size(), false);
    note_change(*before, run.corners, *after,
                measure);  // before a block makes room, and so moves its corners
    for (std::size_t i = 0; i < log.cuts.size(); ++i) {
      plan_cut(log.cuts[i], run, i == turn ? early : 0,
               i == 0      ? early
               : i == turn ? run.slices.size()
                           : 0,
               measure);
    }
    if (is_in_one_block)
      reserve(*start.block, SliceBlock::most + count, start.block->corners.size() + run.corners.size());
    return true;
  }

  /// Plans to make `run` the whole turn, in linear time. Unless `cancel` is set, the change lists every old
  /// and new corner. `run` may be left with other contents.
  void replace_all(SliceRun& run, bool cancel, const SliceMeasure& measure) {
    open(run.slices.size(), true);
    Journal& log = *journal_;
    const Extent all = log.take(run);
    const std::span<const Corner> corners = all.corners.of(log.corners);
    SliceBlock* spare = first().block;
    plan_blocks(all, measure,
                [&] { return spare == nullptr ? nullptr : std::exchange(spare, after(spare)); });
    for (; spare != nullptr; spare = after(spare)) add_splice(whole_of(spare), {}, {});
    log.areas.make_room(corners.size());
    double* const areas = log.areas.end();
    for (std::size_t i = 0; i < corners.size(); ++i)
      areas[i] = measure.side_area_of(corners[i], corners[i + 1 == corners.size() ? 0 : i + 1]);
    log.areas.resize(log.areas.size() + corners.size());
    plan_.added_areas.end = log.areas.size();
    if (!cancel) {
      plan_.lists_all = true;
      plan_.corners = all.corners;
      return change_.reserve(ring_.corner_count + corners.size());
    }
    log.lists.clear();
    for (const SliceBlock* block = first().block; block != nullptr; block = after(block))
      log.lists.removed.append(block->corners.data(), block->corners.size());
    log.lists.added.append(corners.data(), corners.size());
    note_lists();
  }

  void commit() noexcept {
    change_.clear();
    removed_count_ = 0;
    if (journal_ == nullptr) return;
    const Journal& log = *journal_;
    const auto list = [&](std::span<const Corner> corners) {
      change_.replace(change_.size(), change_.size(), corners);
    };
    for (const SliceBlock* block = first().block; plan_.lists_all && block != nullptr; block = after(block))
      list(block->shown());
    removed_count_ = plan_.lists_all ? change_.size() : plan_.removed_count;
    list(plan_.corners.of(log.corners));

    if (plan_.is_whole) ring_.area = {};
    for (const double area : plan_.removed_areas.of(log.areas)) ring_.area.remove(area);
    for (const double area : plan_.added_areas.of(log.areas)) ring_.area.add(area);
    const SliceBlock* last = nullptr;
    for (const Splice& splice : plan_.splices.of(log.splices)) {
      if (splice.is_new) ring_.tree.insert_before(last == nullptr ? nullptr : after(last), splice.cut.block);
      apply(splice);
      last = splice.cut.block;
    }
    size_ = plan_.size;
    close();
  }

  void roll_back() noexcept {
    if (journal_ == nullptr) return;
    for (const Splice& splice : plan_.splices.of(journal_->splices)) {
      if (splice.is_new) delete splice.cut.block;
    }
    close();
  }

 private:
  /// Positions in one of the journal's lists.
  struct Entries {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t size() const { return end - first; }
    template <class T>
    [[nodiscard]] std::span<const T> of(const Buffer<T>& list) const {
      return {list.begin() + first, size()};
    }
  };

  struct Extent {
    Entries slices;
    Entries corners;
  };

  /// Slices of one block, and their corners.
  struct Cut {
    SliceBlock* block;
    std::size_t first;
    std::size_t end;
    std::size_t first_corner;
    std::size_t end_corner;
  };

  struct Splice {
    Cut cut;
    Extent fresh;
    Box box;      ///< Around the fresh slices.
    bool is_new;  ///< Whether the block is still to be linked, after that of the splice before.
  };

  struct Journal {
    Buffer<Splice> splices;
    Buffer<Slice> slices;
    Buffer<SliceKey> keys;
    Buffer<Corner> corners;
    Buffer<Corner> chains;
    Buffer<double> areas;  ///< Of sides.
    std::size_t open_changes = 0;

    // Of the change being planned.
    Buffer<Cut> cuts;
    ChangeLists lists;

    Extent append(const Slice* some, const SliceKey* their_keys, std::size_t count,
                  const Corner* their_corners) {
      std::size_t corner_count = 0;
      for (std::size_t i = 0; i < count; ++i) corner_count += their_keys[i].corner_count;
      slices.append(some, count);
      keys.append(their_keys, count);
      corners.append(their_corners, corner_count);
      return {{slices.size() - count, slices.size()}, {corners.size() - corner_count, corners.size()}};
    }

    Extent take(SliceRun& run) {
      if (open_changes > 1)
        return append(run.slices.begin(), run.keys.begin(), run.slices.size(), run.corners.begin());
      std::swap(slices, run.slices);
      std::swap(keys, run.keys);
      std::swap(corners, run.corners);
      return {{0, slices.size()}, {0, corners.size()}};
    }
  };

  struct Plan {
    Entries splices;
    Entries removed_areas;
    Entries added_areas;
    Entries chain;
    Entries corners;  ///< Those removed and then those added; with `lists_all`, only the latter.
    std::size_t removed_count;
    std::size_t size;
    bool is_whole;
    bool lists_all;
  };

  [[nodiscard]] SliceBlock* after(const SliceBlock* block) const {
    return static_cast<SliceBlock*>(ring_.tree.after(block));
  }
  static Cut whole_of(SliceBlock* block) {
    return {block, 0, block->slices.size(), 0, block->corners.size()};
  }

  /// Lists the parts of `count` slices block by block, and their corners. Returns the slice after them.
  static SliceCursor list_cuts(SliceCursor at, std::size_t count, Journal& log) {
    SIGHTLINE_ASSERT(count > 0);
    log.cuts.clear();
    log.lists.clear();
    while (count > 0) {
      const SliceBlock& block = *at.block;
      const std::size_t end = std::min(at.index + count, block.slices.size());
      const std::size_t first_corner = block.corners_between(0, at.index);
      const std::size_t corner_count = block.corners_between(at.index, end);
      log.cuts.extend() = {at.block, at.index, end, first_corner, first_corner + corner_count};
      log.lists.removed.append(block.corners.data() + first_corner, corner_count);
      count -= end - at.index;
      at = SliceCursor{at.block, end - 1}.next();
    }
    return at;
  }

  // For a slice, and the position of its corners in its block. Null if the ring has none.

  [[nodiscard]] const Corner* corner_before(SliceCursor at, std::size_t position) const {
    if (ring_.corner_count == 0) return nullptr;
    for (; position == 0; position = at.block->corners.size()) at.block = at.block->preceding();
    return &at.block->corners[position - 1];
  }
  [[nodiscard]] const Corner* corner_from(SliceCursor at, std::size_t position) const {
    if (ring_.corner_count == 0) return nullptr;
    for (; position == at.block->corners.size(); position = 0) at.block = at.block->following();
    return &at.block->corners[position];
  }

  /// Whether the last corner before `at` is merged into a later one. The ring must have a corner.
  static bool follows_merge(SliceCursor at) {
    for (at = at.previous(); at.key().corner_count == 0 && !at.key().yields_corner;) at = at.previous();
    return at.key().yields_corner;
  }

  void open(std::size_t new_size, bool is_whole) {
    SIGHTLINE_ASSERT(journal_ == nullptr);
    Journal& log = *(journal_ = &thread_scratch<Journal>());
    if (log.open_changes++ == 0) {
      log.splices.clear();
      log.slices.clear();
      log.keys.clear();
      log.corners.clear();
      log.chains.clear();
      log.areas.clear();
    }
    const Entries no_areas{log.areas.size(), log.areas.size()};
    plan_ = {
        {log.splices.size(), log.splices.size()}, no_areas, no_areas, {}, {}, 0, new_size, is_whole, false};
  }

  void close() {
    SIGHTLINE_ASSERT(journal_ == &thread_scratch<Journal>());  // a change ends on the thread that began it
    --std::exchange(journal_, nullptr)->open_changes;
  }

  /// Puts the slices of `run` from `first` to `end` in the place of `cut`. A block that would be too long is
  /// split.
  void plan_cut(const Cut& cut, const SliceRun& run, std::size_t first, std::size_t end,
                const SliceMeasure& measure) {
    Journal& log = *journal_;
    SliceBlock& block = *cut.block;
    const Corner* corners = run.corners.begin();
    for (std::size_t i = 0; i < first; ++i) corners += run.keys[i].corner_count;
    const auto append_fresh = [&] {
      return log.append(run.slices.begin() + first, run.keys.begin() + first, end - first, corners);
    };
    if (plan_.size <= SliceBlock::most ||
        block.slices.size() - (cut.end - cut.first) + (end - first) <= SliceBlock::most) {
      const Extent fresh = append_fresh();
      return add_splice(cut, fresh, measure_of(fresh, measure));
    }
    const Extent head = log.append(block.slices.data(), block.keys.data(), cut.first, block.corners.data());
    append_fresh();
    const Extent tail = log.append(block.slices.data() + cut.end, block.keys.data() + cut.end,
                                   block.slices.size() - cut.end, block.corners.data() + cut.end_corner);
    plan_blocks({{head.slices.first, tail.slices.end}, {head.corners.first, tail.corners.end}}, measure,
                [spare = &block]() mutable { return std::exchange(spare, nullptr); });
  }

  /// Shares `all` out evenly, among the blocks that `spare` gives and then among new ones.
  void plan_blocks(const Extent& all, const SliceMeasure& measure, auto&& spare) {
    Journal& log = *journal_;
    const std::size_t total = all.slices.size();
    const std::size_t count =
        total <= SliceBlock::most ? 1 : (total + SliceBlock::usual - 1) / SliceBlock::usual;
    Extent part{{0, all.slices.first}, {0, all.corners.first}};
    for (std::size_t i = 0; i < count; ++i) {
      part.slices = {part.slices.end,
                     part.slices.end + total / count + static_cast<std::size_t>(i < total % count)};
      part.corners.first = part.corners.end;
      for (const SliceKey& key : part.slices.of(log.keys)) part.corners.end += key.corner_count;
      SliceBlock* const block = spare();
      add_splice(block != nullptr ? whole_of(block) : Cut{}, part, measure_of(part, measure));
    }
  }

  Box measure_of(const Extent& extent, const SliceMeasure& measure) {
    return measure(journal_->slices.begin() + extent.slices.first,
                   journal_->keys.begin() + extent.slices.first, extent.slices.size());
  }

  /// A cut of no block stands for a new one.
  SIGHTLINE_ALWAYS_INLINE void add_splice(const Cut& cut, const Extent& fresh, const Box& box) {
    Buffer<Splice>& splices = journal_->splices;
    splices.make_room(1);
    SliceBlock& block = cut.block != nullptr ? *cut.block : *new SliceBlock;
    Splice& splice = splices.extend();
    splice.cut = cut;
    splice.cut.block = &block;
    splice.fresh = fresh;
    splice.box = box;
    splice.is_new = cut.block == nullptr;
    plan_.splices.end = splices.size();
    reserve(block, block.slices.size() - (cut.end - cut.first) + fresh.slices.size(),
            block.corners.size() - (cut.end_corner - cut.first_corner) + fresh.corners.size());
  }

  static void reserve(SliceBlock& block, std::size_t slices, std::size_t corners) {
    block.keys.reserve(slices);
    block.slices.reserve(slices);
    block.corners.reserve(corners);
  }

  /// Notes the corners that leave and those that come, between `before` and `after`, and the areas of their
  /// sides.
  void note_change(const Corner& before, const Buffer<Corner>& fresh, const Corner& after,
                   const SliceMeasure& measure) {
    Journal& log = *journal_;
    Buffer<Corner>& old = log.lists.removed;
    const std::size_t common = std::min(old.size(), fresh.size());
    std::size_t head = 0;
    std::size_t tail = 0;
    while (head < common && old[head] == fresh[head]) ++head;
    while (head + tail < common && old[old.size() - 1 - tail] == fresh[fresh.size() - 1 - tail]) ++tail;
    const Corner& first = head > 0 ? fresh[head - 1] : before;
    const Corner& last = tail > 0 ? fresh[fresh.size() - tail] : after;
    std::copy(old.begin() + head, old.end() - tail, old.begin());
    old.resize(old.size() - head - tail);
    log.lists.added.append(fresh.begin() + head, fresh.size() - head - tail);
    if (old.empty() && log.lists.added.empty()) return;

    const auto note_areas = [&](const Buffer<Corner>& corners) {
      const std::size_t start = log.areas.size();
      for (std::size_t i = 0; i <= corners.size(); ++i)
        log.areas.push_back(
            measure.side_area_of(i == 0 ? first : corners[i - 1], i == corners.size() ? last : corners[i]));
      return Entries{start, log.areas.size()};
    };
    plan_.removed_areas = note_areas(old);
    plan_.added_areas = note_areas(log.lists.added);
    const std::size_t start = log.chains.size();
    log.chains.extend() = first;
    log.chains.append(log.lists.added);
    log.chains.extend() = last;
    plan_.chain = {start, log.chains.size()};
    note_lists();
  }

  void note_lists() {
    Journal& log = *journal_;
    log.lists.cancel();
    const std::size_t start = log.corners.size();
    log.corners.append(log.lists.removed);
    log.corners.append(log.lists.added);
    plan_.corners = {start, log.corners.size()};
    plan_.removed_count = log.lists.removed.size();
    change_.reserve(plan_.corners.size());
  }

  void apply(const Splice& splice) noexcept {
    const auto& [block, first, end, first_corner, end_corner] = splice.cut;
    Box box = splice.box;
    if (end - first < block->slices.size()) box.include(block->box);
    block->keys.replace(first, end, splice.fresh.slices.of(journal_->keys));
    block->slices.replace(first, end, splice.fresh.slices.of(journal_->slices));
    block->corners.replace(first_corner, end_corner, splice.fresh.corners.of(journal_->corners));
    ring_.corner_count +=
        block->corners.size() - std::exchange(block->share.corner_count, block->corners.size());
    if (!block->slices.empty()) return BoxTree::set_box(block, box);
    ring_.tree.erase(block);
    delete block;
  }

  Journal* journal_ = nullptr;  ///< Set while a change is running.
  std::size_t size_ = 0;
  std::size_t removed_count_ = 0;
  SmallList<Corner, 2> change_;  ///< The corners removed, then those added.
  CornerTree ring_;
  Plan plan_{};
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
