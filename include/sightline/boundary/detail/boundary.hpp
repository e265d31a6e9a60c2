// The rings of a polygon as linked vertices with stable slots, and their order along each ring.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/edit.hpp"
#include "sightline/kernel/detail/steady_array.hpp"

namespace sightline::detail {

/// Polygons and scenes start their generations far apart, so that the handles of one are stale in another.
inline std::uint32_t fresh_generation() {
  static std::atomic<std::uint32_t> owners{0};
  return (owners.fetch_add(1, std::memory_order_relaxed) + 1) * 0x9E37'79B9U;
}

struct VertexRecord {
  Point point;
  VertexId next;
  VertexId previous;
  RingId ring;
  std::uint32_t generation;
};

/// A boundary's vertices, for a hot loop whose stores would make it look the array up again and again.
struct VertexTable {
  const VertexRecord* records;

  const VertexRecord& operator[](VertexId v) const { return records[v.index]; }
};

/// Every ring is linked so that the inside lies on the left. The boundary checks nothing about geometry.
///
/// In a scene the inside is free space. A ring runs along each face of a thin wall that is free, and passes a
/// point once for each free wedge there: a vertex is one wedge. Edits split and join such rings, so they are
/// neither counted nor ordered.
///
/// An edit is applied, then committed or rolled back. Until then an erased vertex keeps its point, its links
/// and its place in the order, although it is no longer alive.
class Boundary {
 public:
  static constexpr std::size_t max_slots = 100'000'000;

  /// The boundary of a scene that has no shape.
  static Boundary of_scene(SceneTraits traits) {
    Boundary boundary;
    boundary.is_scene_ = true;
    boundary.traits_ = traits;
    return boundary;
  }

  [[nodiscard]] bool is_scene() const { return is_scene_; }
  [[nodiscard]] const SceneTraits& traits() const { return traits_; }
  /// Whether a thin wall has ever ended at a point that no other wall meets.
  [[nodiscard]] bool may_have_free_ends() const { return may_have_free_ends_; }

  /// The shape that a wall of a scene lies on. Empty for no wall, and in a polygon.
  [[nodiscard]] ShapeHandle shape(WallId w) const {
    if (!is_scene_ || !w) return {};
    return {{static_cast<std::uint32_t>(labels_[w.index])},
            static_cast<std::uint32_t>(labels_[w.index] >> 32U)};
  }

  /// One more than the largest index of any vertex, dead or alive.
  [[nodiscard]] std::size_t slot_count() const { return vertices_.size(); }
  [[nodiscard]] std::size_t vertex_count() const { return vertex_count_; }
  [[nodiscard]] std::size_t ring_count() const { return rings_.size() - free_rings_.size(); }
  /// The rings that are no holes.
  [[nodiscard]] std::size_t part_count() const { return part_count_; }

  [[nodiscard]] bool is_alive(VertexId v) const { return static_cast<bool>(ring(v)); }
  [[nodiscard]] const Point& point(VertexId v) const { return vertices_[v.index].point; }
  [[nodiscard]] VertexId next(VertexId v) const { return vertices_[v.index].next; }
  [[nodiscard]] VertexId previous(VertexId v) const { return vertices_[v.index].previous; }
  [[nodiscard]] RingId ring(VertexId v) const { return vertices_[v.index].ring; }
  [[nodiscard]] VertexId head_of(WallId w) const { return next(tail_of(w)); }
  [[nodiscard]] Wall wall(WallId w) const { return {w, point(tail_of(w)), point(head_of(w))}; }

  [[nodiscard]] VertexTable vertex_table() const { return {vertices_.begin()}; }

  [[nodiscard]] std::size_t ring_size(RingId r) const { return rings_[r.index].size; }
  [[nodiscard]] bool is_hole(RingId r) const { return rings_[r.index].is_hole; }

  /// Calls `visit` with one vertex of each ring.
  void for_each_ring(auto&& visit) const {
    for (const Ring& r : rings_) {
      if (r.size > 0) visit(r.first);
    }
  }

  /// Calls `visit` with each vertex of the ring of `first`, in order from `first`.
  void for_each_in_ring(VertexId first, auto&& visit) const {
    VertexId v = first;
    do {
      const VertexId following = next(v);
      visit(v);
      v = following;
    } while (v != first);
  }

  /// Calls `visit` with each live vertex, in the order of their slots.
  void for_each_vertex(auto&& visit) const {
    for (std::uint32_t i = 0; i < vertices_.size(); ++i) {
      if (is_alive({i})) visit(VertexId{i});
    }
  }

  /// Linear time.
  [[nodiscard]] Box bounds() const {
    Box box;
    for_each_vertex([&](VertexId v) { box.include(point(v)); });
    return box;
  }

  /// A number that is 0 for `origin` and grows along their common ring. Constant time; an insertion may
  /// change the numbers, but never their order.
  [[nodiscard]] std::uint64_t rank_from(VertexId origin, VertexId v) const {
    count_operation();
    return labels_[v.index] - labels_[origin.index];
  }

  template <class Tag>
  [[nodiscard]] Handle<Tag> handle(Id<Tag> id) const {
    return id ? Handle<Tag>{id, vertices_[id.index].generation} : Handle<Tag>{};
  }
  /// The handle of the first vertex that ever had slot `v`.
  [[nodiscard]] VertexHandle first_handle(VertexId v) const { return {v, first_generation_}; }

  template <class Tag>
  [[nodiscard]] bool is_current(Handle<Tag> h) const {
    return h.index() < slot_count() && is_alive({id_of(h).index}) && handle(id_of(h)) == h;
  }

  /// The slot that the next inserted vertex gets. Those of a ring are `upcoming_slot(0)`, `(1)` and so on.
  [[nodiscard]] VertexId upcoming_slot(std::size_t later = 0) const {
    if (later < free_slots_.size()) return free_slots_[free_slots_.size() - 1 - later];
    return {static_cast<std::uint32_t>(slot_count() + later - free_slots_.size())};
  }

  /// For a copy: makes the vertices that it gains from now on strangers to the original, and the reverse.
  void part_ways() { generation_step_ = 2 * fresh_generation() + 1; }

  /// For construction: gives each point a slot, not yet alive.
  void assign_slots(std::span<const Point> points) {
    reserve_slots(points.size());
    for (const Point p : points) vertices_.push_back({p, {}, {}, {}, first_generation_});
    while (labels_.size() < points.size()) labels_.push_back(0);
  }

  /// For construction: links `count` slots, given in order by `slot_at`, into a ring.
  void link_ring(std::size_t count, bool is_hole, auto&& slot_at) {
    if (free_rings_.empty()) add_ring_slot();
    const RingId id = free_rings_.back();
    free_rings_.pop_back();
    rings_[id.index] = {slot_at(0), static_cast<std::uint32_t>(count), is_hole};
    const std::uint64_t spacing = ~std::uint64_t{0} / count;
    for (std::size_t i = 0; i < count; ++i) {
      const VertexId v = slot_at(i);
      link(v, slot_at(i + 1 == count ? 0 : i + 1));
      vertices_.change(v.index)->ring = id;
      *labels_.change(v.index) = i * spacing;
    }
    vertex_count_ += count;
    if (!is_hole) ++part_count_;
  }

  /// Allocates all that `apply`, `commit` and `roll_back` need, and changes nothing.
  void reserve_for(const Edit& edit) {
    reserve_slots(slot_count() + edit.added.size());
    reserve_more(free_slots_, edit.added.size() + edit.removed.size());
    if (edit.changes_ring()) {
      reserve_more(rings_, 1);
      free_rings_.reserve(rings_.capacity());
    }
  }

  /// The same for an edit of a scene, which has functions of its own so that only a scene compiles them.
  void reserve_for_scene(const Edit& edit) {
    const std::size_t born = edit.added.size() + edit.scene->erased.size() - edit.removed.size();
    const std::size_t slots = slot_count() + born - std::min(born, free_slots_.size());
    reserve_slots(slots);
    reserve_more(free_slots_, edit.scene->erased.size());
    old_links_.reserve(2 * std::min(edit.scene->links.size(), vertex_count_));
  }

  void apply_to_scene(const Edit& edit) noexcept {
    old_links_.clear();
    old_traits_ = std::exchange(traits_, edit.scene->traits);
    old_slot_count_ = slot_count();
    for (const WallLink& change : edit.scene->links) {
      for (const VertexId v : {change.before, change.vertex}) {
        if (v.index < old_slot_count_ && is_alive(v))
          old_links_.push_back({v, next(v), previous(v), labels_[v.index]});
      }
    }
    for (const Wall& w : edit.added) {
      if (w.id.index < slot_count() && is_alive(tail_of(w.id))) continue;
      SIGHTLINE_ASSERT(tail_of(w.id) == upcoming_slot());
      take_slot(w.tail);
      set_alive(tail_of(w.id), true);
    }
    for (const VertexId v : edit.scene->erased) set_alive(v, false);
    for (const WallLink& change : edit.scene->links) {
      link(change.before, change.vertex);
      *labels_.change(change.vertex.index) =
          std::uint64_t{generation_of(change.shape)} << 32U | change.shape.index();
    }
    for (const WallLink& change : edit.scene->links)
      may_have_free_ends_ = may_have_free_ends_ || point(change.before) == point(next(change.vertex));
  }

  void commit_to_scene(const Edit& edit) noexcept {
    for (const VertexId v : edit.scene->erased) retire(v);
  }

  SIGHTLINE_COLD void roll_back_scene(const Edit& edit) noexcept {
    traits_ = old_traits_;
    for (const VertexId v : edit.scene->erased) set_alive(v, true);
    for (std::size_t i = edit.added.size(); i-- > 0;) {
      const WallId id = edit.added[i].id;
      if (edit.removes(id)) continue;
      set_alive(tail_of(id), false);
      if (id.index < old_slot_count_) free_slots_.push_back(tail_of(id));
    }
    vertices_.truncate(old_slot_count_);
    labels_.truncate(old_slot_count_);
    for (const OldLinks& old : old_links_) {
      vertices_.change(old.vertex.index)->next = old.next;
      vertices_.change(old.vertex.index)->previous = old.previous;
      *labels_.change(old.vertex.index) = old.label;
    }
  }

  /// `is_hole` is the role of a ring being inserted.
  void apply(const Edit& edit, bool is_hole) noexcept {
    if (!edit.removed.empty()) old_first_ = ring_of(edit.removed.front()).first;
    switch (edit.kind) {
      case Edit::Kind::insert_vertex:
        take_slot(edit.new_point());
        make_gap_after(edit.before);
        *labels_.change(edit.vertex.index) =
            labels_[edit.before.index] + rank_from(edit.before, edit.after) / 2;
        return splice_in(edit);
      case Edit::Kind::erase_vertex:
        return splice_out(edit);
      case Edit::Kind::move_vertex:
        vertices_.change(edit.vertex.index)->point = edit.new_point();
        return;
      case Edit::Kind::insert_ring:
        for (const Wall& w : edit.added) take_slot(w.tail);
        return link_walls(edit.added, is_hole);
      case Edit::Kind::erase_ring:
        return unlink_walls(edit.removed);
      case Edit::Kind::scene:
        SIGHTLINE_ASSERT(!edit.scene);
    }
  }

  void commit(const Edit& edit) noexcept {
    if (edit.kind == Edit::Kind::erase_vertex) retire(edit.vertex);
    if (edit.kind != Edit::Kind::erase_ring) return;
    for (const Wall& w : edit.removed) retire(tail_of(w.id));
  }

  SIGHTLINE_COLD void roll_back(const Edit& edit) noexcept {
    switch (edit.kind) {
      case Edit::Kind::insert_vertex:
        splice_out(edit);
        return free_slots_.push_back(edit.vertex);
      case Edit::Kind::erase_vertex:
        ring_of(edit.removed.front()).first = old_first_;
        return splice_in(edit);
      case Edit::Kind::move_vertex:
        vertices_.change(edit.vertex.index)->point = edit.old_point();
        return;
      case Edit::Kind::insert_ring:
        unlink_walls(edit.added);
        for (std::size_t i = edit.added.size(); i-- > 0;) free_slots_.push_back(tail_of(edit.added[i].id));
        return;
      case Edit::Kind::erase_ring:
        link_walls(edit.removed, is_hole(free_rings_.back()));
        ring_of(edit.removed.front()).first = old_first_;
        return;
      case Edit::Kind::scene:
        SIGHTLINE_ASSERT(!edit.scene);
    }
  }

 private:
  struct Ring {
    VertexId first;
    std::uint32_t size;
    bool is_hole;
  };

  struct OldLinks {
    VertexId vertex;
    VertexId next;
    VertexId previous;
    std::uint64_t label;
  };

  void reserve_slots(std::size_t count) {
    vertices_.settle();
    labels_.settle();
    vertices_.reserve(count);
    labels_.reserve(count);
  }

  void set_alive(VertexId v, bool alive) {
    vertices_.change(v.index)->ring = alive ? RingId{0} : RingId{};
    vertex_count_ = alive ? vertex_count_ + 1 : vertex_count_ - 1;
  }

  void link(VertexId from, VertexId to) {
    vertices_.change(from.index)->next = to;
    vertices_.change(to.index)->previous = from;
  }

  Ring& ring_of(const Wall& w) { return rings_[ring(tail_of(w.id)).index]; }

  void add_ring_slot() {
    free_rings_.push_back({static_cast<std::uint32_t>(rings_.size())});
    rings_.push_back({});
  }

  void take_slot(Point p) {
    if (free_slots_.empty()) {
      vertices_.push_back({p, {}, {}, {}, first_generation_ + generation_step_});
      labels_.push_back(0);
    } else {
      vertices_.change(free_slots_.back().index)->point = p;
      vertices_.change(free_slots_.back().index)->generation += generation_step_;
      free_slots_.pop_back();
    }
  }

  /// A slot whose generations are used up is never used again.
  void retire(VertexId v) {
    if (vertices_[v.index].generation + generation_step_ != first_generation_) free_slots_.push_back(v);
  }

  void splice_in(const Edit& edit) {
    link(edit.before, edit.vertex);
    link(edit.vertex, edit.after);
    vertices_.change(edit.vertex.index)->ring = ring(edit.before);
    ++rings_[ring(edit.before).index].size;
    ++vertex_count_;
  }

  void splice_out(const Edit& edit) {
    link(edit.before, edit.after);
    vertices_.change(edit.vertex.index)->ring = {};
    Ring& r = rings_[ring(edit.before).index];
    if (r.first == edit.vertex) r.first = edit.after;
    --r.size;
    --vertex_count_;
  }

  void link_walls(std::span<const Wall> walls, bool is_hole) {
    link_ring(walls.size(), is_hole, [&](std::size_t i) { return tail_of(walls[i].id); });
  }

  void unlink_walls(std::span<const Wall> walls) {
    const RingId id = ring(tail_of(walls.front().id));
    rings_[id.index].size = 0;
    if (!is_hole(id)) --part_count_;
    free_rings_.push_back(id);
    for (const Wall& w : walls) vertices_.change(w.id.index)->ring = {};
    vertex_count_ -= walls.size();
  }

  /// Dietz and Sleator's list labelling, amortised O(log n): spreads out the shortest run after `v` whose
  /// labels span more than the square of its length.
  void make_gap_after(VertexId v) {
    std::uint64_t count = 1;
    VertexId end = next(v);
    for (; end != v && rank_from(v, end) <= count * count; end = next(end)) ++count;
    const std::uint64_t spacing = (end == v ? ~std::uint64_t{0} : rank_from(v, end)) / count;
    for (VertexId u = next(v); u != end; u = next(u))
      *labels_.change(u.index) = labels_[previous(u).index] + spacing;
  }

  SteadyArray<VertexRecord> vertices_;
  SteadyArray<std::uint64_t> labels_;  ///< Of the order; in a scene, the handles of the walls' shapes.
  Buffer<Ring> rings_;
  Buffer<VertexId> free_slots_;
  Buffer<RingId> free_rings_;
  std::size_t vertex_count_ = 0;
  std::size_t part_count_ = 0;
  VertexId old_first_;  ///< The first vertex of the edited ring, before the edit.
  std::uint32_t first_generation_ = fresh_generation();
  std::uint32_t generation_step_ = 1;  ///< Odd, so a slot goes through every generation before it repeats.

  bool is_scene_ = false;
  SceneTraits traits_{Side::outside, 0};
  SceneTraits old_traits_;
  bool may_have_free_ends_ = false;
  std::size_t old_slot_count_ = 0;
  Buffer<OldLinks> old_links_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
