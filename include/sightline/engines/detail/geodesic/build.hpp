// Builds the subdivision by adding the triangles of an ordinary triangulation as ears, one at a time.
//
// An ear changes no geodesic, and takes O(1) flips on average to find its place in the tree.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "sightline/engines/detail/geodesic/surgery.hpp"
#include "sightline/engines/detail/mesh/triangulate.hpp"

namespace sightline::detail::geodesic {

/// An ordinary triangulation of a polygon whose corners are numbered in order: its diagonals and its walls.
SIGHTLINE_LAZY
class Chords {
 public:
  explicit Chords(std::uint32_t corners) {
    keys_.reserve(2 * std::size_t{corners});
    for (std::uint32_t i = 0; i < corners; ++i) add(i, (i + 1) % corners);
  }

  void add(std::uint32_t i, std::uint32_t j) {
    keys_.push_back(std::uint64_t{std::min(i, j)} << 32U | ~std::max(i, j));
  }

  /// Calls `visit(i, j)` for each triangle: j is its tip over the chord that last left i. The first stands on
  /// the wall between the first and last corners, and each other on a side of an earlier one.
  void for_each_ear(auto&& visit) {
    std::sort(keys_.begin(), keys_.end());
    keys_.erase(std::unique(keys_.begin(), keys_.end()), keys_.end());
    for (std::size_t k = 1; k < keys_.size(); ++k) {
      const auto i = static_cast<std::uint32_t>(keys_[k] >> 32U);
      if (i == keys_[k - 1] >> 32U) visit(i, ~static_cast<std::uint32_t>(keys_[k]));
    }
  }

 private:
  std::vector<std::uint64_t> keys_;
};

/// The inside has the corners 0 to n - 1, from the lowest leftmost vertex on. The outside starts there too
/// but runs the other way, back to that vertex as corner n, then along the cut and around the frame.
SIGHTLINE_LAZY
class Builder {
 public:
  explicit Builder(const Boundary& boundary)
      : boundary_(boundary),
        n_(static_cast<std::uint32_t>(boundary.vertex_count())),
        inside_(n_),
        outside_(n_ + 6) {}

  /// Validates the boundary, which has one ring. The triangulation is gone on return.
  Refusal triangulate() {
    const Result<mesh::Triangulation> mesh = mesh::triangulate(boundary_);
    if (!mesh) return mesh.error();
    VertexId first;
    boundary_.for_each_vertex([&](VertexId v) {
      if (!first || boundary_.point(v) < boundary_.point(first)) first = v;
    });
    ring_.reserve(n_);
    boundary_.for_each_in_ring(first, [&](VertexId v) { ring_.push_back(v); });
    copy_chords(mesh->store);
    return {};
  }

  void fill(Subdivision& map) {
    const std::size_t sites = boundary_.slot_count() + first_vertex_site;
    map.point.reserve(sites);
    map.lots.grow_to(sites);
    map.wall_sides.grow_to(2 * sites);
    map.triangles.make_room(2 * std::size_t{n_} + 2);
    for (const Site s : {west, south, east, north}) map.point.set(s, frame_points[s.index]);
    for (std::uint32_t i = 0; i < n_; ++i) {
      map.point.set(site_of(ring_[i]), boundary_.point(ring_[i]));
      map.lots.change(site_of(ring_[i]).index) = balanced_lot(i);
    }
    map.cut = {site_of(ring_[0]), {}};
    add_ears(map, Side::inside, inside_, n_);
    add_ears(map, Side::outside, outside_, n_ + 6);
    map.cut.corner = west;
  }

 private:
  /// Lots that make a perfectly balanced tree, yet are spread like those that later vertices draw.
  static std::uint32_t balanced_lot(std::uint32_t i) {
    const int level = std::min(std::countr_zero(i), 30);
    return ~(0xFFFF'FFFFU >> level) | mesh::scramble(i) >> (level + 1);
  }

  [[nodiscard]] Point outer_point(std::uint32_t corner) const {
    return boundary_.point(ring_[(n_ - corner) % n_]);
  }

  void copy_chords(const mesh::CompactStore& store) {
    std::vector<std::uint32_t> number(boundary_.slot_count());
    for (std::uint32_t i = 0; i < n_; ++i) number[ring_[i].index] = i;
    std::vector<std::uint32_t> rim{0, n_};
    std::vector<std::uint32_t> from_first;
    for (mesh::Edge e{0}; e.index < store.edge_count(); ++e.index) {
      const VertexId u = store.site(e).vertex();
      const VertexId w = store.site(next(e)).vertex();
      if (mesh::is_far(u) || store.link(e).is_face()) continue;
      const std::uint32_t i = number[u.index];
      if (mesh::is_far(w)) {
        rim.push_back(n_ - i);
        continue;
      }
      const std::uint32_t j = number[w.index];
      if (j < i) continue;
      const auto toward = [&](VertexId v) { return Direction{boundary_.point(u), boundary_.point(v)}; };
      if (turns_before(toward(boundary_.next(u)), toward(w), toward(boundary_.previous(u)))) {
        inside_.add(i, j);
      } else if (i == 0) {
        from_first.push_back(n_ - j);
      } else {
        outside_.add(n_ - i, n_ - j);
      }
    }
    std::sort(rim.begin(), rim.end());
    rim.erase(std::unique(rim.begin(), rim.end()), rim.end());
    for (const std::uint32_t corner : from_first) outside_.add(corner <= rim[1] ? 0 : n_, corner);
    join_to_frame(fill_dents(rim));
  }

  /// The mesh has a frame of its own, and `rim` lists the corners joined to it. Returns those on the hull.
  std::vector<std::uint32_t> fill_dents(const std::vector<std::uint32_t>& rim) {
    std::vector<std::uint32_t> hull;
    for (const std::uint32_t corner : rim) {
      while (hull.size() > 1 && orientation(outer_point(hull[hull.size() - 2]), outer_point(hull.back()),
                                            outer_point(corner)) > 0) {
        hull.pop_back();
        outside_.add(hull.back(), corner);
      }
      hull.push_back(corner);
    }
    return hull;
  }

  /// A rising edge of the hull faces the west, a falling one the east, and a level one the north or south.
  void join_to_frame(const std::vector<std::uint32_t>& hull) {
    std::uint32_t far = n_ + 5;
    for (std::size_t k = 0; k < hull.size(); ++k) {
      Site faced = west;
      if (k + 1 < hull.size()) {
        const Point step = offset(outer_point(hull[k]), outer_point(hull[k + 1]));
        if (step.y < 0) faced = east;
        if (step.y == 0) faced = step.x > 0 ? north : south;
      }
      outside_.add(hull[k], far);
      while (site_at(Side::outside, far) != faced) {
        SIGHTLINE_ASSERT(far > n_ + 1);  // the hull turns once, as the frame does
        outside_.add(hull[k], --far);
      }
    }
  }

  [[nodiscard]] Site site_at(Side side, std::uint32_t corner) const {
    if (side == Side::inside) return site_of(ring_[corner]);
    return corner <= n_ ? site_of(ring_[(n_ - corner) % n_]) : Site{(corner - n_ - 1) % 4};
  }

  /// The wall that leaves `corner`. Until the end, the two sides of the cut are walls named after the guests.
  [[nodiscard]] Link wall_at(Side side, std::uint32_t corner) const {
    if (side == Side::outside && (corner == n_ || corner == n_ + 5))
      return Link::wall(guests[corner == n_ ? 0 : 1], side);
    return Link::wall(site_at(side, side == Side::outside && corner < n_ ? corner + 1 : corner), side);
  }

  void add_ears(Subdivision& map, Side side, Chords<>& chords, std::uint32_t corners) const {
    Drafter drafter(map.ropes.pool(), map.point);
    Surgery surgery(map, drafter, side);
    bool is_first = true;
    chords.for_each_ear([&](std::uint32_t i, std::uint32_t tip) {
      if (std::exchange(is_first, false)) {
        return surgery.add_first_triangle({site_at(side, 0), site_at(side, tip), site_at(side, corners - 1)},
                                          {wall_at(side, 0), wall_at(side, tip), wall_at(side, corners - 1)});
      }
      surgery.add_ear(map.side_of(wall_at(side, i)), site_at(side, tip), wall_at(side, i),
                      wall_at(side, tip));
      surgery.raise(map.side_of(wall_at(side, tip)));
      drafter.rewind({});
      map.ropes.commit();
    });
    if (side == Side::outside)
      surgery.attach(map.side_of(wall_at(side, n_)), map.side_of(wall_at(side, n_ + 5)));
  }

  const Boundary& boundary_;
  std::uint32_t n_;
  std::vector<VertexId> ring_;
  Chords<> inside_;
  Chords<> outside_;
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
