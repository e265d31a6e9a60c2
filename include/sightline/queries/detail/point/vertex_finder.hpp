// From the engine's sweeps to the vertices that an eye sees, grazed ones included.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>

#include "sightline/queries/detail/ray/shooting.hpp"

namespace sightline::detail {

/// A site that an eye sees, named by one of its vertices.
struct SeenSite {
  VertexId vertex;
  bool may_touch;  ///< False promises that no rings touch there, or that only this wedge of a scene is seen.
};

/// Lists the sites that an eye sees, reusing its storage from one sweep to the next.
template <Engine E>
class VertexFinder {
 public:
  explicit VertexFinder(const Geometry<E>& geometry) : geometry_(&geometry) {}

  /// Calls `visit` with each site in the closed cone and range of `request`, in the order of its turn and
  /// outwards along each ray. `visit` returns whether it wants those farther along the same ray.
  /// `request.look` must be the side that the eye sees.
  void sweep(const Place& eye, const Sweep& request, auto&& visit) {
    if (request.cone) along_ray(eye, request.cone->from, request, visit);
    pieces_.clear();
    geometry_->sweep(eye, request, pieces_);
    for (const Piece& piece : pieces_) {
      if (!piece.limit()) continue;
      const Point p = geometry_->boundary.point(piece.limit());
      if (!ends_at_lone_vertex(piece)) {
        along_ray(eye, {eye.point, p}, request, visit);
      } else if (in_range(eye.point, p, request.range)) {
        visit(SeenSite{piece.limit(), false});
      }
    }
    if (request.cone && !same_direction(request.cone->from, request.cone->to))
      along_ray(eye, request.cone->to, request, visit);
  }

  /// Calls `visit` with both ends of each wall that meets the site of `v`, of whichever ring.
  void for_each_wall_at(VertexId v, auto&& visit) {
    const Boundary& boundary = geometry_->boundary;
    const Place site = geometry_->place(v);
    around_.clear();
    geometry_->sweep(site, {.range = 0}, around_);
    // Each wall at the site parts the dark from the light.
    for (std::size_t i = 0; i < around_.size(); ++i) {
      const Piece& following = around_[i + 1 == around_.size() ? 0 : i + 1];
      if ((around_[i].face() == Face::dark()) == (following.face() == Face::dark())) continue;
      const WallId wall = geometry_->heading(site, {site.point, boundary.point(around_[i].limit())}).along;
      visit(tail_of(wall), boundary.head_of(wall));
    }
  }

  /// Calls `visit` with each vertex at the site.
  void for_each_vertex_at(SeenSite site, auto&& visit) {
    if (!site.may_touch) return visit(site.vertex);
    const Point p = geometry_->boundary.point(site.vertex);
    for_each_wall_at(site.vertex, [&](VertexId tail, VertexId) {
      if (geometry_->boundary.point(tail) == p) visit(tail);
    });
  }

  /// Calls `visit` with each vertex at an eye that is at one.
  void for_each_vertex_at(const Place& eye, auto&& visit) {
    if (!geometry_->boundary.is_scene() || eye.scope == Place::Scope::wedge)
      return for_each_vertex_at(site(eye.vertex), visit);
    // Each wall at the site ends a piece of the open or of the dark.
    around_.clear();
    geometry_->sweep(eye, {.range = 0}, around_);
    for (const Piece& piece : around_) {
      if (!piece.limit()) continue;
      const Direction d{eye.point, geometry_->boundary.point(piece.limit())};
      if (const WallId leaving = geometry_->heading(eye, d).left) visit(tail_of(leaving));
    }
  }

  /// Whether rings touch at the site.
  bool is_touching(SeenSite site) {
    std::size_t walls = 0;
    if (site.may_touch) for_each_wall_at(site.vertex, [&](VertexId, VertexId) { ++walls; });
    return walls > 2;
  }

  /// The site of `v`, about which nothing more is known.
  [[nodiscard]] SeenSite site(VertexId v) const {
    return {v, !geometry_->is_simple() && !geometry_->boundary.is_scene()};
  }

 private:
  void along_ray(const Place& eye, const Direction& d, const Sweep& request, auto&& visit) const {
    const auto pass = [&](VertexId v) {
      return in_range(eye.point, geometry_->boundary.point(v), request.range) && visit(site(v));
    };
    follow_ray(*geometry_, eye, d, request.look, {}, pass, request.range);
  }

  const Geometry<E>* geometry_;
  Buffer<Piece> pieces_;
  Buffer<Piece> around_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
