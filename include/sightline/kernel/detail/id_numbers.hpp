// Numbers for the few ids that a search meets.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sightline/kernel/handles.hpp"

namespace sightline::detail {

/// A map from ids to numbers that costs what it holds, however large the polygon. A search is short
/// enough that allocating a node for each entry, as `std::unordered_map` does, would show.
template <class Tag>
class IdNumbers {
 public:
  /// The number of `id`, which is `fresh` if it had none.
  std::uint32_t find_or_add(Id<Tag> id, std::uint32_t fresh) {
    if (2 * count_ >= slots_.size()) grow();
    Slot& slot = slot_of(id);
    if (!slot.id) {
      slot = {id, fresh};
      ++count_;
    }
    return slot.number;
  }

  /// Null if it has none.
  [[nodiscard]] const std::uint32_t* find(Id<Tag> id) {
    if (slots_.empty()) return nullptr;
    const Slot& slot = slot_of(id);
    return slot.id ? &slot.number : nullptr;
  }

 private:
  struct Slot {
    Id<Tag> id;
    std::uint32_t number = 0;
  };

  Slot& slot_of(Id<Tag> id) {
    const std::size_t mask = slots_.size() - 1;
    auto i = static_cast<std::size_t>(id.index * std::uint64_t{0x9E37'79B9'7F4A'7C15} >> 32U) & mask;
    while (slots_[i].id && slots_[i].id != id) i = (i + 1) & mask;
    return slots_[i];
  }

  void grow() {
    std::vector<Slot> old(std::max<std::size_t>(256, 4 * slots_.size()));
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.id) slot_of(slot.id) = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t count_ = 0;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
