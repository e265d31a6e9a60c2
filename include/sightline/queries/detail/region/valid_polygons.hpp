// Regions as polygons that are valid by the OGC's rules, although their corners were rounded.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/triangle_set.hpp"
#include "sightline/engines/detail/mesh/winding_mesh.hpp"
#include "sightline/queries/detail/region/simple_ring.hpp"
#include "sightline/queries/region.hpp"

namespace sightline::detail {

/// A ring of straight sides, not closed. Side i leaves point i.
struct SidedRing {
  std::vector<Point> points;
  std::vector<SideKind> sides;

  void push_back(Point p, SideKind side) {
    points.push_back(p);
    sides.push_back(side);
  }
  void pop_back() {
    points.pop_back();
    sides.pop_back();
  }
};

/// A counter-clockwise outer ring, then any holes.
using SidedPolygon = std::vector<SidedRing>;

/// `region` with its arcs sampled. A constructed coordinate can be too small for the predicates, and is then
/// taken for zero.
SIGHTLINE_LAZY
SidedRing straight_ring(const Region& region) {
  if (!region.is_bounded()) {
    fail({ErrorCode::invalid_argument, "the region of " + to_text(region.observer()) +
                                           " is unbounded: clip it to a box before writing it"});
  }
  const auto flushed = [](double value) { return std::abs(value) < 0x1p-200 ? 0 : value; };
  const Region sampled = region.sampled();
  SidedRing ring;
  ring.points.reserve(sampled.size());
  ring.sides.reserve(sampled.size());
  for (std::size_t i = 0; i < sampled.size(); ++i) {
    const Point p{flushed(sampled[i].x), flushed(sampled[i].y)};
    if (!ring.points.empty() && ring.points.back() == p) ring.pop_back();
    ring.push_back(p, sampled.corner(i).side());
  }
  if (ring.points.size() > 1 && ring.points.back() == ring.points.front()) ring.pop_back();
  return ring;
}

/// Turns rings of three or more points into the polygons that they wind round. Validity is decided exactly.
/// The two widths only tell what rounding may have done from what was meant.
SIGHTLINE_LAZY
class Untangler {
 public:
  explicit Untangler(std::span<const SidedRing> rings) : rings_(rings) {
    for (const SidedRing& ring : rings) {
      all_.points.insert(all_.points.end(), ring.points.begin(), ring.points.end());
      all_.sides.insert(all_.sides.end(), ring.sides.begin(), ring.sides.end());
    }
    boundary_.assign_slots(all_.points);
    std::size_t first = 0;
    for (const SidedRing& ring : rings) {
      boundary_.link_ring(ring.points.size(), false,
                          [&](std::size_t i) { return VertexId{static_cast<std::uint32_t>(first + i)}; });
      first += ring.points.size();
    }
    const auto [low, high] = boundary_.bounds();
    const double size = std::max({-low.x, -low.y, high.x, high.y});
    sliver_width_ = 0x1p-46 * size;
    if (rings.size() > 1) overlap_width_ = std::max(0x1p-40 * size, 0x1p-26 * distance(low, high));
  }

  /// Appends the polygons, or nothing if there are several rings and they really overlap. Says which.
  bool append_to(std::vector<SidedPolygon>& polygons) const {
    mesh::WindingMesh<> mesh(boundary_);
    if (!mesh.insert_walls(overlap_width_)) return false;
    const std::vector<int> windings = mesh.windings();
    if (!mesh.is_tangled() && std::ranges::all_of(windings, [](int w) { return w == 0 || w == 1; })) {
      for (const SidedRing& ring : rings_) polygons.emplace_back(1, ring);
      return true;
    }
    std::vector<bool> covered(windings.size());
    for (mesh::Edge e{0}; e.index < mesh.store().edge_count(); e.index += 3) {
      const int winding = windings[triangle_of(e)];
      if (winding > 1 && least_height(mesh.store(), e) > overlap_width_) return false;
      covered[triangle_of(e)] = winding > 0;
    }
    mesh::TriangleSet<> area(mesh.store(), std::move(covered));
    area.remove_slivers(sliver_width_);
    for (const mesh::EdgePolygon& polygon : area.polygons()) polygons.push_back(with_sides(mesh, polygon));
    return true;
  }

 private:
  static double least_height(const mesh::CompactStore& store, mesh::Edge e) {
    const Point a = store.point(e);
    const Point b = store.point(next(e));
    const Point c = store.point(previous(e));
    return accurate_cross(a, b, a, c) / std::max({distance(a, b), distance(b, c), distance(c, a)});
  }

  [[nodiscard]] SidedPolygon with_sides(const mesh::WindingMesh<>& mesh,
                                        const mesh::EdgePolygon& polygon) const {
    SidedPolygon result;
    for (const mesh::EdgeRing& edges : polygon) {
      SidedRing& ring = result.emplace_back();
      for (const mesh::Edge e : edges) {
        SIGHTLINE_ASSERT(mesh.wall_along(e));  // the winding number changes across a border
        ring.push_back(mesh.store().point(e), all_.sides[mesh.wall_along(e).index]);
      }
    }
    return result;
  }

  std::span<const SidedRing> rings_;
  SidedRing all_;  ///< One ring after another, by the slots of `boundary_`.
  Boundary boundary_;
  double sliver_width_ = 0;
  double overlap_width_ = std::numeric_limits<double>::infinity();
};

/// See `to_multi_polygon`.
SIGHTLINE_LAZY
std::vector<SidedPolygon> valid_polygons(std::span<const Region> parts) {
  std::vector<SidedRing> rings;
  for (const Region& part : parts) {
    if (rings.emplace_back(straight_ring(part)).points.size() < 3) rings.pop_back();
  }
  std::vector<SidedPolygon> polygons;
  if (rings.size() == 1 && is_certainly_simple(rings[0].points, parts[0].observer())) {
    polygons.push_back(std::move(rings));
    return polygons;
  }
  if (rings.empty() || Untangler<>(rings).append_to(polygons)) return polygons;
  for (const SidedRing& ring : rings) Untangler<>({&ring, 1}).append_to(polygons);
  return polygons;
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
