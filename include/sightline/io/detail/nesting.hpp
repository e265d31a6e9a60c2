// Whether rings make a valid polygon, and which of them are its holes. Both are decided exactly.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/input.hpp"
#include "sightline/engines/detail/mesh/triangulate.hpp"
#include "sightline/io/map.hpp"
#include "sightline/kernel/result.hpp"

namespace sightline::io::detail {

using RingView = std::span<const Point>;

/// Where a ring lies among others.
struct Nest {
  std::size_t parent = 0;  ///< The innermost ring around it, if its depth is not 0.
  std::size_t depth = 0;   ///< How many rings are around it.

  [[nodiscard]] bool is_hole() const { return depth % 2 == 1; }
};

/// A wall, with its ends in the order of `Point`. An upright one thus counts as leaning a little.
struct SweptWall {
  Point left;
  Point right;
  std::size_t ring;
  bool has_ring_above;
};

/// The order in which an upright line meets two walls that may touch, but neither cross nor overlap.
struct WallIsBelow {
  bool operator()(const SweptWall& a, const SweptWall& b) const {
    return b.left < a.left ? side(b, a) < 0 : side(a, b) > 0;
  }

  static int side(const SweptWall& earlier, const SweptWall& later) {
    const int start = sightline::detail::orientation(earlier.left, earlier.right, later.left);
    return start != 0 ? start : sightline::detail::orientation(earlier.left, earlier.right, later.right);
  }
};

/// By their left ends, and from the bottom up where they share one. Every ring is counter-clockwise.
inline std::vector<SweptWall> swept_walls(const sightline::detail::Boundary& boundary) {
  std::vector<SweptWall> walls;
  walls.reserve(boundary.vertex_count());
  boundary.for_each_vertex([&](sightline::detail::VertexId v) {
    const Point tail = boundary.point(v);
    const Point head = boundary.point(boundary.next(v));
    walls.push_back({std::min(tail, head), std::max(tail, head), boundary.ring(v).index, tail < head});
  });
  std::sort(walls.begin(), walls.end(), [](const SweptWall& a, const SweptWall& b) {
    return a.left == b.left ? WallIsBelow{}(a, b) : a.left < b.left;
  });
  return walls;
}

/// Sweeps from left to right. The wall just below the first one of a ring is its parent's or a sibling's.
inline std::vector<Nest> sweep_for_nests(const std::vector<SweptWall>& walls, std::size_t ring_count) {
  std::vector<SweptWall> ending = walls;
  std::sort(ending.begin(), ending.end(), [](const auto& a, const auto& b) { return a.right < b.right; });
  auto next_to_end = ending.begin();
  std::set<SweptWall, WallIsBelow> cut;
  std::vector<Nest> nests(ring_count);
  std::vector<bool> is_met(ring_count);
  for (const SweptWall& wall : walls) {
    while (!(wall.left < next_to_end->right)) cut.erase(*next_to_end++);
    const auto place = cut.insert(wall).first;
    if (!is_met[wall.ring] && place != cut.begin()) {
      const SweptWall& below = *std::prev(place);
      nests[wall.ring] =
          below.has_ring_above ? Nest{below.ring, nests[below.ring].depth + 1} : nests[below.ring];
    }
    is_met[wall.ring] = true;
  }
  return nests;
}

/// How `rings` nest, or the fault that no choice of holes would mend. Expected O(n log n).
inline Result<std::vector<Nest>> nest_rings(std::span<const RingView> rings) {
  sightline::detail::InputRings input;
  for (const RingView ring : rings) {
    input.points.insert(input.points.end(), ring.begin(), ring.end());
    input.rings.push_back({input.points.size(), false});
  }
  sightline::detail::Boundary boundary;
  sightline::detail::InputNumbering numbering;
  if (const auto refusal = sightline::detail::link_input(input, boundary, numbering)) return *refusal;
  // All are given as outer rings. That one is misplaced is found last, when no walls cross or overlap.
  const auto mesh = sightline::detail::mesh::triangulate(boundary);
  if (mesh) return std::vector<Nest>(rings.size());
  if (mesh.error().code() != ErrorCode::misplaced_ring) return mesh.error();
  return sweep_for_nests(swept_walls(boundary), rings.size());
}

inline bool has_hole(const std::vector<Nest>& nests) {
  return std::any_of(nests.begin(), nests.end(), [](Nest nest) { return nest.is_hole(); });
}

/// Adds a part for each outer ring, in their order, with its holes.
inline void append_nested(std::span<const RingView> rings, const std::vector<Nest>& nests, Map& map) {
  std::vector<std::size_t> part_of(rings.size());
  for (std::size_t i = 0; i < rings.size(); ++i) {
    if (nests[i].is_hole()) continue;
    part_of[i] = map.size();
    map.emplace_back().outer().assign(rings[i].begin(), rings[i].end());
  }
  for (std::size_t i = 0; i < rings.size(); ++i) {
    if (nests[i].is_hole())
      map[part_of[nests[i].parent]].inners().emplace_back(rings[i].begin(), rings[i].end());
  }
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
