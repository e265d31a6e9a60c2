// A sort for lists that are short or seldom sorted.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>

namespace sightline::detail {

/// Sorts by rising `key(item)`, in O(n log n). It is a small part of the code of `std::sort`, which each file
/// that builds a polygon would compile several times over.
void heap_sort(auto& items, const auto& key) {
  // First each parent is sifted down, which makes a heap. Then its top goes to the back, again and again.
  for (std::size_t end = items.size(), parents = end / 2; end > 1;) {
    const auto item = items[parents > 0 ? parents - 1 : end - 1];
    if (parents > 0) {
      --parents;
    } else {
      items[--end] = items[0];
    }
    std::size_t hole = parents;
    for (std::size_t child = 2 * hole + 1; child < end; hole = child, child = 2 * hole + 1) {
      if (child + 1 < end && key(items[child]) < key(items[child + 1])) ++child;
      if (key(items[child]) <= key(item)) break;
      items[hole] = items[child];
    }
    items[hole] = item;
  }
}

/// In `items`, sorted by `key`: the first whose key is `wanted`, or null.
const auto* find_sorted(const auto& items, const auto& key, auto wanted) {
  std::size_t first = 0;
  for (std::size_t end = items.size(); first < end;) {
    const std::size_t middle = first + (end - first) / 2;
    if (key(items[middle]) < wanted) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return first < items.size() && key(items[first]) == wanted ? &items[first] : nullptr;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
