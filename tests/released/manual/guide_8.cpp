#include <boost/geometry/geometries/register/point.hpp>
#include <iostream>
#include <sightline/sightline.hpp>
#include <vector>

struct Pixel {
  int column;
  int row;
};
BOOST_GEOMETRY_REGISTER_POINT_2D(Pixel, int, boost::geometry::cs::cartesian, column, row)

int main() {
  const std::vector<Pixel> outline{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  sightline::DynamicPolygon room{outline};  // DynamicPolygon<Pixel>
  room.insert_vertex(room.vertex(1), room.vertex(2), Pixel{4, 4});
  std::cout << visibility_polygon(room, Pixel{4, 1}).area() << '\n';  // 40

  const sightline::DynamicPolygon<Pixel, sightline::GeodesicEngine> other{outline};
  std::cout << visibility_polygon(other, sightline::Point{0.5, 0.5}).area() << '\n';  // 64
}
