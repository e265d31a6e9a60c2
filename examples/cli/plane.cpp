#include "plane.hpp"

#include <algorithm>
#include <string_view>

namespace sightline::cli {
namespace {

io::Map with_points_moved(io::Map map, const auto& moved) {
  for (io::Part& part : map) {
    for (Point& p : part.outer()) p = moved(p);
    for (io::Ring& hole : part.inners()) {
      for (Point& p : hole) p = moved(p);
    }
  }
  return map;
}

/// Removes a point as messages print it, if `text` starts with one.
std::optional<Point> take_printed_point(std::string_view& text) {
  std::string_view rest = text;
  if (!io::detail::take(rest, '(')) return {};
  const std::optional<double> x = io::detail::take_number(rest);
  if (!x || !io::detail::take_prefix(rest, ", ")) return {};
  const std::optional<double> y = io::detail::take_number(rest);
  if (!y || !io::detail::take(rest, ')')) return {};
  text = rest;
  return Point{*x, *y};
}

}  // namespace

io::Line Plane::place(io::Line line) const {
  for (Point& p : line) p = place(p);
  return line;
}

io::Line Plane::given(io::Line line) const {
  for (Point& p : line) p = given(p);
  return line;
}

io::Map Plane::place(io::Map map) const {
  return with_points_moved(std::move(map), [this](Point p) { return place(p); });
}

io::Map Plane::given(io::Map map) const {
  return with_points_moved(std::move(map), [this](Point p) { return given(p); });
}

std::vector<io::detail::SidedPolygon> Plane::given(std::span<const Region> parts) const {
  if (!projection_) return detail::valid_polygons(parts);
  // Degrees are coarser than the plane, so rounding to them may tangle rings that were valid.
  std::vector<detail::SidedRing> rings;
  for (const Region& part : parts) {
    const detail::SidedRing flat = detail::straight_ring(part);
    detail::SidedRing ring;
    for (std::size_t i = 0; i < flat.points.size(); ++i) {
      const Point p = given(flat.points[i]);
      if (!ring.points.empty() && ring.points.back() == p) ring.pop_back();
      ring.push_back(p, flat.sides[i]);
    }
    if (ring.points.size() > 1 && ring.points.back() == ring.points.front()) ring.pop_back();
    if (ring.points.size() >= 3) rings.push_back(std::move(ring));
  }
  std::vector<detail::SidedPolygon> polygons;
  if (rings.empty() || detail::Untangler<>(rings).append_to(polygons)) return polygons;
  for (const detail::SidedRing& ring : rings) detail::Untangler<>({&ring, 1}).append_to(polygons);
  return polygons;
}

double Plane::length(const io::Line& line) const {
  double sum = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point middle = detail::along(line[i - 1], detail::offset(line[i - 1], line[i]), 0.5);
    sum += detail::distance(line[i - 1], line[i]) / scale_at(middle);
  }
  return sum;
}

std::string Plane::restated(const std::string& message) const {
  if (!projection_) return message;
  std::string text;
  for (std::string_view rest = message; !rest.empty();) {
    if (const std::optional<Point> p = take_printed_point(rest)) {
      text += detail::to_text(given(*p));
    } else {
      text += rest.front();
      rest.remove_prefix(1);
    }
  }
  return text;
}

}  // namespace sightline::cli
