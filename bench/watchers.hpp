// The seeded observers of the coverage measures, which sightline and GEOS share.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "harness.hpp"
#include "scenes.hpp"
#include "sightline/queries/locate.hpp"
#include "sightline/queries/rays.hpp"
#include "workloads.hpp"

namespace sightline::bench {

inline Names coverage_maps() { return {"game_map", "maze", "terraces_4000"}; }

/// `work` of the scene of a town, or of the polygon of any other map.
auto in_map(const std::string& map, const auto& work) {
  return is_town(map) ? work(scene_of(map)) : work(polygon_of(map));
}

inline double longer_side(const Box& box) { return std::max(box.max.x - box.min.x, box.max.y - box.min.y); }

/// `count` points uniform over the free space. A shorter list is the start of a longer one.
std::vector<Point> free_points(const auto& environment, std::size_t count) {
  const Box box = environment.bounds();
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> share(0, 1);
  std::vector<Point> points;
  while (points.size() < count) {
    const Point p{box.min.x + share(random) * (box.max.x - box.min.x),
                  box.min.y + share(random) * (box.max.y - box.min.y)};
    if (locate(environment, p).side == Side::inside) points.push_back(p);
  }
  return points;
}

inline constexpr std::size_t camera_count = 1000;

/// A range of a twentieth of the map's longer side, or none.
Sensor camera_sensor(const auto& environment, bool has_range) {
  return has_range ? Sensor{longer_side(environment.bounds()) / 20} : Sensor{};
}

/// Ten segments in free space, each a twentieth of the map's longer side, at uniform places and angles.
std::vector<Direction> free_segments(const auto& environment) {
  const double length = longer_side(environment.bounds()) / 20;
  std::mt19937_64 random(2);
  std::uniform_real_distribution<double> turn(0, 2 * std::numbers::pi);
  std::vector<Direction> segments;
  for (const Point p : free_points(environment, 10'000)) {
    const double angle = turn(random);
    const Point q = detail::along(p, {std::cos(angle), std::sin(angle)}, length);
    if (sees(environment, p, q)) segments.push_back({p, q});
    if (segments.size() == 10) return segments;
  }
  throw std::runtime_error("the map has no room for the segments");
}

}  // namespace sightline::bench
