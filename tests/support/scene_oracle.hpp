// What a scene means, worked out from its shapes' own points with no overlay and no rounding.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "sightline/scene/scene.hpp"
#include "support/oracle.hpp"

namespace sightline::test {

/// For any shapes, and for points in general position.
class SceneOracle {
 public:
  explicit SceneOracle(const Scene& scene) {
    for (const ShapeHandle shape : scene.shapes()) {
      has_floor_ = has_floor_ || scene.kind(shape) == ShapeKind::floor;
      for (const ShapeRing& ring : scene.rings(shape)) {
        Outline& outline = outlines_.emplace_back(Outline{shape, scene.kind(shape), ring.is_hole, {}});
        const std::size_t count = ring.points.size();
        for (std::size_t i = outline.kind == ShapeKind::wall ? 1 : 0; i < count; ++i)
          outline.sides.push_back({exact(ring.points[(i + count - 1) % count]), exact(ring.points[i])});
      }
    }
  }

  [[nodiscard]] bool is_free(Point p) const { return is_free(windings(exact(p))); }

  [[nodiscard]] bool holds(ShapeHandle shape, Point p) const {
    return any_holds(windings(exact(p)), [&](const Outline& outline) { return outline.shape == shape; });
  }

  [[nodiscard]] bool is_on_thin_wall(Point p) const {
    return std::ranges::any_of(outlines_, [&](const Outline& outline) {
      return outline.kind == ShapeKind::wall &&
             std::ranges::any_of(outline.sides, [&](const Segment& s) { return s.has(exact(p)); });
    });
  }

  /// Walks from `from` to `to`, crossing one line after another.
  [[nodiscard]] bool sees(Point from, Point to) const {
    const Vec a = exact(from);
    const Vec b = exact(to);
    std::vector<int> winding = windings(a);
    if (!is_free(winding)) return false;
    std::map<Fraction, std::vector<std::pair<std::size_t, int>>> crossings;
    for (std::size_t i = 0; i < outlines_.size(); ++i) {
      for (const Segment& s : outlines_[i].sides) {
        if (turn(a, b, s.a) == turn(a, b, s.b) || turn(s.a, s.b, a) == turn(s.a, s.b, b)) continue;
        if (outlines_[i].kind == ShapeKind::wall) return false;
        crossings[{abs(cross(s.a - a, s.b - s.a)), abs(cross(b - a, s.b - s.a))}].emplace_back(
            i, turn(s.a, s.b, b));
      }
    }
    return std::ranges::all_of(crossings, [&](const auto& at_one_point) {
      for (const auto& [outline, step] : at_one_point.second) winding[outline] += step;
      return is_free(winding);
    });
  }

 private:
  struct Outline {
    ShapeHandle shape;
    ShapeKind kind;
    bool is_hole;
    Segments sides;
  };

  [[nodiscard]] std::vector<int> windings(const Vec& p) const {
    std::vector<int> all;
    for (const Outline& outline : outlines_) {
      int& winding = all.emplace_back();
      for (const Segment& s : outline.sides) {
        const int rise = static_cast<int>(s.b.y > p.y) - static_cast<int>(s.a.y > p.y);
        if (rise != 0 && turn(s.a, s.b, p) == rise) winding += rise;
      }
    }
    return all;
  }

  [[nodiscard]] bool any_holds(const std::vector<int>& winding, const auto& counts) const {
    bool is_in_hole = false;
    for (std::size_t i = outlines_.size(); i-- > 0;) {
      if (outlines_[i].is_hole) {
        is_in_hole = is_in_hole || winding[i] != 0;
      } else if (!std::exchange(is_in_hole, false) && winding[i] != 0 && counts(outlines_[i])) {
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool is_free(const std::vector<int>& winding) const {
    const auto is_in = [&](ShapeKind kind) {
      return any_holds(winding, [&](const Outline& outline) { return outline.kind == kind; });
    };
    return (!has_floor_ || is_in(ShapeKind::floor)) && !is_in(ShapeKind::obstacle);
  }

  std::vector<Outline> outlines_;
  bool has_floor_ = false;
};

/// For octilinear shapes on whole numbers from 0 to `size`, and for points anywhere. Each cell is cut into
/// four *tiles* by its diagonals. A sight line passes if one can go from tile to tile along it, through sides
/// that it touches and that are not walls. Doubles are exact for all of this.
class TileOracle {
 public:
  using Tiles = std::vector<std::size_t>;

  TileOracle(const Scene& scene, int size) {
    const SceneOracle oracle(scene);
    std::map<std::pair<Point, Point>, std::size_t> tile_of_side;
    for (int i = 0; i < (size + 2) * (size + 2) * 4; ++i) {
      const Point centre{i / 4 % (size + 2) - 0.5, i / 4 / (size + 2) - 0.5};  // NOLINT(*-integer-division)
      constexpr std::array<Point, 5> ways{{{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}, {-0.5, -0.5}}};
      const Point a = detail::along(centre, ways.at(static_cast<std::size_t>(i % 4)), 1);
      const Point b = detail::along(centre, ways.at(static_cast<std::size_t>(i % 4) + 1), 1);
      if (!oracle.is_free(middle(centre, middle(a, b)))) continue;
      tiles_.push_back({{centre, a, b, centre}, {}});
      for (std::size_t k = 0; k < 3; ++k)
        tile_of_side[{tiles_.back().corners[k], tiles_.back().corners[k + 1]}] = tiles_.size() - 1;
    }
    for (const auto& [side, tile] : tile_of_side) {
      const auto beyond = tile_of_side.find({side.second, side.first});
      if (beyond != tile_of_side.end() && !oracle.is_on_thin_wall(middle(side.first, side.second)))
        tiles_[tile].doors.push_back({side.first, side.second, beyond->second});
    }
  }

  [[nodiscard]] Tiles tiles_at(Point p) const {
    return tiles_where([&](const auto& c) {
      return side(c[0], c[1], p) >= 0 && side(c[1], c[2], p) >= 0 && side(c[2], c[0], p) >= 0;
    });
  }

  /// The tile to the left of the wall from `p` towards `q`, at `p`.
  [[nodiscard]] Tiles tile_beside(Point p, Point q) const {
    return tiles_where([&](const auto& c) {
      const auto runs_along = [&](std::size_t k) {
        return c[k] == p && side(p, q, c[k + 1]) == 0 && (p < q) == (p < c[k + 1]);
      };
      return runs_along(0) || runs_along(1) || runs_along(2);
    });
  }

  [[nodiscard]] bool sees(Point a, Tiles from, Point b, const Tiles& to) const {
    std::vector<bool> reached(tiles_.size());
    while (!from.empty()) {
      const std::size_t tile = from.back();
      from.pop_back();
      if (std::find(to.begin(), to.end(), tile) != to.end()) return true;
      for (const Door& door : tiles_[tile].doors) {
        if (reached[door.beyond] || !meet(a, b, door.from, door.to)) continue;
        reached[door.beyond] = true;
        from.push_back(door.beyond);
      }
    }
    return false;
  }
  [[nodiscard]] bool sees(Point a, Point b) const { return sees(a, tiles_at(a), b, tiles_at(b)); }

 private:
  struct Door {
    Point from;
    Point to;
    std::size_t beyond;
  };
  struct Tile {
    std::array<Point, 4> corners;
    std::vector<Door> doors;
  };

  static Point middle(Point a, Point b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }
  static double side(Point a, Point b, Point p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  }

  static bool meet(Point a, Point b, Point c, Point d) {
    return side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0 &&
           std::max(std::min(a, b), std::min(c, d)) <= std::min(std::max(a, b), std::max(c, d));
  }

  [[nodiscard]] Tiles tiles_where(const auto& holds) const {
    Tiles found;
    for (std::size_t i = 0; i < tiles_.size(); ++i) {
      if (holds(tiles_[i].corners)) found.push_back(i);
    }
    return found;
  }

  std::vector<Tile> tiles_;
};

}  // namespace sightline::test
