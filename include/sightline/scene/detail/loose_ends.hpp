// Joins each loose end of a thin wall to the nearest wall within the scene's snap distance.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <tuple>

#include "sightline/scene/detail/model.hpp"

namespace sightline::detail::scene {

/// A point of `line` that is about the nearest to `end`, or else just beyond it, so that a segment to it
/// meets the line for certain.
SIGHTLINE_LAZY
Point landing_point(Point end, const Line& line) {
  const Point nearest = nearest_on_segment(end, line.from, line.to);
  const double length = distance(line.from, line.to) * line.side_of(end);
  const Point away{(line.to.y - line.from.y) / length, (line.from.x - line.to.x) / length};
  for (const double step : {0.0, 0x1p-53, 0x1p-52, 0x1p-51, 0x1p-50, 0x1p-48}) {
    const Point p =
        flushed(step == 0 ? nearest : along(nearest, away, step * std::max(line.size(), magnitude(end))));
    if (on_segment(p, line.from, line.to) || line.crosses({end, p})) return p;
  }
  return distance(nearest, line.from) < distance(nearest, line.to) ? line.from : line.to;
}

/// An end gets an *extension*: a segment of its own to the wall. It is chosen among the shapes' own segments,
/// never their extensions, so the order of the ends does not matter.
SIGHTLINE_LAZY
class LooseEnds {
 public:
  /// Each end near `line` will be looked at again.
  void note_line(const Line& line) { lines_.push_back(line); }

  /// So will both ends of a polyline.
  void note_ring(ShapeRingId ring) {
    if (is_noted_.insert(ring)) rings_.push_back(ring);
  }

  /// The covers are settled, and have changed only at `sites`. They have to be settled again afterwards.
  void run(Model<>& model, const Buffer<SiteId>& sites, double snap) {
    if (2 * sites.size() > model.overlay.store().vertex_count()) {
      model.shapes.for_each_shape([&](ShapeId s) {
        if (model.shapes[s].kind == ShapeKind::wall)
          model.shapes.for_each_ring(s, [&](ShapeRingId r) { note_ring(r); });
      });
    } else {
      note_rings_near(model, sites, snap);
    }
    for (const ShapeRingId ring : rings_) {
      for (const std::size_t end : {0U, 1U})
        wanted_.push_back({ring, end, extension_for(model, ring, end, snap)});
    }
    for (const Wanted& wanted : wanted_) extend(model, wanted);
  }

  void end_edit() noexcept {
    clear_and_trim(lines_);
    clear_and_trim(rings_);
    clear_and_trim(wanted_);
    is_noted_.clear();
  }

 private:
  struct Wanted {
    ShapeRingId ring;
    std::size_t end;
    Line extension;  ///< With no length, for none.
  };

  void note_rings_near(Model<>& model, const Buffer<SiteId>& sites, double snap) {
    Overlay<>& overlay = model.overlay;
    const auto& store = overlay.store();
    for (const SiteId site : sites) {
      if (!store.is_alive(site)) continue;
      for_each_spoke(store, store.edge_from(site), [&](Edge e) {
        if (overlay.is_piece(e) && overlay.rises(e)) note_line({store.point(e), store.point(next(e))});
      });
    }
    for (const Line& line : lines_) {
      overlay.for_each_piece_near(line, snap, [&](Edge e) {
        overlay.for_each_use(e, [&](SegmentId s) {
          if (model.kind(s) == ShapeKind::wall) note_ring(overlay.segment(s).ring);
        });
      });
    }
  }

  /// Lists the polyline's own segments from `end` until it leaves the snap distance. Returns the first.
  std::optional<Line> collect_tail(const Model<>& model, ShapeRingId ring, std::size_t end, double snap) {
    const ShapeStore<>& shapes = model.shapes;
    tail_.clear();
    std::optional<Line> first;
    const Point p = shapes[shapes[ring].ends[end]].point;
    for (ShapeVertexId v = shapes[ring].ends[end];
         v != shapes[ring].ends[1 - end] && distance(p, shapes[v].point) <= snap;) {
      const ShapeVertexId following = end == 0 ? shapes[v].next : shapes[v].previous;
      if (const SegmentId s = shapes[end == 0 ? v : following].segment) {
        tail_.insert(s);
        if (!first) first = Line{p, shapes[following].point};
      }
      v = following;
    }
    return first;
  }

  /// Whether the end of `own` merely overshoots `other`, which is then no reason to leave a gap to another
  /// wall.
  static bool meets_near_end(const Line& own, const Line& other, double snap) {
    if (own.crosses(other)) return distance(own.from, rounded_crossing(own, other).point) <= snap;
    const auto is_shared = [&](Point p, const Line& line) {
      return distance(own.from, p) <= snap && on_segment(p, line.from, line.to);
    };
    return is_shared(own.to, other) || is_shared(other.from, own) || is_shared(other.to, own);
  }

  Line extension_for(Model<>& model, ShapeRingId ring, std::size_t end, double snap) {
    Overlay<>& overlay = model.overlay;
    const auto [first, last] = model.shapes[ring].ends;
    if (!first || model.shapes[first].point == model.shapes[last].point) return {};
    const Line own =
        collect_tail(model, ring, end, snap).value();  // NOLINT(*-optional-access): the ends differ
    const Point p = own.from;
    bool is_loose = true;
    std::tuple<double, Point, Point> best{HUGE_VAL, {}, {}};
    overlay.for_each_piece_near({p, p}, snap, [&](Edge e) {
      const Line piece{overlay.store().point(e), overlay.store().point(next(e))};
      const double margin = 4 * rounding_margin(magnitude(p) + snap);
      if (distance(p, nearest_on_segment(p, piece.from, piece.to)) > snap + margin) return;
      // Another extension's rounding may have made a tiny piece, and laid any segment on it.
      const bool bounds_free_space = distance(piece.from, piece.to) > margin &&
                                     model.is_free(overlay.flank(e).cover) !=
                                         model.is_free(overlay.flank(overlay.store().twin(e)).cover);
      overlay.for_each_use(e, [&](SegmentId s) {
        if (overlay.segment(s).state != Segment::State::active || tail_.contains(s)) return;
        if (model.kind(s) != ShapeKind::wall && !bounds_free_space) return;
        const Line other = overlay.line(s);
        is_loose = is_loose && !on_segment(p, other.from, other.to);
        const double gap = distance(p, nearest_on_segment(p, other.from, other.to));
        if (gap <= snap && !meets_near_end(own, other, snap))
          best = std::min(best, {gap, other.from, other.to});
      });
    });
    const auto [gap, from, to] = best;
    return is_loose && gap <= snap ? Line{p, landing_point(p, {from, to})} : Line{};
  }

  static void extend(Model<>& model, const Wanted& wanted) {
    Overlay<>& overlay = model.overlay;
    const auto [from, to] = wanted.extension;
    if (const SegmentId old = model.shapes[wanted.ring].extensions[wanted.end]) {
      if (overlay.line(old).from == from && overlay.line(old).to == to) return;
      overlay.remove_segment(old);
      model.shapes.extension_of(wanted.ring, wanted.end) = {};
    }
    if (from == to) return;
    const SiteId end = overlay.add_site(from);
    const SegmentId s =
        overlay.add_segment({end, overlay.add_site(to, false, end), wanted.ring, Segment::State::extension});
    model.shapes.extension_of(wanted.ring, wanted.end) = s;
  }

  Buffer<Line> lines_;
  Buffer<ShapeRingId> rings_;
  IdSet is_noted_;
  IdSet tail_;
  Buffer<Wanted> wanted_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
