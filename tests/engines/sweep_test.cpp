// The mesh engine's short ways into a sweep give the pieces that the general one does.
#include <algorithm>

#include "sightline/polygon/dynamic_polygon.hpp"
#include "support/catch.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {
namespace {

TEST_CASE("The promise that a cone starts on the side that is looked at changes no piece") {
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    Dice dice(seed);
    const Rings rings = random_rings(dice, seed % 3, seed % 2 == 0);
    const DynamicPolygon<> polygon{rings};
    const auto& geometry = detail::geometry_of(polygon);
    const detail::Boundary& boundary = geometry.boundary;
    INFO("seed " << seed << " built from " << text(rings));
    boundary.for_each_vertex([&](detail::VertexId v) {
      const detail::Place eye = geometry.place(v);
      const Direction arriving{eye.point, boundary.point(boundary.previous(v))};
      for (int i = 0; i < 20; ++i) {
        const Direction from{dice.grid_point(), eye.point};
        const Direction to = dice.one_in(3) ? arriving : Direction{eye.point, dice.grid_point()};
        if (from.from == from.to || to.from == to.to) continue;
        INFO("at " << text(eye.point) << " from " << text(from.from) << " to " << text(to.to));
        detail::Sweep request{.cone = detail::Cone{from, to},
                              .look = dice.one_in(4) ? Side::outside : Side::inside,
                              .range = dice.one_in(4) ? 2.5 : detail::Sweep{}.range};
        detail::Buffer<detail::Piece> expected;
        geometry.sweep(eye, request, expected);
        if (expected[0].face() == detail::Face::dark()) continue;
        request.starts_on_look = true;
        detail::Buffer<detail::Piece> found;
        geometry.sweep(eye, request, found);
        REQUIRE(std::ranges::equal(found, expected, [](detail::Piece a, detail::Piece b) {
          return a.face() == b.face() && a.limit() == b.limit() && a.grazing() == b.grazing();
        }));
      }
    });
  }
}

}  // namespace
}  // namespace sightline::test
