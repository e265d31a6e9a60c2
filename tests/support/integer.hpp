// Integers of any size, for the oracles. Most are small, and those stay fast.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <compare>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>

namespace sightline::test {

class Int {
  using Big =
      boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

 public:
  Int(std::int64_t value = 0) : small_(value) {}  // NOLINT(*-explicit-*)

  /// `value` must be whole.
  static Int of(double value) {
    if (std::abs(value) < 0x1p62) return static_cast<std::int64_t>(value);
    int exponent = 0;
    const auto digits = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
    Int result{Big{digits} * (Big{1} << (exponent - 53))};
    result.rounded_ = value;
    return result;
  }

  /// Whether sums of a few products of their differences fit in the type that `word` returns.
  static bool are_short(const auto&... all) { return ((!all.big_ && std::abs(all.small_) < 1 << 29) && ...); }
  [[nodiscard]] std::int64_t word() const { return small_; }

  [[nodiscard]] double rounded() const {
    if (!big_) return static_cast<double>(small_);
    if (rounded_ == 0) rounded_ = big_->convert_to<double>();
    return rounded_;
  }

  friend Int operator+(const Int& a, const Int& b) {
    return below<62>(a, b) ? a.small_ + b.small_ : slowly(a, b, std::plus{});
  }
  friend Int operator-(const Int& a, const Int& b) {
    return below<62>(a, b) ? a.small_ - b.small_ : slowly(a, b, std::minus{});
  }
  friend Int operator*(const Int& a, const Int& b) {
    return below<31>(a, b) ? a.small_ * b.small_ : slowly(a, b, std::multiplies{});
  }
  friend Int operator/(const Int& a, const Int& b) {
    return below<62>(a, b) ? a.small_ / b.small_ : slowly(a, b, std::divides{});
  }
  /// The greatest, where that is cheap to find, and otherwise 1.
  friend Int common_factor(const Int& a, const Int& b) {
    return below<62>(a, b) ? std::gcd(a.small_, b.small_) : 1;
  }

  friend int sign(const Int& a) {
    return a.big_ ? a.big_->sign() : static_cast<int>(a.small_ > 0) - static_cast<int>(a.small_ < 0);
  }
  friend Int abs(const Int& a) { return a * sign(a); }
  friend bool operator==(const Int& a, const Int& b) { return std::is_eq(a <=> b); }
  friend std::strong_ordering operator<=>(const Int& a, const Int& b) {
    if (a.big_ && b.big_) return a.big_->compare(*b.big_) <=> 0;
    if (a.big_ || b.big_) return (a.big_ ? sign(a) : -sign(b)) <=> 0;
    return a.small_ <=> b.small_;
  }

 private:
  explicit Int(Big value) {
    if (value <= INT64_MAX && value >= -INT64_MAX) {
      small_ = value.convert_to<std::int64_t>();
    } else {
      big_ = std::make_shared<const Big>(std::move(value));
    }
  }

  /// Whether both are less than 2 to the power of `Bits` in size.
  template <unsigned Bits>
  static bool below(const Int& a, const Int& b) {
    return !a.big_ && !b.big_ &&
           static_cast<std::uint64_t>(std::abs(a.small_) | std::abs(b.small_)) >> Bits == 0;
  }

  static Int slowly(const Int& a, const Int& b, auto operation) {
    const Big small_a{a.small_};
    const Big small_b{b.small_};
    return Int{operation(a.big_ ? *a.big_ : small_a, b.big_ ? *b.big_ : small_b)};
  }

  std::int64_t small_ = 0;
  mutable double rounded_ = 0;      ///< Of a big one, once it was asked for.
  std::shared_ptr<const Big> big_;  ///< Only for what `small_` cannot hold.
};

/// `bottom` is positive.
struct Fraction {
  Int top;
  Int bottom = 1;

  friend bool operator==(const Fraction& a, const Fraction& b) {
    return a.top * b.bottom == b.top * a.bottom;
  }
  friend auto operator<=>(const Fraction& a, const Fraction& b) {
    return a.top * b.bottom <=> b.top * a.bottom;
  }
  [[nodiscard]] double rounded() const { return top.rounded() / bottom.rounded(); }
};

}  // namespace sightline::test
