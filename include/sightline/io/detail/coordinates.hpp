// Nested lists of coordinates, which WKT and GeoJSON spell with different brackets.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sightline/io/detail/text.hpp"
#include "sightline/queries/detail/region/valid_polygons.hpp"

namespace sightline::io::detail {

struct Notation {
  char open;
  char close;
  char between_ordinates;
  bool brackets_points;
};

inline constexpr Notation wkt_notation{'(', ')', ' ', false};
inline constexpr Notation json_notation{'[', ']', ',', true};

inline void append_point(std::string& out, Point p, const Notation& notation) {
  if (notation.brackets_points) out += notation.open;
  append_number(out, p.x);
  out += notation.between_ordinates;
  append_number(out, p.y);
  if (notation.brackets_points) out += notation.close;
}

/// Calls `append_item` for each of `items`, between brackets and commas.
inline void append_list(std::string& out, const auto& items, const Notation& notation,
                        const auto& append_item) {
  out += notation.open;
  for (const auto& item : items) {
    append_item(item);
    out += ',';
  }
  if (out.back() == ',') out.pop_back();
  out += notation.close;
}

/// The same, but a single item stands alone.
inline void append_one_or_list(std::string& out, const auto& items, const Notation& notation,
                               const auto& append_item) {
  if (items.size() == 1) return append_item(items.front());
  append_list(out, items, notation, append_item);
}

inline void append_points(std::string& out, std::span<const Point> points, bool repeat_first,
                          const Notation& notation) {
  append_list(out, points, notation, [&](Point p) { append_point(out, p, notation); });
  if (!repeat_first) return;
  out.back() = ',';
  append_point(out, points.front(), notation);
  out += notation.close;
}

using sightline::detail::SidedPolygon;
using sightline::detail::SidedRing;

/// The coordinates of a polygon if there is one, else of a multi-polygon.
inline void append_polygons(std::string& out, const std::vector<SidedPolygon>& polygons,
                            const Notation& notation) {
  const auto append_ring = [&](const SidedRing& ring) { append_points(out, ring.points, true, notation); };
  append_one_or_list(out, polygons, notation,
                     [&](const SidedPolygon& rings) { append_list(out, rings, notation, append_ring); });
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
