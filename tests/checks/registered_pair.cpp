// A user's own registration of a standard type with Boost.Geometry neither clashes with ours nor is
// overruled.
#include <boost/geometry/geometries/adapted/std_pair_as_segment.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <sightline/engines/dynamic_hull.hpp>
#include <utility>
#include <vector>

using LatitudeLongitude = std::pair<double, double>;
BOOST_GEOMETRY_REGISTER_POINT_2D(LatitudeLongitude, double, boost::geometry::cs::cartesian, second, first)

int main() {
  sightline::DynamicHull hull;
  hull.insert(LatitudeLongitude{52, 13});
  hull.insert(std::pair{20, 1});
  return hull.corners() == std::vector<sightline::Point>{{13, 52}, {20, 1}} ? 0 : 1;
}
