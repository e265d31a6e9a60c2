// The edges that no shortest path between two given places crosses, told from the order of the rings alone.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/mesh/touches.hpp"
#include "sightline/kernel/detail/id_set.hpp"

namespace sightline::detail::mesh {

/// When a shortest path may cross a ring, which it can only where two touch.
enum class RingCrossings : std::uint8_t { never, if_ends_are_parted, unknown };

/// To cross a ring and come back at another point takes a cycle of touches. A scene's rings tell nothing.
inline RingCrossings ring_crossings(const Boundary& boundary, Touches touches, Side side) {
  if (boundary.is_scene()) return RingCrossings::unknown;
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
/// This needs that the path crosses no ring.
class DeadEnds {
 public:
  /// Knows of no dead end.
  void clear() {
    is_known_ = false;
    walls_.clear();
    diagonals_.clear();
  }

  /// Walks from one place to the other. Returns false, and knows of no dead end, if a ring parts them.
  /// Both lie on `side`, or beside it.
  SIGHTLINE_LAZY
  bool survey(const Boundary& boundary, const FlatStore& store, Spot start, Point goal, Side side) {
    const auto cross = [&](Edge e) {
      if (store.link(e).is_face())
        return walls_.push_back(key_of(boundary, tail_of(store.link(e).face().wall())));
      if (on_one_ring(boundary, store.site(e).vertex(), store.site(next(e)).vertex()))
        diagonals_.insert(std::min(e, store.twin(e)));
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
      if (i + 1 == walls_.size() || walls_[i].ring != walls_[i + 1].ring) return false;
      rings_ |= bit_of(walls_[i].ring);
    }
    is_known_ = true;
    return true;
  }

  /// For the edge `e`, between `a` and `b`. One that the walk has crossed is taken to lead on.
  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool has(const Boundary& boundary, const FlatStore& store, Edge e,
                                                 VertexId a, VertexId b) const {
    if (!is_known_ || !on_one_ring(boundary, a, b)) return false;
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

  static bool on_one_ring(const Boundary& boundary, VertexId a, VertexId b) {
    return !is_far(a) && !is_far(b) && boundary.ring(a) == boundary.ring(b);
  }
  static Key key_of(const Boundary& boundary, VertexId v) {
    return {boundary.ring(v).index, boundary.rank_from({0}, v)};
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
  Buffer<Key> walls_;        ///< Those that the walk has crossed, sorted.
  std::uint64_t rings_ = 0;  ///< Has the bit of each of their rings.
  IdSet diagonals_;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
