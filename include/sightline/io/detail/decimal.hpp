// Decimal text to the nearest double, also where the standard library has no `from_chars` for doubles.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "sightline/io/detail/characters.hpp"

namespace sightline::io::detail {

/// A whole number of any size, with just what long division needs.
class Natural {
 public:
  [[nodiscard]] bool is_zero() const { return limbs_.empty(); }

  /// It must not be zero.
  [[nodiscard]] int bit_count() const {
    return 32 * static_cast<int>(limbs_.size()) - std::countl_zero(limbs_.back());
  }

  void multiply_and_add(std::uint32_t factor, std::uint32_t term) {
    std::uint64_t carry = term;
    for (std::uint32_t& limb : limbs_) {
      carry += std::uint64_t{limb} * factor;
      limb = static_cast<std::uint32_t>(carry);
      carry >>= 32U;
    }
    if (carry != 0) limbs_.push_back(static_cast<std::uint32_t>(carry));
  }

  /// `base` is at most 5.
  void multiply_by_power(std::uint32_t base, int exponent) {
    while (exponent > 0) {
      std::uint32_t factor = 1;
      for (int i = 0; i < 13 && exponent > 0; ++i, --exponent) factor *= base;
      multiply_and_add(factor, 0);
    }
  }

  [[nodiscard]] bool is_less(const Natural& other) const {
    if (limbs_.size() != other.limbs_.size()) return limbs_.size() < other.limbs_.size();
    return std::lexicographical_compare(limbs_.rbegin(), limbs_.rend(), other.limbs_.rbegin(),
                                        other.limbs_.rend());
  }

  /// `other` must not be greater.
  void subtract(const Natural& other) {
    std::uint64_t borrow = 0;
    for (std::size_t i = 0; i < limbs_.size(); ++i) {
      const std::uint64_t difference = limbs_[i] - borrow - (i < other.limbs_.size() ? other.limbs_[i] : 0);
      limbs_[i] = static_cast<std::uint32_t>(difference);
      borrow = difference >> 63U;
    }
    while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
  }

 private:
  std::vector<std::uint32_t> limbs_;  ///< The lowest first; the last is not zero.
};

/// `digits` times ten to the power of `exponent`.
struct Decimal {
  Natural digits;
  std::int64_t digit_count = 0;
  std::int64_t exponent = 0;
};

/// Removes a part such as `e-12`, and returns its value, or one too large to matter; 0 if there is none.
inline std::int64_t take_exponent(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, 'e') && !take(rest, 'E')) return 0;
  const bool negative = !take(rest, '+') && take(rest, '-');
  const std::string_view digits = take_while(rest, is_digit);
  if (digits.empty()) return 0;
  text = rest;
  std::int64_t size = 0;
  for (const char c : digits) size = std::min<std::int64_t>(10 * size + (c - '0'), 1'000'000'000'000);
  return negative ? -size : size;
}

/// Removes a number without a sign. No double, and no point halfway between two, has more than 768
/// significant digits, so a single 1 stands for whatever follows the 800th.
inline std::optional<Decimal> take_decimal(std::string_view& text) {
  const std::string_view whole = take_while(text, is_digit);
  const std::string_view fraction = take(text, '.') ? take_while(text, is_digit) : std::string_view{};
  if (whole.empty() && fraction.empty()) return {};
  Decimal number{{}, 0, take_exponent(text) - std::ssize(fraction)};
  for (const std::string_view digits : {whole, fraction}) {
    for (const char c : digits) {
      if (number.digit_count < 800 || (number.digit_count == 800 && c != '0')) {
        number.digits.multiply_and_add(10,
                                       number.digit_count < 800 ? static_cast<std::uint32_t>(c - '0') : 1);
        if (!number.digits.is_zero()) ++number.digit_count;
      } else {
        ++number.exponent;
      }
    }
  }
  return number;
}

/// The double nearest to `above / below` times two to the power of `exponent`; of two, the even one.
inline double nearest_ratio(Natural above, Natural below, int exponent) {
  const int excess = above.bit_count() - below.bit_count();
  (excess > 0 ? below : above).multiply_by_power(2, std::abs(excess));
  exponent += excess;
  if (above.is_less(below)) {
    above.multiply_and_add(2, 0);
    --exponent;
  }
  // The ratio is now in [1, 2). A subnormal result has fewer bits than 53.
  const int bit_count = std::min(53, exponent + 1075);
  std::uint64_t bits = 0;
  for (int i = 0; i <= bit_count; ++i) {
    const bool fits = !above.is_less(below);
    if (fits) above.subtract(below);
    bits = 2 * bits + (fits ? 1 : 0);
    above.multiply_and_add(2, 0);
  }
  const bool round_up = (bits & 1U) != 0 && (!above.is_zero() || (bits & 2U) != 0);
  const std::uint64_t significand = bits / 2 + (round_up ? 1 : 0);
  return std::ldexp(static_cast<double>(significand), exponent + 1 - bit_count);
}

/// Nothing if `number` rounds to infinity, or to zero without being zero.
inline std::optional<double> nearest_double(Decimal number) {
  if (number.digits.is_zero()) return 0.0;
  const std::int64_t magnitude = number.digit_count + number.exponent;
  if (magnitude > 310 || magnitude < -325) return {};
  const auto exponent = static_cast<int>(number.exponent);
  Natural below;
  below.multiply_and_add(1, 1);
  (exponent > 0 ? number.digits : below).multiply_by_power(5, std::abs(exponent));
  const double value = nearest_ratio(std::move(number.digits), std::move(below), exponent);
  if (value == 0 || std::isinf(value)) return {};
  return value;
}

/// Removes `inf`, `infinity`, `nan` or `nan(name)` in any case, and returns its value.
inline std::optional<double> take_non_finite(std::string_view& text) {
  if (take_prefix(text, "infinity") || take_prefix(text, "inf"))
    return std::numeric_limits<double>::infinity();
  if (!take_prefix(text, "nan")) return {};
  if (std::string_view rest = text; take(rest, '(')) {
    take_while(rest, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    if (take(rest, ')')) text = rest;
  }
  return std::numeric_limits<double>::quiet_NaN();
}

/// What `std::from_chars` does for a double, by exact arithmetic. Linear time.
inline std::from_chars_result parse_double_exactly(const char* first, const char* last, double& value) {
  std::string_view rest{first, static_cast<std::size_t>(last - first)};
  const bool negative = take(rest, '-');
  std::optional<double> size = take_non_finite(rest);
  if (!size) {
    std::optional<Decimal> number = take_decimal(rest);
    if (!number) return {first, std::errc::invalid_argument};
    size = nearest_double(*std::move(number));
  }
  if (size) value = negative ? -*size : *size;
  return {last - rest.size(), size ? std::errc{} : std::errc::result_out_of_range};
}

inline std::from_chars_result parse_double(const char* first, const char* last, double& value) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(first, last, value);
#else
  return parse_double_exactly(first, last, value);
#endif
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
