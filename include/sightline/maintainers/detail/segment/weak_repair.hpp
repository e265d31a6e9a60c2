// Repairs a segment's region wherever an edit has changed its two shortest-path trees.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/maintainers/detail/segment/anchor_walk.hpp"
#include "sightline/maintainers/detail/segment/windows.hpp"

namespace sightline::detail {

/// A suspect is a wall at which the region may have changed. Its repair goes back to an anchor whose hops are
/// as they were, and walks from there to the first such anchor beyond the suspect.
///
///           old extension .    . new extension
///       --------------------a--c-----------------      the far wall, with vertices such as c
///                           '.  |
///              pocket         '. |
///          -------------------- `v`
///                                 |'.
///                            new hop  old hop
///
/// The edit is the first suspect. In either tree, the vertices below `v` are consecutive along the ring, and
/// end where the extension of the edge to it lands. So any other changed vertex, such as c, is next to a
/// changed one, or to where the old or new extension of a changed one lands: those are the further suspects.
template <Engine E>
class WeakRepair {
  using Anchor = typename AnchorWalk<E>::Anchor;

 public:
  enum class Outcome : std::uint8_t {
    repaired,
    no_anchor,    ///< No anchor kept its hops. `replace_all` can finish the repair.
    over_budget,  ///< It has done as much work as a new outline takes, and is half done.
  };

  WeakRepair(const Geometry<E>& geometry, const SegmentObserver& observer, WallOutline& outline,
             const Edit& edit, std::uint64_t stamp)
      : geometry_(geometry),
        boundary_(geometry.boundary),
        outline_(outline),
        edit_(edit),
        stamp_(stamp),
        budget_(outline.ring().corner_count),
        walk_(geometry, observer, budget_) {}

  Outcome run() {
    release_grazed_vertex();
    suspects_.clear();
    suspects_.push_back(wall_from(edit_.before));
    while (!suspects_.empty()) {
      const WallId suspect = suspects_.back();
      suspects_.pop_back();
      if (is_fresh(suspect)) continue;
      const std::optional<Anchor> origin = unchanged_anchor_before(tail_of(suspect));
      if (!origin) return budget_.is_spent() ? Outcome::over_budget : Outcome::no_anchor;
      if (!repair(*origin, suspect)) return Outcome::over_budget;
    }
    mend_windows();
    return Outcome::repaired;
  }

  /// Puts `walls` in place of all lit walls, and keeps the grazed vertices that are still grazed.
  void replace_all(const Buffer<LitWall>& walls) {
    splice(walls, edit_.before, edit_.before);
    mend_windows();
  }

 private:
  struct Scratch {
    Buffer<WallId> suspects;
    Buffer<LitWall> walls;
    Buffer<Piece> pieces;
  };

  /// What the outline holds about a lit vertex.
  struct Stored {
    Hops hops;
    bool is_fresh;  ///< Whether this repair has put it there.
  };

  [[nodiscard]] WallNode* at_or_before(VertexId v) const { return lit_at_or_before(boundary_, outline_, v); }
  [[nodiscard]] std::uint64_t rank(VertexId origin, VertexId v) const {
    return boundary_.rank_from(origin, v);
  }

  /// Drops the edited vertex if it was grazed, and has its neighbours on the window looked at again.
  void release_grazed_vertex() {
    WallNode* const node = node_at_or_before(boundary_, outline_, edit_.vertex);
    if (is_grazed(node->payload) && node->payload.start.vertex == edit_.vertex) outline_.erase(node);
    outline_.touch(node_at_or_before(boundary_, outline_, edit_.before)->following());
  }

  void mend_windows() {
    for (std::size_t i = 0; i < outline_.touched().size(); ++i) {  // the list grows meanwhile
      WallNode* const node = outline_.touched()[i];
      if (node->is_linked && !(is_grazed(node->payload) && node->stamp == stamp_))
        mend_window(geometry_, outline_, node, stamp_);
    }
  }

  /// Whether the suspect lies within what a repair has walked.
  [[nodiscard]] bool is_fresh(WallId suspect) const {
    if (!has_spliced_) return false;
    const WallNode* const node = at_or_before(tail_of(suspect));
    return node->stamp == stamp_ &&
           (node->payload.wall == suspect || next_lit(outline_, node)->stamp == stamp_);
  }

  [[nodiscard]] std::optional<Stored> stored_at(VertexId v) const {
    if (v == edit_.vertex && !has_spliced_) return {};
    const WallNode* node = at_or_before(v);
    if (node->payload.start.vertex == v) return Stored{node->payload.start.hops(), node->stamp == stamp_};
    if (node->payload.wall == wall_from(v)) node = previous_lit(outline_, node);
    if (node->payload.end.vertex != v) return {};
    return Stored{node->payload.end.hops(), node->stamp == stamp_};
  }

  /// Whether one hop of `anchor` is the vertex that it was. A stored hop may lie farther along the same line.
  /// The first vertex on that line is the same as before unless the edited one was or is in the way.
  [[nodiscard]] bool keeps(const Anchor& anchor, const Stored& old, Point Hops::*which) const {
    const Point at = boundary_.point(anchor.vertex);
    const Point hop = anchor.hops.*which;
    if (hop != old.hops.*which && !on_ray(at, {at, hop}, old.hops.*which)) return false;
    if (old.is_fresh) return true;
    return !(edit_.added.size() == 2 && edit_.new_point() == hop) &&
           !(edit_.removed.size() == 2 && on_segment(edit_.old_point(), at, hop));
  }

  [[nodiscard]] bool is_unchanged(const Anchor& anchor, const Stored& old) const {
    return keeps(anchor, old, &Hops::near) && keeps(anchor, old, &Hops::far);
  }

  /// Nothing if there is none, or if the budget runs out.
  [[nodiscard]] std::optional<Anchor> unchanged_anchor_before(VertexId v) const {
    const WallNode* const start = at_or_before(v);
    VertexId tried = edit_.vertex;
    const WallNode* node = start;
    do {
      for (const LitEnd* end : {&node->payload.end, &node->payload.start}) {
        const bool is_beyond =
            node == start && end == &node->payload.end && node->payload.wall == wall_from(v);
        if (!end->vertex || is_beyond || end->vertex == edit_.vertex ||
            std::exchange(tried, end->vertex) == end->vertex)
          continue;
        const std::optional<Anchor> anchor = walk_.anchor_at(end->vertex);
        if (anchor && is_unchanged(*anchor, {end->hops(), node->stamp == stamp_})) return anchor;
      }
      node = previous_lit(outline_, node);
    } while (node != start && !budget_.is_spent());
    return {};
  }

  /// Returns false if the budget runs out.
  bool repair(const Anchor& origin, WallId suspect) {
    const VertexId from = origin.vertex;
    walls_.clear();
    Anchor anchor = origin;
    for (;;) {
      const std::optional<Anchor> next =
          budget_.is_spent() ? std::nullopt : walk_.step(anchor, origin, walls_);
      if (!next) return false;
      SIGHTLINE_ASSERT(next->vertex == from ||
                       rank(from, next->vertex) > rank(from, anchor.vertex));  // so the walk comes round
      anchor = *next;
      add_work(WorkBudget::per_node_changed);
      if (anchor.vertex == from) break;
      const std::optional<Stored> old = stored_at(anchor.vertex);
      if (!old || !is_unchanged(anchor, *old)) {
        follow_extensions(anchor, old);
      } else if (rank(from, anchor.vertex) > rank(from, tail_of(suspect))) {
        break;
      }
    }
    splice(walls_, from, anchor.vertex);
    has_spliced_ = true;
    return true;
  }

  void follow_extensions(const Anchor& anchor, const std::optional<Stored>& old) {
    for (const auto which : {&Hops::near, &Hops::far}) {
      if (old && keeps(anchor, *old, which)) continue;
      follow_extension(anchor.vertex, anchor.hops.*which);
      if (old && old->hops.*which != boundary_.point(anchor.vertex))
        follow_extension(anchor.vertex, old->hops.*which);
    }
  }

  /// Suspects where the ray from `hop` through `v` lands. If it meets a vertex, it lands where a ray just to
  /// its left does, or one just to its right: the vertices that those pass are below `v`, however many they
  /// are.
  void follow_extension(VertexId v, Point hop) {
    if (budget_.is_spent()) return;  // and the repair ends before its next step
    const Point at = boundary_.point(v);
    const Direction ray{hop, at};
    const Direction back{at, boundary_.point(boundary_.previous(v))};
    if (turns_before({at, boundary_.point(boundary_.next(v))}, back, ray)) return;
    const Contact contact = geometry_.shoot(geometry_.place(v), ray);
    SIGHTLINE_ASSERT(contact.vertex || contact.wall);
    if (!contact.vertex) return suspects_.push_back(contact.wall);
    suspect_both_walls(contact.vertex);
    for (const Turn turn : {Turn::counter_clockwise, Turn::clockwise}) {
      pieces_.clear();
      geometry_.sweep(geometry_.place(v), {.cone = Cone{ray, ray}, .turn = turn, .enough = 1}, pieces_);
      if (!pieces_[0].face().is_wall()) continue;
      const WallId wall = pieces_[0].face().wall();
      suspects_.push_back(wall);
      for (const VertexId end : {tail_of(wall), boundary_.head_of(wall)}) {
        if (on_ray(at, ray, boundary_.point(end))) suspect_both_walls(end);
      }
    }
  }

  void suspect_both_walls(VertexId v) {
    suspects_.push_back(wall_from(boundary_.previous(v)));
    suspects_.push_back(wall_from(v));
  }

  /// Puts `walls` in place of the lit walls from `from` up to `to`, or of all if the two are one.
  void splice(const Buffer<LitWall>& walls, VertexId from, VertexId to) {
    WallNode* node = at_or_before(from);
    if (node->payload.wall != wall_from(from)) node = next_lit(outline_, node);
    while (node != nullptr && (from == to || rank(from, tail_of(node->payload.wall)) < rank(from, to))) {
      WallNode* const next = next_lit(outline_, node);
      outline_.erase(node);
      node = next == node ? nullptr : next;
    }
    for (const LitWall& lit : walls) insert_in_order(boundary_, outline_, lit)->stamp = stamp_;
    if (node == nullptr) return;
    LitWall after = node->payload;
    after.grazing = true;
    outline_.assign(node, after);
  }

  const Geometry<E>& geometry_;
  const Boundary& boundary_;
  WallOutline& outline_;
  const Edit& edit_;
  std::uint64_t stamp_;
  WorkBudget budget_;
  AnchorWalk<E> walk_;
  bool has_spliced_ = false;  ///< Until then, what is stored about the edited vertex is of its old place.
  Buffer<WallId>& suspects_ = thread_scratch<Scratch>().suspects;
  Buffer<LitWall>& walls_ = thread_scratch<Scratch>().walls;
  Buffer<Piece>& pieces_ = thread_scratch<Scratch>().pieces;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
