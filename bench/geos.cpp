// The same towns and coverages on GEOS. This file is built only where GEOS is installed.
#include <geos_c.h>

#include <memory>
#include <stdexcept>
#include <vector>

#include "harness.hpp"
#include "maps.hpp"
#include "sightline/queries/multi_polygon.hpp"
#include "watchers.hpp"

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

/// It takes over `parts`.
Geometry collection(std::vector<GEOSGeometry*> parts) {
  return owned(
      GEOSGeom_createCollection(GEOS_GEOMETRYCOLLECTION, parts.data(), static_cast<unsigned>(parts.size())));
}

/// Only the union is timed: not the making of its input, nor the freeing of its result.
void unite(State& state, const std::string& map) {
  initGEOS(nullptr, nullptr);
  std::vector<GEOSGeometry*> parts;
  for (const std::vector<Point>& house : town_of(map).houses) parts.push_back(polygon(house).release());
  const Geometry houses = collection(parts);
  std::vector<Geometry> unions;
  while (state.KeepRunning()) unions.push_back(owned(GEOSUnaryUnion(houses.get())));
  state.counters["size"] = GEOSGetNumGeometries(unions.back().get());
}
const Measure construct{"town/geos", large_towns(), unite};

/// Unites the regions of `eyes`, and adds the time of the union alone to `seconds`. Returns its area.
double unite_views(const auto& environment, const std::vector<Point>& eyes, const Sensor& sensor,
                   double& seconds) {
  std::vector<GEOSGeometry*> parts;
  for (const Point eye : eyes) {
    // The region of a point has no hole.
    for (const auto& part : to_multi_polygon(visibility_polygon(environment, eye, sensor)))
      parts.push_back(polygon({part.outer().begin(), part.outer().end() - 1}).release());
  }
  const Geometry views = collection(parts);
  GEOSGeometry* united = nullptr;
  seconds += processor_seconds_for([&] { united = GEOSUnaryUnion(views.get()); });
  double area = 0;
  GEOSArea(owned(united).get(), &area);
  return area;
}

void unite_along_segments(State& state, const std::string& map) {
  initGEOS(nullptr, nullptr);
  in_map(map, [&](const auto& environment) {
    const std::vector<Direction> segments = free_segments(environment);
    double seconds = 0;
    double area = 0;
    for (const auto& [p, q] : segments) {
      std::vector<Point> eyes;
      for (int i = 0; i < 100; ++i) eyes.push_back(detail::along(p, detail::offset(p, q), i / 99.0));
      area += unite_views(environment, eyes, {}, seconds);
    }
    state.counters["area"] = area;
    report_once(state, seconds / static_cast<double>(segments.size()));
  });
}
const Measure segment{"cover_segment/geos", coverage_maps(), unite_along_segments, once};

template <bool HasRange>
void unite_cameras(State& state, const std::string& map) {
  initGEOS(nullptr, nullptr);
  in_map(map, [&](const auto& environment) {
    double seconds = 0;
    state.counters["area"] = unite_views(environment, free_points(environment, camera_count),
                                         camera_sensor(environment, HasRange), seconds);
    report_once(state, seconds);
  });
}
const Measure unlimited{"cover_cameras/geos", coverage_maps(), unite_cameras<false>, once};
const Measure in_range{"cover_range/geos", coverage_maps(), unite_cameras<true>, once};

}  // namespace
}  // namespace sightline::bench
