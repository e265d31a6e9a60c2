// Towns as scenes.
#pragma once

#include <string>
#include <vector>

#include "maps.hpp"
#include "sightline/scene/scene.hpp"

namespace sightline::bench {

inline Scene make_scene(const Town& town) {
  ShapeList shapes;
  shapes.add_floor(town.floor);
  for (const std::vector<Point>& house : town.houses) shapes.add_obstacle(house);
  return Scene{shapes};
}

/// The town, built once. Edit a copy.
inline const Scene& scene_of(const std::string& map) {
  return remembered(map, [&] { return make_scene(town_of(map)); });
}

}  // namespace sightline::bench
