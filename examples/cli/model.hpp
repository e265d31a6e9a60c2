// A polygon on either engine, as the commands see it. Only `engine_model.hpp` knows the engines.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "options.hpp"
#include "sightline/io/edits.hpp"
#include "sightline/io/map.hpp"
#include "sightline/queries/parallel.hpp"
#include "sightline/queries/path.hpp"
#include "sightline/queries/region.hpp"

namespace sightline::cli {

class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual Box bounds() const = 0;
  /// Each has the inside on its left.
  [[nodiscard]] virtual std::vector<std::vector<Point>> rings() const = 0;

  [[nodiscard]] virtual Side side(Point p) const = 0;
  [[nodiscard]] virtual Region query(const Observer& observer, const Sensor& sensor) const = 0;
  [[nodiscard]] virtual std::optional<Path> path(Point from, Point to) const = 0;
  [[nodiscard]] virtual std::vector<double> areas(const std::vector<Point>& eyes, const Sensor& sensor,
                                                  const BatchOptions& batch) const = 0;

  /// Attaches a maintainer. They are numbered from 0 in the order of these calls.
  virtual void maintain(const Observer& observer, const Sensor& sensor) = 0;
  [[nodiscard]] virtual Region maintained_region(std::size_t i) const = 0;
  [[nodiscard]] virtual bool is_outside(std::size_t i) const = 0;

  virtual Result<void> play(const io::Edit& edit) = 0;
};

/// Each throws if the map is not a valid polygon for the engine.
std::unique_ptr<Model> make_mesh_model(const io::Map& map);
std::unique_ptr<Model> make_geodesic_model(const io::Map& map);

}  // namespace sightline::cli
