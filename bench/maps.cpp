#include "maps.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <memory>
#include <numbers>
#include <optional>
#include <random>
#include <stdexcept>

#include "sightline/io/read_wkt.hpp"

namespace sightline::bench {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

Point polar(double radius, double angle) { return {radius * std::cos(angle), radius * std::sin(angle)}; }

Rings circle(int count) {
  std::vector<Point> ring;
  for (int i = 0; i < count; ++i) ring.push_back(polar(1000, full_turn * i / count));
  return {ring};
}

/// A Koch curve whose capes and bays are chosen at random. It is equally rough at every scale.
Rings coast(int count) {
  std::mt19937 random(1);
  std::vector<Point> ring = circle(5).front();
  while (std::ssize(ring) < count) {
    const auto share =
        std::min(1.0, (count - static_cast<double>(ring.size())) / 3 / static_cast<double>(ring.size()));
    std::vector<Point> finer;
    double due = 0;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      const auto at = [&](double along, double aside) {
        return Point{a.x + along * (b.x - a.x) - aside * (b.y - a.y),
                     a.y + along * (b.y - a.y) + aside * (b.x - a.x)};
      };
      finer.push_back(a);
      due += share;
      if (due <= 0) continue;
      due -= 1;
      const double height =
          (0.12 + 8e-5 * static_cast<double>(random() % 1000)) * (random() % 2 == 0 ? 1 : -1);
      finer.insert(finer.end(), {at(0.33, 0), at(0.5, height), at(0.67, 0)});
    }
    ring = std::move(finer);
  }
  return {ring};
}

/// A passage that winds outwards, with more turns and more vertices to a turn as it grows.
Rings spiral(int count) {
  const int steps = count / 2;
  const double turns = std::sqrt(count) / 8;
  std::vector<Point> ring(2 * static_cast<std::size_t>(steps));
  for (int i = 0; i < steps; ++i) {
    const double turned = turns * i / steps;
    ring[static_cast<std::size_t>(i)] = polar(1.5 + turned, full_turn * turned);
    *(ring.rbegin() + i) = polar(1 + turned, full_turn * turned);
  }
  return {ring};
}

/// Square holes in rows and columns, on integers: collinear and cocircular points everywhere.
Rings grid(int count) {
  const auto square = [](double x, double y, double size) {
    return std::vector<Point>{{x, y}, {x + size, y}, {x + size, y + size}, {x, y + size}};
  };
  const int side = static_cast<int>(std::sqrt(count / 4));
  Rings rings{square(0, 0, 8.0 * side + 4)};
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) rings.push_back(square(8.0 * column + 4, 8.0 * row + 4, 4));
  }
  return rings;
}

/// A room, a narrow door and a long toothed passage. The lower half comes first and the upper one mirrors it,
/// so the two middle vertices are the ends of the far wall.
Rings corridor(int count) {
  const int length = count / 2;
  std::vector<Point> ring{{-length - 1.0, -5}, {-1, -5}, {-1, -0.1}, {0, -0.1}};
  for (int i = 0; i <= length; ++i) ring.push_back({static_cast<double>(i), -1 - 0.5 * (i % 2)});
  ring.push_back({static_cast<double>(length), -0.05});
  for (std::size_t i = ring.size(); i-- > 0;) ring.push_back({ring[i].x, -ring[i].y});
  return {ring};
}

using Maker = Rings (*)(int);

/// The maker of the shape that `name` asks for, if it asks for one.
Maker maker_of(const std::string& name) {
  const std::map<std::string, Maker> makers{
      {"circle", circle}, {"coast", coast}, {"spiral", spiral}, {"grid", grid}, {"corridor", corridor}};
  const auto found = makers.find(name.substr(0, name.rfind('_')));
  return found == makers.end() ? nullptr : found->second;
}

std::optional<Town::Style> town_style_of(const std::string& name) {
  if (name.starts_with("terraces_")) return Town::Style::terraces;
  if (name.starts_with("staggered_")) return Town::Style::staggered;
  if (name.starts_with("blocks_")) return Town::Style::blocks;
  return {};
}

int count_of(const std::string& name) { return std::stoi(name.substr(name.rfind('_') + 1)); }

std::filesystem::path& map_folder() {
  static std::filesystem::path folder;
  return folder;
}

std::filesystem::path file_of(const std::string& name) {
  const std::filesystem::path plain = map_folder() / (name + ".wkt");
  return exists(plain) ? plain : map_folder() / (name + ".wkt.gz");
}

Rings read_rings(const std::string& name) {
  const io::Map map = io::read_wkt(io::Source{text_of(name), file_of(name).string()});
  if (map.size() != 1) throw std::runtime_error(file_of(name).string() + " must hold one polygon");
  Rings rings{map.front().outer()};
  rings.insert(rings.end(), map.front().inners().begin(), map.front().inners().end());
  for (std::vector<Point>& ring : rings) {
    if (ring.front() == ring.back()) ring.pop_back();
  }
  return rings;
}

}  // namespace

void set_map_folder(const std::string& folder) { map_folder() = folder; }

bool has_map(const std::string& name) {
  return maker_of(name) != nullptr || town_style_of(name) || exists(file_of(name));
}

const Rings& rings_of(const std::string& name) {
  return remembered(name, [&] {
    const Maker make = maker_of(name);
    return make != nullptr ? make(count_of(name)) : read_rings(name);
  });
}

bool is_town(const std::string& name) { return town_style_of(name).has_value(); }

const Town& town_of(const std::string& name) {
  return remembered(name, [&] { return Town{town_style_of(name).value(), count_of(name) / 4}; });
}

// zlib passes a file that is not compressed through as it is.
std::string text_of(const std::string& name) {
  const std::string path = file_of(name).string();
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file{gzopen(path.c_str(), "rb"), gzclose};
  std::string text;
  std::array<char, 1U << 16U> block{};
  int filled = -1;
  while (file && (filled = gzread(file.get(), block.data(), block.size())) > 0) {
    text.append(block.data(), static_cast<std::size_t>(filled));
  }
  if (filled < 0) throw std::runtime_error("cannot read " + path);
  return text;
}

}  // namespace sightline::bench
