// How the answers are printed, so that those of two platforms can be compared as text.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <concepts>
#include <cstdio>
#include <optional>
#include <sightline/sightline.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace sightline::test {

/// A number that may differ in its last digits: it passed through libm, or through a sum that may be fused.
struct Rounded {
  double value;
};

inline std::string text(std::string_view words) { return std::string{words}; }
std::string text(std::integral auto number) { return std::to_string(static_cast<long long>(number)); }
inline std::string text(double number) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}
inline std::string text(Rounded number) { return '~' + text(number.value); }
inline std::string text(Point p) { return text(p.x) + ',' + text(p.y); }
inline std::string text(VertexHandle v) { return v ? 'v' + text(v.index()) : "-"; }
inline std::string text(WallHandle w) { return w ? 'w' + text(w.index()) : "-"; }
inline std::string text(Side side) { return 's' + text(static_cast<int>(side)); }
inline std::string text(const Error& error) { return 'e' + text(static_cast<int>(error.code())); }

inline std::string text(const Corner& corner) {
  const bool exact = corner.kind() != CornerKind::on_arc && corner.kind() != CornerKind::at_infinity;
  const Point p = corner.point();
  return (exact ? text(p) : text(Rounded{p.x}) + ' ' + text(Rounded{p.y})) + ' ' + text(corner.vertex()) +
         text(corner.wall()) + ':' + text(static_cast<int>(corner.side()));
}

template <class T>
std::string text(const std::optional<T>& value) {
  return value ? text(*value) : "none";
}

template <class T>
std::string text(const std::vector<T>& values) {
  std::string all = "[";
  for (const T& value : values) all += ' ' + text(value);
  return all + " ]";
}

/// From the least corner on, as a region may start anywhere.
inline std::string text(const Region& region) {
  std::vector<Corner> corners = region.corners();
  const auto least = std::ranges::min_element(region) - region.begin();
  std::rotate(corners.begin(), corners.begin() + least, corners.end());
  return text(corners) + ' ' + text(Rounded{region.area()});
}

void print(std::string_view topic, const auto&... answers) {
  std::puts((text(topic) + ... + (' ' + text(answers))).c_str());
}

inline int failures = 0;

inline void expect(bool holds, const char* claim) {
  if (holds) return;
  print("FAILED:", claim);
  ++failures;
}

}  // namespace sightline::test
