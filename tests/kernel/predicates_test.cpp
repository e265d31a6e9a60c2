// The predicates against arbitrary-precision integers, on inputs built to be nearly or exactly degenerate.
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

#include "sightline/kernel/detail/nearest_crossing.hpp"
#include "sightline/kernel/detail/range_predicates.hpp"
#include "support/catch.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {
namespace {

using Big =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// In units of 2^-280, which every number in the exact range is a multiple of.
Big big(double value) {
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  return Big(mantissa) * (Big(1) << static_cast<unsigned>(exponent + 227));
}

Big big_cross(const Direction& u, const Direction& v) {
  return (big(u.to.x) - big(u.from.x)) * (big(v.to.y) - big(v.from.y)) -
         (big(u.to.y) - big(u.from.y)) * (big(v.to.x) - big(v.from.x));
}

Big big_square(const Direction& d) {
  return pow(big(d.to.x) - big(d.from.x), 2) + pow(big(d.to.y) - big(d.from.y), 2);
}

double nudge(Dice& dice, double value) {
  for (int steps = dice.below(3); steps > 0 && value != 0; --steps)
    value = std::nextafter(value, dice.one_in(2) ? 0 : 2 * value);
  return value;
}

/// Of about the size 2^`exponent`, or of any size in the exact range, or a small integer.
Point any_point(Dice& dice, int exponent) {
  if (dice.one_in(5)) return dice.grid_point();
  if (dice.one_in(5)) exponent = dice.below(300) - 150;
  return {std::ldexp(dice.between(-1, 1) / 3, exponent), std::ldexp(dice.between(-1, 1) / 7, exponent)};
}

Point nearly_on(Dice& dice, Point a, Point b) {
  const Point p =
      detail::along(a, detail::offset(a, b), dice.one_in(2) ? dice.below(4) : dice.between(-1, 2));
  return in_exact_range(p) ? Point{nudge(dice, p.x), nudge(dice, p.y)} : a;
}

}  // namespace

TEST_CASE("signs of cross products are exact and obey their laws", "[kernel]") {
  Dice dice(1);
  int zeros = 0;
  for (unsigned round = 0; round < rounds(10'000); ++round) {
    const int exponent = dice.below(280) - 130;
    const Point a = any_point(dice, exponent);
    const Point b = any_point(dice, exponent);
    const Point c = nearly_on(dice, a, b);
    const Direction u{a, b};
    const Direction v{c, nearly_on(dice, a, b)};
    INFO(text(a) << text(b) << text(c) << text(v.to));
    const int sign = detail::cross_sign(u, v);
    REQUIRE(sign == big_cross(u, v).sign());
    REQUIRE(detail::cross_sign(v, u) == -sign);
    REQUIRE(detail::cross_sign(u.reversed(), v) == -sign);
    const int turn = detail::orientation(a, b, c);
    REQUIRE(turn == big_cross(u, {a, c}).sign());
    REQUIRE(detail::orientation(b, c, a) == turn);
    REQUIRE(detail::orientation(b, a, c) == -turn);
    zeros += static_cast<int>(turn == 0);
  }
  REQUIRE(zeros > 100);
}

TEST_CASE("turning order is that of the angles", "[kernel]") {
  Dice dice(2);
  const auto direction = [&] {
    for (;;) {
      const Direction d{dice.grid_point(), dice.grid_point()};
      if (d.from != d.to) return d;
    }
  };
  for (int round = 0; round < 5000; ++round) {
    const Direction origin = direction();
    const auto angle = [&](const Direction& d) {
      const double turned = std::atan2(detail::cross(detail::offset(origin), detail::offset(d)) + 0.0,
                                       detail::dot(detail::offset(origin), detail::offset(d)));
      return turned < 0 ? turned + 7 : turned;
    };
    const Direction u = direction();
    const Direction v = direction();
    REQUIRE(detail::turns_before(origin, u, v) == (angle(u) < angle(v) - 1e-9));
  }
}

TEST_CASE("comparisons with a range are exact", "[kernel]") {
  Dice dice(3);
  for (unsigned round = 0; round < rounds(1500); ++round) {
    const int exponent = dice.below(280) - 130;
    const Point eye = any_point(dice, exponent);
    const Point a = any_point(dice, exponent);
    const Point b = any_point(dice, exponent);
    const Direction d{eye, nearly_on(dice, a, b)};
    const double range = nudge(dice, detail::distance(eye, d.to));
    const double height =
        nudge(dice, std::abs(detail::accurate_cross(a, b, a, eye)) / detail::distance(a, b));
    if (!in_exact_range(range) || !in_exact_range(height)) continue;
    INFO(text(eye) << text(a) << text(b) << text(d.to) << range);
    const Big area = pow(big_cross({eye, a}, {a, b}), 2);
    REQUIRE(detail::compare_distance(eye, d.to, range) == (big_square(d) - pow(big(range), 2)).sign());
    REQUIRE(detail::compare_line_distance(eye, a, b, height) ==
            (area - pow(big(height), 2) * big_square({a, b})).sign());
    REQUIRE(detail::compare_ray_distance(eye, d, a, b, range) ==
            (area * big_square(d) - pow(big_cross(d, {a, b}) * big(range), 2)).sign());
  }
  REQUIRE(detail::compare_distance({0, 0}, {3, 4}, 5) == 0);
  REQUIRE(detail::compare_ray_distance({0, 0}, Direction::of(6, 8), {-1, 4}, {7, 4}, 5) == 0);
}

TEST_CASE("the nearest crossing is the nearest double, whichever points name the line", "[kernel]") {
  Dice dice(7);
  int tried = 0;
  for (unsigned round = 0; round < rounds(20'000); ++round) {
    const int exponent = dice.below(200) - 100;
    const Point a = any_point(dice, exponent);
    const Point b = any_point(dice, exponent);
    const Direction line{dice.one_in(2) ? nearly_on(dice, a, b) : any_point(dice, exponent),
                         dice.one_in(2) ? nearly_on(dice, a, b) : any_point(dice, exponent)};
    const Big before = big_cross(line, {line.from, a});
    const Big after = big_cross(line, {line.from, b});
    if (before * after >= 0) continue;
    const Point p = detail::nearest_crossing(line, a, b);
    CAPTURE(text(Rings{{line.from, line.to, a, b}}));
    REQUIRE(detail::nearest_crossing(line.reversed(), b, a) == p);
    for (const auto axis : {&Point::x, &Point::y}) {
      if (!in_exact_range(p.*axis) || p.*axis == 0) continue;
      const auto miss = [&](double x) {
        return abs(big(x) * (before - after) - big(b.*axis) * before + big(a.*axis) * after);
      };
      for (const double way : {-1e60, 1e60}) REQUIRE(miss(p.*axis) <= miss(std::nextafter(p.*axis, way)));
      ++tried;
    }
  }
  CHECK(tried > 5000);
  CHECK(detail::nearest_crossing({{-1, -3}, {2, 6}}, {-0.1, 0.1}, {0.3, -0.3}) == Point{0, 0});
}

}  // namespace sightline::test
