// The types of geometry that WKT and WKB have in common.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

namespace sightline::io::detail {

enum class WktType : std::uint8_t {
  polygon,
  curve_polygon,
  multi_polygon,
  multi_surface,
  faces,  ///< A TIN or a polyhedral surface.
  collection,
  point,
  multi_point,
  line,
  compound_curve,
  multi_line,
  multi_curve,
  other,
};

/// A point blocks no sight, so it is no part of a map.
inline bool is_marker(WktType type) { return type == WktType::point || type == WktType::multi_point; }

inline bool is_surface(WktType type) { return type <= WktType::faces; }

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
