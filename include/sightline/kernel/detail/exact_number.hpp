// Exact signs of polynomials of degree three to six, whose terms span more than a double's exponent range.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/predicates.hpp"

namespace sightline::detail {

/// A binary fraction wide enough for a polynomial of degree six over the exact range. It never allocates,
/// and it spares every user the compile time of Boost.Multiprecision.
class ExactNumber {
 public:
  ExactNumber() = default;
  SIGHTLINE_NOINLINE explicit ExactNumber(double value) : negative_(value < 0) {
    if (value == 0) return;
    shift_ = static_cast<int>(std::floor(std::ilogb(value) / 32.0)) - 2;
    double rest = std::ldexp(std::abs(value), -32 * (shift_ + 2));
    size_ = 3;
    for (std::size_t i = 3; i-- > 0;) {
      limbs_[i] = static_cast<std::uint32_t>(rest);
      rest = std::ldexp(rest - limbs_[i], 32);
    }
    trim();
  }

  [[nodiscard]] int sign() const { return size_ == 0 ? 0 : 1 - 2 * static_cast<int>(negative_); }

  /// Within a few roundings, if a double can hold its size.
  [[nodiscard]] double estimate() const {
    double sum = 0;
    for (int place = top() - 3; place < top(); ++place)
      sum += std::ldexp(static_cast<double>(limb(place)), 32 * place);
    return negative_ ? -sum : sum;
  }

  SIGHTLINE_NOINLINE friend ExactNumber operator+(const ExactNumber& a, const ExactNumber& b) {
    if (a.size_ == 0 || b.size_ == 0) return a.size_ == 0 ? b : a;
    ExactNumber sum;
    sum.shift_ = std::min(a.shift_, b.shift_);
    const int top = std::max(a.top(), b.top());
    int first_difference = top;
    while (first_difference > sum.shift_ && a.limb(first_difference) == b.limb(first_difference))
      --first_difference;
    const bool a_is_larger = a.limb(first_difference) >= b.limb(first_difference);
    const ExactNumber& large = a_is_larger ? a : b;
    const ExactNumber& small = a_is_larger ? b : a;
    sum.negative_ = large.negative_;
    std::int64_t carry = 0;
    for (int place = sum.shift_; place <= top; ++place) {
      carry += large.limb(place) + (a.negative_ == b.negative_ ? small.limb(place) : -small.limb(place));
      sum.limbs_[sum.size_++] = static_cast<std::uint32_t>(carry);
      carry >>= 32;
    }
    sum.trim();
    return sum;
  }

  SIGHTLINE_NOINLINE friend ExactNumber operator-(const ExactNumber& a, ExactNumber b) {
    b.negative_ = !b.negative_;
    return a + b;
  }

  SIGHTLINE_NOINLINE friend ExactNumber operator*(const ExactNumber& a, const ExactNumber& b) {
    ExactNumber product;
    product.negative_ = a.negative_ != b.negative_;
    product.shift_ = a.shift_ + b.shift_;
    product.size_ = a.size_ + b.size_;
    for (std::size_t i = 0; i < a.size_; ++i) {
      std::uint64_t carry = 0;
      for (std::size_t j = 0; j < b.size_; ++j) {
        carry += product.limbs_[i + j] + std::uint64_t{a.limbs_[i]} * b.limbs_[j];
        product.limbs_[i + j] = static_cast<std::uint32_t>(carry);
        carry >>= 32U;
      }
      product.limbs_[i + b.size_] = static_cast<std::uint32_t>(carry);
    }
    product.trim();
    return product;
  }

 private:
  [[nodiscard]] int top() const { return shift_ + static_cast<int>(size_); }
  [[nodiscard]] std::int64_t limb(int place) const {
    return place >= shift_ && place < top() ? limbs_[static_cast<std::size_t>(place - shift_)] : 0;
  }

  SIGHTLINE_NOINLINE void trim() {
    while (size_ > 0 && limbs_[size_ - 1] == 0) --size_;
    std::size_t zeros = 0;
    while (zeros < size_ && limbs_[zeros] == 0) ++zeros;
    for (std::size_t i = zeros; i < size_; ++i) limbs_[i - zeros] = limbs_[i];
    size_ -= zeros;
    shift_ += static_cast<int>(zeros);
  }

  std::array<std::uint32_t, 96> limbs_{};  ///< Limb i counts units of 2^(32 (shift_ + i)).
  std::size_t size_ = 0;
  int shift_ = 0;
  bool negative_ = false;
};

/// The double nearest to `top / bottom`; of two, the lower. `bottom` is not zero.
inline double nearest_ratio(const ExactNumber& top, const ExactNumber& bottom) {
  if (top.sign() == 0) return 0;
  const auto exceeds_middle = [&](double a, double b) {
    return (top + top - (ExactNumber(a) + ExactNumber(b)) * bottom).sign() * bottom.sign() > 0;
  };
  double ratio = top.estimate() / bottom.estimate();
  while (exceeds_middle(ratio, std::nextafter(ratio, HUGE_VAL))) ratio = std::nextafter(ratio, HUGE_VAL);
  while (!exceeds_middle(ratio, std::nextafter(ratio, -HUGE_VAL))) ratio = std::nextafter(ratio, -HUGE_VAL);
  return ratio;
}

/// A rounded value together with the sum of the sizes of its terms, which bounds its error.
struct BoundedNumber {
  double value;
  double size;

  friend BoundedNumber operator+(BoundedNumber a, BoundedNumber b) {
    return {a.value + b.value, a.size + b.size};
  }
  friend BoundedNumber operator-(BoundedNumber a, BoundedNumber b) {
    return {a.value - b.value, a.size + b.size};
  }
  friend BoundedNumber operator*(BoundedNumber a, BoundedNumber b) {
    return {a.value * b.value, a.size * b.size};
  }
};

/// The exact sign of a polynomial in differences of coordinates, of degree at most six, in which no term
/// goes through more than 30 roundings. `polynomial` is given a function that makes `a - b` from two doubles.
int polynomial_sign(const auto& polynomial) {
  count_operation();
  const BoundedNumber estimate = polynomial([](double a, double b) {
    return BoundedNumber{a - b, std::abs(a - b)};
  });
  if (std::abs(estimate.value) > 0x1p-48 * estimate.size + 0x1p-1000) return sign(estimate.value);
  return polynomial([](double a, double b) { return ExactNumber(a) - ExactNumber(b); }).sign();
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
