// A polygon on either engine, or a scene, as the commands see it.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "options.hpp"
#include "plane.hpp"
#include "sightline/io/edits.hpp"
#include "sightline/io/scene_file.hpp"
#include "sightline/queries/parallel.hpp"
#include "sightline/queries/path.hpp"
#include "sightline/queries/region.hpp"

namespace sightline {

class ShapeList;

namespace io {
class Svg;
}

namespace cli {

class Surveyor;

/// What `check` tells of a scene.
struct SceneSummary {
  std::array<std::size_t, 3> shapes;  ///< How many there are of each `ShapeKind`.
  std::size_t crossings;
  io::Map free_space;  ///< Within `surroundings`, if it has no bound.
  std::vector<io::Line> walls;
};

class Model {
 public:
  using RegionVisitor = std::function<void(std::size_t, const Region&)>;

  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual Box bounds() const = 0;
  /// Each has the inside on its left.
  [[nodiscard]] virtual std::vector<io::Line> rings() const = 0;
  virtual void draw(io::Svg& picture) const = 0;

  [[nodiscard]] virtual bool is_scene() const { return false; }
  /// Whether the inside has a bound, as in any polygon.
  [[nodiscard]] virtual bool is_bounded() const { return true; }
  /// Nothing for a polygon.
  [[nodiscard]] virtual std::optional<SceneSummary> summary() const { return {}; }

  [[nodiscard]] virtual Side side(Point p) const = 0;
  /// A sentence that starts with `p`.
  [[nodiscard]] virtual std::string whereabouts(Point p) const = 0;

  /// An observer here is a point, or the two ends of a segment.
  [[nodiscard]] virtual Region query(const io::Line& observer, const Sensor& sensor) const = 0;
  [[nodiscard]] virtual std::optional<Path> path(Point from, Point to) const = 0;
  [[nodiscard]] virtual std::vector<double> areas(const std::vector<Point>& eyes, const Sensor& sensor,
                                                  const BatchOptions& batch) const = 0;
  /// Calls `visit` from several threads.
  virtual void for_each_region(const std::vector<Point>& eyes, const Sensor& sensor,
                               const RegionVisitor& visit, const BatchOptions& batch) const = 0;

  /// It must not outlive the model.
  [[nodiscard]] virtual std::unique_ptr<Surveyor> surveyor() = 0;

  /// Attaches a maintainer. They are numbered from 0 in the order of these calls.
  virtual void maintain(const io::Line& observer, const Sensor& sensor) = 0;
  [[nodiscard]] virtual Region maintained_region(std::size_t i) const = 0;
  [[nodiscard]] virtual bool is_outside(std::size_t i) const = 0;

  virtual Result<void> play(const io::Edit& edit) = 0;
};

/// What stands in for the whole plane: `box`, padded by a tenth of its longer side, or by 1 if it is a point.
Box surroundings(Box box);

/// Each throws if the map is not a valid polygon for the engine.
std::unique_ptr<Model> make_mesh_model(const io::Map& map);
std::unique_ptr<Model> make_geodesic_model(const io::Map& map);

/// The steps of its shifts are in the user's coordinates.
std::unique_ptr<Model> make_scene_model(const ShapeList& shapes, double snap, const Plane& plane);

}  // namespace cli
}  // namespace sightline
