#include <iostream>
#include <sightline/sightline.hpp>

int main() {
  sightline::DynamicPolygon<> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  const auto tip = room.insert_vertex(room.vertex(1), room.vertex(2), {4, 4});
  room.move_vertex(tip, {6, 4});

  if (const auto moved = room.try_move_vertex(tip, {-2, 4}); !moved) {
    const sightline::Error& error = moved.error();
    std::cout << error.what() << '\n';  // names both walls and where they cross
    std::cout << (error.code() == sightline::ErrorCode::walls_cross) << '\n';  // 1
    std::cout << error.culprit().walls.size() << '\n';                         // 2
  }

  room.erase_vertex(tip);
  std::cout << room.is_valid(tip) << '\n';  // 0
}
