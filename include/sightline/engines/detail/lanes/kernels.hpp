// The vector code for each instruction set that the processor may have, and the choice between them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <limits>
#include <span>
#include <utility>

#include "sightline/engines/detail/lanes/cones.hpp"
#include "sightline/engines/detail/lanes/rays.hpp"
#include "sightline/engines/detail/work_meter.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

#define SIGHTLINE_AVX2 1
#define SIGHTLINE_AVX512 2

// NEON is part of every 64-bit Arm processor. Elsewhere the baseline has one lane, and is plain C++.
#define SIGHTLINE_LANE_NAMESPACE baseline
#define SIGHTLINE_LANE_SET 0
#if SIGHTLINE_HAS_NEON
#define SIGHTLINE_LANE_COUNT 2
#else
#define SIGHTLINE_LANE_COUNT 1
#endif
#include "sightline/engines/detail/lanes/one_target.ipp"

#if SIGHTLINE_CHOOSES_AVX
#define SIGHTLINE_LANE_NAMESPACE avx2
#define SIGHTLINE_LANE_SET SIGHTLINE_AVX2
#define SIGHTLINE_LANE_COUNT 4
#include "sightline/engines/detail/lanes/one_target.ipp"

#define SIGHTLINE_LANE_NAMESPACE avx512
#define SIGHTLINE_LANE_SET SIGHTLINE_AVX512
#define SIGHTLINE_LANE_COUNT 8
#include "sightline/engines/detail/lanes/one_target.ipp"
#endif

namespace sightline::detail::lanes {

/// Calls `use` with the widest `Kernels` that this processor runs.
void with_best_kernels(const auto& use) {
#if SIGHTLINE_CHOOSES_AVX
  if (has_avx512()) return use(avx512::Kernels{});
  if (has_avx2()) return use(avx2::Kernels{});
#endif
  use(baseline::Kernels{});
}

}  // namespace sightline::detail::lanes

#include "sightline/kernel/detail/epilogue.hpp"
