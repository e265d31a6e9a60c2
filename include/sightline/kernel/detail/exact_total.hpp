// A running sum of doubles that never rounds, so that taking a term out again leaves no trace of it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace sightline::detail {

/// Holds fewer than 2^31 terms at a time, each finite or positive infinity.
class ExactTotal {
 public:
  void add(double term) noexcept { change(term, 1); }
  void remove(double term) noexcept { change(term, -1); }

  /// The sum, rounded. It must not be negative by more than rounding.
  [[nodiscard]] double value() const {
    if (infinite_terms_ > 0) return std::numeric_limits<double>::infinity();
    double sum = 0;
    std::int64_t carry = 0;
    for (std::size_t i = first_used_; i < std::min(last_used_ + 2, limbs_.size()); ++i) {
      const auto digit = static_cast<std::int32_t>(static_cast<std::uint32_t>(carry + limbs_[i]));
      carry = (carry + limbs_[i] - digit) >> 32;
      if (digit != 0) sum += std::ldexp(digit, 32 * static_cast<int>(i) - 1075);
    }
    return sum;
  }

 private:
  void change(double term, std::int64_t times) {
    const auto bits = std::bit_cast<std::uint64_t>(term);
    const auto exponent = static_cast<std::uint32_t>(bits >> 52U & 0x7FFU);
    if (exponent == 0x7FF) infinite_terms_ += times;
    if (exponent == 0x7FF || exponent == 0) return;  // no area in the exact range is subnormal
    const std::uint64_t mantissa = (bits & 0xF'FFFF'FFFF'FFFFU) | std::uint64_t{1} << 52U;
    const std::uint64_t shift = exponent % 32;
    const std::uint64_t upper = mantissa >> (32 - shift);
    times *= 1 - 2 * static_cast<std::int64_t>(bits >> 63U);
    first_used_ = std::min<std::size_t>(first_used_, exponent / 32);
    last_used_ = std::max<std::size_t>(last_used_, exponent / 32 + 2);
    limbs_[exponent / 32] += times * static_cast<std::uint32_t>(mantissa << shift);
    limbs_[exponent / 32 + 1] += times * static_cast<std::uint32_t>(upper);
    limbs_[exponent / 32 + 2] += times * static_cast<std::uint32_t>(upper >> 32U);
  }

  std::int64_t infinite_terms_ = 0;
  std::size_t first_used_ = 67;  ///< Of the limbs.
  std::size_t last_used_ = 0;
  std::array<std::int64_t, 67> limbs_{};  ///< Limb i counts units of 2^(32 i - 1075), and carries nothing.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
