// A maintainer's region, read in place.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <iterator>
#include <vector>

#include "sightline/maintainers/detail/region/corner_tree.hpp"

namespace sightline {

/// The corners' points, counter-clockwise, as they are whenever it is read. It is good for as long as its
/// maintainer, moved or not; its iterators, until the next edit or move of the observer.
class LiveRegion {
 public:
  class iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Point;
    using difference_type = std::ptrdiff_t;
    using pointer = const Point*;
    using reference = const Point&;

    iterator() = default;

    /// The corner here, with its vertex or wall and the kind of the side that leaves it.
    [[nodiscard]] const Corner& corner() const { return node_->corners[position_]; }

    reference operator*() const { return corner().point(); }
    pointer operator->() const { return &corner().point(); }

    iterator& operator++() {
      ++position_;
      settle();
      return *this;
    }
    iterator operator++(int) {  // NOLINT(cert-dcl21-cpp)
      iterator before = *this;
      ++*this;
      return before;
    }

    friend bool operator==(const iterator& a, const iterator& b) {
      return a.node_ == b.node_ && a.position_ == b.position_;
    }

   private:
    friend LiveRegion;
    explicit iterator(const detail::BoxTree& tree)
        : tree_(&tree), node_(static_cast<const detail::CornerRun*>(tree.first())) {
      settle();
    }

    void settle() {
      for (; node_ != nullptr && position_ == node_->share.corner_count; position_ = 0) {
        node_ = static_cast<const detail::CornerRun*>(tree_->after(node_));
      }
    }

    const detail::BoxTree* tree_ = nullptr;
    const detail::CornerRun* node_ = nullptr;
    std::size_t position_ = 0;
  };
  using const_iterator = iterator;
  using value_type = Point;

  explicit LiveRegion(const detail::CornerTree& ring) : ring_(&ring) {}

  [[nodiscard]] iterator begin() const { return iterator(ring_->tree); }
  [[nodiscard]] iterator end() const { return {}; }  // NOLINT(*-to-static)

  /// Constant time.
  [[nodiscard]] std::size_t size() const { return ring_->corner_count; }
  [[nodiscard]] bool empty() const { return size() == 0; }

  /// A copy of all corners. Linear time.
  [[nodiscard]] std::vector<Corner> corners() const {
    std::vector<Corner> all;
    all.reserve(size());
    for (iterator i = begin(); i != end(); ++i) all.push_back(i.corner());
    return all;
  }

 private:
  const detail::CornerTree* ring_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
