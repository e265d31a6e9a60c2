// A corner of a region, with what it lies on and what the side after it is.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

#include "sightline/kernel/handles.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline {

enum class CornerKind : std::uint8_t {
  vertex,       ///< A vertex of the polygon. Its coordinates are exact.
  on_wall,      ///< A point between the ends of a wall.
  observer,     ///< The observer, at the tip of its field of view.
  on_arc,       ///< A point at the sensor's range, on no wall.
  at_infinity,  ///< A direction to infinity. The point is a stand-in that way, far beyond the exact range.
  on_box,       ///< A point on the box that the region was clipped to.
};

enum class SideKind : std::uint8_t {
  wall,         ///< A piece of wall, perhaps seen edge-on.
  window,       ///< A sight line with a hidden part of the plane beside it.
  arc,          ///< A counter-clockwise arc of at most a quarter turn, at the sensor's range.
  at_infinity,  ///< Up to a quarter turn of directions in which nothing blocks the view.
  box,          ///< A piece of the box that the region was clipped to.
};

namespace detail {

/// All of a corner but its point.
struct CornerLabel {
  std::uint32_t index = VertexId::none;
  std::uint32_t generation = 0;
  CornerKind kind = CornerKind::observer;
  SideKind side = SideKind::window;

  friend constexpr bool operator==(const CornerLabel&, const CornerLabel&) = default;
};

/// The label of two consecutive corners that have rounded to one point: the side of the later, and the kind
/// of the one that is more exact.
constexpr CornerLabel merged(CornerLabel earlier, CornerLabel later) {
  const auto rank = [](CornerKind kind) {
    return kind == CornerKind::observer ? 1 : 2 * static_cast<int>(kind);
  };
  earlier.side = later.side;
  return rank(earlier.kind) < rank(later.kind) ? earlier : later;
}

}  // namespace detail

class Corner {
 public:
  Corner() = default;
  constexpr Corner(Point point, detail::CornerLabel label) : point_(point), label_(label) {}

  [[nodiscard]] constexpr const Point& point() const { return point_; }
  [[nodiscard]] constexpr CornerKind kind() const { return label_.kind; }

  /// The vertex, if the corner is one; else an empty handle. Where rings touch it is one of those there.
  [[nodiscard]] constexpr VertexHandle vertex() const {
    return handle<detail::VertexTag>(CornerKind::vertex);
  }

  /// The wall, if the corner lies between the ends of one; else an empty handle.
  [[nodiscard]] constexpr WallHandle wall() const { return handle<detail::WallTag>(CornerKind::on_wall); }

  /// What the side from this corner to the next one is.
  [[nodiscard]] constexpr SideKind side() const { return label_.side; }

  friend constexpr bool operator==(const Corner&, const Corner&) = default;

 private:
  friend detail::Access;

  template <class Tag>
  [[nodiscard]] constexpr detail::Handle<Tag> handle(CornerKind wanted) const {
    return kind() == wanted ? detail::Handle<Tag>{{label_.index}, label_.generation} : detail::Handle<Tag>{};
  }

  Point point_{};
  detail::CornerLabel label_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
