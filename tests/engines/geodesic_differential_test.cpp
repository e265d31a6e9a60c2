// The geodesic engine against the mesh engine, operation by operation, under random edits.
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "sightline/queries/visibility.hpp"
#include "support/catch.hpp"
#include "support/geodesic_invariants.hpp"
#include "support/hard_shapes.hpp"
#include "support/random_shapes.hpp"

namespace sightline::test {
namespace {

using detail::Piece;
using detail::Place;
using detail::VertexId;

/// One polygon on both engines. Their slots stay the same, so answers compare by index.
class EnginePair {
 public:
  explicit EnginePair(const std::vector<Point>& ring) : mesh_(ring), geodesic_(ring) {}

  [[nodiscard]] const detail::Boundary& boundary() const { return detail::geometry_of(mesh_).boundary; }
  [[nodiscard]] std::string text() const { return test::text(rings_of(mesh_)); }
  [[nodiscard]] std::string fault() const { return geodesic_fault(detail::geometry_of(geodesic_)); }

  VertexId random_vertex(Dice& dice) const {
    for (;;) {
      const VertexId v{static_cast<std::uint32_t>(dice.index(boundary().slot_count()))};
      if (boundary().is_alive(v)) return v;
    }
  }

  /// Inserts `p` after `v`, erases `v` or moves it to `p`. Returns whether both engines accepted that.
  bool edit(Proposal::Kind kind, VertexId v, Point p) {
    const auto attempt = [&](auto& polygon) {
      const Proposal proposal{kind, detail::geometry_of(polygon).boundary.handle(v), p, {}, {}, false};
      return proposal.apply_to(polygon);
    };
    INFO("edit " << static_cast<int>(kind) << " at " << test::text(boundary().point(v)) << " with "
                 << test::text(p));
    const bool accepted = attempt(mesh_);
    REQUIRE(attempt(geodesic_) == accepted);
    return accepted;
  }

  /// Asks both engines everything about the two points. `third` lends its direction.
  void compare(Dice& dice, Point p, Point q, Point third) const {
    INFO("p " << test::text(p) << ", q " << test::text(q) << ", third " << test::text(third));
    const Places from = locate(p);
    const Places to = locate(q);
    const Sensor sensor{.range = dice.one_in(2) ? Sensor{}.range : 1 + detail::distance(p, third)};
    REQUIRE(corners(visibility_polygon(geodesic_, p, sensor)) ==
            corners(visibility_polygon(mesh_, p, sensor)));
    const Direction d = p == q ? Direction::of(0, 1) : Direction{p, q};
    compare_rays(from, d, {});
    if (p != q) compare_rays(from, d, q);
    detail::Sweep request{.turn = dice.one_in(2) ? Turn::clockwise : Turn::counter_clockwise,
                          .look = dice.one_in(2) ? Side::inside : Side::outside};
    compare_sweeps(from, request);
    compare_within_range(from.geodesic, request, sensor.range);
    request.cone = {d, third == p ? d : Direction{p, third}};
    compare_sweeps(from, request);
    compare_within_range(from.geodesic, request, sensor.range);
    if (mesh().side(from.mesh) != Side::outside && mesh().side(to.mesh) != Side::outside)
      compare_paths(from, to);
  }

  void compare_first_hops(Point p) const {
    INFO("source " << test::text(p));
    const Places source = locate(p);
    if (mesh().side(source.mesh) == Side::outside) return;
    std::vector<VertexId> expected(boundary().slot_count());
    std::vector<VertexId> found(boundary().slot_count());
    mesh().engine.first_hops(boundary(), source.mesh, expected);
    geodesic().engine.first_hops(boundary(), source.geodesic, found);
    bool same = true;
    boundary().for_each_vertex([&](VertexId v) { same = same && found[v.index] == expected[v.index]; });
    REQUIRE(same);
  }

 private:
  struct Places {
    Place mesh;
    Place geodesic;
  };

  [[nodiscard]] const detail::Geometry<MeshEngine>& mesh() const { return detail::geometry_of(mesh_); }
  [[nodiscard]] const detail::Geometry<GeodesicEngine>& geodesic() const {
    return detail::geometry_of(geodesic_);
  }

  /// From the least on.
  static std::vector<Point> corners(const Region& region) {
    std::vector<Point> points(region.begin(), region.end());
    std::rotate(points.begin(), std::min_element(points.begin(), points.end()), points.end());
    return points;
  }

  [[nodiscard]] Places locate(Point p) const {
    const Places places{mesh().locate(p), geodesic().locate(p)};
    REQUIRE(places.geodesic.vertex == places.mesh.vertex);
    REQUIRE(places.geodesic.wall == places.mesh.wall);
    REQUIRE(geodesic().side(places.geodesic) == mesh().side(places.mesh));
    return places;
  }

  void compare_rays(const Places& from, const Direction& d, const std::optional<Point>& until) const {
    const detail::Heading way = geodesic().heading(from.geodesic, d);
    REQUIRE(way.side == mesh().heading(from.mesh, d).side);
    REQUIRE(way.along == mesh().heading(from.mesh, d).along);
    const detail::Contact expected = mesh().shoot(from.mesh, d, until);
    const detail::Contact found = geodesic().shoot(from.geodesic, d, until);
    REQUIRE(found.vertex == expected.vertex);
    REQUIRE(found.wall == expected.wall);
  }

  /// The pieces at which the face changes, or the last; those of a full turn from the least face on.
  static std::vector<Piece> changes(const detail::Buffer<Piece>& pieces, bool is_cyclic) {
    std::vector<Piece> kept;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const bool must_stay = i + 1 == pieces.size() && (!is_cyclic || kept.empty());
      if (must_stay || pieces[i].face() != pieces[(i + 1) % pieces.size()].face()) kept.push_back(pieces[i]);
    }
    const auto by_face = [](Piece a, Piece b) { return a.face().bits() < b.face().bits(); };
    if (is_cyclic) std::rotate(kept.begin(), std::min_element(kept.begin(), kept.end(), by_face), kept.end());
    return kept;
  }

  /// Whether `piece` may say that its ray is not grazing.
  [[nodiscard]] bool is_plain(const Places& eye, const detail::Sweep& request, Piece piece) const {
    if (!piece.limit())
      return !request.cone || piece.face() == detail::Face::dark() ||
             !mesh().shoot(eye.mesh, request.cone->to).vertex;
    const Direction d{eye.mesh.point, boundary().point(piece.limit())};
    if (mesh().shoot(eye.mesh, d).vertex != piece.limit()) return false;
    const Place limit = mesh().place(piece.limit());
    const Side own = eye.mesh.on_boundary() ? request.look : mesh().side(eye.mesh);
    const Side onward = mesh().heading(limit, d).side;
    return (onward != own && onward != Side::boundary) || !mesh().shoot(limit, d).vertex;
  }

  void compare_sweeps(const Places& eye, detail::Sweep request) const {
    INFO("turn " << static_cast<int>(request.turn) << ", look " << static_cast<int>(request.look) << ", cone "
                 << request.cone.has_value());
    detail::Buffer<Piece> from_mesh;
    detail::Buffer<Piece> pieces;
    mesh().sweep(eye.mesh, request, from_mesh);
    geodesic().sweep(eye.geodesic, request, pieces);
    const auto toward = [&](Piece piece) {
      return Direction{eye.mesh.point, boundary().point(piece.limit())};
    };
    const auto same = [&](Piece a, Piece b) {
      return a.face() == b.face() &&
             (a.limit() && b.limit() ? detail::same_direction(toward(a), toward(b)) : a.limit() == b.limit());
    };
    REQUIRE(std::ranges::equal(changes(pieces, !request.cone), changes(from_mesh, !request.cone), same));
    REQUIRE(std::all_of(pieces.begin(), pieces.end(),
                        [&](Piece piece) { return piece.grazing() || is_plain(eye, request, piece); }));
    if (!request.cone) return;
    request.enough = 2;
    detail::Buffer<Piece> few;
    geodesic().sweep(eye.geodesic, request, few);
    REQUIRE(few.size() == std::min(pieces.size(), request.enough));
    REQUIRE(std::equal(few.begin(), few.end(), pieces.begin(), same));
  }

  /// A range hides no vertex within it from a sweep.
  void compare_within_range(const Place& eye, detail::Sweep request, double range) const {
    const auto limits_within_range = [&] {
      detail::Buffer<Piece> pieces;
      geodesic().sweep(eye, request, pieces);
      std::vector<std::uint32_t> limits;
      for (const Piece piece : pieces) {
        if (piece.limit() && detail::compare_distance(eye.point, boundary().point(piece.limit()), range) <= 0)
          limits.push_back(piece.limit().index);
      }
      return limits;
    };
    const std::vector<std::uint32_t> expected = limits_within_range();
    request.range = range;
    REQUIRE(limits_within_range() == expected);
  }

  void compare_paths(const Places& from, const Places& to) const {
    REQUIRE(geodesic().first_hop(from.geodesic, to.geodesic) == mesh().first_hop(from.mesh, to.mesh));
    std::vector<VertexId> expected;
    std::vector<VertexId> found;
    mesh().engine.shortest_path(boundary(), from.mesh, to.mesh, expected);
    geodesic().engine.shortest_path(boundary(), from.geodesic, to.geodesic, found);
    REQUIRE(found == expected);
    REQUIRE(geodesic().engine.distance(boundary(), from.geodesic, to.geodesic) ==
            Approx(mesh().engine.distance(boundary(), from.mesh, to.mesh)).epsilon(1e-12));
  }

  DynamicPolygon<Point, MeshEngine> mesh_;
  DynamicPolygon<Point, GeodesicEngine> geodesic_;
};

Proposal::Kind random_kind(Dice& dice) { return static_cast<Proposal::Kind>(dice.below(3)); }

TEST_CASE("Both engines agree on small grids, after every edit") {
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    Dice dice(seed);
    // The frame lies on the axes, so they run beside the grid, through it and along its edges in turn.
    const Point shift{-1.0 * dice.below(dice.grid + 2), -1.0 * dice.below(dice.grid + 2)};
    const auto shifted = [&](Point p) { return Point{p.x + shift.x, p.y + shift.y}; };
    const auto any_point = [&] {
      const Point one = shifted(dice.grid_point());
      const Point other = dice.one_in(2) ? one : shifted(dice.grid_point());
      return Point{(one.x + other.x) / 2, (one.y + other.y) / 2};
    };
    Ring ring = random_rings(dice)[0];
    std::transform(ring.begin(), ring.end(), ring.begin(), shifted);
    EnginePair pair(ring);
    INFO("seed " << seed << " built from " << pair.text());
    REQUIRE(pair.fault().empty());
    for (int step = 0; step < 120; ++step) {
      INFO("step " << step << " from " << pair.text());
      const Proposal::Kind kind =
          seed % 2 == 0 && dice.one_in(2) ? Proposal::Kind::insert : random_kind(dice);
      const VertexId v = pair.random_vertex(dice);
      if (!pair.edit(kind, v, shifted(dice.grid_point()))) continue;
      INFO("now " << pair.text());
      REQUIRE(pair.fault() == "");
      for (int i = 0; i < 4; ++i) {
        const std::array points{any_point(), any_point(), any_point()};
        pair.compare(dice, points[0], points[1], points[2]);
      }
      pair.compare_first_hops(any_point());
    }
  }
}

TEST_CASE("Both engines agree on thousands of vertices, through thousands of edits") {
  const auto shape = GENERATE(corridor, spiral, comb, convex_polygon, facing_arcs);
  for (unsigned seed = 0; seed < rounds(1); ++seed) {
    Dice dice(seed);
    EnginePair pair(shape(2000));
    // A vertex, or a point on a coarse lattice near one, or between two.
    const auto point_near = [&](VertexId v) {
      const Point p = pair.boundary().point(v);
      const Point other =
          pair.boundary().point(dice.one_in(2) ? pair.boundary().next(v) : pair.random_vertex(dice));
      const double reach = std::ldexp(1, dice.below(10) - 3);
      if (dice.one_in(4)) return dice.one_in(3) ? p : Point{(p.x + other.x) / 2, (p.y + other.y) / 2};
      return Point{std::round(8 * (p.x + dice.between(-reach, reach))) / 8,
                   std::round(8 * (p.y + dice.between(-reach, reach))) / 8};
    };
    int accepted = 0;
    for (int step = 0; step < 4000; ++step) {
      INFO("seed " << seed << ", step " << step);
      if (step % 1000 == 0) {
        REQUIRE(pair.fault() == "");
        pair.compare_first_hops(pair.boundary().point(pair.random_vertex(dice)));
      }
      const VertexId v = pair.random_vertex(dice);
      if (step % 20 == 0) {
        const std::array points{point_near(v), point_near(pair.random_vertex(dice)), point_near(v)};
        pair.compare(dice, points[0], points[1], points[2]);
      }
      const Proposal::Kind kind = random_kind(dice);
      if (pair.edit(kind, v, point_near(v))) ++accepted;
    }
    REQUIRE(pair.fault() == "");
    REQUIRE(accepted > 1000);
  }
}

}  // namespace
}  // namespace sightline::test
