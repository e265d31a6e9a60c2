// Joins each loose end of a thin wall to the walls within the scene's snap distance.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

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

/// An end gets an *extension*, a segment of its own, to each ring or polyline near it. The nearest alone
/// would not do: at a junction of four, the ends would pair off. Only the shapes' own segments are aimed at,
/// never their extensions, so the order of the ends does not matter.
SIGHTLINE_LAZY
class LooseEnds {
 public:
  /// For a segment that comes or goes: each end near it will be looked at again.
  void note_line(const Line& line, ShapeKind kind) {
    lines_.push_back(line);
    if (kind == ShapeKind::wall) return;
    swept_.include(line.from);
    swept_.include(line.to);
  }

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
      for (const std::size_t end : {0U, 1U}) choose(model, ring, end, snap);
    }
    const Point* first = landings_.begin();
    for (const Wanted& wanted : wanted_)
      extend(model, wanted, {std::exchange(first, first + wanted.count), wanted.count});
  }

  /// Takes the extensions of one end out of the overlay.
  void retract(Model<>& model, ShapeRingId ring, std::size_t end) {
    collect_extensions(model, ring, end);
    for (const SegmentId s : extensions_) model.overlay.remove_segment(s);
    if (!extensions_.empty()) model.shapes.extended_site(ring, end) = {};
  }

  void end_edit() noexcept {
    clear_and_trim(lines_);
    clear_and_trim(rings_);
    clear_and_trim(wanted_);
    clear_and_trim(landings_);
    is_noted_.clear();
    swept_ = {};
  }

 private:
  static constexpr std::size_t most_extensions = 8;

  struct Wanted {
    ShapeRingId ring;
    std::size_t end;
    std::size_t count;  ///< Of its landings.
  };
  struct Target {
    double gap;
    Line line;
    ShapeRingId ring;
  };

  void note_rings_near(Model<>& model, const Buffer<SiteId>& sites, double snap) {
    Overlay<>& overlay = model.overlay;
    const auto& store = overlay.store();
    for (const SiteId site : sites) {
      if (!store.is_alive(site) || !swept_.contains(store[site].point)) continue;
      for_each_spoke(store, store.edge_from(site), [&](Edge e) {
        if (overlay.is_piece(e) && overlay.rises(e) && swept_.contains(store.point(next(e))))
          lines_.push_back({store.point(e), store.point(next(e))});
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

  /// Whether `other` holds the end of `own`, and is more than a repeat of its last part.
  static bool holds_end(const Line& own, const Line& other) {
    const auto is_repeat = [&](Point at, Point far) {
      return at == own.from && same_direction({at, far}, {own.from, own.to});
    };
    return on_segment(own.from, other.from, other.to) && !is_repeat(other.from, other.to) &&
           !is_repeat(other.to, other.from);
  }

  /// Lists the segments that block within `snap` of the end of `own`. Returns whether that is loose.
  bool collect_targets(Model<>& model, const Line& own, double snap) {
    Overlay<>& overlay = model.overlay;
    const Point p = own.from;
    const double margin = 4 * rounding_margin(magnitude(p) + snap);
    bool is_loose = true;
    targets_.clear();
    overlay.for_each_piece_near({p, p}, snap, [&](Edge e) {
      const Line piece{overlay.store().point(e), overlay.store().point(next(e))};
      if (distance(p, nearest_on_segment(p, piece.from, piece.to)) > snap + margin) return;
      // Another extension's rounding may have made a tiny piece, and laid any segment on it.
      const bool blocks = distance(piece.from, piece.to) > margin && model.bounds_free_space(e);
      overlay.for_each_use(e, [&](SegmentId s) {
        if (overlay.segment(s).state != Segment::State::active || tail_.contains(s)) return;
        if (model.kind(s) != ShapeKind::wall && !blocks) return;
        const Line other = overlay.line(s);
        is_loose = is_loose && !holds_end(own, other);
        const double gap = distance(p, nearest_on_segment(p, other.from, other.to));
        if (gap <= snap && !meets_near_end(own, other, snap))
          targets_.push_back({gap, other, overlay.segment(s).ring});
      });
    });
    return is_loose;
  }

  void choose(Model<>& model, ShapeRingId ring, std::size_t end, double snap) {
    wanted_.push_back({ring, end, 0});
    const auto [first, last] = model.shapes[ring].ends;
    if (!first || model.shapes[first].point == model.shapes[last].point) return;
    const Line own =
        collect_tail(model, ring, end, snap).value();  // NOLINT(*-optional-access): the ends differ
    if (!collect_targets(model, own, snap)) return;
    heap_sort(targets_, [](const Target& target) {
      return std::tuple{target.gap, target.line.from, target.line.to};
    });
    std::size_t& count = wanted_.back().count;
    reached_.clear();
    for (const Target& target : targets_) {
      if (count == most_extensions || !reached_.insert(target.ring)) continue;
      const Point landing = landing_point(own.from, target.line);
      if (landing == own.from ||
          std::find(landings_.end() - count, landings_.end(), landing) != landings_.end())
        continue;
      landings_.push_back(landing);
      ++count;
    }
  }

  void collect_extensions(const Model<>& model, ShapeRingId ring, std::size_t end) {
    const Overlay<>& overlay = model.overlay;
    const SiteId site = model.shapes[ring].extended_sites[end];
    extensions_.clear();
    if (!site) return;
    for_each_spoke(overlay.store(), overlay.store().edge_from(site), [&](Edge e) {
      overlay.for_each_use(e, [&](SegmentId s) {
        const Segment& segment = overlay.segment(s);
        if (segment.state == extension_state(end) && segment.ring == ring && segment.from == site)
          extensions_.push_back(s);
      });
    });
  }

  static Segment::State extension_state(std::size_t end) {
    return end == 0 ? Segment::State::first_extension : Segment::State::last_extension;
  }

  void extend(Model<>& model, const Wanted& wanted, std::span<const Point> landings) {
    Overlay<>& overlay = model.overlay;
    const Point from =
        landings.empty() ? Point{} : model.shapes[model.shapes[wanted.ring].ends[wanted.end]].point;
    const auto is_wanted = [&](SegmentId s) {
      return overlay.line(s).from == from &&
             std::find(landings.begin(), landings.end(), overlay.line(s).to) != landings.end();
    };
    collect_extensions(model, wanted.ring, wanted.end);
    if (extensions_.size() == landings.size() &&
        std::all_of(extensions_.begin(), extensions_.end(), is_wanted))
      return;
    retract(model, wanted.ring, wanted.end);
    for (const Point to : landings) {
      const SiteId site = overlay.add_site(from);
      overlay.add_segment(
          {site, overlay.add_site(to, false, site), wanted.ring, extension_state(wanted.end)});
      model.shapes.extended_site(wanted.ring, wanted.end) = site;
    }
  }

  Buffer<Line> lines_;
  Box swept_;  ///< Around all covers that may have changed.
  Buffer<ShapeRingId> rings_;
  IdSet is_noted_;
  Buffer<Wanted> wanted_;
  Buffer<Point> landings_;

  // Of one end.
  IdSet tail_;
  IdSet reached_;
  Buffer<Target> targets_;
  Buffer<SegmentId> extensions_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
