// The corners that an update removes and adds, less those that it only computed again.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/queries/corner.hpp"

namespace sightline::detail {

struct ChangeLists {
  Buffer<Corner> removed;
  Buffer<Corner> added;

  void clear() {
    removed.clear();
    added.clear();
  }

  /// Strikes out the corners that are in both lists.
  void cancel() {
    if (removed.size() > 16 && added.size() > 16) return cancel_by_hashing();
    for (std::size_t i = removed.size(); i-- > 0;) {
      Corner* const same = std::find(added.begin(), added.end(), removed[i]);
      if (same == added.end()) continue;
      *same = added.back();
      added.pop_back();
      removed[i] = removed.back();
      removed.pop_back();
    }
  }

 private:
  static constexpr std::uint32_t vacant = 0xFFFF'FFFF;
  static constexpr std::uint32_t struck = vacant - 1;

  static std::size_t hash(const Corner& corner) {
    constexpr std::uint64_t odd = 0x9E37'79B9'7F4A'7C15U;
    std::uint64_t bits = label_of(corner).index;
    for (const double value : {corner.point().x, corner.point().y}) {
      bits = (bits ^ (value == 0 ? 0 : std::bit_cast<std::uint64_t>(value))) * odd;
      bits ^= bits >> 32U;
    }
    return static_cast<std::size_t>(bits);
  }

  /// Expected linear time.
  void cancel_by_hashing() {
    table_.resize(std::bit_ceil(2 * added.size()));
    is_struck_.resize(added.size());
    std::fill(table_.begin(), table_.end(), vacant);
    std::fill(is_struck_.begin(), is_struck_.end(), false);
    const auto slot_for = [&](const Corner& corner, bool stop_at_equal) -> std::uint32_t& {
      for (std::size_t i = hash(corner);; ++i) {  // half of the table is vacant
        std::uint32_t& slot = table_[i & (table_.size() - 1)];
        if (slot == vacant || (stop_at_equal && slot != struck && added[slot] == corner)) return slot;
      }
    };
    for (std::uint32_t i = 0; i < added.size(); ++i) slot_for(added[i], false) = i;
    std::size_t kept = 0;
    for (const Corner& corner : removed) {
      std::uint32_t& slot = slot_for(corner, true);
      if (slot == vacant) {
        removed[kept++] = corner;
      } else {
        is_struck_[std::exchange(slot, struck)] = true;
      }
    }
    removed.resize(std::exchange(kept, 0));
    for (std::size_t i = 0; i < added.size(); ++i) {
      if (!is_struck_[i]) added[kept++] = added[i];
    }
    added.resize(kept);
  }

  Buffer<std::uint32_t> table_;  ///< Positions in `added`.
  Buffer<bool> is_struck_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
