// Repairs a segment's region wherever an edit has changed its two shortest-path trees.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <optional>
#include <utility>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/maintainers/detail/region/outline.hpp"
#include "sightline/maintainers/detail/segment/anchor_walk.hpp"

namespace sightline::detail {

using WallNode = Outline<LitWall>::Node;

/// The last lit wall that is the wall from `v` or comes before it along the ring.
inline WallNode* lit_at_or_before(const Boundary& boundary, const Outline<LitWall>& outline, VertexId v) {
  const VertexId origin = tail_of(outline.first()->payload.wall);
  const std::uint64_t wanted = boundary.rank_from(origin, v);
  return outline.last_where(
      [&](const LitWall& lit) { return boundary.rank_from(origin, tail_of(lit.wall)) <= wanted; });
}

/// A spot is a wall at which the region may have changed. Its repair goes back to an anchor whose hops are as
/// they were, and walks from there to the first such anchor beyond the spot.
///
/// The edit is the first spot. In either tree, the vertices below one vertex are consecutive along the ring,
/// and end where the extension of the edge to it lands. So any other changed vertex is next to a changed
/// one, or to where the old or new extension of a changed one lands, and those are the further spots.
template <Engine E>
class WeakRepair {
  using Anchor = typename AnchorWalk<E>::Anchor;

 public:
  WeakRepair(const Geometry<E>& geometry, const SegmentObserver& observer, Outline<LitWall>& outline,
             const Edit& edit, std::uint64_t stamp)
      : geometry_(geometry),
        boundary_(geometry.boundary),
        outline_(outline),
        edit_(edit),
        stamp_(stamp),
        walk_(geometry, observer) {}

  /// Returns false, half done, if no anchor kept its hops.
  bool run() {
    spots_.clear();
    if (!repair(wall_from(edit_.before))) return false;
    while (!spots_.empty()) {
      const WallId spot = spots_.back();
      spots_.pop_back();
      if (!is_fresh(spot) && !repair(spot)) return false;
    }
    return true;
  }

 private:
  struct Scratch {
    Buffer<WallId> spots;
    Buffer<LitWall> walls;
  };
  static Scratch& scratch() { return thread_scratch<Scratch>(); }

  [[nodiscard]] WallNode* at_or_before(VertexId v) const { return lit_at_or_before(boundary_, outline_, v); }
  [[nodiscard]] std::uint64_t rank(VertexId origin, VertexId v) const {
    return boundary_.rank_from(origin, v);
  }

  /// Whether the spot lies within what a repair has walked.
  [[nodiscard]] bool is_fresh(WallId spot) const {
    const WallNode* const node = at_or_before(tail_of(spot));
    return node->stamp == stamp_ && (node->payload.wall == spot || node->following()->stamp == stamp_);
  }

  [[nodiscard]] std::optional<Hops> stored_hops(VertexId v) const {
    if (v == edit_.vertex && !has_spliced_) return {};
    const WallNode* node = at_or_before(v);
    if (node->payload.start.vertex == v) return node->payload.start.hops();
    if (node->payload.wall == wall_from(v)) node = node->preceding();
    return node->payload.end.vertex == v ? std::optional{node->payload.end.hops()} : std::nullopt;
  }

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
        if (anchor && anchor->hops == end->hops()) return anchor;
      }
      node = node->preceding();
    } while (node != start);
    return {};
  }

  bool repair(WallId spot) {
    const std::optional<Anchor> origin = unchanged_anchor_before(tail_of(spot));
    if (!origin) return false;
    const VertexId from = origin->vertex;
    walls_.clear();
    Anchor anchor = *origin;
    for (;;) {
      anchor = walk_.step(anchor, *origin, walls_);
      if (anchor.vertex == from) break;
      const std::optional<Hops> old = stored_hops(anchor.vertex);
      if (old != anchor.hops) {
        follow_extensions(anchor, old);
      } else if (rank(from, anchor.vertex) > rank(from, tail_of(spot))) {
        break;
      }
    }
    splice(from, anchor.vertex);
    has_spliced_ = true;
    return true;
  }

  void follow_extensions(const Anchor& anchor, const std::optional<Hops>& old) {
    for (const auto hop : {&Hops::near, &Hops::far}) {
      if (old && *old.*hop == anchor.hops.*hop) continue;
      follow_extension(anchor.vertex, anchor.hops.*hop);
      if (old && *old.*hop != boundary_.point(anchor.vertex)) follow_extension(anchor.vertex, *old.*hop);
    }
  }

  /// Notes each wall that the ray from `hop` through `v` goes on to meet.
  void follow_extension(VertexId v, Point hop) {
    const Direction ray{hop, boundary_.point(v)};
    for (;;) {
      const Point at = boundary_.point(v);
      const Direction back{at, boundary_.point(boundary_.previous(v))};
      if (turns_before({at, boundary_.point(boundary_.next(v))}, back, ray)) return;
      const Contact contact = geometry_.shoot(geometry_.place(v), ray);
      if (!contact.vertex) return spots_.push_back(contact.wall);
      v = contact.vertex;
      spots_.push_back(wall_from(boundary_.previous(v)));
      spots_.push_back(wall_from(v));
    }
  }

  /// Puts the walls just walked in place of those from `from` up to `to`, or of all if the two are one.
  void splice(VertexId from, VertexId to) {
    WallNode* node = at_or_before(from);
    if (node->payload.wall != wall_from(from)) node = node->following();
    while (node != nullptr && (from == to || rank(from, tail_of(node->payload.wall)) < rank(from, to))) {
      WallNode* const next = node->following();
      outline_.erase(node);
      node = next == node ? nullptr : next;
    }
    for (const LitWall& lit : walls_) outline_.insert_before(node, lit)->stamp = stamp_;
    if (node == nullptr) return;
    LitWall after = node->payload;
    after.grazing = true;
    outline_.assign(node, after);
  }

  const Geometry<E>& geometry_;
  const Boundary& boundary_;
  Outline<LitWall>& outline_;
  const Edit& edit_;
  std::uint64_t stamp_;
  AnchorWalk<E> walk_;
  bool has_spliced_ = false;  ///< Until then, what is stored about the edited vertex is of its old place.
  Buffer<WallId>& spots_ = scratch().spots;
  Buffer<LitWall>& walls_ = scratch().walls;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
