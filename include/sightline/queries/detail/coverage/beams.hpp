// What an observer sees, as *beams*: convex parts of the mesh's triangles, between lines that input points
// name.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <optional>

#include "sightline/engines/detail/mesh/half_edge.hpp"
#include "sightline/kernel/detail/straight_line.hpp"

namespace sightline::detail::coverage {

using mesh::Edge;

struct LineTag;
struct LimitTag;
using LineId = Id<LineTag>;
using LimitId = Id<LimitTag>;

/// The end of a range: a convex area, to the left of its sides. They are the lines `first`, `first` + 2 and
/// so on. The line after each is a spoke, which has the sides before it on its right; a limit with two sides
/// needs none.
struct Limit {
  LineId first;
  std::uint32_t side_count;
  Box box;  ///< Around all that beams with this limit hold.
};

/// The part of a triangle to the left of `right`, to the right of `left`, and within `limit`. Each may be
/// empty, if it does not cut the triangle.
struct Beam {
  Edge triangle;  ///< Its first edge.
  LineId right;
  LineId left;
  LimitId limit;

  [[nodiscard]] bool is_whole() const { return !right && !left && !limit; }
};

struct Beams {
  Buffer<StraightLine> lines;
  Buffer<Limit> limits;
  Buffer<Beam> beams;

  void clear() {
    lines.clear();
    limits.clear();
    beams.clear();
  }

  LineId add(const StraightLine& line) {
    lines.push_back(line);
    return {static_cast<std::uint32_t>(lines.size() - 1)};
  }
  LimitId add(const Limit& limit) {
    limits.push_back(limit);
    return {static_cast<std::uint32_t>(limits.size() - 1)};
  }
  const StraightLine& operator[](LineId id) const { return lines[id.index]; }
};

/// The directions in both cones, if they have a width. Both turn counter-clockwise, one by less than a half
/// turn and the other by at most that.
inline std::optional<Cone> overlap(const Cone& one, const Cone& other) {
  const auto starts_in = [](const Cone& cone, const Direction& d) {
    return in_first_half(cone.from, d) && cross_signed(d, cone.to) > 0;
  };
  const bool other_is_later = starts_in(one, other.from);
  if (!other_is_later && !starts_in(other, one.from)) return std::nullopt;
  return Cone{other_is_later ? other.from : one.from, cross_signed(one.to, other.to) > 0 ? one.to : other.to};
}

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
