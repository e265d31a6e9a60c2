// The page of a picture: from the plane to pixels, and from values to SVG's syntax.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sightline/io/colour.hpp"
#include "sightline/io/detail/encoding.hpp"
#include "sightline/io/detail/text.hpp"

namespace sightline::io::detail {

using Polyline = std::vector<Point>;

inline constexpr Colour ink{0x22262B};
inline constexpr Colour floor_colour{0xECEDEF};
inline constexpr Colour obstacle_colour{0xA3A9B3};

inline double longer_side(const Box& box) { return std::max(box.max.x - box.min.x, box.max.y - box.min.y); }
inline bool is_empty(const Box& box) { return !(box.min.x <= box.max.x && box.min.y <= box.max.y); }

/// `box` with a margin of `share` of its longer side, as far as the exact range allows. It has an area.
inline Box padded(const Box& box, double share) {
  if (is_empty(box)) return {{0, 0}, {1, 1}};
  const double size =
      std::max({std::abs(box.min.x), std::abs(box.min.y), std::abs(box.max.x), std::abs(box.max.y)});
  const double margin = std::max({share * longer_side(box), 1e-15 * size, 4 * smallest_coordinate});
  const auto usable = [](double value) {
    return std::abs(value) < smallest_coordinate ? 0
                                                 : std::clamp(value, -largest_coordinate, largest_coordinate);
  };
  return {{usable(box.min.x - margin), usable(box.min.y - margin)},
          {usable(box.max.x + margin), usable(box.max.y + margin)}};
}

/// Drops each point that is within `tolerance` of the last one kept. The ends stay.
inline void thin(Polyline& line, double tolerance) {
  if (line.size() <= 8) return;
  std::size_t kept = 1;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point step{line[i].x - line[kept - 1].x, line[i].y - line[kept - 1].y};
    if (i + 1 == line.size() || std::max(std::abs(step.x), std::abs(step.y)) >= tolerance)
      line[kept++] = line[i];
  }
  line.resize(kept);
  line.shrink_to_fit();
}

/// Lays what is beyond `box` along its sides, as renderers fail on coordinates far off the page.
inline void crop(Polyline& line, bool closed, const Box& box) {
  for (const double level : {box.min.y, -box.max.x, -box.max.y, box.min.x}) {
    Polyline kept;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const Point a = line[i];
      const Point b = line[(i + 1) % line.size()];
      if (a.y >= level) kept.push_back({a.y, -a.x});
      if ((a.y >= level) == (b.y >= level) || (!closed && i + 1 == line.size())) continue;
      kept.push_back({level, -(a.x + (level - a.y) / (b.y - a.y) * (b.x - a.x))});
    }
    line = std::move(kept);
  }
}

/// A length on the page, to a hundredth of a pixel.
inline std::string pixels(double value) {
  std::string text;
  append_number(text, std::round(value * 100) / 100);
  return text;
}

inline std::string css(Colour colour) {
  std::string text = "#";
  for (unsigned shift = 24; shift > 0; shift -= 4)
    text += "0123456789abcdef"[colour.rgb >> (shift - 4) & 0xFU];
  return text;
}

/// `text` as XML character data, whatever bytes it has.
inline std::string escaped(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const utf::code_point c = take_character(text);
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      out += "&#" + std::to_string(c) + ';';
    } else {
      append_plain(out, c < 0x20 ? ' ' : (c == 0xFFFE || c == 0xFFFF ? replacement_character : c));
    }
  }
  return out;
}

using Attributes = std::initializer_list<std::pair<std::string_view, std::string>>;

/// An element whose `content` is XML already. The values of attributes are never a user's text.
inline std::string element(std::string_view name, Attributes attributes, std::string_view content = {}) {
  std::string out = "<";
  out += name;
  for (const auto& [key, value] : attributes)
    out.append(" ").append(key).append("=\"").append(value).append("\"");
  if (content.empty()) return out += "/>\n";
  return out.append(">").append(content).append("</").append(name).append(">\n");
}

inline std::string text_element(Point at, std::string_view text, double size, const char* anchor = "start") {
  return element(
      "text",
      {{"x", pixels(at.x)}, {"y", pixels(at.y)}, {"font-size", pixels(size)}, {"text-anchor", anchor}},
      escaped(text));
}

/// A generous guess, as the font is the reader's.
inline double text_width(std::string_view text, double size) {
  return 0.55 * size *
         static_cast<double>(std::ssize(text) - std::count_if(text.begin(), text.end(), is_continuation));
}

/// Maps a box of the plane onto the page, with the same scale both ways.
struct Projection {
  Box frame;
  double scale;
  Point corner;  ///< Where the frame's top left lies on the page.
  bool y_runs_down = false;

  Point operator()(Point p) const {
    return {corner.x + (p.x - frame.min.x) * scale,
            corner.y + (y_runs_down ? p.y - frame.min.y : frame.max.y - p.y) * scale};
  }

  /// Relative steps between rounded positions: short, and without drift.
  [[nodiscard]] std::string path_data(std::span<const Polyline> lines, bool closed) const {
    std::string data;
    for (const Polyline& line : lines) {
      Point last{0, 0};
      for (std::size_t i = 0; i < line.size(); ++i) {
        const Point exact = (*this)(line[i]);
        const Point p{std::round(exact.x * 20) / 20, std::round(exact.y * 20) / 20};
        data += i == 0 ? 'M' : (i == 1 ? 'l' : ' ');
        data.append(pixels(p.x - last.x)).append(" ").append(pixels(p.y - last.y));
        last = p;
      }
      if (closed && !line.empty()) data += 'z';
    }
    return data;
  }
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
