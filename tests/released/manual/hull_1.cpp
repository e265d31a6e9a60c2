#include <sightline/engines/dynamic_hull.hpp>
#include <sightline/maintainers/hull_maintainer.hpp>

int main() {
  sightline::DynamicHull hull{{0, 0}, {6, 0}, {6, 5}, {0, 5}};
  hull.insert({9, 2});
  hull.erase({0, 0});
  auto view = hull.tangents({12, 9});  // view->left is (9, 2), view->right is (0, 5)

  sightline::DynamicPolygon<> field{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  sightline::HullMaintainer fence{field};
  auto tip = field.insert_vertex(field.vertex(1), field.vertex(2), {11, 4});
  return view && fence.extreme(sightline::Direction::of(1, 0)) == tip ? 0 : 1;
}
