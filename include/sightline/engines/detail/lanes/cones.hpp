// Cones as vector lanes hold them, and the steps of their sweep that are taken one at a time.
//
// A *corner* stands for the apex of a record. It is where that lies, counted in doubles, so that a processor
// adds it to an address for nothing. A cone is three words. Its two bounds each have a bearing over the
// corner that they pass through. Its item has the link that it is about to follow, over the place of its
// eye's tally.
//
// A piece is two words: the corners of its bounds, and the item with which it entered its last triangle.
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

struct ConeLists {
  WordTable<3> cones;
  WordTable<2> pieces;
};

struct AreaLists {
  ConeLists early;  ///< What has left its triangle on the right. Between rounds it has all cones.
  ConeLists late;
  WordTable<3> ahead;  ///< For each cone, what its next triangle holds; then for each piece, its terms.
  /// For each eye: its two coordinates, two spare places, and four sums, so that an addition seldom waits for
  /// the one before.
  Buffer<double> tallies;
};

inline constexpr std::size_t tally_size = 8;
inline constexpr std::size_t first_sum = 4;
inline constexpr std::size_t record_size = sizeof(mesh::Crossing) / sizeof(double);
static_assert(7 * Boundary::max_slots <= lower_half / record_size);  // there are six half-edges a vertex

SIGHTLINE_ALWAYS_INLINE const mesh::Crossing* record_at(const mesh::Crossing* records, std::size_t corner) {
  return reinterpret_cast<const mesh::Crossing*>(reinterpret_cast<const char*>(records) +
                                                 corner * sizeof(double));
}

/// The corners below two bearings change their difference by less than one more step.
inline constexpr Word bearing_error = Word{bearing_margin} << 32U;

inline Word item_of(mesh::Link link, std::size_t number) { return Word{link.bits()} << 32U | number; }

/// Appends a cone or a piece for each edge that faces `eye`.
SIGHTLINE_ALWAYS_INLINE void add_first_cones(const mesh::FlatStore& store, const Eye& eye, std::size_t tally,
                                             AreaLists& lists) {
  WordTable<3>& cones = lists.early.cones;
  WordTable<2>& pieces = lists.late.pieces;
  const std::array<Word*, 3> to_cones = cones.with_room(4);
  const std::array<Word*, 2> to_pieces = pieces.with_room(4);
  std::size_t cone_count = cones.size;
  std::size_t piece_count = pieces.size;
  const auto bound = [&](std::uint32_t record) {
    return Word{bearing_of(offset(eye.point, store.crossings()[record].apex))} << 32U | record * record_size;
  };
  const auto add = [&](Word start, Word end) {
    const mesh::Link link = record_at(store.crossings(), start & lower_half)->left;
    to_cones[0][cone_count] = start;
    to_cones[1][cone_count] = end;
    to_cones[2][cone_count] = item_of(link, tally);
    to_pieces[0][piece_count] = (start & lower_half) | end << 32U;
    to_pieces[1][piece_count] = (start << 32U) / record_size | tally;
    cone_count += static_cast<std::size_t>(!link.is_face());
    piece_count += static_cast<std::size_t>(link.is_face());
  };
  if (eye.spot.kind == mesh::Spot::Kind::in_triangle) [[likely]] {
    const std::uint32_t first = first_edge(eye.spot.edge).index;
    const std::array bounds{bound(first), bound(first + 1), bound(first + 2)};
    add(bounds[0], bounds[1]);
    add(bounds[1], bounds[2]);
    add(bounds[2], bounds[0]);
  } else {
    for (const mesh::Edge spoke : {eye.spot.edge, store.twin(eye.spot.edge)}) {
      for (const mesh::Edge rim : {next(spoke), previous(spoke)})
        add(bound(next(rim).index), bound(previous(rim).index));
    }
  }
  cones.size = cone_count;
  pieces.size = piece_count;
}

/// For the lanes `doubts` of the cones from `first` on. The first half of `truths` gets whether the apex is
/// not after the start, and the second half whether it is not before the end.
SIGHTLINE_NOINLINE inline void decide_exactly(const mesh::FlatStore& store, const AreaLists& lists,
                                              std::size_t first, unsigned doubts, std::span<Word> truths) {
  const auto& columns = lists.early.cones.columns;
  for (; doubts != 0; doubts &= doubts - 1) {
    const auto lane = static_cast<std::size_t>(std::countr_zero(doubts));
    const Word item = columns[2][first + lane];
    const double* const eye = lists.tallies.begin() + (item & lower_half);
    const auto toward = [&](Word corner) {
      return Direction{{eye[0], eye[1]}, record_at(store.crossings(), corner & lower_half)->apex};
    };
    const Direction apex = toward((item >> 32U) * record_size);
    truths[lane] = cross_signed(toward(columns[0][first + lane]), apex) > 0 ? 0 : sign_bit;
    truths[truths.size() / 2 + lane] =
        cross_signed(apex, toward(columns[1][first + lane])) > 0 ? 0 : sign_bit;
  }
}

}  // namespace sightline::detail::lanes

#include "sightline/kernel/detail/epilogue.hpp"
