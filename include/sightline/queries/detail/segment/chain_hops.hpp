// The far hops of a walk round all that a segment sees.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>

#include "sightline/kernel/detail/pair.hpp"
#include "sightline/queries/detail/segment/stations.hpp"

namespace sightline::detail {

/// Whose far hops are wanted.
enum class HopsOf : bool { pivots, all };

/// The path from the end of a span to the vertex visited last. Within the region such a path only ever
/// turns right, so it is a convex chain that Graham's scan keeps, and no engine has to be asked for a hop.
///
/// The scan waits until a hop is wanted. No later path bends in a pocket that has been left, so if only
/// pivots ask, what follows a pocket's last pivot is never scanned.
template <HopsOf Wanted>
class ChainHops {
 public:
  static constexpr std::size_t pieces_per_sweep = std::numeric_limits<std::size_t>::max();

  /// Otherwise the walk ends with the cone of its last pivot, which `descend` chooses, or when it `gives_up`.
  static constexpr bool walks_all = true;

  void start(const Station& station) {
    chain_.clear();
    chain_.push_back(station.slide_end);
    scanned_ = 1;
    pockets_.clear();
  }

  /// The far hop of the next lit vertex along the ring, if that is wanted.
  SIGHTLINE_ALWAYS_INLINE Point visit(VertexId /*v*/, Point x) {
    chain_.push_back(x);
    if constexpr (Wanted == HopsOf::pivots) return {};
    scan();
    return chain_[std::max(scanned_, std::size_t{2}) - 2];
  }

  /// The far hop of a pivot, whose pocket comes first along the ring. Gallops down the chain.
  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Point of_pivot(VertexId /*v*/, Point x) {
    scan();
    std::size_t high = scanned_;
    std::size_t low = high - 1;
    for (std::size_t step = 1; low > 0 && !passes(low, x); step *= 2) {
      high = low;
      low -= std::min(step, low);
    }
    while (high - low > 1) {
      const std::size_t middle = (low + high) / 2;
      (passes(middle, x) ? low : high) = middle;
    }
    last_hop_ = low;
    return chain_[low];
  }

  /// That of the pivot that was asked for last.
  SIGHTLINE_ALWAYS_INLINE void enter_pocket() { pockets_.push_back(last_hop_); }

  /// Its pivot is visited next. A station's cone is no pocket.
  SIGHTLINE_ALWAYS_INLINE void leave_cone() {
    if (pockets_.empty()) return;
    SIGHTLINE_ASSERT(pockets_.back() < scanned_);
    chain_.resize(scanned_ = pockets_.back() + 1);
    pockets_.pop_back();
  }

 private:
  SIGHTLINE_ALWAYS_INLINE void scan() {
    std::size_t size = scanned_;
    for (std::size_t i = size; i < chain_.size(); ++i) {
      const Point x = chain_[i];
      if (equal(pair_of(x), pair_of(chain_[0])) == 3) [[unlikely]] {
        size = 1;
        continue;
      }
      while (size > 1 && !passes(size - 1, x)) --size;
      chain_[size++] = x;
    }
    chain_.resize(scanned_ = size);
  }

  /// Whether the path to `x` bends at vertex `i` of the chain.
  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool passes(std::size_t i, Point x) const {
    return cross_signed({chain_[i - 1], chain_[i]}, {chain_[i], x}) < 0;
  }

  Buffer<Point> chain_;  ///< And after it the vertices that wait for the scan.
  std::size_t scanned_ = 0;
  std::size_t last_hop_ = 0;
  Buffer<std::size_t> pockets_;  ///< For each that the walk is in, where the chain has its pivot's hop.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
