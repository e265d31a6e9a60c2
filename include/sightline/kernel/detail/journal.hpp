// Arrays whose changes since the last commit can be rolled back without allocating.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/steady_array.hpp"
#include "sightline/kernel/handles.hpp"

namespace sightline::detail {

/// Each change is journalled until it is committed, unless the element is new since then.
template <class T>
class Journalled {
 public:
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  const T& operator[](std::size_t i) const { return items_[i]; }

  /// The reference is good until the array grows. If this runs out of memory, nothing has changed.
  SIGHTLINE_ALWAYS_INLINE T& change(std::size_t i) {
    SIGHTLINE_ASSERT(i < size());
    if (i < committed_size_) journal_.push_back({static_cast<std::uint32_t>(i), items_[i]});
    return items_.unmirrored(i);
  }

  void push_back(const T& item) {
    reserve(items_.size() + 1);
    items_.push_back(item);
  }
  /// Adds default elements until there are `count`.
  void grow_to(std::size_t count) {
    reserve(count);
    while (size() < count) items_.push_back({});
  }
  void reserve(std::size_t count) { items_.reserve(count); }

  void commit() noexcept {
    for (const Entry& entry : journal_) items_.mirror(entry.index);
    items_.settle();
    clear_and_trim(journal_);
    committed_size_ = items_.size();
  }

  void roll_back() noexcept {
    for (std::size_t i = journal_.size(); i-- > 0;) items_.unmirrored(journal_[i].index) = journal_[i].old;
    items_.truncate(committed_size_);
    commit();
  }

 private:
  struct Entry {
    std::uint32_t index;
    T old;
  };

  SteadyArray<T> items_;
  Buffer<Entry> journal_;
  std::size_t committed_size_ = 0;
};

/// Records in slots that are taken and given back.
template <class T>
class Slots {
 public:
  [[nodiscard]] std::size_t slot_count() const { return records_.size(); }
  [[nodiscard]] std::size_t count() const { return records_.size() - free_count_; }
  const T& operator[](std::uint32_t slot) const { return records_[slot]; }
  T& change(std::uint32_t slot) { return records_.change(slot); }

  void make_room(std::size_t more) { records_.reserve(count() + more); }

  /// It still holds what it did when it was given back.
  std::uint32_t take() {
    if (free_count_ > 0) return free_[--free_count_];
    records_.push_back({});
    return static_cast<std::uint32_t>(records_.size() - 1);
  }

  void give_back(std::uint32_t slot) {
    if (free_count_ == free_.size()) {
      free_.push_back(slot);
    } else {
      free_.change(free_count_) = slot;
    }
    ++free_count_;
  }

  void commit() noexcept {
    records_.commit();
    free_.commit();
    committed_free_count_ = free_count_;
  }

  void roll_back() noexcept {
    records_.roll_back();
    free_.roll_back();
    free_count_ = committed_free_count_;
  }

 private:
  Journalled<T> records_;
  Journalled<std::uint32_t> free_;  ///< A stack, of which the first `free_count_` count.
  std::size_t free_count_ = 0;
  std::size_t committed_free_count_ = 0;
};

/// The same with typed ids. A record that is not in use is `T{}`.
template <class Tag, class T>
class Pool : Slots<T> {
 public:
  using Slots<T>::slot_count;
  using Slots<T>::count;
  using Slots<T>::make_room;
  using Slots<T>::commit;
  using Slots<T>::roll_back;

  const T& operator[](Id<Tag> id) const { return Slots<T>::operator[](id.index); }
  T& change(Id<Tag> id) { return Slots<T>::change(id.index); }

  Id<Tag> add(const T& record) {
    const Id<Tag> id{this->take()};
    change(id) = record;
    return id;
  }

  void remove(Id<Tag> id) {
    change(id) = T{};
    this->give_back(id.index);
  }
};

/// One value, likewise.
template <class T>
class Revertible {
 public:
  T* operator->() { return &value_; }
  const T* operator->() const { return &value_; }
  void commit() noexcept { committed_ = value_; }
  void roll_back() noexcept { value_ = committed_; }

 private:
  T value_{};
  T committed_{};
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
