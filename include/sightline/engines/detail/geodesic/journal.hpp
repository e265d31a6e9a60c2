// Arrays whose changes since the last commit can be undone without allocating.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/handles.hpp"

namespace sightline::detail::geodesic {

template <class T>
class Journaled {
 public:
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  const T& operator[](std::size_t i) const { return items_[i]; }

  /// Element `i`, for writing. If this runs out of memory, nothing has changed.
  T& change(std::size_t i) {
    SIGHTLINE_ASSERT(i < items_.size());
    if (i < committed_size_ && (log_.empty() || log_.back().index != i)) {
      log_.make_room(1);
      log_.resize(log_.size() + 1);
      log_.back() = {items_[i], i};
    }
    return items_[i];
  }

  void reserve(std::size_t size) { reserve_tightly(items_, size); }

  /// Adds default elements until there are `size`.
  void grow_to(std::size_t size) {
    reserve(size);
    for (std::size_t i = items_.size(); i < size; ++i) {
      items_.resize(i + 1);
      items_[i] = {};
    }
  }

  void commit() noexcept {
    log_.clear();
    committed_size_ = items_.size();
  }

  void roll_back() noexcept {
    for (; !log_.empty(); log_.pop_back()) items_[log_.back().index] = log_.back().value;
    items_.resize(committed_size_);
  }

 private:
  struct Entry {
    T value;
    std::size_t index;
  };

  Buffer<T> items_;
  Buffer<Entry> log_;
  std::size_t committed_size_ = 0;
};

/// A journaled array whose slots are taken and given back.
template <class T>
class JournaledPool {
 public:
  [[nodiscard]] std::size_t slot_count() const { return items_.size(); }
  const T& operator[](std::uint32_t i) const { return items_[i]; }
  T& change(std::uint32_t i) { return items_.change(i); }
  void reserve(std::size_t size) { items_.reserve(size); }

  std::uint32_t take() {
    if (free_count_ > 0) return free_[--free_count_];
    items_.grow_to(items_.size() + 1);
    return static_cast<std::uint32_t>(items_.size() - 1);
  }

  void give_back(std::uint32_t i) {
    free_.grow_to(free_count_ + 1);
    free_.change(free_count_) = i;
    ++free_count_;
  }

  void commit() noexcept {
    items_.commit();
    free_.commit();
    committed_free_count_ = free_count_;
  }

  void roll_back() noexcept {
    items_.roll_back();
    free_.roll_back();
    free_count_ = committed_free_count_;
  }

 private:
  Journaled<T> items_;
  Journaled<std::uint32_t> free_;
  std::size_t free_count_ = 0;
  std::size_t committed_free_count_ = 0;
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
