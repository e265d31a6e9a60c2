// Reads the .pol files of AGPLIB, the art gallery benchmark, whose coordinates are fractions.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

#include "sightline/io/detail/map_builder.hpp"

namespace sightline::io {
namespace detail {

/// The double nearest to the quotient of two runs of digits, so that equal fractions give equal points.
/// Neither starts with a zero.
inline double nearest_quotient(std::string_view top, std::string_view bottom) {
  if (top.size() <= 15 && bottom.size() <= 15)
    return to_number(top).value_or(0) / to_number(bottom).value_or(1);
  const auto whole = [](std::string_view digits) {
    Natural number;
    for (const char c : digits) number.multiply_and_add(10, static_cast<std::uint32_t>(c - '0'));
    return number;
  };
  return std::max(nearest_ratio(whole(top), whole(bottom), 0), std::numeric_limits<double>::min());
}

class PolParser {
 public:
  explicit PolParser(const Source& source, Wanted wanted = Wanted::polygons)
      : source_(source), map_(source, wanted), rest_(source.text()) {}

  SceneFile read() {
    ring(false);
    if (!trimmed(rest_).empty()) {
      for (std::size_t holes = count("the number of holes"); holes > 0; --holes) ring(true);
    }
    skip_space(rest_);
    if (!rest_.empty())
      source_.fail(rest_, "by the counts before, the text should end here" + but_found(rest_));
    return map_.finish(MapFormat::pol);
  }

 private:
  void ring(bool is_hole) {
    skip_space(rest_);
    const std::string_view start = rest_;
    const std::size_t points = count("the number of points");
    for (std::size_t i = 0; i < points; ++i) {
      skip_space(rest_);
      const std::string_view where = rest_;
      if (rest_.empty()) {
        source_.fail(start, "this count promises " + std::to_string(points) +
                                " points, but the text ends after " + std::to_string(i));
      }
      map_.add({coordinate(), coordinate()}, where);
    }
    map_.end_ring(is_hole, start);
  }

  std::size_t count(const std::string& what) {
    const std::string_view token = take_token(rest_);
    if (const auto value = to_count(token)) return *value;
    source_.fail(token, "expected " + what + but_found(token));
  }

  double coordinate() {
    const std::string_view token = take_token(rest_);
    if (const auto value = to_number(token)) return *value;
    std::string_view bottom = token;
    const bool negative = take(bottom, '-');
    std::string_view top = take_while(bottom, is_digit);
    if (top.empty() || !take(bottom, '/') || !all_digits(bottom)) {
      source_.fail(token, "expected a number or a fraction" + but_found(token));
    }
    if (std::max(top.size(), bottom.size()) > max_fraction_digits) {
      source_.fail(token, "the limit for a fraction is " + std::to_string(max_fraction_digits) + " digits",
                   ErrorCode::too_large);
    }
    for (std::string_view* digits : {&top, &bottom}) take_while(*digits, [](char c) { return c == '0'; });
    if (bottom.empty()) source_.fail(token, "the fraction " + quote(token) + " divides by zero");
    const double size = top.empty() ? 0 : nearest_quotient(top, bottom);
    return negative ? -size : size;
  }

  const Source& source_;
  MapBuilder map_;
  std::string_view rest_;
};

/// Whether `text` starts with a count and coordinates, in a way that a row of a table does not.
inline bool starts_pol(std::string_view text) {
  if (!to_count(take_token(text))) return false;
  std::string_view line = text.substr(0, text.find('\n'));
  const std::string_view second = take_token(text);
  if (std::string_view rest = second; take_number(rest) && take(rest, '/') && all_digits(rest)) return true;
  if (!to_number(second)) return false;
  std::size_t numbers = 0;
  while (numbers < 6 && to_number(take_token(line))) ++numbers;
  return numbers == 0 || numbers == 6;
}

}  // namespace detail

/// The polygon of a .pol text: a count and that many pairs of x and y; then, if there are holes, their number
/// and the same for each. A fraction becomes the nearest double. Linear time. Errors: as for `read_wkt`.
[[nodiscard]] inline Map read_pol(const Source& source) { return detail::PolParser{source}.read().map; }

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
