// Characters, words and numbers, read and written alike in every locale.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "sightline/kernel/error.hpp"

namespace sightline::io::detail {

using sightline::detail::fail;
using sightline::detail::to_text;

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

/// Whether `byte` is not the first of its UTF-8 character.
constexpr bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

inline bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

inline bool contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

/// Whether `text` is the lower-case `word` in any case.
inline bool is_word(std::string_view text, std::string_view word) {
  return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                    [](char a, char b) { return to_lower(a) == b; });
}

inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) { return is_word(text, word); });
}

/// Removes the longest prefix of `text` whose characters satisfy `wanted`, and returns it.
inline std::string_view take_while(std::string_view& text, auto wanted) {
  std::size_t length = 0;
  while (length < text.size() && wanted(text[length])) ++length;
  const std::string_view taken = text.substr(0, length);
  text.remove_prefix(length);
  return taken;
}

inline void skip_space(std::string_view& text) { take_while(text, is_space); }

/// Removes `c` if `text` starts with it.
inline bool take(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

/// Removes the next run of characters between white space, and returns it.
inline std::string_view take_token(std::string_view& text) {
  skip_space(text);
  return take_while(text, [](char c) { return !is_space(c); });
}

/// Removes the first line, and returns it without its end.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

inline std::string_view trimmed(std::string_view text) {
  skip_space(text);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// The common case of `take_number`: at most 15 digits and no exponent. The digits and the power of ten are
/// then exact, so one division rounds correctly.
inline std::optional<double> take_short_number(std::string_view& text) {
  static constexpr std::array<double, 16> powers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  std::string_view rest = text;
  std::uint64_t digits = 0;
  const auto add_digit = [&](char c) {
    if (is_digit(c)) digits = 10 * digits + static_cast<std::uint64_t>(c - '0');
    return is_digit(c);
  };
  const bool negative = take(rest, '-');
  const std::size_t whole = take_while(rest, add_digit).size();
  const std::size_t decimals = take(rest, '.') ? take_while(rest, add_digit).size() : 0;
  if (whole == 0 || whole + decimals >= powers.size() || (!rest.empty() && to_lower(rest.front()) == 'e'))
    return {};
  text = rest;
  const double size = static_cast<double>(digits) / powers[decimals];
  return negative ? -size : size;
}

/// Removes the number that starts `text`, and returns it. One too large or too small for a double comes back
/// as infinity, so that it is out of range.
inline std::optional<double> take_number(std::string_view& text) {
  if (const std::optional<double> value = take_short_number(text)) return value;
  const char* first = text.data();
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') ++first;
  double value = 0;
  const auto [end, error] = std::from_chars(first, text.data() + text.size(), value);
  if (error == std::errc::invalid_argument) return {};
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return error == std::errc{} ? value : std::numeric_limits<double>::infinity();
}

/// The number that is all of `text`.
inline std::optional<double> to_number(std::string_view text) {
  const std::optional<double> value = take_number(text);
  return text.empty() ? value : std::nullopt;
}

/// The whole number, without a sign, that is all of `text`.
inline std::optional<std::size_t> to_count(std::string_view text) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return {};
  return value;
}

/// A user's text in a message: short, on one line, and with nothing that a terminal would obey.
inline std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length > 0 && length < text.size() && is_continuation(text[length])) --length;
  std::string shown{text.substr(0, length)};
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < 0x20 || c == 0x7F) c = is_space(c) ? ' ' : '?';
  }
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

/// The end of a message that starts "expected ...": what stands at the start of `rest` instead.
inline std::string but_found(std::string_view rest) {
  const std::string_view token = take_token(rest);
  return token.empty() ? ", but the text ends" : ", but found " + quote(token);
}

/// Appends the shortest digits that read back as `value`, with an exponent only for extreme sizes.
inline void append_number(std::string& out, double value) {
  std::array<char, 48> digits{};
  const bool plain = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e16);
  out.append(digits.data(),
             std::to_chars(digits.data(), digits.data() + digits.size(), value == 0 ? 0 : value,
                           plain ? std::chars_format::fixed : std::chars_format::scientific)
                 .ptr);
}

/// `value` rounded to `precision` significant digits, for people to read.
inline std::string rounded(double value, int precision) {
  std::array<char, 48> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                  std::chars_format::scientific, precision - 1)
                        .ptr;
  std::from_chars(digits.data(), end, value);
  std::string text;
  append_number(text, value);
  return text;
}

}  // namespace sightline::io::detail
