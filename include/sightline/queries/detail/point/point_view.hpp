// What one point with a sensor sees, as slices of the turn around it, and the corners that slices make.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/queries/detail/region/window.hpp"
#include "sightline/queries/sensor.hpp"

namespace sightline::detail {

/// 0 to 3, counter-clockwise from the x axis. Each quadrant has the axis that starts it.
inline std::uint8_t quadrant(const Direction& d) {
  const auto bit = [](bool value) { return static_cast<unsigned>(value); };
  const unsigned lower = bit(d.to.y < d.from.y) | (bit(d.to.y == d.from.y) & bit(d.to.x < d.from.x));
  const unsigned right = bit(d.to.x > d.from.x) | (bit(d.to.x == d.from.x) & lower);
  return static_cast<std::uint8_t>(2 * lower + (right ^ lower ^ 1U));
}

inline Direction axis(unsigned quarter_turns) {
  constexpr std::array<Point, 4> units{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  return {{0, 0}, units[quarter_turns % 4]};
}

inline bool is_axis(const Direction& d) { return d.from.x == d.to.x || d.from.y == d.to.y; }

/// Whether `u` comes strictly before `v`, counter-clockwise from the x axis.
inline bool angle_less(const Direction& u, const Direction& v) {
  return quadrant(u) != quadrant(v) ? quadrant(u) < quadrant(v) : cross_signed(u, v) > 0;
}

/// Calls `visit` with each axis strictly within the turn from `from` to `to`, which is full if they agree.
void for_each_axis_between(const Direction& from, const Direction& to, auto&& visit) {
  const unsigned first = quadrant(from);
  unsigned count = (quadrant(to) + 4 - first) % 4;
  if (count == 0 && cross_signed(from, to) <= 0) count = 4;
  if (count > 0 && is_axis(to)) --count;
  for (unsigned i = 1; i <= count; ++i) visit(axis(first + i));
}

/// The directions from `start` to the start of the next slice, in which one face is seen. No slice has the
/// positive x axis or a bound of the field of view within it, and one that may reach the horizon has no axis
/// within it, so each is less than a half turn.
struct Slice {
  Direction start;
  Face face;
  bool grazing;  ///< As for a piece, about the ray `start`.
};

/// Good until the next edit.
template <Engine E>
class PointView {
 public:
  /// In a scene, `eye` is where `locate_observer` has put it.
  PointView(const Geometry<E>& geometry, Point eye, const Sensor& sensor)
      : geometry_(geometry), eye_(eye), sensor_(sensor) {}

  /// For an eye that is located already.
  PointView(const Geometry<E>& geometry, const Place& eye, const Sensor& sensor)
      : geometry_(geometry), eye_(eye.point), sensor_(sensor), place_(eye) {}

  [[nodiscard]] bool is_limited() const { return !std::isinf(sensor_.range); }

  const Place& place() {
    if (!place_) place_ = geometry_.locate_observer(eye_);
    return *place_;
  }

  Side side() { return geometry_.side(place()) == Side::outside ? Side::outside : Side::inside; }

  /// Whether the directions just after `d` are in the field of view.
  [[nodiscard]] bool in_field(const Direction& d) const {
    if (sensor_.range == 0) return false;
    return !has_field() || turns_before(sensor_.field->from, d, sensor_.field->to);
  }

  /// Whether `slice` stays apart from the one before even if that shows the same face.
  [[nodiscard]] bool is_fixed(const Slice& slice) const {
    const Direction& d = slice.start;
    return (is_axis(d) && is_cut_at(slice.face, d)) ||
           (has_field() && (same_direction(d, sensor_.field->from) || same_direction(d, sensor_.field->to)));
  }

  /// Fills `slices` with the whole turn, from the x axis on.
  void sweep_all(Buffer<Slice>& slices) {
    slices.clear();
    const Cone cone = has_field() ? Cone{sensor_.field->from, sensor_.field->to} : Cone{axis(0), axis(0)};
    if (sensor_.range == 0) {
      append(slices, {cone.from, Face::dark(), false}, cone.to);
    } else {
      sweep(cone, slices);
    }
    if (!has_field()) return;
    append(slices, {cone.to, Face::dark(), true}, cone.from);
    const auto starts_turn = [](const Slice& slice) {
      return is_axis(slice.start) && quadrant(slice.start) == 0;
    };
    std::rotate(slices.begin(), std::find_if(slices.begin(), slices.end(), starts_turn), slices.end());
  }

  /// Appends the slices of `cone`, which lies in the field of view.
  void sweep(const Cone& cone, Buffer<Slice>& slices) {
    auto& pieces = thread_scratch<Buffer<Piece>>();
    pieces.clear();
    geometry_.sweep(place(), {.cone = cone, .range = sensor_.range}, pieces);
    Slice slice{cone.from, {}, true};
    for (const Piece piece : pieces) {
      const Direction end =
          piece.limit() ? Direction{eye_, geometry_.boundary.point(piece.limit())} : cone.to;
      slice.face = piece.face();
      const bool is_plain = !is_limited() && slice.face.is_wall() && !slices.empty() &&
                            slices.back().face != slice.face && quadrant(slice.start) <= quadrant(end);
      if (is_plain) {
        slices.push_back(slice);
      } else {
        append(slices, slice, end);
      }
      slice = {end, {}, piece.grazing()};
    }
  }

  /// Appends `slice`, which reaches to `end`: cut at axes, open where it is out of range, and merged
  /// with the slice before if it goes on showing that face.
  void append(Buffer<Slice>& slices, Slice slice, const Direction& end) const {
    const auto append_part = [&](const Direction& part_end) {
      const Face face = within_range(slice.face, slice.start, part_end);
      if (slices.empty() || slices.back().face != face || is_fixed({slice.start, face, false})) {
        slices.push_back({slice.start, face, slice.grazing});
      }
      slice = {part_end, slice.face, false};
    };
    for_each_axis_between(slice.start, end, [&](const Direction& d) {
      if (is_cut_at(slice.face, d)) append_part(d);
    });
    append_part(end);
  }

  /// `face`, or the open if it is a wall of which no part between the two directions is within range.
  [[nodiscard]] Face within_range(Face face, const Direction& start, const Direction& end) const {
    if (!is_limited() || !face.is_wall() || reach(face, start) < 0 || reach(face, end) < 0) return face;
    const Direction wall = along_wall(face);
    const bool passes_within = dot_sign(start, wall) < 0 && dot_sign(end, wall) > 0 &&
                               compare_line_distance(eye_, wall.from, wall.to, sensor_.range) < 0;
    return passes_within ? face : Face::open();
  }

  /// Appends the corners on the ray that starts `slice`, after a slice that shows `before`, and those where
  /// its wall crosses the range on the way to `end`.
  void append_corners(Face before, const Slice& slice, const Direction& end, Buffer<Corner>& corners) {
    append_corners_between(before, slice, corners);
    if (!is_limited() || !slice.face.is_wall()) return;
    if (reach(slice.face, slice.start) > 0) corners.push_back(range_crossing(slice.face, -1, SideKind::wall));
    if (reach(slice.face, end) > 0) corners.push_back(range_crossing(slice.face, 1, SideKind::arc));
  }

  /// Whether some direction of `slice`, which reaches to `end`, shows no wall within range.
  [[nodiscard]] bool meets_horizon(const Slice& slice, const Direction& end) const {
    if (!slice.face.is_wall()) return slice.face == Face::open();
    return reach(slice.face, slice.start) > 0 || reach(slice.face, end) > 0;
  }

  /// The point at the sensor's range along `d`, or the stand-in for infinity that way.
  [[nodiscard]] Point horizon(const Direction& d) const {
    const Point step = offset(is_axis(d) ? axis(quadrant(d)) : d);
    if (is_limited()) return along(eye_, step, sensor_.range / std::sqrt(dot(step, step)));
    return along(eye_, step, std::ldexp(1.0, 200 - std::ilogb(std::max(std::abs(step.x), std::abs(step.y)))));
  }

 private:
  [[nodiscard]] bool has_field() const {
    return sensor_.field && !same_direction(sensor_.field->from, sensor_.field->to);
  }

  [[nodiscard]] bool is_cut_at(Face face, const Direction& on_axis) const {
    return !face.is_wall() || is_limited() || quadrant(on_axis) == 0;
  }

  [[nodiscard]] Direction along_wall(Face face) const {
    const Boundary& boundary = geometry_.boundary;
    return {boundary.point(first_vertex(boundary, face)), boundary.point(last_vertex(boundary, face))};
  }

  /// How the distance to the wall along `d` compares with the range.
  [[nodiscard]] int reach(Face face, const Direction& d) const {
    if (!is_limited()) return -1;
    const Direction wall = along_wall(face);
    return compare_ray_distance(eye_, d, wall.from, wall.to, sensor_.range);
  }

  /// Where the wall enters (`way` is -1) or leaves (1) the range.
  [[nodiscard]] Corner range_crossing(Face face, double way, SideKind side) const {
    const Direction wall = along_wall(face);
    const double length = distance(wall.from, wall.to);
    const Point unit{offset(wall).x / length, offset(wall).y / length};
    const double height = accurate_cross(wall.from, wall.to, wall.from, eye_) / length;
    const double half_chord = std::sqrt(std::max(0.0, (sensor_.range - height) * (sensor_.range + height)));
    Point p = along(along(eye_, {unit.y, -unit.x}, height), unit, way * half_chord);
    if (unit.x == 0) p.x = wall.from.x;
    if (unit.y == 0) p.y = wall.from.y;
    return {p, wall_label(geometry_.boundary, face.wall(), side)};
  }

  struct RangedTip : Tip {
    bool at_horizon;
  };

  RangedTip tip(Face face, bool is_start, const Direction& d) {
    if (face == Face::dark()) return {Tip::at(place()), false};
    const int order = face.is_wall() ? reach(face, d) : 1;
    if (order > 0) return {{.kind = is_limited() ? CornerKind::on_arc : CornerKind::at_infinity}, true};
    const VertexId end =
        is_start ? first_vertex(geometry_.boundary, face) : last_vertex(geometry_.boundary, face);
    return {Tip::on(geometry_.boundary, face.wall(), end, eye_, d), order == 0};
  }

  void construct(Tip& tip, const Direction& d) const {
    if (tip.exact) return;
    if (tip.wall) return tip.construct(geometry_.boundary, eye_, d);
    tip.point = horizon(d);
  }

  void append_corners_between(Face before, const Slice& slice, Buffer<Corner>& corners) {
    const Boundary& boundary = geometry_.boundary;
    if (before == slice.face && slice.face == Face::dark()) return;
    if (before.is_wall() && slice.face.is_wall() && !is_limited()) {  // most walls meet at a shared vertex
      const VertexId v = first_vertex(boundary, slice.face);
      if (v == last_vertex(boundary, before) && boundary.point(v) == slice.start.to &&
          eye_ == slice.start.from) {
        return corners.push_back({slice.start.to, vertex_label(boundary, v, SideKind::wall)});
      }
    }
    RangedTip end = tip(before, false, slice.start);
    RangedTip start = tip(slice.face, true, slice.start);
    SideKind then = SideKind::wall;
    if (start.kind == CornerKind::on_arc) then = SideKind::arc;
    if (start.kind == CornerKind::at_infinity) then = SideKind::at_infinity;

    if (!end.exact && !start.exact) {
      if (end.wall == start.wall && (end.wall || !is_axis(slice.start))) return;
      // A wall meets the range here. Off the axes a sweep may or may not cut the slice at that point.
      if (!is_axis(slice.start))
        return corners.push_back(start.wall ? range_crossing(slice.face, -1, then)
                                            : range_crossing(before, 1, then));
      Tip& shared = start.wall ? start : end;
      construct(shared, axis(quadrant(slice.start)));
      return corners.push_back(shared.corner(boundary, then));
    }
    const bool outward =
        end.exact &&
        (!start.exact || (end.point != start.point && agree({end.point, start.point}, slice.start)));
    const Tip& near = outward ? end : start;
    Tip& far = outward ? start : end;
    if ((end.at_horizon && start.at_horizon) || near.coincides_with(boundary, far)) {
      return corners.push_back(near.corner(boundary, then));
    }
    const bool from_eye = near.point == eye_;
    const Direction d = from_eye ? slice.start : Direction{eye_, near.point};
    construct(far, d);
    if (!slice.grazing && !from_eye) return append_plain_window(boundary, near, far, outward, then, corners);
    append_grazing_window(
        geometry_, {near, far, d, eye_, sensor_.range}, outward, then, [&] { return place(); }, corners);
  }

  const Geometry<E>& geometry_;
  Point eye_;
  const Sensor& sensor_;
  std::optional<Place> place_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
