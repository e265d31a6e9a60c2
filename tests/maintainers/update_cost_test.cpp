// An update must cost what it changes, not what the region holds. Costs are counted operations.
#include <memory>

#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/outcomes.hpp"
#include "support/region_oracle.hpp"

namespace sightline::test {
namespace {

/// A hall whose floor is a row of `width` lit teeth, with a cellar that is hidden right beneath all of it.
/// It is sheared, so that no box fits it tightly.
struct Hall {
  explicit Hall(int teeth, bool with_pillar = false) : width(teeth) {
    Ring& outline = rings.emplace_back();
    for (int i = 0; i <= width; ++i) outline.push_back(at(i, 0.25 * (i % 2)));
    for (const auto& [x, y] : {std::pair{width + 1, 0},
                               {width + 1, -1},
                               {0, -1},
                               {0, -3},
                               {width + 3, -3},
                               {width + 3, 2 * width},
                               {0, 2 * width}}) {
      outline.push_back(at(x, y));
    }
    if (with_pillar) rings.push_back({at(1, 2 * width - 1), at(2, 2 * width - 1), at(1, 2 * width - 2)});
  }
  static Point at(double x, double y) { return {x, y + x}; }

  int width;
  Rings rings;
};

VertexHandle bump_floor(auto& polygon, int x, Point p) {
  return polygon.insert_vertex(polygon.vertex(static_cast<std::size_t>(x)),
                               polygon.vertex(static_cast<std::size_t>(x) + 1), p);
}

/// What the maintainer adds to the mean cost of an insertion and its deletion.
template <Engine E>
struct Meter {
  Meter(int teeth, bool with_pillar, const auto& attach)
      : hall(teeth, with_pillar), bare(hall.rings), watched(bare), maintainer(attach(watched, hall)) {}

  /// `bump` inserts a vertex.
  double mean_cost(const auto& bump, int samples) {
    std::uint64_t sum = 0;
    for (int i = 0; i < samples; ++i) {
      const int x = 10 + (hall.width - 20) * i / samples;
      sum += operations_of([&] { watched.erase_vertex(bump(watched, hall, x)); });
      sum -= operations_of([&] { bare.erase_vertex(bump(bare, hall, x)); });
    }
    return static_cast<double>(sum) / samples;
  }

  Hall hall;
  DynamicPolygon<Point, E> bare;
  DynamicPolygon<Point, E> watched;
  std::shared_ptr<void> maintainer;
};

/// A thousand times the corners make a tree two and a half times as deep, and may cost no more than that.
template <Engine E>
void compare_sizes(const auto& attach, bool with_pillar) {
  Meter<E> small(100, with_pillar, attach);
  Meter<E> large(100'000, with_pillar, attach);
  const auto check = [&](const char* name, int samples, const auto& bump) {
    const double few = small.mean_cost(bump, samples);
    const double many = large.mean_cost(bump, samples);
    INFO(name << ": " << few << " operations at 100 corners, " << many << " at 100,000");
    CHECK(few > 0);
    CHECK(many < 2.5 * few + 10);
  };
  check("lit, inward", 40,
        [](auto& polygon, const Hall&, int x) { return bump_floor(polygon, x, Hall::at(x + 0.5, 0.375)); });
  check("lit, outward", 40,
        [](auto& polygon, const Hall&, int x) { return bump_floor(polygon, x, Hall::at(x + 0.5, -0.25)); });
  if (with_pillar) return;  // among holes, nothing bounds the cost of a wide edit right behind a lit wall
  check("hidden, as wide as the floor", 1, [](auto& polygon, const Hall& hall, int) {
    return bump_floor(polygon, hall.width + 2, Hall::at(0.5 * hall.width, -0.5));
  });
}

template <Engine E>
std::shared_ptr<void> attach_guard(DynamicPolygon<Point, E>& polygon, const Hall& hall) {
  auto guard = std::make_shared<VisibilityMaintainer<Point, E>>(
      polygon, Hall::at(0.5 * hall.width + 0.125, 1.5 * hall.width));
  REQUIRE(guard->region().size() > static_cast<std::size_t>(hall.width));
  return guard;
}

}  // namespace

TEMPLATE_LIST_TEST_CASE("a small change costs a point maintainer about the same at any size", "[maintainers]",
                        Engines) {
  compare_sizes<TestType>(attach_guard<TestType>, false);
}

TEST_CASE("a small change costs a point maintainer about the same among holes", "[maintainers]") {
  compare_sizes<MeshEngine>(attach_guard<MeshEngine>, true);
}

TEMPLATE_LIST_TEST_CASE("a small change costs a segment maintainer about the same at any size",
                        "[maintainers]", Engines) {
  compare_sizes<TestType>(
      [](DynamicPolygon<Point, TestType>& polygon, const Hall& hall) {
        auto rail = std::make_shared<WeakVisibilityMaintainer<Point, TestType>>(
            polygon, Hall::at(0.375 * hall.width, 1.5 * hall.width),
            Hall::at(0.625 * hall.width, 1.5 * hall.width));
        REQUIRE(rail->region().size() > static_cast<std::size_t>(hall.width));
        return rail;
      },
      false);
}

TEST_CASE("a whole edit, mesh included, costs about the same at any size", "[maintainers]") {
  const auto mean_cost = [](int count) {
    Ring ring;
    for (int i = 0; i < count; ++i) {
      const Point unit = detail::unit_vector(360.0 * i / count);
      const double radius = count + i % 2;
      ring.push_back({radius * unit.x, radius * unit.y});
    }
    DynamicPolygon polygon{ring};
    const VisibilityMaintainer guard{polygon, Point{0.5, 0.25}};
    const WeakVisibilityMaintainer rail{polygon, Point{-1, 0.5}, Point{1, 0.75}};
    REQUIRE(guard.region().size() == ring.size());
    return operations_of([&] {
      for (std::size_t step = 0; step < 50; ++step) {
        const std::size_t i = step * ring.size() / 50;
        const Point middle = detail::along(ring[i], detail::offset(ring[i], ring[i + 1]), 0.5);
        polygon.erase_vertex(polygon.insert_vertex(polygon.vertex(i), polygon.vertex(i + 1),
                                                   detail::along(middle, middle, -1.0 / count)));
      }
    });
  };
  CHECK(2 * mean_cost(100'000) < 5 * mean_cost(100));
}

// The next two send sight lines across the hall, where a mesh has fans of linear size. So they count on the
// geodesic engine, and allow the growth of log squared.

TEST_CASE("a weak query costs its region, not the polygon", "[maintainers]") {
  const auto cost_at = [](int teeth, bool in_cellar) {
    const DynamicPolygon<Point, GeodesicEngine> polygon{Hall(teeth).rings};
    const double y = in_cellar ? -2 : 1.5 * teeth;
    std::size_t corners = 0;
    const std::uint64_t cost = operations_of(
        [&] { corners = weak_visibility_polygon(polygon, Hall::at(1, y), Hall::at(teeth / 4.0, y)).size(); });
    return static_cast<double>(cost) / static_cast<double>(corners);
  };
  CHECK(cost_at(10'000, true) < 4 * cost_at(100, true));
  CHECK(cost_at(10'000, false) < 4 * cost_at(100, false));
}

TEST_CASE("an edit that changes many corners costs those, not the region", "[maintainers]") {
  const auto cost_at = [](int teeth) {
    DynamicPolygon<Point, GeodesicEngine> polygon{Hall(teeth).rings};
    const VisibilityMaintainer guard{polygon, Hall::at(0.5 * teeth + 0.125, 1.5 * teeth)};
    const auto middle = static_cast<std::size_t>(teeth / 2);
    const std::uint64_t cost = operations_of([&] {
      polygon.erase_vertex(polygon.insert_vertex(polygon.vertex(middle), polygon.vertex(middle + 1),
                                                 Hall::at(0.5 * teeth + 30, 20)));
    });
    REQUIRE(guard.last_change().added.size() > 25);
    return cost;
  };
  CHECK(cost_at(10'000) < 4 * cost_at(100));
}

TEST_CASE("an edit costs nothing for maintainers far from it", "[maintainers]") {
  const auto cost_with = [](int guard_count) {
    DynamicPolygon polygon{Hall(1000).rings};
    std::vector<VisibilityMaintainer<>> guards;
    for (int i = 0; i < guard_count; ++i)
      guards.emplace_back(polygon, Hall::at(500 + 0.25 * i, 1), Sensor{.range = 5});
    return operations_of([&] { bump_floor(polygon, 10, Hall::at(10.5, 1)); });
  };
  CHECK(cost_with(1000) == cost_with(0));
}

TEST_CASE("a short-sighted query does not look at the rest of the map", "[maintainers]") {
  const auto cost_at = [](int teeth) {
    const DynamicPolygon polygon{Hall(teeth).rings};
    const Point eye = Hall::at(0.5 * teeth + 0.125, -2);
    return operations_of([&] { REQUIRE(visibility_polygon(polygon, eye, {.range = 0.25}).size() == 4); });
  };
  CHECK(cost_at(20'000) < 3 * cost_at(100));
}

TEST_CASE("the edges of a field of view stop at its range", "[maintainers]") {
  const auto cost_at = [](int length) {
    Ring outline;
    for (int i = 0; i <= length; ++i) outline.push_back({1.0 * i, 0.125 * (i % 2)});
    for (int i = length; i >= 0; --i) outline.push_back({1.0 * i, 2 + 0.125 * (i % 2)});
    const DynamicPolygon corridor{outline};
    const Sensor sensor{3, FieldOfView::degrees(0, 90)};
    return operations_of([&] { REQUIRE(visibility_polygon(corridor, {0.5, 1}, sensor).size() > 3); });
  };
  CHECK(cost_at(10'000) < 2 * cost_at(10));
}

TEST_CASE("the area does not drift, and labels keep their order, under edits at one spot", "[maintainers]") {
  DynamicPolygon polygon{Ring{{0, 0}, {1, 0}, {1, 0.7}, {0.1, 0.9}}};
  const VisibilityMaintainer guard{polygon, Point{0.5, 0.3}};
  const double area = guard.area();
  std::vector<VertexHandle> added{polygon.vertex(0)};
  for (int i = 1; i < 5000; ++i)
    added.push_back(polygon.insert_vertex(added.back(), polygon.vertex(1), {i / 5000.0, 1e-6 * (i % 2)}));
  REQUIRE(difference(guard.region().corners(), visibility_polygon(polygon, guard.observer()).corners()) ==
          "");
  polygon.move_vertex(polygon.vertex(2), {1e30, 1e30});
  polygon.move_vertex(polygon.vertex(2), {1, 0.7});
  for (; added.size() > 1; added.pop_back()) polygon.erase_vertex(added.back());
  CHECK(guard.area() == Approx(area).epsilon(1e-15));
}

}  // namespace sightline::test
