// Maintainer, fresh query and oracle must agree after every edit.
#include <numbers>

#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/queries/clip.hpp"
#include "sightline/queries/visibility.hpp"
#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/mesh_invariants.hpp"
#include "support/region_oracle.hpp"

namespace sightline::test {
namespace {

constexpr CornerKind vertex = CornerKind::vertex;
constexpr CornerKind on_wall = CornerKind::on_wall;
constexpr SideKind wall = SideKind::wall;
constexpr SideKind window = SideKind::window;

Sensor random_sensor(Dice& dice) {
  Sensor sensor;
  if (dice.one_in(3)) sensor.range = dice.below(17) / 2.0 / lattice.fineness;
  if (!dice.one_in(3)) return sensor;
  const Point from{dice.below(5) - 2.0, dice.below(5) - 2.0};
  const Point to{dice.below(5) - 2.0, dice.below(5) - 2.0};
  if (from != Point{0, 0} && to != Point{0, 0} && !detail::same_direction({{}, from}, {{}, to})) {
    sensor.field = {{{}, from}, {{}, to}};
  }
  return sensor;
}

/// The area of the triangle between the origin and `a`, `b` that lies within `range` of the origin.
double area_within(Point a, Point b, double range) {
  const Point w = detail::offset(a, b);
  const double half = detail::dot(a, w) / detail::dot(w, w);
  const double root =
      std::sqrt(std::max(0.0, half * half + (range * range - detail::dot(a, a)) / detail::dot(w, w)));
  const Point entry = detail::along(a, w, std::clamp(-half - root, 0.0, 1.0));
  const Point exit = detail::along(a, w, std::clamp(-half + root, 0.0, 1.0));
  if (std::abs(detail::cross(a, b)) < 1e-9) return 0;
  return (detail::cross(entry, exit) +
          range * range * (detail::arc_angle({}, a, entry) + detail::arc_angle({}, exit, b))) /
         2;
}

double area_within(const Expected& ring, Point eye, double range) {
  double area = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    area += area_within(detail::offset(eye, ring[i].point),
                        detail::offset(eye, ring[(i + 1) % ring.size()].point), range);
  }
  return area;
}

std::vector<Vec> bounds_of(const Sensor& sensor) {
  return sensor.field ? std::vector{exact(sensor.field->from.to), exact(sensor.field->to.to)}
                      : std::vector<Vec>{};
}

void compare_with_oracle(const Rings& rings, Point eye, const Sensor& sensor, const Region& region) {
  const Expected wanted = oracle_view(rings, eye, bounds_of(sensor));
  REQUIRE((region.side() == Side::outside) == (side_of(walls_of(rings), exact(eye)) == Side::outside));
  const Box frame = test::frame();
  if (std::isinf(sensor.range) && !region.is_bounded() && lattice.rounds()) {
    // Clipping works on rounded corners, and may part a needle from the rest.
    double area = 0;
    for (const Region& part : clip(region, frame)) area += part.area();
    REQUIRE(area == Approx(area_within(wanted, eye, 100)).margin(1e-6));
  } else if (std::isinf(sensor.range)) {
    Expected got = plain(region.is_bounded() ? region.corners() : clip(region, frame).at(0).corners());
    for (ExpectedCorner& corner : got) {
      const bool at_frame_corner = (corner.point.x == frame.min.x || corner.point.x == frame.max.x) &&
                                   (corner.point.y == frame.min.y || corner.point.y == frame.max.y);
      if (corner.kind == CornerKind::on_box)
        corner.kind = at_frame_corner ? CornerKind::vertex : CornerKind::on_wall;
      if (corner.side == SideKind::box) corner.side = SideKind::wall;
    }
    REQUIRE(difference(got, wanted) == "");
  } else if (region.side() == Side::inside || sensor.range <= 2) {
    REQUIRE(region.area() == Approx(area_within(wanted, eye, sensor.range)).margin(1e-7));
  }
}

/// A point is in the region if one of the wedges that it lies in is lit out to it.
bool oracle_contains(const Rings& rings, Point observer, const Sensor& sensor, Point target) {
  const Segments walls = walls_of(rings);
  const Vec eye = exact(observer);
  const Vec p = exact(target) - eye;
  const bool outside = side_of(walls, eye) == Side::outside;
  const std::vector<Vec> field = bounds_of(sensor);
  const std::vector<Wedge> all = wedges(walls, eye, field);
  return sensor.range > 0 && is_within(p, sensor.range) &&
         std::any_of(all.begin(), all.end(), [&](const Wedge& w) {
           return cross(w.from, p) >= 0 && cross(p, w.to) >= 0 && (outside || w.shows_inside()) &&
                  w.is_in(field) &&
                  (!w.wall || turn(w.wall->a, w.wall->b, p) * turn(w.wall->a, w.wall->b, {0, 0}) >= 0);
         });
}

template <Engine E>
void check(const DynamicPolygon<Point, E>& polygon, const VisibilityMaintainer<Point, E>& guard, Dice& dice) {
  const Rings rings = rings_of(polygon);
  const Sensor& sensor = guard.sensor();
  INFO("eye " << text(guard.observer()) << ", range " << sensor.range << ", field "
              << (sensor.field ? text(sensor.field->from.to) + text(sensor.field->to.to) : "full"));
  const Region fresh = visibility_polygon(polygon, guard.observer(), sensor);
  compare_with_oracle(rings, guard.observer(), sensor, fresh);
  REQUIRE(handles_are_true(polygon, fresh.corners()));
  REQUIRE(difference(guard.region().corners(), fresh.corners()) == "");
  REQUIRE(guard.region().size() == fresh.size());
  REQUIRE(guard.side() == fresh.side());
  REQUIRE(std::isinf(guard.area()) == !fresh.is_bounded());
  if (fresh.is_bounded()) REQUIRE(guard.area() == Approx(fresh.area()).margin(1e-9));

  const Point probe = random_observer(dice, rings);

  INFO("probe " << text(probe));
  REQUIRE(guard.contains(probe) == oracle_contains(rings, guard.observer(), sensor, probe));
}

template <Engine E>
void play(unsigned seed, std::size_t guard_count, int edits) {
  Dice dice(seed);
  const bool with_rings = takes_holes<E> && dice.one_in(2);
  DynamicPolygon<Point, E> polygon{random_rings(dice, with_rings ? dice.index(6) : 0, true)};
  INFO(lattice.name << ", seed " << seed << ": " << text(rings_of(polygon)));
  std::vector<VisibilityMaintainer<Point, E>> guards;
  while (guards.size() < guard_count) {
    guards.emplace_back(polygon, random_observer(dice, rings_of(polygon)), random_sensor(dice));
    check(polygon, guards.back(), dice);
  }
  for (int step = 0; step < edits; ++step) {
    const Proposal edit = random_edit(dice, polygon, with_rings);
    INFO(edit.text());
    std::vector<std::vector<Corner>> before;
    for (const auto& guard : guards) before.push_back(guard.region().corners());
    REQUIRE(edit.apply_to(polygon) == edit.is_valid);
    REQUIRE(mesh_fault(polygon) == "");
    if (!edit.is_valid) {
      REQUIRE(rings_of(polygon) == edit.before);
      REQUIRE(guards[0].region().corners() == before[0]);
      continue;
    }
    const auto changed = polygon.changed_maintainers();
    for (std::size_t i = 0; i < guards.size(); ++i) {
      check(polygon, guards[i], dice);
      const std::vector<Corner> after = guards[i].region().corners();
      REQUIRE(change_is_true(before[i], guards[i].last_change(), after));
      REQUIRE((std::count(changed.begin(), changed.end(), guards[i].id()) == 0) ==
              std::is_permutation(after.begin(), after.end(), before[i].begin(), before[i].end()));
    }
    if (dice.one_in(8)) {
      guards[0].move_to(random_observer(dice, edit.after), random_sensor(dice));
      check(polygon, guards[0], dice);
    }
  }
}

}  // namespace

// Worked cases, in a room from (0, 0) to (8, 8) with the eye at o. Windows are dotted.

TEMPLATE_LIST_TEST_CASE("a spike casts a shadow, and takes it away again", "[maintainers]", Engines) {
  //   +-------------+
  //   |           . w     The tip v hides the wall from (8, 0) up to w.
  //   |      v .'   |
  //   | o .'/ \     |
  //   +----'   '----+
  DynamicPolygon<Point, TestType> room{{0, 0}, {3, 0}, {5, 0}, {8, 0}, {8, 8}, {0, 8}};
  const VisibilityMaintainer guard{room, Point{1, 1}};
  const VertexHandle tip = room.insert_vertex(room.vertex(1), room.vertex(2), {4, 2.5});
  CHECK(difference(plain(guard.region().corners()), {{{0, 0}, vertex, wall},
                                                     {{3, 0}, vertex, wall},
                                                     {{4, 2.5}, vertex, window},
                                                     {{8, 4.5}, on_wall, wall},
                                                     {{8, 8}, vertex, wall},
                                                     {{0, 8}, vertex, wall}}) == "");
  CHECK(guard.last_change().removed.size() == 2);
  CHECK(guard.last_change().added.size() == 2);
  CHECK(guard.area() == 48.75);
  room.erase_vertex(tip);
  CHECK(guard.area() == 64);
}

TEMPLATE_LIST_TEST_CASE("an edit in a pocket changes nothing until it crosses the window", "[maintainers]",
                        Engines) {
  //   +-----------+-+
  //   |         .'  |
  //   |      v'   u |     The vertex u moves about behind v, and then out in front of the window.
  //   | o .'/ '-' \ |
  //   +----'       '+
  DynamicPolygon<Point, TestType> room{{0, 0}, {3, 0}, {3, 3}, {5, 1}, {6, 2},
                                       {8, 0}, {8, 8}, {7, 8}, {0, 8}};
  const VisibilityMaintainer guard{room, Point{1, 2}};
  room.move_vertex(room.vertex(4), {6, 4});
  CHECK(guard.last_change().empty());
  CHECK(room.changed_maintainers().empty());
  room.move_vertex(room.vertex(4), {6, 7});
  CHECK(!guard.contains(Point{7, 7.5}));
  CHECK(guard.contains(Point{6, 7}));
}

TEMPLATE_LIST_TEST_CASE("a wall that passes over the eye leaves it outside", "[maintainers]", Engines) {
  //   +-------+        +-------+
  //   |       |        |    .'
  //   |     o |   =>   |  .' o
  //   +-------+        +'
  DynamicPolygon<Point, TestType> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  const VisibilityMaintainer guard{room, Point{6, 2}};
  room.erase_vertex(room.vertex(1));
  CHECK(guard.side() == Side::outside);
  CHECK(std::isinf(guard.area()));
}

TEMPLATE_LIST_TEST_CASE("a corner that rounds onto a vertex leaves it its label", "[maintainers]", Engines) {
  // The last wall but one passes within a hair of vertex 1, so the window there has no length to speak of.
  DynamicPolygon<Point, TestType> sliver{{.1, .2}, {.7, .5}, {.9, .1}, {.6, .7}};
  const VisibilityMaintainer guard{sliver, Point{.5, .6}};
  const std::vector<Corner> corners = visibility_polygon(sliver, guard.observer()).corners();
  CHECK(difference(plain(corners),
                   {{{.1, .2}, vertex, wall}, {{.7, .5}, vertex, wall}, {{.6, .7}, vertex, wall}}) == "");
  CHECK(handles_are_true(sliver, corners));
  CHECK(difference(guard.region().corners(), corners) == "");
}

TEST_CASE("a region that rounds to one point is empty, and still holds its eye", "[maintainers]") {
  DynamicPolygon<> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  const VisibilityMaintainer guard{room, Point{1, 1}, {.range = 1e-30}};
  CHECK(guard.region().empty());
  CHECK(visibility_polygon(room, guard.observer(), guard.sensor()).empty());
  CHECK(guard.contains(guard.observer()));
}

TEMPLATE_LIST_TEST_CASE("point regions follow random edits", "[maintainers]", Engines) {
  for_each_seed(120, [](unsigned seed) { play<TestType>(seed, 4, 60); });
}

TEMPLATE_LIST_TEST_CASE("a crowd of observers misses no edit", "[maintainers]", Engines) {
  for (unsigned seed = 0; seed < slow_rounds(12); ++seed) play<TestType>(1'000'000 + seed, 24, 60);
}

}  // namespace sightline::test
