// Cones as vector lanes hold them, and the steps of their sweep that are taken one at a time.
//
// A cone is three words. Its two bounds each have a bearing in the upper half, and in the lower half the
// vertex that the bound passes through. Its item has the link that it is about to follow, over the number of
// its eye.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <bit>
#include <cstddef>
#include <span>

#include "sightline/engines/detail/lanes/word_table.hpp"
#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/kernel/detail/bearing.hpp"

namespace sightline::detail::lanes {

/// Not on the boundary.
struct Eye {
  Point point;
  mesh::Spot spot;
};

struct AreaLists {
  WordTable<3> cones;
  WordTable<3> ahead;  ///< For each cone, what its next triangle holds; then for each piece, its terms.
  WordTable<3> split_off;
  WordTable<2> pieces;  ///< The vertices of both bounds, and the item.
  Buffer<Point> eyes;
  Buffer<double> sums;
};

/// The vertices below two bearings change their difference by less than one more step.
inline constexpr Word bearing_error = Word{bearing_margin} << 32U;

inline Word bound_of(Point eye, const mesh::Crossing& corner) {
  return Word{bearing_of(offset(eye, corner.apex))} << 32U | corner.apex_site.vertex().index;
}

inline Word item_of(mesh::Link link, std::size_t number) { return Word{link.bits()} << 32U | number; }

/// Appends a cone for each edge that faces `eye`.
SIGHTLINE_ALWAYS_INLINE void add_first_cones(const mesh::FlatStore& store, const Eye& eye, std::size_t number,
                                             WordTable<3>& cones) {
  const std::array<Word*, 3> out = cones.with_room(4);
  const auto add = [&](Word start, Word end, mesh::Link link) {
    out[0][cones.size] = start;
    out[1][cones.size] = end;
    out[2][cones.size++] = item_of(link, number);
  };
  if (eye.spot.kind == mesh::Spot::Kind::in_triangle) [[likely]] {
    const mesh::Crossing* const corners = store.crossings() + first_edge(eye.spot.edge).index;
    const std::array bounds{bound_of(eye.point, corners[0]), bound_of(eye.point, corners[1]),
                            bound_of(eye.point, corners[2])};
    for (std::size_t i = 0; i < 3; ++i) add(bounds[i], bounds[(i + 1) % 3], corners[i].left);
    return;
  }
  for (const mesh::Edge spoke : {eye.spot.edge, store.twin(eye.spot.edge)}) {
    for (const mesh::Edge rim : {next(spoke), previous(spoke)}) {
      add(bound_of(eye.point, store.crossings()[next(rim).index]),
          bound_of(eye.point, store.crossings()[previous(rim).index]), store.link(rim));
    }
  }
}

/// For the lanes `doubts` of the cones from `first` on. The first half of `truths` gets whether the apex is
/// not after the start, and the second half whether it is not before the end.
SIGHTLINE_NOINLINE inline void decide_exactly(const Boundary& boundary, const mesh::FlatStore& store,
                                              const AreaLists& lists, std::size_t first, unsigned doubts,
                                              std::span<Word> truths) {
  for (; doubts != 0; doubts &= doubts - 1) {
    const auto lane = static_cast<std::size_t>(std::countr_zero(doubts));
    const Word item = lists.cones.columns[2][first + lane];
    const Point eye = lists.eyes[static_cast<std::size_t>(item & lower_half)];
    const auto bound = [&](std::size_t column) {
      const VertexId through{static_cast<std::uint32_t>(lists.cones.columns[column][first + lane])};
      return Direction{eye, mesh::site_point(boundary, through)};
    };
    const Direction apex{eye, store.crossings()[item >> 32U].apex};
    truths[lane] = cross_signed(bound(0), apex) > 0 ? 0 : sign_bit;
    truths[truths.size() / 2 + lane] = cross_signed(apex, bound(1)) > 0 ? 0 : sign_bit;
  }
}

}  // namespace sightline::detail::lanes

#include "sightline/kernel/detail/epilogue.hpp"
