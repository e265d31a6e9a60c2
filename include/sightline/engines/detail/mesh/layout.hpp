// The order in which triangles are stored: that in which sweeps are likely to meet them.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/mesh/half_edge.hpp"

namespace sightline::detail::mesh {

/// Where each triangle goes.
class Renumbering {
 public:
  [[nodiscard]] std::size_t triangle_count() const { return new_first_.size(); }
  [[nodiscard]] bool is_placed(Edge e) const { return static_cast<bool>(new_first_[triangle_of(e)]); }

  /// Whatever is no edge of those triangles stays as it is: a later edge, none, a face or an alias.
  [[nodiscard]] std::uint32_t operator()(std::uint32_t index) const {
    return index / 3 < new_first_.size() ? new_first_[index / 3].index + index % 3 : index;
  }
  [[nodiscard]] Edge operator()(Edge e) const { return {(*this)(e.index)}; }
  [[nodiscard]] Link operator()(Link link) const { return Link::from_bits((*this)(link.bits())); }

 private:
  friend class Layout;

  Buffer<Edge> new_first_;
};

/// Floods one face of the boundary after another, from the outside in and depth first. It can stop and go on,
/// and the store may be edited in between: then it misses a few triangles, and puts them last with those that
/// are not in use.
class Layout {
 public:
  Layout() = default;
  Layout(const Boundary& boundary, const Store auto& store) : count_(store.edge_count() / 3) {
    renumbering.new_first_.reserve(count_, 0);
    triangles.reserve(count_, 0);
    faces_.push_back({store.edge_from({first_far_index}), boundary.traits().far_side});
  }

  /// The first edge of each triangle that the store had at the start, in the new order.
  Buffer<Edge> triangles;
  Renumbering renumbering;
  /// In a store that was not edited: a wall that shows a face the wrong side, if there is one.
  Edge misplaced;

  [[nodiscard]] bool is_complete() const { return triangles.size() == count_; }

  /// Places about `steps` triangles. If memory runs out it can go on later.
  void advance(const Store auto& store, std::size_t steps) {
    Buffer<Edge>& new_first = renumbering.new_first_;
    for (; steps > 0 && new_first.size() < count_; --steps) {
      for (int i = 0; i < 16 && new_first.size() < count_; ++i) new_first.push_back({});
    }
    for (; steps > 0 && !is_complete(); --steps) {
      count_operation();
      if (stack_.empty() && faces_.empty()) {
        for (int i = 0; i < 16 && next_missed_ < count_; ++i)
          place({static_cast<std::uint32_t>(3 * next_missed_++)});
        continue;
      }
      if (stack_.empty()) {
        stack_.push_back(faces_.back().edge);
        side_ = faces_.back().side;
        faces_.pop_back();
      }
      const Edge entry = stack_.back();
      stack_.pop_back();
      if (triangle_of(entry) < count_ && store.site(entry).vertex() && place(entry)) spread(store, entry);
    }
  }

 private:
  struct Seed {
    Edge edge;
    Side side;
  };

  /// Returns false if the triangle of `e` has its place already.
  bool place(Edge e) {
    if (renumbering.is_placed(e)) return false;
    renumbering.new_first_[triangle_of(e)] = {static_cast<std::uint32_t>(3 * triangles.size())};
    triangles.push_back(first_edge(e));
    return true;
  }

  void spread(const Store auto& store, Edge entry) {
    for (const Edge e : {entry, previous(entry), next(entry)}) {
      const auto [twin, link] = across(store, e);
      if (link.is_wall() && link.face().seen_from() != side_ && !misplaced) misplaced = e;
      if (triangle_of(twin) >= count_ || renumbering.is_placed(twin)) continue;
      if (link.is_face()) {
        faces_.push_back({twin, store.link(twin).face().seen_from()});
      } else {
        stack_.push_back(twin);
      }
    }
  }

  std::size_t count_ = 0;
  Buffer<Seed> faces_;
  Buffer<Edge> stack_;
  Side side_ = Side::outside;  ///< Of the face being flooded.
  std::size_t next_missed_ = 0;
};

/// All at once.
Layout lay_out(const Boundary& boundary, const Store auto& store) {
  Layout layout(boundary, store);
  layout.advance(store, ~std::size_t{0});
  return layout;
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
