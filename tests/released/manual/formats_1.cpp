#include <iostream>
#include <sightline/io/read_map.hpp>
#include <sightline/io/svg.hpp>
#include <sightline/io/write_wkt.hpp>
#include <sightline/sightline.hpp>

int main() {
  using namespace sightline;
  // io::load_map("room.csv") reads a file.
  const DynamicPolygon room{io::read_map(io::Source{"POLYGON((0 0,10 0,10 4,4 4,4 10,0 10))"})};
  const Point eye{8, 2};
  const Region seen = visibility_polygon(room, eye);
  std::cout << io::to_wkt(seen) << '\n';
  io::Svg{{.title = "A corner"}}.walls(room).region(seen).observer(eye).save("corner.svg");
}
