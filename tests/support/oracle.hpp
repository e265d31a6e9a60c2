// Slow, obvious geometry in exact integers and without any of the library's predicates.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "sightline/kernel/point.hpp"
#include "support/integer.hpp"
#include "support/lattice.hpp"

namespace sightline::test {

using Ring = std::vector<Point>;
/// Every ring has the inside on its left.
using Rings = std::vector<Ring>;

/// A point or vector, in the lattice's smallest units.
struct Vec {
  Int x;
  Int y;

  friend auto operator<=>(const Vec&, const Vec&) = default;
  friend Vec operator-(const Vec& a, const Vec& b) { return {a.x - b.x, a.y - b.y}; }
  friend Vec operator+(const Vec& a, const Vec& b) { return {a.x + b.x, a.y + b.y}; }
};

/// It is even, so that middles are exact too.
inline Int exact(double value) {
  const double half = std::ldexp(value, lattice.bits - 1);
  if (std::floor(half) != half) throw std::logic_error("point off the grid");
  return Int::of(2 * half);
}
inline Vec exact(Point p) { return {exact(p.x), exact(p.y)}; }
inline Point rounded(const Vec& v) {
  return {std::ldexp(v.x.rounded(), -lattice.bits), std::ldexp(v.y.rounded(), -lattice.bits)};
}

inline Int cross(const Vec& u, const Vec& v) { return u.x * v.y - u.y * v.x; }
inline Int dot(const Vec& u, const Vec& v) { return u.x * v.x + u.y * v.y; }

/// Plain integers settle it where they can, and doubles where they are far from any doubt.
inline int turn(const Vec& a, const Vec& b, const Vec& c) {
  if (Int::are_short(a.x, a.y, b.x, b.y, c.x, c.y)) {
    const auto minus = [](const Int& u, const Int& v) { return u.word() - v.word(); };
    const std::int64_t twice_area = minus(b.x, a.x) * minus(c.y, a.y) - minus(b.y, a.y) * minus(c.x, a.x);
    return static_cast<int>(twice_area > 0) - static_cast<int>(twice_area < 0);
  }
  const double ux = b.x.rounded() - a.x.rounded();
  const double uy = b.y.rounded() - a.y.rounded();
  const double vx = c.x.rounded() - a.x.rounded();
  const double vy = c.y.rounded() - a.y.rounded();
  const double span = std::abs(ux) + std::abs(uy) + std::abs(vx) + std::abs(vy);
  const double doubt = 1e-12 * (span + 1) * (span + std::abs(a.x.rounded()) + std::abs(a.y.rounded()));
  if (std::abs(ux * vy - uy * vx) > doubt) return ux * vy > uy * vx ? 1 : -1;
  return c == a || c == b ? 0 : sign(cross(b - a, c - a));
}
inline Vec midpoint(const Vec& a, const Vec& b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }

/// Whether `v` is no longer than `range`, which may be infinite.
inline bool is_within(const Vec& v, double range) {
  return std::isinf(range) || dot(v, v) <= exact(range) * exact(range);
}

struct Segment {
  Vec a;
  Vec b;

  friend auto operator<=>(const Segment&, const Segment&) = default;
  [[nodiscard]] bool has(const Vec& p) const {
    return turn(a, b, p) == 0 && (a < b ? a <= p && p <= b : b <= p && p <= a);
  }
  [[nodiscard]] bool crosses(const Segment& s) const {
    return turn(a, b, s.a) * turn(a, b, s.b) < 0 && turn(s.a, s.b, a) * turn(s.a, s.b, b) < 0;
  }
};
using Segments = std::vector<Segment>;

inline Segments walls_of(const Rings& rings) {
  Segments walls;
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      walls.push_back({exact(ring[i]), exact(ring[(i + 1) % ring.size()])});
  }
  return walls;
}

inline Int twice_area(const Ring& ring) {
  Int sum = 0;
  for (const Segment& wall : walls_of({ring})) sum = sum + cross(wall.a, wall.b);
  return sum;
}

/// By the even-odd rule.
inline Side side_of(const Segments& walls, const Vec& p) {
  bool inside = false;
  for (const Segment& wall : walls) {
    const auto& [a, b] = wall;
    if (wall.has(p)) return Side::boundary;
    if ((a.y > p.y) != (b.y > p.y) && (turn(a, b, p) > 0) == (b.y > a.y)) inside = !inside;
  }
  return inside ? Side::inside : Side::outside;
}

/// The midpoints of the parts into which the walls' ends cut `s`.
inline std::vector<Vec> middles(const Segments& walls, const Segment& s) {
  std::vector<Vec> stops{s.a, s.b};
  for (const Segment& wall : walls) {
    for (const Vec& end : {wall.a, wall.b}) {
      if (s.has(end)) stops.push_back(end);
    }
  }
  std::sort(stops.begin(), stops.end());
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
  std::vector<Vec> result;
  for (std::size_t i = 1; i < stops.size(); ++i) result.push_back(midpoint(stops[i - 1], stops[i]));
  return result;
}

/// Whether `s` lies in the closure of `side`.
inline bool stays_on(const Segments& walls, const Segment& s, Side side) {
  if (std::any_of(walls.begin(), walls.end(), [&](const Segment& wall) { return wall.crosses(s); }))
    return false;
  std::vector<Vec> samples = middles(walls, s);
  samples.push_back(s.a);
  return std::all_of(samples.begin(), samples.end(), [&](const Vec& p) {
    const Side found = side_of(walls, p);
    return found == side || found == Side::boundary;
  });
}

/// Whether `after` may follow `before`, where only ring `index` differs.
inline bool edit_is_valid(const Rings& before, const Rings& after, std::size_t index) {
  const Ring& ring = after[index];
  if (ring.size() < 3 || sign(twice_area(ring)) != sign(twice_area(before[index]))) return false;
  const Segments own = walls_of({ring});
  const Segments old = walls_of({before[index]});
  for (std::size_t i = 0; i < own.size(); ++i) {
    for (std::size_t j = 0; j < own.size(); ++j) {
      const bool is_own_end = j == i || j == (i + 1) % own.size();
      if (own[i].crosses(own[j]) || own[i].a == own[i].b || (!is_own_end && own[i].has(own[j].a)))
        return false;
    }
  }
  Segments both = own;
  both.insert(both.end(), old.begin(), old.end());
  for (std::size_t other = 0; other < after.size(); ++other) {
    if (other == index) continue;
    for (const Segment& wall : walls_of({after[other]})) {
      for (const Segment& mine : own) {
        if (mine.crosses(wall)) return false;
        for (const Vec& p : {wall.a, mine.a}) {
          if (mine.has(p) && wall.has(p) && side_of(old, p) != Side::boundary) return false;
        }
      }
      for (const Vec& p : middles(both, wall)) {
        if (side_of(own, p) != side_of(old, p)) return false;
      }
    }
  }
  return true;
}

/// Whether the simple ring `ring` meets none of `walls` (or only touches them, if that is allowed), lies on
/// one side of them and encloses none.
inline bool ring_fits(const Segments& walls, const Ring& ring, bool may_touch) {
  const Segments own = walls_of({ring});
  const Side side = side_of(walls, middles(walls, own[0]).front());
  for (const Segment& mine : own) {
    for (const Vec& p : middles(walls, mine)) {
      if (side == Side::boundary || side_of(walls, p) != side) return false;
    }
    for (const Segment& wall : walls) {
      if (mine.crosses(wall) || (!may_touch && (mine.has(wall.a) || wall.has(mine.a)))) return false;
    }
  }
  return std::none_of(walls.begin(), walls.end(), [&](const Segment& wall) {
    return side_of(own, middles(own, wall).front()) == Side::inside;
  });
}

/// Directions with no vertex strictly between them, and the nearest wall there, all relative to the eye.
struct Wedge {
  Vec from;
  Vec to;
  std::optional<Segment> wall;

  [[nodiscard]] Vec middle() const { return from + to; }
  /// `field` is empty for the full turn, or else two bounds at which the wedges were cut.
  [[nodiscard]] bool is_in(const std::vector<Vec>& field) const {
    if (field.empty()) return true;
    const bool after_start = cross(field[0], middle()) > 0;
    const bool before_end = cross(middle(), field[1]) > 0;
    return cross(field[0], field[1]) > 0 ? after_start && before_end : after_start || before_end;
  }
  [[nodiscard]] bool shows_inside() const { return wall && cross(wall->a, wall->b) > 0; }
};

/// Whether `ray` meets the line of `one` strictly before that of `other`.
inline bool is_nearer(const Vec& ray, const Segment& one, const Segment& other) {
  return abs(cross(one.a, one.b) * cross(ray, other.b - other.a)) <
         abs(cross(other.a, other.b) * cross(ray, one.b - one.a));
}

/// The turn around `eye` from the x axis on, cut at the axes, at every vertex and at `cuts`.
inline std::vector<Wedge> wedges(const Segments& walls, const Vec& eye, std::vector<Vec> cuts = {}) {
  cuts.insert(cuts.end(), {{1, 0}, {0, 1}, {-1, 0}, {0, -1}});
  for (const Segment& wall : walls) cuts.push_back(wall.a - eye);
  std::erase(cuts, Vec{0, 0});
  for (Vec& cut : cuts) cut = {cut.x / common_factor(cut.x, cut.y), cut.y / common_factor(cut.x, cut.y)};
  const auto is_low = [](const Vec& v) { return v.y < 0 || (v.y == 0 && v.x < 0); };
  std::sort(cuts.begin(), cuts.end(),
            [&](const Vec& u, const Vec& v) { return is_low(u) != is_low(v) ? is_low(v) : cross(u, v) > 0; });
  cuts.erase(
      std::unique(cuts.begin(), cuts.end(), [](const Vec& u, const Vec& v) { return cross(u, v) == 0; }),
      cuts.end());
  std::vector<std::pair<Segment, int>> around;
  for (const Segment& wall : walls)
    around.emplace_back(Segment{wall.a - eye, wall.b - eye}, turn(eye, wall.a, wall.b));
  std::vector<Wedge> result;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    Wedge wedge{cuts[i], cuts[(i + 1) % cuts.size()], {}};
    const Vec middle = wedge.middle();
    const Vec ahead = eye + middle;
    for (std::size_t k = 0; k < walls.size(); ++k) {
      const Segment& wall = walls[k];
      const auto& [s, way] = around[k];
      const bool is_hit = turn(eye, wall.a, ahead) * way > 0 && turn(eye, ahead, wall.b) * way > 0;
      if (is_hit && (!wedge.wall || is_nearer(middle, s, *wedge.wall))) wedge.wall = s;
    }
    result.push_back(wedge);
  }
  return result;
}

}  // namespace sightline::test
