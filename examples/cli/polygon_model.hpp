// `Model` for one engine. Each engine instantiates it in a file of its own, so that they compile apart.
#pragma once

#include <variant>
#include <vector>

#include "model.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "sightline/queries/batch.hpp"
#include "sightline/queries/locate.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "sightline/queries/visibility.hpp"
#include "sightline/queries/weak_visibility.hpp"

namespace sightline::cli {

template <Engine E>
class EngineModel final : public Model {
 public:
  explicit EngineModel(const io::Map& map) : polygon_(map) {}

  [[nodiscard]] std::size_t size() const override { return polygon_.size(); }
  [[nodiscard]] Box bounds() const override { return polygon_.bounds(); }

  [[nodiscard]] std::vector<std::vector<Point>> rings() const override {
    std::vector<std::vector<Point>> all;
    for (const std::vector<VertexHandle>& ring : polygon_.rings()) {
      all.emplace_back().reserve(ring.size());
      for (const VertexHandle v : ring) all.back().push_back(polygon_.point(v));
    }
    return all;
  }

  [[nodiscard]] Side side(Point p) const override { return locate(polygon_, p).side; }

  [[nodiscard]] Region query(const Observer& observer, const Sensor& sensor) const override {
    if (observer.size() == 2) return weak_visibility_polygon(polygon_, observer[0], observer[1]);
    return visibility_polygon(polygon_, observer[0], sensor);
  }

  [[nodiscard]] std::optional<Path> path(Point from, Point to) const override {
    return shortest_path(polygon_, from, to);
  }

  [[nodiscard]] std::vector<double> areas(const std::vector<Point>& eyes, const Sensor& sensor,
                                          const BatchOptions& batch) const override {
    return visible_areas(polygon_, eyes, sensor, batch);
  }

  void maintain(const Observer& observer, const Sensor& sensor) override {
    if (observer.size() == 2) {
      maintainers_.emplace_back(SegmentMaintainer{polygon_, observer[0], observer[1]});
    } else {
      maintainers_.emplace_back(PointMaintainer{polygon_, observer[0], sensor});
    }
  }

  [[nodiscard]] Region maintained_region(std::size_t i) const override {
    return std::visit([](const auto& maintainer) { return maintainer.snapshot(); }, maintainers_[i]);
  }

  [[nodiscard]] bool is_outside(std::size_t i) const override {
    const auto* point = std::get_if<PointMaintainer>(&maintainers_[i]);
    return point != nullptr && point->side() == Side::outside;
  }

  Result<void> play(const io::Edit& edit) override { return player_.play(edit); }

 private:
  using Polygon = DynamicPolygon<Point, E>;
  using PointMaintainer = VisibilityMaintainer<Point, E>;
  using SegmentMaintainer = WeakVisibilityMaintainer<Point, E>;

  Polygon polygon_;
  io::EditPlayer<Polygon> player_{polygon_};
  std::vector<std::variant<PointMaintainer, SegmentMaintainer>> maintainers_;
};

}  // namespace sightline::cli
