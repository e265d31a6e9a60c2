// Point location, rays, visible vertices and points, and visibility graphs.
#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <limits>
#include <utility>
#include <vector>

#include "sightline/queries/locate.hpp"
#include "sightline/queries/rays.hpp"
#include "sightline/queries/visibility_graph.hpp"
#include "support/catch.hpp"
#include "support/sight_oracle.hpp"

namespace sightline::test {
namespace {

/// Often through a vertex as seen from `eye`.
Direction random_direction(Dice& dice, const Rings& rings, Point eye) {
  for (;;) {
    const Point from = dice.one_in(2) ? eye : dice.grid_point();
    const Point to = dice.one_in(2) ? dice.pick(dice.pick(rings)) : dice.near(from);
    if (from != to) return {from, to};
  }
}

double random_range(Dice& dice) {
  return dice.one_in(2) ? Sensor{}.range : dice.below(2 * dice.grid) / 2.0 / lattice.fineness;
}

Sensor random_sensor(Dice& dice, const Rings& rings, Point eye) {
  Sensor sensor{random_range(dice)};
  if (dice.one_in(2)) sensor.field = {random_direction(dice, rings, eye), random_direction(dice, rings, eye)};
  return sensor;
}

std::vector<Point> random_points(Dice& dice, const Rings& rings, int count) {
  std::vector<Point> points;
  for (int i = 0; i < count; ++i) points.push_back(random_observer(dice, rings));
  return points;
}

/// More than a constructed point is off by.
double rounding() { return 1e-12 + 1e-15 * length({0, 0}, lattice.origin); }

bool lies_within(const auto& polygon, WallHandle wall, Point p) {
  const auto [tail, head] = polygon.ends(wall);
  const Point a = polygon.point(tail);
  const Point b = polygon.point(head);
  return length(a, p) + length(p, b) < length(a, b) + rounding();
}

bool is_vertex(const SightOracle& oracle, Point p) {
  return std::any_of(oracle.walls.begin(), oracle.walls.end(),
                     [&](const Segment& wall) { return rounded(wall.a) == p; });
}

/// Orders points by the angle from `start`, then by distance.
std::pair<Fraction, Int> bearing(Point eye, const Vec& start, Turn turn, Point p) {
  if (p == eye) return {};
  const Vec way = exact(p) - exact(eye);
  return {turn == Turn::clockwise ? angle(way, start) : angle(start, way), dot(way, way)};
}

void check_graph(const VisibilityGraph& graph, const SightOracle& oracle, const GraphOptions& options,
                 auto&& may_join) {
  std::size_t arcs = 0;
  for (VisibilityGraph::Node i = 0; i < graph.node_count(); ++i) {
    std::vector<VisibilityGraph::Node> expected;
    for (VisibilityGraph::Node j = 0; j < graph.node_count(); ++j) {
      Point a = graph.point(i);
      Point b = graph.point(j);
      if (oracle.side(a) == Side::boundary) std::swap(a, b);
      if (i != j && may_join(i, j) && oracle.sees(a, b, {options.range}, options.look)) expected.push_back(j);
    }
    CAPTURE(text(graph.point(i)), options.range, options.look);
    REQUIRE(std::vector(graph.neighbours(i).begin(), graph.neighbours(i).end()) == expected);
    arcs += expected.size();
  }
  REQUIRE(2 * graph.edge_count() == arcs);
}

}  // namespace

TEMPLATE_LIST_TEST_CASE("Location, rays and sight agree with a look at every wall", "", Engines) {
  for_each_edited_polygon<TestType>(150, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    for (const Point p : random_points(dice, oracle.rings, 10)) {
      const Point q = random_observer(dice, oracle.rings);
      const Direction d = random_direction(dice, oracle.rings, p);
      CAPTURE(text(p), text(q), text(d.from), text(d.to));

      const Location location = locate(polygon, p);
      REQUIRE(location.side == oracle.side(p));
      REQUIRE(bool{location.vertex} == is_vertex(oracle, p));
      REQUIRE(bool{location.wall} == (location.side == Side::boundary && !location.vertex));
      if (location.vertex) REQUIRE(polygon.point(location.vertex) == p);
      if (location.wall) REQUIRE(lies_within(polygon, location.wall, p));

      REQUIRE(sees(polygon, p, q) == oracle.sees(p, q));

      const std::optional<RayHit> hit = shoot_ray(polygon, p, d);
      const std::optional<SightOracle::Hit> expected = oracle.first_hit(p, step_of(d));
      REQUIRE(hit.has_value() == expected.has_value());
      if (!hit || !expected) continue;
      REQUIRE(length(hit->point, expected->point) < rounding());
      REQUIRE(bool{hit->vertex} == expected->is_vertex);
      REQUIRE(bool{hit->vertex} != bool{hit->wall});
      if (hit->vertex) REQUIRE(polygon.point(hit->vertex) == hit->point);
      if (hit->wall) REQUIRE(lies_within(polygon, hit->wall, hit->point));
    }
  });
}

TEMPLATE_LIST_TEST_CASE("A rotating ray meets the first visible vertex", "", Engines) {
  for_each_edited_polygon<TestType>(150, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    for (const Point eye : random_points(dice, oracle.rings, 6)) {
      const Direction d = random_direction(dice, oracle.rings, eye);
      const Side look = random_look(dice);
      std::vector<Point> seen;
      for (const VertexHandle v : polygon.vertices()) {
        const Point p = polygon.point(v);
        if (p != eye && oracle.sees(eye, p, {}, look)) seen.push_back(p);
      }
      for (const Turn turn : {Turn::counter_clockwise, Turn::clockwise}) {
        CAPTURE(text(eye), text(d.from), text(d.to), look, turn);
        const Point first = *std::min_element(seen.begin(), seen.end(), [&](Point a, Point b) {
          return bearing(eye, step_of(d), turn, a) < bearing(eye, step_of(d), turn, b);
        });
        REQUIRE(text(polygon.point(rotate_ray(polygon, eye, d, turn, look))) == text(first));
      }
    }
  });
}

TEMPLATE_LIST_TEST_CASE("Visible vertices are those that a look at every wall finds", "", Engines) {
  for_each_edited_polygon<TestType>(150, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    for (const Point eye : random_points(dice, oracle.rings, 6)) {
      const Sensor sensor = random_sensor(dice, oracle.rings, eye);
      const Side look = random_look(dice);
      CAPTURE(text(eye), sensor.range, look);
      std::vector<VertexHandle> seen = visible_vertices(polygon, eye, sensor, look);
      if (sensor.field) {
        const auto rank = [&](VertexHandle v) {
          return bearing(eye, step_of(sensor.field->from), Turn::counter_clockwise, polygon.point(v));
        };
        REQUIRE(std::is_sorted(seen.begin(), seen.end(), [&](auto a, auto b) { return rank(a) < rank(b); }));
      }
      std::vector<VertexHandle> expected = polygon.vertices();
      std::erase_if(expected, [&](auto v) { return !oracle.sees(eye, polygon.point(v), sensor, look); });
      std::sort(seen.begin(), seen.end());
      REQUIRE(seen == expected);
    }
  });
}

TEMPLATE_LIST_TEST_CASE("Visible points are those that a look at every wall finds", "", Engines) {
  for_each_edited_polygon<TestType>(60, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    const std::vector<Point> points = random_points(dice, oracle.rings, dice.below(120));
    const PointSet set{points};
    for (const Point eye : random_points(dice, oracle.rings, 6)) {
      const Sensor sensor = random_sensor(dice, oracle.rings, eye);
      const Side look = random_look(dice);
      CAPTURE(text(eye), sensor.range, look, text({points}));
      std::vector<std::size_t> expected;
      for (std::size_t i = 0; i < points.size(); ++i) {
        if (oracle.sees(eye, points[i], sensor, look)) expected.push_back(i);
      }
      REQUIRE(visible_points(polygon, eye, points, sensor, look) == expected);
      REQUIRE(visible_points(polygon, eye, set, sensor, look) == expected);
      // A box of no size, or one that lines up with the eye, must not hide what it holds.
      for (const std::size_t i : expected) {
        const PointSet pair{std::vector{points[i], dice.one_in(2) ? points[i] : dice.near(points[i])}};
        const std::vector<std::size_t> seen = visible_points(polygon, eye, pair, sensor, look);
        REQUIRE(std::count(seen.begin(), seen.end(), 0) == 1);
      }
    }
  });
}

TEMPLATE_LIST_TEST_CASE("Visibility graphs have the edges that all pairs of sight lines give", "", Engines) {
  for_each_edited_polygon<TestType>(30, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    const std::vector<Point> points = random_points(dice, oracle.rings, dice.below(20));
    const GraphOptions options{random_range(dice), random_look(dice)};
    const auto any = [](std::size_t, std::size_t) { return true; };
    check_graph(vertex_graph(polygon, options), oracle, options, any);
    check_graph(point_graph(polygon, points, options), oracle, options, any);
    check_graph(point_vertex_graph(polygon, points, options), oracle, options,
                [&](std::size_t i, std::size_t j) { return (i < points.size()) != (j < points.size()); });

    const VisibilityGraph graph = visibility_graph(polygon, points, options);
    check_graph(graph, oracle, options, any);
    REQUIRE(graph.node_count() == points.size() + polygon.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      REQUIRE(graph.point(i) == points[i]);
      REQUIRE(!graph.vertex(i));
    }
    for (const VertexHandle v : polygon.vertices()) {
      REQUIRE(graph.vertex(graph.node(v)) == v);
      REQUIRE(graph.point(graph.node(v)) == polygon.point(v));
    }
  });
}

TEST_CASE("Boost.Graph finds geodesic distances in a visibility graph") {
  for_each_edited_polygon<MeshEngine>(10, [](Dice& dice, const auto& polygon, const SightOracle& oracle) {
    const std::vector ends{random_point_inside(dice, oracle.rings), random_point_inside(dice, oracle.rings)};
    const VisibilityGraph graph = visibility_graph(polygon, ends);
    const auto arcs = graph.arcs();
    const auto lengths = graph.lengths();
    const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double> rows{
        boost::edges_are_sorted, arcs.begin(), arcs.end(), lengths.begin(), graph.node_count()};
    std::vector<double> found(graph.node_count());
    dijkstra_shortest_paths_no_color_map(rows, 0,
                                         boost::weight_map(get(boost::edge_bundle, rows))
                                             .distance_map(found.data())
                                             .distance_inf(std::numeric_limits<double>::infinity()));
    REQUIRE(found[1] == Approx(oracle.distances(Side::inside, ends[0], ends[1]).back()).epsilon(1e-12));
  });
}

TEST_CASE("A sight line of no width passes where two holes touch") {
  const DynamicPolygon hall{
      Rings{{{0, 0}, {8, 0}, {9, 4}, {8, 8}, {0, 8}}, {{4, 4}, {3, 1}, {5, 1}}, {{4, 4}, {3, 7}, {5, 7}}}};
  const Sensor east{.field = FieldOfView::degrees(-10, 10)};
  std::vector<VertexHandle> seen = visible_vertices(hall, {1, 4}, east);
  std::sort(seen.begin(), seen.end());
  CHECK(seen == std::vector{hall.vertex(2), hall.vertex(5), hall.vertex(8)});
  CHECK(visible_points(hall, {1, 4}, Ring{{7, 4.125}, {7, 4}}) == std::vector<std::size_t>{1});
}

TEST_CASE("A graph costs about the same for each edge in a small hall and in a large one") {
  const auto cost = [](int side, bool of_points) {
    const DynamicPolygon<> hall = pillared_hall(side);
    std::vector<Point> crossings;
    for (int row = 0; row < side; ++row) {
      for (int column = 0; column < side; ++column) crossings.push_back({4 * column + 0.05, 4 * row + 0.05});
    }
    Dice dice{2};
    for (Point& p : crossings) p = {p.x + dice.between(0, 1), p.y + dice.between(0, 1)};
    std::size_t nodes = 0;
    const std::uint64_t operations = operations_of([&] {
      const VisibilityGraph graph = of_points ? point_graph(hall, crossings) : vertex_graph(hall);
      nodes = graph.node_count() + graph.edge_count();
    });
    return static_cast<double>(operations) / static_cast<double>(nodes);
  };
  // The large hall has 16 times the nodes, so trying all pairs would cost about 16 times as much for each.
  CHECK(cost(80, false) < 2 * cost(20, false));
  CHECK(cost(80, true) < 3 * cost(20, true));
}

TEST_CASE("Sight queries refuse bad input") {
  const DynamicPolygon room{{Point{0, 0}, {4, 0}, {0, 4}}};
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const Direction none{{2, 2}, {2, 2}};
  const Ring points{{1, 1}, {nan, 1}};
  CHECK(code_of([&] { return locate(room, {nan, 0}); }) == ErrorCode::not_a_number);
  CHECK(code_of([&] { return sees(room, {1, 1}, {1e60, 0}); }) == ErrorCode::out_of_range);
  CHECK(code_of([&] { return shoot_ray(room, {1, 1}, none); }) == ErrorCode::zero_direction);
  CHECK(code_of([&] {
          return rotate_ray(room, {1, 1}, none, Turn::clockwise);
        }) == ErrorCode::zero_direction);
  CHECK(code_of([&] { return visible_vertices(room, {1, 1}, {-1}); }) == ErrorCode::invalid_argument);
  CHECK(code_of([&] {
          return visible_vertices(room, {1, 1}, {}, Side::boundary);
        }) == ErrorCode::invalid_argument);
  CHECK(code_of([&] { return vertex_graph(room, {nan}); }) == ErrorCode::invalid_argument);
  CHECK(code_of([&] { return vertex_graph(room).neighbours(3).size(); }) == ErrorCode::invalid_argument);
  CHECK(code_of([&] { return vertex_graph(room).node({}); }) == ErrorCode::stale_handle);
  CHECK_THROWS_WITH(visible_points(room, {1, 1}, points), Catch::StartsWith("point 1 (nan, 1)"));
  CHECK_THROWS_WITH(point_graph(room, points), Catch::StartsWith("point 1 (nan, 1)"));
}

}  // namespace sightline::test
