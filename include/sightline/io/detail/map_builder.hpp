// Collects the rings that a reader finds, with the checks that can name a line of the file.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/map_file.hpp"
#include "sightline/io/source.hpp"
#include "sightline/kernel/detail/compiler.hpp"

namespace sightline::io::detail {

/// The refusal of a geometry, of the type `name`, that is neither a polygon nor a point.
inline std::string not_a_polygon(std::string_view name) {
  return "a map is made of polygons with straight sides, but the type here is " + quote(name);
}

[[noreturn]] inline void fail_too_deep(const Source& source, std::string_view where) {
  source.fail(where, "the limit for nesting is " + std::to_string(max_nesting) + " levels",
              ErrorCode::too_large);
}

[[noreturn]] inline void fail_too_many_points(const Source& source, std::string_view where,
                                              std::size_t limit) {
  source.fail(where, "the limit for a map is " + std::to_string(limit) + " points", ErrorCode::too_large);
}

/// Each `where` is the part of the source's text that a message would point to.
class MapBuilder {
 public:
  explicit MapBuilder(const Source& source) : source_(source) {}

  /// Makes room for a ring of about `count` points, which spares a long one its copying.
  void expect(std::size_t count) { ring_.reserve(std::min(count, max_points)); }

  void add(Point p, std::string_view where) {
    if (!in_exact_range(p) || ++points_ > max_points) [[unlikely]] {
      refuse(p, where);
    }
    ring_.push_back(p);
  }

  /// How many points were added so far, to all rings.
  [[nodiscard]] std::size_t point_count() const { return points_; }

  /// Makes a ring of the points added since the last one: a new part, or a hole in the last part.
  void end_ring(bool is_hole, std::string_view where) {
    require_ring(ring_, where);
    add_ring(take_points(), is_hole);
  }

  /// The points added since the last ring, for a reader that makes the rings itself.
  Ring take_points() { return std::exchange(ring_, {}); }

  void require_ring(std::span<const Point> ring, std::string_view where) const {
    const std::size_t count = ring.size() - (ring.size() > 1 && ring.front() == ring.back() ? 1 : 0);
    if (count >= 3) return;
    source_.fail(where, "a ring needs at least 3 points, but this one has " + std::to_string(count),
                 ErrorCode::too_few_vertices);
  }

  void add_ring(Ring ring, bool is_hole) {
    (is_hole ? parts().back().inners().emplace_back() : parts().emplace_back().outer()).swap(ring);
  }

  Map& parts() { return file_.map; }

  /// Records the system that some polygons are in, and refuses a second one.
  void set_system(Crs crs, std::string_view where) {
    if (!file_.crs) {
      file_.crs = std::move(crs);
    } else if (*file_.crs != crs) {
      source_.fail(where, "the file has polygons in two coordinate systems, " + quote(to_string(*file_.crs)) +
                              " and " + quote(to_string(crs)) + ": transform them to one");
    }
  }

  /// Finding a line takes linear time, so only the first few notes are kept.
  void note(std::string_view where, const char* remark) {
    constexpr std::size_t most = 10;
    if (file_.notes.size() > most) return;
    file_.notes.push_back(source_.place_of(where) + ": " +
                          (file_.notes.size() < most ? remark : "the notes from here on are left out"));
  }

  MapFile finish() {
    if (parts().empty()) source_.fail("there is no polygon in it");
    return std::move(file_);
  }

 private:
  [[noreturn]] SIGHTLINE_COLD void refuse(Point p, std::string_view where) const {
    if (in_exact_range(p)) fail_too_many_points(source_, where, max_points);
    const Error error = sightline::detail::bad_point(p, "the point");
    source_.fail(where, error.what(), error.code());
  }

  const Source& source_;
  MapFile file_;
  Ring ring_;
  std::size_t points_ = 0;
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
