// The engines that every property test runs on.
#pragma once

#include <concepts>
#include <tuple>

#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline::test {

/// For `TEMPLATE_LIST_TEST_CASE`.
using Engines = std::tuple<MeshEngine, GeodesicEngine>;

template <Engine E>
inline constexpr bool takes_holes = std::same_as<E, MeshEngine>;

}  // namespace sightline::test
