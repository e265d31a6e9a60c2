// The slices of a point's region and their corners, in order, as a balanced tree of short arrays.
//
// A small region is one block. A search or a change takes expected logarithmic time, and moves at most one
// block.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/bearing.hpp"
#include "sightline/maintainers/detail/region/corner_tree.hpp"
#include "sightline/queries/detail/point/slice.hpp"

namespace sightline::detail {

/// What a search reads of a slice.
struct SliceKey {
  Bearing bearing;             ///< Of its start. It does not wrap round.
  std::uint32_t depth;         ///< At least the `depth_of` any point in it.
  std::uint32_t corner_count;  ///< Leaves out a last corner that repeats a later slice's first.
  bool yields_corner;          ///< Whether it has such a corner.
};

/// Its box is around all that its slices hold.
struct SliceBlock : CornerRun {
  static constexpr std::size_t most = 64;
  static constexpr std::size_t usual = 48;

  SmallList<SliceKey, 1> keys;
  SmallList<Slice, 1> slices;

  /// The corners of the slices from `first` to `end`.
  [[nodiscard]] std::size_t corners_between(std::size_t first, std::size_t end) const {
    std::size_t count = 0;
    for (std::size_t i = first; i < end; ++i) count += keys[i].corner_count;
    return count;
  }

  // These two wrap round.
  [[nodiscard]] SliceBlock* following() const { return static_cast<SliceBlock*>(next); }
  [[nodiscard]] SliceBlock* preceding() const { return static_cast<SliceBlock*>(previous); }
};

/// One slice in its block. Good until the next change is committed.
struct SliceCursor {
  SliceBlock* block;
  std::size_t index;

  [[nodiscard]] const Slice& slice() const { return block->slices[index]; }
  [[nodiscard]] const SliceKey& key() const { return block->keys[index]; }

  // These two wrap round.
  [[nodiscard]] SliceCursor next() const {
    return index + 1 < block->keys.size() ? SliceCursor{block, index + 1}
                                          : SliceCursor{block->following(), 0};
  }
  [[nodiscard]] SliceCursor previous() const {
    return index > 0 ? SliceCursor{block, index - 1}
                     : SliceCursor{block->preceding(), block->preceding()->keys.size() - 1};
  }

  friend bool operator==(const SliceCursor&, const SliceCursor&) = default;
};

/// The last slice for which `holds` is true. That must be so for the first, and for a prefix of them all.
SliceCursor last_slice_where(const BoxTree& blocks, const auto& holds) {
  auto* block = static_cast<SliceBlock*>(blocks.root());
  if (block->next != block) {
    block = static_cast<SliceBlock*>(blocks.last_where([&](BoxNode& node) {
      return holds(SliceCursor{static_cast<SliceBlock*>(&node), 0});
    }));
  }
  SIGHTLINE_ASSERT(block != nullptr);
  // Among many maintainers a block is seldom in the cache, and the search would wait for one line after
  // another.
  for (std::size_t i = 0; i < block->keys.size(); i += 64 / sizeof(SliceKey)) prefetch(&block->keys[i]);
  std::size_t index = 0;
  for (std::size_t count = block->keys.size(); count > 1; count -= count / 2) {
    count_operation();
    index += count / 2 * static_cast<std::size_t>(holds(SliceCursor{block, index + count / 2}));
  }
  return {block, index};
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
