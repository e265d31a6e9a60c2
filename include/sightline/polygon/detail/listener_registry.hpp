// The listeners of one polygon, and which of them an edit has to be told to.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/polygon/detail/footprint_grid.hpp"
#include "sightline/polygon/detail/listener.hpp"
#include "sightline/polygon/maintainer_id.hpp"

namespace sightline::detail {

using FootprintPen = FootprintGrid::Pen;

/// A listener that keeps a region, and cares only for edits that meet its outline or enclose it.
class RegionListener : public Listener {
 public:
  [[nodiscard]] MaintainerId id() const { return id_; }

  /// Whether the edit just committed changed the region.
  [[nodiscard]] virtual bool has_changed() const = 0;
  virtual void trace_footprint(FootprintPen& pen) const = 0;

 private:
  friend class ListenerRegistry;

  MaintainerId id_{};
  std::size_t number_ = 0;
  bool hears_all_rings_ = false;
  std::size_t traced_cells_ = 0;
  std::size_t traced_strokes_ = 0;
};

class ListenerRegistry {
 public:
  /// `listener` hears of every edit until it is destroyed, which must be before this is.
  void attach(Listener& listener) { always_.push_back(listener); }

  /// `listener` hears of the edits near its footprint until it is detached; with `all_rings`, of every ring
  /// edit too. Its footprint is empty until `retrace`.
  void attach(RegionListener& listener, bool all_rings, const Boundary& boundary) {
    if (free_numbers_.empty()) {
      reserve_more(numbered_, 1);
      free_numbers_.reserve(numbered_.capacity());
      changed_.reserve(numbered_.capacity());
      if (grid_) grid_->reserve(numbered_.size() + 1);
      if (!grid_ && numbered_.size() == crowd) build_grid(boundary);
      free_numbers_.push_back(numbered_.size());
      numbered_.push_back(nullptr);
    }
    listener.number_ = free_numbers_.back();
    listener.id_ = MaintainerId{next_id_++};
    free_numbers_.pop_back();
    numbered_[listener.number_] = &listener;
    listener.hears_all_rings_ = all_rings;
    if (all_rings) ++ring_listeners_;
  }

  /// A listener that was refused before it had a region gives its id back.
  void detach(RegionListener& listener, bool had_region) noexcept {
    SIGHTLINE_ASSERT(numbered_[listener.number_] == &listener);
    if (!had_region) --next_id_;
    if (listener.hears_all_rings_) --ring_listeners_;
    if (grid_) grid_->clear(listener.number_);
    numbered_[listener.number_] = nullptr;
    free_numbers_.push_back(listener.number_);
  }

  void retrace(RegionListener& listener) noexcept {
    if (!grid_) return;
    grid_->clear(listener.number_);
    FootprintPen pen(*grid_, listener.number_);
    listener.trace_footprint(pen);
    listener.traced_cells_ = grid_->cell_count(listener.number_);
    listener.traced_strokes_ = grid_->stroke_count(listener.number_);
  }

  /// Lets `add` add to the footprint. `trim_footprint` follows, once the listener shows its new outline.
  void draw(RegionListener& listener, auto&& add) noexcept {
    if (!grid_) return;
    FootprintPen pen(*grid_, listener.number_);
    add(pen);
  }

  /// Drops the cells that the outline has left once they may be half, but only after the additions have taken
  /// as much work as the whole outline did: amortised constant time.
  void trim_footprint(RegionListener& listener) noexcept {
    if (grid_ && grid_->cell_count(listener.number_) > 2 * listener.traced_cells_ &&
        grid_->stroke_count(listener.number_) > 2 * listener.traced_strokes_) {
      retrace(listener);
    }
  }

  /// Lets a box around the whole region stand for the footprint. If it then stays for a while, it is traced.
  void loosen(RegionListener& listener, const Box& box) noexcept {
    if (grid_) grid_->loosen(listener.number_, box, edits_);
  }
  [[nodiscard]] bool is_loose(const RegionListener& listener) const {
    return grid_ && grid_->is_loose(listener.number_);
  }
  /// For a loose listener that has followed an edit.
  void widen(RegionListener& listener, const Box& box) noexcept { grid_->widen(listener.number_, box); }

  /// Whether edits are told only to listeners near them.
  [[nodiscard]] bool is_indexed() const { return grid_ && use_grid_; }
  /// For measuring what the index saves.
  void set_indexed(bool indexed) { use_grid_ = indexed; }

  /// Tells `edit` to those who may care, until one refuses. `reach` is a box that meets the outline of every
  /// region that the edit can change, or else reaches to infinity. `commit` or `roll_back` must follow.
  Refusal tell(const Edit& edit, const Box& reach) {
    return tell(edit, !edit.changes_ring() || ring_listeners_ == 0,
                [&](const auto& call) { grid_->for_each_member(reach, std::isinf(reach.max.x), call); });
  }

  /// The same for an edit of a scene. All that changes sides lies within the boxes of its two lists.
  SIGHTLINE_LAZY
  Refusal tell_of_scene(const Edit& edit) {
    return tell(edit, !edit.scene->has_new_traits, [&](const auto& call) {
      grid_->for_each_member_around(bounds_of(edit.removed), bounds_of(edit.added), call);
    });
  }

  /// Lays the index over the boundary again once that has doubled, as a scene may start empty. A sample gives
  /// its box. Each listener then hears of every edit until its turn comes to be traced.
  SIGHTLINE_LAZY
  void follow_growth(const Boundary& boundary) {
    if (!grid_ || boundary.vertex_count() <= 2 * indexed_vertices_) return;
    Box box;
    for (std::size_t slot = 0; slot < boundary.slot_count(); slot += boundary.slot_count() / 1024 | 1U) {
      const VertexId v{static_cast<std::uint32_t>(slot)};
      if (boundary.is_alive(v)) box.include(boundary.point(v));
    }
    grid_->lay_over(with_area(box));
    indexed_vertices_ = boundary.vertex_count();
    for (const RegionListener* listener : numbered_) {
      if (listener != nullptr) grid_->lose(listener->number_);
    }
  }

  void commit() noexcept {
    changed_.clear();
    for (std::size_t i = 0; i < called_.size(); ++i) {
      called_[i]->commit();
      if (i < first_region_) continue;
      const auto& listener = static_cast<const RegionListener&>(*called_[i]);
      if (listener.has_changed()) changed_.push_back(listener.id());
    }
    called_.clear();
    told_ = 0;
    if (++edits_ <= patience || !grid_) return;
    if (const auto number = grid_->next_loose_before(edits_ - patience)) retrace(*numbered_[*number]);
  }

  void roll_back() noexcept {
    for (; told_ > 0; --told_) called_[told_ - 1]->roll_back();
    called_.clear();
  }

  [[nodiscard]] std::span<const MaintainerId> changed() const { return {changed_.begin(), changed_.size()}; }

 private:
  /// Fewer listeners than this are cheaper to ask than to index.
  static constexpr std::size_t crowd = 16;
  /// After this many edits, a loose box has cost about as much as tracing would.
  static constexpr std::uint64_t patience = 64;

  Refusal tell(const Edit& edit, bool is_local, const auto& for_each_near) {
    SIGHTLINE_ASSERT(called_.empty() && told_ == 0);
    for (ListLink* link = always_.next_link(); link != &always_; link = link->next_link())
      called_.push_back(static_cast<Listener*>(link));
    first_region_ = called_.size();
    if (is_local && is_indexed()) {
      for_each_near([&](std::size_t number) {
        called_.push_back(numbered_[number]);
        for (std::size_t line = 0; line < 5; ++line)
          prefetch(reinterpret_cast<const char*>(called_.back()) + 64 * line);
      });
    } else {
      for (RegionListener* listener : numbered_) {
        if (listener != nullptr) called_.push_back(listener);
      }
    }
    while (told_ < called_.size()) {
      if (Refusal refusal = called_[told_++]->update(edit)) return refusal;
    }
    return {};
  }

  void build_grid(const Boundary& boundary) {
    auto grid = std::make_unique<FootprintGrid>(with_area(boundary.bounds()));
    grid->reserve(numbered_.size() + 1);
    grid_ = std::move(grid);
    indexed_vertices_ = boundary.vertex_count();
    for (RegionListener* listener : numbered_) {
      if (listener != nullptr) retrace(*listener);
    }
  }

  ListLink always_;                 ///< The head of the listeners that hear of every edit.
  std::size_t ring_listeners_ = 0;  ///< How many hear of every ring edit.
  Buffer<RegionListener*> numbered_;
  Buffer<std::size_t> free_numbers_;
  std::unique_ptr<FootprintGrid> grid_;
  std::size_t indexed_vertices_ = 0;
  bool use_grid_ = true;
  std::uint64_t next_id_ = 0;
  std::uint64_t edits_ = 0;

  Buffer<Listener*> called_;
  std::size_t first_region_ = 0;
  std::size_t told_ = 0;
  Buffer<MaintainerId> changed_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
