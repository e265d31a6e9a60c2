// One change to the boundary, described once for the engine and for every maintainer.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <span>

#include "sightline/kernel/detail/predicates.hpp"
#include "sightline/kernel/detail/sort.hpp"
#include "sightline/kernel/handles.hpp"

namespace sightline::detail {

/// A wall with its coordinates. The inside lies to the left of the way from `tail` to `head`.
struct Wall {
  WallId id;
  Point tail;
  Point head;
};

inline Box bounds_of(std::span<const Wall> walls) {
  Box box;
  for (const Wall& wall : walls) {
    box.include(wall.tail);
    box.include(wall.head);
  }
  return box;
}

/// In a scene: the wall from `before` arrives at `vertex`, whose own wall lies on `shape`.
struct WallLink {
  VertexId before;
  VertexId vertex;
  ShapeHandle shape;
};

/// What holds for the whole of a scene.
struct SceneTraits {
  Side far_side = Side::inside;  ///< Of what lies beyond all walls.
  double snap_distance = 0;      ///< An observer this near to free space is taken there.

  friend constexpr bool operator==(SceneTraits, SceneTraits) = default;
};

/// What an edit of a scene needs besides its two lists of walls.
struct SceneChange {
  std::span<const WallLink> links;   ///< Each that is new or different.
  std::span<const VertexId> erased;  ///< The tails of those removed walls whose ids no added wall has.
  SceneTraits traits;
  bool has_new_traits;
};

/// An edit of a vertex replaces one chain from `before` to `after` by another:
///
///     insert_vertex   before ---------- after   becomes   before - vertex - after
///     erase_vertex    before - vertex - after   becomes   before ---------- after
///     move_vertex     before - vertex - after   keeps its names, with `vertex` somewhere else
///
/// An edit of a ring only adds or only removes walls, and names no vertex. Walls are listed in ring order.
///
/// An edit of a scene removes any walls, listed by rising id, and adds any others. An added wall that has the
/// id of a removed one has its tail too. The other ids are the boundary's upcoming slots, in order.
struct Edit {
  enum class Kind : std::uint8_t { insert_vertex, erase_vertex, move_vertex, insert_ring, erase_ring, scene };

  Kind kind;
  VertexId before;
  VertexId vertex;
  VertexId after;
  std::span<const Wall> removed;
  std::span<const Wall> added;
  const SceneChange* scene = nullptr;

  /// Whether it is anything but an edit of a vertex.
  [[nodiscard]] bool changes_ring() const { return kind >= Kind::insert_ring; }

  /// Where `vertex` was, unless it is being inserted.
  [[nodiscard]] Point old_point() const { return removed.front().head; }
  /// Where `vertex` will be, unless it is being erased.
  [[nodiscard]] Point new_point() const { return added.front().head; }

  /// For an edit of a scene. Logarithmic time.
  [[nodiscard]] bool removes(WallId id) const {
    return find_sorted(
               removed, [](const Wall& wall) { return wall.id; }, id) != nullptr;
  }

  void for_each_wall(auto&& visit) const {
    for (const Wall& wall : removed) visit(wall);
    for (const Wall& wall : added) visit(wall);
  }

  [[nodiscard]] Box bounds() const {
    Box box = bounds_of(removed);
    box.include(bounds_of(added));
    return box;
  }

  /// Where `p` lies relative to the area that changes sides, which the old and new walls enclose.
  [[nodiscard]] Side swept_side(Point p) const {
    bool inside = false;
    bool on_wall = false;
    for_each_wall([&](const Wall& wall) {
      if (!between(wall.tail, p, wall.head)) return;
      const int turn = orientation(wall.tail, wall.head, p);
      on_wall = on_wall || turn == 0;
      inside = inside != (turn == (wall.tail < wall.head ? 1 : -1) && (wall.tail < p) != (wall.head < p));
    });
    if (on_wall) return Side::boundary;
    return inside ? Side::inside : Side::outside;
  }
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
