// Regions of many blocks, and crowds that move: maintainer and fresh query must agree after every edit.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/queries/visibility.hpp"
#include "support/catch.hpp"
#include "support/region_oracle.hpp"
#include "support/sight_oracle.hpp"

namespace sightline::test {
namespace {

/// A region and what it was before the last edit.
struct Watch {
  VisibilityMaintainer<> guard;
  std::vector<Corner> corners = guard.region().corners();

  void check(const DynamicPolygon<>& polygon) {
    CAPTURE(text(guard.observer()), guard.sensor().range);
    const Region fresh = visibility_polygon(polygon, guard.observer(), guard.sensor());
    const std::vector<Corner> before = std::exchange(corners, guard.region().corners());
    REQUIRE(difference(corners, fresh.corners()) == "");
    if (before == corners) REQUIRE(guard.last_change().empty());
    if (before != corners) REQUIRE(change_is_true(before, guard.last_change(), corners));
    if (fresh.is_bounded()) REQUIRE(guard.area() == Approx(fresh.area()).epsilon(1e-9));
  }
};

/// On a grid of `unit`, so that rays graze and corners round together.
Point on_grid(double radius, double degrees, double unit) {
  const Point way = detail::unit_vector(degrees);
  return {std::round(radius * way.x) * unit, std::round(radius * way.y) * unit};
}

}  // namespace

TEST_CASE("a region of many blocks follows edits that split, empty and span them", "[maintainers]") {
  for (unsigned seed = 0; seed < rounds(8); ++seed) {
    Dice dice{seed};
    const double unit = seed % 2 == 0 ? 1 : 0.1;
    Ring star;
    const int count = seed % 4 < 2 ? 40 : 200;
    for (int i = 0; i < count; ++i) star.push_back(on_grid(300 + dice.below(12), 360.0 * i / count, unit));
    DynamicPolygon<> polygon{star};
    std::vector<Watch> watches;
    watches.push_back({{polygon, Point{0, 0}}});
    watches.push_back({{polygon, Point{30 * unit, unit}, {290 * unit}}});
    watches.push_back({{polygon, star[3], {.field = FieldOfView::degrees(100, 10)}}});
    std::size_t most = 0;
    for (int step = 0; step < 500; ++step) {
      INFO("seed " << seed << ", step " << step);
      const std::vector<VertexHandle> vertices = polygon.vertices();
      // Half of the edits are near the x axis, where the turn starts and ends.
      VertexHandle v = dice.pick(vertices);
      for (int tries = dice.one_in(2) ? 8 : 0; tries > 0; --tries) {
        if (const VertexHandle other = dice.pick(vertices); polygon.point(other).x > polygon.point(v).x)
          v = other;
      }
      const Point p = polygon.point(v);
      const double degrees = std::atan2(p.y, p.x) * 57.3 + dice.between(0, 2);
      const Point q = on_grid(dice.one_in(12) ? dice.between(3, 60) : dice.between(285, 320), degrees, unit);
      bool is_done = false;
      if (seed % 8 >= 4 && dice.one_in(10)) {
        const Point r = on_grid(dice.between(3, 200), degrees, unit);
        is_done =
            dice.one_in(2)
                ? polygon.try_insert_ring(Ring{r, {r.x + 9 * unit, r.y}, {r.x, r.y + 9 * unit}}).has_value()
                : polygon.try_erase_ring(polygon.rings().back()[0]).has_value();
      } else if (dice.below(10) < (step < 300 ? 7 : 1)) {
        is_done = polygon.try_insert_vertex(v, polygon.next(v), q).has_value();
      } else {
        is_done = (dice.one_in(3) ? polygon.try_move_vertex(v, q) : polygon.try_erase_vertex(v)).has_value();
      }
      if (!is_done) continue;
      for (Watch& watch : watches) watch.check(polygon);
      most = std::max(most, watches[0].corners.size());
    }
    CHECK(most > detail::SliceBlock::most);
  }
}

TEST_CASE("observers that have moved hear of every edit, before and after they are traced", "[maintainers]") {
  DynamicPolygon<> hall = pillared_hall(6);
  Dice dice{4};
  const auto anywhere = [&] { return Point{dice.between(0, 24), dice.between(0, 24)}; };
  std::vector<Watch> watches;
  while (watches.size() < 24) watches.push_back({{hall, anywhere(), {dice.one_in(2) ? 3 : HUGE_VAL}}});
  for (int step = 0; step < 300; ++step) {
    if (step % 100 == 0 || dice.one_in(20)) {
      for (Watch& watch : watches) {
        if (dice.one_in(step % 100 == 0 ? 1 : 8)) watch.guard.move_to(anywhere());
        watch.corners = watch.guard.region().corners();
      }
    }
    const Point p = anywhere();
    const auto crate = hall.try_insert_ring(Ring{p, {p.x + 0.25, p.y}, {p.x, p.y + 0.25}});
    if (!crate) continue;
    INFO("step " << step);
    for (Watch& watch : watches) watch.check(hall);
    if (dice.one_in(4)) continue;
    hall.erase_ring((*crate)[0]);
    for (Watch& watch : watches) watch.check(hall);
  }
}

TEST_CASE("a move draws no footprint, and one that stays is drawn in the end", "[maintainers]") {
  DynamicPolygon<> hall = pillared_hall(10);
  std::vector<VisibilityMaintainer<>> guards;
  while (guards.size() < 40) guards.emplace_back(hall, Point{20.05, 20.05});
  const auto far_edit = [&] {
    hall.erase_ring(hall.insert_ring(Ring{{8.01, 12.01}, {8.05, 12.01}, {8.01, 12.05}})[0]);
  };
  const std::uint64_t traced = operations_of(far_edit);
  const std::uint64_t query = operations_of([&] { return visibility_polygon(hall, Point{20.05, 20.06}); });
  for (auto& guard : guards) CHECK(operations_of([&] { guard.move_to(Point{20.05, 20.06}); }) < 2 * query);
  for (int i = 0; i < 100; ++i) far_edit();
  CHECK(operations_of(far_edit) < 2 * traced);
}

}  // namespace sightline::test
