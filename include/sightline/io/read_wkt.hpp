// Reads WKT and EWKT. Boost.Geometry's reader would turn third ordinates into vertices and obey the locale.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sightline/io/detail/map_builder.hpp"

namespace sightline::io {
namespace detail {

enum class WktType : std::uint8_t { polygon, multi_polygon, collection, point, multi_point, other };

/// What precedes the first parenthesis of a geometry.
struct WktHead {
  WktType type = WktType::other;
  std::string_view name;
  std::size_t ordinates = 0;  ///< As a tag such as Z promises; 0 without a tag.
  bool empty = false;
};

inline std::size_t ordinates_of_tag(std::string_view tag) {
  if (is_one_of(tag, {"z", "m"})) return 3;
  return is_word(tag, "zm") ? 4 : 0;
}

inline std::optional<WktType> wkt_type(std::string_view name) {
  if (is_one_of(name, {"polygon", "triangle"})) return WktType::polygon;
  if (is_word(name, "multipolygon")) return WktType::multi_polygon;
  if (is_word(name, "geometrycollection")) return WktType::collection;
  if (is_word(name, "point")) return WktType::point;
  if (is_word(name, "multipoint")) return WktType::multi_point;
  if (is_one_of(name, {"linestring", "linearring", "multilinestring", "circularstring", "compoundcurve",
                       "curvepolygon", "multicurve", "multisurface", "polyhedralsurface", "tin"})) {
    return WktType::other;
  }
  return {};
}

inline std::string_view take_word(std::string_view& text) {
  skip_space(text);
  return take_while(text, is_letter);
}

/// Removes the lower-case `word` if it comes next in any case.
inline bool take_keyword(std::string_view& text, std::string_view word) {
  std::string_view rest = text;
  if (!is_word(take_word(rest), word)) return false;
  text = rest;
  return true;
}

inline bool take_sign(std::string_view& text, char sign) {
  skip_space(text);
  return take(text, sign);
}

/// Removes the head of a geometry, with any `SRID=4326;` before it, if `text` starts with one.
inline std::optional<WktHead> take_wkt_head(std::string_view& text) {
  std::string_view rest = text;
  if (take_keyword(rest, "srid")) {
    if (!take_sign(rest, '=')) return {};
    skip_space(rest);
    if (!take_number(rest) || !take_sign(rest, ';')) return {};
  }
  const std::string_view word = take_word(rest);
  for (std::size_t tag_length = 0; tag_length <= 2 && tag_length < word.size(); ++tag_length) {
    const std::string_view name = word.substr(0, word.size() - tag_length);
    const std::optional<WktType> type = wkt_type(name);
    std::size_t ordinates = ordinates_of_tag(word.substr(name.size()));
    if (!type || (tag_length > 0 && ordinates == 0)) continue;
    if (std::string_view after = rest; ordinates == 0) {
      ordinates = ordinates_of_tag(take_word(after));
      if (ordinates != 0) rest = after;
    }
    const bool empty = take_keyword(rest, "empty");
    text = rest;
    return WktHead{*type, name, ordinates, empty};
  }
  return {};
}

/// Whether a geometry starts here. A heading such as "Polygon (surveyed)" is not one.
inline bool starts_wkt(std::string_view text) {
  const std::optional<WktHead> head = take_wkt_head(text);
  if (!head || head->empty) return head.has_value();
  if (!take_sign(text, '(')) return false;
  if (take_sign(text, '(') || take_keyword(text, "empty")) return true;
  if (head->type == WktType::collection) return take_wkt_head(text).has_value();
  return take_number(text) && !take_while(text, is_space).empty() && take_number(text);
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
    const std::optional<WktHead> head = take_wkt_head(rest_);
    if (!head) expected("POLYGON or MULTIPOLYGON");
    if (head->empty) return;
    ordinates_ = head->ordinates;
    switch (head->type) {
      case WktType::polygon:
        return polygon();
      case WktType::multi_polygon:
        return list([&] {
          if (!take_keyword(rest_, "empty")) polygon();
        });
      case WktType::collection:
        return list([&] { geometry(depth + 1); });  // NOLINT(misc-no-recursion)
      case WktType::point:
      case WktType::multi_point:
        return list([&] { skip_marker(); });
      case WktType::other:
        source_.fail(head->name, not_a_polygon(head->name));
    }
  }

  void polygon() {
    bool is_hole = false;
    list([&] {
      if (is_hole && take_keyword(rest_, "empty")) return;
      skip_space(rest_);
      const std::string_view start = rest_;
      const std::string_view body = start.substr(0, start.find(')'));
      map_.expect(1 + static_cast<std::size_t>(std::count(body.begin(), body.end(), ',')));
      list([&] {
        skip_space(rest_);
        const std::string_view where = rest_;
        map_.add(point(), where);
      });
      map_.end_ring(is_hole, start);
      is_hole = true;
    });
  }

  /// A point blocks no sight, so it is no part of a map.
  void skip_marker() {
    if (take_keyword(rest_, "empty")) return;
    const bool wrapped = take_sign(rest_, '(');
    skip_space(rest_);
    point();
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

}  // namespace detail

/// The polygons of one or more WKT or EWKT geometries, parted by white space or semicolons. Ordinates after
/// x and y, the SRID, and geometries that are points are dropped. Linear time.
/// Errors, each with line and column: `malformed_input`, `not_a_number`, `out_of_range`, `too_few_vertices`,
/// `too_large`.
[[nodiscard]] inline Map read_wkt(const Source& source) {
  detail::MapBuilder map{source};
  detail::WktParser parser{source, map};
  for (std::string_view rest = detail::trimmed(source.text()); !rest.empty();) {
    rest = parser.read(rest);
    detail::take_sign(rest, ';');
  }
  return map.finish();
}

}  // namespace sightline::io
