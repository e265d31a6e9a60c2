// Regions as multi-polygons, judged by a slow and exact reading of the OGC's rules.
#include "sightline/queries/multi_polygon.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <string>
#include <vector>

#include "sightline/io/map.hpp"
#include "sightline/queries/clip.hpp"
#include "sightline/queries/visibility.hpp"
#include "sightline/queries/weak_visibility.hpp"
#include "support/catch.hpp"
#include "support/random_shapes.hpp"
#include "support/validity_oracle.hpp"

namespace sightline::test {
namespace {

static_assert(std::same_as<MultiPolygon, io::Map>);

double area_within(const MultiPolygon& shape) {
  double sum = 0;
  for (const auto& polygon : shape) {
    sum += closed_ring_area(polygon.outer());
    for (const auto& hole : polygon.inners()) sum += closed_ring_area(hole);
  }
  return sum;
}

/// The sampled rings as they are.
MultiPolygon unrepaired(const std::vector<Region>& parts) {
  MultiPolygon shape;
  for (const Region& part : parts) {
    const Region sampled = part.sampled();
    if (sampled.size() < 3) continue;
    auto& ring = shape.emplace_back().outer();
    ring.assign(sampled.begin(), sampled.end());
    ring.push_back(sampled[0]);
  }
  return shape;
}

/// Returns whether the parts needed repair.
bool check_made_valid(const std::vector<Region>& parts, double area_margin) {
  const MultiPolygon before = unrepaired(parts);
  const MultiPolygon after = to_multi_polygon(parts);
  REQUIRE(validity_fault(after) == "");
  REQUIRE(area_within(after) == Approx(area_within(before)).epsilon(0).margin(area_margin));
  if (!validity_fault(before).empty()) return true;
  REQUIRE(after.size() == before.size());
  for (std::size_t i = 0; i < after.size(); ++i)
    REQUIRE(std::ranges::equal(after[i].outer(), before[i].outer()));
  return false;
}

/// A region with any corners at all.
Region region_through(const Ring& ring, Point observer = {0, 0}) {
  Region region;
  detail::data_of(region).reset(observer);
  for (const Point p : ring) detail::data_of(region).append({p, {}});
  detail::data_of(region).close();
  return region;
}

Region square_region(double x, double y, double size) {
  return region_through({{x, y}, {x + size, y}, {x + size, y + size}, {x, y + size}});
}

TEST_CASE("A ring that rounding made cross itself becomes one valid polygon") {
  // The tips of the two holes are in line with the observer, up to rounding.
  const DynamicPolygon<> room{Rings{{{0, 0}, {2, 0}, {2, 2}, {0, 2}},
                                    {{0.4, 0.8}, {0.4, 0.7}, {0.3, 0.8}},
                                    {{0.8, 0.4}, {0.8, 0.5}, {0.9, 0.4}}}};
  const Region region = visibility_polygon(room, Point{0.1, 1.1});
  CHECK(check_made_valid({region}, 1e-14));
  REQUIRE(to_multi_polygon(region).size() == 1);
  CHECK(to_multi_polygon(region)[0].inners().empty());
}

TEST_CASE("Wedges that meet at the observer become separate polygons") {
  const DynamicPolygon<> room{
      Rings{{{-4, -4}, {4, -4}, {4, 4}, {-4, 4}}, {{0, 0}, {1, 1}, {1, -1}}, {{0, 0}, {-1, -1}, {-1, 1}}}};
  const MultiPolygon shape = to_multi_polygon(visibility_polygon(room, Point{0, 0}));
  CHECK(validity_fault(shape) == "");
  CHECK(shape.size() == 2);
  CHECK(area_within(shape) == 32);
}

TEST_CASE("An empty region has no polygon, and an unbounded one is refused") {
  CHECK(to_multi_polygon(Region{}).empty());
  const DynamicPolygon<> island{Ring{{0, 0}, {1, 0}, {0, 1}}};
  CHECK_THROWS_WITH(to_multi_polygon(visibility_polygon(island, Point{2, 2})), Catch::Contains("clip it"));
}

TEST_CASE("Parts that share sides are joined, and may enclose a hole") {
  std::vector<Region> tiles;
  for (const Point p : Ring{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}})
    tiles.push_back(square_region(p.x, p.y, 1));
  const bool hole_touches_outside = GENERATE(false, true);
  if (hole_touches_outside) tiles.erase(tiles.begin());
  const MultiPolygon shape = to_multi_polygon(tiles);
  CHECK(validity_fault(shape) == "");
  REQUIRE(shape.size() == 1);
  CHECK(shape[0].inners().size() == 1);
  CHECK(area_within(shape) == static_cast<double>(tiles.size()));
}

TEST_CASE("Parts that really overlap keep their shapes") {
  const Region other = GENERATE(square_region(2, 2, 4), square_region(1, 1, 1), square_region(0, 0, 4));
  const std::vector<Region> parts{square_region(0, 0, 4), other};
  const MultiPolygon shape = to_multi_polygon(parts);
  REQUIRE(shape.size() == 2);
  for (const std::size_t i : {0U, 1U})
    CHECK(std::ranges::equal(shape[i].outer(), unrepaired(parts)[i].outer()));
}

TEST_CASE("A coordinate too small for the predicates is written as zero") {
  const MultiPolygon shape = to_multi_polygon(region_through({{1e-200, 0}, {0, 1e-300}, {1, 0}, {0, 1}}));
  REQUIRE(shape.size() == 1);
  CHECK(std::ranges::equal(shape[0].outer(), Ring{{0, 0}, {1, 0}, {0, 1}, {0, 0}}));
}

TEST_CASE("Any ring at all comes out valid, and none is wrongly taken for simple") {
  unsigned proved = 0;
  for (unsigned seed = 0; seed < rounds(3000); ++seed) {
    Dice dice(seed);
    Ring ring(3 + dice.index(12));
    for (Point& p : ring) p = dice.grid_point();
    const Point centre{dice.grid / 2.0, dice.grid / 2.0};
    if (seed % 4 != 0) {  // nearly star-shaped
      std::ranges::sort(ring, {}, [&](Point p) { return std::atan2(p.y - centre.y, p.x - centre.x); });
      for (int swaps = dice.below(3); swaps > 0; --swaps) {
        const std::size_t i = dice.index(ring.size());
        std::swap(ring[i], ring[(i + 1) % ring.size()]);
      }
    }
    INFO(text(Rings{ring}));
    const Region region = region_through(ring, centre);
    REQUIRE(validity_fault(to_multi_polygon(region)) == "");
    if (region.size() >= 3 && detail::is_certainly_simple({region.begin(), region.end()}, centre)) ++proved;
  }
  CHECK(proved > 300);
}

TEST_CASE("Regions on decimal, rotated and distant grids come out valid, with their areas") {
  const auto [angle, shift] = GENERATE(table<double, double>({{0, 0}, {0.3, 0}, {0.7, 5e6}}));
  const auto placed = [cosine = std::cos(angle), sine = std::sin(angle), by = shift](Point p) {
    return Point{by + 0.1 * (cosine * p.x - sine * p.y), by + 0.1 * (sine * p.x + cosine * p.y)};
  };
  const double margin = 1e-13 * (1 + shift);
  unsigned repaired = 0;
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    Dice dice(seed);
    const Rings grid_rings = random_rings(dice, seed % 4, seed % 8 == 3);
    Rings rings = grid_rings;
    for (Ring& ring : rings) std::ranges::transform(ring, ring.begin(), placed);
    const Result<DynamicPolygon<>> room = DynamicPolygon<>::try_create(rings);
    if (!room) continue;  // rounding has made touching rings cross
    for (int i = 0; i < 30; ++i) {
      const Point eye = placed(random_observer(dice, grid_rings));
      INFO("seed " << seed << ", from " << text(eye) << " in " << text(rings));
      Sensor sensor;
      if (dice.one_in(8)) sensor.range = 0.1 * (1 + dice.below(5));
      if (dice.one_in(4)) sensor.field = FieldOfView::degrees(45 * dice.below(4), 180 + 45 * dice.below(4));
      Region region = visibility_polygon(*room, eye, sensor);
      if (rings.size() == 1 && dice.one_in(2)) {
        const VertexHandle v = dice.pick(room->vertices());
        region = weak_visibility_polygon(*room, room->point(v), room->point(room->next(v)));
      }
      if (region.is_bounded() && check_made_valid({region}, margin)) ++repaired;
      const Point low = placed(dice.grid_point());
      if (check_made_valid(clip(region, {low, {low.x + 0.5, low.y + 0.7}}), margin)) ++repaired;
    }
  }
  CHECK(repaired > 10);
}

TEST_CASE("Many wedges at one observer take near linear work") {
  const auto work_per_wedge = [](int count) {
    Ring ring;
    for (int i = 0; i < count; ++i) {
      const auto tip = [&](double share) {
        return Point{std::cos(6 * (i + share) / count), std::sin(6 * (i + share) / count)};
      };
      ring.insert(ring.end(), {{0, 0}, tip(0), tip(0.5)});
    }
    detail::operation_count = 0;
    REQUIRE(to_multi_polygon(region_through(ring)).size() == static_cast<std::size_t>(count));
    return static_cast<double>(detail::operation_count) / count;
  };
  CHECK(work_per_wedge(8000) <= 2 * work_per_wedge(500));
}

}  // namespace
}  // namespace sightline::test
