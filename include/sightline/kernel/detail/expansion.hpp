// Exact sums of products of doubles: the slow path of the predicates.
//
// No rounded product is ever formed. Factors are cut into halves of 26 bits, whose products are exact, so
// the results are the same whether or not the compiler fuses a multiplication with an addition.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "sightline/kernel/detail/work.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline::detail {

/// The exact value `high + low`.
struct TwoTerms {
  double high;
  double low;
};

inline TwoTerms exact_sum(double a, double b) {
  const double high = a + b;
  const double from_b = high - a;
  return {high, (a - (high - from_b)) + (b - from_b)};
}

inline TwoTerms halves(double value) {
  constexpr std::uint64_t half_step = std::uint64_t{1} << 26U;
  const auto high =
      std::bit_cast<double>((std::bit_cast<std::uint64_t>(value) + half_step) & ~(2 * half_step - 1));
  return {high, value - high};
}

/// A sum of at most two products of differences, held as non-overlapping terms of rising size.
class Expansion {
 public:
  void add_product(TwoTerms a, TwoTerms b) {
    for (const double x : {a.low, a.high}) {
      for (const double y : {b.low, b.high}) {
        if (x == 0 || y == 0) continue;
        const TwoTerms u = halves(x);
        const TwoTerms v = halves(y);
        for (const double term : {u.low * v.low, u.low * v.high, u.high * v.low, u.high * v.high}) add(term);
      }
    }
  }

  /// The sum, rounded, with the right sign.
  [[nodiscard]] double value() const {
    double sum = 0;
    for (std::size_t i = 0; i < size_; ++i) sum += terms_[i];
    return sum == 0 && size_ > 0 ? terms_[size_ - 1] : sum;
  }

 private:
  void add(double term) {
    if (term == 0) return;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const TwoTerms sum = exact_sum(term, terms_[i]);
      term = sum.high;
      if (sum.low != 0) terms_[kept++] = sum.low;
    }
    if (term != 0) terms_[kept++] = term;
    size_ = kept;
  }

  std::array<double, 32> terms_;  // NOLINT(*-member-init): only the first size_ are read
  std::size_t size_ = 0;
};

/// cross(b - a, d - c) with the right sign and a small relative error.
SIGHTLINE_NOINLINE inline double accurate_cross(Point a, Point b, Point c, Point d) {
  require_strict_arithmetic(a.x);
  if ((a == c && b == d) || (a == d && b == c)) return 0;
  const TwoTerms ux = exact_sum(b.x, -a.x);
  const TwoTerms uy = exact_sum(b.y, -a.y);
  const TwoTerms vx = exact_sum(d.x, -c.x);
  const TwoTerms vy = exact_sum(d.y, -c.y);
  const auto is_short = [](TwoTerms t) {
    return t.low == 0 && (std::bit_cast<std::uint64_t>(t.high) << 37U) == 0;
  };
  if (is_short(ux) && is_short(uy) && is_short(vx) && is_short(vy))
    return ux.high * vy.high - uy.high * vx.high;
  Expansion sum;
  sum.add_product(ux, vy);
  sum.add_product({-uy.high, -uy.low}, vx);
  return sum.value();
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
