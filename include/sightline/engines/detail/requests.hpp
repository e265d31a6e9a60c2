// What engines are asked and what they answer: places, rays and sweeps.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include "sightline/boundary/detail/boundary.hpp"

namespace sightline::detail {

/// A located point, good until the next edit.
struct Place {
  Point point{};
  VertexId vertex{};       ///< A vertex at the point, if there is one.
  WallId wall{};           ///< Otherwise, the wall through the point, if there is one.
  std::uint32_t cell = 0;  ///< The engine's own note of where the point is. Unused at a vertex.

  /// The directions that can be looked in from here. Only a scene has the last two.
  enum class Scope : std::uint8_t {
    all,
    wedge,  ///< Those of the wedge that `vertex` is.
    none,   ///< The point is not in free space.
  };
  Scope scope = Scope::all;

  [[nodiscard]] bool on_boundary() const { return vertex || wall; }
};

/// A vertex needs no locating.
inline Place place_at(const Boundary& boundary, VertexId v) {
  return {boundary.point(v), v, {}, 0, boundary.is_scene() ? Place::Scope::wedge : Place::Scope::all};
}

/// What lies just beyond a place in some direction: one side, or a wall that runs that way.
struct Heading {
  Side side = Side::inside;
  WallId along{};  ///< Set when `side` is `Side::boundary`, unless the place is one wedge.

  // In a scene one of these or both are set then: the walls whose free sides lie to the left and to the
  // right.
  WallId left{};
  WallId right{};
};

/// For a scene: where `d` leads from the wedge `v`. Outside stands for any other wedge too.
inline Heading heading_from_wedge(const Boundary& boundary, VertexId v, const Direction& d) {
  const Direction first{boundary.point(v), boundary.point(boundary.next(v))};
  const Direction last{boundary.point(v), boundary.point(boundary.previous(v))};
  Heading heading{Side::boundary};
  if (same_direction(d, first)) heading.left = wall_from(v);
  if (same_direction(d, last)) heading.right = wall_from(boundary.previous(v));
  if (heading.left || heading.right) return heading;
  return {first.to == last.to || turns_before(first, d, last) ? Side::inside : Side::outside};
}

/// The first thing that a ray meets after its origin. Both parts are empty if it meets nothing, and both
/// are set where a vertex of one ring lies on a wall of another that the ray crosses there.
struct Contact {
  VertexId vertex{};  ///< A vertex on the ray, whether it blocks the ray or is only grazed.
  WallId wall{};      ///< A wall that the ray crosses between its ends.
};

/// What a range of directions shows: one face of a wall, the open, or the dark.
class Face {
 public:
  Face() = default;

  /// `wall`, seen from the inside or from the outside.
  static constexpr Face of(WallId wall, Side seen_from) {
    return from_bits(wall.index << 1U | static_cast<std::uint32_t>(seen_from == Side::outside));
  }
  /// No wall, out to infinity or at least to the range of the sweep.
  static constexpr Face open() { return from_bits(0x7FFF'FFFE); }
  /// Nothing at all: the eye is on the boundary, and these directions lead to the side it does not look at.
  static constexpr Face dark() { return from_bits(0x7FFF'FFFF); }
  static constexpr Face from_bits(std::uint32_t bits) { return Face{bits}; }

  [[nodiscard]] constexpr std::uint32_t bits() const { return bits_; }
  [[nodiscard]] constexpr bool is_wall() const { return bits_ < open().bits_; }
  [[nodiscard]] constexpr WallId wall() const { return {bits_ >> 1U}; }
  [[nodiscard]] constexpr Side seen_from() const { return (bits_ & 1U) != 0 ? Side::outside : Side::inside; }

  friend constexpr bool operator==(Face, Face) = default;

 private:
  explicit constexpr Face(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_;
};

/// A range of directions, of positive width, that shows one face. It starts where the piece before it ends.
class Piece {
 public:
  static constexpr std::uint32_t grazing_bit = 0x8000'0000;

  Piece() = default;
  constexpr Piece(Face face, VertexId limit, bool grazing)
      : Piece(face, limit.index | (grazing ? grazing_bit : 0)) {}
  constexpr Piece(Face face, std::uint32_t limit_bits) : face_(face), limit_(limit_bits) {}

  [[nodiscard]] constexpr Face face() const { return face_; }

  /// A vertex on the ray that ends the piece. Empty for the piece that reaches the end of the cone.
  [[nodiscard]] constexpr VertexId limit() const { return {limit_ & ~grazing_bit}; }

  /// False promises that `limit()` is the only vertex on that ray, out to the farther of the two faces that
  /// the ray parts, and that no rings touch at it; with no limit, that no vertex is on the cone's last bound,
  /// out to and including this face. True promises nothing and costs the caller a ray.
  [[nodiscard]] constexpr bool grazing() const { return (limit_ & grazing_bit) != 0; }
  constexpr void set_grazing() { limit_ |= grazing_bit; }

 private:
  Face face_;
  std::uint32_t limit_;
};

/// The directions met on turning from `from` to `to`. Equal directions mean the full turn.
struct Cone {
  Direction from;
  Direction to;
};

struct Sweep {
  /// With no cone the sweep is a full turn that starts where the engine likes: the first piece then starts
  /// at the limit of the last, and only a piece that is the whole turn has no limit.
  std::optional<Cone> cone{};
  Turn turn = Turn::counter_clockwise;
  /// The side that an eye on the boundary looks at.
  Side look = Side::inside;

  /// Whatever is farther than this may be reported as open, and should not be visited.
  double range = std::numeric_limits<double>::infinity();
  /// The sweep of a cone may stop once it has this many pieces. The last one then has a limit.
  std::size_t enough = std::numeric_limits<std::size_t>::max();
  /// A promise that the cone starts on the side that is looked at, which spares the engine finding out.
  bool starts_on_look = false;
  /// A wall that leaves the eye with the dark beside it need not make its ray a grazing one.
  bool passes_own_walls = false;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
