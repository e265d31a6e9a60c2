// A triangulation of rings that may cross and overlap, with the winding number of each triangle.
//
// No point is ever constructed. Where two walls cross, one is bent round an end of the other. That suits
// rings that cross only because their corners were rounded, since some end is then very near.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/sites.hpp"
#include "sightline/kernel/detail/constructions.hpp"

namespace sightline::detail::mesh {

SIGHTLINE_LAZY
class WindingMesh {
 public:
  /// Just the points of `rings`, which must outlast the mesh. A coordinate is zero, or from 2^-200 to 2^190
  /// in size. Nothing else is asked of the rings.
  explicit WindingMesh(const Boundary& rings)
      : rings_(rings),
        store_(rings),
        aliases_(insert_sites(rings, store_, surgery_)),
        degrees_(rings, store_, aliases_) {}
  WindingMesh(const WindingMesh&) = delete;
  WindingMesh& operator=(const WindingMesh&) = delete;
  ~WindingMesh() = default;

  /// Inserts the walls; call it once. Gives up and returns false if one would have to bend by more than
  /// `most_bend`.
  bool insert_walls(double most_bend) {
    for (const auto& [vertex, name] : aliases_) note_visit(name, rings_.ring(vertex));
    const auto mark_ready = [&](Edge e, WallId wall) { mark(e, {1, wall}); };
    for (const KeyedVertex item : mark_ready_walls(rings_, store_, mark_ready)) {
      const VertexId head = site_name(aliases_, rings_.next(item.vertex));
      pending_.push_back({site_name(aliases_, item.vertex), head, {1, wall_from(item.vertex)}});
      while (!pending_.empty()) {
        if (!insert_next(most_bend)) return false;
        surgery_.restore_delaunay();
      }
    }
    std::sort(visits_.begin(), visits_.end());
    if (std::adjacent_find(visits_.begin(), visits_.end()) != visits_.end()) is_tangled_ = true;
    return true;
  }

  [[nodiscard]] const CompactStore& store() const { return store_; }

  /// Whether any walls cross or overlap, or a ring touches itself.
  [[nodiscard]] bool is_tangled() const { return is_tangled_; }

  /// For an edge across which the winding number changes: one of the walls that run along it.
  [[nodiscard]] WallId wall_along(Edge e) const { return weight_of(e).wall; }

  /// For each triangle, how many times the rings wind counter-clockwise round it. Linear time.
  [[nodiscard]] std::vector<int> windings() const {
    constexpr int unknown = std::numeric_limits<int>::min();
    std::vector<int> result(store_.edge_count() / 3, unknown);
    std::vector<Edge> stack{store_.edge_from({first_far_index})};
    result[triangle_of(stack.back())] = 0;
    while (!stack.empty()) {
      const Edge entry = stack.back();
      stack.pop_back();
      for (const Edge e : {entry, next(entry), previous(entry)}) {
        const Edge twin = store_.twin(e);
        if (!twin || result[triangle_of(twin)] != unknown) continue;
        result[triangle_of(twin)] = result[triangle_of(e)] - weight_of(e).count;
        stack.push_back(twin);
      }
    }
    return result;
  }

 private:
  /// The walls that run along a directed segment.
  struct Weight {
    int count;    ///< Those that run its way, less those that run against it.
    WallId wall;  ///< One of the majority.

    [[nodiscard]] Weight reversed() const { return {-count, wall}; }
  };

  struct Segment {
    VertexId from;
    VertexId to;
    Weight weight;
  };

  [[nodiscard]] VertexId site(Edge e) const { return store_.site(e).vertex(); }

  /// The face of a marked edge holds no wall, but an index into `weights_`.
  [[nodiscard]] Weight weight_of(Edge e) const {
    if (!store_.link(e).is_wall()) return {0, {}};
    const Face face = store_.link(e).face();
    const Weight weight = weights_[face.wall().index];
    return face.seen_from() == Side::inside ? weight : weight.reversed();
  }

  void mark(Edge e, Weight weight) {
    surgery_.mark_wall(e, Face::of({static_cast<std::uint32_t>(weights_.size())}, Side::inside));
    weights_.push_back(weight);
  }

  void add_weight(Edge e, Weight added) {
    const Weight old = weight_of(e);
    if (old.count != 0) is_tangled_ = true;
    const int count = old.count + added.count;
    if (count == 0) return surgery_.unmark_wall(e);
    mark(e, {count, std::abs(old.count) > std::abs(added.count) ? old.wall : added.wall});
  }

  /// `ring` comes to a site, and not by the vertex that names it.
  void note_visit(VertexId name, RingId ring) {
    if (ring == rings_.ring(name)) is_tangled_ = true;
    visits_.emplace_back(name, ring);
  }

  /// Inserts the last pending segment as far as the first site on it, or resolves a crossing on the way.
  bool insert_next(double most_bend) {
    Segment segment = pending_.back();
    pending_.pop_back();
    if (segment.from == segment.to) return true;
    if (degrees_.is_lower(segment.to, segment.from))
      segment = {segment.to, segment.from, segment.weight.reversed()};
    const auto [back, crossed] = surgery_.force_edge(segment.from, rings_.point(segment.to));
    if (crossed) return uncross(segment, crossed) <= most_bend;
    add_weight(store_.twin(back), segment.weight);
    if (site(back) == segment.to) return true;
    note_visit(site(back), rings_.ring(tail_of(segment.weight.wall)));
    pending_.push_back({site(back), segment.to, segment.weight});
    return true;
  }

  /// How far `segment` would have to bend to pass through `via`. Infinite unless `via` lies in the disc that
  /// has the segment as its diameter.
  [[nodiscard]] double bend(const Segment& segment, VertexId via) const {
    const Point a = rings_.point(segment.from);
    const Point b = rings_.point(segment.to);
    const Point p = rings_.point(via);
    if (dot_sign({p, a}, {p, b}) > 0) return std::numeric_limits<double>::infinity();
    return std::abs(accurate_cross(a, b, a, p)) / distance(a, b);
  }

  /// Bends one of two crossing segments through an end of the other, and returns by how much.
  ///
  ///                        old.to                            old.to = via
  ///                        /                                _.-/-._
  ///     fresh.from -------/------ fresh.to   =>  fresh.from   /    fresh.to
  ///                      /                                   /
  ///                  old.from                            old.from
  ///
  /// The four ends are a convex quadrilateral, so at one of them the angle is right or obtuse. That end lies
  /// in the other segment's disc, whose two parts are then both shorter than it. There are only so many
  /// lengths between sites, so bending comes to an end.
  double uncross(const Segment& fresh, Edge crossed) {
    SIGHTLINE_ASSERT(store_.link(crossed).is_wall());  // no segment leaves the far triangle
    is_tangled_ = true;
    const Segment old{site(crossed), site(next(crossed)), weight_of(crossed)};
    const auto nearer_end = [&](const Segment& bent, const Segment& other) {
      return std::min(std::pair{bend(bent, other.from), other.from},
                      std::pair{bend(bent, other.to), other.to});
    };
    const auto of_fresh = nearer_end(fresh, old);
    const auto of_old = nearer_end(old, fresh);
    const bool bends_old = of_old.first < of_fresh.first;
    if (bends_old) {
      surgery_.unmark_wall(crossed);
      pending_.push_back(fresh);
    }
    const Segment& bent = bends_old ? old : fresh;
    const auto [size, via] = bends_old ? of_old : of_fresh;
    SIGHTLINE_ASSERT(std::isfinite(size));
    pending_.push_back({bent.from, via, bent.weight});
    pending_.push_back({via, bent.to, bent.weight});
    return size;
  }

  const Boundary& rings_;
  CompactStore store_;
  SurgeryScratch scratch_;
  Surgery<CompactStore> surgery_{store_, scratch_, 16};
  Aliases aliases_;
  SiteDegrees degrees_;
  std::vector<Weight> weights_;
  std::vector<Segment> pending_;
  std::vector<std::pair<VertexId, RingId>> visits_;
  bool is_tangled_ = false;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
