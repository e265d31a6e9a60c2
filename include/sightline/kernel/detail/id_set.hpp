// A set of ids that costs what it holds, however large they are.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/handles.hpp"

namespace sightline::detail {

class IdSet {
 public:
  /// Returns whether `id` is new.
  template <class Tag>
  bool insert(Id<Tag> id) {
    if (2 * members_.size() >= slots_.size()) grow();
    std::uint32_t& slot = slots_[position_of(id.index)];
    if (slot == id.index) return false;
    members_.push_back(id.index);
    slot = id.index;
    return true;
  }

  template <class Tag>
  [[nodiscard]] bool contains(Id<Tag> id) const {
    return !members_.empty() && slots_[position_of(id.index)] == id.index;
  }

  /// A large set gives its room back.
  void clear() {
    if (slots_.size() > 8192) *this = {};
    for (; !members_.empty(); members_.pop_back()) slots_[position_of(members_.back())] = vacant;
  }

 private:
  static constexpr std::uint32_t vacant = 0xFFFF'FFFF;

  [[nodiscard]] std::size_t position_of(std::uint32_t index) const {
    const std::size_t mask = slots_.size() - 1;
    auto i = static_cast<std::size_t>(index * std::uint64_t{0x9E37'79B9'7F4A'7C15} >> 32U) & mask;
    while (slots_[i] != vacant && slots_[i] != index) i = (i + 1) & mask;
    return i;
  }

  SIGHTLINE_NOINLINE void grow() {
    slots_.resize(std::max<std::size_t>(128, 4 * slots_.size()));
    for (std::uint32_t& slot : slots_) slot = vacant;
    for (const std::uint32_t index : members_) slots_[position_of(index)] = index;
  }

  Buffer<std::uint32_t> slots_;
  Buffer<std::uint32_t> members_;  ///< In the order of insertion, which `clear` undoes.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
