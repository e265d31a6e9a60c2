// Recognises a geometry of WKT, or of WKB in hexadecimal, by its start, without reading it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

#include "sightline/io/detail/geometry_type.hpp"
#include "sightline/io/detail/text.hpp"
#include "sightline/io/detail/wkb_head.hpp"

namespace sightline::io::detail {

/// What precedes the first parenthesis of a geometry.
struct WktHead {
  WktType type = WktType::other;
  std::string_view name;
  std::size_t ordinates = 0;  ///< As a tag such as Z promises; 0 without a tag.
  bool empty = false;
  std::size_t srid = 0;    ///< 0 if it is not given, or given as unknown.
  std::string_view hex{};  ///< The whole geometry, if it is WKB.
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
  if (is_word(name, "curvepolygon")) return WktType::curve_polygon;
  if (is_word(name, "multisurface")) return WktType::multi_surface;
  if (is_one_of(name, {"polyhedralsurface", "tin"})) return WktType::faces;
  if (is_one_of(name, {"linestring", "linearring"})) return WktType::line;
  if (is_word(name, "compoundcurve")) return WktType::compound_curve;
  if (is_word(name, "multilinestring")) return WktType::multi_line;
  if (is_word(name, "multicurve")) return WktType::multi_curve;
  if (is_word(name, "circularstring")) return WktType::other;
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

/// Removes the head of a geometry, with any `SRID=4326;` before it, if `text` starts with one. Of WKB it
/// removes all.
inline std::optional<WktHead> take_wkt_head(std::string_view& text) {
  std::string_view rest = text;
  std::size_t srid = 0;
  if (take_keyword(rest, "srid")) {
    if (!take_sign(rest, '=')) return {};
    skip_space(rest);
    const std::optional<double> number = take_number(rest);
    if (!number || !take_sign(rest, ';')) return {};
    if (*number >= 1 && *number < 1e9 && *number == std::floor(*number))
      srid = static_cast<std::size_t>(*number);
  }
  skip_space(rest);
  if (const std::optional<HexWkb> binary = take_hex_wkb(rest)) {
    text = rest;
    return WktHead{binary->type, binary->digits, 0, binary->empty, srid, binary->digits};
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
    return WktHead{*type, name, ordinates, empty, srid};
  }
  return {};
}

/// Whether a geometry starts here. A heading such as "Polygon (surveyed)" is not one.
inline bool starts_wkt(std::string_view text) {
  const std::optional<WktHead> head = take_wkt_head(text);
  if (!head || head->empty || !head->hex.empty()) return head.has_value();
  if (!take_sign(text, '(')) return false;
  if (take_sign(text, '(') || take_keyword(text, "empty")) return true;
  if (const std::optional<WktHead> member = take_wkt_head(text))
    return head->type == WktType::collection || member->empty || take_sign(text, '(');
  return take_number(text) && !take_while(text, is_space).empty() && take_number(text);
}

/// What follows the geometry that starts `text`, going by its parentheses alone.
inline std::string_view after_geometry(std::string_view text) {
  const std::optional<WktHead> head = take_wkt_head(text);
  std::ptrdiff_t depth = 0;
  while (head && !head->empty && head->hex.empty() && !text.empty()) {
    const std::string_view run = text.substr(0, text.find(')'));
    for (std::size_t at = run.find('('); at != std::string_view::npos; at = run.find('(', at + 1)) ++depth;
    text.remove_prefix(run.size());
    if (take(text, ')') && --depth <= 0) break;
  }
  return text;
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
