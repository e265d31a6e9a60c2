// The part of `sightline::compiled` for the mesh engine: all that the headers mark as
// `SIGHTLINE_PRECOMPILED_*`.
#define SIGHTLINE_ENGINE_TO_COMPILE MeshEngine
#include <sightline/sightline.hpp>
