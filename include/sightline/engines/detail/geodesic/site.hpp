// The points that geodesics pass through: the polygon's vertices, a far frame, and the ends of a query.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstdint>

#include "sightline/kernel/detail/journal.hpp"
#include "sightline/kernel/detail/work.hpp"
#include "sightline/kernel/handles.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline::detail::geodesic {

#ifdef SIGHTLINE_COUNT_OPERATIONS
/// How many of this thread's operations were steps through this engine's trees and arrays, not predicates.
inline thread_local std::uint64_t step_count = 0;
inline void count_step() {
  count_operation();
  ++step_count;
}
#else
inline void count_step() {}
#endif

struct SiteTag;
using Site = Id<SiteTag>;

/// The corners of the frame, counter-clockwise. Its four walls bound the outside and show the open.
inline constexpr Site west{0};
inline constexpr Site south{1};
inline constexpr Site east{2};
inline constexpr Site north{3};
/// Two sites that no stored path has. A query lends them to its own points.
inline constexpr std::array<Site, 2> guests{{{4}, {5}}};
inline constexpr std::uint32_t first_vertex_site = 6;

/// So far that a line from the exact range to `west` or `east` is flatter than any sloping line within the
/// range, and so near that a product of four coordinates does not overflow.
inline constexpr double frame_distance = 0x1p240;
inline constexpr std::array<Point, 4> frame_points{
    {{-frame_distance, 0}, {0, -frame_distance}, {frame_distance, 0}, {0, frame_distance}}};

constexpr bool is_frame(Site s) { return s <= north; }
constexpr Site site_of(VertexId v) { return {v.index + first_vertex_site}; }
constexpr VertexId vertex_of(Site s) { return {s.index - first_vertex_site}; }

/// Where each site lies.
class SitePoints {
 public:
  const Point& operator()(Site s) const { return points_[s.index]; }

  void reserve(std::size_t sites) { points_.reserve(sites); }
  void set(Site s, Point p) {
    points_.grow_to(s.index + 1);
    points_.change(s.index) = p;
  }

  void commit() noexcept { points_.commit(); }
  void roll_back() noexcept { points_.roll_back(); }

 private:
  Journalled<Point> points_;
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
