// Construction, handles, lifetimes, users' types, and what each kind of bad input is told.
#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/within.hpp>
#include <boost/geometry/geometries/multi_polygon.hpp>
#include <boost/geometry/geometries/point_xy.hpp>
#include <boost/geometry/geometries/polygon.hpp>
#include <boost/geometry/io/wkt/write.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <limits>
#include <list>
#include <memory>
#include <ranges>
#include <sstream>

#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "support/catch.hpp"
#include "support/mesh_invariants.hpp"
#include "support/outcomes.hpp"
#include "support/region_oracle.hpp"

namespace sightline::test {
namespace {

namespace bg = boost::geometry;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

Ring square(double low, double high) { return {{low, low}, {high, low}, {high, high}, {low, high}}; }

Error construction_error(const Rings& rings) {
  const auto result = DynamicPolygon<>::try_create(rings);
  REQUIRE_FALSE(result);
  return result.error();
}

bool is_simple(const Ring& ring) { return twice_area(ring) != 0 && edit_is_valid({ring}, {ring}, 0); }

static_assert(std::ranges::contiguous_range<Region> && std::ranges::forward_range<LiveRegion>);
static_assert(std::is_nothrow_move_constructible_v<DynamicPolygon<>> &&
              std::is_nothrow_move_constructible_v<VisibilityMaintainer<>>);

}  // namespace

TEST_CASE("a polygon and its maintainers work together", "[polygon]") {
  DynamicPolygon room{square(0, 9)};
  VisibilityMaintainer guard{room, Point{1, 1}};
  const WeakVisibilityMaintainer rail{room, Point{2, 1}, Point{4, 1}};
  const LiveRegion live = rail.region();

  const VertexHandle tip = guard.insert_vertex(room.vertex(1), room.vertex(2), Point{5, 5});
  CHECK(live.size() == 5);
  CHECK(guard.area() == 63);
  CHECK(guard.last_change().removed.empty());
  REQUIRE(guard.last_change().added.size() == 1);
  CHECK(guard.last_change().added[0].vertex() == tip);
  room.erase_vertex(tip);
  CHECK(live.size() == 4);

  const Region seen = visibility_polygon(room, {3, 3});
  CHECK(bg::area(seen) == 81);
  CHECK(bg::within(Point{1, 8}, seen));
  std::ostringstream out;
  out << bg::wkt(guard.snapshot());
  CHECK_THAT(out.str(), Catch::StartsWith("POLYGON((9 9,0 9,0 0,9 0"));
}

TEMPLATE_TEST_CASE("users' own geometry types are taken", "[polygon]", int, std::int64_t, float) {
  using Own = bg::model::d2::point_xy<TestType>;
  using Polygon = bg::model::polygon<Own>;
  const Polygon part{{{0, 0}, {0, 9}, {9, 9}, {9, 0}, {0, 0}}, {{4, 4}, {5, 4}, {5, 5}, {4, 4}}};
  DynamicPolygon polygon{bg::model::multi_polygon<Polygon>{part, Polygon{{{20, 0}, {20, 3}, {23, 0}}}}};
  static_assert(std::same_as<decltype(polygon), DynamicPolygon<Own>>);
  CHECK(polygon.ring_count() == 3);
  CHECK(polygon.point(polygon.vertex(4)) == Point{4, 4});
  CHECK(polygon.is_hole(polygon.vertex(4)));
  polygon.move_vertex(polygon.vertex(9), Own{24, 0});
  CHECK(visibility_polygon(polygon, Own{21, 1}).area() == 6);
  CHECK(visibility_polygon(polygon, Point{20.5, 0.5}).area() == 6);
  CHECK(DynamicPolygon{std::list<Own>{{0, 0}, {2, 0}, {0, 2}}}.size() == 3);
}

TEST_CASE("repeated points merge and keep their numbers", "[polygon]") {
  const DynamicPolygon room{Ring{{0, 0}, {0, 4}, {0, 4}, {2, 4}, {4, 4}, {0, 0}, {0, 0}}};
  CHECK(room.size() == 4);
  CHECK(room.vertex(1) == room.vertex(2));
  CHECK(room.vertex(5) == room.vertex(0));
  CHECK(room.point(room.next(room.vertex(0))) == Point{4, 4});
  CHECK(code_of([&] { return room.vertex(6); }) == ErrorCode::invalid_argument);
}

TEST_CASE("an invalid polygon is refused with the cause and the place", "[polygon]") {
  const auto check = [](const Rings& rings, ErrorCode code, Point place) {
    const Error error = construction_error(rings);
    INFO(error.what());
    CHECK(error.code() == code);
    CHECK(error.culprit().place == place);
    CHECK_THAT(error.what(), Catch::Contains(detail::to_text(place)));
  };
  check({{{0, 0}, {4, 4}, {4, 0}, {0, 4}}}, ErrorCode::walls_cross, {2, 2});
  check({{{0, 0}, {1, 1}, {0, 0}}}, ErrorCode::too_few_vertices, {0, 0});
  check({{{0, 0}, {1, 1}, {3, 3}}}, ErrorCode::zero_area, {0, 0});
  check({{{0, 0}, {1e51, 0}, {3, 3}}}, ErrorCode::out_of_range, {1e51, 0});
  check({{{0, 0}, {1, 1e-51}, {3, 3}}}, ErrorCode::out_of_range, {1, 1e-51});
  check({{{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}}}, ErrorCode::walls_touch, {2, 0});
  check({square(0, 9), {{2, 0}, {4, 0}, {3, 3}}}, ErrorCode::walls_overlap, {2, 0});
  check({square(0, 9), {{2, 0}, {3, -1}, {4, 0}, {3, 3}}}, ErrorCode::walls_cross, {2, 0});
  CHECK(construction_error({{{0, 0}, {not_a_number, 0}, {3, 3}}}).code() == ErrorCode::not_a_number);
  CHECK(construction_error({}).code() == ErrorCode::too_few_vertices);
  CHECK(construction_error({square(0, 9), square(10, 11)}).code() == ErrorCode::misplaced_ring);
  CHECK(construction_error({square(0, 9), square(1, 8), square(2, 3)}).code() == ErrorCode::misplaced_ring);
  CHECK(construction_error({{{0, 0}, {4, 4}, {4, 0}, {0, 4}}}).culprit().walls.size() == 2);

  using Wide = bg::model::d2::point_xy<std::int64_t>;
  const auto wide = DynamicPolygon<Wide>::try_create({{0, 0}, {(std::int64_t{1} << 53) + 1, 0}, {0, 1}});
  CHECK(wide.error().code() == ErrorCode::out_of_range);
}

TEST_CASE("construction accepts exactly the valid polygons", "[polygon]") {
  int accepted = 0;
  for (unsigned seed = 0; seed < rounds(3000); ++seed) {
    Dice dice(seed);
    Rings rings = random_rings(dice, 1 + dice.index(2), true);
    Ring extra = random_triangle(dice);
    for (int more = dice.below(3); more > 0; --more) extra.push_back(dice.near(extra.back()));
    extra.erase(std::unique(extra.begin(), extra.end()), extra.end());
    if (extra.front() == extra.back()) continue;
    const Segments walls = walls_of(rings);
    const bool is_valid = is_simple(extra) && ring_fits(walls, extra, true) &&
                          stays_on(walls, walls_of({extra})[0], Side::inside);
    rings.push_back(extra);
    INFO(text(rings));
    const auto polygon = DynamicPolygon<>::try_create(rings);
    REQUIRE(polygon.has_value() == is_valid);
    if (is_valid) REQUIRE(mesh_fault(*polygon) == "");
    accepted += static_cast<int>(is_valid);
  }
  CHECK(accepted > 100);
}

TEST_CASE("a refused edit names its culprit and changes nothing", "[polygon]") {
  DynamicPolygon room{Rings{square(0, 9), {{4, 1}, {5, 1}, {4, 2}}}};
  const VisibilityMaintainer guard{room, Point{1, 1}};
  const std::vector<Corner> before = guard.region().corners();
  const auto v = [&](std::size_t i) { return room.vertex(i); };

  CHECK(room.try_insert_vertex(v(0), v(2), {5, 5}).error().culprit().vertices == std::vector{v(0), v(2)});
  CHECK(room.try_insert_vertex(v(0), v(0), {5, 5}).error().code() == ErrorCode::not_neighbours);
  CHECK(room.try_insert_vertex(v(0), v(1), {4, 6}).error().code() == ErrorCode::sweeps_ring);
  CHECK(room.try_insert_vertex(v(0), v(1), {4, 1}).error().code() == ErrorCode::walls_touch);
  CHECK(room.try_insert_vertex(v(0), v(1), {12, 0}).error().code() == ErrorCode::walls_overlap);
  CHECK(room.try_insert_vertex(v(0), v(1), {not_a_number, 0}).error().code() == ErrorCode::not_a_number);
  CHECK(room.try_erase_vertex(v(4)).error().code() == ErrorCode::too_few_vertices);
  CHECK(room.try_move_vertex(v(6), {4, 0.5}).error().code() == ErrorCode::inside_out);
  CHECK(room.try_insert_ring(square(3, 6)).has_value());
  room.erase_ring(room.rings().back().front());
  CHECK(room.try_insert_ring(square(0.5, 6)).error().code() == ErrorCode::sweeps_ring);
  CHECK(room.try_insert_ring(square(8, 10)).error().code() == ErrorCode::walls_cross);
  CHECK(room.try_insert_ring({{6, 6}, {8, 8}, {8, 6}, {6, 8}}).error().culprit().place == Point{7, 7});
  CHECK(room.try_erase_ring(v(0)).error().code() == ErrorCode::sweeps_ring);
  const Error crossing = thrown_by([&] { room.insert_vertex(v(2), v(3), {-9, 0}); }).value();
  CHECK(crossing.culprit().walls.at(1).handle == room.wall(v(3)));
  CHECK(std::string(crossing.what()) ==
        "the new wall (9, 9)-(-9, 0) would cross the wall (0, 9)-(0, 0) at (0, 4.5)");
  CHECK(difference(guard.region().corners(), before) == "");
}

TEST_CASE("a stale or foreign handle is never another vertex", "[polygon]") {
  DynamicPolygon room{square(0, 9)};
  const DynamicPolygon other{square(0, 9)};
  const VertexHandle old = room.vertex(3);
  room.erase_vertex(old);
  const VertexHandle young = room.insert_vertex(room.vertex(2), room.vertex(0), {0, 9});
  CHECK(young.index() == old.index());
  DynamicPolygon copy = room;
  const VertexHandle of_copy = copy.insert_vertex(young, copy.vertex(0), {-1, 4});
  CHECK(room.insert_vertex(young, room.vertex(0), {-2, 4}).index() == of_copy.index());
  for (const VertexHandle handle : {old, of_copy, room.vertex(3), other.vertex(0), VertexHandle{}}) {
    CHECK_FALSE(room.is_valid(handle));
    CHECK(room.try_erase_vertex(handle).error().code() == ErrorCode::stale_handle);
    CHECK(thrown_by([&] { return room.point(handle); }).value().culprit().vertices == std::vector{handle});
  }
}

TEST_CASE("bad observers, sensors and segments are refused", "[polygon]") {
  DynamicPolygon room{Ring{{0, 0}, {9, 0}, {9, 9}, {5, 2}, {0, 9}}};
  CHECK(code_of([&] { return visibility_polygon(room, {not_a_number, 0}); }) == ErrorCode::not_a_number);
  VisibilityMaintainer guard{room, Point{1, 1}, {.range = 1}};
  for (const double range : {-1.0, not_a_number}) {
    CHECK(code_of([&] { guard.move_to({2, 2}, {.range = range}); }) == ErrorCode::invalid_argument);
  }
  CHECK(guard.area() == Approx(std::numbers::pi));
  CHECK(guard.snapshot().sampled().size() == 360);
  CHECK(code_of([] { return FieldOfView::degrees(30, 30); }) == ErrorCode::invalid_argument);
  CHECK(visibility_polygon(room, {1, 1}, {1, FieldOfView::degrees(350, 35)}).area() ==
        Approx(std::numbers::pi / 8));
  CHECK(visibility_polygon(room, {1, 1}, {1, FieldOfView::degrees(10, 370)}).area() ==
        Approx(std::numbers::pi));

  const Error leaves = thrown_by([&] { return weak_visibility_polygon(room, {1, 5.5}, {8, 5.5}); }).value();
  CHECK(leaves.code() == ErrorCode::outside_polygon);
  CHECK(leaves.culprit().place == Point{2.5, 5.5});
  {
    CHECK(WeakVisibilityMaintainer<>::try_create(room, {1, 1}, {20, 1}).error().culprit().place ==
          Point{9, 1});
    WeakVisibilityMaintainer rail{room, Point{1, 1}, Point{8, 1}};
    CHECK(rail.id() == MaintainerId{1});
    CHECK(room.try_move_vertex(room.vertex(3), {5, 0.5}).error().code() == ErrorCode::outside_polygon);
    CHECK(room.try_insert_ring(square(2, 3)).error().code() == ErrorCode::not_supported);
    CHECK(code_of([&] { rail.move_to({1, 1}, {20, 1}); }) == ErrorCode::outside_polygon);
    CHECK(rail.segment().second == Point{8, 1});
  }
  room.insert_ring(square(2, 3));
  CHECK(code_of([&] { return weak_visibility_polygon(room, {1, 1}, {8, 1}); }) == ErrorCode::not_supported);
}

TEST_CASE("a vertex on another ring's wall may be moved to where it is", "[polygon]") {
  DynamicPolygon room{Rings{square(0, 9), {{4, 0}, {5, 1}, {3, 1}}}};
  room.move_vertex(room.vertex(4), {4, 0});
  CHECK(mesh_fault(room) == "");
}

TEST_CASE("a mesh that edits have scattered is laid out again, and answers the same", "[polygon]") {
  DynamicPolygon room{Rings{square(0, 9000), {{0, 0}, {1, 2}, {2, 1}}}};
  const auto& store = detail::Access::store(detail::geometry_of(room).engine);
  std::vector<VertexHandle> added{room.vertex(2)};
  int layouts = 0;
  bool was_scattered = false;
  const auto count_layout = [&] {
    if (std::exchange(was_scattered, store.is_scattered()) && !was_scattered) {
      ++layouts;
      REQUIRE(mesh_fault(room) == "");
    }
  };
  for (int i = 1; i < 3000; ++i) {
    added.push_back(room.insert_vertex(added.back(), room.vertex(3), {9000.0 - i, 9000.0 + i % 7}));
    count_layout();
    if (was_scattered && i % 8 == 0) REQUIRE(mesh_fault(DynamicPolygon{room}) == "");
    if (i % 3 != 0) continue;
    room.erase_vertex(added[added.size() - 2]);
    count_layout();
  }
  CHECK(layouts > 1);
  CHECK(layouts < 10);
  CHECK(mesh_fault(room) == "");
  const DynamicPolygon fresh{rings_of(room)};
  for (const Point eye : {Point{0, 0}, Point{7000, 8999}, Point{7000, 9010}}) {
    CHECK(difference(plain(visibility_polygon(room, eye).corners()),
                     plain(visibility_polygon(fresh, eye).corners())) == "");
  }
}

TEST_CASE("no edit pays for a whole layout, and edits that are refused on the way leave no trace",
          "[polygon]") {
  constexpr std::size_t count = 40'000;
  Ring ring;
  for (std::size_t i = 0; i < count; ++i) {
    const Point unit = detail::unit_vector(360.0 * static_cast<double>(i) / count);
    const double radius =
        1e5 + 40.0 * static_cast<double>(i % 2) + 1e4 * std::sin(static_cast<double>(i) / 50);
    ring.push_back({radius * unit.x, radius * unit.y});
  }
  DynamicPolygon polygon{ring};
  const auto& store = detail::Access::store(detail::geometry_of(polygon).engine);
  const Point start = detail::along(ring[0], ring[0], -1e-3);
  const WeakVisibilityMaintainer rail{polygon, start, Point{start.x - 50, start.y + 1}};
  Dice dice{1};
  std::uint64_t longest = 0;
  int layouts = 0;
  for (int step = 0; step < 8000; ++step) {
    const VertexHandle v = polygon.vertex(2000 + dice.index(count - 4000));
    const Point a = polygon.point(v);
    const Point middle = detail::along(a, detail::offset(a, polygon.point(polygon.next(v))), 0.5);
    const bool was_scattered = store.is_scattered();
    longest = std::max(longest, operations_of([&] {
                         static_cast<void>(polygon.try_insert_vertex(v, polygon.next(v),
                                                                     detail::along(middle, middle, 1e-6)));
                       }));
    // The mesh takes this ring, and the segment then refuses it.
    if (was_scattered) REQUIRE(!polygon.try_insert_ring(Ring{{2e5, 0}, {2e5 + 1, 0}, {2e5, 1}}));
    if (!was_scattered || store.is_scattered()) continue;
    ++layouts;
    REQUIRE(mesh_fault(polygon) == "");
  }
  CHECK(layouts >= 2);
  CHECK(longest < count);  // a layout takes two operations for each of twice as many triangles
  // Edits that scatter nothing let the last layout end, and start no other.
  const auto stay = [&] {
    for (int step = 0; step < 1000; ++step) polygon.move_vertex(polygon.vertex(9000), ring[9000]);
  };
  stay();
  CHECK(operations_of(stay) < 100'000);
  const DynamicPolygon fresh{rings_of(polygon)};
  CHECK(difference(plain(visibility_polygon(polygon, {1, 2}).corners()),
                   plain(visibility_polygon(fresh, {1, 2}).corners())) == "");
}

TEST_CASE("polygons and maintainers move and die in any order", "[polygon]") {
  auto room = std::make_unique<DynamicPolygon<>>(square(0, 9));
  std::vector<VisibilityMaintainer<>> guards;
  while (guards.size() < 40) guards.emplace_back(*room, Point{1, 1});
  guards.erase(guards.begin(), guards.begin() + 30);
  DynamicPolygon copy = *room;
  DynamicPolygon moved = std::move(*room);
  CHECK(code_of([&] { return room->size(); }) == ErrorCode::moved_from);
  room.reset();
  const VertexHandle corner = moved.vertex(2);
  copy.erase_vertex(corner);
  CHECK(guards[0].area() == 81);
  moved = copy;
  guards[0].erase_vertex(corner);
  CHECK(guards[9].area() == 40.5);
}

TEST_CASE("answers scale exactly to both ends of the exact range", "[polygon]") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const Rings rings = random_rings(dice, 2, true);
    const Point eye = random_point_inside(dice, rings);
    const Expected wanted = plain(visibility_polygon(DynamicPolygon{rings}, eye).corners());
    for (const double scale : {0x1p-164, 0x1p162}) {
      Rings scaled = rings;
      for (Ring& ring : scaled) {
        for (Point& p : ring) p = {p.x * scale, p.y * scale};
      }
      Expected got =
          plain(visibility_polygon(DynamicPolygon{scaled}, {eye.x * scale, eye.y * scale}).corners());
      for (ExpectedCorner& corner : got) corner.point = {corner.point.x / scale, corner.point.y / scale};
      REQUIRE(difference(got, wanted) == "");
    }
  }
}

TEST_CASE("a corner that rounds onto its neighbour is not repeated", "[polygon]") {
  const double above = std::nextafter(1.0, 2.0);
  DynamicPolygon room{Ring{{0, 0}, {1000, 0}, {1000, 1000}, {2, 1000}, {1, above}, {0, 1000}}};
  const VisibilityMaintainer guard{room, Point{0.5, 0.5}};
  room.move_vertex(room.vertex(2), {1000, std::nextafter(1000.0, 0.0)});
  for (const std::vector<Corner>& corners :
       {guard.region().corners(), visibility_polygon(room, guard.observer()).corners()}) {
    CHECK(corners.size() == guard.region().size());
    for (std::size_t i = 0; i < corners.size(); ++i)
      CHECK(corners[i].point() != corners[(i + 1) % corners.size()].point());
  }
}

}  // namespace sightline::test
