// Segment maintainer, fresh weak query and oracle must agree after every edit.

#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/mesh_invariants.hpp"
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
bool oracle_is_seen(const Segments& walls, const Segment& rail, Vec x) {
  if (stays_on(walls, {x, rail.a}, Side::inside) || stays_on(walls, {x, rail.b}, Side::inside)) return true;
  return std::any_of(walls.begin(), walls.end(), [&](const Segment& wall) {
    const Vec ray = wall.a - x;
    if (cross(ray, rail.b - rail.a) == 0) return false;
    const Ratio foot = hit(x, ray, {rail.a - x, rail.b - x});
    Segments scaled = walls;
    const auto scale = [&](Vec v) { return Vec{2 * foot.scale * v.x, 2 * foot.scale * v.y}; };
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
    if (side(a, b, x) * side(a, b, *witness) < -1e-9 && side(x, *witness, a) * side(x, *witness, b) < -1e-9) {
      FAIL("the witness is behind a wall");
    }
  }
}

template <Engine E>
void play(unsigned seed, std::size_t guard_count) {
  Dice dice(seed);
  DynamicPolygon<Point, E> polygon{random_rings(dice)};
  INFO("seed " << seed << ": " << text(rings_of(polygon)));
  std::vector<VisibilityMaintainer<Point, E>> guards;
  while (guards.size() < guard_count) guards.emplace_back(polygon, random_observer(dice, rings_of(polygon)));
  std::vector<WeakVisibilityMaintainer<Point, E>> rails;
  while (rails.size() < 2) {
    const auto [p, q] = random_segment(dice, rings_of(polygon));
    check(polygon, rails.emplace_back(polygon, p, q), dice);
  }
  for (int step = 0; step < 60; ++step) {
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

TEMPLATE_LIST_TEST_CASE("weak regions follow random edits", "[maintainers]", Engines) {
  for (unsigned seed = 0; seed < rounds(60); ++seed) play<TestType>(seed, seed % 4 == 0 ? 18 : 1);
}

}  // namespace sightline::test
