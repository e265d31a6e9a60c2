// Lists of 64-bit words, as vector lanes read and write them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#include "sightline/kernel/detail/buffer.hpp"

namespace sightline::detail::lanes {

using Word = std::uint64_t;

inline constexpr Word sign_bit = Word{1} << 63U;
inline constexpr Word lower_half = 0xFFFF'FFFF;

/// One half of a word in memory. Loading just that saves a shift.
SIGHTLINE_ALWAYS_INLINE std::size_t half_at(const Word* word, bool is_upper) {
  std::uint32_t half = 0;
  const bool is_second = is_upper == (std::endian::native == std::endian::little);
  std::memcpy(&half, reinterpret_cast<const char*>(word) + (is_second ? sizeof half : 0), sizeof half);
  return half;
}
SIGHTLINE_ALWAYS_INLINE std::size_t upper_at(const Word* word) { return half_at(word, true); }
SIGHTLINE_ALWAYS_INLINE std::size_t lower_at(const Word* word) { return half_at(word, false); }

/// Rows of `Columns` words, each column in an array of its own.
template <std::size_t Columns>
struct WordTable {
  std::array<Buffer<Word>, Columns> columns;
  std::size_t size = 0;

  /// The columns, with room for `count` more rows and then for the widest vector.
  SIGHTLINE_ALWAYS_INLINE std::array<Word*, Columns> with_room(std::size_t count) {
    if (size + count + 8 > columns.back().size()) [[unlikely]]
      grow(2 * (size + count) + 64);
    std::array<Word*, Columns> starts{};
    for (std::size_t i = 0; i < Columns; ++i) starts[i] = columns[i].begin();
    return starts;
  }

  /// Empties `other` into this.
  void take_all(WordTable& other) {
    const std::array<Word*, Columns> starts = with_room(other.size);
    for (std::size_t i = 0; i < Columns; ++i)
      std::copy_n(other.columns[i].begin(), other.size, starts[i] + size);
    size += std::exchange(other.size, 0);
  }

 private:
  SIGHTLINE_NOINLINE void grow(std::size_t rows) {
    for (Buffer<Word>& column : columns) {
      column.reserve(rows);
      while (column.size() < rows) column.push_back(0);
    }
  }
};

/// For each mask of four lanes, the numbers of the 32-bit halves that bring its lanes to the front.
alignas(32) inline constexpr auto packing_orders = [] {
  std::array<std::array<Word, 4>, 16> orders{};
  for (unsigned mask = 0; mask < 16; ++mask) {
    std::size_t count = 0;
    for (Word lane = 0; lane < 4; ++lane) {
      if ((mask >> lane & 1U) != 0) orders[mask][count++] = 2 * lane | (2 * lane + 1) << 32U;
    }
  }
  return orders;
}();

}  // namespace sightline::detail::lanes

#include "sightline/kernel/detail/epilogue.hpp"
