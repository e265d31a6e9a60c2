// All that differs from one compiler to the next: attributes, builtins and barriers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>

#include "sightline/kernel/config.hpp"

// Each stands after any `[[attribute]]`. The first includes `inline`.
#if defined(__GNUC__) || defined(__clang__)
#define SIGHTLINE_ALWAYS_INLINE __attribute__((always_inline)) inline
#define SIGHTLINE_NOINLINE __attribute__((noinline))
#define SIGHTLINE_COLD __attribute__((cold))
#define SIGHTLINE_FLATTEN __attribute__((flatten))
#define SIGHTLINE_INLINE_LAMBDA __attribute__((always_inline))
#elif defined(_MSC_VER)
#define SIGHTLINE_ALWAYS_INLINE __forceinline
#define SIGHTLINE_NOINLINE __declspec(noinline)
#define SIGHTLINE_COLD
#define SIGHTLINE_FLATTEN
#define SIGHTLINE_INLINE_LAMBDA
#else
#define SIGHTLINE_ALWAYS_INLINE inline
#define SIGHTLINE_NOINLINE
#define SIGHTLINE_COLD
#define SIGHTLINE_FLATTEN
#define SIGHTLINE_INLINE_LAMBDA
#endif

// Vector code needs `__builtin_shufflevector`, which GCC has from version 12.
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
#define SIGHTLINE_HAS_VECTORS 1
#else
#define SIGHTLINE_HAS_VECTORS 0
#endif
// GCC on Windows does not align the stack for AVX, and Microsoft's runtime lacks the processor test.
#if SIGHTLINE_HAS_VECTORS && defined(__x86_64__) && !defined(_MSC_VER) && \
    (defined(__clang__) || !(defined(_WIN32) || defined(__CYGWIN__)))
#define SIGHTLINE_CHOOSES_AVX 1
#define SIGHTLINE_FOR_AVX2 __attribute__((target("avx2,popcnt")))
#define SIGHTLINE_FOR_AVX512 __attribute__((target("avx512f,avx512dq,avx2,popcnt")))
#else
#define SIGHTLINE_CHOOSES_AVX 0
#endif
#if SIGHTLINE_HAS_VECTORS && defined(__x86_64__)
#define SIGHTLINE_HAS_SSE2 1
#else
#define SIGHTLINE_HAS_SSE2 0
#endif
#if SIGHTLINE_HAS_VECTORS && defined(__aarch64__) && defined(__ARM_NEON)
#define SIGHTLINE_HAS_NEON 1
#else
#define SIGHTLINE_HAS_NEON 0
#endif

// Makes a function or class a template of no argument, so that what it uses is instantiated only in the files
// that use it. That is lost if a function that is no template calls it.
#define SIGHTLINE_LAZY template <class = void>

// Each names a template of an engine that `sightline::compiled` holds for both of ours. Its users then
// compile neither such a function nor the members that such a class defines outside its body. The definitions
// are the same with and without, so one program may have files of both kinds.
// NOLINTBEGIN(bugprone-macro-parentheses)
#if defined(SIGHTLINE_ENGINE_TO_COMPILE)
#define SIGHTLINE_PRECOMPILED_CLASS(name) template class name<SIGHTLINE_ENGINE_TO_COMPILE>;
#define SIGHTLINE_PRECOMPILED_FUNCTION(name) \
  template decltype(name<SIGHTLINE_ENGINE_TO_COMPILE>) name<SIGHTLINE_ENGINE_TO_COMPILE>;
#elif defined(SIGHTLINE_COMPILED)
#define SIGHTLINE_PRECOMPILED_CLASS(name) \
  extern template class name<MeshEngine>; \
  extern template class name<GeodesicEngine>;
#define SIGHTLINE_PRECOMPILED_FUNCTION(name)                   \
  extern template decltype(name<MeshEngine>) name<MeshEngine>; \
  extern template decltype(name<GeodesicEngine>) name<GeodesicEngine>;
#else
#define SIGHTLINE_PRECOMPILED_CLASS(name)
#define SIGHTLINE_PRECOMPILED_FUNCTION(name)
#endif
// NOLINTEND(bugprone-macro-parentheses)

namespace sightline::detail {

#if SIGHTLINE_CHOOSES_AVX
inline bool has_avx2() {
  __builtin_cpu_init();
  return static_cast<bool>(__builtin_cpu_supports("avx2")) &&
         static_cast<bool>(__builtin_cpu_supports("popcnt"));
}
inline bool has_avx512() {
  return has_avx2() && static_cast<bool>(__builtin_cpu_supports("avx512f")) &&
         static_cast<bool>(__builtin_cpu_supports("avx512dq"));
}
#endif

inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__) || defined(__clang__)
  __builtin_prefetch(address);
#endif
}

/// `a * b`, rounded even where the compiler would fuse it with an addition. A constructed point is then the
/// same wherever its code was inlined, and on every processor.
SIGHTLINE_ALWAYS_INLINE double rounded_product(double a, double b) {
  double product = a * b;
#if defined(__GNUC__) || defined(__clang__)
#if defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__)
  __asm__("" : "+x"(product));
#elif defined(__aarch64__)
  __asm__("" : "+w"(product));
#elif defined(__FP_FAST_FMA)
  __asm__("" : "+m"(product));
#endif
#elif defined(_MSC_VER) && (defined(_M_FP_CONTRACT) || _MSC_VER < 1930)
  // MSVC fuses under /fp:contract, and before Visual Studio 2022 under /fp:precise too.
  const volatile double stored = product;
  product = stored;
#endif
  return product;
}

#if defined(__clang__) && __clang_major__ >= 14
__attribute__((
    error("sightline's exact predicates need IEEE arithmetic, and on this target Clang cannot switch "
          "reordering off: remove -ffast-math, -funsafe-math-optimizations and -fassociative-math"))) void
sums_are_reordered();
__attribute__((
    error("sightline's exact predicates need IEEE arithmetic, with infinity and NaN: remove "
          "-fno-honor-infinities and -fno-honor-nans"))) void
numbers_are_taken_to_be_finite();

inline bool is_infinite_argument(double value) { return std::isinf(value); }
inline bool is_nan_argument(double value) { return std::isnan(value); }

/// Clang has no macro for these flags. So this fails to compile if its optimiser can tell, of an `unknown`
/// number, what only such a flag would let it assume. Otherwise it leaves no code behind.
SIGHTLINE_ALWAYS_INLINE void require_strict_arithmetic(double unknown) {
  if (__builtin_constant_p(unknown)) return;
  const double reordered = (unknown + 1e30) - unknown;
  const bool infinite = is_infinite_argument(unknown);
  const bool not_a_number = is_nan_argument(unknown);
  if (__builtin_constant_p(reordered)) sums_are_reordered();
  if (__builtin_constant_p(infinite) || __builtin_constant_p(not_a_number)) numbers_are_taken_to_be_finite();
}
#else
inline void require_strict_arithmetic(double /*unknown*/) {}
#endif

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
