// A priority queue for searches that spend much of their time in it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>

#include "sightline/kernel/detail/buffer.hpp"

namespace sightline::detail {

/// A binary heap. Unlike `std::priority_queue` it keeps its storage, and sifts down with no branch on the
/// keys.
template <class T>
class MinHeap {
 public:
  struct Entry {
    double key;
    T item;
  };

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  void clear() { entries_.clear(); }

  void push(double key, T item) {
    entries_.push_back({key, item});
    sift_up(entries_.size() - 1, {key, item});
  }

  /// The entry with the least key.
  Entry pop() {
    const Entry least = entries_[0];
    const Entry last = entries_.back();
    entries_.pop_back();  // it stays where it was, as the second child of a node that has only one
    std::size_t hole = 0;
    for (std::size_t child = 1; child < entries_.size(); hole = child, child = 2 * hole + 1) {
      child += static_cast<std::size_t>(entries_[child + 1].key < entries_[child].key);
      if (child == entries_.size()) break;
      entries_[hole] = entries_[child];
    }
    sift_up(hole, last);
    return least;
  }

 private:
  void sift_up(std::size_t hole, Entry entry) {
    for (; hole > 0 && entry.key < entries_[(hole - 1) / 2].key; hole = (hole - 1) / 2)
      entries_[hole] = entries_[(hole - 1) / 2];
    entries_[hole] = entry;
  }

  Buffer<Entry> entries_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
