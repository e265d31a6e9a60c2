// What the predicates need from the compiler, and the operation counter that complexity tests read.
#pragma once

#include <cfloat>
#include <cstdint>
#include <limits>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "sightline's exact predicates need IEEE arithmetic: remove -ffast-math, -Ofast and their parts"
#endif

static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0,
              "sightline needs IEEE doubles without excess precision: on 32-bit x86, use -mfpmath=sse");

namespace sightline::detail {

#ifdef SIGHTLINE_COUNT_OPERATIONS
/// Predicates evaluated and tree or list nodes visited by this thread.
inline thread_local std::uint64_t operation_count = 0;
inline void count_operation() { ++operation_count; }
#else
inline void count_operation() {}
#endif

}  // namespace sightline::detail
