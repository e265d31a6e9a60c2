// The edges that no shortest path between two given places crosses, told from the order of the rings alone.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/boundary/detail/strands.hpp"
#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/mesh/touches.hpp"
#include "sightline/kernel/detail/id_set.hpp"

namespace sightline::detail::mesh {

/// When a shortest path may cross a ring, which it can only where two touch.
enum class RingCrossings : std::uint8_t { never, if_ends_are_parted, unknown };

/// To cross a ring and come back at another point takes a cycle of touches.
inline RingCrossings ring_crossings(const Boundary& boundary, Touches touches, Side side) {
  if (boundary.is_scene()) return side == Side::inside ? RingCrossings::never : RingCrossings::unknown;
  if (touches == Touches::none || (side == Side::inside && boundary.part_count() == 1))
    return RingCrossings::never;
  return touches == Touches::forest ? RingCrossings::if_ends_are_parted : RingCrossings::unknown;
}

/// A diagonal between two vertices of one ring closes a loop with the walls from one to the other. If both
/// ends of a path lie on one side of that loop, the path would have to cross the diagonal twice, and going
/// along it is shorter. Any way from one end to the other tells: it crosses the loop an even number of times.
///
///          .------.       .-.
///     s -  |- - - |- - - -|-|- g      The way from s to g crosses two walls between a and b, and not ab.
///          '--.   '-------' |         So ab is a dead end, whatever lies behind it.
///             a - - - - - - b
///
/// This needs that the path crosses no ring. In a scene the walls are those of a strand, and a thin wall is
/// two.
class DeadEnds {
 public:
  /// Knows of no dead end.
  void clear() {
    is_known_ = false;
    walls_.clear();
    diagonals_.clear();
  }

  /// Walks from one place to the other. Returns false, and knows of no dead end, if a ring of a polygon parts
  /// them. Both lie on `side`, or beside it. `strands` serve only a scene.
  SIGHTLINE_LAZY
  bool survey(const Boundary& boundary, const Strands& strands, const FlatStore& store, Spot start,
              Point goal, Spot goal_spot, Side side) {
    strands_ = boundary.is_scene() ? &strands : nullptr;
    if (boundary.is_scene() && (has_two_wedges(store, start) || has_two_wedges(store, goal_spot)))
      return true;
    const auto cross = [&](Edge e) {
      if (store.link(e).is_face()) {
        for (const Link link : {store.link(e), store.link(store.twin(e))}) {
          if (is_inner_face(link)) walls_.push_back(key_of(boundary, tail_of(link.face().wall())));
        }
      } else if (are_joined(boundary, store.site(e).vertex(), store.site(next(e)).vertex())) {
        diagonals_.insert(std::min(e, store.twin(e)));
      }
    };
    const auto step_to_side = [&](Spot spot) {
      bool is_there = spot.kind == Spot::Kind::in_triangle || side_of_triangle(store, spot.edge) == side;
      for (Edge e = spot.edge; !is_there;) {
        cross(e);
        is_there = store.link(e).is_face() && store.link(store.twin(e)).face().seen_from() == side;
        e = spot.kind == Spot::Kind::at_site ? turn_right(store, e) : store.twin(e);
      }
    };
    std::uint32_t steps = 0;
    step_to_side(start);
    step_to_side(walk_to(store, start.edge, goal, steps, cross));
    heap_sort(walls_, [](const Key& key) { return key; });
    rings_ = 0;
    for (std::size_t i = 0; i < walls_.size(); i += 2) {
      if (!boundary.is_scene() && (i + 1 == walls_.size() || walls_[i].ring != walls_[i + 1].ring))
        return false;
      rings_ |= bit_of(walls_[i].ring);
    }
    is_known_ = true;
    return true;
  }

  /// For the edge `e`, between `a` and `b`. One that the walk has crossed is taken to lead on.
  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool has(const Boundary& boundary, const FlatStore& store, Edge e,
                                                 VertexId a, VertexId b) const {
    if (!is_known_ || !are_joined(boundary, a, b)) return false;
    if ((rings_ & bit_of(boundary.ring(a).index)) != 0 &&
        (walls_before(key_of(boundary, a)) - walls_before(key_of(boundary, b))) % 2 != 0) {
      return false;
    }
    return !diagonals_.contains(std::min(e, store.twin(e)));
  }

 private:
  struct Key {
    std::uint32_t ring;
    std::uint64_t rank;

    friend auto operator<=>(const Key&, const Key&) = default;
  };

  /// A path from there may start on either side of a loop.
  static bool has_two_wedges(const FlatStore& store, Spot spot) {
    if (spot.kind == Spot::Kind::in_triangle) return false;
    if (spot.kind == Spot::Kind::on_edge)
      return is_inner_face(store.link(spot.edge)) && is_inner_face(store.link(store.twin(spot.edge)));
    std::size_t wedges = 0;
    for_each_spoke(store, spot.edge, [&](Edge e) { wedges += is_inner_face(store.link(e)) ? 1U : 0U; });
    return wedges > 1;
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool are_joined(const Boundary& boundary, VertexId a,
                                                        VertexId b) const {
    if (is_far(a) || is_far(b)) return false;
    return strands_ != nullptr ? strands_->joins(a, b) : boundary.ring(a) == boundary.ring(b);
  }
  [[nodiscard]] Key key_of(const Boundary& boundary, VertexId v) const {
    return {boundary.ring(v).index, strands_ != nullptr ? strands_->number(v) : boundary.rank_from({0}, v)};
  }
  static std::uint64_t bit_of(std::uint32_t ring) { return std::uint64_t{1} << ring % 64; }

  /// A binary search with no branch on the keys.
  [[nodiscard]] std::size_t walls_before(Key key) const {
    const auto is_before = [&](std::size_t i) {
      return static_cast<std::size_t>(walls_[i].ring <
                                      key.ring + static_cast<unsigned>(walls_[i].rank < key.rank));
    };
    std::size_t first = 0;
    for (std::size_t count = walls_.size(); count > 1; count -= count / 2)
      first += count / 2 * is_before(first + count / 2 - 1);
    return first + is_before(first);
  }

  bool is_known_ = false;
  const Strands* strands_ = nullptr;
  Buffer<Key> walls_;        ///< Those that the walk has crossed, sorted.
  std::uint64_t rings_ = 0;  ///< Has the bit of each of their rings.
  IdSet diagonals_;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
