// The union of beams, one triangle at a time. Most triangles are whole in one beam, and cost nothing more.
//
// The outline is the sum of the triangles that have a beam, less their unseen cells.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/id_numbers.hpp"
#include "sightline/queries/detail/coverage/net_outline.hpp"
#include "sightline/queries/detail/coverage/unseen_cells.hpp"
#include "sightline/queries/detail/region/wound_polygons.hpp"
#include "sightline/queries/observer.hpp"

namespace sightline::detail::coverage {

/// An unbounded answer ends at the edge of the exact range.
inline constexpr Box horizon{{-largest_coordinate, -largest_coordinate},
                             {largest_coordinate, largest_coordinate}};

SIGHTLINE_COLD inline Error too_many_corners(const CoverageOptions& options) {
  return error_of(ErrorCode::too_large, {"the coverage needs more than ", options.max_corners,
                                         " corners, which is the limit that its options set"});
}

SIGHTLINE_LAZY
class BeamUnion {
 public:
  BeamUnion(const MeshGeometry& geometry, const CoverageOptions& options)
      : geometry_(geometry),
        store_(Access::store(geometry.engine)),
        options_(options),
        cells_(options.clip.value_or(horizon)) {}

  /// Keeps the beams in triangles that are not yet known to be whole.
  void add(const Beams& added) {
    line_copies_.assign(added.lines.size(), LineId{});
    limit_copies_.assign(added.limits.size(), LimitId{});
    for (const Beam& beam : added.beams) {
      count_operation();
      const std::uint32_t number =
          numbers_.find_or_add(beam.triangle, static_cast<std::uint32_t>(triangles_.size()));
      if (number == triangles_.size()) triangles_.push_back({beam.triangle, false});
      if (beam.is_whole()) triangles_[number].is_whole = true;
      if (triangles_[number].is_whole) continue;
      order_.push_back({number, {static_cast<std::uint32_t>(kept_.beams.size())}});
      kept_.beams.push_back(
          {beam.triangle, copy(added, beam.right), copy(added, beam.left), copy(added, beam.limit)});
    }
    if (kept_.beams.size() / 2 > most_pieces(options_.max_corners)) fail(too_many_corners(options_));
  }

  /// Appends what is seen. Call this or the next, once.
  void append_seen(auto& polygons) {
    for (const Triangle& triangle : triangles_) {
      if (triangle.is_whole) add_whole(triangle.first, [&](Edge e) { return is_whole(first_edge(e)); });
    }
    add_partial(true);
    append(polygons);
  }

  /// Appends what is not, of the sides for which `counts` holds.
  void append_unseen(const auto& counts, auto& polygons) {
    const std::vector<bool> is_wanted = triangles_on(counts);
    const auto is_unseen = [&](Edge e) {
      return is_wanted[triangle_of(e)] && numbers_.find(first_edge(e)) == nullptr;
    };
    for (Edge e{0}; e.index < store_.edge_count(); e.index += 3) {
      if (is_unseen(e)) add_whole(e, is_unseen);
    }
    add_partial(false);
    append(polygons);
  }

 private:
  struct Triangle {
    Edge first;
    bool is_whole;
  };

  LineId copy(const Beams& from, LineId line) {
    if (line && !line_copies_[line.index]) line_copies_[line.index] = kept_.add(from[line]);
    return line ? line_copies_[line.index] : line;
  }

  LimitId copy(const Beams& from, LimitId id) {
    if (id && !limit_copies_[id.index]) {
      Limit limit = from.limits[id.index];
      const std::uint32_t first = std::exchange(limit.first, static_cast<std::uint32_t>(kept_.points.size()));
      for (std::uint32_t i = 0; i <= limit.side_count && !limit.top; ++i)
        kept_.points.push_back(from.points[first + i]);
      limit.base = copy(from, limit.base);
      limit.top = copy(from, limit.top);
      limit_copies_[id.index] = kept_.add(limit);
    }
    return id ? limit_copies_[id.index] : id;
  }

  bool is_whole(Edge first) {
    const std::uint32_t* const number = numbers_.find(first);
    return number != nullptr && triangles_[*number].is_whole;
  }

  [[nodiscard]] std::vector<bool> triangles_on(const auto& counts) const {
    std::vector<bool> is_wanted(store_.edge_count() / 3);
    std::vector<Edge> stack;
    for (Edge e{0}; e.index < store_.edge_count(); ++e.index) {
      if (!store_.is_alive(e) || !store_.link(e).is_face()) continue;
      const Face face = store_.link(e).face();
      if (counts(face.is_wall() ? face.seen_from() : geometry_.boundary.traits().far_side))
        stack.push_back(e);
    }
    while (!stack.empty()) {
      const Edge entry = stack.back();
      stack.pop_back();
      if (is_wanted[triangle_of(entry)]) continue;
      is_wanted[triangle_of(entry)] = true;
      for (const Edge e : {next(entry), previous(entry), entry}) {
        if (!store_.link(e).is_face()) stack.push_back(store_.twin(e));
      }
    }
    return is_wanted;
  }

  Cell start(Edge first) {
    first_ = first;
    corners_ = {store_.point(first), store_.point(next(first)), store_.point(previous(first))};
    return cells_.start(corners_);
  }

  /// `cancels` says of a neighbour whether it is added whole too.
  void add_whole(Edge first, const auto& cancels) {
    const Box box = options_.clip.value_or(horizon);
    const auto is_within = [&](Edge e) {
      return box.min.x < store_.point(e).x && store_.point(e).x < box.max.x &&
             box.min.y < store_.point(e).y && store_.point(e).y < box.max.y;
    };
    add_sides(start(first), true,
              [&](Edge e) { return is_within(e) && is_within(next(e)) && cancels(store_.twin(e)); });
    outline_.take(inner_sides_);
  }

  void add_partial(bool as_seen) {
    mesh::sort_by_key({order_.begin(), order_.size()});
    UnseenCells<> unseen(cells_, kept_);
    const auto never = [](Edge /*e*/) { return false; };
    for (std::size_t first = 0, end = 0; first < order_.size(); first = end) {
      while (end < order_.size() && order_[end].key == order_[first].key) ++end;
      if (triangles_[order_[first].key].is_whole) continue;
      const Cell whole = start(triangles_[order_[first].key].first);
      beams_here_.clear();
      mesh::for_each_coarse_to_fine(end - first, [&](std::size_t i) {
        beams_here_.push_back(kept_.beams[order_[first + i].vertex.index]);
      });
      if (outline_.size() > options_.max_corners ||
          !unseen.subtract(whole, beams_here_, most_pieces(options_.max_corners)))
        fail(too_many_corners(options_));
      if (as_seen) add_sides(whole, true, never);
      unseen.for_each([&](Cell cell) { add_sides(cell, !as_seen, never); });
      outline_.take(inner_sides_);
    }
  }

  /// Sides along the mesh's edges wait for the triangle beyond.
  void add_sides(Cell cell, bool forwards, const auto& skips) {
    const std::span<const CellCorner> corners = cells_.corners(cell);
    const auto end_at = [&](std::size_t i) {
      const Point p = corners[i % corners.size()].point;
      return SideList::End{p, p == corners_[0] || p == corners_[1] || p == corners_[2]};
    };
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const StraightLine* const line = corners[i].leaving;
      const SideList::End tail = end_at(forwards ? i : i + 1);
      const SideList::End head = end_at(forwards ? i + 1 : i);
      const std::size_t side = cells_.side_number(line);
      const Edge e{first_.index + static_cast<std::uint32_t>(side)};
      if (side == 3) {
        inner_sides_.add(std::bit_cast<std::uintptr_t>(line), *line, tail, head);
      } else if (!skips(e)) {
        edge_sides_.add(std::min(e, store_.twin(e)).index, *line, tail, head);
      }
    }
  }

  void append(auto& polygons) {
    outline_.take(edge_sides_);

    if (outline_.size() > options_.max_corners) fail(too_many_corners(options_));
    const double map_size = outline_.map_size();
    append_wound_polygons(outline_.rings(), map_size, polygons);
  }

  const MeshGeometry& geometry_;
  const mesh::FlatStore& store_;
  const CoverageOptions& options_;

  IdNumbers<mesh::EdgeTag> numbers_;  ///< Of `triangles_`.
  Buffer<Triangle> triangles_;
  Beams kept_;
  Buffer<mesh::KeyedVertex> order_;  ///< The number of a triangle, and that of a kept beam in it.
  std::vector<LineId> line_copies_;
  std::vector<LimitId> limit_copies_;

  Buffer<Beam> beams_here_;
  Cells<> cells_;
  Edge first_;  ///< Of the triangle that `cells_` has.
  std::array<Point, 3> corners_{};
  SideList inner_sides_;
  SideList edge_sides_;

  NetOutline<> outline_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
