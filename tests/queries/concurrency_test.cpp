// Batches, and every const query from many threads at once. Run it under ThreadSanitizer too.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/sight_oracle.hpp"

namespace sightline::test {
namespace {

/// Numbers that any wrong answer would change.
class Digest {
 public:
  void add(double value) { values_.push_back(value); }
  void add(std::size_t value) { add(static_cast<double>(value)); }
  void add(VertexHandle v) { add(v.index()); }
  void add(Point p) { values_.insert(values_.end(), {p.x, p.y}); }
  void add_all(const auto& range) {
    for (const auto& element : range) add(element);
  }

  friend bool operator==(const Digest&, const Digest&) = default;

 private:
  std::vector<double> values_;
};

void ask_polygon(const auto& polygon, const Ring& points, const PointSet& set, Digest& digest) {
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Point p = points[i];
    const Point q = points[i - 1];
    const Direction d = Direction::of(3, 1.0 * static_cast<double>(i));
    const Sensor sensor{4, FieldOfView{d, d.reversed()}};
    digest.add(locate(polygon, p).wall.index());
    digest.add(shoot_ray(polygon, p, d).value_or(RayHit{}).point);
    digest.add(sees(polygon, p, q) ? 1.0 : 0.0);
    digest.add(rotate_ray(polygon, p, d, Turn::clockwise));
    digest.add_all(visible_vertices(polygon, p, sensor));
    digest.add_all(visible_points(polygon, p, set));
    digest.add_all(visibility_polygon(polygon, p));
    digest.add_all(visibility_polygon(polygon, p, sensor));
    digest.add_all(shortest_path(polygon, p, q).value_or(Path{}).points);
    digest.add(geodesic_distance(polygon, p, q).value_or(-1));
  }
  digest.add_all(visibility_graph(polygon, points).lengths());
  digest.add_all(visible_areas(polygon, points, {}, {2}));
}

/// Requires the same digest from four threads at once as from one alone.
void check_concurrently(const auto& ask) {
  std::vector<Digest> digests(4);
  std::vector<std::thread> threads;
  threads.reserve(digests.size());
  for (Digest& digest : digests) threads.emplace_back([&] { ask(digest); });
  for (std::thread& thread : threads) thread.join();
  Digest alone;
  ask(alone);
  REQUIRE(std::count(digests.begin(), digests.end(), alone) == 4);
}

Ring scattered(int count, double far) {
  Dice dice{5};
  Ring points;
  for (int i = 0; i < count; ++i) points.push_back({dice.between(-1, far), dice.between(-1, far)});
  return points;
}

}  // namespace

TEMPLATE_LIST_TEST_CASE("Const queries give the same answers from many threads at once", "", Engines) {
  for_each_edited_polygon<TestType>(6, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    Ring points;
    for (int i = 0; i < 20; ++i) points.push_back(random_observer(dice, oracle.rings));
    const PointSet set{points};
    check_concurrently([&](Digest& digest) { ask_polygon(polygon, points, set, digest); });
  });
}

TEMPLATE_LIST_TEST_CASE("Maintainers and trees can be read from many threads at once", "", Engines) {
  for (unsigned seed = 0; seed < rounds(10); ++seed) {
    Dice dice{seed};
    const Rings rings = random_rings(dice);
    DynamicPolygon<Point, TestType> polygon{rings};
    const Point eye = random_point_inside(dice, rings);
    const VisibilityMaintainer guard{polygon, eye};
    const PathTreeMaintainer tree{polygon, eye};
    const VertexHandle first = polygon.vertex(0);
    const Point p = polygon.point(first);
    const Point q = polygon.point(polygon.next(first));
    const WeakVisibilityMaintainer rail{polygon, p, q};
    for (int step = 0; step < 10; ++step) random_edit(dice, polygon).apply_to(polygon);
    check_concurrently([&](Digest& digest) {
      digest.add_all(guard.region());
      digest.add_all(guard.snapshot());
      digest.add(guard.area());
      digest.add_all(rail.region());
      digest.add_all(weak_visibility_polygon(polygon, p, q));
      digest.add(weak_witness(polygon, p, q, eye).value_or(Point{}));
      const ShortestPathTree fresh{polygon, eye};
      for (const VertexHandle v : polygon.vertices()) {
        digest.add(guard.contains(polygon.point(v)) ? 1.0 : 0.0);
        digest.add(fresh.distance(v));
        digest.add(tree.distance(v));
        digest.add_all(tree.path(v).points);
      }
    });
  }
}

TEST_CASE("A batch gives what single queries give, with any number of threads") {
  const DynamicPolygon<> hall = pillared_hall(6);
  const Ring eyes = scattered(GENERATE(0, 1, 700), 25);
  const Sensor sensor = GENERATE(Sensor{}, Sensor{5, FieldOfView::degrees(20, 250)});
  const unsigned threads = GENERATE(0U, 1U, 2U, 7U);

  const std::vector<Region> regions = visibility_polygons(hall, eyes, sensor, {threads});
  const std::vector<double> areas = visible_areas(hall, eyes, sensor, {threads});
  const std::vector<double> alone = visible_areas(hall, eyes, sensor, {1});
  REQUIRE(regions.size() == eyes.size());
  REQUIRE(areas.size() == eyes.size());
  for (std::size_t i = 0; i < eyes.size(); ++i) {
    const Region single = visibility_polygon(hall, eyes[i], sensor);
    REQUIRE(regions[i].corners() == single.corners());
    REQUIRE(areas[i] == alone[i]);
    REQUIRE(std::isfinite(areas[i]) == single.is_bounded());
    if (single.is_bounded()) REQUIRE(areas[i] == Approx(single.area()).epsilon(1e-12));
  }
}

TEST_CASE("A batch really runs on the threads asked for") {
  // Each of the three observers waits for the others, which ends only if they are visited at once.
  std::atomic<int> arrived = 0;
  std::atomic<int> met = 0;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds{20};
  const auto wait = [&](std::size_t, const Region&) {
    for (++arrived; arrived < 3 && std::chrono::steady_clock::now() < deadline;) std::this_thread::yield();
    if (arrived == 3) ++met;
  };
  for_each_visibility_polygon(pillared_hall(1), scattered(3, 4), {}, wait, {3});
  CHECK(met == 3);
}

TEST_CASE("Progress rises to the total, on the caller's thread") {
  std::vector<std::size_t> reports;
  bool as_promised = true;
  const auto progress = [&, caller = std::this_thread::get_id()](std::size_t done, std::size_t total) {
    as_promised = as_promised && std::this_thread::get_id() == caller && total == 2000;
    reports.push_back(done);
  };
  const unsigned threads = GENERATE(1U, 4U);
  CHECK(visible_areas(pillared_hall(3), scattered(2000, 12), {}, {threads, progress}).size() == 2000);
  CHECK(as_promised);
  CHECK(std::adjacent_find(reports.begin(), reports.end(), std::greater_equal{}) == reports.end());
  CHECK(reports.back() == 2000);
  if (threads == 1) CHECK(reports.size() > 10);
}

TEST_CASE("A batch that fails stops, and reports its first failure") {
  const DynamicPolygon<> hall = pillared_hall(3);
  Ring eyes = scattered(5000, 12);
  std::atomic<std::size_t> visits = 0;
  const auto visit = [&](std::size_t i, const Region&) {
    ++visits;
    if (i >= 100) throw std::runtime_error(std::to_string(i));
  };
  const unsigned threads = GENERATE(1U, 4U);

  SECTION("in the visitor") {
    CHECK_THROWS_WITH(for_each_visibility_polygon(hall, eyes, {}, visit, {threads}), "100");
    CHECK(visits <= 100 + threads);
  }
  SECTION("in the progress callback") {
    const auto cancel = [](std::size_t, std::size_t) { throw std::runtime_error("cancelled"); };
    CHECK_THROWS_WITH(visible_areas(hall, eyes, {}, {threads, cancel}), "cancelled");
  }
  SECTION("on bad input, before any work") {
    CHECK(code_of([&] { for_each_visibility_polygon(hall, eyes, {-1}, visit, {threads}); }) ==
          ErrorCode::invalid_argument);
    eyes[4000].x = eyes[4500].x = 1e99;
    CHECK_THROWS_WITH(for_each_visibility_polygon(hall, eyes, {}, visit, {threads}),
                      Catch::StartsWith("observer 4000 (1e+99,"));
    CHECK(visits == 0);
  }
}

}  // namespace sightline::test
