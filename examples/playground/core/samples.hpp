// The worlds to start from.
#pragma once

#include "world.hpp"

namespace sightline::playground {

inline PlanShape area_shape(ShapeKind kind, const Points& ring) {
  PlanShape shape{kind};
  shape.area.emplace_back().outer().assign(ring.begin(), ring.end());
  return shape;
}

/// A simple polygon, so that it has all that the paper is about.
inline Snapshot hall() {
  const Points outline{{0, 0},     {7, 0},     {7, 3},    {8.5, 3},  {8.5, 0},   {24, 0},
                       {24, 5},    {18, 5},    {18, 6.5}, {24, 6.5}, {24, 16},   {16, 16},
                       {16, 10.5}, {14, 11.5}, {14, 16},  {6, 16},   {9, 12},    {5, 10},
                       {3, 16},    {0, 16},    {0, 8},    {4.5, 7},  {4.5, 5.5}, {0, 5.5}};
  return {{false, {area_shape(ShapeKind::floor, outline)}},
          {{.start = {11.5, 6}}, {.start = {19, 13.5}, .end = Point{22, 10}}},
          {{{1.5, 14}, {22, 2}}}};
}

/// Rooms of thin walls on both sides of a corridor.
inline Snapshot level() {
  Snapshot all{
      {true, {area_shape(ShapeKind::floor, corners_of({{0, 0}, {24, 16}}))}}, {}, {{{2, 2}, {22, 14}}}};
  std::vector<PlanShape>& shapes = all.plan.shapes;
  for (int room = 0; room < 6; ++room) {
    const double left = 8.0 * (room % 3);
    const double front = room < 3 ? 6 : 10;
    shapes.push_back({ShapeKind::wall, {}, {{left, front}, {left + 3, front}}});
    shapes.push_back(
        {ShapeKind::wall, {}, {{left + 5, front}, {left + 8, front}, {left + 8, room < 3 ? 0.0 : 16.0}}});
    shapes.push_back(
        {ShapeKind::wall, {}, {{left + 3, front}, {left + 5, front}}, true, room != 2 && room != 3});
  }
  for (const Point p : {Point{9.5, 2}, {15, 7.2}, {18, 12}, {2.5, 12.5}})
    shapes.push_back(area_shape(ShapeKind::obstacle, corners_of({p, {p.x + 1.5, p.y + 1.5}})));
  all.poses = {{.start = {12.5, 8.4}},
               {.start = {13.5, 3}, .range = 6},
               {.start = {23, 15}, .range = 14, .width = 70, .heading = 235}};
  return all;
}

}  // namespace sightline::playground
