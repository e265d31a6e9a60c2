// What a polygon knows about the maintainers attached to it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <boost/intrusive/list.hpp>
#include <cstdint>

#include "sightline/boundary/detail/edit.hpp"
#include "sightline/kernel/error.hpp"

namespace sightline::detail {

/// Follows the edits of one polygon, all or nothing. It detaches itself when destroyed.
class Listener {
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
  using Hook = boost::intrusive::list_member_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>>;
  Hook hook_;

 public:
  using List =
      boost::intrusive::list<Listener, boost::intrusive::member_hook<Listener, Hook, &Listener::hook_>,
                             boost::intrusive::constant_time_size<false>>;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
