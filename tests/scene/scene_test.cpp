// Worked cases of scenes: what they mean, how they are edited, and what they refuse.
#include <algorithm>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/outcomes.hpp"
#include "support/random_scenes.hpp"
#include "support/random_shapes.hpp"
#include "support/scene_invariants.hpp"

namespace sightline::test {
namespace {

bool is_free(const Scene& scene, Point p) { return locate(scene, p).side == Side::inside; }

}  // namespace

TEST_CASE("A door closes, and a crate slides past a guard") {
  //   +-------+-------+
  //   |   ##  |       |
  //   | g     :       |     : is the door
  //   +-------+-------+
  Scene level;
  const ShapeHandle floor = level.add_floor(rectangle(0, 0, 8, 4));
  level.add_wall({{4, 1}, {4, 4}});
  const VisibilityMaintainer guard{level, Point{1, 1}};
  const VisibilityMaintainer lamp{level, Point{7, 3.5}, Sensor{.range = 0.25}};
  CHECK(guard.area() == 20);

  const ShapeHandle door = level.add_wall({{4, 0}, {4, 1}});
  CHECK(guard.area() == 16);
  CHECK(std::vector(level.changed_maintainers().begin(), level.changed_maintainers().end()) ==
        std::vector{guard.id()});
  CHECK_FALSE(shortest_path(level, Point{1, 1}, Point{7, 3}));
  CHECK(shoot_ray(level, Point{1, 0.5}, Direction::of(1, 0)).value().shape == door);
  CHECK(shoot_ray(level, Point{1, 0.5}, Direction::of(-1, 0)).value().shape == floor);

  const ShapeHandle crate = level.add_obstacle(rectangle(2, 2, 3, 3));
  CHECK(guard.area() == 12.5);
  level.shift(crate, {-1.5, -1.5});
  CHECK(guard.region().empty());
  CHECK(guard.side() == Side::outside);
  CHECK(locate(level, guard.observer()).shape == crate);

  level.remove(crate);
  level.remove(door);
  CHECK(guard.area() == 20);
  CHECK(lamp.last_change().empty());
}

TEST_CASE("An empty scene is the whole plane, until it has a floor") {
  Scene scene;
  const VisibilityMaintainer guard{scene, Point{1, 1}};
  CHECK(std::isinf(guard.area()));
  CHECK(geodesic_distance(scene, Point{0, 0}, Point{3, 4}) == 5);
  CHECK_FALSE(rotate_ray(scene, Point{0, 0}, Direction::of(1, 0), Turn::clockwise));
  CHECK(code_of([&] { return free_space(scene); }) == ErrorCode::invalid_argument);

  const ShapeHandle collapsed = scene.add_floor({{0, 0}, {2, 2}, {1, 1}});
  CHECK(guard.area() == 0);
  CHECK_FALSE(sees(scene, Point{5, 5}, Point{5, 5}));
  CHECK(free_space(scene).empty());
  scene.remove(collapsed);
  CHECK(std::isinf(guard.area()));
}

TEST_CASE("Shapes that touch leave no gap, and floors that do leave no wall") {
  //     +--+
  //     |##|
  //  +--+--+
  //  |##|
  //  +--+
  Scene scene;
  scene.add_obstacle(rectangle(0, 0, 1, 1));
  scene.add_obstacle(rectangle(1, 1, 2, 2));
  CHECK_FALSE(sees(scene, Point{0, 2}, Point{2, 0}));
  CHECK(geodesic_distance(scene, Point{0, 2}, Point{2, 0}) == 4);
  CHECK(sees(scene, Point{1, 1}, Point{0, 2}));
  CHECK(sees(scene, Point{1, 1}, Point{2, 0}));

  Scene tiles;
  tiles.add_floor(rectangle(0, 0, 1, 1));
  tiles.add_floor(rectangle(1, 0, 2, 2));
  CHECK(sees(tiles, Point{0.5, 0.5}, Point{1.5, 0.5}));
}

TEST_CASE("A ring fills what it winds round, and a polygon is its outer ring less its holes") {
  Scene scene;
  scene.add_obstacle({{0, 0}, {2, 2}, {2, 0}, {0, 2}});
  CHECK_FALSE(is_free(scene, {0.25, 1}));
  CHECK_FALSE(is_free(scene, {1.75, 1}));
  CHECK(is_free(scene, {1, 0.25}));

  scene.add_obstacle(Rings{rectangle(10, 0, 14, 4), rectangle(11, 1, 13, 3), rectangle(12, 2, 15, 5)});
  CHECK_FALSE(is_free(scene, {10.5, 0.5}));
  CHECK(is_free(scene, {12.5, 2.5}));
  CHECK(is_free(scene, {14.5, 4.5}));
}

TEST_CASE("A shape's own vertices can be inserted, moved and erased") {
  Scene scene;
  const ShapeHandle wall = scene.add_wall({{0, 0}, {4, 0}});
  const std::vector<ShapeVertexHandle> ends = scene.rings(wall)[0].vertices;
  const ShapeVertexHandle middle = scene.insert_vertex(ends[1], ends[0], {2, 1});
  scene.insert_vertex(ends[0], {}, {-1, 0});
  scene.insert_vertex(ends[1], {}, {5, 0});
  scene.move_vertex(middle, {2, 3});
  scene.shift(wall, {0, 1});
  scene.erase_vertex(ends[0]);
  CHECK(scene.rings(wall)[0].points == Ring{{-1, 1}, {2, 4}, {4, 1}, {5, 1}});
  CHECK(scene.shape(middle) == wall);
  CHECK(code_of([&] { scene.insert_vertex(middle, {}, {0, 0}); }) == ErrorCode::not_neighbours);
  CHECK(code_of([&] { scene.move_vertex(ends[0], {0, 0}); }) == ErrorCode::stale_handle);

  scene.replace(wall, rectangle(0, 0, 1, 1));
  CHECK(scene.kind(wall) == ShapeKind::wall);
  CHECK_FALSE(scene.is_valid(middle));
  CHECK(sees(scene, Point{0.5, 0.5}, Point{-1, 0.5}));
}

TEST_CASE("An observer that just misses free space is taken there") {
  Scene street;
  street.add_obstacle({{0, 0}, {3, 1}, {0, 1}});
  std::size_t within = 0;
  for (int i = 1; i < 30; ++i) {
    const Point facade{i / 10.0, i / 30.0};
    if (locate(street, facade).side == Side::outside) ++within;
    CHECK(sees(street, facade, Point{2, -1}));
    CHECK(sees(street, Point{2, -1}, facade));
    CHECK(detail::distance(visibility_polygon(street, facade).observer(), facade) < street.tolerance());
    CHECK(visibility_polygon(street, Point{facade.x, facade.y + 1e-9}).empty());
  }
  CHECK(within > 0);
  CHECK(street.tolerance() <= 3e-12);

  Scene wide{{.snap = 0.25}};
  wide.add_obstacle(rectangle(0, 0, 2, 2));
  CHECK(visibility_polygon(wide, Point{1, 0.25}).observer() == Point{1, 0});
  CHECK(visibility_polygon(wide, Point{1, 0.3}).empty());
  CHECK(point_graph(wide, Ring{{1, 0.25}, {1, -2}}).lengths() == std::vector{2.0, 2.0});
}

TEST_CASE("Snapping joins a loose end to a wall, and lets go when that has gone") {
  //   +-----+-----+
  //   | a   |   b |     The middle wall stops short of the slanted one.
  //   +--..__     |
  //          ''--.+
  const Ring room{{0, 1}, {6, 0}, {6, 4}, {0, 4}, {0, 1}};
  const Point a{1, 3};
  const Point b{5, 3};
  for (const double snap : {0.0, 0.05, 0.2}) {
    Scene scene{{.snap = snap}};
    scene.add_wall({{2.9, 4}, {2.9, 0.65}});
    const ShapeHandle outline = scene.add_wall(room);
    CHECK(shortest_path(scene, a, b).has_value() == (snap < 0.1));
    scene.remove(outline);
    CHECK(scene.size() == 2);
  }
}

TEST_CASE("Snapping closes a junction of four loose ends, and a wall that is given twice") {
  Scene junction{{.snap = 0.1}};
  junction.add_floor(Box{{-5, -5}, {5, 5}});
  junction.add_wall(Rings{
      {{-5, 0}, {-0.01, 0.02}}, {{0, 5}, {-0.01, 0.03}}, {{5, 0}, {0.02, -0.02}}, {{0, -5}, {0.02, -0.03}}});
  CHECK_FALSE(shortest_path(junction, Point{3, 3}, Point{-3, -3}));

  Scene twice{{.snap = 0.1}};
  twice.add_floor(Box{{0, 0}, {10, 10}});
  for (const double x : {5.0, 5.0, 5.01}) {
    twice.add_wall({{x, 0}, {x, 9.95}});
    CHECK_FALSE(shortest_path(twice, Point{3, 3}, Point{7, 3}));
  }

  Scene sliver{{.snap = 0.1}};
  sliver.add_wall({{0.4, 0.2}, {0, 0.5}});
  sliver.add_obstacle({{0.4, 0.1}, {0.6, 0.3}, {0.5, 0.2}});
  sliver.add_wall({{0.1, 0.6}, {0, 0.1}});
  CHECK(scene_fault(sliver) == "");
}

TEST_CASE("A scene takes boxes, segments and lists of polygons") {
  namespace model = boost::geometry::model;
  Scene scene;
  scene.add_floor(model::box<Point>{{0, 0}, {8, 8}});
  scene.add_obstacle(std::vector(1, free_space(scene, {{1, 1}, {2, 2}})[0]));
  scene.add_wall(model::segment<Point>{{4, 0}, {4, 8}});
  scene.add_wall(Box{{5, 5}, {6, 6}});
  CHECK_FALSE(is_free(scene, {1.5, 1.5}));
  CHECK_FALSE(sees(scene, Point{3, 3}, Point{5, 3}));
  CHECK(visibility_polygon(scene, Point{5.5, 5.5}).area() == 1);
}

TEST_CASE("A side that is a wall names its shape, also where a range or a box cuts it") {
  Scene scene;
  const ShapeHandle floor = scene.add_floor({{0, 0}, {9, 3}, {0, 9}});
  std::size_t sides = 0;
  for (const Region& region : {visibility_polygon(scene, Point{3, 1}, {.range = 2}),
                               clip(visibility_polygon(scene, Point{1, 1}), {{1, 0}, {2, 2}})[0]}) {
    for (const Corner& corner : region.corners()) {
      if (corner.side() != SideKind::wall) continue;
      CHECK(scene.shape(corner) == floor);
      ++sides;
    }
  }
  CHECK(sides == 3);
}

TEST_CASE("No closed room leaks, whatever crosses its walls") {
  // The room's walls end exactly on each other's slanted middles, or it is shut in by a needle of an
  // obstacle.
  for (unsigned seed = 0; seed < rounds(150); ++seed) {
    Dice dice(seed);
    const double origin = dice.one_in(2) ? 0 : 5e6;
    const auto at = [&](double x, double y) { return Point{origin + x, origin + y}; };
    Scene scene;
    scene.add_wall({at(-3, -1), at(9, 3)});
    scene.add_wall({at(6, 2), at(4, 12)});
    const Point tip = at(0, 0);
    if (seed % 2 == 0) {
      scene.add_wall({tip, at(5, 7)});
    } else {
      scene.add_obstacle({tip, at(5, 7), {std::nextafter(origin + 5, 1e9), origin + 7}});
    }
    for (int i = 0; i < 12; ++i) {
      const Point joint = dice.pick(Ring{at(0, 0), at(6, 2), at(5, 7), at(2.5, 3.5), at(3, 1)});
      const Point way{dice.between(-3, 3), dice.between(-3, 3)};
      const ShapeHandle added = scene.add_floor(
          {at(-20, -20), at(20, -20), detail::along(joint, way, 1), detail::along(joint, way, -1)});
      if (i == 0) scene.add_floor(Ring{at(-30, -30), at(30, -30), at(30, 30), at(-30, 30)});
      if (dice.one_in(3)) scene.remove(added);
      CAPTURE(seed, i);
      REQUIRE(shortest_path(scene, at(4, 3), at(4.5, 2.5)));
      REQUIRE_FALSE(shortest_path(scene, at(4, 3), at(-10, 10)));
    }
    REQUIRE(scene.crossing_count() > 0);
  }
}

TEST_CASE("Floors that share a slanted side stay one floor when a wall crosses it") {
  Scene scene;
  scene.add_floor({{0, 0}, {9, 3}, {0, 9}});
  scene.add_floor({{3, 1}, {6, -5}, {12, 4}});
  scene.add_wall({{3.9, 1.7}, {4.4, 0.6}});
  CHECK(sees(scene, Point{3.5, 2}, Point{3.5, 1}));
  CHECK(sees(scene, Point{7, 3}, Point{7, 1}));
  CHECK(free_space(scene).size() == 1);
}

TEST_CASE("A scene from a grid has its free cells, and a vertex only where they turn") {
  CHECK(Scene::from_grid({3, 3}, [](std::size_t column, std::size_t row) {
          return column != 1 || row != 1;
        }).size() == 8);
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    Dice dice(seed);
    const Grid grid{1 + dice.index(9), 1 + dice.index(9), {3, -2}, {0.8, 0.6}, {0.6, -0.8}};
    std::vector<bool> cells;
    while (cells.size() < grid.columns * grid.rows)
      cells.push_back(!dice.one_in(2 + static_cast<int>(seed % 3)));
    const Scene scene = Scene::from_grid(
        grid, [&](std::size_t column, std::size_t row) { return cells.at(row * grid.columns + column); });
    CAPTURE(seed);
    REQUIRE(scene.shape_count() == 1);
    REQUIRE(scene_fault(scene) == "");
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::size_t row = i / grid.columns;
      const Point corner = detail::along(grid.origin, grid.row_step, static_cast<double>(row) + 0.5);
      REQUIRE(is_free(scene, detail::along(corner, grid.column_step,
                                           static_cast<double>(i % grid.columns) + 0.5)) == cells[i]);
    }
  }
}

TEST_CASE("A copy of a scene has the same handles, and goes its own way") {
  Scene scene;
  const ShapeHandle crate = scene.add_obstacle(rectangle(0, 0, 1, 1));
  std::optional<VisibilityMaintainer<>> guard;
  {
    Scene copy = scene;
    guard.emplace(copy, Point{0.5, 0.5});
    copy.shift(crate, {2, 0});
    CHECK_FALSE(scene.is_valid(copy.add_wall({{5, 5}, {6, 6}})));
  }
  CHECK_FALSE(is_free(scene, {0.5, 0.5}));
  guard->move_to(Point{2.5, 0.5});
  CHECK(guard->region().empty());
}

TEST_CASE("A scene refuses bad numbers and stale handles, and stays as it was") {
  Scene scene;
  const ShapeHandle gone = scene.add_wall({{0, 0}, {1, 1}});
  scene.remove(gone);
  const ShapeHandle crate = scene.add_obstacle(rectangle(0, 0, 1, 1e50));
  VisibilityMaintainer guard{scene, Point{2, 2}};
  const auto before = outline_of(scene);
  const double nan = std::numeric_limits<double>::quiet_NaN();

  CHECK(gone.index() == crate.index());
  CHECK(scene.try_remove(gone).error().code() == ErrorCode::stale_handle);
  CHECK(scene.try_shift({}, {1, 1}).error().code() == ErrorCode::stale_handle);
  CHECK(scene.try_shift(crate, {0, 1e50}).error().code() == ErrorCode::out_of_range);
  CHECK(scene.try_add_wall({{0, 0}, {nan, 1}}).error().code() == ErrorCode::not_a_number);
  CHECK(scene.try_replace(crate, {{0, 0}, {1e-60, 1}}).error().code() == ErrorCode::out_of_range);
  CHECK(guard.try_erase_vertex(scene.vertices()[0]).error().code() == ErrorCode::not_supported);
  CHECK(code_of([] { return Scene{{.snap = -1}}; }) == ErrorCode::invalid_argument);
  CHECK(code_of([] {
          return Scene::from_grid({100'000, 100'000}, [](std::size_t, std::size_t) { return true; });
        }) == ErrorCode::too_large);
  CHECK(outline_of(scene) == before);
  CHECK(scene.shape_count() == 1);
}

}  // namespace sightline::test
