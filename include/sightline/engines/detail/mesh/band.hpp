// The triangles near a point or a segment.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/mesh/walk.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/id_set.hpp"

namespace sightline::detail::mesh {

/// All that lies within `margin` of a segment, in x and in y. It picks candidates, and decides nothing.
///
///          2_____3      The corners are rounded, so a caller leaves room for that.
///          /  b  |
///         /  /   4      Sides 1-2 and 4-5 are the long ones.
///        1  a   /
///        |_____/
///        0     5
class Band {
 public:
  Band(Point a, Point b, double margin) : a_(a), b_(b) {
    if (b < a) std::swap(a, b);
    const double rise = a.y <= b.y ? margin : -margin;
    corners_ = {{{a.x - margin, a.y - rise},
                 {a.x - margin, a.y + rise},
                 {b.x - margin, b.y + rise},
                 {b.x + margin, b.y + rise},
                 {b.x + margin, b.y - rise},
                 {a.x + margin, a.y - rise}}};
    outward_ = a.y <= b.y ? 1 : -1;
    box_.include(corners_[0]);
    box_.include(corners_[3]);
  }

  [[nodiscard]] bool meets(Point u, Point v) const {
    if (u == a_ || u == b_ || v == a_ || v == b_) return true;
    Box box{u, u};
    box.include(v);
    if (!box.overlaps(box_) || (is_beyond(1, u) && is_beyond(1, v)) || (is_beyond(4, u) && is_beyond(4, v)))
      return false;
    const int side = sign(side_of_edge(u, v, corners_[0]));
    for (const std::size_t i : {3U, 1U, 4U, 2U, 5U}) {
      if (side == 0 || sign(side_of_edge(u, v, corners_[i])) != side) return true;
    }
    return false;
  }

  [[nodiscard]] bool contains(Point p) const {
    return p == a_ || p == b_ || (box_.contains(p) && !is_beyond(1, p) && !is_beyond(4, p));
  }

 private:
  [[nodiscard]] bool is_beyond(std::size_t side, Point p) const {
    return cross_signed({corners_[side], corners_[side + 1]}, {corners_[side], p}) * outward_ > 0;
  }

  Point a_;
  Point b_;
  std::array<Point, 6> corners_{};
  Box box_;
  double outward_;
};

struct BandScratch {
  IdSet reached;
  Buffer<Edge> stack;
};

/// Calls `visit` with both halves of each edge that meets `band`, which must meet the triangle of `start`.
/// `visit` may not change the mesh.
void for_each_edge_in(const Band& band, const Store auto& store, Edge start, BandScratch& scratch,
                      auto&& visit) {
  scratch.reached.clear();
  scratch.stack.clear();
  scratch.reached.insert(first_edge(start));
  for (scratch.stack.push_back(start); !scratch.stack.empty();) {
    const Edge entry = scratch.stack.back();
    scratch.stack.pop_back();
    for (const Edge e : {entry, next(entry), previous(entry)}) {
      const Edge twin = store.twin(e);
      if (!twin || !band.meets(store.point(e), store.point(next(e)))) continue;
      visit(e);
      if (scratch.reached.insert(first_edge(twin))) scratch.stack.push_back(twin);
    }
  }
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
