// Making ropes: drafts that last for one operation, and the store of those that are kept.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "sightline/engines/detail/geodesic/rope.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/kernel/error.hpp"

// NOLINTBEGIN(misc-no-recursion): only to the depth of a rope
namespace sightline::detail::geodesic {

/// Cuts and joins ropes in its thread's scratch pool, without touching the stored ropes that they share parts
/// with. That is how const queries build paths. A thread has one drafter at a time.
class Drafter : public RopeReader {
 public:
  struct Mark {
    std::size_t words = 0;
    std::size_t branches = 0;
  };

  Drafter(const RopePool& stored, const SitePoints& points)
      : RopeReader(stored, &scratch()), points_(points), drafts_(scratch()) {
    rewind({});
  }

  [[nodiscard]] Point point(Site s) const {
    return s.index - guests[0].index < guests.size() ? guest_points_[s.index - guests[0].index] : points_(s);
  }
  Site add_guest(std::size_t which, Point p) {
    guest_points_[which] = p;
    return guests[which];
  }

  RopePool& drafts() { return drafts_; }
  [[nodiscard]] Mark mark() const { return {drafts_.words.size(), drafts_.branches.size()}; }
  /// Forgets every draft made since `to`.
  void rewind(Mark to) {
    drafts_.words.truncate(to.words);
    drafts_.branches.truncate(to.branches);
  }

  Rope of(std::initializer_list<Site> sites) {
    const Rope leaf = new_leaf(static_cast<std::uint32_t>(sites.size()));
    std::copy(sites.begin(), sites.end(), drafts_.draft_leaf(leaf.index()) + 1);
    return leaf;
  }

  /// The first `count` sites of `rope`, which must be one or more. Logarithmic.
  Rope prefix(Rope rope, std::uint32_t count) {
    SIGHTLINE_ASSERT(count >= 1 && count <= size(rope));
    if (count == size(rope)) return rope;
    if (count <= RopePool::max_leaf_size) return flat_splice(rope, count, rope, 0);
    const Branch here = branch(rope);
    if (count <= here.left_size) return prefix(here.left, count);
    return join(here.left, prefix(here.right, count - here.left_size));
  }

  /// The first `front_count` sites of `front`, then the last `back_count` of `back`. Logarithmic.
  Rope splice(Rope front, std::uint32_t front_count, Rope back, std::uint32_t back_count) {
    if (back_count == 0) return prefix(front, front_count);
    if (front_count + back_count <= RopePool::max_leaf_size)
      return flat_splice(front, front_count, back, back_count);
    const Rope start = prefix(front, front_count);
    return join(start, prefix(back.reversed(), back_count).reversed());
  }

  /// The sum of the lengths of the edges, in bounded time. Nothing is ever subtracted from it.
  [[nodiscard]] double length(Rope rope) const {
    if (rope.is_branch()) return node(rope).length;
    const RopeView leaf = path(rope);
    double sum = 0;
    for (std::uint32_t k = 0; k < leaf.edges; ++k)
      sum += distance(point(at(leaf, k)), point(at(leaf, k + 1)));
    return sum;
  }

 private:
  static RopePool& scratch() { return thread_scratch<RopePool>(); }

  Rope new_leaf(std::uint32_t count) {
    SIGHTLINE_ASSERT(count <= RopePool::max_leaf_size);
    const std::size_t start = drafts_.words.size();
    const std::size_t words = std::size_t{2} * RopePool::cells_for(count);
    drafts_.words.reserve(start + words);
    *drafts_.words.extend(words) = {count};
    return {start / 2, false, true};
  }

  Rope flat_splice(Rope front, std::uint32_t front_count, Rope back, std::uint32_t back_count) {
    const Rope leaf = new_leaf(front_count + back_count);
    Site* out = drafts_.draft_leaf(leaf.index());
    const auto copy = [&](Site s) { *++out = s; };
    for_each(front, 0, front_count, copy);
    for_each(back, size(back) - back_count, size(back), copy);
    return leaf;
  }

  [[nodiscard]] Site first(Rope rope) const {
    if (!rope.is_branch()) return *path(rope).array;
    return rope.is_reversed() ? node(rope).last : node(rope).first;
  }

  Rope new_branch(Rope left, Rope right) {
    const Site before = first(left.reversed());
    const Site after = first(right);
    drafts_.branches.reserve(drafts_.branches.size() + 1);
    drafts_.branches.push_back({left, right, size(left), size(left) + size(right), first(left), before, after,
                                first(right.reversed()),
                                length(left) + distance(point(before), point(after)) + length(right),
                                std::max(height(left), height(right)) + 1, 0});
    return {drafts_.branches.size() - 1, true, true};
  }

  /// A short leaf goes all the way down to its neighbour, so that the two can merge.
  [[nodiscard]] bool sinks_into(Rope low, Rope high) const {
    return height(high) > height(low) + 1 || (high.is_branch() && size(low) <= RopePool::max_leaf_size / 2);
  }

  Rope join(Rope left, Rope right) {
    if (size(left) + size(right) <= RopePool::max_leaf_size)
      return flat_splice(left, size(left), right, size(right));
    if (sinks_into(left, right)) return join(right.reversed(), left.reversed()).reversed();
    if (!sinks_into(right, left)) return new_branch(left, right);
    const Branch top = branch(left);
    const Rope grown = join(top.right, right);
    if (height(grown) <= height(top.left) + 1) return new_branch(top.left, grown);
    const Branch tall = branch(grown);
    if (height(tall.left) <= height(tall.right))
      return new_branch(new_branch(top.left, tall.left), tall.right);
    const Branch inner = branch(tall.left);
    const Rope front = new_branch(top.left, inner.left);
    return new_branch(front, new_branch(inner.right, tall.right));
  }

  const SitePoints& points_;
  RopePool& drafts_;
  std::array<Point, 2> guest_points_{};
};

/// The ropes that the subdivision holds. Parts are counted by owner, and freed only at a commit.
class RopeStore {
 public:
  [[nodiscard]] const RopePool& pool() const { return pool_; }

  /// A stored rope equal to `rope`, with one more owner. Costs the parts that are only drafts.
  Rope hold(Rope rope, RopePool& drafts) {
    const std::size_t words = pool_.words.size() + 2 * drafts.words.size();
    const std::size_t branches = pool_.branches.size() + drafts.branches.size();
    if (std::max(words / 2, branches) > Rope::max_index) {
      fail({ErrorCode::too_large, "the polygon is too large for the geodesic engine"});
    }
    pool_.words.reserve(words);
    pool_.branches.reserve(branches);
    held_.make_room(1);
    held_.push_back(store(rope, drafts));
    return held_.back();
  }

  void drop(Rope rope) { dropped_.push_back(rope); }

  void commit() noexcept { release_all(dropped_); }
  void roll_back() noexcept { release_all(held_); }

  /// The leaves and branches in use.
  [[nodiscard]] std::size_t part_count() const { return part_count_; }

 private:
  static constexpr std::uint32_t none = Site::none;

  SteadyArray<Site>::Change header_of(Rope leaf) { return pool_.words.change(std::size_t{2} * leaf.index()); }

  Rope store(Rope rope, RopePool& drafts) noexcept {
    count_step();
    if (rope.is_draft()) {
      rope = (rope.is_branch() ? store_branch(drafts.branches.unmirrored(rope.index()), drafts)
                               : store_leaf(drafts.leaf(rope.index())))
                 .reversed(rope.is_reversed());
    }
    if (rope.is_branch()) {
      ++pool_.branches.change(rope.index())->owners;
    } else {
      header_of(rope)->index += RopePool::one_owner;
    }
    return rope;
  }

  Rope store_leaf(const Site* draft) noexcept {
    const std::uint32_t cells = RopePool::cells_for(draft->index);
    std::size_t index = free_leaves_[cells].index;
    if (index == none) {
      index = pool_.words.size() / 2;
      pool_.words.extend(std::size_t{2} * cells);  // `hold` has reserved it
    } else {
      free_leaves_[cells] = *pool_.leaf(index);
    }
    for (std::size_t i = 0; i <= draft->index; ++i) *pool_.words.change(2 * index + i) = draft[i];
    ++part_count_;
    return {index, false, false};
  }

  Rope store_branch(Branch& draft, RopePool& drafts) noexcept {
    if (draft.owners == 0) {
      Branch copy = draft;
      copy.left = store(draft.left, drafts);
      copy.right = store(draft.right, drafts);
      std::uint32_t index = free_branch_;
      if (index == none) {
        index = static_cast<std::uint32_t>(pool_.branches.size());
        pool_.branches.extend(1);
      } else {
        free_branch_ = pool_.branches[index].owners;
      }
      *pool_.branches.change(index) = copy;
      draft.owners = index + 1;
      ++part_count_;
    }
    return {draft.owners - 1, true, false};
  }

  void release_all(const Buffer<Rope>& ropes) noexcept {
    for (const Rope rope : ropes) release(rope);
    held_.clear();
    dropped_.clear();
    pool_.words.settle();
    pool_.branches.settle();
  }

  void release(Rope rope) noexcept {
    count_step();
    if (rope.is_branch()) {
      const auto branch = pool_.branches.change(rope.index());
      SIGHTLINE_ASSERT(branch->owners > 0);
      if (--branch->owners > 0) return;
      branch->owners = std::exchange(free_branch_, rope.index());
      release(branch->left);
      release(branch->right);
    } else {
      const auto header = header_of(rope);
      SIGHTLINE_ASSERT(header->index >= RopePool::one_owner);
      header->index -= RopePool::one_owner;
      if (header->index >= RopePool::one_owner) return;
      *header = std::exchange(free_leaves_[RopePool::cells_for(header->index)], Site{rope.index()});
    }
    --part_count_;
  }

  RopePool pool_;
  /// Free parts are chained through their headers and owner counts. Leaves have a chain for each size.
  std::array<Site, RopePool::cells_for(RopePool::max_leaf_size) + 1> free_leaves_{};
  std::uint32_t free_branch_ = none;
  std::size_t part_count_ = 0;
  Buffer<Rope> held_;
  Buffer<Rope> dropped_;
};

}  // namespace sightline::detail::geodesic
// NOLINTEND(misc-no-recursion)

#include "sightline/kernel/detail/epilogue.hpp"
