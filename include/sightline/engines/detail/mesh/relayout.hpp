// Laying the store out again, a little at each edit.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/mesh/hint_grid.hpp"

namespace sightline::detail::mesh {

/// It finds the new order, copies the store into new arrays in that order, and then swaps them in. Queries
/// run on the old arrays until then, and each edit is copied again where the copy has passed. The new arrays
/// have room to grow, and a layout falls due before that is used up, so the store never has to grow at once
/// either.
class Relayout {
 public:
  Relayout() = default;
  /// The copy of a store starts again.
  Relayout(const Relayout& /*other*/) {}
  Relayout(Relayout&&) noexcept = default;
  Relayout& operator=(const Relayout& other) {
    if (this != &other) work_.reset();
    return *this;
  }
  Relayout& operator=(Relayout&&) noexcept = default;
  ~Relayout() = default;

  [[nodiscard]] bool is_under_way() const { return work_.has_value() || !retired_.empty(); }

  /// Between edits. If memory runs out, nothing is lost.
  SIGHTLINE_LAZY
  void advance(const Boundary& boundary, FlatStore& store, HintGrid& grid) {
    if (!retired_.empty()) free_some(retired_);
    if (grid.is_following()) return grid.follow_on(8 * least_steps);
    if (!work_ && !store.is_scattered()) return;
    if (!work_) work_ = Work{Layout(boundary, store), {}, {}, store.displaced_};
    auto& [layout, records, vertex_edges, displaced] = *work_;
    const std::size_t steps =
        least_steps + 64 * (store.displaced_ - std::exchange(displaced, store.displaced_));
    if (!layout.is_complete()) return layout.advance(store, steps);
    if (vertex_edges.size() < store.vertex_edges_.size()) {
      make_room(vertex_edges, store.vertex_edges_.size());
      const std::size_t end = std::min(vertex_edges.size() + 8 * steps, store.vertex_edges_.size());
      while (vertex_edges.size() < end)
        vertex_edges.push_back(layout.renumbering(store.vertex_edges_[vertex_edges.size()]));
      if (end < store.vertex_edges_.size()) return;
    }
    make_room(records, store.records_.size());
    const std::size_t end = std::min(records.size() + 3 * steps, store.records_.size());
    for (std::size_t first = records.size(); first < end; first += 3) {
      count_operation();
      records.resize(first + 3);
      copy(store, first / 3 < layout.triangles.size() ? layout.triangles[first / 3]
                                                      : Edge{static_cast<std::uint32_t>(first)});
    }
    if (end < store.records_.size()) return;
    retired_ = std::move(store.records_);
    store.records_.adopt(records);
    store.vertex_edges_.adopt(vertex_edges);
    store.free_ = layout.renumbering(store.free_);
    store.is_displaced_.clear();
    store.displaced_ = 0;
    store.commit();
    grid.follow(std::move(layout.renumbering));
    work_.reset();
  }

  /// Just before the store commits an edit.
  void follow(const FlatStore& store) noexcept {
    if (!work_ || work_->vertex_edges.empty()) return;
    for (const auto& old : store.old_triangles_) copy(store, old.first);
    for (const auto& old : store.old_links_) copy(store, first_edge(old.edge));
    for (const auto& old : store.old_vertex_edges_) {
      const std::size_t slot = site_slot(old.vertex);
      if (slot < work_->vertex_edges.size())
        work_->vertex_edges[slot] = work_->layout.renumbering(store.vertex_edges_[slot]);
    }
  }

 private:
  /// Triangles for each edit, besides some for each that the edit before has made.
  static constexpr std::size_t least_steps = 256;

  struct Work {
    Layout layout;
    Buffer<Crossing> records;
    Buffer<std::uint32_t> vertex_edges;
    std::size_t displaced;  ///< At the last call.
  };

  static void make_room(auto& copy, std::size_t size) {
    if (size > copy.capacity()) copy.reserve(with_headroom(size), 0);
  }

  /// The triangle of `first`, if the copy has reached its place.
  void copy(const FlatStore& store, Edge first) noexcept {
    const Renumbering& renumbered = work_->layout.renumbering;
    const std::size_t place = renumbered(first).index;
    if (place >= work_->records.size()) return;
    for (std::size_t i = 0; i < 3; ++i) {
      const Crossing& old = store.records_[first.index + i];
      work_->records[place + i] = {old.apex, old.apex_site, renumbered(old.right), renumbered(old.left),
                                   renumbered(old.twin)};
    }
  }

  std::optional<Work> work_;
  Buffer<Crossing> retired_;  ///< The records before the last layout, until they are freed.
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
