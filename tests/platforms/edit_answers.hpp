// Edits, accepted and refused, with every kind of maintainer held to a fresh query.
#pragma once

#include <cmath>
#include <limits>
#include <sightline/sightline.hpp>
#include <vector>

#include "inputs.hpp"
#include "report.hpp"

namespace sightline::test {

/// Makes one random edit, prints its fate, and says whether it was accepted.
bool edit(auto& polygon, Dice& dice, bool rings_too) {
  const VertexHandle v = polygon.vertices()[dice.below(polygon.size())];
  const Point p = dice.beside(polygon.point(v));
  const auto fate = [&](const char* kind, const auto& result) {
    print(kind, v, p, result ? "accepted" : "refused");
    return result.has_value();
  };
  switch (dice.below(rings_too ? 6 : 4)) {
    case 0:
      return fate("erase", polygon.try_erase_vertex(v));
    case 1:
      return fate("move", polygon.try_move_vertex(v, p));
    case 4:
      return fate("insert_ring", polygon.try_insert_ring({p, dice.beside(p), dice.beside(p)}));
    case 5:
      return polygon.is_hole(v) && fate("erase_ring", polygon.try_erase_ring(v));
    default:
      return fate("insert", polygon.try_insert_vertex(v, polygon.next(v), p));
  }
}

inline bool same_corners(const Region& a, const Region& b) {
  const auto same = [](Point p, Point q) { return std::hypot(p.x - q.x, p.y - q.y) <= 1e-9; };
  return std::is_permutation(a.begin(), a.end(), b.begin(), b.end(), same);
}

void print_simple_edits(auto polygon, Dice& dice) {
  const Point p{18.1, 20};
  const Point q{22, 20.3};
  const VisibilityMaintainer guard{polygon, p};
  const WeakVisibilityMaintainer rail{polygon, p, q};
  const PathTreeMaintainer tree{polygon, q};
  const HullMaintainer fence{polygon};
  for (int step = 0; step < 150; ++step) {
    if (!edit(polygon, dice, false)) continue;
    const Point x = dice.point();
    print("guard", guard.snapshot(), Rounded{guard.area()}, guard.contains(x));
    expect(same_corners(guard.snapshot(), visibility_polygon(polygon, p)), "a point's region is kept up");
    print("rail", rail.snapshot(), rail.witness(x).has_value());
    expect(same_corners(rail.snapshot(), weak_visibility_polygon(polygon, p, q)), "a weak region is kept up");

    const ShortestPathTree fresh{polygon, q};
    std::vector<VertexHandle> parents;
    DynamicHull hull;
    for (const VertexHandle v : polygon.vertices()) {
      parents.push_back(tree.parent(v));
      expect(parents.back() == fresh.parent(v), "a tree is kept up");
      hull.insert(polygon.point(v));
    }
    print("tree", parents);
    print("hull", fence.corners(), hull.corners(), hull.side(x), fence.extreme(Direction::of(0.1, 0.3)));
    expect(fence.corners().size() == hull.corners().size(), "a hull is kept up");
  }
}

void print_free_edits(auto polygon, Dice& dice, bool rings_too) {
  VisibilityMaintainer lamp{polygon, dice.point(), Sensor{.range = 12.5}};
  for (int step = 0; step < 150; ++step) {
    if (step % 10 == 0) lamp.move_to(dice.point());
    if (!edit(polygon, dice, rings_too)) continue;
    print("lamp", lamp.side(), lamp.snapshot(), Rounded{lamp.area()});
    expect(same_corners(lamp.snapshot(), visibility_polygon(polygon, lamp.observer(), lamp.sensor())),
           "a sensor's region is kept up");
  }
}

template <Engine E>
void print_refusals() {
  using Polygon = DynamicPolygon<Point, E>;
  const auto refused = [](const auto& result, ErrorCode code) {
    expect(!result && result.error().code() == code, "a refusal has the right code");
    if (!result) print("refusal", result.error(), result.error().what());
  };
  refused(Polygon::try_create({{0, 0}, {0.5, 0.5}, {2, 2}}), ErrorCode::zero_area);
  refused(Polygon::try_create({{0, 0}, {1e-60, 0.1}, {2, 3}}), ErrorCode::out_of_range);
  Polygon room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  refused(room.try_move_vertex(room.vertex(0), {std::numeric_limits<double>::quiet_NaN(), 0}),
          ErrorCode::not_a_number);
  refused(room.try_insert_vertex(room.vertex(0), room.vertex(2), {1, 1}), ErrorCode::not_neighbours);
  const auto crossing = room.try_insert_vertex(room.vertex(1), room.vertex(2), {-0.3, 4.1});
  expect(!crossing && crossing.error().code() == ErrorCode::walls_cross, "walls may not cross");
  room.erase_vertex(room.vertex(3));
  refused(room.try_erase_vertex(room.vertex(3)), ErrorCode::stale_handle);
  refused(room.try_erase_vertex(room.vertex(2)), ErrorCode::too_few_vertices);
}

}  // namespace sightline::test
