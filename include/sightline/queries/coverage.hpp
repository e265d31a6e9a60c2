// All that some points, segments and routes see together, and what they miss.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "sightline/polygon/environment.hpp"
#include "sightline/queries/detail/coverage/survey.hpp"
#include "sightline/queries/free_space.hpp"
#include "sightline/queries/multi_polygon.hpp"

namespace sightline {

/// A closed area: a Boost.Geometry multi-polygon, valid by the OGC's rules. It is a copy, which no edit
/// changes.
class Coverage : public MultiPolygon {
 public:
  /// If not, it ends in stand-ins at the edge of the exact range: clip it before you draw it. Linear time.
  [[nodiscard]] bool is_bounded() const {
    for (const auto& polygon : *this) {
      for (const Point p : polygon.outer()) {
        if (detail::magnitude(p) >= largest_coordinate) return false;
      }
    }
    return true;
  }

  /// Infinite if it is unbounded. Linear time.
  [[nodiscard]] double area() const {
    if (!is_bounded()) return std::numeric_limits<double>::infinity();
    double twice = 0;
    const auto add = [&](const auto& ring) {
      for (std::size_t i = 2; i < ring.size(); ++i)
        twice += detail::cross(detail::offset(ring[0], ring[i - 1]), detail::offset(ring[i - 1], ring[i]));
    };
    for (const auto& polygon : *this) {
      add(polygon.outer());
      for (const auto& hole : polygon.inners()) add(hole);
    }
    return twice / 2;
  }
};

/// All that the observers see. They may be anywhere: a part of one that is not in free space sees nothing.
///
/// Cost: the triangles that each point sees, and for a segment two sweeps from each vertex that its sight
/// lines pivot on; then the pieces of the triangles that no single view holds whole. The geodesic engine has
/// no such triangles, so there a mesh is built first. Errors: `not_a_number`, `out_of_range`;
/// `invalid_argument` for the options; `too_large`.
template <AdaptedPoint P, Engine E, ObserverRange R = std::vector<Observer>>
[[nodiscard]] Coverage coverage(const Environment<P, E>& environment, const R& observers,
                                const CoverageOptions& options = {}) {
  namespace impl = detail::coverage;
  impl::require_options(options);
  Coverage seen;
  impl::survey(detail::geometry_of(environment), impl::observers_of(observers), options, impl::Wanted::seen,
               seen);
  return seen;
}

/// The same for one observer.
template <AdaptedPoint P, Engine E, std::same_as<Observer> O>
[[nodiscard]] Coverage coverage(const Environment<P, E>& environment, const O& observer,
                                const CoverageOptions& options = {}) {
  return coverage(environment, std::vector{observer}, options);
}

/// The free space that is not covered; of a polygon, that on the sides that the observers look at.
/// Cost: that of `coverage`, plus linear time. Errors: the same.
template <AdaptedPoint P, Engine E, ObserverRange R = std::vector<Observer>>
[[nodiscard]] Coverage unseen(const Environment<P, E>& environment, const R& observers,
                              const CoverageOptions& options = {}) {
  namespace impl = detail::coverage;
  impl::require_options(options);
  Coverage missed;
  impl::survey(detail::geometry_of(environment), impl::observers_of(observers), options, impl::Wanted::unseen,
               missed);
  return missed;
}

/// The first observer and leg that sees `x`, if any does. That is decided exactly, ranges
/// included. Cost: for each point a ray, and for each leg a sweep from `x`. Errors: as above, but never
/// `too_large`.
template <AdaptedPoint P, Engine E, ObserverRange R = std::vector<Observer>, AdaptedPoint Q = P>
[[nodiscard]] std::optional<Witness> witness(const Environment<P, E>& environment, const R& observers,
                                             const Q& x, const CoverageOptions& options = {}) {
  namespace impl = detail::coverage;
  impl::require_options(options);
  return impl::witness(detail::geometry_of(environment), impl::observers_of(observers), options,
                       detail::checked_point(x, "the point"));
}

/// The part of `area` in `box`. It works on the rounded corners; `CoverageOptions::clip` is quicker.
/// Errors: `invalid_argument` if the box has no area or is beyond the exact range.
template <class Lazy = void>
[[nodiscard]] Coverage clip(const Coverage& area, const Box& box) {
  detail::require_box(box);
  BasicScene<Lazy> scene;
  scene.add_floor(static_cast<const MultiPolygon&>(area));
  return {free_space(scene, box)};
}

}  // namespace sightline

template <>
struct boost::geometry::traits::tag<sightline::Coverage> {
  using type = multi_polygon_tag;
};

#include "sightline/kernel/detail/epilogue.hpp"
