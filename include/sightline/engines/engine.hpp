// The `Engine` concept: all that queries and maintainers know about the structure behind a polygon.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "sightline/boundary/detail/boundary.hpp"
#include "sightline/engines/detail/requests.hpp"
#include "sightline/kernel/result.hpp"

namespace sightline {

/// A structure that answers geometric questions about a boundary and follows its edits. It keeps no pointer
/// to the boundary, which comes with each call. Const operations are safe from many threads at once.
/// `shoot`, `sweep` and `first_hop` each report their work through a `WorkMeter`.
template <class E>
concept Engine = std::copy_constructible<E> &&
    requires(E& engine, const E& reader, const detail::Boundary& boundary, const detail::Edit& edit,
             const detail::Place& place, Point point, const std::optional<Point>& until,
             const Direction& direction, const detail::Sweep& sweep, detail::Buffer<detail::Piece>& pieces,
             std::vector<detail::VertexId>& vertices) {
  /// Validates the boundary, whose rings have three or more vertices and no repeated neighbours.
  { E::build(boundary) } -> std::same_as<Result<E>>;

  { reader.locate(boundary, point) } -> std::same_as<detail::Place>;
  { reader.heading(boundary, place, direction) } -> std::same_as<detail::Heading>;

  /// The first contact, on either side of the boundary. `until` is a point on the ray after its origin: a
  /// contact at it or beyond it is not reported.
  { reader.shoot(boundary, place, direction, until) } -> std::same_as<detail::Contact>;

  /// Appends the pieces of the sweep, in the order of its turn. Neighbours may show the same face.
  reader.sweep(boundary, place, sweep, pieces);

  // The next four are asked only of a simple polygon, about places that are not outside it.

  /// The first vertex that the shortest path touches strictly between its ends, whether it bends there or
  /// not.
  { reader.first_hop(boundary, place, place) } -> std::same_as<detail::VertexId>;
  /// Appends the vertices at which the shortest path bends, in order.
  reader.shortest_path(boundary, place, place, vertices);
  { reader.distance(boundary, place, place) } -> std::same_as<double>;
  /// Sets `vertices[v.index]` to the first hop from v towards the place, for every live vertex v.
  reader.first_hops(boundary, place, vertices);

  /// Given the boundary before `edit`: refuses if a new wall would meet any wall at a new place, or another
  /// ring would change sides. The caller has checked the edit's points, that the new walls have a length and
  /// do not overlap each other, and that the ring keeps three vertices. It checks afterwards that the ring
  /// does not turn inside out. Nothing observable changes.
  { engine.check(boundary, edit) } -> std::same_as<detail::Refusal>;
  /// Given the boundary after the edit just checked. May run out of memory half way. Queries must work as
  /// soon as it returns. One of the next two always follows.
  engine.apply(boundary, edit);
  { engine.commit() }
  noexcept;
  /// Given the boundary as it was before: undoes all or the finished part of `apply`, without allocating.
  { engine.roll_back(boundary) }
  noexcept;
};

namespace detail {

/// An engine whose paths and distances in a simple polygon may keep to either side. Neither place lies
/// strictly on the other one.
template <class E>
concept EngineWithOutsidePaths = Engine<E> &&
    requires(const E& reader, const Boundary& boundary, const Place& place, std::vector<VertexId>& vertices,
             Side side) {
  reader.shortest_path(boundary, place, place, vertices, side);
  { reader.distance(boundary, place, place, side) } -> std::same_as<double>;
};

}  // namespace detail
}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
