// A fence around a herd that changes, and a fence that follows the edits of a field.
#include <iostream>
#include <sightline/engines/dynamic_hull.hpp>
#include <sightline/maintainers/hull_maintainer.hpp>

using sightline::Direction;
using sightline::Point;

int main() {
  sightline::DynamicHull herd{{0, 0}, {6, 0}, {3, 2}, {6, 5}, {0, 5}};
  herd.insert({9, 2});
  herd.erase({0, 0});
  std::cout << "the fence has " << herd.corners().size() << " posts\n";

  const Point wolf{12, 9};
  if (const auto view = herd.tangents(wolf)) {
    std::cout << "the wolf sees it from (" << view->left.x << ", " << view->left.y << ") to ("
              << view->right.x << ", " << view->right.y << ")\n";
  }
  if (const auto gate = herd.exit_edge({4, 3}, Direction::of(0, 1))) {
    std::cout << "a sheep that walks north leaves between x = " << gate->to.x << " and " << gate->from.x
              << '\n';
  }

  sightline::DynamicPolygon<> field{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  const sightline::HullMaintainer fence{field};
  const auto tip = field.insert_vertex(field.vertex(1), field.vertex(2), {11, 4});
  const bool follows = fence.extreme(Direction::of(1, 0)) == tip;
  std::cout << "the new vertex " << (follows ? "is" : "is not") << " the fence's eastern post\n";
  return follows ? 0 : 1;
}
