// Batches in vector lanes, on every instruction set, against single queries. Most of the input is degenerate.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/lanes.hpp"
#include "support/random_scenes.hpp"
#include "support/sight_oracle.hpp"

namespace sightline::test {
namespace {

bool is_same(const std::optional<RayHit>& a, const std::optional<RayHit>& b) {
  if (!a || !b) return !a && !b;
  return a->point == b->point && a->vertex == b->vertex && a->wall == b->wall && a->shape == b->shape;
}

/// Each instruction set gives the same bits, whichever other eyes are in the list.
void check_areas(const Environment<>& map, const Ring& eyes) {
  detail::RunScratch scratch;
  const std::vector<double> areas = visible_areas(map, eyes, {}, {.threads = 1});
  for (std::size_t i = 0; i < eyes.size(); ++i) {
    CAPTURE(text(eyes[i]));
    const Region region = visibility_polygon(map, eyes[i]);
    REQUIRE(std::isfinite(areas[i]) == region.is_bounded());
    // A region's own corners are rounded, by more the farther it is from the origin.
    const double rounding = 0x1p-48 * detail::magnitude(eyes[i]) * region.measures().perimeter;
    if (region.is_bounded())
      REQUIRE(areas[i] == Approx(region.area()).epsilon(1e-11).margin(1e-12 + rounding));
  }
  for_each_kernels([&](const char* name, auto kernels) {
    CAPTURE(name);
    std::vector<double> found(eyes.size());
    find_areas(kernels, detail::geometry_of(map), eyes, {}, scratch, found.data());
    REQUIRE(found == areas);
  });
}

void check_rays(const Environment<>& map, const Ring& eyes) {
  Ring targets(eyes.rbegin(), eyes.rend());
  std::vector<Direction> directions;
  for (const Point p : eyes) {
    if (p != eyes[0]) directions.push_back({eyes[0], p});
  }
  const std::vector<bool> seen = sees_each(map, eyes, targets);
  const std::vector<std::optional<RayHit>> hits = shoot_rays(map, eyes[0], directions);
  for (std::size_t i = 0; i < eyes.size(); ++i) {
    CAPTURE(text(eyes[0]), text(eyes[i]), text(targets[i]));
    REQUIRE(seen[i] == sees(map, eyes[i], targets[i]));
    if (i < directions.size()) REQUIRE(is_same(hits[i], shoot_ray(map, eyes[0], directions[i])));
  }
  detail::RunScratch scratch;
  const auto& geometry = detail::geometry_of(map);
  for_each_kernels([&](const char* name, auto kernels) {
    CAPTURE(name);
    detail::Buffer<bool> is_seen;
    is_seen.resize(eyes.size());
    find_sight(kernels, geometry, eyes, targets, scratch, is_seen.begin());
    REQUIRE(std::vector<bool>(is_seen.begin(), is_seen.end()) == seen);
    std::vector<std::optional<RayHit>> found(directions.size());
    find_hits(kernels, geometry, geometry.locate_observer(eyes[0]), directions, found.data());
    REQUIRE(std::equal(found.begin(), found.end(), hits.begin(), is_same));
  });
}

/// On the half grid, a rounding or a few bearings beside it, or anywhere.
Ring eyes_for(Dice& dice, std::size_t count) {
  Ring eyes;
  while (eyes.size() < count) {
    const double i = (dice.below(2 * dice.grid + 3) - 1) / 2.0;
    Point p = lattice.at(i, (dice.below(2 * dice.grid + 3) - 1) / 2.0);
    if (dice.one_in(4) && p.x != 0) p.x = std::nextafter(p.x, dice.one_in(2) ? 1e9 : -1e9);
    if (dice.one_in(4)) p.y += std::ldexp(dice.between(-1, 1), dice.one_in(2) ? -27 : -2);
    eyes.push_back(p);
  }
  return eyes;
}

}  // namespace

//   +-------------+
//   |      +-+    |    The eye e lines up with the top of the pillar, and s with its diagonal.
//   | e    +-+    |
//   |    s        |
//   +-------------+
TEST_CASE("A batch sees past a pillar as single queries do") {
  const DynamicPolygon<> room{Rings{rectangle(0, 0, 10, 6), rectangle(4, 3, 6, 5)}};
  const Ring eyes{{1, 3}, {2, 1}, {5, 4}, {20, 3}};
  const std::vector<double> areas = visible_areas(room, eyes);
  CHECK(areas[0] == Approx(60 - 18 + 0.75));
  CHECK(areas[2] == Approx(4));
  CHECK(std::isinf(areas[3]));
  CHECK(sees_each(room, eyes, Ring{{9, 3}, {7, 6}, {5, 4}, {9, 3}}) == std::vector{true, false, true, false});

  const std::vector directions{Direction::of(1, 0), Direction::of(-1, 0), Direction::of(3, 1)};
  const std::vector<std::optional<RayHit>> hits = shoot_rays(room, eyes[0], directions);
  CHECK(room.point(hits[0].value().vertex) == Point{4, 3});
  CHECK(hits[1].value().point == Point{0, 3});
  CHECK(hits[2].value().point == Point{4, 4});
  CHECK(!shoot_rays(room, eyes[3], directions)[0]);
}

TEST_CASE("Lanes agree with single queries in polygons whose rings touch") {
  for_each_seed(200, [](unsigned seed) {
    Dice dice{seed};
    const DynamicPolygon<> polygon = crowded_polygon<MeshEngine>(dice);
    INFO(lattice.name << ", seed " << seed << ": " << text(rings_of(polygon)));
    const Ring eyes = eyes_for(dice, 1 + dice.index(150));
    check_areas(polygon, eyes);
    check_rays(polygon, eyes);
  });
}

TEST_CASE("Lanes agree with single queries in scenes") {
  for_each_seed(200, [](unsigned seed) {
    Dice dice{seed};
    SceneEditor editor(dice);
    const Scene scene = editor.random_scene();
    INFO(lattice.name << ", seed " << seed << '\n' << text_of(scene));
    const Ring eyes = eyes_for(dice, 1 + dice.index(150));
    check_areas(scene, eyes);
    check_rays(scene, eyes);
  });
}

TEST_CASE("Lanes agree with single queries at both ends of the exact range") {
  const double unit = GENERATE(0x1p-140, 0x1p160);
  Rings rings = rings_of(pillared_hall(4));
  Dice dice{1};
  Ring eyes(300);
  for (Point& p : eyes) p = {dice.between(1, 16), dice.between(1, 16)};
  const std::vector<double> plain_areas = visible_areas(DynamicPolygon<>{rings}, eyes);
  rings.push_back(eyes);
  for (Ring& ring : rings) {
    for (Point& p : ring) p = {p.x * unit, p.y * unit};
  }
  eyes = rings.back();
  rings.pop_back();
  const DynamicPolygon<> hall{rings};
  const std::vector<double> areas = visible_areas(hall, eyes);
  for (std::size_t i = 0; i < eyes.size(); ++i)
    REQUIRE(areas[i] / unit / unit == Approx(plain_areas[i]).epsilon(1e-12));
  check_rays(hall, eyes);
}

TEST_CASE("Long batches of rays give the same with any number of threads") {
  const DynamicPolygon<> hall = pillared_hall(5);
  Dice dice{2};
  Ring eyes(7000);
  std::vector<Direction> directions;
  for (Point& p : eyes) {
    p = {dice.between(0, 20), dice.between(0, 20)};
    directions.push_back({{10, 10}, p});
  }
  const Ring targets(eyes.rbegin(), eyes.rend());
  CHECK(sees_each(hall, eyes, targets, {3}) == sees_each(hall, eyes, targets, {1}));
  CHECK(std::ranges::equal(shoot_rays(hall, eyes[0], directions, {3}),
                           shoot_rays(hall, eyes[0], directions, {1}), is_same));
}

TEST_CASE("A line of sight in a batch costs its length, not the way to the next wall") {
  const auto cost = [](int length) {
    Ring outline;
    for (int i = 0; i <= length; ++i) outline.push_back({1.0 * i, 0.125 * (i % 2)});
    for (int i = length; i >= 0; --i) outline.push_back({1.0 * i, 2 + 0.125 * (i % 2)});
    const DynamicPolygon<> corridor{outline};
    const std::uint64_t before = detail::work_done;
    REQUIRE(sees_each(corridor, Ring{{0.3, 1.1}}, Ring{{5.3, 1.1}})[0]);
    return detail::work_done - before;
  };
  CHECK(cost(5000) < 2 * cost(10));
}

TEST_CASE("A batch of rays refuses bad input before any work") {
  const DynamicPolygon<> room{rectangle(0, 0, 9, 9)};
  CHECK_THROWS_WITH(sees_each(room, Ring{{1, 1}}, Ring{}), Catch::Contains("1 and 0 points"));
  CHECK_THROWS_WITH(sees_each(room, Ring{{1, 1}}, Ring{{1e99, 1}}), Catch::StartsWith("target 0"));
  const std::vector directions{Direction::of(1, 0), Direction::of(0, 0)};
  CHECK_THROWS_WITH(shoot_rays(room, {1, 1}, directions), Catch::StartsWith("ray 1: "));
  CHECK(code_of([&] { return shoot_rays(room, {1, 1}, directions); }) == ErrorCode::zero_direction);
  CHECK(shoot_rays(room, {1, 1}, {}).empty());
}

#if SIGHTLINE_CHOOSES_AVX
// For `tests/platforms/avx512.sh`, whose emulator must have it.
TEST_CASE("This processor has AVX-512", "[.]") { REQUIRE(detail::has_avx512()); }
#endif

}  // namespace sightline::test
