// Uses what `sightline::compiled` holds, on both engines and with a point type of its own.
#include <boost/geometry/geometries/point_xy.hpp>
#include <sightline/sightline.hpp>

namespace {

template <class Engine>
bool works() {
  using namespace sightline;
  using Cell = boost::geometry::model::d2::point_xy<int>;
  DynamicPolygon<Cell, Engine> room{{0, 0}, {8, 0}, {8, 8}, {0, 8}};
  const Cell eye{1, 4};
  const Cell step{2, 4};
  const VisibilityMaintainer guard{room, eye};
  const WeakVisibilityMaintainer patrol{room, eye, step};
  const PathTreeMaintainer tree{room, eye};
  const HullMaintainer hull{room};
  if (room.try_insert_vertex(room.vertex(1), room.vertex(2), {-4, 4})) return false;
  const VertexHandle dent = room.insert_vertex(room.vertex(1), room.vertex(2), {6, 4});
  room.move_vertex(dent, {4, 4});
  auto copy = room;
  copy.erase_vertex(dent);
  return guard.area() == 48 && guard.contains(step) && patrol.area() == 48 && tree.distance(dent) == 3 &&
         hull.side(step) == Side::inside && visibility_polygon(copy, eye).area() == 64 &&
         weak_visibility_polygon(room, eye, step).area() == 48 && sees(room, eye, step) &&
         shoot_ray(room, eye, Direction::of(1, 0)).value_or(RayHit{}).vertex == dent &&
         geodesic_distance(room, Cell{4, 1}, Cell{4, 7}) == 6;
}

}  // namespace

int main() { return works<sightline::MeshEngine>() && works<sightline::GeodesicEngine>() ? 0 : 1; }
