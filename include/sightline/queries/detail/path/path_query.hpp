// Chooses between the engine's own paths and a search.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>
#include <vector>

#include "sightline/kernel/adapt.hpp"
#include "sightline/queries/detail/path/bends.hpp"
#include "sightline/queries/detail/ray/shooting.hpp"

namespace sightline::detail {

/// The two ends of a path, and the side that it keeps to.
template <Engine E>
class PathQuery {
 public:
  template <AdaptedPoint P>
  PathQuery(const Geometry<E>& geometry, const P& a, const P& b, Side look)
      : geometry_(&geometry),
        start_(geometry.locate_observer(checked_point(a, "the path's start"))),
        goal_(geometry.locate_observer(checked_point(b, "the path's goal"))) {
    require_side(look);
    if (start_.scope == Place::Scope::none || goal_.scope == Place::Scope::none) return;
    const Side side = side_seen(geometry, start_, side_seen(geometry, goal_, look));
    if (side == side_seen(geometry, goal_, side)) side_ = side;
  }

  [[nodiscard]] std::optional<Path> path() const;

  [[nodiscard]] std::optional<double> length() const;

 private:
  [[nodiscard]] bool has_funnel() const {
    return side_ && (*side_ == Side::inside || EngineWithOutsidePaths<E>)&&geometry_->is_simple();
  }

  const Geometry<E>* geometry_;
  Place start_;
  Place goal_;
  std::optional<Side> side_;  ///< Empty if the boundary parts the ends, or one is not in free space.
};

template <Engine E>
std::optional<Path> PathQuery<E>::path() const {
  if (!side_) return std::nullopt;
  const Boundary& boundary = geometry_->boundary;
  std::vector<VertexId> stops;
  if constexpr (EngineWithOutsidePaths<E>) {
    geometry_->engine.shortest_path(boundary, start_, goal_, stops, *side_);
  } else if (has_funnel()) {
    geometry_->engine.shortest_path(boundary, start_, goal_, stops);
  } else if (!has_sight(*geometry_, start_, goal_.point, *side_) &&
             !geometry_->engine.search_path(boundary, start_, goal_, stops, *side_)) {
    return std::nullopt;
  }
  return path_through(boundary, start_.point, stops, goal_.point);
}

template <Engine E>
std::optional<double> PathQuery<E>::length() const {
  if (!has_funnel()) {
    const std::optional<Path> found = path();
    return found ? std::optional{found->length} : std::nullopt;
  }
  if constexpr (EngineWithOutsidePaths<E>) {
    return geometry_->engine.distance(geometry_->boundary, start_, goal_, *side_);
  } else {
    return geometry_->engine.distance(geometry_->boundary, start_, goal_);
  }
}

SIGHTLINE_PRECOMPILED_CLASS(PathQuery)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
