// One sweep, kept so that points and boxes can be looked up in it by direction.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "sightline/queries/detail/point/point_view.hpp"
#include "sightline/queries/detail/ray/shooting.hpp"

namespace sightline::detail {

template <Engine E>
class SliceIndex {
 public:
  explicit SliceIndex(const Geometry<E>& geometry) : geometry_(&geometry) {}

  /// `request` turns counter-clockwise, and its `look` is the side that `eye` sees.
  void sweep(const Place& eye, const Sweep& request) {
    eye_ = eye;
    request_ = request;
    pieces_.clear();
    geometry_->sweep(eye, request, pieces_);
    slices_.clear();
    Slice next = request.cone ? Slice{request.cone->from, Face::dark(), true} : after(pieces_.back());
    for (const Piece& piece : pieces_) {
      slices_.push_back({next.start, piece.face(), next.grazing});
      next = after(piece);
    }
    if (request.cone && !same_direction(request.cone->from, request.cone->to)) {
      slices_.push_back({request.cone->to, Face::dark(), true});
    }
    const auto is_early = [&](const Slice& slice) {
      return in_first_half(slices_.front().start, slice.start);
    };
    first_half_ = static_cast<std::size_t>(
        std::partition_point(slices_.begin() + 1, slices_.end(), is_early) - slices_.begin());
  }

  /// Whether the eye sees `p`. Logarithmic time, or a ray if `p` lines up with a vertex.
  [[nodiscard]] bool sees(Point p) const {
    return sees_exactly(p) || sees_once_snapped(*geometry_, p, [&](Point q) { return sees_exactly(q); });
  }

  /// The same for `p` just where it is.
  [[nodiscard]] bool sees_exactly(Point p) const {
    if (p == eye_.point) return eye_.scope != Place::Scope::none;
    if (!in_range(eye_.point, p, request_.range)) return false;
    const Direction d{eye_.point, p};
    const Slice& slice = slices_[index_of(d)];
    if (same_direction(slice.start, d)) return has_sight(*geometry_, eye_, p, request_.look);
    return !hides(slice.face, p);
  }

  /// True promises that the eye sees no point of `box`. It takes logarithmic time, and constant time for each
  /// face that hides a part of the box.
  [[nodiscard]] bool hides(const Box& targets) const {
    const Box box = widened(targets, 2 * geometry_->boundary.traits().snap_distance);
    const Point eye = eye_.point;
    const Point nearest{std::clamp(eye.x, box.min.x, box.max.x), std::clamp(eye.y, box.min.y, box.max.y)};
    if (nearest == eye) return false;
    if (!in_range(eye, nearest, request_.range)) return true;

    const std::array<Point, 4> corners{box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    const auto [first, last] = std::minmax_element(
        corners.begin(), corners.end(), [&](Point a, Point b) { return orientation(eye, a, b) > 0; });
    const auto hides_box = [&](const Slice& slice) {
      return std::all_of(corners.begin(), corners.end(), [&](Point p) { return hides(slice.face, p); });
    };
    // A ray between two slices goes no farther than their faces, unless it is a grazing one.
    std::size_t i = index_of({eye, *first});
    if (same_direction(slices_[i].start, {eye, *first})) i = (i == 0 ? slices_.size() : i) - 1;
    for (std::size_t count = 0; count <= slices_.size() && hides_box(slices_[i]); ++count) {
      i = i + 1 == slices_.size() ? 0 : i + 1;
      const Direction& ray = slices_[i].start;
      if (side_of_ray(eye, ray, *first) > 0 || side_of_ray(eye, ray, *last) < 0 ||
          dot_sign(ray, {eye, nearest}) <= 0) {
        return true;  // the ray misses the box
      }
      if (slices_[i].grazing) break;
    }
    return false;
  }

 private:
  [[nodiscard]] Slice after(const Piece& piece) const {
    if (!piece.limit()) return {Direction::of(1, 0), Face::dark(), true};
    return {{eye_.point, geometry_->boundary.point(piece.limit())}, Face::dark(), piece.grazing()};
  }

  [[nodiscard]] std::size_t index_of(const Direction& d) const {
    // Within a half turn, one cross product orders two directions.
    const Slice* const middle = slices_.data() + first_half_;
    const bool early = in_first_half(slices_.front().start, d);
    const Slice* const beyond = std::partition_point(
        early ? slices_.data() : middle, early ? middle : slices_.data() + slices_.size(),
        [&](const Slice& slice) { return cross_signed(slice.start, d) >= 0; });
    return static_cast<std::size_t>(beyond - slices_.data()) - 1;
  }

  /// Whether `p` lies strictly behind the line of `face`.
  [[nodiscard]] bool hides(Face face, Point p) const {
    if (!face.is_wall()) return face == Face::dark();
    const Wall wall = geometry_->boundary.wall(face.wall());
    return orientation(wall.tail, wall.head, p) == (face.seen_from() == Side::inside ? -1 : 1);
  }

  const Geometry<E>* geometry_;
  Place eye_;
  Sweep request_;
  Buffer<Piece> pieces_;
  std::vector<Slice> slices_;
  std::size_t first_half_ = 0;  ///< How many slices start less than a half turn after the first.
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
