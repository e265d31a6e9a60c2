// A polygon on the mesh and a scene share most of their code, so they are compiled together.
#include "polygon_model.hpp"
#include "scene_model.hpp"

namespace sightline::cli {

std::unique_ptr<Model> make_mesh_model(const io::Map& map) {
  return std::make_unique<PolygonModel<MeshEngine>>(map);
}

std::unique_ptr<Model> make_scene_model(const ShapeList& shapes, double snap, const Plane& plane) {
  return std::make_unique<SceneModel>(shapes, snap, plane);
}

}  // namespace sightline::cli
