// Regions by brute force, and the comparison of regions corner by corner.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "sightline/queries/region.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {

/// The exact point (x / scale, y / scale).
struct Ratio {
  Vec top;
  Int scale = 1;

  friend bool operator==(const Ratio& a, const Ratio& b) {
    return a.top.x * b.scale == b.top.x * a.scale && a.top.y * b.scale == b.top.y * a.scale;
  }
  [[nodiscard]] Vec from(const Vec& p) const { return {top.x - p.x * scale, top.y - p.y * scale}; }
  [[nodiscard]] bool lies_on(const Segment& s) const {
    return cross(s.b - s.a, from(s.a)) == 0 && dot(from(s.a), from(s.b)) <= 0;
  }
  [[nodiscard]] Point rounded() const {
    const Point p = test::rounded(top);
    return {p.x / scale.rounded(), p.y / scale.rounded()};
  }
};

/// Where `ray` from `eye` meets the line of `wall`, which is relative to `eye`.
inline Ratio hit(const Vec& eye, const Vec& ray, const Segment& wall) {
  Int top = cross(wall.a, wall.b);
  Int scale = cross(ray, wall.b - wall.a);
  const Int common = common_factor(top, scale) * sign(scale);
  top = top / common;
  scale = scale / common;
  return {{eye.x * scale + top * ray.x, eye.y * scale + top * ray.y}, scale};
}

struct ExpectedCorner {
  Point point;
  CornerKind kind;
  SideKind side;
};
using Expected = std::vector<ExpectedCorner>;

/// From the points of an outline to its corners: no repeats, every vertex on a sight line is a corner, and no
/// other point in the middle of a wall is, the eye `keep` aside.
inline Expected label_outline(const Segments& walls, std::vector<Ratio> points,
                              std::optional<Vec> keep = {}) {
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() > 1 && points.front() == points.back()) points.pop_back();
  const auto along_wall = [&](const Ratio& p, const Ratio& q) {
    return std::any_of(walls.begin(), walls.end(),
                       [&](const Segment& w) { return p.lies_on(w) && q.lies_on(w); });
  };
  std::vector<Ratio> all;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Ratio& p = points[i];
    const Ratio& q = points[(i + 1) % points.size()];
    const bool is_mid_wall = std::any_of(walls.begin(), walls.end(), [&](const Segment& w) {
      return p.lies_on(w) && q.lies_on(w) && points[(i + points.size() - 1) % points.size()].lies_on(w);
    });
    if (!is_mid_wall || (keep && p == Ratio{*keep})) all.push_back(p);
    const bool is_face_on = along_wall(p, q) && keep && cross(p.from(*keep), q.from(*keep)) != 0;
    std::map<Int, Vec> grazed;
    for (const Segment& wall : walls) {
      const Vec u = p.from(wall.a);
      const Vec v = q.from(wall.a);
      if (cross(u, v) == 0 && dot(u, v) < 0 && !is_face_on) grazed[dot(u, u)] = wall.a;
    }
    for (const auto& [distance, vertex] : grazed) all.push_back({vertex});
  }
  Expected corners;
  for (std::size_t i = 0; i < all.size(); ++i) {
    CornerKind kind = along_wall(all[i], all[i]) ? CornerKind::on_wall : CornerKind::observer;
    if (std::any_of(walls.begin(), walls.end(), [&](const Segment& w) { return all[i] == Ratio{w.a}; }))
      kind = CornerKind::vertex;
    corners.push_back({all[i].rounded(), kind,
                       along_wall(all[i], all[(i + 1) % all.size()]) ? SideKind::wall : SideKind::window});
  }
  return corners;
}

/// The box that closes the oracle's unbounded regions.
inline Box frame() {
  const Point origin = lattice.origin;
  if (lattice.rounds()) return {{origin.x - 23, origin.y - 24}, {origin.x + 27, origin.y + 26}};
  return {{-3, -4}, {17, 16}};
}

/// The visibility polygon of `observer` in the directions that `in_field` accepts. From outside it ends at
/// the frame, whose corners and sides are labelled as a ring's would be.
inline Expected oracle_view(const Rings& rings, Point observer, const std::vector<Vec>& field = {}) {
  const Vec eye = exact(observer);
  Segments walls = walls_of(rings);
  const Side side = side_of(walls, eye);
  if (side == Side::outside) {
    const auto [low, high] = frame();
    for (const Segment& s : walls_of({{low, {high.x, low.y}, high, {low.x, high.y}}})) walls.push_back(s);
  }
  std::vector<Ratio> points;
  for (const Wedge& wedge : wedges(walls, eye, field)) {
    const bool is_lit = wedge.wall && (side == Side::outside || wedge.shows_inside()) && wedge.is_in(field);
    for (const Vec& ray : {wedge.from, wedge.to})
      points.push_back(is_lit ? hit(eye, ray, *wedge.wall) : Ratio{eye});
  }
  const Expected corners = label_outline(walls, points, eye);
  return corners.size() < 3 ? Expected{} : corners;
}

/// Points of the segment pq whose wedges, with those that pivot on a vertex, cover all that pq sees.
inline void for_each_beam(const Segments& walls, const Vec& p, const Vec& q, auto&& visit) {
  std::vector<Vec> eyes{p, q};
  for (const Segment& wall : walls) eyes.push_back(wall.a);
  for (const Vec& eye : eyes) {
    if (Segment{p, q}.has(eye)) {
      for (const Wedge& wedge : wedges(walls, eye)) {
        if (wedge.shows_inside()) visit(eye, wedge);
      }
    } else if (turn(p, q, eye) != 0) {
      std::vector<Vec> cuts{p - eye, q - eye};
      for (const Vec& other : eyes) cuts.push_back(eye - other);
      const std::vector<Wedge> all = wedges(walls, eye, cuts);
      const Segment target = turn(p, q, eye) > 0 ? Segment{p - eye, q - eye} : Segment{q - eye, p - eye};
      for (std::size_t i = 0; i < all.size(); ++i) {
        const Wedge& back = all[i];
        const Wedge& ahead = all[(i + all.size() / 2) % all.size()];
        const bool reaches = back.shows_inside() && cross(target.a, back.middle()) > 0 &&
                             cross(back.middle(), target.b) > 0 &&
                             !is_nearer(back.middle(), *back.wall, target);
        if (reaches && ahead.shows_inside()) visit(eye, ahead);
      }
    }
  }
}

/// The weak visibility polygon of pq in a simple polygon: the lit part of each wall, joined in ring order.
inline Expected oracle_weak_view(const Rings& rings, Point from, Point to) {
  const Segments walls = walls_of(rings);
  std::map<Segment, std::vector<Ratio>> lit;
  for_each_beam(walls, exact(from), exact(to), [&](const Vec& eye, const Wedge& wedge) {
    const Segment wall = wedge.wall.value();
    for (const Vec& ray : {wedge.from, wedge.to})
      lit[{wall.a + eye, wall.b + eye}].push_back(hit(eye, ray, wall));
  });
  std::vector<Ratio> points;
  for (const Segment& wall : walls) {
    std::vector<Ratio>& stops = lit[wall];
    for (const Vec& end : {wall.a, wall.b}) {
      if (Segment{exact(from), exact(to)}.has(end)) stops.push_back({end});
    }
    if (stops.empty()) continue;
    const auto [first,
                last] = std::minmax_element(stops.begin(), stops.end(), [&](const Ratio& u, const Ratio& v) {
      return dot(u.from(wall.a), wall.b - wall.a) * v.scale < dot(v.from(wall.a), wall.b - wall.a) * u.scale;
    });
    points.insert(points.end(), {*first, *last});
  }
  return label_outline(walls, points);
}

inline bool is_close(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y) <= 1e-11 * (1 + std::hypot(a.x, a.y));
}

inline Expected plain(const std::vector<Corner>& corners) {
  Expected result;
  for (const Corner& corner : corners) result.push_back({corner.point(), corner.kind(), corner.side()});
  return result;
}

inline std::string text(const Expected& corners) {
  const std::array kinds{"vertex", "on_wall", "observer", "on_arc", "at_infinity", "on_box"};
  const std::array sides{"wall", "window", "arc", "at_infinity", "box"};
  std::string result;
  for (const auto& [point, kind, side] : corners) {
    result += "  " + text(point) + ' ' + kinds.at(static_cast<std::size_t>(kind)) + ", " +
              sides.at(static_cast<std::size_t>(side)) + '\n';
  }
  return result;
}

/// Whether the two are the same cycle under `same`.
bool same_cycle(const auto& one, const auto& other, auto&& same) {
  if (one.size() != other.size()) return false;
  for (std::size_t shift = 0; shift < one.size(); ++shift) {
    std::size_t i = 0;
    while (i < one.size() && same(one[i], other[(i + shift) % one.size()])) ++i;
    if (i == one.size()) return true;
  }
  return one.empty();
}

/// Corners that only rounding can tell apart, or not, as one: a vertex if any of them is.
inline Expected coalesced(const Expected& corners) {
  if (!lattice.rounds()) return corners;
  Expected result;
  const auto merge = [](const ExpectedCorner& earlier, const ExpectedCorner& later) {
    const bool is_exact = earlier.kind == CornerKind::vertex ||
                          (earlier.kind == CornerKind::observer && later.kind != CornerKind::vertex);
    return is_exact ? ExpectedCorner{earlier.point, earlier.kind, later.side} : later;
  };
  for (const ExpectedCorner& corner : corners) {
    if (result.empty() || !is_close(result.back().point, corner.point)) result.push_back(corner);
    result.back() = merge(result.back(), corner);
  }
  if (!result.empty() && is_close(result.back().point, result.front().point)) {
    result.front() = merge(result.back(), result.front());
    result.pop_back();
  }
  return result;
}

/// Empty if the regions agree in every corner and side; else both, for the failure message.
inline std::string difference(const Expected& got, const Expected& wanted) {
  const bool same =
      same_cycle(coalesced(got), coalesced(wanted), [](const ExpectedCorner& a, const ExpectedCorner& b) {
        return is_close(a.point, b.point) && a.kind == b.kind && a.side == b.side;
      });
  return same ? "" : "got\n" + text(got) + "wanted\n" + text(wanted);
}

/// The same for two of the library's regions: bit for bit, and with their handles.
inline std::string difference(const std::vector<Corner>& got, const std::vector<Corner>& wanted) {
  const bool same = same_cycle(got, wanted, std::equal_to{});
  return same ? "" : "got\n" + text(plain(got)) + "wanted\n" + text(plain(wanted));
}

/// Whether every corner's handle names a live vertex at its point, or a wall through it.
template <Engine E>
bool handles_are_true(const DynamicPolygon<Point, E>& polygon, const std::vector<Corner>& corners) {
  return std::all_of(corners.begin(), corners.end(), [&](const Corner& corner) {
    const Point p = corner.point();
    if (corner.kind() == CornerKind::vertex) return polygon.point(corner.vertex()) == p;
    if (corner.kind() != CornerKind::on_wall) return !corner.vertex() && !corner.wall();
    const Point a = polygon.point(polygon.ends(corner.wall()).first);
    const Point b = polygon.point(polygon.ends(corner.wall()).second);
    return detail::distance(a, p) + detail::distance(p, b) - detail::distance(a, b) < 1e-8;
  });
}

/// Whether `before`, less the change's removed corners and plus its added ones, is `after`.
bool change_is_true(std::vector<Corner> before, const auto& change, const std::vector<Corner>& after) {
  for (const Corner& corner : change.removed) {
    const auto found = std::find(before.begin(), before.end(), corner);
    if (found == before.end()) return false;
    before.erase(found);
  }
  before.insert(before.end(), change.added.begin(), change.added.end());
  return std::is_permutation(before.begin(), before.end(), after.begin(), after.end());
}

}  // namespace sightline::test
