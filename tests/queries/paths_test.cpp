// Shortest paths, and trees of them as snapshots and under edits.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "sightline/maintainers/path_tree_maintainer.hpp"
#include "sightline/queries/locate.hpp"
#include "sightline/queries/rays.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "sightline/queries/visibility_graph.hpp"
#include "sightline/scene/scene.hpp"
#include "support/catch.hpp"
#include "support/scene_invariants.hpp"
#include "support/sight_oracle.hpp"

namespace sightline::test {
namespace {

auto about(double value) { return Approx(value).epsilon(1e-12).margin(1e-12); }

void check_path(const auto& polygon, const SightOracle& oracle, const Path& path, Side side, Point a, Point b,
                double shortest) {
  const std::vector<Point>& points = path.points;
  CAPTURE(text({points}));
  REQUIRE(points.size() == path.vertices.size() + 2);
  REQUIRE(points.front() == a);
  REQUIRE(points.back() == b);
  double sum = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    REQUIRE(oracle.keeps_to(side, points[i - 1], points[i]));
    sum += length(points[i - 1], points[i]);
    if (i + 1 == points.size()) break;
    REQUIRE(polygon.point(path.vertices[i - 1]) == points[i]);
    REQUIRE(turn(exact(points[i - 1]), exact(points[i]), exact(points[i + 1])) != 0);
  }
  REQUIRE(sum == about(shortest));
  REQUIRE(path.length == about(shortest));
}

/// By the Bellman-Ford algorithm on the visibility graph. Infinite if there is no path.
double graph_distance(const Environment<>& map, const Ring& ends) {
  const VisibilityGraph graph = visibility_graph(map, ends);
  std::vector<double> best(graph.node_count(), HUGE_VAL);
  best[0] = 0;
  for (bool is_shorter = true; std::exchange(is_shorter, false);) {
    for (std::size_t from = 0; from < best.size(); ++from) {
      for (const auto to : graph.neighbours(from)) {
        const double through = best[from] + length(graph.point(from), graph.point(to));
        is_shorter = is_shorter || through < best[to];
        best[to] = std::min(best[to], through);
      }
    }
  }
  return best[1];
}

//   +-----------------+
//   |     /\/\/\#     |    The bay leads towards the goal, and has any number of teeth.
//   |  s  #######  g  |
//   |     #######   # |
//   +-----------------+
Ring hall_with_bay(int teeth) {
  Ring outline{{-20, 0}, {20, 0}, {20, 30}, {5, 30}, {5, 2}, {-5, 2}, {-5, 24}, {4, 24}};
  for (int i = 0; i <= teeth; ++i) outline.push_back({4 - 6.0 * i / teeth, 26 + 0.01 * (i % 2)});
  outline.insert(outline.end(), {{-5, 26}, {-5, 30}, {-20, 30}});
  return outline;
}

std::uint64_t cost_of_path_to(const Environment<>& hall, Point goal) {
  return operations_of([&] { REQUIRE(shortest_path(hall, {-15, 20}, goal).value().points.size() > 2); });
}

void check_tree(const auto& polygon, const auto& tree) {
  const SightOracle oracle{rings_of(polygon)};
  const std::vector<double> shortest = oracle.distances(Side::inside, tree.source(), tree.source());
  const std::vector<VertexHandle> ring = polygon.rings().front();
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point p = polygon.point(ring[i]);
    CAPTURE(text(p));
    const Path path = tree.path(ring[i]);
    check_path(polygon, oracle, path, Side::inside, tree.source(), p, shortest[i]);
    REQUIRE(tree.distance(ring[i]) == about(shortest[i]));

    const Segment last{exact(path.points.end()[-2]), exact(p)};
    VertexHandle parent;
    for (const VertexHandle v : ring) {
      const Point q = polygon.point(v);
      if (q == p || q == tree.source() || !last.has(exact(q))) continue;
      if (!parent || length(q, p) < length(polygon.point(parent), p)) parent = v;
    }
    REQUIRE(tree.parent(ring[i]) == parent);
  }
}

using Parents = std::map<VertexHandle, VertexHandle>;

Parents parents_of(const auto& polygon, const auto& tree) {
  Parents parents;
  for (const VertexHandle v : polygon.vertices()) parents[v] = tree.parent(v);
  return parents;
}

std::vector<VertexHandle> sorted(std::vector<VertexHandle> vertices) {
  std::sort(vertices.begin(), vertices.end());
  return vertices;
}

void check_children(const Parents& parents, const auto& tree) {
  std::map<VertexHandle, std::vector<VertexHandle>> children;
  for (const auto& [v, parent] : parents) children[parent].push_back(v);
  REQUIRE(std::all_of(parents.begin(), parents.end(), [&](const auto& entry) {
    return sorted(tree.children(entry.first)) == children[entry.first];
  }));
}

/// Counts one operation for each call and each piece, whatever the engine spends on them.
class MeteredEngine : public MeshEngine {
 public:
  static Result<MeteredEngine> build(const detail::Boundary& boundary) {
    return MeteredEngine{MeshEngine::build(boundary).value()};
  }

  [[nodiscard]] auto locate(const auto&... given) const {
    return metered([&] { return MeshEngine::locate(given...); });
  }
  [[nodiscard]] auto heading(const auto&... given) const {
    return metered([&] { return MeshEngine::heading(given...); });
  }
  [[nodiscard]] auto shoot(const auto&... given) const {
    return metered([&] { return MeshEngine::shoot(given...); });
  }
  [[nodiscard]] auto first_hop(const auto&... given) const {
    return metered([&] { return MeshEngine::first_hop(given...); });
  }

  void sweep(const detail::Boundary& boundary, const detail::Place& eye, const detail::Sweep& request,
             detail::Buffer<detail::Piece>& pieces) const {
    const std::uint64_t before = detail::operation_count;
    MeshEngine::sweep(boundary, eye, request, pieces);
    detail::operation_count = before + 1 + pieces.size();
  }

 private:
  explicit MeteredEngine(MeshEngine engine) : MeshEngine(std::move(engine)) {}

  static auto metered(auto&& call) {
    const std::uint64_t before = detail::operation_count;
    const auto result = call();
    detail::operation_count = before + 1;
    return result;
  }
};

DynamicPolygon<> polygon_of_parts(const std::vector<Rings>& parts) {
  boost::geometry::model::multi_polygon<boost::geometry::model::polygon<Point>> shape;
  for (const Rings& rings : parts) {
    shape.emplace_back().outer().assign(rings[0].begin(), rings[0].end());
    for (std::size_t i = 1; i < rings.size(); ++i)
      shape.back().inners().emplace_back(rings[i].begin(), rings[i].end());
  }
  return DynamicPolygon<>{shape};
}

/// A square whose walls are bent at their middles, `levels` times over.
Ring island(int levels) {
  Dice dice{3};
  Ring ring{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
  for (int level = 0; level < levels; ++level) {
    Ring finer;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      const double bend = dice.between(-0.15, 0.15);
      finer.push_back(a);
      finer.push_back({(a.x + b.x) / 2 + bend * (a.y - b.y), (a.y + b.y) / 2 + bend * (b.x - a.x)});
    }
    ring = std::move(finer);
  }
  return ring;
}

/// A hall with a saw-toothed far wall. From (0, 1), the tip of a screen at vertex 2 hides half of the teeth.
template <Engine E>
DynamicPolygon<Point, E> screened_hall(int teeth) {
  const double half = teeth;
  Ring ring{{-half, 0}, {half, 0}, {0.125, half / 2}, {half, half / 2}};
  for (int i = teeth; i >= -teeth; --i) ring.push_back({1.0 * i, half + (i % 2 == 0 ? 0 : 0.25)});
  return DynamicPolygon<Point, E>{ring};
}

}  // namespace

TEMPLATE_LIST_TEST_CASE("Shortest paths agree with Dijkstra's algorithm on all pairs", "", Engines) {
  for_each_edited_polygon<TestType>(150, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    for (int i = 0; i < 6; ++i) {
      const Point a = random_observer(dice, oracle.rings);
      const Point b = random_observer(dice, oracle.rings);
      const Side look = random_look(dice);
      CAPTURE(text(a), text(b), look);
      Side side = look;
      for (const Point end : {a, b}) side = oracle.side(end) == Side::boundary ? side : oracle.side(end);
      const double shortest = oracle.distances(side, a, b).back();

      const std::optional<Path> path = shortest_path(polygon, a, b, look);
      const std::optional<double> distance = geodesic_distance(polygon, a, b, look);
      REQUIRE(path.has_value() == std::isfinite(shortest));
      REQUIRE(distance.has_value() == std::isfinite(shortest));
      if (path) check_path(polygon, oracle, *path, side, a, b, shortest);
      if (distance) REQUIRE(*distance == about(shortest));
    }
  });
}

TEST_CASE("A short path among holes costs about the same in a small hall and in a large one") {
  const auto cost = [](int side) {
    const DynamicPolygon<> hall = pillared_hall(side);
    return operations_of([&] {
      for (int i = 0; i < 40; ++i) {
        const Point start{2.0 * side + 4 * (i % 5) - 12, 2.0 * side + 4 * (i % 8) - 16};
        REQUIRE(shortest_path(hall, start, {start.x + 12, start.y + 8}));
      }
    });
  };
  CHECK(cost(100) < 2 * cost(10));
}

TEST_CASE("A path pays nothing for a bay that holds neither end") {
  const auto cost = [](int teeth, Point goal) {
    const Rings hall{hall_with_bay(teeth), {{17, 1}, {18, 1}, {18, 2}}};
    return cost_of_path_to(polygon_of_parts({hall, {Ring{{20, 0}, {22, 0}, {22, -2}}}}), goal);
  };
  CHECK(cost(2000, {15, 20}) < 2 * cost(20, {15, 20}));
  CHECK(cost(2000, {3, 24.5}) > 2 * cost(20, {3, 24.5}));
}

TEST_CASE("Nor does it in a scene, whatever edits have made the bay") {
  Scene small;
  small.add_floor(hall_with_bay(20));
  const std::uint64_t limit = 3 * cost_of_path_to(small, {15, 20});

  Scene hall;
  const ShapeHandle floor = hall.add_floor(hall_with_bay(2000));
  CHECK(cost_of_path_to(hall, {15, 20}) < limit);
  CHECK(cost_of_path_to(hall, {3, 24.5}) > limit);

  for (const double x : {-1.0, 0.0, 1.0, 2.0}) hall.remove(hall.add_wall({{x, 23}, {x, 27}}));
  CHECK(cost_of_path_to(hall, {15, 20}) < limit);

  // Each tooth gets a new tip. A few of the last are on no strand yet.
  const std::vector<ShapeVertexHandle> vertices = hall.rings(floor)[0].vertices;
  for (std::size_t i = 9; i < 2008; i += 2) hall.move_vertex(vertices[i], {hall.point(vertices[i]).x, 26.02});
  for (int i = 0; i < 20; ++i)
    hall.add_obstacle({{15, 1 + 0.1 * i}, {16, 1 + 0.1 * i}, {16, 1.05 + 0.1 * i}});
  CHECK(cost_of_path_to(hall, {15, 20}) < 2 * limit);
}

TEST_CASE(
    "Paths in a scene with bays and thin walls are as short as the visibility graph's, after any edit") {
  for (unsigned seed = 0; seed < rounds(3); ++seed) {
    Dice dice{seed};
    const auto anywhere = [&] { return Point{dice.below(61) / 2.0, dice.below(61) / 2.0}; };
    Scene cave = Scene::from_grid({.columns = 30, .rows = 30},
                                  [&](std::size_t, std::size_t) { return !dice.one_in(4); });
    std::vector<ShapeHandle> added;
    for (int step = 0; step < 60; ++step) {
      const Point a = anywhere();
      const Point b{a.x + dice.below(7) - 3, a.y};
      const Point c{b.x, b.y + dice.below(7) - 3};
      added.push_back(dice.one_in(3) ? cave.add_obstacle({a, b, {b.x, c.y}, {a.x, c.y}})
                                     : cave.add_wall({a, b, c}));
      if (dice.one_in(3)) cave.remove(std::exchange(added[dice.index(added.size())], cave.add_wall({a, a})));
      CAPTURE(seed, step);
      REQUIRE(has_true_strands(cave));
      const Ring ends{dice.one_in(3) ? a : anywhere(), anywhere()};
      if (step % 4 != 0 || ends[0] == ends[1] || locate(cave, ends[0]).side == Side::outside ||
          locate(cave, ends[1]).side == Side::outside)
        continue;
      CAPTURE(text(ends[0]), text(ends[1]));
      const double wanted = graph_distance(cave, ends);
      const std::optional<double> found = geodesic_distance(cave, ends[0], ends[1]);
      REQUIRE(found.has_value() == std::isfinite(wanted));
      if (found) REQUIRE(*found == about(wanted));
    }
  }
}

TEST_CASE("Paths among many holes and bays are as short as the visibility graph's") {
  for (unsigned seed = 0; seed < rounds(6); ++seed) {
    Dice dice{seed};
    DynamicPolygon<> hall = pillared_hall(4);
    const auto anywhere = [&] { return Point{dice.below(37) / 2.0 - 1, dice.below(37) / 2.0 - 1}; };
    for (int tries = 0; tries < 1500; ++tries) {
      const VertexHandle v = dice.pick(hall.vertices());
      const Point p = anywhere();
      if (length(p, hall.point(v)) < 4) static_cast<void>(hall.try_insert_vertex(v, hall.next(v), p));
    }
    INFO("seed " << seed << ": " << text(rings_of(hall)));
    for (int i = 0; i < 6; ++i) {
      const Ring ends{anywhere(), anywhere()};
      if (locate(hall, ends[0]).side == Side::outside || locate(hall, ends[1]).side == Side::outside)
        continue;
      CAPTURE(text(ends[0]), text(ends[1]));
      REQUIRE(geodesic_distance(hall, ends[0], ends[1]).value() == about(graph_distance(hall, ends)));
    }
  }
}

TEST_CASE("Paths through rings that touch, in chains and in cycles, agree with Dijkstra's algorithm") {
  for (unsigned seed = 0; seed < rounds(40); ++seed) {
    Dice dice{seed};
    // Black squares of a chessboard, each with a notch. They are parts, or holes of a hall that they touch.
    const bool are_holes = seed % 2 == 1;
    std::vector<Rings> parts;
    if (are_holes) parts.push_back({Ring{{8, -8}, {24, 8}, {8, 24}, {-8, 8}}});
    for (int cell = 0; cell < 16; ++cell) {
      if ((cell + cell / 4) % 2 == 1 || dice.below(4) == 0) continue;
      const double x = 4 * (cell % 4);
      const double y = cell - cell % 4;
      const Ring square{{x, y},     {x + 1, y},     {x + 2, y + 3}, {x + 3, y},
                        {x + 4, y}, {x + 4, y + 4}, {x, y + 4}};
      (are_holes ? parts.back() : parts.emplace_back()).push_back(square);
    }
    if (parts.empty()) continue;
    const DynamicPolygon<> board = polygon_of_parts(parts);
    const SightOracle oracle{rings_of(board)};
    for (int i = 0; i < 6; ++i) {
      const Point a = random_observer(dice, oracle.rings);
      const Point b = random_observer(dice, oracle.rings);
      Side side = random_look(dice);
      for (const Point end : {a, b}) side = oracle.side(end) == Side::boundary ? side : oracle.side(end);
      CAPTURE(seed, text(a), text(b), side);
      const double shortest = oracle.distances(side, a, b).back();
      const std::optional<Path> path = shortest_path(board, a, b, side);
      REQUIRE(path.has_value() == std::isfinite(shortest));
      if (path) check_path(board, oracle, *path, side, a, b, shortest);
    }
  }
}

//   .-------------.
//   | .---------. |
//   |a|         |b|      A second part touches both feet of the arch, at `o`.
//    o-----------o
TEST_CASE("A path leaves its part and comes back, if that is shorter") {
  const Ring arch{{0, 0}, {1, 1}, {1, 20}, {9, 20}, {9, 1}, {10, 0}, {11, 1}, {11, 22}, {-1, 22}, {-1, 1}};
  const DynamicPolygon<> bridged = polygon_of_parts({{arch}, {Ring{{0, 0}, {5, -1}, {10, 0}}}});
  CHECK(geodesic_distance(bridged, {0, 5}, {10, 5}).value() == about(20));
}

TEST_CASE("A path bends round a hole to where that touches another part") {
  const DynamicPolygon<> map = polygon_of_parts(
      {{Ring{{0, 0}, {9, 0}, {5, 5}, {0, 6}}, {{5, 5}, {5, 4}, {3, 5}}}, {Ring{{5, 5}, {7, 6}, {6, 7}}}});
  CHECK(shortest_path(map, {2, 2}, {6, 6}).value().points == Ring{{2, 2}, {5, 4}, {5, 5}, {6, 6}});
}

TEST_CASE("A path is found from so far away that rounding swallows its last bends") {
  const DynamicPolygon<> field{Rings{{{-1e17, -1e17}, {1e17, -1e17}, {1e17, 1e17}, {-1e17, 1e17}},
                                     {{15, 4}, {14, 3}, {13, 6}},
                                     {{16, 10}, {12, 8}, {16, 9}},
                                     {{15, 11}, {17, 10}, {17, 9}},
                                     {{10, 6}, {7, 8}, {5, 9}},
                                     {{13, 9}, {11, 7}, {14, 11}},
                                     {{16, 1}, {16, 5}, {17, 0}, {14, 1}},
                                     {{2, 13}, {3, 10}, {3, 14}},
                                     {{0, 13}, {4, 16}, {1, 13}}}};
  const auto check = [](const auto& map, Point from, Point to) {
    const Path path = shortest_path(map, from, to).value();
    CHECK(path.length == about(length(from, to)));
    for (std::size_t i = 1; i < path.points.size(); ++i) CHECK(sees(map, path.points[i - 1], path.points[i]));
  };
  check(field, {2.3e16, 7.3e16}, {15.5, 3});

  Scene scene;
  for (const Ring& wall : Rings{{{0, 15}, {4, 16}},
                                {{8, 15}, {13, 16}},
                                {{12, 10}, {10, 12}},
                                {{7, 12}, {9, 16}, {10, 12}},
                                {{14, 8}, {11, 8}, {15, 9}},
                                {{9, 11}, {8, 8}, {5, 12}},
                                {{9, 7}, {13, 4}}}) {
    scene.add_wall(wall);
  }
  check(scene, {8.6e19, 6.6e19}, {7.5, 9});
}

TEST_CASE("A path to the tip of a fan costs no more than the fan") {
  const auto cost = [](int spokes) {
    Ring fan{{0, 0}};
    for (int i = 0; i <= spokes; ++i) {
      const double angle = 1.0 * i / spokes - 0.5;
      const double radius = 100 - 20 * std::cos(3 * angle);
      fan.push_back({radius * std::cos(angle), radius * std::sin(angle)});
    }
    const DynamicPolygon<> hall{Rings{{{-500, -500}, {500, -500}, {500, 500}, {-500, 500}}, fan}};
    return operations_of([&] { REQUIRE(geodesic_distance(hall, {200, 1}, {0, 0}).value() > 200); });
  };
  CHECK(cost(2000) < 20 * cost(200));
}

TEST_CASE("A path goes as far out of its way as it must") {
  const DynamicPolygon plane{{Point{-1e6, 0}, {2e6, 0}, {2e6, 1}, {-1e6, 1}}};
  const std::optional<Path> path = shortest_path(plane, {0, -1}, {0, 2});
  REQUIRE(path);
  CHECK(path->points == Ring{{0, -1}, {-1e6, 0}, {-1e6, 1}, {0, 2}});
}

TEMPLATE_LIST_TEST_CASE("A new tip becomes the parent of what it hides", "", Engines) {
  //   5-------------4
  //   |      v      |     The source is s. The paths to 2 and 3 bend at the tip v.
  //   | s   / \     |
  //   0----1   2----3
  DynamicPolygon<Point, TestType> room{{0, 0}, {3, 0}, {5, 0}, {8, 0}, {8, 8}, {0, 8}};
  const PathTreeMaintainer tree{room, Point{0, 1}};
  const VertexHandle tip = room.insert_vertex(room.vertex(1), room.vertex(2), {4, 4});
  CHECK(sorted(tree.children(tip)) == std::vector{room.vertex(2), room.vertex(3)});
  CHECK(sorted(tree.last_change()) == std::vector{room.vertex(2), room.vertex(3), tip});
  CHECK(tree.distance(tip) == 5);

  room.move_vertex(tip, {4, 0.5});  // the path to 3 now only grazes it, which still makes it the parent
  CHECK(tree.parent(room.vertex(3)) == tip);
  room.move_vertex(tip, {4, 0.25});
  CHECK(!tree.parent(room.vertex(3)));
  CHECK(tree.last_change() == std::vector{room.vertex(3)});
}

TEMPLATE_LIST_TEST_CASE("A maintained tree equals a fresh one after every edit", "", Engines) {
  for_each_seed(300, [](unsigned seed) {
    Dice dice{seed};
    const Rings rings = random_rings(dice);
    DynamicPolygon<Point, TestType> polygon{rings};
    const Point source = random_point_inside(dice, rings);
    const PathTreeMaintainer tree{polygon, source};
    Parents parents = parents_of(polygon, tree);
    std::vector<VertexHandle> changed;
    for (int step = 0; step < 60; ++step) {
      const Proposal edit = random_edit(dice, polygon);
      INFO(lattice.name << ", seed " << seed << ", source " << text(source) << ", " << edit.text());
      const bool accepted = edit.apply_to(polygon);
      REQUIRE(accepted == (edit.is_valid && side_of(walls_of(edit.after), exact(source)) != Side::outside));

      const ShortestPathTree fresh{polygon, source};
      const Parents before = std::exchange(parents, parents_of(polygon, fresh));
      REQUIRE(parents_of(polygon, tree) == parents);
      check_children(parents, tree);
      if (accepted) changed.clear();
      for (const auto& [v, parent] : parents) {
        if (!before.contains(v) || before.at(v) != parent) changed.push_back(v);
      }
      REQUIRE(sorted(tree.last_change()) == changed);
      if (step != static_cast<int>(seed % 60)) continue;
      check_tree(polygon, tree);
      check_tree(polygon, fresh);
      REQUIRE(parents_of(polygon, tree.snapshot()) == parents);
    }
  });
}

TEST_CASE("A maintained tree loses no edit while its arrays move") {
  DynamicPolygon<> hall{hall_with_bay(4200)};
  const PathTreeMaintainer tree{hall, {-15, 20}};
  for (std::size_t i = 10; i < 4000; i += 4) {
    const VertexHandle v = hall.vertex(i);
    hall.insert_vertex(
        v, hall.next(v),
        {(hall.point(v).x + hall.point(hall.next(v)).x) / 2, 25.9 - 1e-5 * static_cast<double>(i % 7)});
  }
  const ShortestPathTree fresh{hall, {-15, 20}};
  for (const VertexHandle v : hall.vertices()) REQUIRE(tree.parent(v) == fresh.parent(v));
}

TEST_CASE("A tree update asks the engine only about what changes, however many children a vertex has") {
  const auto cost = [](int teeth) {
    auto hall = screened_hall<MeteredEngine>(teeth);
    auto bare = hall;
    const PathTreeMaintainer tree{hall, {0, 1}};
    const double half = teeth;
    const VertexHandle tip = hall.vertex(2);
    REQUIRE(tree.children(tip).size() > static_cast<std::size_t>(teeth) / 2);
    // A new tip, just before the screen, turns the old one's shadow a little and hides a few more teeth.
    const auto edit = [&](auto& polygon) {
      polygon.erase_vertex(polygon.insert_vertex(polygon.vertex(1), tip, {half / 2, half / 4 - 1}));
      const VertexHandle bump = polygon.insert_vertex(polygon.vertex(1), tip, {-0.5, half / 8});
      polygon.move_vertex(bump, {-0.625, half / 8});
      polygon.erase_vertex(bump);
    };
    const std::uint64_t with_tree = operations_of([&] { edit(hall); });
    REQUIRE(!tree.last_change().empty());
    REQUIRE(tree.last_change().size() < 12);
    return with_tree - operations_of([&] { edit(bare); });
  };
  const std::uint64_t small = cost(50);
  const std::uint64_t large = cost(5'000);
  CAPTURE(small, large);
  CHECK(large < 2 * small);
}

TEMPLATE_LIST_TEST_CASE("A small edit of a coast and its tree costs about the same at any size", "",
                        Engines) {
  const auto median_cost = [](int levels) {
    DynamicPolygon<Point, TestType> coast{island(levels)};
    const PathTreeMaintainer tree{coast, {0, 0}};
    Dice dice{4};
    std::vector<std::uint64_t> costs;
    while (costs.size() < 200) {
      const VertexHandle v = coast.vertex(dice.index(coast.input_size()));
      const Point a = coast.point(v);
      const Point b = coast.point(coast.next(v));
      const Point bump{(a.x + b.x) / 2 + (a.y - b.y) / 8, (a.y + b.y) / 2 + (b.x - a.x) / 8};
      costs.push_back(
          operations_of([&] { coast.erase_vertex(coast.insert_vertex(v, coast.next(v), bump)); }));
    }
    std::sort(costs.begin(), costs.end());
    return costs[costs.size() / 2];
  };
  // 256 and 65,536 vertices.
  CHECK(median_cost(14) < 4 * median_cost(6));
}

TEST_CASE("A tree refuses what it cannot follow, and nothing changes") {
  DynamicPolygon room{{Point{0, 0}, {8, 0}, {8, 8}, {0, 8}}};
  CHECK(code_of([&] { return ShortestPathTree{room, {9, 9}}; }) == ErrorCode::outside_polygon);
  CHECK(code_of([&] { return shortest_path(room, {1, 1}, {NAN, 1}); }) == ErrorCode::not_a_number);
  const Ring pillar{{5, 5}, {6, 5}, {6, 6}};
  {
    PathTreeMaintainer tree{room, {4, 1}};
    const ShortestPathTree before = tree.snapshot();
    CHECK(code_of([&] { room.insert_ring(pillar); }) == ErrorCode::not_supported);
    CHECK_THROWS_WITH(tree.insert_vertex(room.vertex(0), room.vertex(1), {4, 2}),
                      "the source (4, 1) of a shortest-path tree would lie outside the polygon");
    CHECK(room.size() == 4);

    const VertexHandle added = tree.insert_vertex(room.vertex(2), room.vertex(3), {4, 9});
    CHECK(code_of([&] { return before.parent(added); }) == ErrorCode::stale_handle);
    room.erase_vertex(added);
    CHECK(code_of([&] { return tree.parent(added); }) == ErrorCode::stale_handle);
  }
  room.insert_ring(pillar);
  CHECK(PathTreeMaintainer<>::try_create(room, {1, 1}).error().code() == ErrorCode::not_supported);
}

TEST_CASE("A maintained tree can be moved, and outlives its polygon") {
  auto room = std::make_unique<DynamicPolygon<>>(Ring{{0, 0}, {8, 0}, {8, 8}, {0, 8}});
  const std::vector<VertexHandle> corners = room->vertices();
  std::vector<PathTreeMaintainer<>> trees;
  for (const double y : {1, 2, 3}) trees.emplace_back(*room, Point{1, y});
  trees.erase(trees.begin());
  room.reset();
  const VertexHandle tip = trees[0].insert_vertex(corners[0], corners[1], {4, 7});
  CHECK(trees[1].parent(corners[1]) == tip);

  const PathTreeMaintainer<> taken = std::move(trees[0]);
  CHECK(taken.parent(corners[2]) == tip);
  CHECK(code_of([&] { return trees[0].source(); }) == ErrorCode::moved_from);
}

}  // namespace sightline::test
