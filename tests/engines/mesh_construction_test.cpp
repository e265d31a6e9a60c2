// Building the mesh: in near linear time however many rings touch at one point, and the same way each time.
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "sightline/io/map.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"
#include "support/catch.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {
namespace {

/// `count` thin triangles that meet at `hub` and span `turns` of a circle. Radii run from `least` to 1.
std::vector<io::Ring> petals(int count, Point hub, double turns, double least) {
  Dice dice(1);
  std::vector<io::Ring> rings;
  for (int i = 0; i < count; ++i) {
    const double radius = least + (1 - least) * dice.between(0, 1);
    const auto tip = [&](double share) {
      const double angle = 2 * std::numbers::pi * turns * (i + share) / count;
      return Point{hub.x + radius * std::cos(angle), hub.y + radius * std::sin(angle)};
    };
    rings.push_back({hub, tip(0.25), tip(0.75)});
  }
  return rings;
}

io::Map as_parts(const std::vector<io::Ring>& rings) {
  io::Map map;
  for (const io::Ring& ring : rings) map.push_back({ring});
  return map;
}

io::Map as_holes(const std::vector<io::Ring>& rings, double floor) {
  io::Map map{{{{-9, floor}, {9, floor}, {9, 9}, {-9, 9}}}};
  map[0].inners() = rings;
  return map;
}

/// Thin rhombi that all reach from one hub to the other.
std::vector<io::Ring> between_hubs(int count) {
  std::vector<io::Ring> rings;
  for (int i = 0; i < count; ++i)
    rings.push_back({{-1, 0}, {0, (i + 0.25) / count}, {1, 0}, {0, (i + 0.75) / count}});
  return rings;
}

TEST_CASE("Construction grows like n log n when many rings touch at one point") {
  using Shape = io::Map (*)(int);
  const auto [name, shape] =
      GENERATE(table<std::string, Shape>({{"parts",
                                           +[](int n) {
                                             return as_parts(petals(n, {0, 0}, 1, 1));
                                           }},
                                          {"holes",
                                           +[](int n) {
                                             return as_holes(petals(n, {0, 0}, 1, 1), -9);
                                           }},
                                          {"random radii",
                                           +[](int n) {
                                             return as_parts(petals(n, {0, 0}, 1, 0.01));
                                           }},
                                          {"hub on a wall",
                                           +[](int n) {
                                             return as_holes(petals(n, {0, 0}, 0.5, 0.5), 0);
                                           }},
                                          {"two hubs", +[](int n) { return as_parts(between_hubs(n)); }}}));
  INFO(name);
  const auto work_per_ring = [make = shape](int count) {
    const io::Map map = make(count);
    detail::operation_count = 0;
    const DynamicPolygon<> polygon{map};
    REQUIRE(polygon.size() >= 3 * static_cast<std::size_t>(count));
    return static_cast<double>(detail::operation_count) / count;
  };
  CHECK(work_per_ring(8000) <= 2 * work_per_ring(500));
}

TEST_CASE("Queries between edits leave no trace in the mesh, whose order decides how areas round") {
  const Rings hall{{{0, 0}, {100, 0}, {100, 100}, {0, 100}}};
  DynamicPolygon quiet{hall};
  DynamicPolygon asked{hall};
  Dice dice(1);
  const auto any_point = [&] { return Point{dice.between(1, 98), dice.between(1, 98)}; };
  for (int i = 0; i < 200; ++i) {
    const auto [x, y] = any_point();
    const Ring hole{{x, y}, {x + 0.5, y}, {x, y + 0.5}};
    for (int k = 0; k < 20; ++k) (void)detail::geometry_of(asked).locate(any_point());
    REQUIRE(quiet.try_insert_ring(hole).has_value() == asked.try_insert_ring(hole).has_value());
  }
  const auto& one = detail::Access::store(detail::geometry_of(quiet).engine);
  const auto& other = detail::Access::store(detail::geometry_of(asked).engine);
  REQUIRE(one.edge_count() == other.edge_count());
  for (detail::mesh::Edge e{0}; e.index < one.edge_count(); ++e.index)
    REQUIRE(one.site(e).bits == other.site(e).bits);
}

}  // namespace
}  // namespace sightline::test
