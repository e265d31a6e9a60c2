// The type codes of WKB, and how to recognise WKB in hexadecimal.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sightline/io/detail/characters.hpp"
#include "sightline/io/detail/geometry_type.hpp"

namespace sightline::io::detail {

struct WkbCode {
  WktType type;
  const char* name;
  std::size_t ordinates = 2;
  bool has_srid = false;
};

/// ISO's codes add thousands for Z and M. Those of PostGIS set high bits for them and for an SRID.
inline std::optional<WkbCode> wkb_code(std::uint32_t bits) {
  constexpr std::array<WkbCode, 18> codes{{
      {WktType::other, nullptr},
      {WktType::point, "POINT"},
      {WktType::line, "LINESTRING"},
      {WktType::polygon, "POLYGON"},
      {WktType::multi_point, "MULTIPOINT"},
      {WktType::multi_line, "MULTILINESTRING"},
      {WktType::multi_polygon, "MULTIPOLYGON"},
      {WktType::collection, "GEOMETRYCOLLECTION"},
      {WktType::other, "CIRCULARSTRING"},
      {WktType::compound_curve, "COMPOUNDCURVE"},
      {WktType::curve_polygon, "CURVEPOLYGON"},
      {WktType::multi_curve, "MULTICURVE"},
      {WktType::multi_surface, "MULTISURFACE"},
      {WktType::other, nullptr},
      {WktType::other, nullptr},
      {WktType::faces, "POLYHEDRALSURFACE"},
      {WktType::faces, "TIN"},
      {WktType::polygon, "TRIANGLE"},
  }};
  const std::uint32_t iso = bits & 0x1FFFFFFFU;
  if (iso >= 4000 || iso % 1000 >= codes.size() || codes[iso % 1000].name == nullptr) return {};
  WkbCode code = codes[iso % 1000];
  const std::uint32_t extra = iso / 1000;
  if ((bits & 0x80000000U) != 0 || (extra & 1U) != 0) ++code.ordinates;
  if ((bits & 0x40000000U) != 0 || (extra & 2U) != 0) ++code.ordinates;
  code.has_srid = (bits & 0x20000000U) != 0;
  return code;
}

/// At most eight bytes as a number.
inline std::uint64_t from_bytes(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    value = value << 8U | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  return value;
}

constexpr bool is_hex_digit(char c) { return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f'); }

/// A last digit without a partner is dropped.
inline std::string from_hex(std::string_view digits) {
  const auto value = [](char c) { return is_digit(c) ? c - '0' : to_lower(c) - 'a' + 10; };
  std::string bytes(digits.size() / 2, '\0');
  for (std::size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = static_cast<char>(16 * value(digits[2 * i]) + value(digits[2 * i + 1]));
  return bytes;
}

struct HexWkb {
  WktType type;
  std::string_view digits;
  bool empty;
};

/// Removes WKB in hexadecimal, with any `\x` or `0x` before it, if `text` starts with that. So that no serial
/// number passes for it, it must be as long as a point, or be an empty geometry.
inline std::optional<HexWkb> take_hex_wkb(std::string_view& text) {
  constexpr std::size_t point_digits = 42;
  std::string_view rest = text;
  if (!take_prefix(rest, "\\\\x") && !take_prefix(rest, "\\x")) take_prefix(rest, "0x");
  if (!rest.starts_with("00") && !rest.starts_with("01")) return {};
  const std::string_view digits = take_while(rest, is_hex_digit);
  if (digits.size() < 18) return {};
  const std::string head = from_hex(digits.substr(0, 10));
  const auto code = wkb_code(static_cast<std::uint32_t>(from_bytes(head.substr(1), head[0] == 0)));
  if (!code) return {};
  const bool empty = digits.size() == (code->has_srid ? 26U : 18U) && digits.ends_with("00000000");
  if (!empty && digits.size() < point_digits) return {};
  text = rest;
  return HexWkb{code->type, digits, empty};
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
