// What the writers need of a multi-polygon, which may be a coverage.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <concepts>
#include <string>

#include "sightline/io/detail/coordinates.hpp"
#include "sightline/io/detail/scene_rings.hpp"
#include "sightline/io/map.hpp"

namespace sightline::io::detail {

/// Only a coverage can be unbounded.
template <std::derived_from<Map> Area>
void require_bounded(const Area& area) {
  if constexpr (requires { area.is_bounded(); }) {
    if (!area.is_bounded())
      fail({ErrorCode::invalid_argument, "the coverage is unbounded: clip it to a box before writing it"});
  }
}

inline bool is_open(const Ring& ring) { return !ring.empty() && ring.front() != ring.back(); }

/// Rings may run either way.
inline double area_of(const Map& map) {
  double area = 0;
  for (const Part& part : map) {
    area += std::abs(signed_area(part.outer()));
    for (const Ring& hole : part.inners()) area -= std::abs(signed_area(hole));
  }
  return area;
}

/// The coordinates of a polygon if there is one, else of a multi-polygon. Each ring is closed.
inline void append_map(std::string& out, const Map& map, const Notation& notation) {
  append_one_or_list(out, map, notation, [&](const Part& part) {
    out += notation.open;
    append_points(out, part.outer(), is_open(part.outer()), notation);
    for (const Ring& hole : part.inners()) append_points(out += ',', hole, is_open(hole), notation);
    out += notation.close;
  });
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
