#include "sightline/engines/dynamic_hull.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <random>
#include <vector>

#include "support/catch.hpp"
#include "support/hull_oracle.hpp"
#include "support/outcomes.hpp"

namespace sightline::hull_test {
namespace {

using test::HullOracle;

Point grid_point(std::mt19937& random, int low, int high) {
  const auto coordinate = [&] {
    return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
  };
  const int x = coordinate();
  return {static_cast<double>(x), static_cast<double>(coordinate())};
}

void check_queries(const DynamicHull& hull, const HullOracle& oracle, std::mt19937& random, int size) {
  for (int round = 0; round < 12; ++round) {
    const Point p = grid_point(random, -2, size + 1);
    const Direction d{grid_point(random, 0, 2), grid_point(random, 0, round % 2 == 0 ? 2 : size)};
    CAPTURE(p.x, p.y, d.from.x, d.from.y, d.to.x, d.to.y);
    REQUIRE(hull.side(p) == oracle.side(p));
    REQUIRE(hull.tangents(p) == oracle.tangents(p));
    if (d.from == d.to) continue;
    REQUIRE(hull.extreme(d) == oracle.extreme(d));
    REQUIRE(hull.exit_edge(p, d) == oracle.exit_edge(p, d));
  }
}

/// Applies `count` random updates, which make the set grow and shrink by turns, and checks after each.
void churn(std::vector<Point> points, int count, std::mt19937& random, auto&& next_point, auto&& check) {
  DynamicHull hull{points};
  for (int step = 0; step < count; ++step) {
    CAPTURE(step);
    REQUIRE(hull.size() == points.size());
    const HullOracle oracle{points};
    REQUIRE(hull.corners() == oracle.corners());
    check(hull, oracle);
    if (points.empty() || random() % 4 < (4 * step / count % 2 == 0 ? 3U : 1U)) {
      points.push_back(next_point());
      hull.insert(points.back());
    } else {
      std::swap(points[random() % points.size()], points.back());
      REQUIRE(hull.erase(points.back()));
      points.pop_back();
    }
  }
}

template <class Work>
std::uint64_t operations_in(const Work& work) {
  const std::uint64_t before = detail::operation_count;
  work();
  return detail::operation_count - before;
}

Point on_parabola(int i) { return {static_cast<double>(i), static_cast<double>(i) * i}; }

}  // namespace

TEST_CASE("a hull on a small grid agrees with brute force after every update") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const int size = 2 + static_cast<int>(seed % 12);
    const auto next_point = [&] {
      const Point p = grid_point(random, 0, size - 1);
      if (seed % 10 == 0) return Point{1, p.y};
      return seed % 10 == 1 ? Point{p.x, size - 1 - p.x} : p;
    };
    std::vector<Point> points(seed % 3 == 0 ? 0 : seed);
    std::generate(points.begin(), points.end(), next_point);
    CAPTURE(seed);
    churn(points, 100, random, next_point, [&](const DynamicHull& hull, const HullOracle& oracle) {
      check_queries(hull, oracle, random, size);
    });
  }
}

TEST_CASE("a hull with many corners agrees with brute force") {
  std::mt19937 random(1);
  const auto next_point = [&] {
    const double angle = static_cast<double>(random() % 6283) / 1000;
    return Point{std::round(150 + 150 * std::cos(angle)), std::round(150 + 150 * std::sin(angle))};
  };
  std::vector<Point> points(100);
  std::generate(points.begin(), points.end(), next_point);
  churn(points, 600, random, next_point,
        [&](const DynamicHull& hull, const HullOracle& oracle) { check_queries(hull, oracle, random, 300); });
}

TEST_CASE("a hull loses no update while its arrays move") {
  std::mt19937 random(1);  // NOLINT(cert-msc*)
  std::vector<Point> points;
  DynamicHull hull;
  while (points.size() < 6000) {
    for (int i = 0; i < 2; ++i) hull.insert(points.emplace_back(grid_point(random, 0, 200)));
    std::swap(points[random() % points.size()], points.back());
    REQUIRE(hull.erase(points.back()));
    points.pop_back();
  }
  for (; !points.empty(); points.pop_back()) {
    if (points.size() % 200 == 0) REQUIRE(hull.corners() == HullOracle{points}.corners());
    REQUIRE(hull.erase(points.back()));
  }
}

TEST_CASE("a hull is exact for nearly collinear points at both ends of the range") {
  for (const double scale : {1e-49, 1.0, 1e48}) {
    std::mt19937 random(2);
    const auto next_point = [&] {
      const double t = 1 + static_cast<double>(random() % 1000) / 37;
      return Point{t * scale, (t / 3 + 0.1) * (random() % 50 == 0 ? 1e-49 : scale)};
    };
    churn({}, 400, random, next_point, [](const DynamicHull&, const HullOracle&) {});
  }
}

TEST_CASE("the side of a crossing is exact where doubles cannot tell") {
  for (const double scale : {0x1p-160, 1.0, 0x1p160}) {
    const auto at = [&](double x, double y) { return Point{x * scale, y * scale}; };
    const Direction falling{at(-1, 1), at(0, 0)};
    const Direction rising{at(1, 1), at(2, 3)};  // they cross at (1/3, -1/3)
    const double below = 1.0 / 3;
    CHECK(detail::crossing_side(falling, rising, at(below, 0)) == 1);
    CHECK(detail::crossing_side(falling, rising, at(std::nextafter(below, 1), -1)) == -1);
    const Direction steep{at(3, 1), at(4, 4)};  // they cross at (2, -2)
    CHECK(detail::crossing_side(falling, steep, at(2, -2)) == 0);
    CHECK(detail::crossing_side(falling, steep, at(2, std::nextafter(-2, 0))) == -1);
    CHECK(detail::crossing_side(falling, steep, at(2, std::nextafter(-2, -3))) == 1);
  }
}

TEST_CASE("a hull is built in linear time, updated in log squared and searched in log") {
  for (const int bits : {7, 14}) {
    const int count = 1 << bits;
    const auto log = static_cast<std::uint64_t>(bits);
    std::vector<Point> points;
    for (int i = 0; i < count; ++i) points.push_back(on_parabola(i));
    DynamicHull hull;
    CHECK(operations_in([&] { hull = DynamicHull{points}; }) <= 16 * points.size());

    std::uint64_t update = 0;
    std::uint64_t query = 0;
    const auto worst = [](std::uint64_t& most, auto&& work) { most = std::max(most, operations_in(work)); };
    const Point spike{count / 2.0, -1e12};
    for (int i = 0; i < count; ++i) {  // a sliding window unbalances a tree that does not rotate
      worst(update, [&] { hull.insert(on_parabola(count + i)); });
      worst(update, [&] { hull.erase(on_parabola(i)); });
      if (i % (count / 64) != 0) continue;
      worst(update, [&] { hull.insert(spike); });
      worst(update, [&] { hull.erase(spike); });
      const Point below{on_parabola(i + count / 2).x, on_parabola(i + count / 2).y - 1000};
      worst(query, [&] { CHECK(hull.tangents(below)); });
      worst(query, [&] { CHECK(!hull.contains(below)); });
      worst(query, [&] { CHECK(hull.extreme(Direction::of(2 * i + count, -1))); });
      worst(query, [&] { CHECK(hull.exit_edge(below, Direction::of(0, 1))); });
    }
    CHECK(update <= 8 * log * log);
    CHECK(query <= 10 * log);
  }
}

TEST_CASE("a hull tree keeps apart the vertices that share a point") {
  const Point p{1, 1};
  detail::HullTree tree({{p, {0}}, {p, {1}}, {{5, 5}, {2}}, {p, {3}}});
  CHECK(!tree.erase({p, {2}}));
  CHECK(!tree.erase({{5, 5}, {0}}));
  CHECK(tree.erase({p, {3}}));
  CHECK(tree.erase({p, {0}}));
  CHECK(!tree.erase({p, {0}}));
  CHECK(tree.first(detail::HullChain::lower) == detail::HullEntry{p, {1}});
  CHECK(tree.size() == 2);
}

TEST_CASE("a hull refuses bad input and stays as it was") {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  DynamicHull hull{{0, 0}, {4, 0}, {0, 4}};
  CHECK(test::code_of([&] { hull.insert({nan, 0}); }) == ErrorCode::not_a_number);
  CHECK(hull.try_insert({1e60, 0}).error().code() == ErrorCode::out_of_range);
  CHECK(test::code_of([&] { return hull.tangents({0, nan}); }) == ErrorCode::not_a_number);
  CHECK(test::code_of([&] { return hull.extreme(Direction::of(0, 0)); }) == ErrorCode::zero_direction);
  CHECK(test::code_of([&] {
          return hull.exit_edge({1, 1}, Direction::of(0, 0));
        }) == ErrorCode::zero_direction);
  CHECK(!hull.erase({nan, 0}));
  CHECK(!hull.erase({1, 1}));
  CHECK(hull.corners() == std::vector<Point>{{0, 0}, {4, 0}, {0, 4}});
  CHECK_THAT(DynamicHull::try_create({{0, 0}, {1e-60, 0}}).error().what(), Catch::StartsWith("point 1"));
}

TEST_CASE("a copy of a hull is independent, and a hull that was moved from is empty") {
  DynamicHull hull{{0, 0}, {4, 0}, {0, 4}};
  DynamicHull copy = hull;
  copy.insert({4, 4});
  const DynamicHull moved = std::move(hull);
  CHECK(copy.corners().size() == 4);
  CHECK(moved.corners().size() == 3);
  hull.insert({1, 2});  // NOLINT(*-use-after-move, *.Move)
  CHECK(hull.corners() == std::vector<Point>{{1, 2}});
}

}  // namespace sightline::hull_test
