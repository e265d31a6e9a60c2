// All that differs between instruction sets: vectors of `width` lanes, and a few operations on them.
// Arithmetic is written with the compiler's own operators. A lane's truth is its sign bit.

inline constexpr std::size_t width = SIGHTLINE_LANE_COUNT;
inline constexpr unsigned all_lanes = (1U << width) - 1;

#if SIGHTLINE_LANE_COUNT == 1
using Words = Word;
using SignedWords = std::int64_t;
using Reals = double;
#else
using Words = Word __attribute__((vector_size(8 * width)));
using SignedWords = long long __attribute__((vector_size(8 * width)));
using Reals = double __attribute__((vector_size(8 * width)));
#endif

/// GCC 12 keeps a local one of these in memory if it is const.
struct Points {
  Reals x;
  Reals y;
};

SIGHTLINE_LANE_INLINE Words words(Reals reals) { return __builtin_bit_cast(Words, reals); }
SIGHTLINE_LANE_INLINE Reals reals(Words words) { return __builtin_bit_cast(Reals, words); }
SIGHTLINE_LANE_INLINE Reals absolute(Reals value) { return reals(words(value) & ~sign_bit); }

SIGHTLINE_LANE_INLINE Words load(const Word* from) {
  Words lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}
SIGHTLINE_LANE_INLINE void store(Word* to, Words lanes) { std::memcpy(to, &lanes, sizeof lanes); }

SIGHTLINE_LANE_INLINE Words select(Words truth, Words yes, Words no) {
  return __builtin_bit_cast(SignedWords, truth) < 0 ? yes : no;
}

/// The upper halves of `upper`, over the lower halves of `lower`.
SIGHTLINE_LANE_INLINE Words joined(Words upper, Words lower) {
#if SIGHTLINE_LANE_SET == SIGHTLINE_AVX2
  using Halves = int __attribute__((vector_size(32)));
  return __builtin_bit_cast(
      Words, __builtin_shufflevector(__builtin_bit_cast(Halves, lower), __builtin_bit_cast(Halves, upper), 0,
                                     9, 2, 11, 4, 13, 6, 15));
#else
  return (upper & ~lower_half) | (lower & lower_half);
#endif
}

/// For numbers below 2^32.
SIGHTLINE_LANE_INLINE Words lower_product(Words a, Words b) {
#if SIGHTLINE_LANE_SET == SIGHTLINE_AVX2
  using Halves = int __attribute__((vector_size(32)));
  return __builtin_bit_cast(
      Words, __builtin_ia32_pmuludq256(__builtin_bit_cast(Halves, a), __builtin_bit_cast(Halves, b)));
#else
  return a * b;
#endif
}

/// Bit i is the truth of lane i.
SIGHTLINE_LANE_INLINE unsigned mask_of(Words truth) {
#if SIGHTLINE_LANE_SET == SIGHTLINE_AVX512
  return __builtin_ia32_cvtq2mask512(__builtin_bit_cast(SignedWords, truth));
#elif SIGHTLINE_LANE_SET == SIGHTLINE_AVX2
  return static_cast<unsigned>(__builtin_ia32_movmskpd256(reals(truth)));
#elif SIGHTLINE_LANE_COUNT == 1
  return static_cast<unsigned>(truth >> 63U);
#else
  unsigned mask = 0;
  for (unsigned i = 0; i < width; ++i) mask |= static_cast<unsigned>(truth[i] >> 63U) << i;
  return mask;
#endif
}

/// The lanes that a list still has from position `i` on.
SIGHTLINE_LANE_INLINE unsigned lanes_left(std::size_t i, std::size_t size) {
  return size - i >= width ? all_lanes : (1U << (size - i)) - 1;
}

SIGHTLINE_LANE_INLINE std::size_t count_of(unsigned mask) {
  return width <= 2 ? mask - (mask >> 1U) : static_cast<std::size_t>(std::popcount(mask));
}

/// Stores the lanes of `mask` side by side, and anything in the rest of `width` words.
SIGHTLINE_LANE_INLINE void store_packed(Word* to, Words lanes, [[maybe_unused]] unsigned mask) {
#if SIGHTLINE_LANE_SET == SIGHTLINE_AVX512
  const auto all = __builtin_bit_cast(SignedWords, lanes);
  store(to, __builtin_bit_cast(Words,
                               __builtin_ia32_compressdi512_mask(all, all, static_cast<std::uint8_t>(mask))));
#elif SIGHTLINE_LANE_SET == SIGHTLINE_AVX2
  using Halves = int __attribute__((vector_size(32)));
  const auto order = __builtin_bit_cast(Halves, load(packing_orders[mask].data()));
  store(to, __builtin_bit_cast(Words, __builtin_ia32_permvarsi256(__builtin_bit_cast(Halves, lanes), order)));
#elif SIGHTLINE_LANE_COUNT == 1
  *to = lanes;
#else
  for (unsigned i = 0; i < width; to += mask >> i++ & 1U) *to = lanes[i];
#endif
}

/// Loads 16 bytes from `address(i)` for each lane i: the first 8 go to `x`, and the others to `y`.
SIGHTLINE_LANE_INLINE Points gather(const auto& address) {
#if SIGHTLINE_LANE_COUNT == 1
  Points point;
  std::memcpy(&point, address(0), sizeof point);
  return point;
#else
  using Pair = double __attribute__((vector_size(16), aligned(4), may_alias));
#define SIGHTLINE_PAIR(i) (*reinterpret_cast<const Pair*>(address(i)))
#if SIGHTLINE_LANE_SET != 0 && !defined(__clang__)
// GCC would load the second pair and then insert it, which takes twice as long.
#define SIGHTLINE_PAIRS(i) \
  __builtin_ia32_vinsertf128_pd256(__builtin_ia32_pd256_pd(SIGHTLINE_PAIR(i)), SIGHTLINE_PAIR((i) + 2), 1)
#else
#define SIGHTLINE_PAIRS(i) __builtin_shufflevector(SIGHTLINE_PAIR(i), SIGHTLINE_PAIR((i) + 2), 0, 1, 2, 3)
#endif
#if SIGHTLINE_LANE_COUNT == 2
  const Reals even = SIGHTLINE_PAIR(0);
  const Reals odd = SIGHTLINE_PAIR(1);
  return {__builtin_shufflevector(even, odd, 0, 2), __builtin_shufflevector(even, odd, 1, 3)};
#elif SIGHTLINE_LANE_COUNT == 4
  const Reals even = SIGHTLINE_PAIRS(0);
  const Reals odd = SIGHTLINE_PAIRS(1);
  return {__builtin_shufflevector(even, odd, 0, 4, 2, 6), __builtin_shufflevector(even, odd, 1, 5, 3, 7)};
#else
  const Reals even = __builtin_shufflevector(SIGHTLINE_PAIRS(0), SIGHTLINE_PAIRS(4), 0, 1, 2, 3, 4, 5, 6, 7);
  const Reals odd = __builtin_shufflevector(SIGHTLINE_PAIRS(1), SIGHTLINE_PAIRS(5), 0, 1, 2, 3, 4, 5, 6, 7);
  return {__builtin_shufflevector(even, odd, 0, 8, 2, 10, 4, 12, 6, 14),
          __builtin_shufflevector(even, odd, 1, 9, 3, 11, 5, 13, 7, 15)};
#endif
#undef SIGHTLINE_PAIR
#undef SIGHTLINE_PAIRS
#endif
}

SIGHTLINE_LANE_INLINE Points between(const Points& from, const Points& to) {
  return {to.x - from.x, to.y - from.y};
}

/// As `rounded_product`: never fused, so every instruction set gives the same bits.
SIGHTLINE_LANE_INLINE Reals product(Reals a, Reals b) {
#if SIGHTLINE_LANE_COUNT == 1
  return rounded_product(a, b);
#else
  Reals result = a * b;
#if SIGHTLINE_LANE_SET == SIGHTLINE_AVX512 || SIGHTLINE_LANE_SET == SIGHTLINE_AVX2
  __asm__("" : "+v"(result));
#elif defined(__aarch64__) && SIGHTLINE_LANE_COUNT == 2
  __asm__("" : "+w"(result));
#else
  __asm__("" : "+m"(result));
#endif
  return result;
#endif
}

SIGHTLINE_LANE_INLINE Reals cross_of(const Points& u, const Points& v) {
  return product(u.x, v.y) - product(u.y, v.x);
}

/// For the records of the triangles that lanes enter: the right link over the left one.
SIGHTLINE_LANE_INLINE Words exits_of(const auto& record) {
  static_assert(offsetof(mesh::Crossing, apex_site) == 16 && offsetof(mesh::Crossing, right) == 20 &&
                offsetof(mesh::Crossing, left) == 24);
  Points rest = gather([&](std::size_t i) { return &record(i)->apex_site; });
  if constexpr (std::endian::native == std::endian::little) {
    return joined(words(rest.x), words(rest.y));
  } else {
    return words(rest.x) << 32U | words(rest.y) >> 32U;
  }
}
