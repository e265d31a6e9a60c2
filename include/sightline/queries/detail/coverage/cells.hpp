// Convex polygons whose corners are where lines cross, cut exactly.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/nearest_crossing.hpp"
#include "sightline/queries/detail/coverage/beams.hpp"

namespace sightline::detail::coverage {

/// A corner is the crossing of the side that arrives and the side that leaves.
struct CellCorner {
  Point point;  ///< The nearest double.
  const StraightLine* leaving;
  bool is_exact;
};

/// Corners in a `Cells`, counter-clockwise. One with no corner is empty, and any other has an area.
struct Cell {
  std::uint32_t first = 0;
  std::uint32_t count = 0;

  explicit operator bool() const { return count > 0; }
};

/// The cells of one triangle within a box. The lines that cut them must stay where they are.
SIGHTLINE_LAZY
class Cells {
 public:
  explicit Cells(const Box& box)
      : box_(box), box_corners_{{box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}}} {
    for (std::size_t i = 0; i < 4; ++i)
      box_sides_[i] = StraightLine::through(box_corners_[i], box_corners_[(i + 1) % 4]);
  }
  Cells(const Cells&) = delete;
  Cells& operator=(const Cells&) = delete;
  ~Cells() = default;

  [[nodiscard]] std::size_t corner_count() const { return corners_.size(); }
  [[nodiscard]] std::span<const CellCorner> corners(Cell cell) const {
    return {corners_.begin() + cell.first, cell.count};
  }

  /// Which side of the triangle `line` is; or 3.
  [[nodiscard]] std::size_t side_number(const StraightLine* line) const {
    std::size_t i = 0;
    while (i < 3 && line != &sides_[i]) ++i;
    return i;
  }

  /// Drops all cells, and returns the part of a triangle in the box.
  Cell start(const std::array<Point, 3>& triangle) {
    corners_.clear();
    bool is_in_box = true;
    for (std::size_t i = 0; i < 3; ++i) {
      const Direction side{triangle[i], triangle[(i + 1) % 3]};
      sides_[i] = {magnitude(side.from) <= magnitude(side.to) ? side.from : side.to, side};  // one may be far
      is_in_box = is_in_box && box_.contains(triangle[i]);
    }
    if (is_in_box) {
      for (std::size_t i = 0; i < 3; ++i) corners_.push_back({triangle[i], &sides_[i], true});
      return {0, 3};
    }
    for (std::size_t i = 0; i < 4; ++i) corners_.push_back({box_corners_[i], &box_sides_[i], true});
    Cell cell{0, 4};
    for (const StraightLine& side : sides_) {
      cell = split(cell, side).left;
      for (std::uint32_t i = 0; i < cell.count; ++i) {
        if (corners_[cell.first + i].leaving->runs_along(side)) corners_[cell.first + i].leaving = &side;
      }
    }
    return cell;
  }

  /// Drops the cells that were made since there were `count` corners.
  void shrink_to(std::size_t count) { corners_.resize(count); }

  struct Reach {
    bool left = false;
    bool right = false;
  };

  /// The sides of `line` on which the cell has area.
  Reach reach(Cell cell, const StraightLine& line) {
    Reach found;
    signs_.clear();
    for (std::uint32_t i = 0; i < cell.count; ++i) {
      signs_.push_back(side_of(cell, i, line));
      found = {found.left || signs_.back() > 0, found.right || signs_.back() < 0};
    }
    return found;
  }

  /// Whether the closed cell has a point on `line`.
  bool touches(Cell cell, const StraightLine& line) {
    const Reach found = reach(cell, line);
    return (found.left && found.right) || std::find(signs_.begin(), signs_.end(), 0) != signs_.end();
  }

  struct Halves {
    Cell left;
    Cell right;
  };

  Halves split(Cell cell, const StraightLine& line) {
    const Reach found = reach(cell, line);
    if (!found.right) return {cell, {}};
    if (!found.left) return {{}, cell};
    Crossings crossings{};  // where the outline goes to the right, and where to the left
    for (std::uint32_t i = 0; i < cell.count; ++i) {
      if (signs_[i] * signs_[(i + 1) % cell.count] < 0)
        crossings[signs_[i] > 0 ? 0 : 1] = crossing_of(line, *corners_[cell.first + i].leaving);
    }
    const Cell left = half(cell, line, 1, crossings);
    return {left, half(cell, line, -1, crossings)};
  }

  /// Holds the cell, as rounding keeps the order of coordinates.
  [[nodiscard]] Box bounds(Cell cell) const {
    Box box;
    for (const CellCorner& corner : corners(cell)) box.include(corner.point);
    return box;
  }

 private:
  using Crossings = std::array<CellCorner, 2>;

  /// Many lines are named by the very point where they cross.
  static CellCorner crossing_of(const StraightLine& one, const StraightLine& other) {
    const auto last_point = [](const StraightLine& line) {
      return line.origin == line.direction.from ? line.direction.to : line.origin;
    };
    for (const Point p : {one.origin, last_point(one)}) {
      if (p == other.origin || p == last_point(other)) return {p, nullptr, true};
    }
    return {nearest_crossing(one, other), nullptr, false};
  }

  [[nodiscard]] int side_of(Cell cell, std::uint32_t i, const StraightLine& line) const {
    const CellCorner& corner = corners_[cell.first + i];
    if (corner.is_exact) return line.side_of(corner.point);
    count_operation();
    const Point u = offset(line.direction);
    const Point w = offset(line.origin, corner.point);
    const double value = u.x * w.y - u.y * w.x;
    const double size = std::abs(u.x) * (std::abs(w.y) + std::abs(corner.point.y)) +
                        std::abs(u.y) * (std::abs(w.x) + std::abs(corner.point.x));
    if (std::abs(value) > 0x1p-50 * size + 0x1p-800) return sign(value);
    return side_of_crossing(*corners_[cell.first + (i + cell.count - 1) % cell.count].leaving,
                            *corner.leaving, line);
  }

  Cell half(Cell cell, const StraightLine& line, int side, const Crossings& crossings) {
    const auto first = static_cast<std::uint32_t>(corners_.size());
    for (std::uint32_t i = 0; i < cell.count; ++i) {
      const CellCorner corner = corners_[cell.first + i];
      const int here = signs_[i] * side;
      const int following = signs_[(i + 1) % cell.count] * side;
      if (here >= 0)
        corners_.push_back(
            {corner.point, here == 0 && following < 0 ? &line : corner.leaving, corner.is_exact});
      const CellCorner& crossing = crossings[signs_[i] > 0 ? 0 : 1];
      if (here * following < 0)
        corners_.push_back({crossing.point, here > 0 ? &line : corner.leaving, crossing.is_exact});
    }
    return {first, static_cast<std::uint32_t>(corners_.size()) - first};
  }

  Box box_;
  std::array<Point, 4> box_corners_;
  std::array<StraightLine, 4> box_sides_{};
  std::array<StraightLine, 3> sides_{};
  Buffer<CellCorner> corners_;
  Buffer<int> signs_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
