#include <sightline/sightline.hpp>
#include <vector>

int main() {
  using sightline::Point;
  const std::vector<Point> outline{{0, 0}, {9, 0}, {9, 9}, {5, 4}, {0, 9}};
  sightline::DynamicPolygon<Point> usual{outline};  // MeshEngine
  sightline::DynamicPolygon<Point, sightline::GeodesicEngine> bounded{outline};
  const Point eye{8, 7};
  return visibility_polygon(usual, eye).size() == visibility_polygon(bounded, eye).size() ? 0 : 1;
}
