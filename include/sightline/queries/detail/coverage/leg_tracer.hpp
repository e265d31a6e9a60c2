// The beams of one leg, after Suri and O'Rourke.
//
// Let x be seen from a stretch. The first point that sees it is the stretch's start, or else its sight line
// grazes a pivot. So all is found from the start, and in *fans* of lines that turn about the pivots. With a
// range it is the nearest point that counts: also the last one, or the foot of the perpendicular.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/id_set.hpp"
#include "sightline/queries/detail/coverage/beam_walk.hpp"
#include "sightline/queries/detail/coverage/range_limits.hpp"
#include "sightline/queries/detail/coverage/stretches.hpp"
#include "sightline/queries/detail/point/point_view.hpp"
#include "sightline/queries/detail/region/facing_wall.hpp"
#include "sightline/queries/observer.hpp"

namespace sightline::detail::coverage {

/// A leg, with its ends where a scene takes them.
struct PlacedLeg {
  Point from;
  Point to;
};

template <Engine E>
PlacedLeg place_leg(const Geometry<E>& geometry, const Observer& observer, std::size_t leg) {
  const std::vector<Point>& points = observer.points();
  const auto placed = [&](Point p) {
    return geometry.boundary.is_scene() ? geometry.locate_observer(p).point : p;
  };
  return {placed(points[leg]), placed(points[std::min(leg + 1, points.size() - 1)])};
}

SIGHTLINE_LAZY
class LegTracer {
 public:
  /// `beams` is emptied.
  LegTracer(const MeshGeometry& geometry, const Sensor& sensor, Side side, const CoverageOptions& options,
            Beams& beams)
      : geometry_(geometry),
        store_(Access::store(geometry.engine)),
        sensor_(sensor),
        side_(side),
        most_beams_(most_pieces(options.max_corners)),
        beams_(beams),
        walk_(store_, beams),
        limits_(beams, sensor.range, options.arc_degrees) {
    beams.clear();
  }

  /// Returns false if there would be too many beams.
  bool trace(const PlacedLeg& leg) {
    if (sensor_.range == 0) return true;
    Stretches<> parts(geometry_, side_);
    parts.add(leg.from, leg.to);
    std::sort(parts.stations.begin(), parts.stations.end());
    for (const Direction& stretch : parts.stretches) {
      if (!trace_stretch(stretch)) return false;
      started_.push_back(stretch.from);
      if (!is_limited() && !geometry_.locate(stretch.to).on_boundary()) started_.push_back(stretch.to);
    }
    std::sort(started_.begin(), started_.end());
    for (const Point* p = parts.stations.begin(); p != parts.stations.end();
         p = std::upper_bound(p, std::as_const(parts.stations).end(), *p)) {
      if (!std::binary_search(started_.begin(), started_.end(), *p)) look_from(*p);
    }
    return beams_.beams.size() <= most_beams_;
  }

 private:
  [[nodiscard]] bool is_limited() const { return !std::isinf(sensor_.range); }

  void look_from(Point eye) {
    const Place place = geometry_.locate(eye);
    if (!place.on_boundary() && geometry_.side(place) != side_) return;
    if (!is_limited() && !sensor_.field) return leave({eye}, place, std::nullopt);
    const Cone field = sensor_.field ? Cone{sensor_.field->from, sensor_.field->to} : Cone{axis(0), axis(0)};
    Direction from = field.from;
    const auto look_up_to = [&](const Direction& to) {
      const Cone cone{std::exchange(from, to), to};
      if (!is_limited()) return leave({eye}, place, cone);
      if (const LimitId limit = limits_.arc(eye, cone))
        leave({eye, {}, limit, limits_.inner_range(eye)}, place, cone);
    };
    for_each_axis_between(field.from, field.to, look_up_to);
    look_up_to(field.to);
  }

  void leave(const Pencil& pencil, const Place& place, const std::optional<Cone>& cone) {
    const mesh::Fan fan(store_, place.point, Access::spot(geometry_.engine, place));
    const bool starts_lit = !place.on_boundary() || side_of_triangle(store_, fan.any_rim()) == side_;
    fan.for_each_rim_on(side_, starts_lit, [&](Edge rim) { walk_.leave_point(pencil, rim, cone); });
  }

  bool trace_stretch(const Direction& stretch) {
    Buffer<Edge>& corners = walk_.corners();
    corners.clear();
    tried_.clear();
    look_from(stretch.from);
    if (is_limited()) {
      look_from(stretch.to);
      started_.push_back(stretch.to);
      look_sideways(stretch);
      look_sideways(stretch.reversed());
    }
    while (!corners.empty() && beams_.beams.size() <= most_beams_) {
      const Edge corner = corners.back();
      corners.pop_back();
      const mesh::Site site = store_.site(corner);
      if (!mesh::is_far(site.vertex()) && (site.is_touching() || tried_.insert(site.vertex())))
        turn_about(corner, stretch);
    }
    return corners.empty();
  }

  /// The fans of the wedge that has `corner`. A sight line passes if both of its halves lie in the wedge.
  ///
  ///         first \####/ last        Back cones: from `first` to the reverse of `last`, for lines that
  ///                \##/              have the walls on their left; and from the reverse of `first` to
  ///               pivot              `last`, for those that have them on their right.
  ///     ============================> stretch
  void turn_about(Edge corner, const Direction& stretch) {
    const Point pivot = store_.point(corner);
    const int side = orientation(stretch.from, stretch.to, pivot);
    if (side == 0) return;
    Edge first_wall = corner;
    while (!store_.link(first_wall).is_face()) first_wall = turn_right(store_, first_wall);
    const Direction first{pivot, store_.point(next(first_wall))};
    const Direction last{pivot, store_.point(next(wall_spoke(store_, turn_left(store_, corner))))};
    if (cross_signed(first, last) >= 0 && first.to != last.to) return;
    const VertexId v = store_.site(corner).vertex();
    if (store_.site(corner).is_touching() && !tried_.insert(v)) return;  // only one wedge there can be reflex
    const Cone toward{{pivot, side > 0 ? stretch.from : stretch.to},
                      {pivot, side > 0 ? stretch.to : stretch.from}};
    for (const bool has_walls_on_left : {true, false}) {
      if (!is_limited() && has_walls_on_left != (side > 0)) continue;  // those only hide what was seen
      const Cone passing = has_walls_on_left ? Cone{first, last.reversed()} : Cone{first.reversed(), last};
      if (const std::optional<Cone> back = overlap(toward, passing))
        add_fans(geometry_.place(v), *back, toward, stretch);
    }
  }

  /// One fan for each run of directions in `back` in which the pivot sees the stretch.
  void add_fans(const Place& pivot, const Cone& back, const Cone& toward, const Direction& stretch) {
    const Boundary& boundary = geometry_.boundary;
    const double reach = std::max(distance(pivot.point, stretch.from), distance(pivot.point, stretch.to));
    pieces_.clear();
    geometry_.sweep(pivot,
                    {.cone = back,
                     .look = side_,
                     .range = std::min(sensor_.range, 1.001 * reach),
                     .starts_on_look = true},
                    pieces_);
    const FacingWall target{Face::open(), toward.from.to, toward.to.to};
    std::optional<Direction> run_start;
    Direction start = back.from;
    for (const Piece piece : pieces_) {
      const Face face = piece.face();
      const bool is_hidden = face.is_wall() && FacingWall{face, boundary.point(first_vertex(boundary, face)),
                                                          boundary.point(last_vertex(boundary, face))}
                                                   .is_in_front_of(target);
      if (is_hidden && run_start) add_fan(pivot, {*std::exchange(run_start, std::nullopt), start}, stretch);
      if (!is_hidden && !run_start) run_start = start;
      if (piece.limit()) start = {pivot.point, boundary.point(piece.limit())};
    }
    if (run_start) add_fan(pivot, {*run_start, back.to}, stretch);
  }

  void add_fan(const Place& pivot, const Cone& back, const Direction& stretch) {
    const Cone cone{back.from.reversed(), back.to.reversed()};
    const LimitId limit = is_limited() ? limits_.loop(pivot.point, cone, stretch) : LimitId{};
    if (limit || !is_limited()) leave({pivot.point, {}, limit}, pivot, cone);
  }

  /// The perpendiculars to the left of the stretch. Those from two triangles overlap a little, as the point
  /// between them is rounded.
  void look_sideways(const Direction& stretch) {
    const Pencil pencil{{}, left_normal(stretch), limits_.strip(stretch)};
    const double margin =
        0x1p-50 * std::max(magnitude(stretch.from), magnitude(stretch.to)) / magnitude(offset(stretch));
    const auto clamped = [&](Point p) {
      if (dot_sign({stretch.from, p}, stretch) <= 0) return stretch.from;
      return dot_sign({stretch.to, p}, stretch) >= 0 ? stretch.to : p;
    };
    Point start = stretch.from;
    for (mesh::RayWalk walk = walk_along(geometry_, stretch);; walk.advance()) {
      const Edge e = walk.edge();
      if (walk.compare(stretch.to) <= 0) {
        if (side_of(geometry_, e) == side_) walk_.leave_line(pencil, e, stretch.to, start);
        return;
      }
      const Point end = nearest_crossing(stretch, store_.point(e), store_.point(next(e)));
      walk_.leave_line(pencil, e, clamped(in_range_or_zero(along(end, offset(stretch), margin))), start);
      start = clamped(in_range_or_zero(along(end, offset(stretch), -margin)));
    }
  }

  const MeshGeometry& geometry_;
  const mesh::FlatStore& store_;
  const Sensor& sensor_;
  Side side_;
  std::size_t most_beams_;
  Beams& beams_;
  BeamWalk<> walk_;
  RangeLimits<> limits_;
  IdSet tried_;
  Buffer<Piece> pieces_;
  Buffer<Point> started_;  ///< Stations that need no look of their own.
};

}  // namespace sightline::detail::coverage

#include "sightline/kernel/detail/epilogue.hpp"
