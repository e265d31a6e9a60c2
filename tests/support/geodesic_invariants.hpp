// Checks all that the geodesic engine promises about its own structure, against a mesh of the same boundary.
#pragma once

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/engines/mesh_engine.hpp"
#include "sightline/polygon/detail/geometry.hpp"

// NOLINTBEGIN(misc-no-recursion): only to the depth of a rope
namespace sightline::test {

class GeodesicInvariants {
  using Link = detail::geodesic::Link;
  using Rope = detail::geodesic::Rope;
  using Site = detail::geodesic::Site;
  using Sites = std::vector<Site>;

 public:
  explicit GeodesicInvariants(const detail::Geometry<GeodesicEngine>& geometry)
      : boundary_(geometry.boundary),
        map_(detail::Access::subdivision(geometry.engine)),
        mesh_(MeshEngine::build(geometry.boundary).value()) {}

  /// The first invariant that fails, or nothing.
  std::string fault() {
    for (const Side side : {Side::inside, Side::outside}) {
      side_ = side;
      check_side();
    }
    expect(parts_.size() == map_.ropes.part_count(), "the stored parts of ropes are those in use");
    return fault_;
  }

  /// The sites of `side`, with both its corners.
  [[nodiscard]] Sites sites(Link side) const {
    const detail::geodesic::RopeView path = map_.chain<true>(side).path;
    Sites result;
    for (std::uint32_t k = 0; k <= path.edges; ++k) result.push_back(map_.reader().at(path, k));
    return result;
  }

 private:
  void expect(bool holds, const char* what) {
    if (!holds && fault_.empty())
      fault_ = std::string(side_ == Side::inside ? "inside: " : "outside: ") + what;
  }

  [[nodiscard]] bool is_top(Site s) const {
    return side_ == Side::outside && (detail::geodesic::is_frame(s) || s == map_.cut.vertex);
  }
  [[nodiscard]] detail::geodesic::Priority priority(Link side) const {
    return is_top(map_.corner(side)) ? detail::geodesic::top_priority : map_.priority(map_.corner(side));
  }
  [[nodiscard]] int turn(Site a, Site b, Site c) const {
    return detail::orientation(map_.point(a), map_.point(b), map_.point(c));
  }

  /// Walks the tree from one wall. No triangle is farther from it than the tree is wide.
  void check_side() {
    detail::VertexId any;
    boundary_.for_each_ring([&](detail::VertexId first) { any = first; });
    const Link start = map_.side_of(detail::geodesic::link_to(wall_from(any), side_));
    std::vector<std::pair<Link, double>> stack{{start, 1}};
    const std::size_t corners = boundary_.vertex_count() + (side_ == Side::outside ? 6 : 0);
    std::size_t triangles = 0;
    std::size_t cuts = 0;
    while (!stack.empty() && fault_.empty() && triangles < corners) {
      const auto [entry, depth] = stack.back();
      stack.pop_back();
      ++triangles;
      expect(depth <= 6 * std::log2(static_cast<double>(corners)), "the tree is balanced");
      for (const Link side : {entry, entry.next(), entry.previous()}) {
        check_link(side);
        check_corner(side);
        if (map_.is_cut(side)) ++cuts;
        if (side != entry && !map_.twin(side).is_wall() && !map_.is_cut(side))
          stack.emplace_back(map_.twin(side), depth + 1);
      }
    }
    expect(triangles + 2 == corners, "the triangles fill the side");
    expect(cuts == (side_ == Side::outside ? 2 : 0), "only the outside has a cut, with two sides");
  }

  void check_link(Link side) {
    const Sites path = sites(side);
    const Link twin = map_.twin(side);
    expect(path.front() == map_.corner(side) && path.back() == map_.corner(side.next()),
           "a side joins its corners");
    if (twin.is_wall()) {
      expect(path.size() == 2 && map_.side_of(twin) == side, "a wall knows its side");
      if (!twin.face().is_wall()) return;
      const detail::Wall wall = boundary_.wall(twin.face().wall());
      const bool is_inside = side_ == Side::inside;
      expect(twin.face().seen_from() == side_ && map_.point(path[is_inside ? 0 : 1]) == wall.tail &&
                 map_.point(path[is_inside ? 1 : 0]) == wall.head,
             "a wall lies where the boundary has it");
      return;
    }
    expect(map_.twin(twin) == side, "twins are mutual");
    expect(Sites(path.rbegin(), path.rend()) == sites(twin), "twins hold one path");
    expect(map_.is_cut(side) || std::min(priority(side), priority(twin)) >=
                                    std::min(priority(side.previous()), priority(twin.previous())),
           "priorities are in order");
    if (side.bits() > twin.bits()) return;
    if (path.size() > 2)
      expect(check_rope(map_.triangle(side).rope[side.index()]) == path.size(), "a rope has its size");
    for (std::size_t k = 1; k < path.size(); ++k) {
      if (clear_edges_.insert(std::minmax(path[k - 1], path[k])).second) check_edge(path[k - 1], path[k]);
      if (k > 1) check_taut(path[k - 2], path[k - 1], path[k]);
    }
  }

  /// A path of clear edges that is taut at every vertex is the geodesic.
  void check_edge(Site one, Site other) {
    const auto [to, from] = std::minmax(one, other);
    if (detail::geodesic::is_frame(from)) return;
    const detail::Place place = place_at(boundary_, detail::geodesic::vertex_of(from));
    // The frame is beyond the mesh's reach. Among vertices, a step along an axis does as well.
    const Point far = map_.point(to);
    if (detail::geodesic::is_frame(to)) {
      const Direction d = Direction::of(detail::sign(far.x), detail::sign(far.y));
      expect(!mesh_.shoot(boundary_, place, d, {}).wall, "an edge to the frame crosses no wall");
      return;
    }
    const Side heading = mesh_.heading(boundary_, place, {place.point, far}).side;
    expect(heading == side_ || heading == Side::boundary, "an edge is on its own side");
    expect(mesh_.shoot(boundary_, place, {place.point, far}, {}).vertex == detail::geodesic::vertex_of(to),
           "an edge is clear");
  }

  void check_taut(Site before, Site middle, Site after) {
    expect(!detail::geodesic::is_frame(middle), "no path passes the frame");
    if (!fault_.empty()) return;
    if (turn(before, middle, after) < 0) std::swap(before, after);
    const detail::VertexId v = detail::geodesic::vertex_of(middle);
    const Site previous = detail::geodesic::site_of(boundary_.previous(v));
    const Site next = detail::geodesic::site_of(boundary_.next(v));
    expect(turn(previous, middle, next) != (side_ == Side::inside ? 1 : -1),
           "a path touches no convex vertex");
    if (turn(before, middle, after) == 0) return;
    for (const Site neighbour : {previous, next}) {
      expect(turn(before, middle, neighbour) >= 0 && turn(middle, after, neighbour) >= 0,
             "a path bends around its walls");
    }
  }

  void check_corner(Link side) {
    const Sites out = sites(side);
    const Sites in = sites(side.previous());
    const auto shared = static_cast<std::size_t>(
        std::mismatch(out.begin(), out.end(), in.rbegin(), in.rend()).first - out.begin());
    expect(map_.tail(side) + 1 == shared, "a tail is what two sides share");
    const detail::geodesic::Chain chain = map_.chain<true>(side);
    expect(chain.first <= chain.last, "tails do not overlap");
    if (!fault_.empty() || chain.first == chain.last) return;
    expect(shared < in.size() && turn(out[shared - 1], out[shared], in[in.size() - 1 - shared]) > 0,
           "a core has convex corners");
    for (std::uint32_t k = chain.first + 1; k < chain.last; ++k)
      expect(turn(out[k - 1], out[k], out[k + 1]) <= 0, "a core has concave chains");
  }

  /// Returns the number of sites.
  std::size_t check_rope(Rope rope) {
    const detail::geodesic::RopeReader ropes = map_.reader();
    expect(!rope.is_draft(), "no draft is kept");
    if (!fault_.empty()) return 0;
    if (!parts_.insert({rope.is_branch(), rope.index()}).second || !rope.is_branch()) return ropes.size(rope);
    const detail::geodesic::Branch branch = ropes.branch(rope);
    const auto [low, high] = std::minmax({ropes.height(branch.left), ropes.height(branch.right)});
    expect(high <= low + 1 && branch.height == high + 1, "a rope is balanced");
    expect(branch.left_size == ropes.size(branch.left) &&
               branch.before_split == ropes.at(branch.left, branch.left_size - 1) &&
               branch.after_split == ropes.at(branch.right, 0),
           "a branch knows its split");
    return check_rope(branch.left) + check_rope(branch.right);
  }

  const detail::Boundary& boundary_;
  const detail::geodesic::Subdivision& map_;
  MeshEngine mesh_;
  Side side_ = Side::inside;
  std::set<std::pair<Site, Site>> clear_edges_;
  std::set<std::pair<bool, std::uint32_t>> parts_;
  std::string fault_;
};

inline std::string geodesic_fault(const detail::Geometry<GeodesicEngine>& geometry) {
  return GeodesicInvariants(geometry).fault();
}

}  // namespace sightline::test
// NOLINTEND(misc-no-recursion)
