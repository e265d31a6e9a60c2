// What building and editing a scene cost, in counted operations.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/outcomes.hpp"
#include "support/random_shapes.hpp"
#include "support/scene_invariants.hpp"

namespace sightline::test {
namespace {

Ring square_at(double x, double y, double side) {
  return {{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}};
}

/// Rooms of 10 by 10 between walls that run through the whole level, slightly slanted so that crossings
/// round.
Scene level_of(int rooms) {
  ShapeList shapes;
  const double end = 10.0 * rooms;
  shapes.add_floor(square_at(-1, -1, end + 2));
  for (int i = 0; i <= rooms; ++i) {
    shapes.add_wall({{10.0 * i, -0.5}, {10.0 * i + 0.1, end + 0.5}});
    shapes.add_wall({{-0.5, 10.0 * i}, {end + 0.5, 10.0 * i + 0.1}});
  }
  return Scene{shapes};
}

Ring wavy_circle(int count) {
  Ring ring;
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    const double radius = count + i % 2 * 3;
    ring.push_back({radius * std::cos(angle) + 0.5, radius * std::sin(angle) + 0.5});
  }
  return ring;
}

/// How many times as much `cost` is for the larger size.
double growth_of(int small, int large, const auto& cost) {
  return static_cast<double>(cost(large)) / static_cast<double>(cost(small));
}

}  // namespace

TEST_CASE("A door or a crate costs the same in a level of any size, with a light in each room") {
  const double growth = growth_of(6, 36, [](int rooms) {
    Scene level = level_of(rooms);
    std::vector<VisibilityMaintainer<>> lights;
    for (int i = 0; i < rooms * rooms; ++i)
      lights.emplace_back(level, Point{10.0 * (i % rooms) + 5, 10.0 * (i - i % rooms) / rooms + 5});
    const ShapeHandle crate = level.add_obstacle(square_at(27, 22, 2));
    return operations_of([&] {
      for (int i = 0; i < 10; ++i) {
        level.remove(level.add_wall({{19, 23}, {22, 19}}));
        level.shift(crate, {0.5, 0});
        REQUIRE(level.changed_maintainers().size() <= 2);
      }
    });
  });
  CHECK(growth < 1.5);
}

TEST_CASE("Where a crate has been, a point is located at the same cost in a level of any size") {
  const double growth = growth_of(6, 60, [](int rooms) {
    Scene level = level_of(rooms);
    const auto& geometry = detail::geometry_of(level);
    const double room = 10.0 * (rooms - 3);
    const auto locate_all = [&] {
      std::uint64_t most = 0;
      for (int x = 1; x < 10; ++x) {
        for (int y = 1; y < 10; ++y)
          most = std::max(most, operations_of([&] { (void)geometry.locate({room + x, room + y}); }));
      }
      return most;
    };
    const ShapeHandle crate = level.add_obstacle(square_at(room + 3.5, room + 4.5, 2));
    locate_all();  // which leaves hints to the crate's triangles
    level.remove(crate);
    return locate_all();
  });
  CHECK(growth < 2);
}

TEST_CASE("A vertex of a large floor moves at a cost of its own") {
  const double growth = growth_of(200, 6400, [](int count) {
    Scene scene;
    const ShapeRing coast = scene.rings(scene.add_floor(wavy_circle(count)))[0];
    return operations_of([&] {
      for (std::size_t i = 0; i < 40; ++i)
        scene.move_vertex(coast.vertices[5 * i], detail::along(coast.points[5 * i], {1, 1}, 0.5));
    });
  });
  CHECK(growth < 2);
}

TEST_CASE("Building a scene takes about linear time on shapes made to be hard") {
  const auto growth = [](const auto& fill) {
    return growth_of(250, 2000, [&](int count) {
      ShapeList shapes;
      for (int i = 0; i < count; ++i) fill(shapes, i, count);
      return operations_of([&] { REQUIRE(Scene{shapes}.size() > 0); });
    });
  };
  CHECK(growth([](ShapeList& shapes, int i, int /*count*/) {
          shapes.add_obstacle(square_at(-i, -i, 2 * i + 1));
        }) < 16);
  CHECK(growth([](ShapeList& shapes, int i, int count) {
          shapes.add_wall({{0, 0}, {1.0 * i, 1.0 * count}});
        }) < 16);
  CHECK(growth([](ShapeList& shapes, int /*i*/, int /*count*/) { shapes.add_obstacle(square_at(0, 0, 1)); }) <
        16);
  CHECK(growth([](ShapeList& shapes, int i, int count) {
          shapes.add_wall({{1.0 * i, 0}, {1.0 * i + count, 1.0 * count}});
        }) < 16);
}

TEST_CASE("One slanted wall that many cross, and many shapes added under many lights, are not quadratic") {
  const double crossing_growth = growth_of(1000, 8000, [](int count) {
    ShapeList shapes;
    for (int i = 0; i < count; ++i) shapes.add_wall({{i + 0.3, i / 3.0 - 1}, {i + 0.1, i / 3.0 + 1}});
    Scene scene{shapes};
    return operations_of([&] { scene.remove(scene.add_wall({{0, 0}, {1.0 * count, count / 3.0}})); });
  });
  CHECK(crossing_growth < 32);
  const double adding_growth = growth_of(6, 24, [](int side) {
    Scene scene;
    ShapeList houses;
    std::vector<VisibilityMaintainer<>> lights;
    for (int i = 0; i < side * side; ++i) {
      const Point corner{10.0 * (i % side), 10.0 * (i - i % side) / side};
      houses.add_obstacle(square_at(corner.x + 1, corner.y + 1, 6));
      lights.emplace_back(scene, corner, Sensor{.range = 9});
    }
    return operations_of([&] { scene.add(houses); });
  });
  CHECK(adding_growth < 32);
}

TEST_CASE("No house pays for the growth of a town, and none is missed by a light") {
  Scene town;
  std::vector<VisibilityMaintainer<>> lights;
  Dice dice{1};
  const auto anywhere = [&] { return Point{5e5 + dice.between(0, 200), 5e6 + dice.between(0, 200)}; };
  while (lights.size() < 400) lights.emplace_back(town, anywhere(), Sensor{.range = 8});
  std::uint64_t longest = 0;
  for (int k = 1; k <= 68; ++k) {
    for (int j = 0; j < 2 * k - 1; ++j) {
      const Ring house = square_at(5e5 + 3 * std::min(j, k - 1) + dice.between(0, 1),
                                   5e6 + 3 * (j < k ? k - 1 : j - k) + dice.between(0, 1), 1);
      longest = std::max(longest, operations_of([&] { town.add_obstacle(house); }));
    }
  }
  CHECK(longest < 10'000);
  for (const auto& light : lights) REQUIRE(maintainer_fault(town, light) == "");
  const auto cost_of_locating = [&](const Scene& scene) {
    return operations_of([&] {
      for (int i = 0; i < 1000; ++i) static_cast<void>(locate(scene, anywhere()));
    });
  };
  CHECK(cost_of_locating(town) < 2 * cost_of_locating(built_anew(town)));
}

TEST_CASE("Too many crossings are refused long before they are made") {
  Scene scene;
  scene.add_wall({{0, 0}, {5, 7}});
  ShapeList lattice_of_walls;
  for (int i = 0; i < 2100; ++i) {
    lattice_of_walls.add_wall({{1.0 * i, -1}, {1.0 * i, 3000}});
    lattice_of_walls.add_wall({{-1, 1.0 * i}, {3000, 1.0 * i}});
  }
  const std::uint64_t cost =
      operations_of([&] { CHECK(scene.try_add(lattice_of_walls).error().code() == ErrorCode::too_large); });
  CHECK(cost < 60'000'000);  // making one takes some hundreds
  CHECK(scene.shape_count() == 1);
  CHECK(scene.crossing_count() == 0);
  scene.add_wall({{0, 7}, {5, 0}});
  CHECK(scene.size() == 8);
}

}  // namespace sightline::test
