// The corners that an update removes and adds, less those that it only computed again.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <tuple>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/queries/corner.hpp"

namespace sightline::detail {

struct ChangeLists {
  Buffer<Corner> removed;
  Buffer<Corner> added;

  void clear() {
    removed.clear();
    added.clear();
  }

  /// Strikes out the corners that are in both lists.
  void cancel() {
    if (removed.size() > 16 && added.size() > 16) return cancel_sorted();
    for (std::size_t i = removed.size(); i-- > 0;) {
      Corner* const same = std::find(added.begin(), added.end(), removed[i]);
      if (same == added.end()) continue;
      *same = added.back();
      added.pop_back();
      removed[i] = removed.back();
      removed.pop_back();
    }
  }

 private:
  void cancel_sorted() {
    const auto less = [](const Corner& a, const Corner& b) {
      if (a.point() != b.point()) return a.point() < b.point();
      return std::tuple{a.kind(), a.side(), label_of(a).index} <
             std::tuple{b.kind(), b.side(), label_of(b).index};
    };
    std::sort(removed.begin(), removed.end(), less);
    std::sort(added.begin(), added.end(), less);
    std::size_t kept_removed = 0;
    std::size_t kept_added = 0;
    std::size_t j = 0;
    for (const Corner& corner : removed) {
      while (j < added.size() && less(added[j], corner)) added[kept_added++] = added[j++];
      if (j < added.size() && added[j] == corner) {
        ++j;
      } else {
        removed[kept_removed++] = corner;
      }
    }
    while (j < added.size()) added[kept_added++] = added[j++];
    removed.resize(kept_removed);
    added.resize(kept_added);
  }
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
