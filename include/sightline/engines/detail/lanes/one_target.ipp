// The vector code, for one instruction set. It is written once, and included once for each set with these
// defined:
//
//     SIGHTLINE_LANE_NAMESPACE   where it goes, within `lanes`
//     SIGHTLINE_LANE_SET         SIGHTLINE_AVX2 or SIGHTLINE_AVX512, or 0 for what the compiler has anyway
//     SIGHTLINE_LANE_COUNT       1, 2, 4 or 8
//
// A template cannot do this, as the instruction set of a function cannot depend on an argument.

#if SIGHTLINE_LANE_SET == SIGHTLINE_AVX512
#define SIGHTLINE_LANE_TARGET SIGHTLINE_FOR_AVX512
#elif SIGHTLINE_LANE_SET == SIGHTLINE_AVX2
#define SIGHTLINE_LANE_TARGET SIGHTLINE_FOR_AVX2
#else
#define SIGHTLINE_LANE_TARGET
#endif
#define SIGHTLINE_LANE_INLINE SIGHTLINE_LANE_TARGET SIGHTLINE_ALWAYS_INLINE

namespace sightline::detail::lanes::SIGHTLINE_LANE_NAMESPACE {

#include "sightline/engines/detail/lanes/operations.ipp"
// These two build on the operations.
#include "sightline/engines/detail/lanes/area_sweep.ipp"
#include "sightline/engines/detail/lanes/ray_walk.ipp"

struct Kernels {
  SIGHTLINE_LAZY
  static void sum_areas(const mesh::FlatStore& mesh, std::span<const Eye> eyes, double* areas) {
    AreaSweep<>(mesh, eyes, areas).run();
  }

  template <bool HasTargets>
  static void walk(const mesh::FlatStore& mesh, const Ray* rays, RayLists& lists) {
    walk_rays<HasTargets>(mesh, rays, lists);
  }
};

}  // namespace sightline::detail::lanes::SIGHTLINE_LANE_NAMESPACE

#undef SIGHTLINE_LANE_INLINE
#undef SIGHTLINE_LANE_TARGET
#undef SIGHTLINE_LANE_NAMESPACE
#undef SIGHTLINE_LANE_SET
#undef SIGHTLINE_LANE_COUNT
