// Each ray, sweep and first hop reports work in proportion to the operations that it really does.
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/hard_shapes.hpp"

namespace sightline::test {
namespace {

void check_work_reported(const char* kind, const auto& call) {
  INFO(kind);
  const std::uint64_t before = detail::work_done;
  detail::operation_count = 0;
  call();
  const std::uint64_t reported = detail::work_done - before;
  CHECK(reported > 0);
  CHECK(detail::operation_count <= 24 * reported);
  CHECK(reported <= 4 * detail::operation_count + 32);
}

void check_work_between(const auto& geometry, Point from, Point to) {
  const detail::Place start = geometry.locate(from);
  const detail::Place goal = geometry.locate(to);
  const Direction d{from, to};
  detail::Buffer<detail::Piece> pieces;
  check_work_reported("shoot", [&] { return geometry.shoot(start, d); });
  check_work_reported("first hop", [&] { return geometry.first_hop(start, goal); });
  check_work_reported("sweep", [&] { geometry.sweep(start, {}, pieces); });
  check_work_reported("short sweep", [&] {
    geometry.sweep(start, {.cone = detail::Cone{d, d}, .enough = 1}, pieces);
  });
}

TEMPLATE_LIST_TEST_CASE("An engine reports the work of going down a corridor", "", Engines) {
  const DynamicPolygon<Point, TestType> polygon{corridor(4000)};
  check_work_between(detail::geometry_of(polygon), {-1000, 0.001}, {1999, 0});
}

TEMPLATE_LIST_TEST_CASE("An engine reports the work of turning round a vertex", "", Engines) {
  std::vector<Point> slice{{0, 0}};
  for (int i = 0; i <= 4000; ++i) {
    const double angle = 1.9 * std::numbers::pi * i / 4000;
    slice.push_back({std::cos(angle), std::sin(angle)});
  }
  const DynamicPolygon<Point, TestType> polygon{slice};
  for (const Point to : {Point{0.3, 0.4}, Point{-0.5, 0.01}, Point{0.1, -0.5}})
    check_work_between(detail::geometry_of(polygon), {0, 0}, to);
}

}  // namespace
}  // namespace sightline::test
