// Shortest paths round obstacles, and a tree of them that follows edits.
#include <iostream>
#include <sightline/maintainers/path_tree_maintainer.hpp>
#include <sightline/queries/shortest_path.hpp>
#include <vector>

using sightline::Point;

namespace {

void print(const char* name, const sightline::Path& path) {
  std::cout << name << ", " << path.length << " long:";
  for (const Point p : path.points) std::cout << " (" << p.x << ", " << p.y << ')';
  std::cout << '\n';
}

}  // namespace

int main() {
  const std::vector<Point> outline{{0, 0}, {12, 0}, {12, 8}, {0, 8}};

  sightline::DynamicPolygon yard{outline};
  yard.insert_ring({{5, 1}, {7, 1}, {7, 5}, {5, 5}});
  if (const auto path = shortest_path(yard, {1, 4}, {11, 4})) print("past the shed", *path);
  if (const auto path = shortest_path(yard, {-1, 3}, {13, 3})) print("round the outside", *path);
  if (!geodesic_distance(yard, {1, 4}, {6, 3})) std::cout << "no path leads into the shed\n";

  sightline::DynamicPolygon room{outline};
  const sightline::PathTreeMaintainer exits{room, {1, 3}};
  const sightline::ShortestPathTree before = exits.snapshot();
  const auto far_corner = room.vertex(2);

  room.insert_vertex(room.vertex(0), room.vertex(1), {4, 6});
  std::cout << "a new wall changed " << exits.last_change().size() << " parents\n";
  print("to the far corner before", before.path(far_corner));
  print("and now", exits.path(far_corner));
}
