// The same towns on GEOS. This file is built only where GEOS is installed.
#include <geos_c.h>

#include <memory>
#include <stdexcept>
#include <vector>

#include "harness.hpp"
#include "maps.hpp"

namespace sightline::bench {
namespace {

using Geometry = std::unique_ptr<GEOSGeometry, decltype(&GEOSGeom_destroy)>;

Geometry owned(GEOSGeometry* geometry) {
  if (geometry == nullptr) throw std::runtime_error("GEOS has failed");
  return {geometry, GEOSGeom_destroy};
}

Geometry polygon(const std::vector<Point>& ring) {
  const auto count = static_cast<unsigned>(ring.size());
  GEOSCoordSequence* points = GEOSCoordSeq_create(count + 1, 2);
  for (unsigned i = 0; i <= count; ++i) GEOSCoordSeq_setXY(points, i, ring[i % count].x, ring[i % count].y);
  return owned(GEOSGeom_createPolygon(GEOSGeom_createLinearRing(points), nullptr, 0));
}

/// Only the union is timed: not the making of its input, nor the freeing of its result.
void unite(State& state, const std::string& map) {
  initGEOS(nullptr, nullptr);
  std::vector<GEOSGeometry*> parts;
  for (const std::vector<Point>& house : town_of(map).houses) parts.push_back(polygon(house).release());
  const Geometry houses = owned(
      GEOSGeom_createCollection(GEOS_GEOMETRYCOLLECTION, parts.data(), static_cast<unsigned>(parts.size())));
  std::vector<Geometry> unions;
  while (state.KeepRunning()) unions.push_back(owned(GEOSUnaryUnion(houses.get())));
  state.counters["size"] = GEOSGetNumGeometries(unions.back().get());
}
const Measure construct{"town/geos", large_towns(), unite};

}  // namespace
}  // namespace sightline::bench
