// After each edit of a scene: its maintainers, a fresh query, a scene built anew and an exact oracle agree.
#include <algorithm>
#include <cmath>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/random_scenes.hpp"
#include "support/random_shapes.hpp"
#include "support/region_oracle.hpp"
#include "support/scene_invariants.hpp"
#include "support/scene_oracle.hpp"

namespace sightline::test {
namespace {

/// The lattice in use, with each coordinate a few doubles off or not. Lines through such points are nearly
/// parallel, or nearly meet in one point, and their crossings crowd into a few cells.
struct Jitter {
  Dice& dice;
  int doubles;

  int below(int count) { return dice.below(count); }
  Point grid_point() {
    Point p = doubles == 0 ? dice.grid_point() : lattice.at(1 + 2 * below(3), 1 + below(2) * 3);
    for (double* coordinate : {&p.x, &p.y}) {
      const double way = dice.one_in(2) ? HUGE_VAL : -HUGE_VAL;
      for (int i = *coordinate == 0 ? 0 : below(doubles + 1); i > 0; --i)
        *coordinate = std::nextafter(*coordinate, way);
    }
    return p;
  }
};

/// Points only a few doubles apart, so that every crossing moves by much and chains wrap round their
/// neighbours.
struct Huddle {
  Dice& dice;
  Point origin;

  int below(int count) { return dice.below(count); }
  Point grid_point() {
    Point p = origin;
    for (double* coordinate : {&p.x, &p.y}) {
      for (int i = below(16); i > 0; --i) *coordinate = std::nextafter(*coordinate, HUGE_VAL);
    }
    return p;
  }
};

Point general_point(Dice& dice) {
  const double i = dice.between(-1, dice.grid + 1);
  return lattice.at(i, dice.between(-1, dice.grid + 1));
}

Sensor any_sensor(Dice& dice) {
  Sensor sensor;
  if (dice.one_in(3)) sensor.range = (1 + dice.below(6)) / lattice.fineness;
  if (dice.one_in(4)) sensor.field = FieldOfView::degrees(45 * dice.below(4), 180 + 45 * dice.below(4));
  return sensor;
}

/// The first stands in general position with no limits. Many are enough to get an index.
std::vector<VisibilityMaintainer<>> post_guards(Scene& scene, Dice& dice, auto& source) {
  std::vector<VisibilityMaintainer<>> guards;
  guards.emplace_back(scene, general_point(dice));
  for (int count = dice.one_in(4) ? 20 : 4; count > 0; --count) {
    const Point eye = dice.one_in(3) ? general_point(dice) : source.grid_point();
    guards.emplace_back(scene, eye, any_sensor(dice));
  }
  return guards;
}

void edit_and_check(Scene& scene, const std::vector<VisibilityMaintainer<>>& guards, const auto& edit) {
  std::vector<std::vector<Corner>> before;
  before.reserve(guards.size());
  for (const auto& guard : guards) before.push_back(guard.region().corners());
  INFO("before:\n" << text_of(scene));
  edit(scene);
  INFO("after:\n" << text_of(scene));
  REQUIRE(scene_fault(scene) == "");
  const auto changed = scene.changed_maintainers();
  for (std::size_t i = 0; i < guards.size(); ++i) {
    CAPTURE(i, guards[i].observer().x, guards[i].observer().y, guards[i].sensor().range);
    REQUIRE(maintainer_fault(scene, guards[i]) == "");
    REQUIRE(change_is_true(before[i], guards[i].last_change(), guards[i].region().corners()));
    REQUIRE(std::count(changed.begin(), changed.end(), guards[i].id()) ==
            (guards[i].last_change().empty() ? 0 : 1));
  }
}

void compare_with_oracle(const Scene& scene, const VisibilityMaintainer<>& guard, Dice& dice) {
  INFO(text_of(scene));
  const SceneOracle oracle(scene);
  for (int i = 0; i < 4; ++i) {
    const Point p = general_point(dice);
    CAPTURE(guard.observer().x, guard.observer().y, p.x, p.y);
    const bool is_seen = oracle.sees(guard.observer(), p);
    REQUIRE(guard.contains(p) == is_seen);
    REQUIRE(sees(scene, p, guard.observer()) == is_seen);
    const Location where = locate(scene, p);
    REQUIRE((where.side == Side::inside) == oracle.is_free(p));
    for (const ShapeHandle shape : where.shape ? std::vector{where.shape} : scene.shapes()) {
      if (scene.kind(shape) == ShapeKind::obstacle) REQUIRE(oracle.holds(shape, p) == (shape == where.shape));
    }
  }
}

void play(unsigned seed, int doubles) {
  // Shifts and jitter need finer whole numbers of the oracle than the lattice's own.
  Lattice fine = lattice;
  fine.bits = 160;
  const LatticeInUse in_use{fine};
  CAPTURE(seed, lattice.name);
  Dice dice(seed);
  Jitter source{dice, doubles};
  SceneEditor editor(source);
  Scene scene = editor.random_scene();
  const std::vector<VisibilityMaintainer<>> guards = post_guards(scene, dice, source);
  for (int step = 0; step < 12; ++step) {
    edit_and_check(scene, guards, editor.random_edit(scene));
    compare_with_oracle(scene, guards[0], dice);
  }
}

void for_each_lattice(unsigned count, const auto& visit) {
  for (unsigned seed = 0; seed < slow_rounds(count); ++seed) {
    const LatticeInUse in_use{seed % 5 == 4 ? Lattice{} : rounding_lattices.at(seed % 5)};
    visit(seed);
  }
}

}  // namespace

TEST_CASE("Edits of a scene on whole, decimal, turned and far grids") {
  for_each_lattice(60, [](unsigned seed) { play(seed, 0); });
}

TEST_CASE("Edits among lines that are nearly parallel, or nearly meet in one point") {
  for_each_lattice(40, [](unsigned seed) { play(seed, 3); });
}

TEST_CASE("Edits among points a few doubles apart") {
  for (unsigned seed = 0; seed < slow_rounds(60); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    // Across a power of two, cells have different sizes.
    Huddle source{dice,
                  dice.pick(std::vector<Point>{{3, 5}, {1 - 0x1p-50, 2 - 0x1p-50}, {-4 - 0x1p-48, 5e6}})};
    SceneEditor editor(source);
    Scene scene = editor.random_scene();
    const std::vector<VisibilityMaintainer<>> guards = post_guards(scene, dice, source);
    for (int step = 0; step < 12; ++step) edit_and_check(scene, guards, editor.random_edit(scene));
  }
}

TEST_CASE("A new window finds a thin wall that was seen edge-on against another") {
  Scene scene;
  scene.add_floor({{0, 0}, {12, 0}, {12, 12}, {0, 12}});
  scene.add_wall({{6, 3}, {6, 6}});
  std::vector<VisibilityMaintainer<>> guards;
  guards.emplace_back(scene, Point{6, 1});
  edit_and_check(scene, guards, [](Scene& edited) { edited.add_wall({{6, 2}, {8, 2}}); });
  CHECK(guards[0].region().size() == 9);
}

TEST_CASE("Edits among thin walls that lie along the observers' axes") {
  for (unsigned seed = 0; seed < slow_rounds(60); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const auto any_point = [&] { return Point{1.0 + dice.below(4), 1.0 + dice.below(7)}; };
    Scene scene;
    const ShapeHandle floor = scene.add_floor({{0, 0}, {5, 0}, {5, 8}, {0, 8}});
    std::vector<VisibilityMaintainer<>> guards;
    for (int i = 0; i < 8; ++i) guards.emplace_back(scene, any_point(), any_sensor(dice));
    for (int step = 0; step < 10; ++step) {
      edit_and_check(scene, guards, [&](Scene& edited) {
        const ShapeHandle shape = dice.pick(edited.shapes());
        if (shape != floor && dice.one_in(2)) return edited.remove(shape);
        const Point from = any_point();
        const Point to = any_point();
        edited.add_wall({from, dice.one_in(3) ? Point{to.x, from.y} : Point{from.x, to.y}});
      });
    }
  }
}

TEST_CASE("Edits of a scene that snaps") {
  for_each_lattice(40, [](unsigned seed) {
    CAPTURE(seed, lattice.name);
    Dice dice(seed);
    SceneEditor editor(dice);
    Scene scene = editor.random_scene({.snap = dice.pick(std::vector{0.01, 0.4, 1.1}) / lattice.fineness});
    const std::vector<VisibilityMaintainer<>> guards = post_guards(scene, dice, dice);
    for (int step = 0; step < 12; ++step) edit_and_check(scene, guards, editor.random_edit(scene));
  });
}

}  // namespace sightline::test
