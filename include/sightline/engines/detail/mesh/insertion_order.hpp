// The order in which construction inserts points: random rounds of growing size, each along a Hilbert
// curve. Randomness keeps the flips few on any shape, and the curve keeps the walks short.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/kernel/detail/sort.hpp"

namespace sightline::detail::mesh {

/// Well-mixed bits that depend on `value` alone, so that every run builds the same mesh.
constexpr std::uint32_t scramble(std::uint32_t value) {
  std::uint64_t bits = (value + std::uint64_t{1}) * 0x9E37'79B9'7F4A'7C15U;
  bits = (bits ^ bits >> 32U) * 0xD6E8'FEB8'6659'FD93U;
  return static_cast<std::uint32_t>(bits >> 32U);
}

/// For a state (bit 0: axes swapped, bit 1: both mirrored) and four bits each of x and y: eight bits of the
/// position along the curve, then the next state.
inline constexpr auto hilbert_steps = [] {
  std::array<std::uint16_t, 1024> table{};
  for (std::uint32_t entry = 0; entry < table.size(); ++entry) {
    std::uint32_t state = entry >> 8U;
    std::uint32_t position = 0;
    for (std::uint32_t bit = 4; bit-- > 0;) {
      std::uint32_t x = (entry >> (4 + bit) & 1U) ^ state >> 1U;
      std::uint32_t y = (entry >> bit & 1U) ^ state >> 1U;
      if ((state & 1U) != 0) std::swap(x, y);
      position = position << 2U | (3 * x ^ y);
      if (y == 0) state ^= 1U | x << 1U;
    }
    table[entry] = static_cast<std::uint16_t>(position << 2U | state);
  }
  return table;
}();

constexpr std::uint32_t hilbert_position(std::uint32_t x, std::uint32_t y) {
  std::uint32_t position = 0;
  std::uint32_t state = 0;
  for (const std::uint32_t shift : {12U, 8U, 4U, 0U}) {
    const std::uint32_t step = hilbert_steps[state << 8U | (x >> shift & 15U) << 4U | (y >> shift & 15U)];
    position = position << 8U | step >> 2U;
    state = step & 3U;
  }
  return position;
}

/// Calls `visit` with each number below `count`: every other one first, then every other of the rest, and so
/// on. Removing a convex chain in its own order would pile its edges onto the next vertex.
void for_each_scattered(std::size_t count, auto&& visit) {
  for (std::size_t step = 1; step <= count; step *= 2) {
    for (std::size_t i = step - 1; i < count; i += 2 * step) visit(i);
  }
}

/// The opposite order, which suits insertion.
void for_each_coarse_to_fine(std::size_t count, auto&& visit) {
  for (std::size_t step = std::bit_floor(count); step > 0; step /= 2) {
    for (std::size_t i = step - 1; i < count; i += 2 * step) visit(i);
  }
}

struct KeyedVertex {
  std::uint32_t key;
  VertexId vertex;
};

SIGHTLINE_LAZY
void sort_by_key(std::span<KeyedVertex> items) {
  if (items.size() < 64) return heap_sort(items, [](KeyedVertex item) { return item.key; });
  Buffer<KeyedVertex> spare;
  spare.resize(items.size());
  std::span other{spare.begin(), spare.size()};
  for (const std::uint32_t shift : {0U, 8U, 16U, 24U}) {
    std::array<std::uint32_t, 257> starts{};
    for (const KeyedVertex item : items) ++starts[(item.key >> shift & 255U) + 1];
    for (std::size_t i = 1; i < starts.size(); ++i) starts[i] += starts[i - 1];
    for (const KeyedVertex item : items) other[starts[item.key >> shift & 255U]++] = item;
    std::swap(items, other);
  }
}

/// A crowd within one cell of the curve is sorted again in its own box. Each level is 65,536 times finer,
/// so the exact range allows 25 at most.
// NOLINTNEXTLINE(*-no-recursion)
void sort_along_curve(const auto& boundary, std::span<KeyedVertex> items) {
  Box box;
  for (const KeyedVertex item : items) box.include(boundary.point(item.vertex));
  const double extent = std::max(box.max.x - box.min.x, box.max.y - box.min.y);
  if (!(extent > 0)) return;
  for (KeyedVertex& item : items) {
    const Point p = offset(box.min, boundary.point(item.vertex));
    item.key = hilbert_position(static_cast<std::uint32_t>(p.x * (65535 / extent)),
                                static_cast<std::uint32_t>(p.y * (65535 / extent)));
  }
  sort_by_key(items);
  for (std::size_t first = 0, last = 0; first < items.size(); first = last) {
    while (last < items.size() && items[last].key == items[first].key) ++last;
    if (last - first > 8) sort_along_curve(boundary, items.subspan(first, last - first));
  }
}

/// `boundary` may be anything with its `vertex_count`, `for_each_vertex` and `point`.
Buffer<KeyedVertex> insertion_order(const auto& boundary) {
  constexpr std::size_t rounds = 11;  // each eight times the size of the one before
  const auto round_of = [](VertexId v) {
    return rounds - 1 - static_cast<std::size_t>(std::countr_zero(scramble(v.index))) / 3;
  };
  std::array<std::size_t, rounds + 1> starts{};
  boundary.for_each_vertex([&](VertexId v) { ++starts[round_of(v) + 1]; });
  for (std::size_t i = 1; i <= rounds; ++i) starts[i] += starts[i - 1];
  Buffer<KeyedVertex> order;
  order.resize(boundary.vertex_count());
  auto ends = starts;
  boundary.for_each_vertex([&](VertexId v) { order[ends[round_of(v)]++] = {0, v}; });
  for (std::size_t i = 0; i < rounds; ++i) {
    sort_along_curve(boundary, {order.begin() + starts[i], ends[i] - starts[i]});
  }
  return order;
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
