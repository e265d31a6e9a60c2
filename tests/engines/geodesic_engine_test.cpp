// What is the geodesic engine's own: its refusals, its undoing of edits, its frame and its hull.
#include <algorithm>
#include <cmath>
#include <vector>

#include "sightline/engines/dynamic_hull.hpp"
#include "sightline/queries/visibility.hpp"
#include "support/catch.hpp"
#include "support/geodesic_invariants.hpp"
#include "support/hard_shapes.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {
namespace {

using GeodesicRoom = DynamicPolygon<Point, GeodesicEngine>;

class VetoAll : public detail::Listener {
 public:
  detail::Refusal update(const detail::Edit& /*edit*/) override {
    return Error{ErrorCode::outside_polygon, "veto"};
  }
  void commit() noexcept override {}
  void roll_back() noexcept override {}
};

/// The corners of the region, sorted.
std::vector<Point> view_from(const auto& polygon, Point eye) {
  const Region region = visibility_polygon(polygon, eye);
  std::vector<Point> corners(region.begin(), region.end());
  std::sort(corners.begin(), corners.end());
  return corners;
}

TEST_CASE("The geodesic engine refuses more than one ring, and names the mesh engine") {
  const Ring square{{0, 0}, {9, 0}, {9, 9}, {0, 9}};
  const Ring hole{{2, 2}, {2, 3}, {3, 2}};
  GeodesicRoom room{square};
  for (const Error& error :
       {GeodesicRoom::try_create(Rings{square, hole}).error(), room.try_insert_ring(hole).error()}) {
    CHECK(error.code() == ErrorCode::not_supported);
    CHECK_THAT(error.what(), Catch::Contains("use the mesh engine"));
  }
  CHECK(room.size() == 4);
  CHECK(GeodesicRoom::try_create(Ring{{0, 0}, {9, 0}, {0, 9}, {9, 8}}).error().code() ==
        ErrorCode::walls_cross);
}

TEST_CASE("A vetoed edit leaves the geodesic engine as it was") {
  for (unsigned seed = 0; seed < rounds(20); ++seed) {
    Dice dice(seed);
    GeodesicRoom room{random_rings(dice)};
    for (int step = 0; step < 60; ++step) {
      const Proposal edit = random_edit(dice, room);
      INFO("seed " << seed << ' ' << edit.text());
      const Point eye = random_observer(dice, edit.before);
      const std::vector<Point> before = view_from(room, eye);
      {
        VetoAll veto;
        detail::Access::share(room)->attach(veto);
        REQUIRE_FALSE(edit.apply_to(room));
      }
      REQUIRE(geodesic_fault(detail::geometry_of(room)) == "");
      REQUIRE(view_from(room, eye) == before);
      REQUIRE(edit.apply_to(room) == edit.is_valid);
    }
  }
}

TEST_CASE("The geodesic engine's arrays move while it grows, and lose no edit and no undoing") {
  GeodesicRoom room{corridor(3000)};
  std::vector<VertexHandle> vertices = room.vertices();
  Dice dice(1);
  for (int step = 1; step <= 2000; ++step) {
    const VertexHandle v = dice.pick(vertices);
    const Point wall = detail::offset(room.point(v), room.point(room.next(v)));
    const Point tip = detail::along(detail::along(room.point(v), wall, 0.5), {wall.y, -wall.x}, 1e-3);
    VetoAll veto;
    if (dice.one_in(4)) detail::Access::share(room)->attach(veto);
    if (const auto added = room.try_insert_vertex(v, room.next(v), tip)) vertices.push_back(*added);
    if (step % 500 == 0) REQUIRE(geodesic_fault(detail::geometry_of(room)) == "");
  }
  CHECK(room.size() > 4000);
}

TEST_CASE("A copy of the geodesic engine is independent, and long paths free their parts") {
  const GeodesicRoom original{corridor(600)};
  GeodesicRoom copy = original;
  const VertexHandle a = copy.vertex(copy.size() / 2 - 1);
  for (int i = 0; i < 20; ++i) {
    const VertexHandle tip = copy.insert_vertex(a, copy.next(a), {1.0 + 7 * i, 0});
    VetoAll veto;
    if (i % 2 == 0) detail::Access::share(copy)->attach(veto);
    CHECK(copy.try_move_vertex(tip, {3, 0.01}).has_value() == (i % 2 != 0));
    CHECK(geodesic_fault(detail::geometry_of(copy)) == "");
    if (copy.try_erase_vertex(tip).has_value()) continue;
    CHECK(view_from(copy, {-300, 0.001}) != view_from(original, {-300, 0.001}));
    copy = original;
  }
  CHECK(geodesic_fault(detail::geometry_of(original)) == "");
}

TEST_CASE("The geodesic from the cut vertex back to itself follows the convex hull") {
  using namespace detail::geodesic;
  for (unsigned seed = 0; seed < rounds(20); ++seed) {
    Dice dice(seed);
    GeodesicRoom room{random_rings(dice)};
    for (int step = 0; step < 60; ++step) {
      if (!random_edit(dice, room).apply_to(room)) continue;
      const Subdivision& map = detail::Access::subdivision(detail::geometry_of(room).engine);
      Link loop = map.side_of(Link::wall(map.cut.vertex, Side::outside)).next();
      while (!map.twin(loop).is_wall()) loop = map.twin(loop).next();
      while (map.corner(loop.next()) != map.cut.vertex) loop = map.twin(loop.previous());
      std::vector<Point> passed;
      for (const Site s : GeodesicInvariants(detail::geometry_of(room)).sites(loop))
        passed.push_back(map.point(s));
      for (const Point corner : DynamicHull(rings_of(room)[0]).corners()) {
        REQUIRE(std::find(passed.begin(), passed.end(), corner) != passed.end());
      }
    }
  }
}

TEST_CASE("A spike swings from one end of the hull to the other, over the rest of the ring") {
  // Half way through such a move the outside overlaps itself, and the cut must move twice.
  const double lift = GENERATE(-9.0, -1.0, 0.0, 5.0);
  const double mirror = GENERATE(-1.0, 1.0);
  const double flip = GENERATE(-1.0, 1.0);
  const auto placed = [&](Point p) { return Point{mirror * p.x, flip * (p.y + lift)}; };
  for (Ring ring :
       {Ring{{-4, 0}, {-40, 8}, {4, 0}, {0, -1}}, Ring{{-4, 0}, {-40, 8}, {4, 0}, {0, 0.25}},
        Ring{{-4, 0}, {-40, 8}, {4, 0}, {2, 0}, {0, 0.25}, {-2, 0}}, Ring{{-4, 0}, {-40, 8}, {4, 0}}}) {
    std::transform(ring.begin(), ring.end(), ring.begin(), placed);
    INFO(text(Rings{ring}));
    GeodesicRoom room{ring};
    for (const Point tip : {Point{40, 8}, Point{-40, 9}, Point{0, 1}, Point{40, 7}, Point{-40, 8}}) {
      room.move_vertex(room.vertex(1), placed(tip));
      REQUIRE(geodesic_fault(detail::geometry_of(room)) == "");
    }
  }
}

TEST_CASE("The geodesic engine is exact at both ends of the exact range, and far from the axes") {
  const auto [scale, shift] =
      GENERATE(table<double, double>({{0x1p-165, 0}, {0x1p160, 0}, {1, 0x1p51}, {0x1p113, -0x1p164}}));
  const auto placed = [by = scale, to = shift](Point p) { return Point{p.x * by + to, p.y * by - to}; };
  for (unsigned seed = 0; seed < rounds(5); ++seed) {
    Dice dice(seed);
    DynamicPolygon<> plain{random_rings(dice)};
    Ring ring = rings_of(plain)[0];
    plain = DynamicPolygon<>{ring};
    std::transform(ring.begin(), ring.end(), ring.begin(), placed);
    GeodesicRoom room{ring};
    for (int step = 0; step < 100; ++step) {
      Proposal edit = random_edit(dice, plain);
      INFO("seed " << seed << ' ' << edit.text());
      const bool accepted = edit.apply_to(plain);
      edit.vertex = detail::geometry_of(room).boundary.handle(detail::id_of(edit.vertex));
      edit.point = placed(edit.point);
      REQUIRE(edit.apply_to(room) == accepted);
      REQUIRE(geodesic_fault(detail::geometry_of(room)) == "");
      const Point eye = placed(dice.grid_point());
      REQUIRE(view_from(room, eye) == view_from(DynamicPolygon<>{rings_of(room)}, eye));
    }
  }
}

TEST_CASE("The geodesic engine fills dents in the hull that are too shallow for the mesh's frame to see") {
  // The mesh joins a vertex to its frame if a circle through the frame passes it by.
  const double dent = GENERATE(1e-50, 1e20, 1e37);
  const GeodesicRoom room{
      Ring{{-1e50, 0}, {-1e49, dent}, {0, 3 * dent}, {1e49, 2 * dent}, {1e50, 0}, {0, 1e50}}};
  CHECK(geodesic_fault(detail::geometry_of(room)) == "");
}

}  // namespace
}  // namespace sightline::test
