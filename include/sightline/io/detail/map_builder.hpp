// Collects the rings that a reader finds, with the checks that can name a line of the file.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/map.hpp"
#include "sightline/io/source.hpp"

namespace sightline::io::detail {

/// The refusal of a geometry, of the type `name`, that is neither a polygon nor a point.
inline std::string not_a_polygon(std::string_view name) {
  return "a map is made of polygons with straight sides, but the type here is " + quote(name);
}

[[noreturn]] inline void fail_too_deep(const Source& source, std::string_view where) {
  source.fail(where, "the limit for nesting is " + std::to_string(max_nesting) + " levels",
              ErrorCode::too_large);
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

  /// Makes a ring of the points added since the last one: a new part, or a hole in the last part.
  void end_ring(bool is_hole, std::string_view where) {
    const std::size_t count = ring_.size() - (ring_.size() > 1 && ring_.front() == ring_.back() ? 1 : 0);
    if (count < 3) {
      source_.fail(where, "a ring needs at least 3 points, but this one has " + std::to_string(count),
                   ErrorCode::too_few_vertices);
    }
    (is_hole ? map_.back().inners().emplace_back() : map_.emplace_back().outer()).swap(ring_);
  }

  Map finish() {
    if (map_.empty()) source_.fail("there is no polygon in it");
    return std::move(map_);
  }

 private:
  [[noreturn]] void refuse(Point p, std::string_view where) const {
    if (in_exact_range(p)) {
      source_.fail(where, "the limit for a map is " + std::to_string(max_points) + " points",
                   ErrorCode::too_large);
    }
    const Error error = sightline::detail::bad_point(p, "the point");
    source_.fail(where, error.what(), error.code());
  }

  const Source& source_;
  Map map_;
  Ring ring_;
  std::size_t points_ = 0;
};

}  // namespace sightline::io::detail
