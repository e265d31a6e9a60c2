// Writes an edits file for `sightline view`: the sea nibbles at a coast, mostly where an observer sees it.
#include <cstddef>
#include <exception>
#include <iostream>
#include <random>
#include <sightline/io/read_map.hpp>
#include <sightline/polygon/dynamic_polygon.hpp>
#include <sightline/queries/visibility.hpp>
#include <string>
#include <unordered_map>
#include <vector>

using sightline::Point;
using sightline::VertexHandle;

int main(int argc, char** argv) try {
  if (argc != 5) {
    std::cerr << "usage: random_edits MAP X Y COUNT > EDITS\n";
    return 2;
  }
  sightline::DynamicPolygon coast{sightline::io::read_map(sightline::io::Source::open(argv[1]))};
  const Point eye{std::stod(argv[2]), std::stod(argv[3])};
  const std::size_t count = std::stoul(argv[4]);

  // An edits file numbers the vertices of the map first, then those that it inserts.
  std::unordered_map<VertexHandle, std::size_t> numbers;
  for (const VertexHandle v : coast.vertices()) numbers[v] = v.index();
  std::size_t next_number = coast.input_size();

  std::mt19937 random(1);
  std::uniform_real_distribution<double> sideways(-0.6, 0.6);
  std::vector<VertexHandle> choice;
  std::cout.precision(17);
  for (std::size_t done = 0; done < count;) {
    if (choice.empty()) {  // the next hundred places: three lit ones to each that may be anywhere
      const sightline::Region seen = sightline::visibility_polygon(coast, eye);
      const std::vector<VertexHandle> all = coast.vertices();
      for (int i = 0; i < 25; ++i) choice.push_back(all[random() % all.size()]);
      for (int i = 0; i < 75 && !seen.empty(); ++i)
        choice.push_back(seen.corner(random() % seen.size()).vertex());
    }
    const VertexHandle v = choice.back();
    choice.pop_back();
    if (!coast.is_valid(v)) continue;
    if (done % 2 == 1) {
      if (!coast.try_erase_vertex(v)) continue;
      std::cout << "erase " << numbers[v] << '\n';
    } else {
      const VertexHandle w = coast.next(v);
      const Point a = coast.point(v);
      const Point b = coast.point(w);
      const double aside = sideways(random);
      const Point tip{(a.x + b.x) / 2 - aside * (b.y - a.y), (a.y + b.y) / 2 + aside * (b.x - a.x)};
      const auto inserted = coast.try_insert_vertex(v, w, tip);
      if (!inserted) continue;
      numbers[*inserted] = next_number++;
      std::cout << "insert " << numbers[v] << ' ' << numbers[w] << ' ' << tip.x << ' ' << tip.y << '\n';
    }
    ++done;
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "random_edits: " << error.what() << '\n';
  return 1;
}
