// Coverage in polygons and scenes: against brute force, the exact test of a point, and the weak query.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <sstream>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/outcomes.hpp"
#include "support/random_scenes.hpp"
#include "support/random_shapes.hpp"
#include "support/scene_oracle.hpp"
#include "support/validity_oracle.hpp"

namespace sightline::test {
namespace {

using Observers = std::vector<Observer>;

std::string text_of(const Observers& observers) {
  std::ostringstream out;
  for (const Observer& observer : observers) {
    for (const Point p : observer.points()) out << text(p) << ", ";
    out << "range " << observer.sensor().range << (observer.sensor().field ? ", with a field\n" : "\n");
  }
  return out.str();
}

Point general_point(Dice& dice) {
  const double i = dice.between(-1, dice.grid + 1);
  return lattice.at(i, dice.between(-1, dice.grid + 1));
}

CoverageOptions framed(const Dice& dice) {
  Box box;
  for (const Point corner : rectangle(-2, -2, dice.grid + 2, dice.grid + 2))
    box.include(lattice.at(corner.x, corner.y));
  return {.clip = box};
}

/// Routes go from vertex to vertex as often as not, and so touch walls, run along them and cross them.
Observers random_observers(Dice& dice, const Environment<>& map, bool with_ranges) {
  const std::vector<VertexHandle> vertices = map.vertices();
  Observers observers;
  for (int count = dice.one_in(3) ? 3 : 1; count > 0; --count) {
    Ring points;
    for (int size = 1 + dice.below(3); size > 0; --size) {
      if (vertices.empty() || dice.one_in(2)) {
        points.push_back(dice.one_in(4) ? general_point(dice) : dice.grid_point());
        continue;
      }
      const VertexHandle v = dice.pick(vertices);
      points.push_back(map.point(v));
      if (dice.one_in(3)) points.push_back(map.point(map.next(v)));
    }
    Sensor sensor;
    if (with_ranges && !dice.one_in(4)) sensor.range = (1 + dice.below(8)) / lattice.fineness / 2;
    if (dice.one_in(2)) sensor.field = FieldOfView::degrees(45 * dice.below(4), 180 + 45 * dice.below(4));
    observers.push_back(points.size() == 1 ? Observer{points[0], sensor}
                                           : Observer::route(points, sensor.range));
  }
  return observers;
}

void for_each_ring(const Coverage& area, const auto& visit) {
  for (const auto& polygon : area) {
    visit(polygon.outer());
    for (const auto& hole : polygon.inners()) visit(hole);
  }
}

bool holds(const Coverage& area, Point p) {
  bool inside = false;
  for_each_ring(area, [&](const auto& ring) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point a = ring[i - 1];
      const Point b = ring[i];
      if ((a.y > p.y) != (b.y > p.y) && (detail::orientation(a, b, p) > 0) == (b.y > a.y)) inside = !inside;
    }
  });
  return inside;
}

Observers with_ranges_times(Observers observers, double factor) {
  for (Observer& observer : observers) {
    const Sensor sensor{observer.sensor().range * factor, observer.sensor().field};
    observer = sensor.field ? Observer{observer.points()[0], sensor}
                            : Observer::route(observer.points(), sensor.range);
  }
  return observers;
}

/// The outline against the exact test: at random points, and on both sides of each side, where a crack or a
/// sliver would have the same answer twice. A map that was rounded has true ones, so there only the first.
void check_outline(const Environment<>& map, bool was_rounded, const Observers& observers, Dice& dice) {
  INFO(text_of(observers));
  const CoverageOptions options = framed(dice);
  const Coverage seen = coverage(map, observers, options);
  const Coverage missed = unseen(map, observers, options);
  const Coverage unclipped = coverage(map, observers);
  REQUIRE(validity_fault(seen) == "");
  REQUIRE(validity_fault(missed) == "");
  const Observers shortened = with_ranges_times(observers, 0.999);
  for (int i = 0; i < 40; ++i) {
    const Point p = general_point(dice);
    CAPTURE(text(p));
    const bool is_seen = witness(map, observers, p).has_value();
    if (is_seen != witness(map, shortened, p).has_value()) continue;
    REQUIRE(holds(seen, p) == is_seen);
    REQUIRE(holds(unclipped, p) == is_seen);
    if (is_seen) REQUIRE_FALSE(holds(missed, p));
  }
  if (was_rounded) return;
  double arc_error = 0;
  for (const Observer& observer : observers) {
    if (std::isfinite(observer.sensor().range))
      arc_error = std::max(arc_error, 4e-5 * observer.sensor().range);
  }
  for_each_ring(seen, [&](const auto& ring) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point way = detail::offset(ring[i - 1], ring[i]);
      const double length = std::hypot(way.x, way.y);
      if (length < 1e-3 || (arc_error > 0 && !dice.one_in(8))) continue;
      const auto is_seen_beside = [&](double leftwards) {
        const Point middle = detail::along(ring[i - 1], way, dice.between(0.3, 0.7));
        const Point p =
            detail::coverage::in_range_or_zero(detail::along(middle, {-way.y, way.x}, leftwards / length));
        return options.clip->contains(p) && witness(map, observers, p);
      };
      CAPTURE(text(ring[i - 1]), text(ring[i]));
      REQUIRE(is_seen_beside(1e-7));
      if (is_seen_beside(-1e-7 - arc_error)) REQUIRE_FALSE(is_seen_beside(-1e-7));
    }
  });
}

/// Tries the middle and the ends of each part of the segment between the lines from `x` through vertices,
/// and each vertex on it.
bool is_seen_by_brute_force(const Scene& scene, const SceneOracle& oracle, Point a, Point b, double range,
                            Point x) {
  using detail::cross;
  using detail::offset;
  std::vector<double> cuts{0, 1};
  const auto cut_by = [&](Point p, Point way) {
    const double t = cross(offset(a, p), way) / cross(offset(a, b), way);
    if (t > 0 && t < 1) cuts.push_back(t);
  };
  cut_by(x, {a.y - b.y, b.x - a.x});
  for (const VertexHandle v : scene.vertices()) {
    cut_by(x, offset(x, scene.point(v)));
    cut_by(scene.point(v), offset(scene.point(v), scene.point(scene.next(v))));
  }
  std::sort(cuts.begin(), cuts.end());
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const auto at = [&](double t) { return detail::along(a, offset(a, b), t); };
    if (cuts[i] - cuts[i - 1] < 1e-9 ||
        std::min(detail::distance(x, at(cuts[i - 1])), detail::distance(x, at(cuts[i]))) > range)
      continue;
    const Point middle = at((cuts[i - 1] + cuts[i]) / 2);
    if (oracle.sees(x, detail::along(middle, offset(middle, x), 1e-12))) return true;
  }
  Ring ends{a, b};
  for (const VertexHandle v : scene.vertices()) {
    if (detail::on_segment(scene.point(v), a, b)) ends.push_back(scene.point(v));
  }
  return std::ranges::any_of(ends, [&](Point end) {
    return detail::distance(x, end) <= range && oracle.sees(x, detail::along(end, offset(end, x), 1e-12));
  });
}

void for_each_lattice(unsigned count, const auto& visit) {
  for (unsigned seed = 0; seed < slow_rounds(count); ++seed) {
    Lattice chosen = seed % 2 == 0 ? Lattice{} : rounding_lattices.at(seed / 2 % 4);
    chosen.bits = 240;
    const LatticeInUse in_use{chosen};
    CAPTURE(seed, lattice.name);
    Dice dice(seed);
    visit(dice);
  }
}

/// A room whose top is seen through two rows of slits, and so in about `slits` to the fourth pieces.
Scene slotted_room(int slits) {
  ShapeList shapes;
  shapes.add_floor(rectangle(0, 0, slits, 3.0 * slits));
  for (int i = 0; i <= slits; ++i) {
    for (const double y : {1.0, 0.5 * slits})
      shapes.add_wall({{i - 0.4999 + y * i * i * 1e-7, y}, {i + 0.4999, y}});
  }
  return Scene{shapes};
}

}  // namespace

TEST_CASE("A patrol sees round a pillar, but for a triangle behind it") {
  //   +-----------+
  //   |     ^     |     The lines from the patrol's ends past the pillar meet at (4, 4).
  //   |    ###    |
  //   | a ======= b
  //   +-----------+
  const DynamicPolygon hall{Rings{rectangle(0, 0, 8, 6), rectangle(3, 2, 5, 3)}};
  const Observers patrol{Observer::segment({0, 0}, {8, 0})};
  CHECK(coverage(hall, patrol).area() == 45);
  CHECK(unseen(hall, patrol).area() == 1);
  CHECK(coverage(hall, patrol)[0].inners().at(0).size() == 6);
  CHECK(witness(hall, patrol, {4, 4}));
  CHECK_FALSE(witness(hall, patrol, {4, std::nextafter(4.0, 0)}));
  CHECK(weak_witness(hall, {0, 0}, {8, 0}, {2, 5}) == Point{0, 0});
  CHECK_FALSE(weak_witness(hall, {0, 0}, {8, 0}, {4, 3.5}));

  CHECK(coverage(hall, Observer::segment({1, 2.5}, {7, 2.5})).area() == 46 - 2 * 0.25 * 2 / 2);
  CHECK(coverage(hall, {Point{4, 2.5}}).area() == 2);
  CHECK(coverage(hall, {Point{4, 2.5}}, {.side = Side::inside}).empty());
  CHECK(coverage(hall, Observers{}).empty());
  CHECK(unseen(hall, Observers{}).area() == 46);
  const DynamicPolygon<Point, GeodesicEngine> room{rectangle(0, 0, 8, 6)};
  CHECK(coverage(room, patrol).area() == 48);
}

TEST_CASE("A range is kept to within its stated error, and the open is clipped") {
  Scene field;
  const double exact_area = 2 * 5 + std::numbers::pi;
  const double area = coverage(field, Observer::segment({0, 0}, {3, 4}, 1)).area();
  CHECK(area < exact_area);
  CHECK(area > exact_area - 2 * std::numbers::pi * 4e-5);

  field.add_wall({{1, -1}, {1, 1}});
  const Coverage open = coverage(field, {Point{0, 0}});
  CHECK_FALSE(open.is_bounded());
  CHECK(clip(open, {{-2, -2}, {2, 2}}).area() == 13);
  CHECK(coverage(field, {Point{0, 0}}, {.clip = Box{{-2, -2}, {2, 2}}}).area() == 13);
  CHECK(code_of([&] {
          return coverage(field, {Point{0, 0}}, {.arc_degrees = 0});
        }) == ErrorCode::invalid_argument);
  CHECK(code_of([] { return Observer::route(Ring{}); }) == ErrorCode::too_few_vertices);
}

TEST_CASE("An obstacle whose shadow is a hairline to the horizon is not taken for a sliver") {
  Scene scene;
  scene.add_wall(Rings{{{4, 8}, {7.2, 5.3999999999999995}}, {{6, 7}, {-3.4000000000000004, 6.2}, {0, 0}}});
  scene.add_obstacle(
      {{-1.7999999999999998, 2.4000000000000004}, {-3.1999999999999997, 7.6000000000000005}, {1.6, 6.2}});
  const Observer route = Observer::route({{7.2, 5.3999999999999995}, {1.6, 6.2}, {-0.7999999999999998, 9.4}});
  CHECK_FALSE(holds(coverage(scene, route), {-2.15, 3.42}));
}

TEST_CASE("A wall that rounding has turned from edge-on leaves no crack, and half a plane keeps its edge") {
  Scene scene;
  scene.add_floor({{0, 8}, {4, 0}, {9, 7}});
  scene.add_wall({{4, 4}, {6, 2}});
  const Coverage seen = coverage(scene, {Point{3, 5}});
  CHECK(std::count(seen.at(0).outer().begin(), seen.at(0).outer().end(), Point{4, 4}) == 0);

  const Coverage half = coverage(Scene{}, Observer{{1, 7}, {.field = FieldOfView::degrees(45, 225)}});
  CHECK(holds(half, {3, 9.5}));
  CHECK_FALSE(holds(half, {3, 8.5}));
}

TEST_CASE("The exact test of a point agrees with brute force, and its witness sees the point") {
  for (unsigned seed = 0; seed < slow_rounds(60); ++seed) {
    Lattice fine;
    fine.bits = 240;
    const LatticeInUse in_use{fine};
    Dice dice(seed);
    const Scene scene = SceneEditor(dice, true, dice.grid).random_scene();
    const SceneOracle oracle(scene);
    const Observers route{
        Observer::segment(dice.grid_point(), dice.grid_point(), dice.one_in(2) ? 2.5 : HUGE_VAL)};
    INFO(seed << '\n' << test::text_of(scene) << text_of(route));
    for (int i = 0; i < 10; ++i) {
      const Point x = general_point(dice);
      CAPTURE(text(x));
      const std::optional<Witness> found = witness(scene, route, x);
      REQUIRE(found.has_value() == is_seen_by_brute_force(scene, oracle, route[0].points()[0],
                                                          route[0].points()[1], route[0].sensor().range, x));
      if (found) REQUIRE(sees(scene, x, detail::along(found->point, detail::offset(found->point, x), 1e-12)));
    }
  }
}

TEST_CASE("Coverage in scenes has the outline that the exact test gives") {
  for_each_lattice(120, [](Dice& dice) {
    const bool is_octilinear = !lattice.rounds() && !dice.one_in(4);
    const Scene scene = SceneEditor(dice, is_octilinear, dice.grid).random_scene();
    INFO(test::text_of(scene));
    check_outline(scene, !is_octilinear, random_observers(dice, scene, dice.one_in(3)), dice);
  });
}

TEST_CASE("Coverage among holes that touch, and outside, has the outline that the exact test gives") {
  for_each_lattice(80, [](Dice& dice) {
    const Rings rings = random_rings(dice, dice.index(5), true);
    INFO(text(rings));
    const DynamicPolygon polygon{rings};
    check_outline(polygon, lattice.rounds(), random_observers(dice, polygon, dice.one_in(3)), dice);
  });
}

TEST_CASE("In a simple polygon, the coverage of a segment is its weak visibility polygon") {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < rounds(150); ++seed) {
    Dice dice(seed);
    const Rings rings = random_rings(dice);
    const DynamicPolygon polygon{rings};
    const Point p = random_observer(dice, rings);
    const Point q = dice.one_in(2) ? random_observer(dice, rings) : random_point_inside(dice, rings);
    if (p == q || !stays_on(walls_of(rings), {exact(p), exact(q)}, Side::inside)) continue;
    CAPTURE(seed, text(rings), text(p), text(q));
    const Region region = weak_visibility_polygon(polygon, p, q);
    const Coverage seen = coverage(polygon, Observer::segment(p, q));
    REQUIRE(seen.size() == 1);
    REQUIRE(std::is_permutation(region.begin(), region.end(), seen[0].outer().begin() + 1,
                                seen[0].outer().end()));
    ++compared;
  }
  CHECK(compared > 20);
}

TEST_CASE("A maintained coverage equals a fresh one after each edit") {
  const auto check = [](const Environment<>& map, CoverageMaintainer<>& kept,
                        const CoverageOptions& options) {
    INFO(text_of(kept.observers()));
    const double area = coverage(map, kept.observers(), options).area();
    REQUIRE(std::abs(kept.coverage().area() - area) <= 1e-7 / lattice.fineness);
  };
  for_each_lattice(30, [&](Dice& dice) {
    SceneEditor editor(dice);
    Scene scene = editor.random_scene({.snap = dice.one_in(4) ? 0.3 / lattice.fineness : 0});
    CoverageMaintainer kept{scene, random_observers(dice, scene, dice.one_in(4)), framed(dice)};
    for (int step = 0; step < 8; ++step) {
      INFO(test::text_of(scene));
      editor.random_edit(scene)(scene);
      if (step == 3) kept.add_observer(dice.grid_point());
      if (step == 5) kept.set_observer(0, Observer::segment(dice.grid_point(), dice.grid_point()));
      if (step == 6) kept.erase_observer(1);
      INFO(test::text_of(scene));
      check(scene, kept, framed(dice));
    }
  });
  for_each_lattice(20, [&](Dice& dice) {
    DynamicPolygon polygon{random_rings(dice, 2)};
    CoverageMaintainer kept{polygon, random_observers(dice, polygon, false), framed(dice)};
    for (int step = 0; step < 20; ++step) {
      if (random_edit(dice, polygon, true).apply_to(polygon)) check(polygon, kept, framed(dice));
    }
  });
}

TEST_CASE("An edit redoes only the legs that see it") {
  //   +-----+-----+-----+
  //   |  .-----------.  |     The route goes through the walls, and a camera stands in the last room.
  //   +--|--+-----+-----+
  Scene rooms;
  rooms.add_floor(rectangle(0, 0, 30, 10));
  rooms.add_wall(Rings{{{10, 0}, {10, 10}}, {{20, 0}, {20, 10}}});
  CoverageMaintainer kept{rooms, {Observer::route({{5, 1}, {5, 5}, {15, 5}}), Point{25, 5}}};
  const auto changed = [&] { return std::vector(kept.changed_legs().begin(), kept.changed_legs().end()); };
  CHECK(kept.coverage().area() == 300);
  rooms.add_obstacle(rectangle(12, 1, 13, 2));
  CHECK(changed() == std::vector<Leg>{{0, 1}});
  const ShapeHandle crate = rooms.add_obstacle(rectangle(24, 4, 26, 6));
  CHECK(changed() == std::vector<Leg>{{1, 0}});
  CHECK_FALSE(kept.witness({28, 8}));
  rooms.shift(crate, {0, 20});
  rooms.shift(crate, {1, 0});
  CHECK(changed().empty());
  CHECK(kept.witness({28, 8}).value().observer == 1);
  CHECK(std::abs(kept.unseen().area() + kept.coverage().area() - 299) < 1e-9);
}

TEST_CASE("Coverage costs what is seen, and too many corners are refused early") {
  const auto cost_in = [](int blocks) {
    ShapeList town;
    town.add_wall(Ring{{-1, -1}, {39, -1}, {39, 39}, {-1, 39}, {-1, -1}});
    for (int i = 0; i < blocks * blocks; ++i) {
      const int row = i / blocks;
      town.add_obstacle(rectangle(10 * (i % blocks), 10 * row, 10 * (i % blocks) + 7, 10 * row + 6));
    }
    const Scene scene{town};
    return operations_of([&] { CHECK(coverage(scene, Observer::segment({8, 7}, {29, 9})).area() > 0); });
  };
  CHECK(cost_in(40) < cost_in(4) * 3 / 2);

  const Scene room = slotted_room(24);
  const Observers rail{Observer::segment({0, 0}, {24, 0})};
  const std::uint64_t whole = operations_of([&] { CHECK(coverage(room, rail)[0].inners().size() > 10'000); });
  const std::uint64_t refused = operations_of([&] {
    CHECK(code_of([&] { return coverage(room, rail, {.max_corners = 2'000}); }) == ErrorCode::too_large);
  });
  CHECK(refused < whole / 4);
}

}  // namespace sightline::test
