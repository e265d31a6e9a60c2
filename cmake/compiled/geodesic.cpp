// The part of `sightline::compiled` for the geodesic engine: all that the headers mark as
// `SIGHTLINE_PRECOMPILED_*`.
#define SIGHTLINE_ENGINE_TO_COMPILE GeodesicEngine
#include <sightline/sightline.hpp>
