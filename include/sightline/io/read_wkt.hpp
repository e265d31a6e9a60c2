// Reads WKT and EWKT. Boost.Geometry's reader would turn third ordinates into vertices and obey the locale.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/detail/map_builder.hpp"
#include "sightline/io/detail/surface.hpp"
#include "sightline/io/detail/wkb.hpp"
#include "sightline/io/detail/wkt_head.hpp"

namespace sightline::io {
namespace detail {

/// What a message says was expected in place of something else.
inline const char* geometry_names(Wanted wanted) {
  constexpr std::array names{"POLYGON or MULTIPOLYGON", "POLYGON, LINESTRING or another geometry",
                             "POINT, LINESTRING or another geometry"};
  return names[static_cast<std::size_t>(wanted)];
}

class WktParser {
 public:
  WktParser(const Source& source, MapBuilder& map) : source_(source), map_(map) {}

  /// Reads the geometry that starts `text`, and returns what follows it.
  std::string_view read(std::string_view text) {
    rest_ = text;
    geometry(1);
    return rest_;
  }

 private:
  void geometry(std::size_t depth) {  // NOLINT(misc-no-recursion): at most `max_nesting` deep
    skip_space(rest_);
    if (depth > max_nesting) fail_too_deep(source_, rest_);
    const std::string_view start = rest_;
    const std::optional<WktHead> head = take_wkt_head(rest_);
    if (!head) expected(geometry_names(map_.wanted()));
    const std::size_t points_before = map_.point_count();
    ordinates_ = head->ordinates;
    if (!head->hex.empty()) {
      WkbParser{map_, from_hex(head->hex), head->hex}.read();
    } else if (!head->empty) {
      body(*head, depth);
    }
    if (head->srid != 0 && map_.point_count() > points_before)
      map_.set_system(Crs::from_epsg(head->srid), start);
  }

  void body(const WktHead& head, std::size_t depth) {  // NOLINT(misc-no-recursion)
    switch (head.type) {
      case WktType::polygon:
      case WktType::curve_polygon:
        return polygon(head.type == WktType::curve_polygon);
      case WktType::multi_polygon:
        return polygons();
      case WktType::multi_surface:
        return list([&] { surface(); });
      case WktType::faces:
        return add_faces(map_, head.name, [&] { polygons(); });
      case WktType::collection:
        return list([&] { geometry(depth + 1); });  // NOLINT(misc-no-recursion)
      case WktType::point:
      case WktType::multi_point:
        return list([&] { marker(); });
      case WktType::line:
      case WktType::compound_curve:
        map_.require_lines(head.name, head.name);
        return wall(head);
      case WktType::multi_line:
      case WktType::multi_curve:
        map_.require_lines(head.name, head.name);
        return list([&] { wall(member(WktType::line, WktType::compound_curve)); });
      default:
        source_.fail(head.name, not_a_polygon(head.name));
    }
  }

  /// The head of a member, which must be of one of two types. One without a name is of the first.
  WktHead member(WktType usual, WktType other) {
    const std::optional<WktHead> head = take_wkt_head(rest_);
    if (!head) return {usual, {}, 0, take_keyword(rest_, "empty")};
    if (head->type != usual && head->type != other) source_.fail(head->name, not_a_polygon(head->name));
    if (head->ordinates != 0) ordinates_ = head->ordinates;
    return *head;
  }

  void surface() {
    const WktHead head = member(WktType::polygon, WktType::curve_polygon);
    if (!head.empty) polygon(head.type == WktType::curve_polygon);
  }

  void polygons() {
    list([&] {
      if (!take_keyword(rest_, "empty")) polygon(false);
    });
  }

  void polygon(bool has_curves) {
    bool is_hole = false;
    list([&] {
      if (is_hole && take_keyword(rest_, "empty")) return;
      skip_space(rest_);
      const std::string_view start = rest_;
      if (has_curves) {
        curve();
      } else {
        line();
      }
      map_.end_ring(is_hole, start);
      is_hole = true;
    });
  }

  void line() {
    const std::string_view points = rest_.substr(0, rest_.find(')'));
    map_.expect(1 + static_cast<std::size_t>(std::count(points.begin(), points.end(), ',')));
    list([&] {
      skip_space(rest_);
      const std::string_view where = rest_;
      map_.add(point(), where);
    });
  }

  void curve() {
    if (member(WktType::line, WktType::compound_curve).type == WktType::line) return line();
    pieces();
  }

  /// Each piece of a compound curve starts with the point at which the last one ended.
  void pieces() {
    list([&] {
      if (member(WktType::line, WktType::line).empty) return;
      bool is_first = true;
      list([&] {
        skip_space(rest_);
        const std::string_view where = rest_;
        const Point p = point();
        if (!std::exchange(is_first, false) || !map_.continues_at(p, where)) map_.add(p, where);
      });
    });
  }

  void wall(const WktHead& head) {
    if (head.empty) return;
    skip_space(rest_);
    const std::string_view start = rest_;
    if (head.type == WktType::line) {
      line();
    } else {
      pieces();
    }
    map_.end_line(start);
  }

  void marker() {
    if (take_keyword(rest_, "empty")) return;
    const bool wrapped = take_sign(rest_, '(');
    skip_space(rest_);
    const std::string_view where = rest_;
    map_.add_marker(point(), where);
    if (wrapped && !take_sign(rest_, ')')) expected("')'");
  }

  /// All points of a geometry have as many ordinates as its first, so a lost comma cannot pass for Z and M.
  Point point() {
    const std::string_view start = rest_;
    std::array<double, 2> xy{};
    std::size_t count = 0;
    do {
      const std::optional<double> value = take_number(rest_);
      if (!value) expected(count < 2 ? "a number" : "',' or ')'");
      if (count < 2) xy[count] = *value;
      ++count;
    } while (!take_while(rest_, is_space).empty() && !rest_.starts_with(',') && !rest_.starts_with(')'));
    if (!rest_.starts_with(',') && !rest_.starts_with(')')) expected(count < 2 ? "a number" : "',' or ')'");
    if (ordinates_ == 0 && count >= 2 && count <= 4) ordinates_ = count;
    if (count != ordinates_) [[unlikely]] {
      source_.fail(start, "this point has " + std::to_string(count) + (count == 1 ? " number" : " numbers") +
                              " where " + std::to_string(ordinates_ == 0 ? 2 : ordinates_) +
                              " are expected: commas part the points, and decimals take a dot");
    }
    return {xy[0], xy[1]};
  }

  void list(const auto& item) {  // NOLINT(misc-no-recursion)
    if (!take_sign(rest_, '(')) expected("'('");
    do {
      item();
    } while (take_sign(rest_, ','));
    if (!take(rest_, ')')) expected("',' or ')'");
  }

  [[noreturn]] void expected(const char* what) const {
    source_.fail(rest_, std::string{"expected "} + what + but_found(rest_));
  }

  const Source& source_;
  MapBuilder& map_;
  std::string_view rest_;
  std::size_t ordinates_ = 0;
};

inline SceneFile read_wkt_file(const Source& source, Wanted wanted = Wanted::polygons) {
  MapBuilder map{source, wanted};
  WktParser parser{source, map};
  for (std::string_view rest = trimmed(source.text()); !rest.empty();) {
    rest = parser.read(rest);
    take_sign(rest, ';');
  }
  return map.finish(MapFormat::wkt);
}

}  // namespace detail

/// The polygons of one or more geometries in WKT, EWKT or hexadecimal WKB, parted by white space or
/// semicolons. Ordinates after x and y, and geometries that are points, are dropped. Linear time, but
/// expected O(n log n) to join the faces of a TIN or a polyhedral surface. Errors, each with line and column:
/// `malformed_input`, `not_a_number`, `out_of_range`, `too_few_vertices`, `too_large`.
[[nodiscard]] inline Map read_wkt(const Source& source) { return detail::read_wkt_file(source).map; }

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
