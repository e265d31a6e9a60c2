// What the page draws: lists of points, each in one look.
#pragma once

#include <cstddef>
#include <cstdint>
#include <sightline/sightline.hpp>
#include <vector>

namespace sightline::playground {

using Points = std::vector<Point>;

/// From the back to the front. `script/paint.ts` has the same list.
enum class Look : std::uint8_t {
  floor,
  obstacle,
  pocket,
  region,
  near_tree,
  far_tree,
  outline,
  thin_wall,
  open_door,
  closed_door,
  window,
  hull,
  ray,
  path,
  draft,
  fault,
  vertex,
  removed,
  added,
  turned_to,
  segment,
  observer,
  path_end,
  selected
};

/// Each list is its look, its colour's number, its length, and then x and y of each point.
class Drawing {
 public:
  void clear() { numbers_.clear(); }
  [[nodiscard]] const std::vector<double>& numbers() const { return numbers_; }

  template <class Range = Points>
  void add(Look look, const Range& points, std::size_t colour = 0) {
    numbers_.insert(numbers_.end(), {static_cast<double>(look), static_cast<double>(colour), 0});
    const std::size_t start = numbers_.size();
    for (const Point p : points) numbers_.insert(numbers_.end(), {p.x, p.y});
    numbers_[start - 1] = static_cast<double>(numbers_.size() - start) / 2;
  }

  void add_rings(Look look, const MultiPolygon& area, std::size_t colour = 0) {
    for (const auto& polygon : area) {
      add(look, polygon.outer(), colour);
      for (const auto& hole : polygon.inners()) add(look, hole, colour);
    }
  }

 private:
  std::vector<double> numbers_;
};

}  // namespace sightline::playground
