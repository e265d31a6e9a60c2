#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  using sightline::Point;
  sightline::DynamicPolygon<> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  sightline::VisibilityMaintainer guard{room, Point{4, 1}};
  sightline::WeakVisibilityMaintainer rail{room, Point{1, 1}, Point{5, 1}};
  const sightline::Region before = guard.snapshot();  // a copy; region() is live

  const auto tip = room.insert_vertex(room.vertex(1), room.vertex(2), {4, 4});
  std::cout << before.size() << ' ' << guard.region().size() << '\n';  // 4 5
  std::cout << guard.contains({6, 7}) << '\n';                         // 0
  std::cout << rail.witness({6, 7}).has_value() << '\n';               // 1

  const sightline::Change change = guard.last_change();
  std::cout << change.removed.size() << ' ' << change.added.size() << '\n';  // 1 2

  std::cout << room.try_move_vertex(tip, {3, 1}).has_value() << '\n';  // 0: it would cut the rail
  guard.move_to({1, 4});
  std::cout << guard.area() << '\n';  // 48
}
