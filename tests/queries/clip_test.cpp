#include "sightline/queries/clip.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "sightline/queries/visibility.hpp"
#include "sightline/queries/weak_visibility.hpp"
#include "support/catch.hpp"
#include "support/random_shapes.hpp"

using namespace sightline;

namespace {

const std::vector<Point> square{{0, 0}, {10, 0}, {10, 10}, {0, 10}};

double total_area(const std::vector<Region>& parts) {
  double sum = 0;
  for (const Region& part : parts) sum += part.area();
  return sum;
}

/// Moving each point of a ring to the nearest point of the box leaves the area that it has there. That map
/// is linear between the places where a side meets the box's four lines.
double area_within(const std::vector<Point>& ring, const Box& box) {
  double twice = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point d = detail::offset(a, ring[(i + 1) % ring.size()]);
    std::vector<double> stops{0, 1};
    for (const Point corner : {box.min, box.max}) {
      if (d.x != 0) stops.push_back(std::clamp((corner.x - a.x) / d.x, 0.0, 1.0));
      if (d.y != 0) stops.push_back(std::clamp((corner.y - a.y) / d.y, 0.0, 1.0));
    }
    std::sort(stops.begin(), stops.end());
    const auto at = [&](double t) {
      return Point{std::clamp(a.x + t * d.x, box.min.x, box.max.x),
                   std::clamp(a.y + t * d.y, box.min.y, box.max.y)};
    };
    for (std::size_t k = 1; k < stops.size(); ++k) twice += detail::cross(at(stops[k - 1]), at(stops[k]));
  }
  return twice / 2;
}

/// Straight sides only, with infinity brought in to a distance that no box here reaches.
std::vector<Point> outline(const Region& region) {
  std::vector<Point> ring;
  for (const Corner& corner : region.sampled(0.05).corners()) {
    const double scale = 1e4 / std::hypot(corner.point().x, corner.point().y);
    const bool far = corner.kind() == CornerKind::at_infinity;
    ring.push_back(far ? detail::along(region.observer(), corner.point(), scale) : corner.point());
  }
  return ring;
}

void check_parts(const Region& region, const Box& box) {
  CAPTURE(test::text(box.min), test::text(box.max));
  const std::vector<Region> parts = clip(region, box);
  CHECK(total_area(parts) ==
        Approx(area_within(outline(region), box)).margin(std::isinf(region.range()) ? 1e-8 : 1e-4));
  const std::vector<Corner> before = region.corners();
  bool sound = true;
  for (const Region& part : parts) {
    sound = sound && part.is_bounded() && part.side() == region.side() && part.area() > -1e-12;
    for (std::size_t i = 0; i < part.size(); ++i) {
      const Corner corner = part.corner(i);
      const Point p = part[i];
      const Point q = part[(i + 1) % part.size()];
      const bool along_box = (p.x == q.x && (p.x == box.min.x || p.x == box.max.x)) ||
                             (p.y == q.y && (p.y == box.min.y || p.y == box.max.y));
      const bool is_old = std::any_of(before.begin(), before.end(), [&](const Corner& old) {
        return old.point() == p && old.vertex() == corner.vertex() && old.wall() == corner.wall();
      });
      sound = sound && box.contains(p) && p != q && (corner.side() != SideKind::box || along_box) &&
              (is_old || corner.kind() == CornerKind::on_box || corner.kind() == CornerKind::on_arc);
    }
  }
  CHECK(sound);
}

}  // namespace

TEST_CASE("clipped regions have the area within the box, and keep their labels") {
  for (unsigned seed = 0; seed < test::rounds(150); ++seed) {
    test::Dice dice{seed};
    std::mt19937 random{seed};
    const auto whole = [&](unsigned count) { return static_cast<double>(random() % count); };
    const test::Rings rings = test::random_rings(dice, seed % 3, true);
    const DynamicPolygon polygon{rings};
    for (int trial = 0; trial < 12; ++trial) {
      const Point eye = test::random_observer(dice, rings);
      const Point low{whole(14) - 3, whole(14) - 3};
      const Box box{low, {low.x + 1 + whole(12), low.y + 1 + whole(12)}};
      CAPTURE(test::text(rings), test::text(eye));
      check_parts(visibility_polygon(polygon, eye), box);
      if (trial < 2)
        check_parts(
            visibility_polygon(polygon, eye, {1 + whole(8), FieldOfView::degrees(15 * whole(24), 367)}), box);
      if (rings.size() == 1) check_parts(weak_visibility_polygon(polygon, rings[0][0], rings[0][1]), box);
    }
  }
}

TEST_CASE("a box that a region just fits changes nothing") {
  const Region seen = visibility_polygon(DynamicPolygon{square}, Point{3, 3});
  const std::vector<Region> parts = clip(seen, {{0, 0}, {10, 10}});
  REQUIRE(parts.size() == 1);
  CHECK(std::ranges::is_permutation(parts[0].corners(), seen.corners()));
}

TEST_CASE("a box may miss a region, lie within it or part it") {
  const Region outside = visibility_polygon(DynamicPolygon{square}, Point{-5, 5});
  CHECK(clip(outside, {{0, 0}, {10, 10}}).empty());
  CHECK(clip(outside, {{1, -20}, {5, 30}}).size() == 2);
  CHECK(clip(outside, {{0, -20}, {5, 30}}).size() == 2);
  const std::vector<Region> far = clip(outside, {{-1e50, -1e50}, {-1e49, 1e50}});
  REQUIRE(far.size() == 1);
  CHECK(std::ranges::is_permutation(
      far[0], std::vector<Point>{{-1e50, -1e50}, {-1e49, -1e50}, {-1e49, 1e50}, {-1e50, 1e50}}));
}

TEST_CASE("a box may take the cap of one arc") {
  const Region cone =
      visibility_polygon(DynamicPolygon{square}, Point{5, 5}, {2, FieldOfView::degrees(50, 130)});
  const double angle = 2 * std::acos(0.9);
  CHECK(total_area(clip(cone, {{0, 6.8}, {10, 10}})) == Approx(2 * (angle - std::sin(angle))));
}

TEST_CASE("a box without area is refused") {
  CHECK_THROWS_AS(clip(Region{}, Box{}), Error);
  CHECK_THROWS_AS(clip(Region{}, {{0, 0}, {0, 1}}), Error);
}
