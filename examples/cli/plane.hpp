// The plane that the work is done in: that of the user's coordinates or, with --metres, their projection.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sightline/io/detail/coordinates.hpp"
#include "sightline/io/projection.hpp"
#include "sightline/io/scene_file.hpp"
#include "sightline/queries/sensor.hpp"

namespace sightline::cli {

/// `place` leads from the user's coordinates to the plane, and `given` back.
class Plane {
 public:
  Plane() = default;
  explicit Plane(const Box& degrees) : projection_(degrees) {}

  [[nodiscard]] bool is_projected() const { return projection_.has_value(); }

  [[nodiscard]] Point place(Point p) const { return projection_ ? projection_->to_plane(p) : p; }
  [[nodiscard]] Point given(Point p) const { return projection_ ? projection_->to_degrees(p) : p; }

  [[nodiscard]] io::Line place(io::Line line) const;
  [[nodiscard]] io::Line given(io::Line line) const;
  [[nodiscard]] io::Map place(io::Map map) const;
  [[nodiscard]] io::Map given(io::Map map) const;

  /// Regions as polygons that are valid in the user's coordinates.
  [[nodiscard]] std::vector<io::detail::SidedPolygon> given(std::span<const Region> parts) const;

  /// The same for a valid area with closed rings, which may have holes.
  [[nodiscard]] io::Map given_valid(const io::Map& area) const;

  /// How long the user's unit of length is at the point `p` of the plane.
  [[nodiscard]] double scale_at(Point p) const { return projection_ ? projection_->scale_at(p) : 1; }

  [[nodiscard]] Sensor sensor_at(Point eye, const Sensor& sensor) const {
    return {sensor.range * scale_at(eye), sensor.field};
  }

  /// In the user's unit.
  [[nodiscard]] double length(const io::Line& line) const;
  /// The same, for an area whose rings are closed and have it on their left.
  [[nodiscard]] double area(const io::Map& map) const;

  /// `message`, with each point that it names as `(x, y)` in the user's coordinates.
  [[nodiscard]] std::string restated(const std::string& message) const;

 private:
  std::optional<io::LocalProjection> projection_;
};

}  // namespace sightline::cli
