// The coordinate reference system that a file names. It is carried from input to output, and never applied.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/detail/text.hpp"

namespace sightline::io {

/// A coordinate reference system, by name or by a link to its definition.
struct Crs {
  std::string name;         ///< Such as `urn:ogc:def:crs:EPSG::27700`; or the address of a link.
  bool is_link = false;     ///< A link is never followed.
  std::string link_type{};  ///< Such as `proj4`; may be empty.

  [[nodiscard]] static Crs from_epsg(std::size_t code) {
    return {"urn:ogc:def:crs:EPSG::" + std::to_string(code)};
  }

  /// The EPSG code, if the name is one in any usual spelling. OGC's `CRS84` gives 4326, as x is the longitude
  /// in the files of both.
  [[nodiscard]] std::optional<std::size_t> epsg() const {
    std::string_view rest = name;
    for (const std::string_view start :
         {"urn:ogc:def:crs:", "urn:x-ogc:def:crs:", "http://", "https://", "www.opengis.net/def/crs/"}) {
      detail::take_prefix(rest, start);
    }
    const std::string_view code = rest.substr(rest.find_last_of(":/") + 1);
    if (detail::is_word(code, "crs84")) return 4326;
    const bool is_epsg = detail::take_prefix(rest, "epsg:") || detail::take_prefix(rest, "epsg/");
    if (!is_epsg || rest.find_first_not_of("0123456789.:/") != std::string_view::npos) return {};
    return detail::to_count(code);
  }

  /// Two spellings of one EPSG code are equal.
  friend bool operator==(const Crs& a, const Crs& b) {
    return a.epsg() ? a.epsg() == b.epsg() : a.name == b.name && a.is_link == b.is_link;
  }
};

namespace detail {

inline std::string json_string(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string quoted = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x20) {
      quoted += {'\\', 'u', '0', '0', hex[byte / 16U], hex[byte % 16U]};
    } else {
      if (c == '"' || c == '\\') quoted += '\\';
      quoted += c;
    }
  }
  return quoted += '"';
}

inline std::string crs_member(const Crs& crs) {
  if (!crs.is_link) return R"("crs":{"type":"name","properties":{"name":)" + json_string(crs.name) + "}}";
  return R"("crs":{"type":"link","properties":{"href":)" + json_string(crs.name) +
         (crs.link_type.empty() ? "" : R"(,"type":)" + json_string(crs.link_type)) + "}}";
}

}  // namespace detail

/// For people to read, on one line: as in `EPSG:27700` if there is such a code, else the name.
[[nodiscard]] inline std::string to_string(const Crs& crs) {
  const std::optional<std::size_t> code = crs.epsg();
  return code ? "EPSG:" + std::to_string(*code) : detail::printable(crs.name);
}

/// `geojson` with a `crs` member, or unchanged if there is no system. It is an object without one, such as
/// `to_geojson` gives, or the start of such an object. Linear time.
/// Errors: `invalid_argument` if it does not start with `{`.
[[nodiscard]] inline std::string with_crs(std::string geojson, const std::optional<Crs>& crs) {
  std::string_view rest = geojson;
  detail::skip_space(rest);
  if (!detail::take(rest, '{')) {
    detail::fail({ErrorCode::invalid_argument, "expected a GeoJSON object" + detail::but_found(rest)});
  }
  if (!crs) return geojson;
  // Programs that tell formats apart by their first bytes look for the type there.
  if (std::string_view after = rest; detail::take_prefix(after, R"("type":")")) {
    detail::take_while(after, detail::is_letter);
    if (detail::take_prefix(after, "\",")) rest = after;
  }
  const bool is_last = detail::trimmed(rest).starts_with('}');
  geojson.insert(geojson.size() - rest.size(), detail::crs_member(*crs) + (is_last ? "" : ","));
  return geojson;
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
