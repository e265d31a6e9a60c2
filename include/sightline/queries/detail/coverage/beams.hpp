// What an observer sees, as *beams*: convex parts of the mesh's triangles, between lines that input points
// name.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include "sightline/engines/detail/mesh/half_edge.hpp"
#include "sightline/kernel/detail/straight_line.hpp"

namespace sightline::detail::coverage {

using mesh::Edge;

struct LineTag;
struct LimitTag;
using LineId = Id<LineTag>;
using LimitId = Id<LimitTag>;

/// The end of a range: the convex area to the left of a chain of points, which goes round `centre`.
/// Or else, with no sides, the strip to the left of `base` and of `top`.
struct Limit {
  std::uint32_t first = 0;  ///< In `Beams::points`.
  std::uint32_t side_count = 0;
  Point centre{};
  LineId base{};
  LineId top{};

  // Both hold all that beams with this limit do.
  Box box{};
  double radius = std::numeric_limits<double>::infinity();

  /// False only if it does not.
  [[nodiscard]] bool may_meet(const Box& other) const {
    const Point nearest{std::clamp(centre.x, other.min.x, other.max.x),
                        std::clamp(centre.y, other.min.y, other.max.y)};
    const Point way = offset(centre, nearest);
    return box.overlaps(other) && way.x * way.x + way.y * way.y <= radius * radius;
  }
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
  Buffer<Point> points;
  Buffer<Limit> limits;
  Buffer<Beam> beams;

  void clear() {
    lines.clear();
    points.clear();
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

/// How many beams of one leg, or corners of cells in one triangle, an outline of `max_corners` may take.
inline std::size_t most_pieces(std::size_t max_corners) {
  return 8 * std::min<std::size_t>(max_corners, 100'000'000);
}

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
