// Every form of the vector code that this processor can run.
#pragma once

#include "sightline/engines/detail/lanes/kernels.hpp"

// The widths of NEON and of AVX-512, in whatever instructions the compiler has anyway.
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wpsabi"

#define SIGHTLINE_LANE_NAMESPACE two_wide
#define SIGHTLINE_LANE_SET 0
#define SIGHTLINE_LANE_COUNT 2
#include "sightline/engines/detail/lanes/one_target.ipp"

#define SIGHTLINE_LANE_NAMESPACE eight_wide
#define SIGHTLINE_LANE_SET 0
#define SIGHTLINE_LANE_COUNT 8
#include "sightline/engines/detail/lanes/one_target.ipp"
#endif

namespace sightline::test {

/// Calls `use(name, kernels)`, first for the baseline.
void for_each_kernels(const auto& use) {
  namespace lanes = detail::lanes;
  use("baseline", lanes::baseline::Kernels{});
#if defined(__GNUC__) || defined(__clang__)
  use("two lanes", lanes::two_wide::Kernels{});
  use("eight lanes", lanes::eight_wide::Kernels{});
#endif
#if SIGHTLINE_CHOOSES_AVX
  if (detail::has_avx2()) use("AVX2", lanes::avx2::Kernels{});
  if (detail::has_avx512()) use("AVX-512", lanes::avx512::Kernels{});
#endif
}

}  // namespace sightline::test
