// Segment maintainer, fresh weak query and oracle must agree after every edit.

#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/mesh_invariants.hpp"
#include "support/outcomes.hpp"
#include "support/region_oracle.hpp"

namespace sightline::test {
namespace {

using Ends = std::pair<Point, Point>;

bool holds(const Rings& rings, const Ends& ends) {
  return stays_on(walls_of(rings), {exact(ends.first), exact(ends.second)}, Side::inside);
}

/// A whole wall, a single point, or any two points that see each other.
Ends random_segment(Dice& dice, const Rings& rings) {
  const Segment wall = dice.pick(walls_of(rings));
  if (dice.one_in(6))
    return dice.one_in(2) ? Ends{rounded(wall.a), rounded(wall.b)} : Ends{rounded(wall.b), rounded(wall.a)};
  for (;;) {
    const Point p = random_point_inside(dice, rings);
    const Ends ends{p, dice.one_in(40) ? p : random_point_inside(dice, rings)};
    if (holds(rings, ends)) return ends;
  }
}

/// Whether some sight line from `x` reaches the segment; it may then be turned to pass through a vertex or an
/// end.
bool oracle_is_seen(const Segments& walls, const Segment& rail, const Vec& x) {
  if (stays_on(walls, {x, rail.a}, Side::inside) || stays_on(walls, {x, rail.b}, Side::inside)) return true;
  return std::any_of(walls.begin(), walls.end(), [&](const Segment& wall) {
    const Vec ray = wall.a - x;
    if (cross(ray, rail.b - rail.a) == 0) return false;
    const Ratio foot = hit(x, ray, {rail.a - x, rail.b - x});
    Segments scaled = walls;
    const auto scale = [&](const Vec& v) { return Vec{2 * foot.scale * v.x, 2 * foot.scale * v.y}; };
    for (Segment& s : scaled) s = {scale(s.a), scale(s.b)};
    return foot.lies_on(rail) && stays_on(scaled, {scale(x), foot.top + foot.top}, Side::inside);
  });
}

template <Engine E>
void check(const DynamicPolygon<Point, E>& polygon, const WeakVisibilityMaintainer<Point, E>& rail,
           Dice& dice) {
  const Rings rings = rings_of(polygon);
  const auto [p, q] = rail.segment();
  INFO("segment " << text(p) << ", " << text(q));
  const Region fresh = weak_visibility_polygon(polygon, p, q);
  REQUIRE(difference(plain(fresh.corners()),
                     p == q ? oracle_view(rings, p) : oracle_weak_view(rings, p, q)) == "");
  REQUIRE(handles_are_true(polygon, fresh.corners()));
  REQUIRE(difference(rail.region().corners(), fresh.corners()) == "");
  REQUIRE(rail.region().size() == fresh.size());
  REQUIRE(rail.area() == Approx(fresh.area()));

  const Point x = random_observer(dice, rings);
  INFO("probe " << text(x));
  const std::optional<Point> witness = rail.witness(x);
  REQUIRE(witness.has_value() == oracle_is_seen(walls_of(rings), {exact(p), exact(q)}, exact(x)));
  if (!witness) return;
  REQUIRE(detail::distance(p, *witness) + detail::distance(*witness, q) == Approx(detail::distance(p, q)));
  for (const Segment& wall : walls_of(rings)) {
    const auto side = [](Point a, Point b, Point c) {
      return detail::cross(detail::offset(a, b), detail::offset(a, c));
    };
    const Point a = rounded(wall.a);
    const Point b = rounded(wall.b);
    const auto parts = [&](Point from, Point to, Point u, Point v) {
      return std::min(side(from, to, u), side(from, to, v)) < -1e-8 &&
             std::max(side(from, to, u), side(from, to, v)) > 1e-8;
    };
    if (parts(a, b, x, *witness) && parts(x, *witness, a, b)) {
      FAIL("the witness is behind a wall");
    }
  }
}

template <Engine E>
void play(unsigned seed, std::size_t guard_count) {
  Dice dice(seed);
  DynamicPolygon<Point, E> polygon{random_rings(dice)};
  INFO(lattice.name << ", seed " << seed << ": " << text(rings_of(polygon)));
  std::vector<VisibilityMaintainer<Point, E>> guards;
  while (guards.size() < guard_count) guards.emplace_back(polygon, random_observer(dice, rings_of(polygon)));
  std::vector<WeakVisibilityMaintainer<Point, E>> rails;
  while (rails.size() < 2) {
    const auto [p, q] = random_segment(dice, rings_of(polygon));
    check(polygon, rails.emplace_back(polygon, p, q), dice);
  }
  for (int step = 0; step < (lattice.rounds() ? 10 : 60); ++step) {
    const Proposal edit = random_edit(dice, polygon);
    INFO(edit.text());
    const std::array before{rails[0].region().corners(), rails[1].region().corners(),
                            guards[0].region().corners()};
    const bool is_valid =
        edit.is_valid && holds(edit.after, rails[0].segment()) && holds(edit.after, rails[1].segment());
    REQUIRE(edit.apply_to(polygon) == is_valid);
    REQUIRE(mesh_fault(polygon) == "");
    if (!is_valid) {
      REQUIRE(rings_of(polygon) == edit.before);
      REQUIRE(before == std::array{rails[0].region().corners(), rails[1].region().corners(),
                                   guards[0].region().corners()});
      continue;
    }
    for (std::size_t i = 0; i < 2; ++i) {
      check(polygon, rails[i], dice);
      REQUIRE(change_is_true(before[i], rails[i].last_change(), rails[i].region().corners()));
    }
    REQUIRE(difference(guards[0].region().corners(),
                       visibility_polygon(polygon, guards[0].observer()).corners()) == "");
    if (dice.one_in(10)) {
      const auto [p, q] = random_segment(dice, edit.after);
      rails[0].move_to(p, q);
      check(polygon, rails[0], dice);
    }
  }
}

}  // namespace

// Worked cases. The segment is pq, and windows are dotted.

TEMPLATE_LIST_TEST_CASE("sight lines pivot on a new tip as far as the segment reaches", "[maintainers]",
                        Engines) {
  //   +-------------+
  //   | q           |     Only q looks down steeply enough over v to see the floor, from w on.
  //   | | '. v      |
  //   | p   / \'.   |
  //   +----'   '-w--+
  DynamicPolygon<Point, TestType> room{{0, 0}, {3, 0}, {4, 0}, {8, 0}, {8, 8}, {0, 8}};
  const WeakVisibilityMaintainer rail{room, Point{1, 1}, Point{1, 5}};
  room.insert_vertex(room.vertex(1), room.vertex(2), {4, 2});
  CHECK(rail.area() == 64 - 1 - 2);
  CHECK(rail.witness(Point{6, 0}) == Point{1, 5});
  CHECK(!rail.witness(Point{5.5, 0}));
}

TEMPLATE_LIST_TEST_CASE("a notch in a floor that is seen edge-on becomes a window", "[maintainers]",
                        Engines) {
  //   +-------------------+
  //   |                   |
  //   p===q---a . . b---c-+
  //            '. .'
  DynamicPolygon<Point, TestType> room{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {5, 2}, {0, 2}};
  const WeakVisibilityMaintainer rail{room, Point{0, 0}, Point{1, 0}};
  room.insert_vertex(room.vertex(2), room.vertex(3), {2.5, -1});
  CHECK(rail.area() == 10);
  REQUIRE(rail.last_change().added.size() == 1);
  CHECK(rail.last_change().added[0].vertex() == room.vertex(2));
  CHECK(rail.last_change().added[0].side() == SideKind::window);
}

TEMPLATE_LIST_TEST_CASE("a tip may touch the segment, but not cross it", "[maintainers]", Engines) {
  //   +-----------+
  //   | p---v---q |
  //   |    / \    |
  //   +---'   '---+
  DynamicPolygon<Point, TestType> room{{0, 0}, {3, 0}, {5, 0}, {8, 0}, {8, 8}, {0, 8}};
  const WeakVisibilityMaintainer rail{room, Point{1, 4}, Point{7, 4}};
  const VertexHandle tip = room.insert_vertex(room.vertex(1), room.vertex(2), {4, 4});
  CHECK(rail.area() == 60);
  CHECK(code_of([&] { room.move_vertex(tip, {4, 5}); }) == ErrorCode::outside_polygon);
  CHECK(rail.area() == 60);
}

TEMPLATE_LIST_TEST_CASE("weak regions follow degenerate edits", "[maintainers]", Engines) {
  const auto follow = [](const Ring& ring, const Ends& ends, auto&& edit) {
    Dice dice(0);
    DynamicPolygon<Point, TestType> polygon{ring};
    const WeakVisibilityMaintainer rail{polygon, ends.first, ends.second};
    edit(polygon);
    check(polygon, rail, dice);
  };
  // The only anchor is a pivot, so the repair comes full circle.
  follow({{5, 3}, {5, 4}, {5, 5}, {2, 5}, {1, 2}, {5, 1}, {4, 3}}, {{5, 3}, {5, 4}},
         [](auto& polygon) { polygon.erase_vertex(polygon.vertex(3)); });
  // A vertex lands on the segment, in line with its first child's old parent.
  follow({{5, 0}, {3, 5}, {2, 1}, {0, 5}, {0, 0}, {1, 2}, {1, 0}, {2, 0}, {3, 1}}, {{5, 0}, {3, 4}},
         [](auto& polygon) {
           polygon.move_vertex(polygon.vertex(8), {4, 2});
         });
  // The extension of the new vertex's edge leads back to it.
  follow({{1, 1}, {9, 1}, {9, 6}, {4, 4}, {9, 8}, {5, 6}, {8, 8}, {3, 6}, {2, 6}}, {{6.5, 6}, {7, 7}},
         [](auto& polygon) {
           polygon.insert_vertex(polygon.vertex(7), polygon.vertex(8), {5, 5});
         });
  // A segment of no length comes to lie in the middle of a horizontal wall.
  follow({{1, 1}, {4, 1}, {8, 1}, {4, 8}}, {{4, 1}, {4, 1}},
         [](auto& polygon) { polygon.erase_vertex(polygon.vertex(1)); });
}

TEMPLATE_LIST_TEST_CASE("weak regions follow edits among long rows of vertices", "[maintainers]", Engines) {
  for (unsigned seed = 0; seed < slow_rounds(60); ++seed) {
    Dice dice(seed);
    const auto height = [&] { return std::array{0.0, 0.0, 0.0, 0.0, -1.0, -1.0, 1.0}[dice.index(7)]; };
    Ring ring{{0, -2}};
    for (int x = 1; x < 20; ++x) ring.push_back({1.0 * x, std::min(0.0, height())});
    ring.insert(ring.end(), {{20, dice.below(3) - 1.0}, {20, 3}, {0, 3}});
    Ends ends{{0.5, -1.0 * dice.below(2)}, {0.5, 1.0 * dice.below(2)}};
    if (dice.one_in(2)) ends = {{1.0 * dice.below(20), 0}, {1.0 * dice.below(20), 0}};
    const double mirror = dice.one_in(2) ? 1 : -1;
    for (Point& p : ring) p.x *= mirror;
    ends.first.x *= mirror;
    ends.second.x *= mirror;
    if (!holds({ring}, ends)) continue;
    DynamicPolygon<Point, TestType> polygon{ring};
    const WeakVisibilityMaintainer rail{polygon, ends.first, ends.second};
    for (int step = 0; step < 40; ++step) {
      const VertexHandle v = dice.pick(polygon.vertices());
      const Point p{polygon.point(v).x + dice.below(3) / 2.0, height()};
      const std::vector<Corner> before = rail.region().corners();
      INFO("seed " << seed << ", from " << text(rings_of(polygon)));
      const int kind = dice.below(3);
      if (!(kind == 0   ? polygon.try_insert_vertex(v, polygon.next(v), p).has_value()
            : kind == 1 ? polygon.try_move_vertex(v, p).has_value()
                        : polygon.try_erase_vertex(v).has_value()))
        continue;
      INFO("to " << text(rings_of(polygon)));
      REQUIRE(holds(rings_of(polygon), ends));
      check(polygon, rail, dice);
      REQUIRE(change_is_true(before, rail.last_change(), rail.region().corners()));
    }
  }
}

// With no oracle to wait for, this can try many more.
TEMPLATE_LIST_TEST_CASE("maintainers and queries agree to the bit where points are rounded", "[maintainers]",
                        Engines) {
  for (unsigned seed = 0; seed < slow_rounds(100); ++seed) {
    const LatticeInUse in_use{rounding_lattices[seed % rounding_lattices.size()]};
    Dice dice(seed);
    const double far = dice.grid;
    DynamicPolygon<Point, TestType> polygon{lattice.at(0, 0), lattice.at(far, 0), lattice.at(far, far),
                                            lattice.at(0, far)};
    const Point p = lattice.at(1 + dice.below(4), 1 + dice.below(4));
    const Point q = lattice.at(1 + dice.below(4), 1 + dice.below(4));
    const WeakVisibilityMaintainer rail{polygon, p, q};
    const VisibilityMaintainer guard{
        polygon, dice.grid_point(), {.range = dice.one_in(3) ? 5 / lattice.fineness : Sensor{}.range}};
    for (int step = 0; step < 600; ++step) {
      const VertexHandle v = dice.pick(polygon.vertices());
      const Point to = dice.near(polygon.point(v));
      const std::array before{rail.region().corners(), guard.region().corners()};
      if (!(step % 8 == 0   ? polygon.try_erase_vertex(v).has_value()
            : step % 2 == 0 ? polygon.try_move_vertex(v, to).has_value()
                            : polygon.try_insert_vertex(v, polygon.next(v), to).has_value()))
        continue;
      INFO(lattice.name << ", seed " << seed << ", step " << step);
      REQUIRE(difference(rail.region().corners(), weak_visibility_polygon(polygon, p, q).corners()) == "");
      REQUIRE(difference(guard.region().corners(),
                         visibility_polygon(polygon, guard.observer(), guard.sensor()).corners()) == "");
      REQUIRE(change_is_true(before[0], rail.last_change(), rail.region().corners()));
      REQUIRE(change_is_true(before[1], guard.last_change(), guard.region().corners()));
    }
  }
}

TEMPLATE_LIST_TEST_CASE("weak regions follow random edits", "[maintainers]", Engines) {
  for_each_seed(60, [](unsigned seed) { play<TestType>(seed, seed % 5 == 0 ? 18 : 1); });
}

}  // namespace sightline::test
