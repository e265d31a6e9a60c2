// Uses the part of the library that needs JSON.
#include <sightline/io/read_map.hpp>

int main() {
  const sightline::io::Source text{
      R"({"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 3], [0, 0]]]})"};
  return sightline::io::read_map(text).size() == 1 ? 0 : 1;
}
