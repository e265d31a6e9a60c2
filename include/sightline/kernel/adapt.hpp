// Users' point, ring and polygon types, read once through Boost.Geometry's traits or as pairs of numbers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <boost/geometry/core/closure.hpp>
#include <boost/geometry/core/exterior_ring.hpp>
#include <boost/geometry/core/interior_rings.hpp>
#include <boost/geometry/core/point_type.hpp>
#include <boost/geometry/core/tag.hpp>
#include <boost/range/begin.hpp>
#include <boost/range/end.hpp>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <limits>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/result.hpp"

namespace sightline {
namespace detail {

template <class G, class Tag>
concept Tagged = std::same_as<typename boost::geometry::traits::tag<std::remove_cvref_t<G>>::type, Tag>;

template <class R>
using ElementOf = std::remove_cvref_t<decltype(*std::ranges::begin(std::declval<const R&>()))>;

template <class P>
using CoordinateOf = typename boost::geometry::coordinate_type<P>::type;

template <class P>
concept BoostPoint = Tagged<P, boost::geometry::point_tag> && std::is_arithmetic_v<CoordinateOf<P>> &&
    (boost::geometry::dimension<P>::value == 2);

template <class P>
inline constexpr bool is_number_pair = false;
template <class X, class Y>
inline constexpr bool is_number_pair<std::pair<X, Y>> =
    std::conjunction_v<std::is_arithmetic<std::remove_cvref_t<X>>,
                       std::is_arithmetic<std::remove_cvref_t<Y>>>;
template <class X, class Y>
inline constexpr bool is_number_pair<std::tuple<X, Y>> = is_number_pair<std::pair<X, Y>>;

/// Boost's traits of standard types are the user's to specialise. Where they did, theirs count.
template <class P>
concept PairPoint = is_number_pair<std::remove_cvref_t<P>> && !Tagged<P, boost::geometry::point_tag>;

}  // namespace detail

/// A two-dimensional Boost.Geometry point, or a `std::pair` or `std::tuple` of x and y. Coordinates are
/// integers or floating-point numbers.
template <class P>
concept AdaptedPoint = detail::BoostPoint<P> || detail::PairPoint<P>;

/// Any range of adapted points, a Boost.Geometry ring among them.
template <class R>
concept PointRange = AdaptedPoint<detail::ElementOf<R>>;

/// A ring; a range of rings, the first of which is the outer one; or a Boost.Geometry polygon or
/// multi-polygon.
template <class G>
concept Shape = PointRange<G> || PointRange<detail::ElementOf<G>> ||
    detail::Tagged<G, boost::geometry::polygon_tag> || detail::Tagged<G, boost::geometry::multi_polygon_tag>;

namespace detail {

template <Shape G>
constexpr auto point_type_of() {
  if constexpr (PointRange<G>) {
    return std::type_identity<ElementOf<G>>{};
  } else if constexpr (Tagged<G, boost::geometry::polygon_tag> ||
                       Tagged<G, boost::geometry::multi_polygon_tag>) {
    return std::type_identity<typename boost::geometry::point_type<G>::type>{};
  } else {
    return std::type_identity<ElementOf<ElementOf<G>>>{};
  }
}

template <Shape G>
using PointTypeOf = typename decltype(point_type_of<G>())::type;

template <class T>
bool fits_double(T value) {
  if constexpr (std::numeric_limits<T>::digits <= std::numeric_limits<double>::digits) {
    return true;
  } else {
    const auto rounded = static_cast<double>(value);
    if (std::is_integral_v<T> && rounded >= static_cast<double>(std::numeric_limits<T>::max())) return false;
    return static_cast<T>(rounded) == value;
  }
}

template <std::size_t Axis, AdaptedPoint P>
auto coordinate(const P& p) {
  if constexpr (PairPoint<P>) {
    return std::get<Axis>(p);
  } else {
    return boost::geometry::get<Axis>(p);
  }
}

template <AdaptedPoint P>
Point to_point(const P& p) {
  return {static_cast<double>(detail::coordinate<0>(p)), static_cast<double>(detail::coordinate<1>(p))};
}

/// Whether `to_point(p)` loses nothing and lies in the exact range.
template <AdaptedPoint P>
bool is_usable(const P& p) {
  return in_exact_range(to_point(p)) && fits_double(detail::coordinate<0>(p)) &&
         fits_double(detail::coordinate<1>(p));
}

/// Why a point that reads as `p` is not usable. `role` starts the message, as in "the observer".
SIGHTLINE_COLD inline Error unusable(Point p, Phrase role) {
  if (!in_exact_range(p)) return bad_point(p, role);
  return error_of(ErrorCode::out_of_range,
                  {role, " near ", p, " has a coordinate that a double cannot hold exactly"}, p);
}

/// `p` as a `Point`. Throws if it is not usable.
template <AdaptedPoint P>
Point checked_point(const P& p, const char* role) {
  if (!is_usable(p)) fail(unusable(to_point(p), role));
  return to_point(p);
}

/// Rings as they were given, less their closing points.
struct InputRings {
  struct Ring {
    std::size_t end;  ///< One past the ring's last index in `points`.
    bool is_hole;
  };
  std::vector<Point> points;
  Buffer<Ring> rings;
};

template <class Iterator, class Sentinel>
Refusal append_ring(Iterator first, Sentinel last, bool is_hole, InputRings& input) {
  std::vector<Point>& points = input.points;
  const std::size_t start = points.size();
  if constexpr (std::sized_sentinel_for<Sentinel, Iterator>) {
    if (start == 0) points.reserve(static_cast<std::size_t>(last - first));
  }
  for (; first != last; ++first) {
    const auto& p = *first;
    if (!is_usable(p)) return unusable(to_point(p), {"vertex ", points.size()});
    points.push_back(to_point(p));
  }
  if (points.size() > start + 1 && points.back() == points[start]) points.pop_back();
  input.rings.push_back({points.size(), is_hole});
  return {};
}

template <Shape G>
Refusal append_shape(const G& shape, InputRings& input) {
  Refusal refusal;
  if constexpr (PointRange<G>) {
    refusal = append_ring(std::ranges::begin(shape), std::ranges::end(shape), false, input);
  } else if constexpr (Tagged<G, boost::geometry::polygon_tag>) {
    const auto& outer = boost::geometry::exterior_ring(shape);
    const auto& holes = boost::geometry::interior_rings(shape);
    refusal = append_ring(boost::begin(outer), boost::end(outer), false, input);
    for (auto hole = boost::begin(holes); !refusal && hole != boost::end(holes); ++hole) {
      const auto& ring = *hole;
      refusal = append_ring(boost::begin(ring), boost::end(ring), true, input);
    }
  } else if constexpr (Tagged<G, boost::geometry::multi_polygon_tag>) {
    for (auto part = boost::begin(shape); !refusal && part != boost::end(shape); ++part) {
      refusal = append_shape(*part, input);
    }
  } else {
    for (const auto& ring : shape) {
      if (!refusal)
        refusal = append_ring(std::ranges::begin(ring), std::ranges::end(ring), !input.rings.empty(), input);
    }
  }
  return refusal;
}

}  // namespace detail
}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
