// A list of bits that tells quickly whether a range has one set.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/buffer.hpp"

namespace sightline::detail {

/// Each level has a bit for each word of the one below, which is set if that word is not zero. It holds fewer
/// than 2^30 bits.
class BitTree {
 public:
  [[nodiscard]] std::uint32_t size() const { return size_; }
  bool operator[](std::uint32_t i) const { return (levels_[0][i / 64] & bit(i)) != 0; }

  /// Whether a bit from `first` up to `end` is set. `end` is less than the size.
  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool has_any(std::uint32_t first, std::uint32_t end) const {
    for (const Buffer<std::uint64_t>* level = levels_.data();; ++level) {
      const std::uint64_t from_first = (*level)[first / 64] & (0 - bit(first));
      if (first / 64 == end / 64) return (from_first & (bit(end) - 1)) != 0;
      if ((from_first | ((*level)[end / 64] & (bit(end) - 1))) != 0) return true;
      first = first / 64 + 1;
      end /= 64;
    }
  }

  void set(std::uint32_t i, bool value) noexcept {
    for (Buffer<std::uint64_t>& level : levels_) {
      std::uint64_t& word = level[i / 64];
      const bool had_any = word != 0;
      word = value ? word | bit(i) : word & ~bit(i);
      if (had_any == (word != 0)) return;
      i /= 64;
    }
  }

  void reserve(std::size_t count) {
    for (Buffer<std::uint64_t>& level : levels_) {
      count = count / 64 + 1;
      if (count > level.size()) level.make_room(count - level.size());
    }
  }

  /// There must be room.
  void push_back(bool value) noexcept {
    std::uint32_t i = size_;
    for (Buffer<std::uint64_t>& level : levels_) {
      i /= 64;
      if (i < level.size()) break;
      SIGHTLINE_ASSERT(level.size() < level.capacity());
      level.push_back(0);
    }
    set(size_++, value);
  }

  void clear() noexcept {
    for (Buffer<std::uint64_t>& level : levels_) level.clear();
    size_ = 0;
  }

 private:
  static std::uint64_t bit(std::uint32_t i) { return std::uint64_t{1} << i % 64; }

  std::array<Buffer<std::uint64_t>, 5> levels_;
  std::uint32_t size_ = 0;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
