// What the predicates need from the compiler, and the macros that a user may set.
#pragma once

#include <cfloat>
#include <limits>

// Clang lets `detail/prologue.hpp` switch reordering off, and `require_strict_arithmetic` sees that it did.
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error \
    "sightline's exact predicates need IEEE arithmetic, with infinity and NaN: remove -ffast-math, \
-Ofast and -ffinite-math-only; with Clang it is enough to add -fno-finite-math-only"
#elif !defined(__clang__) && (defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST))
#error \
    "sightline's exact predicates need IEEE arithmetic: remove -ffast-math, -funsafe-math-optimizations, \
-fassociative-math and /fp:fast from the files that include it"
#endif

static_assert(
    std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0,
    "sightline's exact predicates need IEEE arithmetic without excess precision: on 32-bit x86, use "
    "-msse2 -mfpmath=sse");
static_assert(sizeof(1.0) == sizeof(double),
              "sightline's exact predicates need IEEE arithmetic: remove -fsingle-precision-constant");

/// States an invariant of the library; bad input never trips one. It is `assert`, so off under `NDEBUG`. To
/// replace it, define it alike in every file of the program, before any header of ours.
#ifndef SIGHTLINE_ASSERT
#include <cassert>
#define SIGHTLINE_ASSERT(condition) assert(condition)
#endif

/// 0 where there are no threads: batches then run on the caller's. Define it to overrule what is detected.
#ifndef SIGHTLINE_HAS_THREADS
#if (defined(__wasm__) && !defined(_REENTRANT)) || defined(_LIBCPP_HAS_NO_THREADS) || \
    (defined(_LIBCPP_HAS_THREADS) && !_LIBCPP_HAS_THREADS) ||                         \
    (defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS))
#define SIGHTLINE_HAS_THREADS 0
#else
#define SIGHTLINE_HAS_THREADS 1
#endif
#endif
