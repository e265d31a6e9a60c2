// Shortest paths round the outside of a ring on the geodesic engine, against the mesh engine's search.
#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/queries/rays.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "support/catch.hpp"
#include "support/hard_shapes.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {
namespace {

using GeodesicIsland = DynamicPolygon<Point, GeodesicEngine>;

void compare_outside_paths(const DynamicPolygon<>& mesh, const GeodesicIsland& island, Point a, Point b) {
  INFO("from " << text(a) << " to " << text(b));
  const std::optional<Path> expected = shortest_path(mesh, a, b, Side::outside);
  const std::optional<Path> found = shortest_path(island, a, b, Side::outside);
  const std::optional<double> length = geodesic_distance(island, a, b, Side::outside);
  REQUIRE(found.has_value() == expected.has_value());
  REQUIRE(length.has_value() == expected.has_value());
  if (!expected) return;
  REQUIRE(found->length == Approx(expected->length).epsilon(1e-12));
  REQUIRE(*length == Approx(expected->length).epsilon(1e-12));
  REQUIRE(found->points.front() == a);
  REQUIRE(found->points.back() == b);
  if (found->points == expected->points) return;
  for (std::size_t i = 1; i < found->points.size(); ++i)  // a tie between the two ways round
    REQUIRE(shortest_path(mesh, found->points[i - 1], found->points[i], Side::outside)->points.size() == 2);
}

TEST_CASE("Paths outside agree on both engines, from walls, vertices and the cut, after every edit") {
  for (unsigned seed = 0; seed < rounds(40); ++seed) {
    Dice dice(seed);
    const Point shift{-1.0 * dice.below(dice.grid + 2), -1.0 * dice.below(dice.grid + 2)};
    const auto shifted = [&](Point p) { return Point{p.x + shift.x, p.y + shift.y}; };
    Ring ring = random_rings(dice)[0];
    std::transform(ring.begin(), ring.end(), ring.begin(), shifted);
    DynamicPolygon<> mesh{ring};
    GeodesicIsland island{ring};
    const auto any_end = [&]() -> Point {
      const auto& map = detail::Access::subdivision(detail::geometry_of(island).engine);
      const Point cut = map.point(map.cut.vertex);
      const VertexHandle v = dice.pick(mesh.vertices());
      const Point p = mesh.point(v);
      const Point q = mesh.point(mesh.next(v));
      // Where the cut vertex is on the x axis, the cut is too.
      if (dice.one_in(4)) return {cut.x + dice.below(3) * (map.cut.corner.index == 0 ? -1 : 1), cut.y};
      if (dice.one_in(3)) return dice.one_in(2) ? p : Point{(p.x + q.x) / 2, (p.y + q.y) / 2};
      return shifted({dice.below(2 * dice.grid + 9) / 2.0 - 2, dice.below(2 * dice.grid + 9) / 2.0 - 2});
    };
    for (int step = 0; step < 60; ++step) {
      const auto kind = static_cast<Proposal::Kind>(dice.one_in(3) ? 0 : dice.below(3));
      const VertexHandle v = dice.pick(mesh.vertices());
      Proposal edit{kind, v, shifted(dice.grid_point()), {}, {}, false};
      if (!edit.apply_to(mesh)) continue;
      edit.vertex = detail::geometry_of(island).boundary.handle(detail::id_of(v));
      REQUIRE(edit.apply_to(island));
      INFO("seed " << seed << " in " << text(rings_of(mesh)));
      for (int i = 0; i < 12; ++i) {
        const Point a = any_end();
        compare_outside_paths(mesh, island, a, any_end());
      }
    }
  }
}

TEST_CASE("Paths outside agree on both engines where they have hundreds of bends") {
  const auto shape = GENERATE(corridor, spiral, comb, convex_polygon, facing_arcs);
  const std::vector<Point> ring = shape(600);
  const DynamicPolygon<> mesh{ring};
  const GeodesicIsland island{ring};
  Dice dice(1);
  const auto any_end = [&] {
    const Point p = dice.pick(ring);
    const double reach = dice.one_in(3) ? 0 : std::ldexp(1, dice.below(10) - 2);
    return Point{p.x + reach * dice.between(-1, 1), p.y + reach * dice.between(-1, 1)};
  };
  for (unsigned i = 0; i < rounds(40); ++i) {
    const Point a = any_end();
    compare_outside_paths(mesh, island, a, any_end());
  }
}

}  // namespace
}  // namespace sightline::test
