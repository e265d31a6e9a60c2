// Lists of 64-bit words, as vector lanes read and write them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/buffer.hpp"

namespace sightline::detail::lanes {

using Word = std::uint64_t;

inline constexpr Word sign_bit = Word{1} << 63U;
inline constexpr Word lower_half = 0xFFFF'FFFF;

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
