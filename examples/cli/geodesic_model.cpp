#include "polygon_model.hpp"
#include "sightline/engines/geodesic_engine.hpp"

namespace sightline::cli {

std::unique_ptr<Model> make_geodesic_model(const io::Map& map) {
  return std::make_unique<PolygonModel<GeodesicEngine>>(map);
}

}  // namespace sightline::cli
