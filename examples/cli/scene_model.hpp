// `Model` for a scene.
#pragma once

#include <string>

#include "environment_model.hpp"
#include "sightline/io/scene_edits.hpp"
#include "sightline/queries/free_space.hpp"

namespace sightline::cli {

class SceneModel final : public EnvironmentModel<Scene> {
 public:
  SceneModel(const ShapeList& shapes, double snap, const Plane& plane)
      : EnvironmentModel(Scene{shapes, {.snap = snap}}), plane_(plane) {}

  [[nodiscard]] bool is_scene() const override { return true; }
  [[nodiscard]] bool is_bounded() const override { return walls().is_bounded(); }

  [[nodiscard]] std::optional<SceneSummary> summary() const override {
    SceneSummary all{{},
                     walls().crossing_count(),
                     is_bounded() ? free_space(walls()) : free_space(walls(), surroundings(bounds())),
                     io::detail::lines_of(walls(), ShapeKind::wall)};
    for (const ShapeHandle shape : walls().shapes())
      ++all.shapes[static_cast<std::size_t>(walls().kind(shape))];
    return all;
  }

  /// Right until the first edit, as a shape's index is then its number.
  [[nodiscard]] std::string whereabouts(Point p) const override {
    const Location place = locate(walls(), p);
    const std::string shape = place.shape ? "shape " + std::to_string(place.shape.index()) : "";
    if (place.side == Side::inside) return detail::to_text(p) + " is in free space";
    if (place.side == Side::boundary) return detail::to_text(p) + " is on " + shape;
    return detail::to_text(p) + (place.shape ? " is in an obstacle, " + shape : " is off the floor");
  }

  Result<void> play(const io::Edit& edit) override {
    if (edit.kind != io::EditKind::shift || !plane_.is_projected()) return player_.play(edit);
    const Result<io::Edit> placed = placed_shift(edit);
    return placed ? player_.play(*placed) : Result<void>{placed.error()};
  }

 private:
  /// The same step in degrees is another in the plane at each latitude. That of the shape's first point is
  /// taken.
  [[nodiscard]] Result<io::Edit> placed_shift(io::Edit edit) const try {
    const std::vector<ShapeRing> rings = walls().rings(player_.shape(edit.shape).value());
    if (rings.empty() || rings.front().points.empty()) return edit;
    const Point start = rings.front().points.front();
    const Point degrees = plane_.given(start);
    edit.point = detail::offset(plane_.place(degrees), plane_.place(detail::along(degrees, edit.point, 1)));
    return edit;
  } catch (const Error& error) {
    if (error.code() == ErrorCode::stale_handle) return error;
    return Error{error.code(), "this shift, which is in degrees, would take the shape too far from the map"};
  }

  Plane plane_;
  io::SceneEditPlayer<> player_{walls()};
};

}  // namespace sightline::cli
