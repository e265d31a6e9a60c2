// The questions that a hull answers, whether it stands alone or follows a polygon.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>
#include <vector>

#include "sightline/engines/detail/hull/search.hpp"
#include "sightline/kernel/adapt.hpp"

namespace sightline {

/// `Hull` supplies `tree()`, and `name(entry)`, which turns an entry into the `Vertex` that users see.
/// The corners of a hull are strict: a point in the middle of an edge is none.
///
/// Each query takes O(log n) time unless it says otherwise, and is safe from many threads at once.
/// Errors of each: `not_a_number`, `out_of_range`; `zero_direction` if it takes a direction.
template <class Hull, class Vertex>
class HullQueries {
 public:
  /// Where `p` lies. A hull with no area has no inside.
  template <AdaptedPoint P = Point>
  [[nodiscard]] Side side(const P& p) const {
    const Point at = detail::checked_point(p, "the point");
    return points().empty() ? Side::outside : detail::hull_side(points(), at);
  }

  /// Whether `p` lies in the closed hull.
  template <AdaptedPoint P = Point>
  [[nodiscard]] bool contains(const P& p) const {
    return side(p) != Side::outside;
  }

  /// The corner farthest in direction `d`; of two, the one that the other follows counter-clockwise.
  /// Nothing if the hull is empty.
  [[nodiscard]] std::optional<Vertex> extreme(const Direction& d) const {
    detail::require_direction(d);
    if (points().empty()) return std::nullopt;
    return named(detail::hull_extreme(points(), d));
  }

  /// The tangents from `p`; where one runs along an edge, the nearer corner. Nothing if the hull contains `p`
  /// or is empty.
  template <AdaptedPoint P = Point>
  [[nodiscard]] std::optional<HullTangents<Vertex>> tangents(const P& p) const {
    const Point from = detail::checked_point(p, "the point");
    const auto found = points().empty() ? std::nullopt : detail::hull_tangents(points(), from);
    if (!found) return std::nullopt;
    return HullTangents<Vertex>{named(found->left), named(found->right)};
  }

  /// The edge through which the ray from `origin` leaves the hull. If the ray's last point in the hull is a
  /// corner, both ends are that corner. `origin` may be anywhere; nothing if the ray misses.
  template <AdaptedPoint P = Point>
  [[nodiscard]] std::optional<HullEdge<Vertex>> exit_edge(const P& origin, const Direction& d) const {
    const Point from = detail::checked_point(origin, "the ray's origin");
    detail::require_direction(d);
    const auto found = points().empty() ? std::nullopt : detail::hull_exit(points(), from, d);
    if (!found) return std::nullopt;
    return HullEdge<Vertex>{named(found->from), named(found->to)};
  }

  /// The corners, counter-clockwise from the least in x, then y. O(h log n) for h corners.
  [[nodiscard]] std::vector<Vertex> corners() const {
    std::vector<Vertex> all;
    if (points().empty()) return all;
    const detail::HullEntry first = points().first(detail::HullChain::lower);
    detail::HullEntry corner = first;
    do {
      all.push_back(named(corner));
      corner = detail::hull_next(points(), corner.point);
    } while (corner.point != first.point);
    return all;
  }

 private:
  friend Hull;
  HullQueries() = default;

  [[nodiscard]] const detail::HullTree& points() const { return static_cast<const Hull&>(*this).tree(); }
  [[nodiscard]] Vertex named(const detail::HullEntry& entry) const {
    return static_cast<const Hull&>(*this).name(entry);
  }
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
