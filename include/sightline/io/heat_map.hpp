// Values over a grid of square cells, such as the area that is visible from each.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "sightline/queries/clip.hpp"

namespace sightline::io {

/// Cells are numbered row by row from the bottom left. One without a value holds NaN, as all do at first.
class HeatMap {
 public:
  static constexpr std::size_t max_resolution = 4096;

  /// A grid that covers `box`, with `resolution` cells along its longer side.
  /// Errors: `invalid_argument` if the box has no area, or `resolution` is not 1 to `max_resolution`.
  HeatMap(const Box& box, std::size_t resolution) : origin_(box.min) {
    sightline::detail::require_box(box);
    if (resolution == 0 || resolution > max_resolution) {
      sightline::detail::fail(
          {ErrorCode::invalid_argument, "a heat map has 1 to " + std::to_string(max_resolution) +
                                            " cells a side, not " + std::to_string(resolution)});
    }
    const Point size = sightline::detail::offset(box.min, box.max);
    step_ = std::max(size.x, size.y) / static_cast<double>(resolution);
    const auto cells = [&](double length) {
      return std::clamp<std::size_t>(static_cast<std::size_t>(std::ceil(length / step_)), 1, resolution);
    };
    columns_ = cells(size.x);
    values_.assign(columns_ * cells(size.y), std::numeric_limits<double>::quiet_NaN());
    origin_.x -= (static_cast<double>(columns()) * step_ - size.x) / 2;
    origin_.y -= (static_cast<double>(rows()) * step_ - size.y) / 2;
  }

  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] std::size_t rows() const { return size() / columns_; }

  double& operator[](std::size_t cell) { return values_[cell]; }
  double operator[](std::size_t cell) const { return values_[cell]; }

  /// The middle of a cell. A coordinate too small for the exact range is zero.
  [[nodiscard]] Point centre(std::size_t cell) const {
    const std::size_t row = cell / columns_;
    const Point p = at(static_cast<double>(cell % columns_) + 0.5, static_cast<double>(row) + 0.5);
    return {std::abs(p.x) < smallest_coordinate ? 0 : p.x, std::abs(p.y) < smallest_coordinate ? 0 : p.y};
  }

  /// What the cells cover.
  [[nodiscard]] Box bounds() const {
    return {origin_, at(static_cast<double>(columns()), static_cast<double>(rows()))};
  }

 private:
  [[nodiscard]] Point at(double column, double row) const {
    return {origin_.x + column * step_, origin_.y + row * step_};
  }

  Point origin_;
  double step_ = 0;
  std::size_t columns_ = 0;
  std::vector<double> values_;
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
