// How the rings of a polygon touch one another.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/kernel/detail/buffer.hpp"

namespace sightline::detail::mesh {

/// Of the graph that joins each ring to the points where it touches others. No edit adds to that graph.
enum class Touches : std::uint8_t { none, forest, with_cycles };

/// Finds whether that graph has a cycle, with disjoint sets of rings.
class TouchGraph {
 public:
  [[nodiscard]] Touches touches() const { return touches_; }

  /// Joins the first ring at a point to each other ring there.
  void join(RingId first, RingId other) {
    const std::uint32_t a = root_of(first.index);
    const std::uint32_t b = root_of(other.index);
    parents_[b] = a;
    touches_ = a == b || touches_ == Touches::with_cycles ? Touches::with_cycles : Touches::forest;
  }

 private:
  std::uint32_t root_of(std::uint32_t ring) {
    while (parents_.size() <= ring) parents_.push_back(static_cast<std::uint32_t>(parents_.size()));
    for (; parents_[ring] != ring; ring = parents_[ring]) parents_[ring] = parents_[parents_[ring]];
    return ring;
  }

  Buffer<std::uint32_t> parents_;
  Touches touches_ = Touches::none;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
