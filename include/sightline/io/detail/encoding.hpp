// From bytes, however they were saved, to UTF-8 with plain line ends.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/detail/characters.hpp"

namespace sightline::io::detail {

namespace utf = boost::locale::utf;

inline constexpr utf::code_point replacement_character = 0xFFFD;

/// What to tell a user whose file starts like a known binary format; empty for any other.
inline std::string_view binary_format_advice(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> formats{{
      {"\x1F\x8B", "this file is compressed with gzip: unpack it first, or pipe it in with gzip -dc and -"},
      {"\xFD\x37zXZ", "this file is compressed with xz: unpack it first"},
      {"\x28\xB5\x2F\xFD", "this file is compressed with zstd: unpack it first"},
      {"PK\x03\x04", "this is a zip archive or a workbook: unpack it, or save the sheet as CSV"},
      {"\xD0\xCF\x11\xE0", "this is a workbook: save the sheet as CSV"},
      {"\0\0\x27\x0A"sv, "this is a shapefile: export it as GeoJSON or WKT"},
      {"SQLite format 3", "this is a GeoPackage or another database: export it as GeoJSON or WKT"},
  }};
  for (const auto& [signature, advice] : formats) {
    if (bytes.starts_with(signature)) return advice;
  }
  return {};
}

struct Encoding {
  std::size_t unit_bytes = 1;
  bool big_endian = false;
};

/// By the byte-order mark or, without one, by the zero bytes of the first two characters.
inline Encoding encoding_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  if (bytes.size() < 4) return {};
  const auto zero = [&](std::size_t i) { return bytes[i] == '\0'; };
  if (zero(0) == zero(2) && zero(1) == zero(3) && zero(0) != zero(1)) return {2, zero(0)};
  return {};
}

/// Appends `c`, or its plain twin if it is a space, a minus or a mark that word processors put in.
inline void append_plain(std::string& out, utf::code_point c) {
  if (c == 0xFEFF || c == 0x200B || c == 0x200E || c == 0x200F) return;
  if (c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000) c = ' ';
  if (c == 0x2212) c = '-';
  if ((c >= 0x80 && c < 0xA0) || !utf::is_valid_codepoint(c)) c = replacement_character;
  utf::utf_traits<char>::encode(c, std::back_inserter(out));
}

/// Removes the first character of `text`, and returns it. A byte that is not UTF-8 is taken for Latin-1.
inline utf::code_point take_character(std::string_view& text) {
  const char* next = text.data();
  const utf::code_point c = utf::utf_traits<char>::decode(next, text.data() + text.size());
  const bool valid = utf::is_valid_codepoint(c);
  const auto first = static_cast<unsigned char>(text.front());
  text.remove_prefix(valid ? static_cast<std::size_t>(next - text.data()) : 1);
  return valid ? c : first;
}

/// A last unit that is cut short becomes the replacement character.
template <class Unit>
std::string from_wide(std::string_view bytes, bool big_endian) {
  const std::size_t count = bytes.size() / sizeof(Unit);
  const auto unit = [&](std::size_t index) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; index < count && i < sizeof(Unit); ++i) {
      const char c = bytes[index * sizeof(Unit) + (big_endian ? i : sizeof(Unit) - 1 - i)];
      value = value << 8U | static_cast<unsigned char>(c);
    }
    return static_cast<Unit>(value);
  };
  std::string text;
  text.reserve(count);
  for (std::size_t i = 0; i < count;) {
    const std::array<Unit, 2> units{unit(i), unit(i + 1)};
    const Unit* next = units.data();
    append_plain(text, utf::utf_traits<Unit>::decode(next, units.data() + (i + 1 < count ? 2 : 1)));
    i += static_cast<std::size_t>(next - units.data());
  }
  if (bytes.size() % sizeof(Unit) != 0) append_plain(text, replacement_character);
  return text;
}

inline bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char c : bytes) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

/// Removes the ASCII or the one other character that starts `rest`, and returns it as plain UTF-8. `spare`
/// may hold the result.
inline std::string_view take_plain(std::string_view& rest, std::string& spare) {
  const std::string_view ascii =
      take_while(rest, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
  if (!ascii.empty()) return ascii;
  spare.clear();
  append_plain(spare, take_character(rest));
  return spare;
}

/// Works in place, if `bytes` has the capacity for what the text grows by.
inline std::string from_narrow(std::string bytes) {
  std::string spare;
  std::size_t length = 0;
  std::size_t lead = 0;  // the most that writing gets ahead of reading
  for (std::string_view rest = bytes; !rest.empty();) {
    length += take_plain(rest, spare).size();
    lead = std::max(lead, length - std::min(length, bytes.size() - rest.size()));
  }
  bytes.insert(0, lead, ' ');
  std::size_t kept = 0;
  for (std::string_view rest = std::string_view{bytes}.substr(lead); !rest.empty();) {
    const std::string_view plain = take_plain(rest, spare);
    std::char_traits<char>::move(bytes.data() + kept, plain.data(), plain.size());
    kept += plain.size();
  }
  bytes.resize(kept);
  return bytes;
}

inline void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

inline std::string decode(std::string bytes) {
  const Encoding encoding = encoding_of(bytes);
  if (encoding.unit_bytes == 2) {
    bytes = from_wide<char16_t>(bytes, encoding.big_endian);
  } else if (encoding.unit_bytes == 4) {
    bytes = from_wide<char32_t>(bytes, encoding.big_endian);
  } else if (!is_ascii(bytes)) {
    bytes = from_narrow(std::move(bytes));
  }
  unify_line_ends(bytes);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end-of-file mark of DOS
  return bytes;
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
