// Lists of a few plain values. They do the little that we need at a fraction of Boost.Container's compile
// time.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <span>

#include "sightline/kernel/detail/compiler.hpp"

namespace sightline::detail {

/// Holds at most `N` elements.
template <class T, std::size_t N>
class FixedList {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const T* begin() const { return items_.data(); }
  [[nodiscard]] const T* end() const { return items_.data() + size_; }
  T& operator[](std::size_t i) { return items_[i]; }

  void push_back(const T& value) { insert(size_, value); }
  void insert(std::size_t position, const T& value) {
    SIGHTLINE_ASSERT(position <= size_ && size_ < N);
    for (std::size_t i = size_++; i > position; --i) items_[i] = items_[i - 1];
    items_[position] = value;
  }

 private:
  std::array<T, N> items_;
  std::size_t size_ = 0;
};

/// Holds `N` elements in place, and more on the heap. It never gives room back.
template <class T, std::size_t N>
class SmallList {
 public:
  SmallList() = default;
  SmallList(const SmallList&) = delete;
  SmallList& operator=(const SmallList&) = delete;
  ~SmallList() { release(); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const T* data() const { return data_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  const T& operator[](std::size_t i) const { return data_[i]; }
  [[nodiscard]] T& front() { return data_[0]; }
  [[nodiscard]] const T& front() const { return data_[0]; }
  [[nodiscard]] T& back() { return data_[size_ - 1]; }
  [[nodiscard]] const T& back() const { return data_[size_ - 1]; }

  void clear() { size_ = 0; }
  void push_back(T value) {
    reserve(size_ + 1);
    data_[size_++] = value;
  }
  void assign(const T* first, std::size_t count) {
    reserve(count);
    std::copy(first, first + count, data_);
    size_ = count;
  }
  /// Puts `others` in the place of the elements from `first` to `end`. There must be room.
  void replace(std::size_t first, std::size_t end, std::span<const T> others) noexcept {
    SIGHTLINE_ASSERT(first <= end && end <= size_ && size_ - (end - first) + others.size() <= capacity_);
    if (end - first != others.size())
      std::memmove(data_ + first + others.size(), data_ + end, (size_ - end) * sizeof(T));
    if (!others.empty()) std::memcpy(data_ + first, others.data(), others.size_bytes());
    size_ += others.size() - (end - first);
  }
  void reserve(std::size_t capacity) {
    if (capacity > capacity_) [[unlikely]]
      reallocate(std::max(capacity, capacity_ + capacity_ / 2));
  }

 private:
  SIGHTLINE_NOINLINE void reallocate(std::size_t capacity) {
    T* const grown = new T[capacity];
    std::copy(begin(), end(), grown);
    release();
    data_ = grown;
    capacity_ = capacity;
  }
  void release() noexcept {
    if (capacity_ > N) delete[] data_;
  }

  T* data_ = in_place_;
  std::size_t size_ = 0;
  std::size_t capacity_ = N;
  T in_place_[N];  // NOLINT(*-c-arrays): its address is taken before it is constructed
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
