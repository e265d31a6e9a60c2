#include "plane.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>

#include "sightline/io/detail/areas.hpp"
#include "sightline/queries/detail/region/wound_polygons.hpp"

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

io::Map Plane::given_valid(const io::Map& area) const {
  if (!projection_) return area;
  std::vector<Point> points;
  std::vector<std::size_t> sizes;
  const auto add = [&](const io::Ring& closed) {
    io::Line ring = given(closed);
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() < 4) return;
    points.insert(points.end(), ring.begin(), ring.end() - 1);
    sizes.push_back(ring.size() - 1);
  };
  for (const io::Part& part : area) {
    add(part.outer());
    std::for_each(part.inners().begin(), part.inners().end(), add);
  }
  io::Map valid;
  if (points.empty()) return valid;
  detail::Boundary rings;
  rings.assign_slots(points);
  std::uint32_t next = 0;
  for (const std::size_t size : sizes) {
    rings.link_ring(size, false,
                    [&](std::size_t i) { return detail::VertexId{next + static_cast<std::uint32_t>(i)}; });
    next += static_cast<std::uint32_t>(size);
  }
  const auto [low, high] = rings.bounds();
  detail::append_wound_polygons(rings, 0x1p-50 * std::max({-low.x, -low.y, high.x, high.y}), valid);
  return valid;
}

double Plane::area(const io::Map& map) const {
  if (!projection_) return io::detail::area_of(map);
  // The scale depends on y alone, so this is the integral of x / scale^2 dy round each ring, by Simpson's
  // rule.
  double sum = 0;
  const auto add = [&](const io::Ring& ring) {
    const auto height = [&](Point p) { return (p.x - ring.front().x) / std::pow(scale_at(p), 2); };
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point step = detail::offset(ring[i - 1], ring[i]);
      sum += step.y *
             (height(ring[i - 1]) + 4 * height(detail::along(ring[i - 1], step, 0.5)) + height(ring[i])) / 6;
    }
  };
  for (const io::Part& part : map) {
    add(part.outer());
    std::for_each(part.inners().begin(), part.inners().end(), add);
  }
  return sum;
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
