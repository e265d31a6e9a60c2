#include "sightline/maintainers/hull_maintainer.hpp"

#include <array>
#include <optional>
#include <random>
#include <vector>

#include "support/catch.hpp"
#include "support/hull_oracle.hpp"

using namespace sightline;

namespace {

/// Refuses edits on request, after the hull has heard of them.
struct Veto final : detail::Listener {
  bool refuses = false;

  detail::Refusal update(const detail::Edit& /*edit*/) override {
    return refuses ? detail::Refusal{Error{ErrorCode::outside_polygon, "vetoed"}} : std::nullopt;
  }
  void commit() noexcept override {}
  void roll_back() noexcept override {}
};

std::vector<Point> points_of(const DynamicPolygon<>& polygon, const std::vector<VertexHandle>& vertices) {
  std::vector<Point> points;
  points.reserve(vertices.size());
  for (const VertexHandle v : vertices) points.push_back(polygon.point(v));
  return points;
}

}  // namespace

TEST_CASE("a hull loses a corner and gains another") {
  //         3
  //       .'|
  //     4   2---.1      Without 3, the dent at 2 lies within the hull. Once 2 rises, it is a corner.
  //      '--0--'
  DynamicPolygon<> kite{{4, 0}, {8, 2}, {4, 1}, {4, 6}, {0, 2}};
  const HullMaintainer hull{kite};
  CHECK(hull.extreme(Direction::of(0, 1)) == kite.vertex(3));
  kite.erase_vertex(kite.vertex(3));
  CHECK(hull.corners() == std::vector{kite.vertex(4), kite.vertex(0), kite.vertex(1)});
  kite.move_vertex(kite.vertex(2), {4, 3});
  CHECK(hull.corners() == std::vector{kite.vertex(4), kite.vertex(0), kite.vertex(1), kite.vertex(2)});
}

TEST_CASE("an attached hull follows all five edits, and none that is refused") {
  std::array<int, 5> accepted{};
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    const auto coordinate = [&] { return static_cast<double>(random() % 14); };
    // The hole touches the outer ring at a corner of the hull.
    DynamicPolygon<> polygon{
        std::vector<std::vector<Point>>{{{2, 2}, {10, 2}, {10, 10}, {2, 10}}, {{2, 2}, {5, 3}, {3, 5}}}};
    HullMaintainer hull{polygon};
    Veto veto;
    detail::Access::share(polygon)->attach(veto);
    for (int step = 0; step < 300; ++step) {
      CAPTURE(seed, step);
      veto.refuses = random() % 5 == 0;
      const VertexHandle v = polygon.vertices()[random() % polygon.size()];
      const Point p{coordinate(), coordinate()};
      const std::size_t kind = random() % accepted.size();
      const bool done = (kind == 0 && hull.try_insert_vertex(v, polygon.next(v), p)) ||
                        (kind == 1 && hull.try_erase_vertex(v)) ||
                        (kind == 2 && polygon.try_move_vertex(v, p)) ||
                        (kind == 3 && polygon.try_insert_ring({p, {p.x + 1, p.y}, {p.x, p.y + 1}})) ||
                        (kind == 4 && polygon.try_erase_ring(v));
      accepted[kind] += done ? 1 : 0;

      const test::HullOracle oracle{points_of(polygon, polygon.vertices())};
      REQUIRE(points_of(polygon, hull.corners()) == oracle.corners());
      REQUIRE(hull.side(p) == oracle.side(p));
      REQUIRE(polygon.point(hull.tangents({-1, p.y}).value().left) ==
              oracle.tangents({-1, p.y}).value().left);
    }
  }
  for (const int count : accepted) CHECK(count > 50);
}

TEST_CASE("an attached hull can be moved, and outlives its polygon") {
  std::optional<DynamicPolygon<>> polygon{DynamicPolygon<>{{0, 0}, {8, 0}, {8, 8}, {0, 8}}};
  const VertexHandle a = polygon->vertex(1);
  const VertexHandle b = polygon->vertex(2);
  HullMaintainer first{*polygon};
  DynamicPolygon<> other{{0, 0}, {1, 0}, {0, 1}};
  HullMaintainer second{other};
  second = std::move(first);
  other.move_vertex(other.vertex(1), {50, 0});
  polygon.reset();
  const VertexHandle tip = second.insert_vertex(a, b, {12, 4});
  CHECK(second.extreme(Direction::of(1, 0)) == tip);
  CHECK_THROWS_AS(first.corners(), Error);  // NOLINT(*-use-after-move)
}
