// Sight lines and paths in scenes where they run along walls and through joints, against the tiles' oracle.
#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/random_scenes.hpp"
#include "support/random_shapes.hpp"
#include "support/scene_invariants.hpp"
#include "support/scene_oracle.hpp"
#include "support/validity_oracle.hpp"

namespace sightline::test {
namespace {

constexpr int size = 5;

void for_each_tiled_scene(unsigned count, const auto& check) {
  for (unsigned seed = 0; seed < slow_rounds(count); ++seed) {
    Dice dice(seed);
    SceneEditor editor(dice, true, size);
    Scene scene = editor.random_scene();
    for (int step = dice.below(4); step > 0; --step) editor.random_edit(scene)(scene);
    INFO("seed " << seed << '\n' << text_of(scene));
    REQUIRE(scene_fault(scene) == "");
    check(scene, TileOracle(scene, size), dice);
  }
}

Point half_point(Dice& dice) {
  const int parts = dice.one_in(2) ? 1 : 2;
  const double x = 1.0 * dice.below(size * parts + 1) / parts;
  return {x, 1.0 * dice.below(size * parts + 1) / parts};
}

/// A point or a vertex, with the tiles from which it looks.
struct Post {
  Point point;
  TileOracle::Tiles tiles;
};

std::vector<Post> posts_of(const Scene& scene, const TileOracle& oracle, const std::vector<Point>& points) {
  std::vector<Post> posts;
  posts.reserve(points.size() + scene.size());
  for (const Point p : points) posts.push_back({p, oracle.tiles_at(p)});
  for (const VertexHandle v : scene.vertices())
    posts.push_back({scene.point(v), oracle.tile_beside(scene.point(v), scene.point(scene.next(v)))});
  return posts;
}

bool are_joined(const TileOracle& oracle, const Post& a, const Post& b) {
  return oracle.sees(a.point, a.tiles, b.point, b.tiles);
}

/// From the first post to the second, by way of any others.
double oracle_distance(const TileOracle& oracle, const std::vector<Post>& posts) {
  std::vector<double> distances(posts.size(), std::numeric_limits<double>::infinity());
  std::vector<bool> is_done(posts.size());
  distances[0] = 0;
  for (std::size_t nearest = 0; nearest != 1;) {
    is_done[nearest] = true;
    std::size_t following = 1;
    for (std::size_t i = 1; i < posts.size(); ++i) {
      if (is_done[i]) continue;
      const double through = distances[nearest] + detail::distance(posts[nearest].point, posts[i].point);
      if (through < distances[i] && are_joined(oracle, posts[nearest], posts[i])) distances[i] = through;
      if (distances[i] < distances[following]) following = i;
    }
    nearest = following;
  }
  return distances[1];
}

bool is_on_shape(const Scene& scene, ShapeHandle shape, Point p) {
  for (const ShapeRing& ring : scene.rings(shape)) {
    for (std::size_t i = 0; i < ring.points.size(); ++i) {
      const Point nearest =
          detail::nearest_on_segment(p, ring.points[i], ring.points[(i + 1) % ring.points.size()]);
      if (detail::distance(p, nearest) < 1e-12) return true;
    }
  }
  return false;
}

bool winds_round(const auto& ring, Point p) {
  bool inside = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    if ((a.y > p.y) != (b.y > p.y) && (detail::orientation(a, b, p) > 0) == (b.y > a.y)) inside = !inside;
  }
  return inside;
}

/// No line through two half points, nor through one and this, has a third on it.
Point odd_point(Dice& dice) {
  const double x = dice.below(4 * size + 4) / 4.0 - 0.5 + 0x1p-7;
  return {x, dice.below(4 * size + 4) / 4.0 - 0.5 + 0x1p-15};
}

}  // namespace

TEST_CASE("In a scene, sight passes no gap without width") {
  for_each_tiled_scene(120, [](const Scene& scene, const TileOracle& oracle, Dice& dice) {
    std::vector<Point> points(10);
    for (Point& p : points) p = half_point(dice);
    const PointSet set(points);
    for (const Point eye : points) {
      std::vector<std::size_t> wanted;
      for (std::size_t i = 0; i < points.size(); ++i) {
        CAPTURE(eye.x, eye.y, points[i].x, points[i].y);
        const bool is_seen = oracle.sees(eye, points[i]);
        REQUIRE(sees(scene, eye, points[i]) == is_seen);
        if (is_seen) wanted.push_back(i);
      }
      REQUIRE(visible_points(scene, eye, points) == wanted);
      REQUIRE(visible_points(scene, eye, set) == wanted);
    }
  });
}

TEST_CASE("A scene's graph joins the wedges that see each other") {
  for_each_tiled_scene(60, [](const Scene& scene, const TileOracle& oracle, Dice& dice) {
    const std::vector<Point> points{half_point(dice), half_point(dice), half_point(dice)};
    const std::vector<Post> posts = posts_of(scene, oracle, points);
    const VisibilityGraph graph = visibility_graph(scene, points);
    REQUIRE(graph.node_count() == posts.size());
    for (std::size_t i = 0; i < posts.size(); i += i < points.size() ? 1 : 1 + dice.index(4)) {
      std::vector<VisibilityGraph::Node> wanted;
      std::vector<VertexHandle> vertices;
      for (VisibilityGraph::Node j = 0; j < posts.size(); ++j) {
        if (i == j || !are_joined(oracle, posts[i], posts[j])) continue;
        wanted.push_back(j);
        if (graph.vertex(j)) vertices.push_back(graph.vertex(j));
      }
      CAPTURE(i, posts[i].point.x, posts[i].point.y);
      REQUIRE(std::vector(graph.neighbours(i).begin(), graph.neighbours(i).end()) == wanted);
      if (i >= points.size()) continue;
      std::vector<VertexHandle> seen = visible_vertices(scene, points[i]);
      std::sort(seen.begin(), seen.end());
      REQUIRE(seen == vertices);
      const VertexHandle first = rotate_ray(scene, points[i], Direction::of(3, 1), Turn::clockwise);
      const auto is_elsewhere = [&](VertexHandle v) { return scene.point(v) != points[i]; };
      REQUIRE(static_cast<bool>(first) == std::ranges::any_of(seen, is_elsewhere));
      if (first) REQUIRE(std::binary_search(seen.begin(), seen.end(), first));
    }
  });
}

TEST_CASE("In a scene, a path passes no gap without width") {
  for_each_tiled_scene(120, [](const Scene& scene, const TileOracle& oracle, Dice& dice) {
    for (int i = 0; i < 4; ++i) {
      const Point start = half_point(dice);
      const Point goal = half_point(dice);
      CAPTURE(start.x, start.y, goal.x, goal.y);
      const double wanted = oracle_distance(oracle, posts_of(scene, oracle, {start, goal}));
      const std::optional<Path> path = shortest_path(scene, start, goal);
      REQUIRE(path.has_value() == std::isfinite(wanted));
      if (path) REQUIRE(std::abs(path->length - wanted) < 1e-9);
    }
  });
}

TEST_CASE("An observer on a scene's outline sees each free wedge, and sides name their shapes") {
  for_each_tiled_scene(120, [](const Scene& scene, const TileOracle& oracle, Dice& dice) {
    const Point eye = half_point(dice);
    const Region region = visibility_polygon(scene, eye);
    CAPTURE(eye.x, eye.y);
    REQUIRE(region.empty() == oracle.tiles_at(eye).empty());
    for (int i = 0; i < 30; ++i) {
      const Point p = odd_point(dice);
      CAPTURE(p.x, p.y);
      REQUIRE(winds_round(region, p) == oracle.sees(eye, p));
    }
    for (std::size_t i = 0; i < region.size(); ++i) {
      const ShapeHandle shape = scene.shape(region.corner(i));
      if (shape) REQUIRE(is_on_shape(scene, shape, region[i]));
      if (region.corner(i).side() == SideKind::wall)
        REQUIRE(is_on_shape(scene, shape, region[(i + 1) % region.size()]));
    }
    if (const auto hit = shoot_ray(scene, eye, {eye, odd_point(dice)}))
      REQUIRE(is_on_shape(scene, hit->shape, hit->point));
  });
}

TEST_CASE("Free space is a valid multi-polygon") {
  for_each_tiled_scene(80, [](const Scene& scene, const TileOracle& oracle, Dice& dice) {
    const Box box{{0.5, -1}, {4, 4.5}};
    const MultiPolygon clipped = free_space(scene, box);
    REQUIRE(validity_fault(clipped) == "");
    for (int i = 0; i < 30; ++i) {
      const Point p = odd_point(dice);
      const auto holds = [&](const auto& polygon) {
        return winds_round(polygon.outer(), p) &&
               std::ranges::none_of(polygon.inners(), [&](const auto& hole) { return winds_round(hole, p); });
      };
      REQUIRE(std::ranges::any_of(clipped, holds) == (box.contains(p) && !oracle.tiles_at(p).empty()));
    }
  });
}

}  // namespace sightline::test
