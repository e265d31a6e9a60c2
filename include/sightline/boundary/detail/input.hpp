// From rings as users give them to a linked boundary, with the checks that need no engine.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/kernel/adapt.hpp"
#include "sightline/kernel/detail/sort.hpp"

namespace sightline::detail {

/// Which vertex each input point became. Only repeated consecutive points differ from their own number.
class InputNumbering {
 public:
  explicit InputNumbering(std::size_t count = 0) : count_(count) {}

  [[nodiscard]] std::size_t size() const { return count_; }

  /// Must be called with rising `number`.
  void merge(std::uint32_t number, VertexId into) { merged_.push_back({number, into}); }

  [[nodiscard]] VertexId vertex(std::uint32_t number) const {
    const Merge* const found = find_sorted(
        merged_, [](Merge m) { return m.number; }, number);
    return found != nullptr ? found->into : VertexId{number};
  }

 private:
  struct Merge {
    std::uint32_t number;
    VertexId into;
  };

  std::size_t count_;
  Buffer<Merge> merged_;
};

/// The distinct corners among `points[first, end)`, as their numbers. Repeats are noted in `numbering`.
inline void distinct_corners(std::span<const Point> points, std::uint32_t first, std::uint32_t end,
                             InputNumbering& numbering, std::vector<VertexId>& corners) {
  corners.clear();
  std::uint32_t last = end;
  while (last > first + 1 && points[last - 1] == points[first]) --last;
  for (std::uint32_t i = first; i < last; ++i) {
    if (i > first && points[i] == points[i - 1]) {
      numbering.merge(i, corners.back());
    } else {
      corners.push_back({i});
    }
  }
  for (std::uint32_t i = last; i < end; ++i) numbering.merge(i, {first});
}

/// Puts `corners` in the order that has the inside on the left, keeping the first one first. `name` starts
/// the message. A ring that crosses itself gets an arbitrary order, and is refused by the engine.
inline Refusal orient_ring(std::span<const Point> points, bool is_hole, Phrase name,
                           std::vector<VertexId>& corners) {
  const std::size_t count = corners.size();
  const auto at = [&](std::size_t i) { return points[corners[i % count].index]; };
  if (count == 0)
    return error_of(ErrorCode::too_few_vertices, {name, " has 0 distinct points; a ring needs at least 3"});
  if (count < 3) {
    return error_of(ErrorCode::too_few_vertices,
                    {name, ", at ", at(0), ", has ", count, " distinct points; a ring needs at least 3"},
                    at(0));
  }
  std::size_t lowest = 0;
  bool flat = true;
  for (std::size_t i = 1; i < count; ++i) {
    if (points[corners[i].index] < points[corners[lowest].index]) lowest = i;
    flat = flat && orientation(at(0), at(1), at(i)) == 0;
  }
  if (flat) {
    return error_of(ErrorCode::zero_area,
                    {name, ", at ", at(0), ", has zero area: its points lie on one line"}, at(0));
  }
  const bool counter_clockwise = orientation(at(lowest + count - 1), at(lowest), at(lowest + 1)) > 0;
  if (counter_clockwise == is_hole) std::reverse(corners.begin() + 1, corners.end());
  return {};
}

inline Error too_many_vertices() {
  return error_of(ErrorCode::too_large,
                  {"a polygon holds at most ", std::size_t{Boundary::max_slots}, " vertices"});
}

/// Fills an empty `boundary`, giving input point i the slot i.
inline Refusal link_input(const InputRings& input, Boundary& boundary, InputNumbering& numbering) {
  if (input.rings.empty()) return error_of(ErrorCode::too_few_vertices, {"the polygon has no ring"});
  if (input.points.size() > Boundary::max_slots) return too_many_vertices();
  boundary.assign_slots(input.points);
  numbering = InputNumbering(input.points.size());
  std::vector<VertexId> corners;
  std::uint32_t first = 0;
  for (const InputRings::Ring& ring : input.rings) {
    const auto end = static_cast<std::uint32_t>(ring.end);
    distinct_corners(input.points, first, end, numbering, corners);
    const Phrase name{"ring ", boundary.ring_count()};
    if (Refusal refusal = orient_ring(input.points, ring.is_hole, name, corners)) return refusal;
    boundary.link_ring(corners.size(), ring.is_hole, [&](std::size_t i) { return corners[i]; });
    first = end;
  }
  return {};
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
