// Refuses JSON that is beyond a limit before its tree, which is many times its size, is built.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "sightline/io/detail/map_builder.hpp"

namespace sightline::io::detail {

struct JsonLimits {
  std::size_t values = max_json_values;  ///< Keys and values in each document.
  std::size_t points = max_points;       ///< Positions of GeoJSON polygons in all documents.
};

/// Counts tokens in constant space. Syntax is left to the parser.
class JsonCounter {
 public:
  JsonCounter(const Source& source, JsonLimits limits)
      : source_(source), text_(source.text()), limits_(limits) {}

  void run() {
    for (std::size_t at = 0; at < text_.size();) {
      const char c = text_[at];
      if (c == ']' || c == '}') {
        if (depth_ > 0) --depth_;
        ++at;
      } else if (c == '/') {
        at = end_of_comment(at);
      } else {
        at = is_gap(c) ? at + 1 : value(at);
      }
    }
  }

 private:
  /// An open array or object.
  struct Level {
    bool is_object = false;
    bool is_read = true;     ///< It is not within properties or other members that the reader passes over.
    std::size_t arrays = 0;  ///< How many are open since the key `coordinates`.
  };

  static bool is_gap(char c) { return c == ',' || c == ':' || static_cast<unsigned char>(c) <= ' '; }
  static bool ends_scalar(char c) { return is_gap(c) || c == ']' || c == '}' || c == '/' || c == '"'; }

  /// Counts the value that starts `at`, and returns the end of its first token.
  std::size_t value(std::size_t at) {
    if (depth_ == 0) values_ = 0;
    if (++values_ > limits_.values) {
      source_.fail(text_.substr(at),
                   "the limit for JSON is " + std::to_string(limits_.values) + " keys and values",
                   ErrorCode::too_large);
    }
    if (text_[at] == '[' || text_[at] == '{') return open(at);
    if (text_[at] == '"') return string(at);
    // The numbers of a point are one array deep, and those of several points two.
    if (Level& level = levels_[depth_]; level.arrays >= 3) {
      level.arrays = 0;
      if (++points_ > limits_.points)
        source_.fail(text_.substr(at), too_many_points(limits_.points), ErrorCode::too_large);
    }
    while (at < text_.size() && !ends_scalar(text_[at])) ++at;
    return at;
  }

  std::size_t open(std::size_t at) {
    if (depth_ == max_nesting) fail_too_deep(source_, text_.substr(at));
    const Level& outer = levels_[depth_];
    Level level{text_[at] == '{', outer.is_read, outer.arrays == 0 ? 0 : outer.arrays + 1};
    if (outer.is_object) {
      level.is_read = outer.is_read && (key_ == "features" || key_ == "geometries" || key_ == "geometry");
      level.arrays = outer.is_read && key_ == "coordinates" ? 1 : 0;
    }
    levels_[++depth_] = level;
    return at + 1;
  }

  std::size_t string(std::size_t at) {
    std::size_t end = at + 1;
    while (end < text_.size() && text_[end] != '"') end += text_[end] == '\\' ? 2U : 1U;
    key_ = text_.substr(at + 1, end - at - 1);
    return end + 1;
  }

  [[nodiscard]] std::size_t end_of_comment(std::size_t at) const {
    const std::string_view end = text_.substr(at).starts_with("/*") ? "*/" : "\n";
    return std::min(text_.find(end, at + 2), text_.size()) + end.size();
  }

  const Source& source_;
  std::string_view text_;
  JsonLimits limits_;
  std::array<Level, max_nesting + 1> levels_{};
  std::size_t depth_ = 0;
  std::string_view key_;  ///< The last string.
  std::size_t values_ = 0;
  std::size_t points_ = 0;
};

/// Linear time; constant for a text too short to be beyond a limit. Errors: `too_large`.
inline void require_within_limits(const Source& source, JsonLimits limits = {}) {
  // A value takes two bytes with its comma, and a position six.
  const std::size_t size = source.text().size();
  if (size / 2 >= limits.values || size / 6 >= limits.points) JsonCounter{source, limits}.run();
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
