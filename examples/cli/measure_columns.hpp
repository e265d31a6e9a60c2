// The measures of a region by name, as options choose them and tables list them.
#pragma once

#include <array>

#include "sightline/queries/measures.hpp"

namespace sightline::cli {

struct MeasureColumn {
  const char* name;
  const char* legend;
  double Measures::*member;
  int dimension;     ///< 1 for a length, 2 for an area.
  bool needs_point;  ///< It is taken from the observer, so a segment has none.
};

inline constexpr std::array<MeasureColumn, 7> measure_columns{{
    {"area", "visible area", &Measures::area, 2, false},
    {"perimeter", "perimeter", &Measures::perimeter, 1, false},
    {"occlusivity", "length of windows", &Measures::occlusivity, 1, false},
    {"compactness", "compactness", &Measures::compactness, 0, false},
    {"drift", "distance to the centroid", &Measures::drift, 1, true},
    {"nearest", "nearest distance", &Measures::nearest, 1, true},
    {"farthest", "farthest distance", &Measures::farthest, 1, true},
}};

/// The measure, where a metre is `scale` long.
inline double value_of(const MeasureColumn& column, const Measures& all, double scale) {
  double value = all.*column.member;
  for (int i = 0; i < column.dimension; ++i) value /= scale;
  return value;
}

}  // namespace sightline::cli
