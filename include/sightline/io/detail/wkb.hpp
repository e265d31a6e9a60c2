// Reads WKB: ISO's, and the extended kind of PostGIS.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sightline/io/detail/map_builder.hpp"
#include "sightline/io/detail/surface.hpp"
#include "sightline/io/detail/wkb_head.hpp"

namespace sightline::io::detail {

// NOLINTBEGIN(misc-no-recursion): at most `max_nesting` deep
class WkbParser {
 public:
  /// `digits` is the part of the source's text that spells `bytes`, if there is one.
  WkbParser(MapBuilder& map, std::string_view bytes, std::string_view digits = {})
      : map_(map), bytes_(bytes), digits_(digits) {}

  /// Reads the one geometry that is all of the bytes.
  void read() {
    geometry(head(), 1);
    if (at_ < bytes_.size() || digits_.size() % 2 != 0)
      map_.fail(here(), "by the counts before, the WKB should end here");
  }

 private:
  struct Head {
    WkbCode code;
    std::uint32_t srid;
    std::string_view where;
  };

  Head head() {
    const std::string_view where = here();
    const std::uint64_t order = take(1);
    if (order > 1) map_.fail(where, "expected a geometry of WKB, but its first byte is neither 0 nor 1");
    big_endian_ = order == 0;
    const std::uint32_t bits = word();
    const std::optional<WkbCode> code = wkb_code(bits);
    if (!code) map_.fail(where, "WKB has no type of geometry with the code " + std::to_string(bits));
    ordinates_ = code->ordinates;
    return {*code, code->has_srid ? word() : 0, where};
  }

  /// The head of a member, which must be of one of two types.
  Head member(WktType usual, WktType other) {
    const Head found = head();
    if (found.code.type != usual && found.code.type != other)
      map_.fail(found.where, not_a_polygon(found.code.name));
    return found;
  }

  void geometry(const Head& start, std::size_t depth) {
    if (depth > max_nesting) map_.fail(start.where, too_deep(), ErrorCode::too_large);
    const std::size_t points_before = map_.point_count();
    body(start, depth);
    if (start.srid != 0 && start.srid < 1'000'000'000 && map_.point_count() > points_before)
      map_.set_system(Crs::from_epsg(start.srid), start.where);
  }

  void body(const Head& start, std::size_t depth) {
    switch (start.code.type) {
      case WktType::point:
        return marker();
      case WktType::line:
      case WktType::compound_curve:
        curve(start);
        if (map_.has_points()) map_.require_lines(start.code.name, start.where);
        return map_.end_line(start.where);
      case WktType::polygon:
      case WktType::curve_polygon:
        return polygon(start.code.type == WktType::curve_polygon);
      case WktType::faces:
        return add_faces(map_, start.where, [&] {
          for (std::size_t left = count(9); left > 0; --left)
            geometry(member(WktType::polygon, WktType::polygon), depth + 1);
        });
      case WktType::other:
        map_.fail(start.where, not_a_polygon(start.code.name));
      default:
        for (std::size_t left = count(9); left > 0; --left) geometry(head(), depth + 1);
    }
  }

  /// An empty point is one whose x and y are not numbers.
  void marker() {
    const std::string_view where = here();
    const Point p = point();
    if (!std::isnan(p.x) || !std::isnan(p.y)) map_.add_marker(p, where);
  }

  void polygon(bool has_curves) {
    bool is_hole = false;
    for (std::size_t left = count(4); left > 0; --left) {
      const std::string_view where = here();
      if (has_curves) {
        curve(member(WktType::line, WktType::compound_curve));
      } else {
        line();
      }
      if (!map_.has_points() && (is_hole || left == 1)) continue;
      map_.end_ring(std::exchange(is_hole, true), where);
    }
  }

  void curve(const Head& start) {
    if (start.code.type == WktType::line) return line();
    for (std::size_t left = count(9); left > 0; --left) {
      member(WktType::line, WktType::line);
      line();
    }
  }

  void line() {
    const std::size_t points = count(8 * ordinates_);
    if (!map_.has_points()) map_.expect(points);
    for (std::size_t i = 0; i < points; ++i) {
      const std::string_view where = here();
      const Point p = point();
      if (i > 0 || !map_.continues_at(p, where)) map_.add(p, where);
    }
  }

  Point point() {
    const Point p{std::bit_cast<double>(take(8)), std::bit_cast<double>(take(8))};
    for (std::size_t i = 2; i < ordinates_; ++i) take(8);
    return p;
  }

  /// A number of items, each of at least `size` bytes.
  std::size_t count(std::size_t size) {
    const std::string_view where = here();
    const std::size_t items = word();
    if (items > (bytes_.size() - at_) / size) {
      map_.fail(where, "the WKB is cut off: the count here is " + std::to_string(items) + ", but only " +
                           std::to_string(bytes_.size() - at_) + " bytes follow");
    }
    return items;
  }

  std::uint32_t word() { return static_cast<std::uint32_t>(take(4)); }

  std::uint64_t take(std::size_t size) {
    if (bytes_.size() - at_ < size) map_.fail(here(), "the WKB is cut off here");
    at_ += size;
    return from_bytes(bytes_.substr(at_ - size, size), big_endian_);
  }

  [[nodiscard]] std::string_view here() const { return digits_.empty() ? digits_ : digits_.substr(2 * at_); }

  MapBuilder& map_;
  std::string_view bytes_;
  std::string_view digits_;
  std::size_t at_ = 0;
  std::size_t ordinates_ = 2;
  bool big_endian_ = false;
};
// NOLINTEND(misc-no-recursion)

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
