// Seeded polygons on a small grid, where degeneracy is the rule, and random edits of them.
#pragma once

#include <algorithm>
#include <cstdint>

#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "support/oracle.hpp"

namespace sightline::test {

/// The same numbers with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed), grid(6 + 3 * below(3)) {}

  /// 0 to `count` - 1.
  int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }
  std::size_t index(std::size_t count) { return engine_() % count; }
  bool one_in(int count) { return below(count) == 0; }
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / 0x1p32;
  }
  auto pick(const auto& list) { return list[index(list.size())]; }

  Point grid_point() {
    const int i = below(grid + 1);
    return lattice.at(i, below(grid + 1));
  }
  Point near(Point p) {
    const auto [i, j] = lattice.index_of(p);
    const double near_i = std::clamp(i + below(7) - 3, 0.0, 1.0 * grid);
    return lattice.at(near_i, std::clamp(j + below(7) - 3, 0.0, 1.0 * grid));
  }

 private:
  std::mt19937 engine_;

 public:
  int grid;  ///< Indices into the lattice run from 0 to this.
};

inline Ring random_triangle(Dice& dice) {
  for (;;) {
    const Point corner = dice.grid_point();
    Ring ring{corner, dice.near(corner), dice.near(corner)};
    if (twice_area(ring) != 0) return ring;
  }
}

/// An outer ring with up to `holes` triangular holes, which touch it and each other if `touching`.
inline Rings random_rings(Dice& dice, std::size_t holes = 0, bool touching = false) {
  const double far = dice.grid - 1;
  Rings rings{{lattice.at(1, 1), lattice.at(far, 1), lattice.at(far, far), lattice.at(1, far)}};
  for (int tries = dice.below(holes > 0 ? 15 : 150); tries > 0; --tries) {
    Rings grown = rings;
    const std::size_t i = dice.index(rings[0].size());
    grown[0].insert(grown[0].begin() + static_cast<std::ptrdiff_t>(i),
                    dice.one_in(2) ? dice.grid_point() : dice.near(rings[0][i]));
    if (edit_is_valid(rings, grown, 0)) rings = grown;
  }
  for (std::size_t tries = 30 * holes; tries > 0 && rings.size() <= holes; --tries) {
    Ring hole = random_triangle(dice);
    if (twice_area(hole) > 0) std::reverse(hole.begin(), hole.end());
    const Segments walls = walls_of(rings);
    if (ring_fits(walls, hole, touching) && stays_on(walls, walls_of({hole})[0], Side::inside))
      rings.push_back(hole);
  }
  return rings;
}

/// A vertex, the middle of a wall, or a point on the half grid, often outside.
inline Point random_observer(Dice& dice, const Rings& rings) {
  const Segment wall = dice.pick(walls_of(rings));
  switch (dice.below(4)) {
    case 0:
      return rounded(wall.a);
    case 1:
      return rounded(midpoint(wall.a, wall.b));
    case 2:
      return dice.grid_point();
    default:
      const double i = (dice.below(2 * dice.grid + 5) - 2) / 2.0;
      return lattice.at(i, (dice.below(2 * dice.grid + 5) - 2) / 2.0);
  }
}

inline Point random_point_inside(Dice& dice, const Rings& rings) {
  for (;;) {
    const Point p = random_observer(dice, rings);
    if (side_of(walls_of(rings), exact(p)) != Side::outside) return p;
  }
}

template <Engine E>
Rings rings_of(const DynamicPolygon<Point, E>& polygon) {
  Rings rings;
  for (const auto& handles : polygon.rings()) {
    Ring& ring = rings.emplace_back();
    for (const VertexHandle v : handles) ring.push_back(polygon.point(v));
  }
  return rings;
}

inline std::string text(Point p) { return '{' + detail::to_text(p.x) + ", " + detail::to_text(p.y) + '}'; }

/// As C++, ready to paste into a test.
inline std::string text(const Rings& rings) {
  std::string result = "Rings{";
  for (const Ring& ring : rings) {
    result += '{';
    for (const Point p : ring) result += text(p) + ", ";
    result += "}, ";
  }
  return result + '}';
}

/// An edit, and what the oracle makes of it.
struct Proposal {
  enum class Kind : std::uint8_t { insert, erase, move, insert_ring, erase_ring };

  Kind kind;
  VertexHandle vertex;  ///< An insertion comes after it.
  Point point;
  Rings before;
  Rings after;
  bool is_valid;

  /// Whether the polygon accepted it.
  template <Engine E>
  bool apply_to(DynamicPolygon<Point, E>& polygon) const {
    switch (kind) {
      case Kind::insert:
        return polygon.try_insert_vertex(polygon.next(vertex), vertex, point).has_value();
      case Kind::erase:
        return polygon.try_erase_vertex(vertex).has_value();
      case Kind::move:
        return polygon.try_move_vertex(vertex, point).has_value();
      case Kind::insert_ring:
        return polygon.try_insert_ring(after.back()).has_value();
      default:
        return polygon.try_erase_ring(vertex).has_value();
    }
  }

  [[nodiscard]] std::string text() const {
    return "from " + test::text(before) + "\nto " + test::text(after);
  }
};

/// An insertion, deletion or move of a vertex, or with `whole_rings` now and then of a ring. Often invalid.
template <Engine E>
Proposal random_edit(Dice& dice, const DynamicPolygon<Point, E>& polygon, bool whole_rings = false) {
  using Kind = Proposal::Kind;
  const Rings before = rings_of(polygon);
  const std::size_t index = dice.index(before.size());
  const std::size_t i = dice.index(before[index].size());
  const auto kind = static_cast<Kind>(whole_rings && dice.one_in(4) ? 3 + static_cast<int>(dice.one_in(5))
                                                                    : dice.below(4) % 3);
  Proposal edit{kind,
                polygon.rings()[index][i],
                dice.one_in(3) ? dice.grid_point() : dice.near(before[index][i]),
                before,
                before,
                false};
  Ring& ring = edit.after[index];
  const auto position = ring.begin() + static_cast<std::ptrdiff_t>(i);
  if (kind == Kind::insert_ring) {
    edit.after.push_back(random_triangle(dice));
    edit.is_valid = ring_fits(walls_of(before), edit.after.back(), false);
  } else if (kind == Kind::erase_ring) {
    edit.after.erase(edit.after.begin() + static_cast<std::ptrdiff_t>(index));
    edit.is_valid = !edit.after.empty() && ring_fits(walls_of(edit.after), before[index], true);
  } else {
    if (kind == Kind::insert) ring.insert(position + 1, edit.point);
    if (kind == Kind::erase) ring.erase(position);
    if (kind == Kind::move) *position = edit.point;
    edit.is_valid = edit_is_valid(before, edit.after, index);
  }
  return edit;
}

}  // namespace sightline::test
