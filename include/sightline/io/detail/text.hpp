// Numbers and the words of messages, read and written alike in every locale.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "sightline/io/detail/characters.hpp"
#include "sightline/io/detail/decimal.hpp"
#include "sightline/kernel/error.hpp"

namespace sightline::io::detail {

using sightline::detail::fail;
using sightline::detail::to_text;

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
  const auto [end, error] = parse_double(first, text.data() + text.size(), value);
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

/// A user's text on one line, and with nothing that a terminal would obey.
inline std::string printable(std::string_view text) {
  std::string shown{text};
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < 0x20 || c == 0x7F) c = is_space(c) ? ' ' : '?';
  }
  return shown;
}

/// A user's text in a message: short and printable.
inline std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length > 0 && length < text.size() && is_continuation(text[length])) --length;
  return '"' + printable(text.substr(0, length)) + (length < text.size() ? "...\"" : "\"");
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
  parse_double(digits.data(), end, value);
  std::string text;
  append_number(text, value);
  return text;
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
