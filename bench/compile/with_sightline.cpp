// The smallest useful program, for the measure of compile time.
#include <sightline/sightline.hpp>

int main() {
  sightline::DynamicPolygon<> room{{0, 0}, {9, 0}, {9, 9}, {0, 9}};
  sightline::VisibilityMaintainer guard{room, sightline::Point{1, 1}};
  room.erase_vertex(room.insert_vertex(room.vertex(1), room.vertex(2), {5, 5}));
  return guard.region().size() == 4 ? 0 : 1;
}
