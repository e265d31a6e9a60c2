// Two doubles that are worked on together: in one register on x86, and otherwise one after the other.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <bit>
#include <cmath>
#include <cstdint>

#include "sightline/kernel/detail/work.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline::detail {

#if SIGHTLINE_HAS_SSE2

using Pair = double __attribute__((vector_size(16)));

SIGHTLINE_ALWAYS_INLINE Pair pair_of(const Point& p) { return Pair{p.x, p.y}; }
SIGHTLINE_ALWAYS_INLINE Point point_of(Pair p) { return {p[0], p[1]}; }

/// Element `I` of `a`, and element `J` of `b`.
template <int I, int J>
SIGHTLINE_ALWAYS_INLINE Pair pick(Pair a, Pair b) {
  return __builtin_shufflevector(a, b, I, 2 + J);
}

/// `a` with only those bits that `mask` has.
SIGHTLINE_ALWAYS_INLINE Pair masked(Pair a, std::uint64_t mask) {
  using Bits = std::uint64_t __attribute__((vector_size(16)));
  return __builtin_bit_cast(Pair, __builtin_bit_cast(Bits, a) & mask);
}

/// With no branch.
SIGHTLINE_ALWAYS_INLINE Pair either(bool is_first, Pair a, Pair b) {
  using Bits = std::uint64_t __attribute__((vector_size(16)));
  const Bits other = __builtin_bit_cast(Bits, b);
  return __builtin_bit_cast(Pair,
                            other ^ ((__builtin_bit_cast(Bits, a) ^ other) & (std::uint64_t{0} - is_first)));
}

// Each of the next three has one bit for each element.

SIGHTLINE_ALWAYS_INLINE unsigned signs_of(Pair a) {
  return static_cast<unsigned>(__builtin_ia32_movmskpd(a));
}
SIGHTLINE_ALWAYS_INLINE unsigned at_most(Pair a, Pair b) {
  return signs_of(__builtin_bit_cast(Pair, a <= b));
}
SIGHTLINE_ALWAYS_INLINE unsigned equal(Pair a, Pair b) { return signs_of(__builtin_bit_cast(Pair, a == b)); }

SIGHTLINE_ALWAYS_INLINE Pair rounded_product(Pair a, Pair b) {
  Pair product = a * b;
#if defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__)
  __asm__("" : "+x"(product));
#endif
  return product;
}

#else

struct Pair {
  double first;
  double second;

  double operator[](int i) const { return i == 0 ? first : second; }
  friend Pair operator+(Pair a, Pair b) { return {a.first + b.first, a.second + b.second}; }
  friend Pair operator-(Pair a, Pair b) { return {a.first - b.first, a.second - b.second}; }
  friend Pair operator*(Pair a, Pair b) { return {a.first * b.first, a.second * b.second}; }
  friend Pair operator/(Pair a, Pair b) { return {a.first / b.first, a.second / b.second}; }
};

inline Pair pair_of(const Point& p) { return {p.x, p.y}; }
inline Point point_of(Pair p) { return {p.first, p.second}; }

template <int I, int J>
Pair pick(Pair a, Pair b) {
  return {a[I], b[J]};
}

inline Pair masked(Pair a, std::uint64_t mask) {
  const auto one = [&](double value) {
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) & mask);
  };
  return {one(a.first), one(a.second)};
}

inline Pair either(bool is_first, Pair a, Pair b) { return is_first ? a : b; }

inline unsigned two_bits(bool first, bool second) {
  return static_cast<unsigned>(first) | static_cast<unsigned>(second) << 1U;
}
inline unsigned signs_of(Pair a) { return two_bits(std::signbit(a.first), std::signbit(a.second)); }
inline unsigned at_most(Pair a, Pair b) { return two_bits(a.first <= b.first, a.second <= b.second); }
inline unsigned equal(Pair a, Pair b) { return two_bits(a.first == b.first, a.second == b.second); }

inline Pair rounded_product(Pair a, Pair b) {
  return {rounded_product(a.first, b.first), rounded_product(a.second, b.second)};
}

#endif

SIGHTLINE_ALWAYS_INLINE Pair twice(double value) { return Pair{value, value}; }
SIGHTLINE_ALWAYS_INLINE Pair swapped(Pair a) { return pick<1, 0>(a, a); }
SIGHTLINE_ALWAYS_INLINE Pair sizes_of(Pair a) { return masked(a, ~std::uint64_t{0} >> 1U); }

/// `estimate_cross(first, middle)` in bit 0, and `estimate_cross(middle, last)` in bit 1.
struct TurnEstimates {
  unsigned negative;
  unsigned doubtful;

  /// Those that surely are.
  [[nodiscard]] unsigned positive() const { return (negative | doubtful) ^ 3U; }
};

SIGHTLINE_ALWAYS_INLINE TurnEstimates estimate_turns(Pair first, Pair middle, Pair last) {
  count_operation();
  count_operation();
  const Pair left = pick<0, 1>(first, last) * swapped(middle);
  const Pair right = pick<1, 0>(first, last) * middle;
  return {signs_of(left - right), at_most(sizes_of(left - right), twice(0x1p-51) * sizes_of(left + right))};
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
