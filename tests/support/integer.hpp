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
    return std::abs(value) < 0x1p62 ? Int{static_cast<std::int64_t>(value)} : Int{Big{value}};
  }
  [[nodiscard]] double rounded() const {
    return big_ ? big_->convert_to<double>() : static_cast<double>(small_);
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
  friend Int gcd(const Int& a, const Int& b) {
    if (below<62>(a, b)) return std::gcd(a.small_, b.small_);
    return slowly(a, b, [](const Big& u, const Big& v) { return boost::multiprecision::gcd(u, v); });
  }

  friend int sign(const Int& a) {
    return a.big_ ? a.big_->sign() : static_cast<int>(a.small_ > 0) - static_cast<int>(a.small_ < 0);
  }
  friend Int abs(const Int& a) { return a * sign(a); }
  friend bool operator==(const Int& a, const Int& b) { return sign(a - b) == 0; }
  friend std::strong_ordering operator<=>(const Int& a, const Int& b) { return sign(a - b) <=> 0; }

 private:
  explicit Int(Big value) {
    if (value.is_zero() || msb(boost::multiprecision::abs(value)) < 62) {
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
    return Int{operation(a.big_ ? *a.big_ : Big{a.small_}, b.big_ ? *b.big_ : Big{b.small_})};
  }

  std::int64_t small_ = 0;
  std::shared_ptr<const Big> big_;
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
