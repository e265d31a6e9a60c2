// Updates on shapes built to be hard: vertices in rows, and edits that change everything. Costs are counted.
#include <cstdint>
#include <functional>
#include <vector>

#include "sightline/maintainers/hull_maintainer.hpp"
#include "sightline/maintainers/path_tree_maintainer.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/hard_shapes.hpp"
#include "support/outcomes.hpp"
#include "support/region_oracle.hpp"

namespace sightline::test {
namespace {

/// A segment in a ring, and one edit.
struct Trial {
  Ring ring;
  Point p;
  Point q;
  std::size_t vertex;
  Point to;
  bool is_insertion = false;  ///< After `vertex`. Otherwise that moves.

  /// Mirrored and sheared, which keeps rows straight.
  [[nodiscard]] Trial skewed() const {
    const auto map = [](Point a) { return Point{a.y - 2 * a.x, a.x + a.y}; };
    Trial other{ring, map(p), map(q), vertex, map(to), is_insertion};
    for (Point& a : other.ring) a = map(a);
    return other;
  }

  void edit(auto& polygon) const {
    if (!is_insertion) return polygon.move_vertex(polygon.vertex(vertex), to);
    polygon.insert_vertex(polygon.vertex(vertex), polygon.vertex(vertex + 1), to);
  }
};

/// What an edit costs with a maintainer, beyond what it costs without; and what a new maintainer costs after
/// it.
struct Costs {
  std::uint64_t update;
  std::uint64_t anew;
};

Costs costs_of(auto& polygon, auto&& attach, auto&& edit, auto&& compare) {
  auto bare = polygon;
  const auto maintainer = attach(polygon);
  const std::uint64_t with = operations_of([&] { edit(polygon); });
  const std::uint64_t without = operations_of([&] { edit(bare); });
  compare(maintainer);
  return {with - without, operations_of([&] { attach(bare); })};
}

template <Engine E>
Costs costs_of(const Trial& trial) {
  DynamicPolygon<Point, E> room{trial.ring};
  return costs_of(
      room,
      [&](auto& polygon) {
        return WeakVisibilityMaintainer{polygon, trial.p, trial.q};
      },
      [&](auto& polygon) { trial.edit(polygon); },
      [&](const auto& rail) {
        REQUIRE(difference(rail.region().corners(),
                           weak_visibility_polygon(room, trial.p, trial.q).corners()) == "");
      });
}

///   q
///   |   2   4   6       The tips, vertices 2i at (i, 0), lie on a line that the segment crosses.
///   p  / \ / \ / \ .
Trial saw(std::size_t tips, std::size_t vertex, Point to, double first_height = 0) {
  Ring ring{{-10, -5}, {0, -5}};
  for (std::size_t i = 1; i <= tips; ++i) {
    const auto x = static_cast<double>(i);
    ring.insert(ring.end(), {{x, i == 1 ? first_height : 0}, {x + 0.5, -1}});
  }
  const auto end = static_cast<double>(tips + 1);
  ring.insert(ring.end(), {{end, 1}, {end, 10}, {-10, 10}});
  return {ring, {-5, -3}, {-5, 5}, vertex, to};
}

/// A straight floor of `walls` walls under a roof with one apex. The segment runs along the first `covered`.
Trial flat_floor(std::size_t walls, double covered, std::size_t vertex, Point to, bool is_insertion) {
  Ring ring;
  for (std::size_t i = 0; i <= walls; ++i) ring.push_back({static_cast<double>(i), 0});
  ring.push_back({0, 10});
  return {ring, {0, 0}, {covered, 0}, vertex, to, is_insertion};
}

struct Family {
  const char* name;
  std::function<Trial(std::size_t, double)> trial;  ///< Takes the size twice.
};

const std::vector<Family> small_changes{{"the last tip sinks",
                                         [](std::size_t n, double x) {
                                           return saw(n, 2 * n, {x, -0.125});
                                         }},
                                        {"the first tip sinks",
                                         [](std::size_t n, double) {
                                           return saw(n, 2, {1, -0.125});
                                         }},
                                        {"a middle tip sinks",
                                         [](std::size_t n, double x) {
                                           return saw(n, n, {x / 2, -0.125});
                                         }},
                                        {"a notch beyond the segment",
                                         [](std::size_t n, double x) {
                                           return flat_floor(n, 1, n / 2, {x / 2 + 0.5, -0.25}, true);
                                         }},
                                        {"a notch under the segment",
                                         [](std::size_t n, double x) {
                                           return flat_floor(n, x, n / 2, {x / 2 + 0.5, -0.25}, true);
                                         }},
                                        {"a vertex joins the row",
                                         [](std::size_t n, double x) {
                                           return flat_floor(n, 1, n / 2, {x / 2 + 0.5, 0}, true);
                                         }},
                                        {"the end of the row moves",
                                         [](std::size_t n, double x) {
                                           return flat_floor(n, 1, n, {x + 1, 0}, false);
                                         }},
                                        {"the only anchor moves", [](std::size_t n, double) {
                                           return flat_floor(n, 1, n + 1, {1, 12}, false);
                                         }}};

/// Rows of pillars across the far end of a long passage, whose walls have many vertices but show few.
Rings fenced_passage(std::size_t n) {
  Rings rings{corridor(n)};
  const std::size_t end = rings[0].size() / 2;
  const double far = rings[0][end].x + 10;
  rings[0].insert(rings[0].begin() + static_cast<std::ptrdiff_t>(end), {{far, -1}, {far, 1}});
  const double pitch = 0.04 / static_cast<double>(n);
  for (std::size_t i = 0; i < n; ++i) {
    const double y = pitch * static_cast<double>(i) - 0.02;
    rings.push_back({{far - 5, y}, {far - 5, y + pitch / 2}, {far - 5 + pitch, y + pitch / 4}});
  }
  return rings;
}

}  // namespace

TEST_CASE("a small change beside a row of vertices costs about the same however long the row is") {
  for (const auto& [name, trial] : small_changes) {
    const Trial few = trial(100, 100);
    const Trial many = trial(10'000, 10'000);
    INFO(name);
    CHECK(costs_of<GeodesicEngine>(many).update < 4 * costs_of<GeodesicEngine>(few).update);
    CHECK(costs_of<GeodesicEngine>(many.skewed()).update < 4 * costs_of<GeodesicEngine>(few.skewed()).update);
  }
}

TEMPLATE_LIST_TEST_CASE("no update of a segment costs more than a few new maintainers", "", Engines) {
  std::vector<Family> families = small_changes;
  families.push_back({"all tips come into line", [](std::size_t n, double) { return saw(n, 2, {1, 0}, 5); }});
  families.push_back({"all tips get a new parent", [](std::size_t n, double) {
                        return saw(n, 2, {1, 0.5});
                      }});
  for (const auto& [name, trial] : families) {
    for (const Trial& each : {trial(1000, 1000), trial(1000, 1000).skewed()}) {
      const Costs costs = costs_of<TestType>(each);
      INFO(name);
      CHECK(costs.update < 6 * costs.anew);
    }
  }
}

TEMPLATE_LIST_TEST_CASE("no update of a path tree costs more than a few new trees", "", Engines) {
  DynamicPolygon<Point, TestType> room{saw(2000, 2, {}).ring};
  const Costs costs = costs_of(
      room,
      [](auto& polygon) {
        return PathTreeMaintainer{polygon, Point{-5, 4}};
      },
      [](auto& polygon) {
        polygon.move_vertex(polygon.vertex(2), {1, 5});
      },
      [&](const auto& tree) {
        REQUIRE(tree.last_change().size() > 2000);
        const ShortestPathTree fresh{room, tree.source()};
        for (const VertexHandle v : room.vertices()) REQUIRE(tree.parent(v) == fresh.parent(v));
      });
  CHECK(costs.update < 4 * costs.anew);
}

TEST_CASE("no update of a point costs more than a few new maintainers") {
  const auto check_update = [](DynamicPolygon<> room, Point eye, auto&& edit) {
    const Costs costs = costs_of(
        room,
        [&](auto& polygon) {
          return VisibilityMaintainer{polygon, eye};
        },
        edit,
        [&](const auto& guard) {
          REQUIRE(guard.last_change().added.size() > 100);
          REQUIRE(difference(guard.region().corners(), visibility_polygon(room, eye).corners()) == "");
        });
    CHECK(costs.update < 4 * costs.anew);
  };
  SECTION("a wall gives way behind many gaps, each at the end of the same long way") {
    const Rings rings = fenced_passage(1000);
    const std::size_t far = rings[0].size() / 2 - 1;
    DynamicPolygon room{rings};
    const VertexHandle bump =
        room.insert_vertex(room.vertex(far), room.vertex(far + 1), {rings[0][far].x - 1, 0.5});
    check_update(room, {-250, 0.001}, [&](auto& polygon) {
      polygon.move_vertex(bump, {rings[0][far].x - 1, -0.5});
    });
  }
  SECTION("a ring of many walls, all lit, goes") {
    const Ring arc = convex_polygon(2000);
    const DynamicPolygon room{Rings{{{-1e4, -1e5}, {1e4, -1e5}, {0, 1e5}}, arc}};
    DynamicPolygon<> toothed = room;
    for (int i = 0; i < 200; ++i)
      toothed.insert_ring(Ring{{2.0 * i, 2000}, {2.0 * i + 1, 2000}, {2.0 * i, 2001}});
    check_update(toothed, {0, -5e4}, [](auto& polygon) { polygon.erase_ring(polygon.vertex(3)); });
  }
}

TEST_CASE("no update of a hull costs more than a few new hulls") {
  DynamicPolygon<> part{{0, -9}, {1, -9}, {0, -8}};
  const Costs costs = costs_of(
      part, [](auto& polygon) { return HullMaintainer{polygon}; },
      [](auto& polygon) { polygon.insert_ring(convex_polygon(4000)); },
      [](const auto& hull) { REQUIRE(hull.extreme(Direction::of(-1, 0)).value().index() == 3); });
  CHECK(costs.update < 4 * costs.anew);
}

TEST_CASE("a crowd of maintainers does not make spikes cost the size of a region") {
  const auto cost = [](std::size_t n) {
    Ring ring;
    for (std::size_t i = 0; i < n; ++i)
      ring.push_back(detail::along(
          {0, 0}, detail::unit_vector(360.0 * static_cast<double>(i) / static_cast<double>(n)), 1e6));
    DynamicPolygon<Point, GeodesicEngine> room{ring};
    std::vector<VisibilityMaintainer<Point, GeodesicEngine>> guards;
    guards.emplace_back(room, Point{0, 0});
    while (guards.size() < 20) guards.emplace_back(room, Point{1, 1}, Sensor{.range = 1});
    Dice dice{1};
    return operations_of([&] {
      for (int edit = 0; edit < 400; ++edit) {
        const std::size_t i = dice.index(n - 1);
        const Point tip{(ring[i].x + ring[i + 1].x) / 8, (ring[i].y + ring[i + 1].y) / 8};
        room.erase_vertex(room.insert_vertex(room.vertex(i), room.vertex(i + 1), tip));
      }
    });
  };
  CHECK(cost(50'000) < 2 * cost(1000));
}

}  // namespace sightline::test
