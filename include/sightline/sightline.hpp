// All of sightline but the file formats in `sightline/io`.
#pragma once

#include "sightline/engines/dynamic_hull.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/clip.hpp"
#include "sightline/queries/visibility.hpp"
