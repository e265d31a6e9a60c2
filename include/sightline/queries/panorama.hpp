// One sweep, kept so that points and boxes can be looked up in it by direction.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "sightline/queries/sight_lines.hpp"

namespace sightline::detail {

template <Engine E>
class Panorama {
 public:
  explicit Panorama(const Scene<E>& scene) : scene_(&scene) {}

  /// `request` turns counter-clockwise, and its `look` is the side that `eye` sees.
  void sweep(const Place& eye, const Sweep& request) {
    eye_ = eye;
    request_ = request;
    pieces_.clear();
    scene_->sweep(eye, request, pieces_);
    sectors_.clear();
    Sector next = request.cone ? Sector{request.cone->from, Face::dark(), true} : after(pieces_.back());
    for (const Piece& piece : pieces_) {
      sectors_.push_back({next.start, piece.face(), next.grazing});
      next = after(piece);
    }
    if (request.cone && !same_direction(request.cone->from, request.cone->to)) {
      sectors_.push_back({request.cone->to, Face::dark(), true});
    }
    const auto is_early = [&](const Sector& sector) {
      return in_first_half(sectors_.front().start, sector.start);
    };
    first_half_ = static_cast<std::size_t>(
        std::partition_point(sectors_.begin() + 1, sectors_.end(), is_early) - sectors_.begin());
  }

  /// Whether the eye sees `p`. Logarithmic time, or a ray if `p` lines up with a vertex.
  [[nodiscard]] bool sees(Point p) const {
    if (p == eye_.point) return true;
    if (!in_range(eye_.point, p, request_.range)) return false;
    const Direction d{eye_.point, p};
    const Sector& sector = sectors_[index_of(d)];
    if (same_direction(sector.start, d)) return has_sight(*scene_, eye_, p, request_.look);
    return !hides(sector.face, p);
  }

  /// True promises that the eye sees no point of `box`. It takes logarithmic time, and constant time for each
  /// face that hides a part of the box.
  [[nodiscard]] bool hides(const Box& box) const {
    const Point eye = eye_.point;
    const Point nearest{std::clamp(eye.x, box.min.x, box.max.x), std::clamp(eye.y, box.min.y, box.max.y)};
    if (nearest == eye) return false;
    if (!in_range(eye, nearest, request_.range)) return true;

    const std::array<Point, 4> corners{box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    const auto [first, last] = std::minmax_element(
        corners.begin(), corners.end(), [&](Point a, Point b) { return orientation(eye, a, b) > 0; });
    const auto hides_box = [&](const Sector& sector) {
      return std::all_of(corners.begin(), corners.end(), [&](Point p) { return hides(sector.face, p); });
    };
    // A ray between two sectors goes no farther than their faces, unless it is a grazing one.
    std::size_t i = index_of({eye, *first});
    if (same_direction(sectors_[i].start, {eye, *first})) i = (i == 0 ? sectors_.size() : i) - 1;
    for (std::size_t count = 0; count <= sectors_.size() && hides_box(sectors_[i]); ++count) {
      i = i + 1 == sectors_.size() ? 0 : i + 1;
      const Direction& ray = sectors_[i].start;
      if (side_of_ray(eye, ray, *first) > 0 || side_of_ray(eye, ray, *last) < 0 ||
          dot_sign(ray, {eye, nearest}) <= 0) {
        return true;  // the ray misses the box
      }
      if (sectors_[i].grazing) break;
    }
    return false;
  }

 private:
  /// The directions from `start` to the start of the next. `grazing` is about `start`.
  struct Sector {
    Direction start;
    Face face;
    bool grazing;
  };

  [[nodiscard]] Sector after(const Piece& piece) const {
    if (!piece.limit()) return {Direction::of(1, 0), Face::dark(), true};
    return {{eye_.point, scene_->boundary.point(piece.limit())}, Face::dark(), piece.grazing()};
  }

  [[nodiscard]] std::size_t index_of(const Direction& d) const {
    // Within a half turn, one cross product orders two directions.
    const Sector* const middle = sectors_.data() + first_half_;
    const bool early = in_first_half(sectors_.front().start, d);
    const Sector* const beyond = std::partition_point(
        early ? sectors_.data() : middle, early ? middle : sectors_.data() + sectors_.size(),
        [&](const Sector& sector) { return cross_signed(sector.start, d) >= 0; });
    return static_cast<std::size_t>(beyond - sectors_.data()) - 1;
  }

  /// Whether `p` lies strictly behind the line of `face`.
  [[nodiscard]] bool hides(Face face, Point p) const {
    if (!face.is_wall()) return face == Face::dark();
    const Wall wall = scene_->boundary.wall(face.wall());
    return orientation(wall.tail, wall.head, p) == (face.seen_from() == Side::inside ? -1 : 1);
  }

  const Scene<E>* scene_;
  Place eye_;
  Sweep request_;
  Buffer<Piece> pieces_;
  std::vector<Sector> sectors_;
  std::size_t first_half_ = 0;  ///< How many sectors start less than a half turn after the first.
};

}  // namespace sightline::detail
