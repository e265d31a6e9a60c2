// Names for vertices, walls and shapes: checked handles for users, and bare typed slots inside the library.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>

#include "sightline/kernel/detail/access.hpp"

namespace sightline {
namespace detail {

// Handles and their tags stand apart, so that argument-dependent lookup on a handle finds nothing of ours.
namespace handles {
struct VertexTag;
struct WallTag;
struct ShapeTag;
struct ShapeVertexTag;
}  // namespace handles
using handles::ShapeTag;
using handles::ShapeVertexTag;
using handles::VertexTag;
using handles::WallTag;
struct RingTag;

/// A typed index into one of the library's arrays. The default is "none", which converts to false.
template <class Tag>
struct Id {
  static constexpr std::uint32_t none = 0x7FFF'FFFF;
  std::uint32_t index = none;

  constexpr explicit operator bool() const { return index != none; }
  friend constexpr auto operator<=>(const Id&, const Id&) = default;
};

using VertexId = Id<VertexTag>;
using RingId = Id<RingTag>;
/// A wall has the index of its tail: the end from which it runs with the inside on its left.
using WallId = Id<WallTag>;

constexpr WallId wall_from(VertexId tail) { return {tail.index}; }
constexpr VertexId tail_of(WallId wall) { return {wall.index}; }

namespace handles {

template <class Tag>
class Handle {
 public:
  /// A handle to nothing, which converts to false.
  constexpr Handle() = default;
  constexpr Handle(Id<Tag> id, std::uint32_t generation) : id_(id), generation_(generation) {}

  /// A small number, distinct among the live handles of one polygon, for use as an array index.
  /// For a vertex of the input it is the vertex's number. It is reused once the handle is stale.
  [[nodiscard]] constexpr std::size_t index() const { return id_.index; }

  constexpr explicit operator bool() const { return static_cast<bool>(id_); }
  friend constexpr auto operator<=>(const Handle&, const Handle&) = default;

 private:
  friend Access;

  Id<Tag> id_;
  std::uint32_t generation_ = 0;
};

}  // namespace handles
using handles::Handle;

}  // namespace detail

/// Names a vertex until it is erased. After that it is stale: an error to use, never another vertex.
using VertexHandle = detail::Handle<detail::VertexTag>;

/// Names the wall that leaves one vertex with the inside on its left, until that vertex is erased.
using WallHandle = detail::Handle<detail::WallTag>;

/// Names a floor, an obstacle or a thin wall of a scene until it is removed.
using ShapeHandle = detail::Handle<detail::ShapeTag>;

/// Names one of a shape's own points until it is erased, or the shape is replaced or removed.
using ShapeVertexHandle = detail::Handle<detail::ShapeVertexTag>;

}  // namespace sightline

template <class Tag>
struct std::hash<sightline::detail::Handle<Tag>> {
  std::size_t operator()(sightline::detail::Handle<Tag> handle) const noexcept {
    return std::hash<std::uint64_t>{}(std::uint64_t{sightline::detail::generation_of(handle)} << 32U |
                                      handle.index());
  }
};

#include "sightline/kernel/detail/epilogue.hpp"
