// Polygons as plain data: what the readers give and the writers take.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <boost/geometry/geometries/multi_polygon.hpp>
#include <boost/geometry/geometries/polygon.hpp>

#include "sightline/kernel/point.hpp"

namespace sightline::io {

/// An outer ring and its holes.
using Part = boost::geometry::model::polygon<Point, false>;
using Ring = Part::ring_type;

/// A Boost.Geometry multi-polygon, which `DynamicPolygon` takes as it is. Rings stand as the file has them:
/// in either direction, closed or open, and not yet checked for crossings.
using Map = boost::geometry::model::multi_polygon<Part>;

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
