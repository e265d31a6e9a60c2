// A boundary and its engine, kept in step: what queries are written against.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "sightline/engines/engine.hpp"

#ifdef SIGHTLINE_COMPILED
#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/engines/mesh_engine.hpp"
#endif

namespace sightline::detail {

/// What queries ask of a scene beyond its boundary. Through this, only a file that makes a scene compiles it.
class SceneLocator {
 public:
  /// `Geometry::locate_observer`, for a point that the engine has located.
  [[nodiscard]] virtual Place settle_observer(const Place& located) const = 0;
  /// For a point that is not in free space: an obstacle that holds it, if any does.
  [[nodiscard]] virtual ShapeHandle obstacle_at(Point p) const = 0;

 protected:
  SceneLocator() = default;
  SceneLocator(const SceneLocator&) = default;
  SceneLocator& operator=(const SceneLocator&) = default;
  ~SceneLocator() = default;
};

template <Engine E>
struct Geometry {
  Boundary boundary;
  E engine;
  const SceneLocator* scene = nullptr;

  [[nodiscard]] bool is_simple() const { return boundary.ring_count() == 1; }

  /// Whether each wall ends at just two vertices, and passes none. In a scene those are wedges.
  [[nodiscard]] bool has_plain_walls() const {
    if constexpr (requires { engine.has_touches(); }) {
      return !engine.has_touches();
    } else {
      return is_simple();
    }
  }

  [[nodiscard]] Place locate(Point p) const;
  /// The same for an observer or the end of a path. In a scene, one that is near enough to free space is
  /// taken there, and any other has no scope.
  [[nodiscard]] Place locate_observer(Point p) const {
    return scene != nullptr ? scene->settle_observer(locate(p)) : locate(p);
  }
  [[nodiscard]] Place place(VertexId v) const { return place_at(boundary, v); }

  [[nodiscard]] Heading heading(const Place& from, const Direction& d) const;

  [[nodiscard]] Side side(const Place& place) const {
    return place.on_boundary() ? Side::boundary : heading(place, Direction::of(1, 0)).side;
  }

  /// A contact that is farther than `range` may be left out, by an engine whose rays cost their length.
  [[nodiscard]] Contact shoot(const Place& from, const Direction& d, const std::optional<Point>& until = {},
                              double range = HUGE_VAL) const;

  void sweep(const Place& eye, const Sweep& request, Buffer<Piece>& pieces) const;

  [[nodiscard]] VertexId first_hop(const Place& from, const Place& to) const;

  /// The first vertex at which the path between two different places bends, if any. The path must be one side
  /// of a funnel. An engine that can skip the vertices that it only grazes has a function for this.
  [[nodiscard]] VertexId first_bend(const Place& from, const Place& to) const {
    if constexpr (requires { engine.first_bend(from, to); }) {
      return engine.first_bend(from, to);
    } else {
      std::vector<VertexId> bends;
      engine.shortest_path(boundary, from, to, bends);
      return bends.empty() ? VertexId{} : bends.front();
    }
  }

  /// The engine's `check`, for an edit of a vertex.
  Refusal check_vertex(const Edit& edit) {
    if constexpr (requires { engine.check_vertex(boundary, edit); }) {
      return engine.check_vertex(boundary, edit);
    } else {
      return engine.check(boundary, edit);
    }
  }
};

template <Engine E>
Place Geometry<E>::locate(Point p) const {
  return engine.locate(boundary, p);
}

template <Engine E>
Heading Geometry<E>::heading(const Place& from, const Direction& d) const {
  if (from.scope == Place::Scope::wedge) return heading_from_wedge(boundary, from.vertex, d);
  return engine.heading(boundary, from, d);
}

template <Engine E>
Contact Geometry<E>::shoot(const Place& from, const Direction& d, const std::optional<Point>& until,
                           [[maybe_unused]] double range) const {
  if constexpr (requires { engine.shoot(boundary, from, d, until, range); }) {
    return engine.shoot(boundary, from, d, until, range);
  } else {
    return engine.shoot(boundary, from, d, until);
  }
}

template <Engine E>
void Geometry<E>::sweep(const Place& eye, const Sweep& request, Buffer<Piece>& pieces) const {
  engine.sweep(boundary, eye, request, pieces);
}

template <Engine E>
VertexId Geometry<E>::first_hop(const Place& from, const Place& to) const {
  return engine.first_hop(boundary, from, to);
}

SIGHTLINE_PRECOMPILED_CLASS(Geometry)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
