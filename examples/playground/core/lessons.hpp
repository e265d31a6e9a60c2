// The layers that show the paper's parts. Each returns why it has nothing to draw, if it has not.
#pragma once

#include <numbers>

#include "world.hpp"

namespace sightline::playground {

/// The shortest-path trees of both ends of the first segment.
inline std::string draw_trees(World& world, Drawing& drawing) {
  const auto rail = std::find_if(world.watchers.begin(), world.watchers.end(),
                                 [](const Watcher& w) { return w.needs_simple_polygon(); });
  if (rail == world.watchers.end()) return "Needs a segment that lies in a polygon with no holes.";
  const DynamicPolygon<>& polygon = *world.board().polygon();
  Look look = Look::near_tree;
  for (const Point source : rail->stops()) {
    const ShortestPathTree tree{polygon, source};
    for (const VertexHandle v : polygon.vertices())
      drawing.add(look, {polygon.point(v), tree.parent(v) ? polygon.point(tree.parent(v)) : source});
    look = Look::far_tree;
  }
  return "";
}

inline void draw_hull(const Environment<>& walls, Drawing& drawing) {
  Points points;
  for (const VertexHandle v : walls.vertices()) points.push_back(walls.point(v));
  drawing.add(Look::hull, DynamicHull{points}.corners());
}

/// A ray from `eye`, and the vertex that it meets next as it turns.
inline void draw_ray(const Environment<>& walls, Point eye, double degrees, double length, Drawing& drawing) {
  const Point way{std::cos(degrees * std::numbers::pi / 180), std::sin(degrees * std::numbers::pi / 180)};
  const Direction direction = Direction::of(way.x, way.y);
  const std::optional<RayHit> hit = shoot_ray(walls, eye, direction);
  drawing.add(Look::ray, {eye, hit ? hit->point : Point{eye.x + length * way.x, eye.y + length * way.y}});
  const VertexHandle next = rotate_ray(walls, eye, direction, Turn::counter_clockwise);
  if (!next) return;
  drawing.add(Look::draft, {eye, walls.point(next)});
  drawing.add(Look::turned_to, {walls.point(next)});
}

inline std::string draw_path(World& world, Drawing& drawing) {
  drawing.add(Look::path_end, world.path_ends);
  const std::optional<Path> path =
      shortest_path(world.board().walls(), world.path_ends[0], world.path_ends[1]);
  if (!path) return "No path joins the two squares.";
  drawing.add(Look::path, path->points);
  return "";
}

}  // namespace sightline::playground
