// A convex hull from scratch, and answers about it from a look at every corner.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "sightline/engines/detail/hull/search.hpp"
#include "sightline/kernel/detail/constructions.hpp"

namespace sightline::test {

/// `corners` is exact for any points. The queries need small integers, whose products doubles hold.
class HullOracle {
 public:
  /// Gift wrapping.
  explicit HullOracle(const std::vector<Point>& points) {
    if (points.empty()) return;
    Point corner = *std::min_element(points.begin(), points.end());
    do {
      corners_.push_back(corner);
      Point best = corner;
      for (const Point p : points) {
        const int turn = detail::orientation(corner, best, p);
        if (turn < 0 || (turn == 0 && detail::between(corner, best, p))) best = p;
      }
      corner = best;
    } while (corner != corners_.front());
  }

  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }

  [[nodiscard]] Side side(Point p) const {
    bool inside = corners_.size() > 2;
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      if (detail::on_segment(p, corners_[i], after(i))) return Side::boundary;
      inside = inside && detail::orientation(corners_[i], after(i), p) > 0;
    }
    return inside ? Side::inside : Side::outside;
  }

  [[nodiscard]] std::optional<Point> extreme(const Direction& d) const {
    const Point u = detail::offset(d);
    const auto rank = [&](Point p) { return Point{detail::dot(u, p), detail::cross(p, u)}; };
    if (corners_.empty()) return std::nullopt;
    return *std::max_element(corners_.begin(), corners_.end(),
                             [&](Point a, Point b) { return rank(a) < rank(b); });
  }

  [[nodiscard]] std::optional<HullTangents<Point>> tangents(Point p) const {
    if (corners_.empty() || side(p) != Side::outside) return std::nullopt;
    const auto outermost = [&](int way) {
      Point best = corners_.front();
      for (const Point corner : corners_) {
        const int turn = detail::orientation(p, best, corner);
        if (turn == way || (turn == 0 && detail::between(p, corner, best))) best = corner;
      }
      return best;
    };
    return HullTangents<Point>{outermost(1), outermost(-1)};
  }

  [[nodiscard]] std::optional<HullEdge<Point>> exit_edge(Point origin, const Direction& d) const {
    const Point u = detail::offset(d);
    std::optional<HullEdge<Point>> last;
    double farthest = 0;
    const auto meet = [&](Point from, Point to, double reach) {
      if (reach < farthest) return;
      farthest = reach;
      last = {from, to};
    };
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const Point a = detail::offset(origin, corners_[i]);
      const Point b = detail::offset(origin, after(i));
      if (detail::cross(u, a) == 0) meet(corners_[i], corners_[i], detail::dot(u, a) / detail::dot(u, u));
      if (detail::cross(u, a) < 0 && detail::cross(u, b) > 0) {
        meet(corners_[i], after(i), detail::cross(a, b) / detail::cross(u, detail::offset(a, b)));
      }
    }
    return last;
  }

 private:
  [[nodiscard]] Point after(std::size_t i) const { return corners_[(i + 1) % corners_.size()]; }

  std::vector<Point> corners_;
};

}  // namespace sightline::test
