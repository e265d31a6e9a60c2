// How the rings of a polygon touch one another.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/kernel/detail/disjoint_sets.hpp"

namespace sightline::detail::mesh {

/// Of the graph that joins each ring to the points where it touches others. No edit adds to that graph.
enum class Touches : std::uint8_t { none, forest, with_cycles };

/// Finds whether that graph has a cycle, with disjoint sets of rings.
class TouchGraph {
 public:
  [[nodiscard]] Touches touches() const { return touches_; }

  /// Joins the first ring at a point to each other ring there.
  void join(RingId first, RingId other) {
    const bool is_forest = rings_.join(first.index, other.index) && touches_ != Touches::with_cycles;
    touches_ = is_forest ? Touches::forest : Touches::with_cycles;
  }

 private:
  DisjointSets rings_;
  Touches touches_ = Touches::none;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
