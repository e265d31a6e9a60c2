// Follows a pencil of sight lines through the mesh, and lists its beam in each triangle.
//
// The engine's sweep tells only where sight lines end. A union needs to know which triangles they pass.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/queries/detail/coverage/beams.hpp"

namespace sightline::detail::coverage {

/// Sight lines that leave one point, or else are parallel.
struct Pencil {
  Point apex{};
  std::optional<Direction> parallel{};
  LimitId limit{};
  double inner_range = 0;  ///< All that is this near to the apex is within the limit.

  [[nodiscard]] StraightLine through(Point p) const {
    return parallel ? StraightLine{p, *parallel} : StraightLine::through(apex, p);
  }
};

SIGHTLINE_LAZY
class BeamWalk {
 public:
  BeamWalk(const mesh::FlatStore& store, Beams& beams) : store_(store), beams_(beams) {}

  /// The corners of triangles that beams have come to, each as the edge that leaves it. The caller takes
  /// them.
  Buffer<Edge>& corners() { return corners_; }

  /// From an apex in or on the triangle of `rim`, through `rim`; only within `cone`, if there is one.
  void leave_point(const Pencil& pencil, Edge rim, const std::optional<Cone>& cone) {
    const Cone sector{{pencil.apex, store_.point(rim)}, {pencil.apex, store_.point(next(rim))}};
    const std::optional<Cone> part = cone ? overlap(sector, *cone) : sector;
    if (!part) return;
    const Bound right{beams_.add(StraightLine{pencil.apex, part->from}),
                      !cone || cross_signed(part->from, sector.from) == 0};
    const Bound left{beams_.add(StraightLine{pencil.apex, part->to}),
                     !cone || cross_signed(part->to, sector.to) == 0};
    const bool is_at_corner = store_.point(previous(rim)) == pencil.apex;
    add_beam(pencil, rim, is_at_corner && right.is_tight ? LineId{} : right.line,
             is_at_corner && left.is_tight ? LineId{} : left.line);
    follow(pencil, {rim, right, left});
  }

  /// Parallel lines that start in the triangle of `e`, between those through two points.
  void leave_line(const Pencil& pencil, Edge e, Point right_point, Point left_point) {
    const LineId right = beams_.add(pencil.through(right_point));
    const LineId left = beams_.add(pencil.through(left_point));
    add_beam(pencil, e, right, left);
    for (const Edge rim : {e, next(e), previous(e)}) {
      const Point first = store_.point(rim);
      const Point last = store_.point(next(rim));
      if (pencil.through(first).side_of(last) <= 0 || beams_[right].side_of(last) <= 0 ||
          beams_[left].side_of(first) >= 0)
        continue;
      const auto bound = [&](LineId line, Point end, bool is_within) {
        return is_within ? Bound{beams_.add(pencil.through(end)), true} : Bound{line, false};
      };
      const Bound right_bound = bound(right, first, beams_[right].side_of(first) >= 0);
      follow(pencil, {rim, right_bound, bound(left, last, beams_[left].side_of(last) <= 0)});
    }
  }

 private:
  struct Bound {
    LineId line;
    bool is_tight;  ///< Whether it passes through that end of the edge.
  };
  /// Sight lines that are about to leave a triangle through `edge`, whose origin is on their right.
  struct Portal {
    Edge edge;
    Bound right;
    Bound left;
  };

  void add_beam(const Pencil& pencil, Edge e, LineId right, LineId left) {
    const auto is_near = [&](Edge corner) {
      const Point way = offset(pencil.apex, store_.point(corner));
      return dot(way, way) < pencil.inner_range * pencil.inner_range;
    };
    const bool is_within = pencil.inner_range > 0 && is_near(e) && is_near(next(e)) && is_near(previous(e));
    beams_.beams.push_back({first_edge(e), right, left, is_within ? LimitId{} : pencil.limit});
  }

  [[nodiscard]] bool is_beyond_limit(const Pencil& pencil, Edge e) const {
    if (!pencil.limit) return false;
    const Limit& limit = beams_.limits[pencil.limit.index];
    const Point a = store_.point(e);
    const Point b = store_.point(next(e));
    Box box{a, a};
    box.include(b);
    if (!limit.may_meet(box)) return true;
    if (limit.top) return beams_[limit.top].side_of(a) <= 0 && beams_[limit.top].side_of(b) <= 0;
    return certainly_beyond(limit.centre, a, b, limit.radius);
  }

  void follow(const Pencil& pencil, Portal portal) {
    corners_.push_back(portal.edge);
    corners_.push_back(next(portal.edge));
    for (;;) {
      if (store_.link(portal.edge).is_face() || is_beyond_limit(pencil, portal.edge)) {
        if (waiting_.empty()) return;
        portal = waiting_.back();
        waiting_.pop_back();
        continue;
      }
      const auto [exit, right, left] = portal;
      const Edge entry = store_.link(exit).edge();
      const Point apex = store_.point(previous(entry));
      const int after_right = beams_[right.line].side_of(apex);
      const int before_left = -beams_[left.line].side_of(apex);
      add_beam(pencil, entry, right.is_tight && after_right >= 0 ? LineId{} : right.line,
               left.is_tight && before_left >= 0 ? LineId{} : left.line);
      if (after_right >= 0 && before_left >= 0) corners_.push_back(previous(entry));
      if (after_right <= 0) {
        portal = {previous(entry), {right.line, after_right == 0}, left};
      } else if (before_left <= 0) {
        portal = {next(entry), right, {left.line, before_left == 0}};
      } else {
        const Bound middle{beams_.add(pencil.through(apex)), true};
        waiting_.push_back({previous(entry), middle, left});
        portal = {next(entry), right, middle};
      }
    }
  }

  const mesh::FlatStore& store_;
  Beams& beams_;
  Buffer<Portal> waiting_;
  Buffer<Edge> corners_;
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
