// `std::pair` and `std::tuple` serve as points wherever a Boost.Geometry point does.
#include <array>
#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"

namespace sightline::test {
namespace {

using IntPair = std::pair<int, int>;
using MixedTuple = std::tuple<float, double>;

static_assert(!AdaptedPoint<std::pair<Point, Point>>);
static_assert(!AdaptedPoint<std::pair<std::string, int>>);
static_assert(!AdaptedPoint<std::tuple<int, int, int>>);
static_assert(!AdaptedPoint<std::array<double, 2>>);
static_assert(std::same_as<decltype(DynamicPolygon{std::vector<IntPair>{}}), DynamicPolygon<IntPair>>);
static_assert(std::same_as<decltype(DynamicPolygon{std::vector<std::vector<MixedTuple>>{}}),
                           DynamicPolygon<MixedTuple>>);

TEST_CASE("a polygon of pairs is built, edited and maintained") {
  DynamicPolygon room{std::vector<IntPair>{{0, 0}, {8, 0}, {8, 6}, {0, 6}}};
  CHECK(room.point(room.vertex(2)) == Point{8, 6});
  {
    VisibilityMaintainer guard{room, IntPair{1, 3}};
    WeakVisibilityMaintainer rail{room, IntPair{1, 1}, IntPair{2, 1}};
    const PathTreeMaintainer tree{room, MixedTuple{0, 3}};
    const HullMaintainer fence{room};
    room.move_vertex(room.insert_vertex(room.vertex(1), room.vertex(2), {5, 3}), {4, 3});
    CHECK(guard.area() == 36);
    CHECK(tree.distance(room.vertex(3)) == 3);
    CHECK(fence.contains(IntPair{7, 3}));

    guard.move_to({2, 3});
    rail.move_to({1, 2}, {1, 4});
    CHECK(guard.observer() == Point{2, 3});
    CHECK(guard.contains(MixedTuple{1, 5}));
    CHECK(rail.witness({1, 5}).has_value());
  }
  CHECK(room.insert_ring({{1, 1}, {2, 1}, {1, 2}}).size() == 3);
}

TEST_CASE("queries take pairs and tuples") {
  const DynamicPolygon<> hall{{0, 0}, {9, 0}, {9, 9}, {6, 9}, {6, 3}, {0, 3}};
  const std::vector<IntPair> places{{2, 0}, {6, 8}};
  double x = 1;
  double y = 4;
  CHECK(locate(hall, std::tie(x, y)).side == Side::outside);
  CHECK(locate(hall, std::tie(y, x)).side == Side::inside);
  CHECK(!sees(hall, places[0], places[1]));
  CHECK(shortest_path(hall, places[0], places[1])->length == 10);
  CHECK(visible_points(hall, MixedTuple{1, 1}, places).size() == 1);
  CHECK(point_graph(hall, places).edge_count() == 0);
  CHECK(visible_areas(hall, places)[0] == Approx(visibility_polygon(hall, places[0]).area()));
  CHECK(DynamicHull{places}.contains(IntPair{4, 4}));
}

TEST_CASE("a pair that doubles cannot hold is refused") {
  const auto refused = DynamicHull{}.try_insert(std::pair{0, (std::int64_t{1} << 53) + 1});
  REQUIRE(!refused);
  CHECK(refused.error().code() == ErrorCode::out_of_range);
}

}  // namespace
}  // namespace sightline::test
