// Lines of sight, rays and shortest paths by a look at every wall, and edited polygons to try them on.
#pragma once

#include <algorithm>
#include <boost/geometry/geometries/multi_polygon.hpp>
#include <boost/geometry/geometries/polygon.hpp>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "sightline/queries/sensor.hpp"
#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/outcomes.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {

inline Vec step_of(const Direction& d) { return exact(d.to) - exact(d.from); }

inline double length(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

inline Fraction ratio(const Int& top, const Int& bottom) { return {top * sign(bottom), abs(bottom)}; }

/// A number that grows from 0 to 4 with the counter-clockwise angle from `u` to `v`.
inline Fraction angle(const Vec& u, const Vec& v) {
  const Int whole = abs(dot(u, v)) + abs(cross(u, v));
  return {cross(u, v) >= 0 ? whole - dot(u, v) : 3 * whole + dot(u, v), whole};
}

struct SightOracle {
  Rings rings;
  Segments walls = walls_of(rings);

  [[nodiscard]] Side side(Point p) const { return side_of(walls, exact(p)); }

  /// Whether the segment lies in the closure of `wanted`. It may pass where a vertex touches a wall.
  [[nodiscard]] bool keeps_to(Side wanted, Point p, Point q) const {
    std::vector<Vec> stops{exact(p), exact(q)};
    const Segment whole{stops[0], stops[1]};
    for (const Segment& wall : walls) {
      if (whole.has(wall.a)) stops.push_back(wall.a);
    }
    std::sort(stops.begin(), stops.end());
    const auto is_blocked = [&](const Vec& a, const Vec& b) { return !stays_on(walls, {a, b}, wanted); };
    return std::adjacent_find(stops.begin(), stops.end(), is_blocked) == stops.end();
  }

  [[nodiscard]] bool sees(Point p, Point q) const {
    return keeps_to(Side::inside, p, q) || keeps_to(Side::outside, p, q);
  }

  [[nodiscard]] bool sees(Point eye, Point p, const Sensor& sensor, Side look) const {
    const Vec way = exact(p) - exact(eye);
    if (p == eye) return true;
    if (!is_within(way, sensor.range)) return false;
    if (sensor.field) {
      const Fraction width = angle(step_of(sensor.field->from), step_of(sensor.field->to));
      if (width.top > 0 && angle(step_of(sensor.field->from), way) > width) return false;
    }
    return keeps_to(side(eye) == Side::boundary ? look : side(eye), eye, p);
  }

  struct Hit {
    Point point;
    bool is_vertex;
  };

  /// Where the ray first meets a vertex or crosses a wall.
  [[nodiscard]] std::optional<Hit> first_hit(Point origin, const Vec& step) const {
    std::optional<std::pair<Fraction, bool>> nearest;  // how far, and whether on a wall
    for (const Segment& wall : walls) {
      const Vec a = wall.a - exact(origin);
      const Vec b = wall.b - exact(origin);
      if (cross(step, a) != 0 && sign(cross(step, a)) * sign(cross(step, b)) >= 0) continue;
      const Fraction reach =
          cross(step, a) == 0 ? ratio(dot(step, a), dot(step, step)) : ratio(cross(a, b), cross(step, b - a));
      const std::pair hit{reach, cross(step, a) != 0};
      if (reach.top > 0 && (!nearest || hit < *nearest)) nearest = hit;
    }
    if (!nearest) return std::nullopt;
    const double reach = nearest->first.rounded();
    return Hit{{origin.x + reach * rounded(step).x, origin.y + reach * rounded(step).y}, !nearest->second};
  }

  /// Dijkstra's algorithm on all pairs: the distance on `wanted` from `source` to the start of each wall, and
  /// last to `goal`.
  [[nodiscard]] std::vector<double> distances(Side wanted, Point source, Point goal) const {
    std::vector<Point> nodes;
    for (const Segment& wall : walls) nodes.push_back(rounded(wall.a));
    nodes.push_back(goal);
    std::vector<double> best(nodes.size(), std::numeric_limits<double>::infinity());
    std::vector<bool> done(nodes.size());
    Point from = source;
    for (double travelled = 0; std::isfinite(travelled);) {
      std::optional<std::size_t> next;
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (done[i]) continue;
        const double through = travelled + length(from, nodes[i]);
        if (through < best[i] && keeps_to(wanted, from, nodes[i])) best[i] = through;
        if (!next || best[i] < best[*next]) next = i;
      }
      if (!next) break;
      done[*next] = true;
      from = nodes[*next];
      travelled = best[*next];
    }
    return best;
  }
};

/// Holes and further parts, which often touch each other and the first ring.
template <Engine E>
DynamicPolygon<Point, E> crowded_polygon(Dice& dice) {
  Rings rings = random_rings(dice, 5, true);
  boost::geometry::model::multi_polygon<boost::geometry::model::polygon<Point>> parts;
  parts.emplace_back().outer().assign(rings[0].begin(), rings[0].end());
  for (std::size_t i = 1; i < rings.size(); ++i) {
    parts[0].inners().emplace_back(rings[i].begin(), rings[i].end());
  }
  for (int tries = dice.below(30); tries > 0; --tries) {
    const Ring ring = random_triangle(dice);
    const Segments walls = walls_of(rings);
    if (!ring_fits(walls, ring, true) || !stays_on(walls, walls_of({ring})[0], Side::outside)) continue;
    rings.push_back(ring);
    parts.emplace_back().outer().assign(ring.begin(), ring.end());
  }
  return DynamicPolygon<Point, E>{parts};
}

/// Calls `check(dice, polygon, oracle)` on seeded polygons, first as built and then after random edits.
template <Engine E>
void for_each_edited_polygon(unsigned count, auto&& check) {
  for_each_seed(count, [&](unsigned seed) {
    Dice dice{seed};
    const bool crowded = takes_holes<E> && seed % 3 != 0;
    auto polygon = crowded ? crowded_polygon<E>(dice) : DynamicPolygon<Point, E>{random_rings(dice)};
    for (int step = 0; step < 12; ++step) {
      if (step > 0 && !random_edit(dice, polygon, crowded).apply_to(polygon)) continue;
      const SightOracle oracle{rings_of(polygon)};
      INFO(lattice.name << ", seed " << seed << ", step " << step << ": " << text(oracle.rings));
      check(dice, std::as_const(polygon), oracle);
    }
  });
}

inline Side random_look(Dice& dice) { return dice.one_in(3) ? Side::outside : Side::inside; }

/// `side` by `side` square pillars, each in a cell of 4 by 4, shifted so that few line up.
inline DynamicPolygon<> pillared_hall(int side) {
  Dice dice{1};
  const double far = 4.0 * side;
  Rings rings{{{0, 0}, {far, 0}, {far, far}, {0, far}}};
  for (int column = 0; column < side; ++column) {
    for (int row = 0; row < side; ++row) {
      const Point p{4 * column + dice.between(0.1, 1.9), 4 * row + dice.between(0.1, 1.9)};
      rings.push_back({p, {p.x + 2, p.y}, {p.x + 2, p.y + 2}, {p.x, p.y + 2}});
    }
  }
  return DynamicPolygon<>{rings};
}

}  // namespace sightline::test
