// How the library refuses: an error with a code, the culprit as data, and a readable message.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/compiler.hpp"
#include "sightline/kernel/handles.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline {

enum class ErrorCode : std::uint8_t {
  not_a_number,      ///< A coordinate is NaN.
  out_of_range,      ///< A coordinate is outside the exact range, or a double cannot hold it.
  too_few_vertices,  ///< A ring has, or would have, fewer than three vertices; or there is no ring.
  too_large,         ///< The input is beyond a stated limit on size.
  zero_area,         ///< All vertices of a ring lie on one line.
  walls_cross,       ///< Two walls cross.
  walls_overlap,     ///< Two walls run along each other.
  walls_touch,       ///< A ring touches itself, or an edit would make walls meet at a new place.
  misplaced_ring,    ///< A hole is not inside the polygon, or an outer ring is.
  inside_out,        ///< An edit would turn a ring inside out.
  sweeps_ring,       ///< An edit would move another ring to the other side of a wall.
  stale_handle,      ///< A handle names no live vertex or wall of this polygon.
  not_neighbours,    ///< Two vertices share no wall.
  zero_direction,    ///< A direction has no length.
  invalid_argument,  ///< A range, an angle, a box or a count makes no sense.
  outside_polygon,   ///< A point or segment that must lie in the polygon does not, or would not.
  not_supported,     ///< The operation or engine needs a simple polygon.
  moved_from,        ///< The object's contents were moved elsewhere.
  malformed_input,   ///< A file or text cannot be read as it stands.
  file_error,        ///< A file cannot be opened, read or written.
};

/// A wall named in an error. For a wall that a refused edit would have made, `handle` is empty.
struct CulpritWall {
  WallHandle handle;
  Point from;
  Point to;
};

/// What an error is about. Parts that do not apply are empty.
struct Culprit {
  std::optional<Point> place{};
  std::vector<VertexHandle> vertices{};
  std::vector<CulpritWall> walls{};
};

/// Thrown by every operation that refuses, and returned by its `try_` twin.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, Culprit culprit = {})
      : std::runtime_error(message), code_(code), culprit_(std::move(culprit)) {}

  // Out of line, as every function that passes a refusal on would otherwise hold a copy.
  SIGHTLINE_NOINLINE Error(const Error&) = default;
  SIGHTLINE_NOINLINE Error(Error&&) = default;
  SIGHTLINE_NOINLINE Error& operator=(const Error&) = default;
  SIGHTLINE_NOINLINE Error& operator=(Error&&) = default;
  SIGHTLINE_NOINLINE ~Error() override = default;

  [[nodiscard]] ErrorCode code() const noexcept { return code_; }
  [[nodiscard]] const Culprit& culprit() const noexcept { return culprit_; }

 private:
  ErrorCode code_;
  Culprit culprit_;
};

namespace detail {

/// Throws `error`. A build without exceptions prints it and aborts.
[[noreturn]] SIGHTLINE_COLD inline void fail(const Error& error) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  throw Error(error);
#else
  std::fprintf(stderr, "sightline: %s\n", error.what());
  std::abort();
#endif
}

/// The reason for a refusal, or nothing.
using Refusal = std::optional<Error>;

inline void fail_on(const Refusal& refusal) {
  if (refusal) fail(*refusal);
}

/// The shortest digits that read back as `value`, in any locale.
inline std::string to_text(double value) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

/// A part of a message: words, a number, a point, or words and then a count. Unlike a string it takes its
/// maker next to no code.
class Phrase {
 public:
  // NOLINTBEGIN(*-explicit-*)
  Phrase(const char* words) : words_(words) {}
  Phrase(const char* words, std::size_t count) : kind_(Kind::count), words_(words), count_(count) {}
  Phrase(std::size_t count) : Phrase("", count) {}
  Phrase(double number) : kind_(Kind::number), point_{number, 0} {}
  Phrase(Point point) : kind_(Kind::point), point_(point) {}
  // NOLINTEND(*-explicit-*)

  SIGHTLINE_COLD void append_to(std::string& text) const {
    text += words_;
    if (kind_ == Kind::count) text += std::to_string(count_);
    if (kind_ == Kind::number) text += to_text(point_.x);
    if (kind_ == Kind::point)
      text.append("(").append(to_text(point_.x)).append(", ").append(to_text(point_.y)).append(")");
  }

 private:
  enum class Kind : std::uint8_t { words, count, number, point };

  Kind kind_ = Kind::words;
  const char* words_ = "";
  std::size_t count_ = 0;
  Point point_{};
};

SIGHTLINE_COLD inline std::string to_text(Point p) {
  std::string text;
  Phrase(p).append_to(text);
  return text;
}

/// The error with this message and culprit.
SIGHTLINE_COLD SIGHTLINE_NOINLINE inline Error error_of(ErrorCode code, std::initializer_list<Phrase> message,
                                                        std::optional<Point> place = {},
                                                        std::initializer_list<VertexHandle> vertices = {},
                                                        std::initializer_list<CulpritWall> walls = {}) {
  std::string text;
  for (const Phrase& phrase : message) phrase.append_to(text);
  return {code, text, {place, vertices, walls}};
}

SIGHTLINE_COLD inline Error bad_point(Point p, Phrase role) {
  if (std::isnan(p.x) || std::isnan(p.y)) {
    return error_of(ErrorCode::not_a_number, {role, " ", p, " has a coordinate that is not a number"}, p);
  }
  return error_of(
      ErrorCode::out_of_range,
      {role, " ", p, " is outside the exact range: each coordinate must be 0 or 1e-50 to 1e50 in size"}, p);
}

/// Refuses unless `d` has a length and lies in the exact range.
inline Refusal check_direction(const Direction& d) {
  for (const Point p : {d.from, d.to}) {
    if (!in_exact_range(p)) return bad_point(p, "the direction's point");
  }
  if (d.from != d.to) return {};
  return error_of(ErrorCode::zero_direction, {"the direction from ", d.from, " to itself has no length"},
                  d.from);
}

inline void require_direction(const Direction& d) { fail_on(check_direction(d)); }

}  // namespace detail
}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
