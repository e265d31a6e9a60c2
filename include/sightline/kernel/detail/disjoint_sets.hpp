// Sets of the numbers from 0 on, which can be joined.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/kernel/detail/buffer.hpp"

namespace sightline::detail {

/// Each number starts in a set of its own.
class DisjointSets {
 public:
  /// The number that stands for the set of `member`.
  std::uint32_t root(std::uint32_t member) {
    while (parents_.size() <= member) parents_.push_back(static_cast<std::uint32_t>(parents_.size()));
    for (; parents_[member] != member; member = parents_[member])
      parents_[member] = parents_[parents_[member]];
    return member;
  }

  /// The joined set keeps the root of `first`. Returns whether they were two sets.
  bool join(std::uint32_t first, std::uint32_t other) {
    const std::uint32_t kept = root(first);
    const std::uint32_t merged = root(other);
    parents_[merged] = kept;
    return kept != merged;
  }

 private:
  Buffer<std::uint32_t> parents_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
