#include "workloads.hpp"

#include <algorithm>
#include <random>

#include "sightline/queries/locate.hpp"

namespace sightline::bench {
namespace {

/// The point `along` of the way from `v` to the next vertex, and `inward` wall lengths inside.
Point beside_wall(const Polygon& polygon, VertexHandle v, double along, double inward) {
  const Point a = polygon.point(v);
  const Point wall = detail::offset(a, polygon.point(polygon.next(v)));
  return detail::along(detail::along(a, wall, along), {-wall.y, wall.x}, inward);
}

/// Bumps in up to `count` of the walls that leave `tails`, chosen at random.
std::vector<Bump> accepted_bumps(Polygon& polygon, std::vector<VertexHandle> tails, std::size_t count) {
  std::shuffle(tails.begin(), tails.end(), std::mt19937{1});
  tails.resize(std::min(tails.size(), count));
  std::vector<Bump> bumps;
  for (const VertexHandle from : tails) {
    const VertexHandle to = polygon.next(from);
    const Point tip = beside_wall(polygon, from, 0.5, 0.1);
    const Result<VertexHandle> inserted = polygon.try_insert_vertex(from, to, tip);
    if (!inserted) continue;
    polygon.erase_vertex(*inserted);
    bumps.push_back({from.index(), to.index(), tip});
  }
  return bumps;
}

/// How many uniform observers see `corners` corners together, kept between `least` and `most`.
std::size_t observers_seeing(std::size_t corners, const std::string& map, std::size_t least,
                             std::size_t most) {
  constexpr std::size_t sample = 50;
  std::size_t seen = 0;
  for (const Point eye : uniform_points(map, sample)) seen += visibility_polygon(polygon_of(map), eye).size();
  return std::clamp(corners * sample / seen, least, most);
}

}  // namespace

const Polygon& polygon_of(const std::string& map) {
  return remembered(map, [&] { return Polygon{rings_of(map)}; });
}

std::vector<Point> uniform_points(const Polygon& polygon, std::size_t count, Side side) {
  const Box box = polygon.bounds();
  const double padding = side == Side::outside ? 0.1 : 0;
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> share(-padding, 1 + padding);
  std::vector<Point> points;
  while (points.size() < count) {
    const Point p{box.min.x + share(random) * (box.max.x - box.min.x),
                  box.min.y + share(random) * (box.max.y - box.min.y)};
    if (locate(polygon, p).side == side) points.push_back(p);
  }
  return points;
}

std::vector<Point> uniform_points(const std::string& map, std::size_t count, Side side) {
  return uniform_points(polygon_of(map), count, side);
}

std::vector<std::pair<Point, Point>> uniform_pairs(const std::string& map, std::size_t count) {
  const std::vector<Point> points = uniform_points(map, 2 * count);
  std::vector<std::pair<Point, Point>> pairs(count);
  for (std::size_t i = 0; i < count; ++i) pairs[i] = {points[2 * i], points[2 * i + 1]};
  return pairs;
}

const std::vector<Point>& observers(const std::string& map) {
  return remembered(map, [&] { return uniform_points(map, observers_seeing(2'000'000, map, 1000, 10'000)); });
}

double size_of(const std::string& map) {
  const Box box = polygon_of(map).bounds();
  return std::sqrt((box.max.x - box.min.x) * (box.max.y - box.min.y));
}

std::vector<Point> vertex_observers(const std::string& map) {
  std::vector<Point> eyes;
  for (const std::vector<Point>& ring : rings_of(map)) eyes.insert(eyes.end(), ring.begin(), ring.end());
  std::shuffle(eyes.begin(), eyes.end(), std::mt19937{1});
  eyes.resize(std::min(eyes.size(), observers(map).size()));
  return eyes;
}

std::vector<VisibilityMaintainer<>> lights_in(Environment<>& environment, const std::string& map) {
  std::vector<VisibilityMaintainer<>> lights;
  for (const Point p : uniform_points(map, light_count)) lights.emplace_back(environment, p);
  return lights;
}

std::vector<std::vector<Point>> crates_in(const std::string& map) {
  Polygon scratch = polygon_of(map);
  const double side = size_of(map) / 1000;
  const std::vector<Point> points = uniform_points(map, light_count + 100);
  std::vector<std::vector<Point>> crates;
  for (std::size_t i = light_count; i < points.size(); ++i) {
    const auto [x, y] = points[i];
    const std::vector<Point> crate{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}};
    const auto added = scratch.try_insert_ring(crate);
    if (!added) continue;
    scratch.erase_ring(added->front());
    crates.push_back(crate);
  }
  return crates;
}

std::vector<Bump> lit_bumps(Polygon& polygon, const Region& region) {
  std::vector<VertexHandle> tails;
  for (std::size_t i = 0; i < region.size(); ++i) {
    const VertexHandle v = region.corner(i).vertex();
    if (v && polygon.next(v) == region.corner((i + 1) % region.size()).vertex()) tails.push_back(v);
  }
  return accepted_bumps(polygon, std::move(tails), 64);
}

const std::vector<Station>& stations(const std::string& map) {
  return remembered(map, [&] {
    Polygon scratch = polygon_of(map);
    std::vector<Station> all;
    for (const Point eye : uniform_points(map, observers_seeing(1'000'000, map, 16, 1000))) {
      all.push_back({eye, lit_bumps(scratch, visibility_polygon(scratch, eye))});
    }
    return all;
  });
}

const std::vector<Bump>& uniform_bumps(const std::string& map) {
  return remembered(map, [&] {
    Polygon scratch = polygon_of(map);
    return accepted_bumps(scratch, scratch.vertices(), 2000);
  });
}

void edit_at_random(Polygon& polygon, std::size_t count) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> jitter(-0.25, 0.25);
  std::vector<VertexHandle> vertices = polygon.vertices();
  const std::size_t first_size = vertices.size();
  const auto try_edit = [&] {
    const std::size_t inserted = vertices.size() - first_size;
    const std::size_t kind = inserted == 0 ? 0 : random() % 5;
    if (kind < 2) {
      if (inserted >= first_size / 2) return false;
      const VertexHandle v = vertices[random() % vertices.size()];
      const double along = 0.5 + jitter(random);
      const auto added =
          polygon.try_insert_vertex(v, polygon.next(v), beside_wall(polygon, v, along, jitter(random)));
      if (added) vertices.push_back(*added);
      return added.has_value();
    }
    std::swap(vertices[first_size + random() % inserted], vertices.back());
    const VertexHandle v = vertices.back();
    if (kind == 2) {
      const double along = jitter(random);
      return polygon.try_move_vertex(v, beside_wall(polygon, v, along, jitter(random))).has_value();
    }
    if (!polygon.try_erase_vertex(v)) return false;
    vertices.pop_back();
    return true;
  };
  for (std::size_t done = 0; done < count;) done += try_edit() ? 1U : 0U;
}

}  // namespace sightline::bench
