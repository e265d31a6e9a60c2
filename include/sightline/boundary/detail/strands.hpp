// The order of a scene's vertices along their rings, as far as it is known.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/kernel/detail/bit_tree.hpp"

namespace sightline::detail {

/// A *strand* is a part of a ring whose vertices have consecutive numbers. One door may split or join rings
/// of any length, so an edit renumbers nothing: it breaks strands where it changes a link, and mends them
/// where it restores one. New vertices have no number.
///
/// Once enough is broken, all vertices are numbered again, some at each edit. Numbers of the two rounds
/// differ in their highest bit, and both hold meanwhile.
class Strands {
 public:
  /// Numbers every vertex.
  SIGHTLINE_LAZY
  void build(const Boundary& boundary) {
    numbers_.grow_to(boundary.slot_count(), none);
    breaks_[round_].reserve(boundary.vertex_count());
    go_on(boundary, 2 * boundary.slot_count() + 1);
  }

  /// It grows along a strand, and no other vertex has it, unless `v` is on none.
  [[nodiscard]] std::uint32_t number(VertexId v) const { return numbers_[v.index]; }

  /// For two different vertices: whether one strand has both.
  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool joins(VertexId a, VertexId b) const {
    const std::uint32_t low = std::min(number(a), number(b));
    const std::uint32_t high = std::max(number(a), number(b));
    return high != none && round_of(low) == round_of(high) &&
           !breaks_[round_of(low)].has_any(place_of(low), place_of(high));
  }

  /// Allocates what `follow` needs. `boundary` already shows the edit.
  SIGHTLINE_LAZY
  void reserve_for(const Boundary& boundary, const Edit& edit) {
    numbers_.grow_to(boundary.slot_count(), none);
    breaks_[round_].reserve(breaks_[round_].size() + steps_for(edit));
    breaks_[1 - round_].reserve(steps_for(edit));
  }

  /// For an edit that is committed.
  SIGHTLINE_LAZY
  void follow(const Boundary& boundary, const Edit& edit) noexcept {
    for (const VertexId v : edit.scene->erased) renumber(v, none);
    for (const WallLink& link : edit.scene->links) {
      const std::uint32_t before = number(link.before);
      if (before == none) continue;
      BitTree& breaks = breaks_[round_of(before)];
      const bool is_broken = number(link.vertex) != before + 1;
      if (round_of(before) == round_) broken_ += int{is_broken} - int{breaks[place_of(before)]};
      breaks.set(place_of(before), is_broken);
    }
    if (next_slot_ == none) {
      const auto count = static_cast<std::ptrdiff_t>(boundary.vertex_count());
      if (broken_ + count - numbered_ <= count / 512 + 16) return;
      round_ = 1 - round_;
      breaks_[round_].clear();
      broken_ = numbered_ = next_slot_ = 0;
    }
    go_on(boundary, steps_for(edit));
  }

 private:
  static constexpr std::uint32_t none = 0xFFFF'FFFF;

  static std::uint32_t round_of(std::uint32_t number) { return number >> 31U; }
  static std::uint32_t place_of(std::uint32_t number) { return number & none >> 1U; }
  static std::size_t steps_for(const Edit& edit) { return 256 + 32 * edit.scene->links.size(); }

  [[nodiscard]] bool is_new(std::uint32_t number) const {
    return number != none && round_of(number) == round_;
  }

  void renumber(VertexId v, std::uint32_t fresh) {
    const std::uint32_t old = number(v);
    if (old != none) breaks_[round_of(old)].set(place_of(old), true);
    numbered_ += int{is_new(fresh)} - int{is_new(old)};
    *numbers_.change(v.index) = fresh;
  }

  /// Each step numbers a vertex, or looks at a slot for one to start a strand at.
  void go_on(const Boundary& boundary, std::size_t steps) {
    BitTree& breaks = breaks_[round_];
    for (; steps > 0; --steps) {
      count_operation();
      const bool goes_on = last_ && is_new(number(last_)) && !is_new(number(boundary.next(last_)));
      if (!goes_on && next_slot_ == boundary.slot_count()) {
        last_ = {};
        next_slot_ = none;
        return;
      }
      last_ = goes_on ? boundary.next(last_) : VertexId{next_slot_++};
      if (!boundary.is_alive(last_) || is_new(number(last_))) {
        last_ = {};
        continue;
      }
      renumber(last_, round_ << 31U | breaks.size());
      breaks.push_back(true);
      if (goes_on) breaks.set(breaks.size() - 2, false);
    }
  }

  SteadyArray<std::uint32_t> numbers_;
  std::array<BitTree, 2> breaks_;  ///< For each round and number, whether a strand ends there.
  std::uint32_t round_ = 0;
  std::ptrdiff_t numbered_ = 0;  ///< How many vertices have a number of this round.
  std::ptrdiff_t broken_ = 0;    ///< How many of its links edits have broken.

  std::uint32_t next_slot_ = 0;  ///< Of the round, or none if that is over.
  VertexId last_;                ///< The vertex that it has numbered last, if its strand may go on.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
