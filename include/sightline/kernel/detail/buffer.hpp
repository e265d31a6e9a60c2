// Storage helpers for hot loops and for arrays that must stay close to their size.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <limits>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "sightline/kernel/detail/compiler.hpp"

namespace sightline::detail {

/// A large array is mostly page faults to fill and TLB misses to walk, unless its pages are large too. The
/// first touch of one can take milliseconds, so this is only for memory that is filled at once, or is full:
/// the system then merges its pages in the background.
inline void prefer_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#if defined(__linux__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t page = std::size_t{2} << 20U;
  if (bytes >= 4 * page && std::align(page, page, data, bytes) != nullptr)
    madvise(data, bytes - bytes % page, MADV_HUGEPAGE);
#endif
}

// The storage of all `Buffer`s. Through `std::allocator` and `std::copy`, each type of element would cost a
// file some twenty more functions to compile.

inline void free_block(void* block, std::size_t alignment) noexcept {
  if (alignment > alignof(std::max_align_t)) return ::operator delete (block, std::align_val_t{alignment});
  ::operator delete(block);
}

/// A block of `capacity` elements of `width` bytes, with the first `size` of `old`, which is then freed.
/// The first `at_once` are about to be filled.
SIGHTLINE_NOINLINE inline void* move_to_new_block(void* old, std::size_t size, std::size_t capacity,
                                                  std::size_t at_once, std::size_t width,
                                                  std::size_t alignment) {
  constexpr std::size_t too_many = std::numeric_limits<std::ptrdiff_t>::max();  // `new` refuses these
  const std::size_t bytes = capacity > too_many / width ? too_many : capacity * width;
  void* const block = alignment > alignof(std::max_align_t)
                          ? ::operator new (bytes, std::align_val_t{alignment})
                          : ::operator new(bytes);
  prefer_huge_pages(block, at_once * width);
  if (old == nullptr) return block;
  std::memcpy(block, old, size * width);
  free_block(old, alignment);
  return block;
}

/// A growable array that, unlike `std::vector`, lets a loop write ahead through a raw pointer and settle
/// the size afterwards. New elements are not initialised.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T> && std::is_trivially_destructible_v<T>);

 public:
  Buffer() = default;
  /// The copy has the same room to grow, if that is a modest part of it.
  Buffer(const Buffer& other) {
    reserve(std::min(other.capacity_, other.size_ + other.size_ / 4), other.size_);
    append(other);
  }
  Buffer(Buffer&& other) noexcept : data_(other.data_), size_(other.size_), capacity_(other.capacity_) {
    other.data_ = nullptr;
    other.size_ = other.capacity_ = 0;
  }
  Buffer& operator=(Buffer other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() { free_block(static_cast<void*>(data_), alignof(T)); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* begin() { return data_; }
  [[nodiscard]] T* end() { return data_ + size_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  T& operator[](std::size_t i) { return data_[i]; }
  const T& operator[](std::size_t i) const { return data_[i]; }
  [[nodiscard]] T& back() { return data_[size_ - 1]; }
  [[nodiscard]] const T& back() const { return data_[size_ - 1]; }

  void clear() { size_ = 0; }
  void pop_back() { --size_; }
  SIGHTLINE_ALWAYS_INLINE void push_back(T value) {
    if (size_ == capacity_) [[unlikely]]
      grow(1);
    data_[size_++] = value;
  }
  /// One more element, to be written in place. A record that is built first and then copied stalls the
  /// processor.
  SIGHTLINE_ALWAYS_INLINE T& extend() {
    if (size_ == capacity_) [[unlikely]]
      grow(1);
    return data_[size_++];
  }
  void append(const Buffer& other) { append(other.data_, other.size_); }
  /// The elements must lie elsewhere.
  void append(const T* first, std::size_t count) {
    if (count == 0) return;
    make_room(count);
    std::memcpy(static_cast<void*>(end()), static_cast<const void*>(first), count * width);
    size_ += count;
  }
  void resize(std::size_t size) {
    reserve(size);
    size_ = size;
  }
  /// Ensures room for `count` more elements, growing geometrically.
  void make_room(std::size_t count) {
    if (size_ + count > capacity_) [[unlikely]]
      grow(count);
  }
  void reserve(std::size_t capacity) { reserve(capacity, capacity); }
  /// The elements after the first `at_once` will come a few at a time.
  void reserve(std::size_t capacity, std::size_t at_once) {
    if (capacity > capacity_) reallocate(capacity, at_once);
  }
  /// Becomes `copy`, which was filled a few elements at a time, and leaves that empty.
  void adopt(Buffer& copy) noexcept {
    *this = std::move(copy);
    prefer_huge_pages(static_cast<void*>(data_), size_ * width);
  }

 private:
  static constexpr std::size_t width = sizeof(T);  // NOLINT(bugprone-sizeof-expression): T may be a pointer

  SIGHTLINE_NOINLINE void grow(std::size_t count) {
    reserve(std::max(size_ + count, std::max(2 * capacity_, std::size_t{16})));
  }
  void reallocate(std::size_t capacity, std::size_t at_once) {
    data_ = static_cast<T*>(
        move_to_new_block(static_cast<void*>(data_), size_, capacity, at_once, width, alignof(T)));
    capacity_ = capacity;
  }
  void swap(Buffer& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  T* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// One step of freeing an array that is no longer needed. At once, each megabyte would take about 0.1 ms.
template <class T>
void free_some(Buffer<T>& array) noexcept {
#ifdef __linux__
  constexpr std::size_t step = std::size_t{256} << 10U;  // whole pages, of any usual size
  if (array.size() * sizeof(T) > 5 * step) {
    void* last = array.end() - 2 * step / sizeof(T);
    std::size_t bytes = 2 * step;
    madvise(std::align(step, step, last, bytes), step, MADV_DONTNEED);
    return array.resize(array.size() - step / sizeof(T));
  }
#endif
  array = {};
}

/// The capacity given to a per-vertex array of `size` elements. An eighth to spare keeps memory tight while
/// growth still costs amortised constant time.
constexpr std::size_t with_headroom(std::size_t size) { return size + size / 8 + 16; }

/// Ensures that `array` can reach `size` elements without allocating.
template <class T>
void reserve_tightly(Buffer<T>& array, std::size_t size) {
  if (size > array.capacity()) array.reserve(with_headroom(size), size);
}

/// The same for short lists, which double.
void reserve_more(auto& list, std::size_t count) {
  if (list.size() + count > list.capacity()) list.reserve(2 * list.size() + count);
}

/// Empties a list of one edit's changes, and gives its room back if the edit was a large one.
template <class T>
void clear_and_trim(Buffer<T>& list) noexcept {
  list.clear();
  if (list.capacity() > 4096) list = {};
}

/// Calls a function when the scope ends, unless dismissed: how an edit is undone when memory runs out.
template <class Undo>
class UndoGuard {
 public:
  explicit UndoGuard(Undo undo) : undo_(std::move(undo)) {}
  UndoGuard(const UndoGuard&) = delete;
  UndoGuard& operator=(const UndoGuard&) = delete;
  ~UndoGuard() {
    if (armed_) undo_();
  }
  void dismiss() { armed_ = false; }

 private:
  Undo undo_;
  bool armed_ = true;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
