// What one point with a sensor sees, as slices of the turn around it, and the corners that slices make.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

#include "sightline/kernel/detail/thread_scratch.hpp"
#include "sightline/queries/detail/point/slice.hpp"
#include "sightline/queries/detail/region/window.hpp"
#include "sightline/queries/sensor.hpp"

namespace sightline::detail {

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

  [[nodiscard]] const Geometry<E>& geometry() const { return geometry_; }
  [[nodiscard]] Point eye() const { return eye_; }
  [[nodiscard]] double range() const { return sensor_.range; }
  [[nodiscard]] bool is_limited() const { return !std::isinf(sensor_.range); }

  const Place& place() {
    if (!place_) place_ = geometry_.locate_observer(eye_);
    return *place_;
  }

  Side side() {
    if (!side_) side_ = geometry_.side(place()) == Side::outside ? Side::outside : Side::inside;
    return *side_;
  }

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
    for_each_part<true>(collector(slices));
    if (slices[0].face.is_wall()) side_ = slices[0].face.seen_from();
    if (has_field())
      std::rotate(slices.begin(), std::find_if(slices.begin(), slices.end(), starts_turn), slices.end());
  }

  /// Appends the slices of `cone`, which lies in the field of view.
  void sweep(const Cone& cone, Buffer<Slice>& slices) {
    Buffer<Piece>& pieces = swept(cone);
    for_each_part<true>(cone.from, pieces, cone.to, collector(slices));
  }

  /// Appends `slice`, or merges it with the one before if it goes on showing that face.
  SIGHTLINE_ALWAYS_INLINE void append(const Slice& slice, Buffer<Slice>& slices) const {
    if (!slices.empty() && slices.back().face == slice.face && !is_fixed({slice.start, slice.face, false}))
      return;
    push_slice(slices, slice.start, slice.face, slice.grazing);
  }

  /// Appends the corners of the whole turn. Returns the position of the first one on or after the x axis.
  std::size_t append_all_corners(Buffer<Corner>& corners) {
    std::size_t origin = 0;
    std::optional<SlicePart> first;
    Face before{};
    int before_reach = 0;
    for_each_part<false>([&](const SlicePart& part) SIGHTLINE_INLINE_LAMBDA {
      if (first) {
        if (has_field() && starts_turn(part.slice)) origin = corners.size();
        append_corners_between(before, before_reach, part, corners);
      } else {
        first = part;
      }
      append_range_crossings(part, corners);
      if (part.slice.face.is_wall()) side_ = part.slice.face.seen_from();
      before = part.slice.face;
      before_reach = part.end_reach;
    });
    SIGHTLINE_ASSERT(first);  // a turn has a part in each quadrant, or a wall
    if (starts_turn(first->slice)) origin = corners.size();
    append_corners_between(before, before_reach, *first, corners);
    return origin;
  }

  /// `face`, or the open if it is a wall of which no part between the two directions is within range.
  [[nodiscard]] Face within_range(Face face, const Direction& start, const Direction& end) const {
    const auto [start_reach, end_reach] = reaches(face, start, end);
    return start_reach < 0 || end_reach < 0 || dips_into_range(face, start, end) ? face : Face::open();
  }

  /// Appends the corners on the ray that starts `slice`, after a slice that shows `before`, and those where
  /// its wall crosses the range on the way to `end`.
  SIGHTLINE_ALWAYS_INLINE void append_corners(Face before, const Slice& slice, const Direction& end,
                                              Buffer<Corner>& corners) {
    const auto [start_reach, end_reach] = reaches(slice.face, slice.start, end);
    const SlicePart part{slice, start_reach, end_reach};
    append_corners_between(before, reaches(before, slice.start, slice.start).first, part, corners);
    append_range_crossings(part, corners);
  }

 private:
  /// The point at the sensor's range along `d`, or the stand-in for infinity that way.
  [[nodiscard]] Point horizon(const Direction& d) const {
    const Point step = offset(is_axis(d) ? axis(quadrant(d)) : d);
    if (is_limited() && is_axis(d)) return along(eye_, step, sensor_.range);
    if (is_limited()) return along(eye_, step, sensor_.range / std::sqrt(dot(step, step)));
    return along(eye_, step, std::ldexp(1.0, 200 - std::ilogb(std::max(std::abs(step.x), std::abs(step.y)))));
  }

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

  /// How the distance to `face` along each direction compares with the range. The open is beyond it, and the
  /// dark within. If both are one object, only the first counts.
  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE std::pair<int, int> reaches(Face face, const Direction& one,
                                                                    const Direction& other) const {
    if (face == Face::open()) return {1, 1};
    if (!is_limited() || !face.is_wall()) return {-1, -1};
    const Wall wall = geometry_.boundary.wall(face.wall());
    const RayDistances distances(eye_, wall.tail, wall.head, sensor_.range);
    return {distances.compare(one), &one == &other ? 0 : distances.compare(other)};
  }

  /// For a face that is not within range along either direction: whether it is between them.
  [[nodiscard]] bool dips_into_range(Face face, const Direction& start, const Direction& end) const {
    if (!face.is_wall()) return false;
    const Direction wall = along_wall(face);
    return dot_sign(start, wall) < 0 && dot_sign(end, wall) > 0 &&
           compare_line_distance(eye_, wall.from, wall.to, sensor_.range) < 0;
  }

  Buffer<Piece>& swept(const Cone& cone) {
    auto& pieces = thread_scratch<Buffer<Piece>>();
    pieces.clear();
    if (sensor_.range == 0) {
      pieces.push_back({Face::dark(), VertexId{}, false});
    } else {
      geometry_.sweep(place(), {.cone = cone, .range = sensor_.range}, pieces);
    }
    return pieces;
  }

  [[nodiscard]] auto collector(Buffer<Slice>& slices) const {
    return [&slices, this](const SlicePart& part) SIGHTLINE_INLINE_LAMBDA { append(part.slice, slices); };
  }

  /// The next, for the whole turn from the start of the field of view or from the x axis.
  template <bool CutsAll>
  void for_each_part(auto&& visit) {
    const Cone cone = has_field() ? Cone{sensor_.field->from, sensor_.field->to} : Cone{axis(0), axis(0)};
    Buffer<Piece>& pieces = swept(cone);
    if (has_field()) pieces.push_back({Face::dark(), VertexId{}, false});
    for_each_part<CutsAll>(cone.from, pieces, cone.to, visit);
  }

  /// Calls `visit` with each piece: cut at axes, and open where it is out of range. A piece with no limit
  /// ends at `last`, and one more after it at `first`. Without `CutsAll`, only the x axis cuts a wall that is
  /// within range.
  template <bool CutsAll>
  SIGHTLINE_ALWAYS_INLINE void for_each_part(const Direction& first, const Buffer<Piece>& pieces,
                                             const Direction& last, auto&& visit) const {
    const Direction* ending = &last;
    Direction start = first;
    unsigned turned = quadrant(start);
    bool grazing = true;
    for (const Piece piece : pieces) {
      const bool has_limit = static_cast<bool>(piece.limit());
      const Point& through = has_limit ? geometry_.boundary.point(piece.limit()) : ending->to;
      const Point& origin = has_limit ? eye_ : std::exchange(ending, &first)->from;
      Direction end{{origin.x, origin.y}, {through.x, through.y}};
      const Face face = piece.face();
      auto [start_reach, end_reach] = reaches(face, start, end);
      const unsigned end_quadrant = quadrant(end);
      const bool is_whole =
          face.is_wall() &&
          (turned == end_quadrant ||
           (turned < end_quadrant && (CutsAll ? !is_limited() : start_reach < 0 && end_reach < 0)));
      for (unsigned axes = is_whole ? 0 : axes_between(start, end);; --axes) {
        if (axes > 0 && !is_cut_at(face, axis(++turned))) continue;
        Direction stop = axes > 0 ? axis(turned) : end;
        const int stop_reach = axes > 0 ? reaches(face, stop, stop).first : end_reach;
        const bool is_beyond = start_reach >= 0 && stop_reach >= 0 && !dips_into_range(face, start, stop);
        visit(SlicePart{{start, is_beyond ? Face::open() : face, grazing},
                        is_beyond ? 1 : start_reach,
                        is_beyond ? 1 : stop_reach});
        start = stop;
        start_reach = stop_reach;
        grazing = false;
        if (axes == 0) break;
      }
      turned = end_quadrant;
      grazing = piece.grazing() || !piece.limit();
    }
  }

  SIGHTLINE_ALWAYS_INLINE void append_range_crossings(const SlicePart& part, Buffer<Corner>& corners) const {
    if (!part.slice.face.is_wall()) return;
    if (part.start_reach > 0) corners.push_back(range_crossing(part.slice.face, -1, SideKind::wall));
    if (part.end_reach > 0) corners.push_back(range_crossing(part.slice.face, 1, SideKind::arc));
  }

  /// Where the wall enters (`way` is -1) or leaves (1) the range.
  [[nodiscard]] Corner range_crossing(Face face, double way, SideKind side) const {
    const Direction wall = along_wall(face);
    const double length = distance(wall.from, wall.to);
    const Point unit{offset(wall).x / length, offset(wall).y / length};
    const double height = steady_cross(wall, {wall.from, eye_}) / length;
    const double half_chord = std::sqrt(std::max(0.0, (sensor_.range - height) * (sensor_.range + height)));
    Point p = along(along(eye_, {unit.y, -unit.x}, height), unit, way * half_chord);
    if (unit.x == 0) p.x = wall.from.x;
    if (unit.y == 0) p.y = wall.from.y;
    return {p, wall_label(geometry_.boundary, face.wall(), side)};
  }

  struct RangedTip : Tip {
    bool at_horizon;
  };

  RangedTip tip(Face face, int order, bool is_start, const Direction& d) {
    if (face == Face::dark()) return {Tip::at(place()), false};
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

  /// The corners on most rays need no predicate: nothing happens there, or two walls meet, or a window runs
  /// from the one vertex on the ray. Returns false for any other ray.
  SIGHTLINE_ALWAYS_INLINE bool append_plain_corners(Face before, int before_reach, const SlicePart& part,
                                                    Buffer<Corner>& corners) const {
    const Slice& slice = part.slice;
    const Boundary& boundary = geometry_.boundary;
    const Direction& d = slice.start;
    if (before == Face::dark() || slice.face == Face::dark()) return before == slice.face;
    if (before_reach == 0 || part.start_reach == 0) return false;
    if (before_reach > 0 && part.start_reach > 0) {
      if (is_limited() && is_axis(d)) corners.push_back(arc_corner(d, SideKind::arc));
      return is_limited();
    }
    if (before == slice.face) return true;
    const VertexId last = before_reach < 0 ? last_vertex(boundary, before) : VertexId{};
    const VertexId first = part.start_reach < 0 ? first_vertex(boundary, slice.face) : VertexId{};
    const auto vertex = [&](VertexId v, SideKind side) {
      return Corner{boundary.point(v), vertex_label(boundary, v, side)};
    };
    if (last == first) {
      corners.extend() = vertex(first, SideKind::wall);
      return true;
    }
    const bool outward = last && boundary.point(last) == d.to;
    if (slice.grazing || eye_ != d.from || outward == (first && boundary.point(first) == d.to)) return false;
    const Face far = outward ? slice.face : before;
    if (!(outward ? first : last)) {
      if (!is_limited()) return false;
      corners.push_back(outward ? vertex(last, SideKind::window) : arc_corner(d, SideKind::window));
      corners.push_back(outward ? arc_corner(d, SideKind::arc) : vertex(first, SideKind::wall));
      return true;
    }
    const Wall wall = boundary.wall(far.wall());
    corners.make_room(2);
    Corner* const pair = corners.end();
    pair[outward ? 0 : 1] = vertex(outward ? last : first, window_if(outward));
    pair[outward ? 1 : 0] = {crossing(eye_, d, wall.tail, wall.head),
                             wall_label(boundary, wall.id, window_if(!outward))};
    corners.resize(corners.size() + 2);
    return true;
  }

  [[nodiscard]] Corner arc_corner(const Direction& d, SideKind side) const {
    return {horizon(d), {.kind = CornerKind::on_arc, .side = side}};
  }

  SIGHTLINE_ALWAYS_INLINE void append_corners_between(Face before, int before_reach, const SlicePart& part,
                                                      Buffer<Corner>& corners) {
    if (!append_plain_corners(before, before_reach, part, corners))
      append_any_corners(before, before_reach, SlicePart{part}, corners);
  }

  SIGHTLINE_NOINLINE void append_any_corners(Face before, int before_reach, const SlicePart& part,
                                             Buffer<Corner>& corners) {
    const Slice& slice = part.slice;
    const Boundary& boundary = geometry_.boundary;
    RangedTip end = tip(before, before_reach, false, slice.start);
    RangedTip start = tip(slice.face, part.start_reach, true, slice.start);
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
  std::optional<Side> side_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
