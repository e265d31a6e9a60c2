// Uses the core alone, and no `try` or `catch`: it is also built without exceptions.
#include <sightline/sightline.hpp>

int main() {
  using sightline::Point;
  sightline::DynamicPolygon<> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  sightline::VisibilityMaintainer guard{room, Point{1, 4}};
  const auto refused = room.try_insert_vertex(room.vertex(1), room.vertex(2), Point{-4, 4});
  if (refused || refused.error().code() != sightline::ErrorCode::walls_cross) return 1;
  room.insert_vertex(room.vertex(1), room.vertex(2), Point{4, 4});
  return guard.area() == 48 && sightline::visibility_polygon(room, Point{1, 4}).size() == 5 ? 0 : 1;
}
