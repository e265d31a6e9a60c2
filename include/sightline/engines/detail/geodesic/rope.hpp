// Ropes: immutable sequences of sites that share their parts, and how they are read and searched.
//
// A short rope is one array. A long one is an AVL tree over such arrays. Reversing a rope flips a bit.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sightline/engines/detail/geodesic/site.hpp"
#include "sightline/kernel/detail/steady_array.hpp"

// NOLINTBEGIN(misc-no-recursion): only to the depth of a rope
namespace sightline::detail::geodesic {

/// Names a rope, and a direction along it. A draft lives in the scratch pool of one operation.
class Rope {
 public:
  static constexpr std::size_t max_index = (std::size_t{1} << 29U) - 2;

  Rope() = default;
  constexpr Rope(std::size_t index, bool is_branch, bool is_draft)
      : bits_(static_cast<std::uint32_t>(index << 3U) | (is_branch ? 4U : 0U) | (is_draft ? 2U : 0U)) {}

  constexpr explicit operator bool() const { return (bits_ | 1U) != none; }
  [[nodiscard]] constexpr std::uint32_t index() const { return bits_ >> 3U; }
  [[nodiscard]] constexpr bool is_branch() const { return (bits_ & 4U) != 0; }
  [[nodiscard]] constexpr bool is_draft() const { return (bits_ & 2U) != 0; }
  [[nodiscard]] constexpr bool is_reversed() const { return (bits_ & 1U) != 0; }

  [[nodiscard]] constexpr Rope reversed(bool yes = true) const {
    Rope other = *this;
    other.bits_ ^= static_cast<std::uint32_t>(yes);
    return other;
  }

 private:
  static constexpr std::uint32_t none = 0xFFFF'FFFF;
  std::uint32_t bits_ = none;
};

struct Branch {
  Rope left;
  Rope right;
  std::uint32_t left_size;
  std::uint32_t size;
  Site first;
  Site before_split;
  Site after_split;
  Site last;
  double length;
  std::uint32_t height;
  std::uint32_t owners;  ///< In a draft: one more than the index of its stored copy, if it has one.

  [[nodiscard]] Branch reversed() const {
    return {right.reversed(), left.reversed(), size - left_size, size,   last,  after_split,
            before_split,     first,           length,           height, owners};
  }
};

/// A leaf is a header word and then its sites, padded to whole cells of two words. The header holds the size
/// in its low bits, and the number of owners above them.
struct RopePool {
  static constexpr std::uint32_t max_leaf_size = 31;
  static constexpr std::uint32_t one_owner = max_leaf_size + 1;
  static constexpr std::uint32_t cells_for(std::uint32_t size) { return size / 2 + 1; }

  SteadyArray<Site> words;
  SteadyArray<Branch> branches;

  /// Of a draft, as their pool is never settled and so has no copy.
  Site* draft_leaf(std::size_t index) { return &words.unmirrored(2 * index); }
  [[nodiscard]] const Site* leaf(std::size_t index) const { return &words[2 * index]; }
};

/// A sequence of sites as it is read. Edge k joins sites k and k + 1. Good until its pool grows.
struct RopeView {
  const Site* array;  ///< The first site, unless the sequence is a tree.
  std::ptrdiff_t step;
  std::uint32_t edges;
  Rope tree;

  [[nodiscard]] const Site* address(std::uint32_t k) const {
    return array + static_cast<std::ptrdiff_t>(k) * step;
  }
};

/// Edge `rank` of a path.
struct Edge {
  std::uint32_t rank;
  Site tail;
  Site head;
};

/// The edges of a path with ranks from `first` up to, but without, `last`.
struct Chain {
  RopeView path;
  std::uint32_t first;
  std::uint32_t last;

  [[nodiscard]] Chain part(std::uint32_t from, std::uint32_t to) const { return {path, from, to}; }
};

class RopeReader {
 public:
  explicit RopeReader(const RopePool& stored, const RopePool* drafts = nullptr) : pools_{&stored, drafts} {}

  /// The branch as seen in the direction of `rope`.
  [[nodiscard]] Branch branch(Rope rope) const {
    count_step();
    return rope.is_reversed() ? node(rope).reversed() : node(rope);
  }

  [[nodiscard]] std::uint32_t size(Rope rope) const {
    return rope.is_branch() ? node(rope).size : header(rope)->index & RopePool::max_leaf_size;
  }
  [[nodiscard]] std::uint32_t edges(Rope rope) const { return size(rope) - 1; }
  [[nodiscard]] std::uint32_t height(Rope rope) const { return rope.is_branch() ? node(rope).height : 0; }

  [[nodiscard]] RopeView path(Rope rope) const { return path(rope, edges(rope)); }
  [[nodiscard]] RopeView path(Rope rope, std::uint32_t edge_count) const {
    if (rope.is_branch()) return {nullptr, 0, edge_count, rope};
    const Site* const sites = header(rope) + 1;
    return rope.is_reversed() ? RopeView{sites + edge_count, -1, edge_count, {}}
                              : RopeView{sites, 1, edge_count, {}};
  }

  /// Site `k`. Constant time in an array and at the ends of a tree, logarithmic otherwise.
  [[nodiscard]] Site at(const RopeView& path, std::uint32_t k) const {
    SIGHTLINE_ASSERT(k <= path.edges);
    return path.array != nullptr ? *path.address(k) : at(path.tree, k);
  }

  [[nodiscard]] SIGHTLINE_NOINLINE Site at(Rope rope, std::uint32_t k) const {
    while (rope.is_branch()) {
      const Branch here = branch(rope);
      if (k == 0) return here.first;
      if (k + 1 == here.size) return here.last;
      rope = k < here.left_size ? here.left : here.right;
      if (k >= here.left_size) k -= here.left_size;
    }
    const RopeView leaf = path(rope);
    return *leaf.address(k);
  }

  /// Edge `k`. Constant time in an array, logarithmic in a tree.
  [[nodiscard]] Edge edge(RopeView path, std::uint32_t k) const {
    SIGHTLINE_ASSERT(k < path.edges);
    std::uint32_t rest = k;
    while (path.array == nullptr) {
      const Branch here = branch(path.tree);
      if (rest + 1 == here.left_size) return {k, here.before_split, here.after_split};
      path = this->path(rest < here.left_size ? here.left : here.right);
      if (rest >= here.left_size) rest -= here.left_size;
    }
    return {k, *path.address(rest), *path.address(rest + 1)};
  }

  /// Calls `visit` with each site of rank `from` up to, but without, `to`.
  void for_each(Rope rope, std::uint32_t from, std::uint32_t to, auto&& visit) const {
    if (from >= to) return;
    if (!rope.is_branch()) {
      const RopeView leaf = path(rope);
      for (std::uint32_t k = from; k < to; ++k) {
        count_step();
        visit(*leaf.address(k));
      }
      return;
    }
    const Branch here = branch(rope);
    for_each(here.left, from, std::min(to, here.left_size), visit);
    if (to > here.left_size)
      for_each(here.right, from - std::min(from, here.left_size), to - here.left_size, visit);
  }

  /// The rank of the first edge of `chain` that fails `passes(tail, head)`, or `chain.last`. The edges that
  /// pass must come first. Logarithmic. The edges on both sides of the answer are among those tested.
  [[nodiscard]] std::uint32_t partition(const Chain& chain, auto&& passes) const;

 protected:
  [[nodiscard]] const Branch& node(Rope rope) const {
    SIGHTLINE_ASSERT(rope && pools_[rope.is_draft()] != nullptr);
    return pools_[rope.is_draft()]->branches[rope.index()];
  }

 private:
  [[nodiscard]] const Site* header(Rope rope) const {
    SIGHTLINE_ASSERT(rope && pools_[rope.is_draft()] != nullptr);  // only a drafter reads drafts
    return pools_[rope.is_draft()]->leaf(rope.index());
  }

  std::array<const RopePool*, 2> pools_;
};

/// A binary search of a chain that its caller drives one step at a time. It descends a tree only once.
class Bisection {
 public:
  Bisection(const RopeReader& ropes, const Chain& chain) : ropes_(&ropes), chain_(chain) { choose(); }

  /// The same, but it starts with the first edge and the last two: most tangents touch a chain there.
  static Bisection from_ends(const RopeReader& ropes, const Chain& chain) {
    Bisection search(ropes, chain.part(chain.first, chain.first));
    search.chain_.last = chain.last;
    search.edge_ = ropes.edge(chain.path, chain.first);
    search.tries_from_end_ = 2;
    return search;
  }

  [[nodiscard]] bool done() const { return chain_.first == chain_.last; }
  /// Once done: the rank of the first edge that failed.
  [[nodiscard]] std::uint32_t result() const { return chain_.first; }
  /// Until then: the edge to judge.
  [[nodiscard]] const Edge& edge() const { return edge_; }

  void judge(bool passes) {
    SIGHTLINE_ASSERT(chain_.first <= edge_.rank && edge_.rank < chain_.last);  // so the chain shrinks
    (passes ? chain_.first : chain_.last) = edge_.rank + static_cast<std::uint32_t>(passes);
    choose();
  }

 private:
  void choose() {
    if (done()) return;
    if (tries_from_end_ > 0) {
      --tries_from_end_;
      edge_ = ropes_->edge(chain_.path, chain_.last - 1);
      return;
    }
    while (chain_.path.array == nullptr) {
      const Branch here = ropes_->branch(chain_.path.tree);
      const std::uint32_t split = base_ + here.left_size - 1;
      if (chain_.first <= split && split < chain_.last) {
        edge_ = {split, here.before_split, here.after_split};
        return;
      }
      if (split < chain_.first) base_ += here.left_size;
      chain_.path = ropes_->path(split < chain_.first ? here.right : here.left);
    }
    const std::uint32_t middle = (chain_.first + chain_.last) / 2;
    edge_ = ropes_->edge(chain_.path, middle - base_);
    edge_.rank = middle;
  }

  const RopeReader* ropes_;
  Chain chain_;  ///< Its path is the subtree that is left, which starts at rank `base_`.
  std::uint32_t base_ = 0;
  std::uint32_t tries_from_end_ = 0;
  Edge edge_{};
};

std::uint32_t RopeReader::partition(const Chain& chain, auto&& passes) const {
  SIGHTLINE_ASSERT(chain.first >= chain.last || chain.last <= chain.path.edges);
  if (chain.path.array == nullptr) [[unlikely]] {
    Bisection search(*this, chain);
    while (!search.done()) search.judge(passes(search.edge().tail, search.edge().head));
    return search.result();
  }
  std::uint32_t low = chain.first;
  for (std::uint32_t high = chain.last; low < high;) {
    const std::uint32_t middle = (low + high) / 2;
    const Site* const tail = chain.path.address(middle);
    if (passes(*tail, tail[chain.path.step])) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace sightline::detail::geodesic
// NOLINTEND(misc-no-recursion)

#include "sightline/kernel/detail/epilogue.hpp"
