// Every kind of query, on a polygon that stands still.
#pragma once

#include <cmath>
#include <cstddef>
#include <sightline/sightline.hpp>
#include <stdexcept>
#include <vector>

#include "inputs.hpp"
#include "report.hpp"

namespace sightline::test {

inline const Sensor cone{.range = 9.5, .field = FieldOfView{Direction::of(3, -1), Direction::of(-1, 2)}};

void print_regions(const auto& polygon, Point eye) {
  const Region whole = visibility_polygon(polygon, eye);
  print("region", eye, locate(polygon, eye).side, whole);
  for (const Region& part : clip(whole, Box{{10, 10}, {30.5, 30.5}})) print("clipped", Rounded{part.area()});

  const Region limited = visibility_polygon(polygon, eye, cone);
  print("sensor", limited, Rounded{limited.sampled(7).area()});
  expect(limited.area() <= whole.area() + 1e-9, "a sensor sees no more than an eye");
  print("degrees", Rounded{visibility_polygon(polygon, eye, {7, FieldOfView::degrees(10, 200)}).area()});
}

void print_sight(const auto& polygon, Point eye, const std::vector<Point>& targets) {
  const std::vector<VertexHandle> vertices = visible_vertices(polygon, eye);
  print("vertices", vertices, visible_vertices(polygon, eye, cone));
  for (const VertexHandle v : vertices)
    expect(sees(polygon, eye, polygon.point(v)), "a visible vertex is seen");

  const auto seen = visible_points(polygon, eye, targets);
  print("points", seen);
  expect(seen == visible_points(polygon, eye, PointSet{targets}), "a point set changes no answer");

  const Direction ray = Direction::of(0.7, -0.3);
  if (const auto hit = shoot_ray(polygon, eye, ray)) print("ray", hit->point, hit->vertex, hit->wall);
  print("rotated", rotate_ray(polygon, eye, ray, Turn::clockwise));
}

/// Among holes and outside, routes of one length may tie, so only the length is an answer.
void print_paths(const auto& polygon, Point from, const std::vector<Point>& goals) {
  for (const Point goal : goals) {
    const auto path = shortest_path(polygon, from, goal);
    if (!path) continue;
    print("distance", Rounded{path->length});
    if (polygon.ring_count() == 1 && locate(polygon, from).side == Side::inside) print("path", path->points);
    for (std::size_t i = 1; i < path->points.size(); ++i) {
      expect(sees(polygon, path->points[i - 1], path->points[i]), "a path is free");
    }
  }
}

void print_batches(const auto& polygon, const std::vector<Point>& eyes) {
  std::vector<double> expected;
  for (const Point eye : eyes) expected.push_back(visibility_polygon(polygon, eye, cone).area());
  // Threads start and end many times, and each must leave its scratch storage in order.
  for (unsigned threads = 0; threads < 9; ++threads) {
    std::vector<std::size_t> reports;
    const BatchOptions options{threads, [&](std::size_t done, std::size_t) { reports.push_back(done); }};
    expect(visible_areas(polygon, eyes, cone, options) == expected, "threads change no answer");
    expect(std::ranges::is_sorted(reports) && reports.back() == eyes.size(), "progress rises to the total");
    expect(threads != 1 || reports.size() > 1, "progress is reported on the way");
  }
  // The lanes of each processor give the same bits.
  print("areas", visible_areas(polygon, eyes));
  const std::vector<Point> targets(eyes.rbegin(), eyes.rend());
  const std::vector<bool> seen = sees_each(polygon, eyes, targets);
  std::vector<Direction> directions;
  for (std::size_t i = 0; i < eyes.size(); ++i) {
    expect(seen[i] == sees(polygon, eyes[i], targets[i]), "a batch sees what one line does");
    if (eyes[i] != eyes[0]) directions.push_back({eyes[0], eyes[i]});
  }
  for (const auto& hit : shoot_rays(polygon, eyes[0], directions))
    print("scanned", hit.value_or(RayHit{}).point);
  print("batch", visibility_polygons(polygon, eyes, {}, {.threads = 3}).back());
#ifdef __cpp_exceptions
  try {
    const auto refuse = [](std::size_t i, const Region&) {
      if (i >= 50) throw std::out_of_range(text(i));
    };
    for_each_visibility_polygon(polygon, eyes, {}, refuse, {.threads = 4});
    expect(false, "an exception leaves a batch");
  } catch (const std::out_of_range& error) {
    expect(text(error.what()) == "50", "the first exception leaves a batch");
  }
#endif
}

void print_queries(const auto& polygon, Dice& dice) {
  std::vector<Point> eyes = dice.points(12);
  for (const std::size_t i : {0U, 5U, 13U}) eyes.push_back(polygon.point(polygon.vertex(i)));
  for (const Point eye : eyes) {
    print_regions(polygon, eye);
    print_sight(polygon, eye, dice.points(20));
    print_paths(polygon, eye, dice.points(3));
  }
  const VisibilityGraph graph = visibility_graph(polygon, eyes);
  print("graph", graph.edge_count(), std::vector(graph.targets().begin(), graph.targets().end()));
  print_batches(polygon, dice.points(200));
}

/// Points within a few units in the last place of a long wall, where rounded arithmetic goes wrong.
template <Engine E>
void expect_exactness() {
  const DynamicPolygon<Point, E> half{{-12, -12}, {24, 24}, {-12, 24}};
  for (int i = 0; i < 32; ++i) {
    for (int j = 0; j < 32; ++j) {
      const Side side = i == j ? Side::boundary : i < j ? Side::inside : Side::outside;
      expect(locate(half, {0.5 + std::ldexp(i, -53), 0.5 + std::ldexp(j, -53)}).side == side,
             "sides are exact");
    }
  }
}

}  // namespace sightline::test
