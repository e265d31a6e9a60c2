// Draws a heat map as one path for each shade, and the colour bar that explains it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "sightline/io/detail/svg_canvas.hpp"
#include "sightline/io/heat_map.hpp"

namespace sightline::io::detail {

class HeatPainter {
 public:
  static constexpr double bar_height = 58;

  explicit HeatPainter(const HeatMap& map) : map_(map) {
    for (std::size_t cell = 0; cell < map.size(); ++cell) {
      if (!std::isfinite(map[cell])) continue;
      low_ = std::min(low_, map[cell]);
      high_ = std::max(high_, map[cell]);
    }
    if (low_ > high_) low_ = high_ = 0;
    // Values that differ by rounding alone get one shade.
    if (high_ - low_ <= 1e-9 * std::abs(high_)) {
      const double margin = high_ == 0 ? 1 : std::abs(high_) * 0.01;
      low_ -= margin * (shades - 1) / (shades + 1);
      high_ += margin;
    }
  }

  /// With `bleed`, cells without a value take that of their neighbours, so that colour reaches the walls.
  [[nodiscard]] std::string cells(const Projection& project, bool bleed) const {
    std::array<std::string, shades> runs;
    for (std::size_t row = 0; row < map_.rows(); ++row) {
      for (std::size_t column = 0, end = 0; column < map_.columns(); column = end) {
        const std::size_t shade = shade_at(column, row, bleed);
        while (end < map_.columns() && shade_at(end, row, bleed) == shade) ++end;
        if (shade == shades) continue;
        const std::string length = std::to_string(end - column);
        runs[shade] +=
            'M' + std::to_string(column) + ' ' + std::to_string(row) + 'h' + length + "v1h-" + length + 'z';
      }
    }
    std::string paths;
    for (std::size_t shade = 0; shade < shades; ++shade) {
      if (!runs[shade].empty()) paths += element("path", {{"fill", css(colour(shade))}, {"d", runs[shade]}});
    }
    const Box box = map_.bounds();
    const Point origin = project(box.min);
    const std::string step =
        rounded((box.max.x - box.min.x) * project.scale / static_cast<double>(map_.columns()), 8);
    return element("g",
                   {{"shape-rendering", "crispEdges"},
                    {"transform", "matrix(" + step + (project.y_runs_down ? " 0 0 " : " 0 0 -") + step + ' ' +
                                      pixels(origin.x) + ' ' + pixels(origin.y) + ')'}},
                   paths);
  }

  /// The bar with its top left at `at`, under `name` and over ticks at round values.
  [[nodiscard]] std::string bar(Point at, double width, std::string_view name) const {
    std::string swatches;
    for (std::size_t shade = 0; shade < shades; ++shade) {
      const double left = width * static_cast<double>(shade) / shades;
      swatches += element("rect", {{"x", pixels(at.x + left)},
                                   {"y", pixels(at.y + 20)},
                                   {"width", pixels(width - left)},
                                   {"height", "12"},
                                   {"fill", css(colour(shade))}});
    }
    std::string out = text_element({at.x, at.y + 13}, name, 12) +
                      element("g", {{"shape-rendering", "crispEdges"}}, swatches);
    const double step = tick_step(width);
    for (double count = std::ceil(low_ / step); count * step <= high_;
         ++count) {  // NOLINT(*-flp30-c,*FloatLoop*)
      const double x = at.x + width * (count * step - low_) / (high_ - low_);
      out += element("path", {{"d", 'M' + pixels(x) + ' ' + pixels(at.y + 32) + "v4"}, {"stroke", css(ink)}});
      out += text_element({x, at.y + 48}, rounded(count * step, 12), 11, "middle");
    }
    return out;
  }

 private:
  static constexpr std::size_t shades = 64;

  /// Viridis, whose lightness rises evenly and survives printing in grey.
  static Colour colour(std::size_t shade) {
    constexpr std::array<Colour, 9> stops{{{0x440154},
                                           {0x472D7B},
                                           {0x3B528B},
                                           {0x2C728E},
                                           {0x21918C},
                                           {0x28AE80},
                                           {0x5EC962},
                                           {0xADDC30},
                                           {0xFDE725}}};
    const double place = (static_cast<double>(shade) + 0.5) / shades * (stops.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return stops[below].towards(stops[below + 1], place - std::floor(place));
  }

  /// The least of 1, 2 or 5 times a power of ten that leaves room for the labels.
  [[nodiscard]] double tick_step(double width) const {
    const double room = std::max(60.0, 20 + text_width(rounded(high_, 4), 11));
    const double least = (high_ - low_) * room / width;
    const double unit = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
      if (factor * unit >= least) return factor * unit;
    }
    return 10 * unit;
  }

  /// `shades` if the cell stays blank.
  [[nodiscard]] std::size_t shade_at(std::size_t column, std::size_t row, bool bleed) const {
    double value = map_[row * map_.columns() + column];
    if (std::isnan(value) && bleed) value = mean_around(column, row);
    if (std::isnan(value)) return shades;
    return static_cast<std::size_t>(std::clamp((value - low_) / (high_ - low_) * shades, 0.0, shades - 1.0));
  }

  [[nodiscard]] double mean_around(std::size_t column, std::size_t row) const {
    double sum = 0;
    int count = 0;
    for (std::size_t y = row == 0 ? 0 : row - 1; y < std::min(row + 2, map_.rows()); ++y) {
      for (std::size_t x = column == 0 ? 0 : column - 1; x < std::min(column + 2, map_.columns()); ++x) {
        const double value = map_[y * map_.columns() + x];
        if (std::isnan(value)) continue;
        sum += value;
        ++count;
      }
    }
    return count == 0 ? std::numeric_limits<double>::quiet_NaN() : sum / count;
  }

  const HeatMap& map_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
