#include "engine_model.hpp"

namespace sightline::cli {

std::unique_ptr<Model> make_mesh_model(const io::Map& map) {
  return std::make_unique<EngineModel<MeshEngine>>(map);
}

}  // namespace sightline::cli
