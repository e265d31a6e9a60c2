// What a polygon knows about the maintainers attached to it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/boundary/detail/edit.hpp"
#include "sightline/kernel/error.hpp"

namespace sightline::detail {

/// A link in a circular list, which it leaves when destroyed. Alone it is an empty list.
class ListLink {
 public:
  ListLink() = default;
  ListLink(const ListLink&) = delete;
  ListLink& operator=(const ListLink&) = delete;
  ~ListLink() {
    previous_->next_ = next_;
    next_->previous_ = previous_;
  }

  [[nodiscard]] ListLink* next_link() const { return next_; }

  /// `link` must be alone.
  void push_back(ListLink& link) {
    link.previous_ = previous_;
    link.next_ = this;
    previous_->next_ = &link;
    previous_ = &link;
  }

 private:
  ListLink* previous_ = this;
  ListLink* next_ = this;
};

/// Follows the edits of one polygon, all or nothing. It detaches itself when destroyed.
class Listener : private ListLink {
 public:
  Listener() = default;
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  virtual ~Listener() = default;

  /// Called once the boundary and the engine show `edit`. May refuse it, or run out of memory half way.
  /// One of the next two always follows.
  virtual Refusal update(const Edit& edit) = 0;
  virtual void commit() noexcept = 0;
  /// Undoes all or the finished part of `update`, without allocating. The polygon is already as it was.
  virtual void roll_back() noexcept = 0;

 private:
  friend class ListenerRegistry;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
