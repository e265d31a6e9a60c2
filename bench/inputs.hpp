// Seeded inputs, as plain data, so that CGAL and every variant of a measure get the same ones.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "maps.hpp"

namespace sightline::bench {

/// `count` points uniform over the interior; or, for the outside, over the rest of the bounding box padded by
/// a tenth. A shorter list is the start of a longer one.
std::vector<Point> uniform_points(const std::string& map, std::size_t count, Side side = Side::inside);

/// Uniform observers: from 1,000 to 10,000, as many as see about two million corners together.
const std::vector<Point>& observers(const std::string& map);

/// A small edit: a vertex at `tip`, a tenth of the wall's length inside the middle of the wall from input
/// point `from` to input point `to`. It is inserted, then erased.
struct Bump {
  std::size_t from;
  std::size_t to;
  Point tip;
};

/// An observer, and bumps in walls that it sees whole.
struct Station {
  Point eye;
  std::vector<Bump> bumps;
};

/// From 16 to 1,000 uniform observers, as many as see a million corners together, with up to 64 bumps each.
const std::vector<Station>& stations(const std::string& map);

/// 2,000 bumps in walls chosen uniformly, less those that the polygon refuses.
const std::vector<Bump>& uniform_bumps(const std::string& map);

}  // namespace sightline::bench
