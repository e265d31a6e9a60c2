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

Sensor random_sensor(Dice& dice) {
  Sensor sensor;
  if (dice.one_in(3)) sensor.range = dice.below(17) / 2.0;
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

void compare_with_oracle(const Rings& rings, Point eye, const Sensor& sensor, const Region& region) {
  std::vector<Vec> field;
  if (sensor.field) field = {exact(sensor.field->from.to), exact(sensor.field->to.to)};
  const Expected wanted = oracle_view(rings, eye, field);
  REQUIRE((region.side() == Side::outside) == (side_of(walls_of(rings), exact(eye)) == Side::outside));
  if (std::isinf(sensor.range)) {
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
    double area = 0;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      area += area_within(detail::offset(eye, wanted[i].point),
                          detail::offset(eye, wanted[(i + 1) % wanted.size()].point), sensor.range);
    }
    REQUIRE(region.area() == Approx(area).margin(1e-7));
  }
}

/// A point is in the region if one of the wedges that it lies in is lit out to it.
bool oracle_contains(const Rings& rings, Point observer, Point target) {
  const Segments walls = walls_of(rings);
  const Vec eye = exact(observer);
  const Vec p = exact(target) - eye;
  const bool outside = side_of(walls, eye) == Side::outside;
  const std::vector<Wedge> all = wedges(walls, eye);
  return std::any_of(all.begin(), all.end(), [&](const Wedge& w) {
    return cross(w.from, p) >= 0 && cross(p, w.to) >= 0 && (outside || w.shows_inside()) &&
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
  REQUIRE(
      (fresh.is_bounded() ? guard.area() == Approx(fresh.area()).margin(1e-9) : std::isinf(guard.area())));
  if (sensor.field || sensor.range == 0) return;
  const Point probe = random_observer(dice, rings);
  const Vec gap = exact(probe) - exact(guard.observer());
  INFO("probe " << text(probe));
  REQUIRE(guard.contains(probe) == (oracle_contains(rings, guard.observer(), probe) &&
                                    static_cast<double>(dot(gap, gap)) <= 256 * sensor.range * sensor.range));
}

template <Engine E>
void play(unsigned seed, std::size_t guard_count, int edits) {
  Dice dice(seed);
  const bool with_rings = takes_holes<E> && dice.one_in(2);
  DynamicPolygon<Point, E> polygon{random_rings(dice, with_rings ? dice.index(6) : 0, true)};
  INFO("seed " << seed << ": " << text(rings_of(polygon)));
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

TEMPLATE_LIST_TEST_CASE("point regions follow random edits", "[maintainers]", Engines) {
  for (unsigned seed = 0; seed < rounds(120); ++seed) play<TestType>(seed, 4, 60);
}

TEMPLATE_LIST_TEST_CASE("a crowd of observers misses no edit", "[maintainers]", Engines) {
  for (unsigned seed = 0; seed < rounds(12); ++seed) play<TestType>(1'000'000 + seed, 24, 60);
}

}  // namespace sightline::test
