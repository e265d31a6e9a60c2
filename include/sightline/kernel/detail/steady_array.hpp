// An array that grows without a pause.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "sightline/kernel/detail/buffer.hpp"

namespace sightline::detail {

/// Once half of its headroom is used, it starts a larger copy of itself, a little of which is made at each
/// `settle`. Reading costs nothing extra, but each change must reach the copy too.
template <class T>
class SteadyArray {
 public:
  SteadyArray() = default;
  SteadyArray(const SteadyArray& other) : items_(other.items_), settled_size_(other.size()) {}
  SteadyArray(SteadyArray&&) noexcept = default;
  SteadyArray& operator=(const SteadyArray& other) { return *this = SteadyArray(other); }
  SteadyArray& operator=(SteadyArray&&) noexcept = default;
  ~SteadyArray() = default;

  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] const T* begin() const { return items_.begin(); }
  const T& operator[](std::size_t i) const { return items_[i]; }

  /// A pointer to an element. The copy gets the element when this goes.
  class Change {
   public:
    Change(SteadyArray& array, std::size_t i) : array_(array), i_(i) {}
    Change(const Change&) = delete;
    Change& operator=(const Change&) = delete;
    ~Change() { array_.mirror(i_); }

    T& operator*() const { return array_.items_[i_]; }
    T* operator->() const { return &array_.items_[i_]; }

   private:
    SteadyArray& array_;
    std::size_t i_;
  };
  Change change(std::size_t i) { return {*this, i}; }

  /// For a change that takes longer. `mirror` must follow, before the next `settle`.
  T& unmirrored(std::size_t i) { return items_[i]; }
  void mirror(std::size_t i) noexcept {
    if (i < larger_.size()) [[unlikely]]
      larger_[i] = items_[i];
  }

  /// There must be room.
  void push_back(const T& item) noexcept {
    SIGHTLINE_ASSERT(size() < items_.capacity());
    items_.push_back(item);
  }
  /// There must be room. The new elements are not initialised, and need no mirroring before the next
  /// `settle`.
  T* extend(std::size_t count) noexcept {
    SIGHTLINE_ASSERT(size() + count <= items_.capacity());
    items_.resize(size() + count);
    return items_.end() - count;
  }
  void truncate(std::size_t count) noexcept {
    items_.resize(count);
    larger_.resize(std::min(count, larger_.size()));
  }

  /// Ensures room for `count` elements. Only a jump past all the headroom copies the array at once, and while
  /// it grows in such jumps it starts no other copy.
  void reserve(std::size_t count) {
    if (count + count / 16 > items_.capacity()) [[unlikely]]
      prepare(count);
  }

  /// Settles, and then adds copies of `item` until there are `count` elements.
  void grow_to(std::size_t count, const T& item = {}) {
    settle();
    reserve(count);
    while (size() < count) push_back(item);
  }

  /// Goes on with the copy, if there is one, in proportion to the growth since the last call.
  void settle() noexcept {
    if (larger_.capacity() > 0) [[unlikely]]
      copy_some();
    settled_size_ = size();
  }

 private:
  /// So many are copied at once with no pause.
  static constexpr std::size_t few = 16384 / sizeof(T);
  /// Ends a copy even if the array has stopped growing. Most steps touch no fresh page, which costs more than
  /// an edit.
  static constexpr std::size_t step = 256 / sizeof(T) + 1;

  SIGHTLINE_NOINLINE void prepare(std::size_t count) {
    if (count > items_.capacity()) {
      reserve_tightly(items_, count);
      larger_ = {};
    } else if (larger_.capacity() == 0 && count > few && count < settled_size_ + settled_size_ / 16) {
      larger_.reserve(with_headroom(items_.capacity()), 0);
    }
  }

  SIGHTLINE_NOINLINE void copy_some() noexcept {
    const std::size_t growth = size() - std::min(size(), settled_size_);
    larger_.append(items_.begin() + larger_.size(), std::min(size() - larger_.size(), step + 32 * growth));
    if (larger_.size() == size()) items_.adopt(larger_);
  }

  Buffer<T> items_;
  Buffer<T> larger_;  ///< The first elements, if it has any room.
  std::size_t settled_size_ = 0;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
