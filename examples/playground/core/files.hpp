// From a file to a world, and back.
#pragma once

#include <sightline/io/add_shapes.hpp>
#include <sightline/io/read_map.hpp>
#include <sightline/io/write_wkt.hpp>

#include "world.hpp"

namespace sightline::playground {

/// `box`, or a unit square if it is empty, with `margin` times its size all round.
inline Box padded(Box box, double margin) {
  if (box.min.x > box.max.x) box = {{0, 0}, {1, 1}};
  const double size = distance(box.min, box.max) > 0 ? distance(box.min, box.max) : 1;
  return {{box.min.x - margin * size, box.min.y - margin * size},
          {box.max.x + margin * size, box.max.y + margin * size}};
}

/// Puts a light on the spot of a coarse grid that sees the most, and the ends of the path on the first and
/// the last.
inline void furnish(World& world) {
  const Environment<>& walls = world.board().walls();
  const Box box = padded(walls.bounds(), 0);
  Points spots;
  constexpr int side = 24;
  for (int i = 0; i < side * side; ++i) {
    const int row = i / side;
    const Point p{box.min.x + (box.max.x - box.min.x) * (i % side + 0.47) / side,
                  box.min.y + (box.max.y - box.min.y) * (row + 0.53) / side};
    if (in_exact_range(p) && locate(walls, p).side == Side::inside) spots.push_back(p);
  }
  if (spots.empty()) spots.push_back(walls.size() > 0 ? walls.point(walls.vertices().front()) : Point{});
  std::vector<double> areas = visible_areas(walls, spots);
  std::replace(areas.begin(), areas.end(), HUGE_VAL, 0.0);
  world.add_watcher(
      {spots[static_cast<std::size_t>(std::max_element(areas.begin(), areas.end()) - areas.begin())]});
  world.path_ends = {spots.front(), spots.back()};
}

/// Polygons that are valid together become a polygon, and anything else a scene; `note` then says why.
inline World open_world(const io::SceneFile& file, std::string& note) {
  if (file.lines.empty() && !file.grid) {
    Result<DynamicPolygon<>> polygon = DynamicPolygon<>::try_create(file.map);
    if (polygon) return World{std::make_unique<PolygonBoard>(std::move(polygon).value())};
    note =
        std::string{"This is no valid polygon, as "} + polygon.error().what() + ". It is taken as a scene.";
  }
  ShapeList shapes;
  io::add_shapes(shapes, file);
  return World{std::make_unique<SceneBoard>(Scene{shapes}, std::vector<PlanShape>{})};
}

inline std::string map_wkt(const Board& board, const Box& frame) {
  const io::SceneFile file = board.file(frame);
  std::string text = io::to_wkt(file.map) + '\n';
  for (const io::Line& line : file.lines) text += io::to_wkt_line(line) + '\n';
  return text;
}

inline std::string regions_geojson(World& world, const Box& frame) {
  std::string text = R"({"type":"FeatureCollection","features":[)";
  for (Watcher& watcher : world.watchers)
    text += (text.back() == '[' ? "\n" : ",\n") + watcher.to_geojson(frame);
  return text + "\n]}\n";
}

}  // namespace sightline::playground
