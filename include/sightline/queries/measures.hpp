// The measures by which isovist studies compare regions.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

namespace sightline {

/// Arcs are taken as arcs. Of an empty region all are 0. Of an unbounded one the area, the perimeter and the
/// farthest distance are infinite, and the compactness and the drift are not numbers.
///
/// The last three are taken from `Region::observer()`, so they are meant for the region of a point.
struct Measures {
  double area = 0;
  double perimeter = 0;
  double occlusivity = 0;  ///< The length of the windows, the edges of a field of view among them.
  double compactness = 0;  ///< 4 pi times the area, over the perimeter squared: 1 for a disc.
  double drift = 0;        ///< The distance to the centroid.
  double nearest = 0;      ///< The distance to the nearest wall or arc; infinite if there is none.
  double farthest = 0;     ///< The distance to the farthest corner.
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
