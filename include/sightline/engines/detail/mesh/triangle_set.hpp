// A set of a mesh's triangles, and the polygons that it covers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/compact_store.hpp"
#include "sightline/kernel/detail/constructions.hpp"

namespace sightline::detail::mesh {

/// Half-edges, each of which starts where the one before it ends. No site comes twice.
using EdgeRing = std::vector<Edge>;
/// An outer ring and then its holes, all with the area on their left.
using EdgePolygon = std::vector<EdgeRing>;

/// A *patch* is all the triangles that can be reached from one, across edges, without entering or leaving the
/// set. Each patch within the set is one polygon. Its interior is connected, and its rings meet each other
/// and those of other patches only at sites. That is all that the OGC's rules ask.
SIGHTLINE_LAZY
class TriangleSet {
 public:
  /// `members` has an entry for each triangle of `store`, and is false for those with a far corner.
  TriangleSet(const CompactStore& store, std::vector<bool> members)
      : store_(store), members_(std::move(members)) {}

  /// Drops each patch but the largest whose mean width is at most `width`, then fills such gaps. Linear time.
  void remove_slivers(double width) {
    for (const bool member : {true, false}) {
      std::vector<Patch> slivers;
      double largest = 0;
      for_each_patch(member, [&](const Patch& patch) {
        const auto [area, perimeter] = measure(patch);
        largest = std::max(largest, area);
        if (2 * area <= width * perimeter) slivers.push_back(patch);
      });
      for (const Patch& patch : slivers) {
        if (measure(patch).area >= largest) continue;
        for (const Edge first : patch) members_[triangle_of(first)] = !member;
      }
    }
  }

  /// Wherever a site is within 2^-42 of a border edge, measured by their coordinates or by `size` if that is
  /// less, the border goes through the site. That closes cracks and drops spikes which are no wider. Linear
  /// time.
  void close_hairlines(double size) {
    std::vector<bool> has_changed(members_.size());
    std::vector<Edge> waiting;
    for (Edge e{0}; e.index < store_.edge_count(); ++e.index) {
      for (waiting.push_back(e); !waiting.empty();) {
        const Edge base = waiting.back();
        waiting.pop_back();
        if (!store_.twin(base) || has_changed[triangle_of(base)] || !is_border(base) ||
            !is_flat_on(base, size))
          continue;
        has_changed[triangle_of(base)] = true;
        members_[triangle_of(base)] = !members_[triangle_of(base)];
        for (const Edge side : {next(base), previous(base)}) waiting.push_back(store_.twin(side));
      }
    }
  }

  /// Linear time.
  [[nodiscard]] std::vector<EdgePolygon> polygons() const {
    std::vector<EdgePolygon> result;
    Trace trace{std::vector<bool>(store_.edge_count()), std::vector<bool>(store_.site_slot_count())};
    for_each_patch(true, [&](const Patch& patch) {
      EdgePolygon& rings = result.emplace_back();
      for_each_border(patch, [&](Edge e) { follow_border(e, trace, rings); });
      const auto outer =
          std::find_if(rings.begin(), rings.end(), [&](const EdgeRing& r) { return is_outer(r); });
      SIGHTLINE_ASSERT(outer != rings.end());  // the patch is bounded
      std::iter_swap(rings.begin(), outer);
    });
    return result;
  }

 private:
  using Patch = std::vector<Edge>;  ///< The first edge of each triangle.

  struct Measures {
    double area = 0;
    double perimeter = 0;
  };

  struct Trace {
    std::vector<bool> followed;  ///< By half-edge.
    std::vector<bool> is_open;   ///< By site: whether an edge that is in no ring yet has left it.
  };

  [[nodiscard]] bool is_border(Edge e) const {
    return !store_.twin(e) || members_[triangle_of(e)] != members_[triangle_of(store_.twin(e))];
  }
  [[nodiscard]] std::size_t origin(Edge e) const { return site_slot(store_.site(e).vertex()); }

  /// Whether `base` is the longest edge of its triangle, and the apex is that near to it.
  [[nodiscard]] bool is_flat_on(Edge base, double size) const {
    const Point a = store_.point(base);
    const Point b = store_.point(next(base));
    const Point apex = store_.point(previous(base));
    const double length = distance(a, b);
    if (distance(a, apex) > length || distance(b, apex) > length) return false;
    const double most_area = 0x1p-42 * std::min(size, std::max(magnitude(a), magnitude(b))) * length;
    const CrossEstimate area = estimate_cross(offset(apex, a), offset(apex, b));
    return area.value - area.error <= most_area && accurate_cross(a, b, a, apex) <= most_area;
  }

  void for_each_patch(bool member, const auto& visit) const {
    std::vector<bool> reached(members_.size());
    Patch patch;
    for (Edge seed{0}; seed.index < store_.edge_count(); seed.index += 3) {
      if (members_[triangle_of(seed)] != member || reached[triangle_of(seed)]) continue;
      reached[triangle_of(seed)] = true;
      patch.assign(1, seed);
      for (std::size_t i = 0; i < patch.size(); ++i) {
        for (const Edge e : {patch[i], next(patch[i]), previous(patch[i])}) {
          if (is_border(e) || reached[triangle_of(store_.twin(e))]) continue;
          reached[triangle_of(store_.twin(e))] = true;
          patch.push_back(first_edge(store_.twin(e)));
        }
      }
      visit(patch);
    }
  }

  void for_each_border(const Patch& patch, const auto& visit) const {
    for (const Edge first : patch) {
      for (const Edge e : {first, next(first), previous(first)}) {
        if (is_border(e)) visit(e);
      }
    }
  }

  [[nodiscard]] Measures measure(const Patch& patch) const {
    Measures sum;
    for (const Edge e : patch) {
      const Point a = store_.point(e);
      sum.area += std::abs(cross(offset(a, store_.point(next(e))), offset(a, store_.point(previous(e))))) / 2;
    }
    for_each_border(patch,
                    [&](Edge e) { sum.perimeter += distance(store_.point(e), store_.point(next(e))); });
    return sum;
  }

  /// The border that leaves the end of `e`, found by turning within the patch. The turn ends at the latest
  /// at the twin of `e`.
  [[nodiscard]] Edge next_border(Edge e) const {
    for (e = next(e); !is_border(e); e = next(store_.twin(e))) count_operation();
    return e;
  }

  /// Goes round the border from `start`, unless that was done before. Whenever it comes back to a site, as
  /// where a hole touches the outer ring, the edges since then are one ring.
  void follow_border(Edge start, Trace& trace, EdgePolygon& rings) const {
    EdgeRing open;
    for (Edge e = start; !trace.followed[e.index]; e = next_border(e)) {
      trace.followed[e.index] = true;
      trace.is_open[origin(e)] = true;
      open.push_back(e);
      const std::size_t end = origin(next(e));
      if (!trace.is_open[end]) continue;
      auto first = open.end();
      while (trace.is_open[end]) trace.is_open[origin(*--first)] = false;
      rings.emplace_back(first, open.end());
      open.erase(first, open.end());
    }
    SIGHTLINE_ASSERT(open.empty());
  }

  /// Whether `ring` turns left at its least point, where it cannot run straight on.
  [[nodiscard]] bool is_outer(const EdgeRing& ring) const {
    const Edge in = *std::min_element(ring.begin(), ring.end(), [&](Edge a, Edge b) {
      return store_.point(next(a)) < store_.point(next(b));
    });
    const Edge out =
        *std::find_if(ring.begin(), ring.end(), [&](Edge e) { return origin(e) == origin(next(in)); });
    return orientation(store_.point(in), store_.point(out), store_.point(next(out))) > 0;
  }

  const CompactStore& store_;
  std::vector<bool> members_;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
