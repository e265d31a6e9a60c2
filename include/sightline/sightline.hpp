// All of sightline but the file formats in `sightline/io`.
#pragma once

#include "sightline/engines/dynamic_hull.hpp"
#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/maintainers/path_tree_maintainer.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"
#include "sightline/queries/batch.hpp"
#include "sightline/queries/clip.hpp"
#include "sightline/queries/locate.hpp"
#include "sightline/queries/rays.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "sightline/queries/shortest_path_tree.hpp"
#include "sightline/queries/visibility.hpp"
#include "sightline/queries/visibility_graph.hpp"
#include "sightline/queries/visible_points.hpp"
#include "sightline/queries/visible_vertices.hpp"
