// The geodesic engine's counted work grows no faster than log² n, on the shapes that are hardest for a mesh.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <string>
#include <vector>

#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "sightline/queries/visibility.hpp"
#include "support/catch.hpp"
#include "support/hard_shapes.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {
namespace {

using GeodesicPolygon = DynamicPolygon<Point, GeodesicEngine>;

/// The work of one kind, in units of log² n.
struct Tally {
  double count = 0;
  double predicates = 0;
  double operations = 0;  ///< Predicates, and steps through trees and arrays.
  double most_operations = 0;
};

class Ledger {
 public:
  explicit Ledger(const GeodesicPolygon& polygon)
      : unit_(std::pow(std::log2(static_cast<double>(polygon.size())), 2)) {}

  auto count(const std::string& kind, auto&& work) {
    detail::operation_count = detail::geodesic::step_count = 0;
    auto result = work();
    const double operations = static_cast<double>(detail::operation_count) / unit_;
    Tally& tally = tallies_[kind];
    tally.count += 1;
    tally.predicates += operations - static_cast<double>(detail::geodesic::step_count) / unit_;
    tally.operations += operations;
    tally.most_operations = std::max(tally.most_operations, operations);
    return result;
  }

  /// Steps get some slack, though less than a further logarithm would need: a path is no tree at all until it
  /// outgrows one array, which flatters small polygons.
  void require_no_more_than(const Ledger& smaller) const {
    REQUIRE(tallies_.size() == smaller.tallies_.size());
    for (const auto& [kind, now] : tallies_) {
      INFO(kind);
      const Tally& before = smaller.tallies_.at(kind);
      CHECK(now.predicates / now.count <= before.predicates / before.count);
      CHECK(now.operations / now.count <= 1.3 * before.operations / before.count);
      CHECK(now.most_operations <= 40);
    }
  }

 private:
  double unit_;
  std::map<std::string, Tally> tallies_;
};

/// `share` of the way along the wall from `a` to `b`, and `depth` times its length to the inside.
Point beside_wall(Point a, Point b, double share, double depth) {
  const Point step = detail::offset(a, b);
  return detail::along(detail::along(a, step, share), {-step.y, step.x}, depth);
}

/// Turns one wall into an arc of `count` vertices, each inserted beside the last.
void crowd_one_wall(GeodesicPolygon& polygon, std::size_t count) {
  VertexHandle last = polygon.vertex(polygon.size() / 3);
  const VertexHandle end = polygon.next(last);
  const Point start = polygon.point(last);
  for (std::size_t i = 1; i <= count; ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(count + 1);
    last = polygon.insert_vertex(last, end,
                                 beside_wall(start, polygon.point(end), share, share * (1 - share) / 1024));
  }
}

void count_queries(Ledger& ledger, const detail::Geometry<GeodesicEngine>& geometry, Point eye,
                   const detail::Place& vertex) {
  const detail::Place place = ledger.count("locate", [&] { return geometry.locate(eye); });
  const Direction d{eye, vertex.point};
  ledger.count("shoot", [&] { return geometry.shoot(place, d); });
  ledger.count("shoot from a vertex", [&] { return geometry.shoot(vertex, d.reversed()); });
  ledger.count("sweep four pieces", [&] {
    detail::Buffer<detail::Piece> pieces;
    geometry.sweep(place, {.cone = detail::Cone{d, d}, .enough = 4}, pieces);
    return pieces.size();
  });
  if (geometry.side(place) == Side::outside) return;
  ledger.count("first hop", [&] { return geometry.first_hop(place, vertex); });
  ledger.count("distance", [&] { return geometry.engine.distance(geometry.boundary, vertex, place); });
}

/// Drives a spike from the wall after `a` most of the way to the next wall, moves it, and takes it back.
void count_edits(Ledger& ledger, GeodesicPolygon& polygon, VertexHandle a, Point eye, const Direction& d) {
  const auto& geometry = detail::geometry_of(polygon);
  const detail::Contact contact = geometry.shoot(geometry.locate(eye), d);
  Point end = detail::along(eye, detail::offset(d), 2);
  if (contact.vertex) end = geometry.boundary.point(contact.vertex);
  if (contact.wall)
    end = detail::crossing(eye, d, geometry.boundary.wall(contact.wall).tail,
                           geometry.boundary.wall(contact.wall).head);
  const auto towards_end = [&](double share) { return detail::along(eye, detail::offset(eye, end), share); };
  const Result<VertexHandle> tip =
      ledger.count("insert", [&] { return polygon.try_insert_vertex(a, polygon.next(a), towards_end(0.9)); });
  if (!tip) return;
  REQUIRE(ledger.count("move", [&] { return polygon.try_move_vertex(*tip, towards_end(0.5)); }).has_value());
  REQUIRE(ledger.count("erase", [&] { return polygon.try_erase_vertex(*tip); }).has_value());
}

/// Works beside walls all over the polygon, on both their sides.
Ledger survey(GeodesicPolygon& polygon) {
  Dice dice(1);
  Ledger ledger(polygon);
  const std::vector<VertexHandle> vertices = polygon.vertices();
  for (int i = 0; i < 300; ++i) {
    const VertexHandle a = dice.pick(vertices);
    const Point from = polygon.point(a);
    const Point to = polygon.point(polygon.next(a));
    const double side = dice.one_in(2) ? 1 : -1;
    const Point eye = beside_wall(from, to, 0.5, side / 64);
    count_queries(ledger, detail::geometry_of(polygon), eye,
                  detail::geometry_of(polygon).place(detail::id_of(dice.pick(vertices))));
    count_edits(ledger, polygon, a, eye, {eye, beside_wall(from, to, dice.between(-1, 2), side)});
  }
  return ledger;
}

TEST_CASE("Geodesic queries and edits grow no faster than log squared, also after insertions at one spot") {
  const auto [name, shape] =
      GENERATE(table<std::string, std::vector<Point> (*)(std::size_t)>({{"corridor", corridor},
                                                                        {"spiral", spiral},
                                                                        {"comb", comb},
                                                                        {"convex", convex_polygon},
                                                                        {"arcs", facing_arcs}}));
  INFO(name);
  GeodesicPolygon small{shape(1000)};
  GeodesicPolygon large{shape(100'000)};
  survey(large).require_no_more_than(survey(small));
  INFO("after insertions");
  crowd_one_wall(small, 200);
  crowd_one_wall(large, 20'000);
  survey(large).require_no_more_than(survey(small));
}

TEST_CASE("The view down the corridor, and a spike along it, grow no faster than log squared") {
  const auto work = [](std::size_t n) {
    GeodesicPolygon polygon{corridor(n)};
    Ledger ledger(polygon);
    detail::Buffer<detail::Piece> pieces;
    ledger.count("view", [&] {
      detail::geometry_of(polygon).sweep(
          detail::geometry_of(polygon).locate({-static_cast<double>(n) / 2, 0.001}), {}, pieces);
      return pieces.size();
    });
    REQUIRE(pieces.size() <= 12);
    const VertexHandle a = polygon.vertex(polygon.size() / 2 - 1);
    for (int i = 0; i < 50; ++i) {
      const VertexHandle tip = ledger.count("insert", [&] {
        return polygon.insert_vertex(a, polygon.next(a), {1, 0});
      });
      REQUIRE(ledger.count("erase", [&] { return polygon.try_erase_vertex(tip); }).has_value());
    }
    return ledger;
  };
  work(100'000).require_no_more_than(work(1000));
}

std::vector<Point> unit_circle(std::size_t n) {
  std::vector<Point> ring;
  for (std::size_t i = 0; i < n; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(n);
    ring.push_back({std::cos(angle), std::sin(angle)});
  }
  return ring;
}

TEST_CASE("A short range stops the geodesic sweep, however much lies beyond it") {
  const auto work = [](const std::vector<Point>& ring, const std::vector<Point>& eyes) {
    const GeodesicPolygon polygon{ring};
    Ledger ledger(polygon);
    for (const Point eye : eyes) {
      for (const Sensor& sensor :
           {Sensor{.range = 1e-6}, Sensor{.range = 1e-6, .field = FieldOfView::degrees(170, 200)}}) {
        CHECK(ledger.count("region", [&] { return visibility_polygon(polygon, eye, sensor); }).size() <= 8);
      }
      const auto& geometry = detail::geometry_of(polygon);
      detail::Buffer<detail::Piece> pieces;
      ledger.count("clockwise", [&] {
        geometry.sweep(geometry.locate(eye), {.turn = Turn::clockwise, .range = 1e-6}, pieces);
        return pieces.size();
      });
    }
    return ledger;
  };
  const std::vector<Point> round_circle{{2, 0.3}, {-3, 0}, {0, 1.01}, {0, 0}, {0.6, -0.7}, {1, 0}};
  work(unit_circle(100'000), round_circle).require_no_more_than(work(unit_circle(1000), round_circle));
  const std::vector<Point> among_arcs{{0, 0}, {0, 1}, {200, 3}, {-100, -8}, {7, 90}, {0, -1e5}};
  work(facing_arcs(100'000), among_arcs).require_no_more_than(work(facing_arcs(1000), among_arcs));
}

TEST_CASE("A geodesic distance outside grows no faster than log squared") {
  const auto shape = GENERATE(unit_circle, corridor, spiral, comb, facing_arcs);
  const auto work = [&](std::size_t n) {
    const std::vector<Point> ring = shape(n);
    const GeodesicPolygon polygon{ring};
    Ledger ledger(polygon);
    Dice dice(1);
    const auto any_end = [&] {
      const std::size_t i = dice.index(ring.size() - 1);
      return dice.one_in(2) ? ring[i] : beside_wall(ring[i], ring[i + 1], 0.5, -1.0 / 64);
    };
    for (int i = 0; i < 200; ++i) {
      const std::array ends{any_end(), any_end()};
      REQUIRE(ledger.count("distance",
                           [&] { return geodesic_distance(polygon, ends[0], ends[1], Side::outside); }));
    }
    return ledger;
  };
  work(100'000).require_no_more_than(work(1000));
}

}  // namespace
}  // namespace sightline::test
