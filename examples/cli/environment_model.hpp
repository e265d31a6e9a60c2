// The part of `Model` that is the same for a polygon and a scene.
#pragma once

#include <concepts>
#include <utility>
#include <variant>
#include <vector>

#include "make_surveyor.hpp"
#include "model.hpp"
#include "sightline/io/svg.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "sightline/queries/batch.hpp"
#include "sightline/queries/locate.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "sightline/queries/visibility.hpp"

namespace sightline::cli {

/// `Walls` is a `DynamicPolygon` or a `Scene`. The observers here are points.
template <class Walls>
class EnvironmentModel : public Model {
 public:
  [[nodiscard]] std::size_t size() const override { return walls_.size(); }
  [[nodiscard]] Box bounds() const override { return walls_.bounds(); }
  [[nodiscard]] std::vector<io::Line> rings() const override { return io::detail::outline_of(walls_); }
  void draw(io::Svg& picture) const override { picture.walls(walls_); }

  [[nodiscard]] Side side(Point p) const override { return locate(walls_, p).side; }

  [[nodiscard]] Region query(const io::Line& observer, const Sensor& sensor) const override {
    return visibility_polygon(walls_, observer[0], sensor);
  }

  [[nodiscard]] std::optional<Path> path(Point from, Point to) const override {
    return shortest_path(walls_, from, to);
  }

  void for_each_region(const std::vector<Point>& eyes, const Sensor& sensor, const RegionVisitor& visit,
                       const BatchOptions& batch) const override {
    for_each_visibility_polygon(walls_, eyes, sensor, visit, batch);
  }

  [[nodiscard]] std::vector<double> areas(const std::vector<Point>& eyes, const Sensor& sensor,
                                          const BatchOptions& batch) const override {
    return visible_areas(walls_, eyes, sensor, batch);
  }

  [[nodiscard]] std::unique_ptr<Surveyor> surveyor() override {
    if constexpr (std::same_as<typename Walls::engine_type, MeshEngine>) {
      return make_surveyor(walls_);
    } else {
      return make_surveyor(rings());
    }
  }

  void maintain(const io::Line& observer, const Sensor& sensor) override {
    attach(PointMaintainer{walls_, observer[0], sensor});
  }

  [[nodiscard]] Region maintained_region(std::size_t i) const override {
    return std::visit([](const auto& maintainer) { return maintainer.snapshot(); }, maintainers_[i]);
  }

  [[nodiscard]] bool is_outside(std::size_t i) const override {
    const auto* point = std::get_if<PointMaintainer>(&maintainers_[i]);
    return point != nullptr && point->side() == Side::outside;
  }

 protected:
  using PointMaintainer = VisibilityMaintainer<Point, typename Walls::engine_type>;
  using SegmentMaintainer = WeakVisibilityMaintainer<Point, typename Walls::engine_type>;
  using Maintainer = std::variant<PointMaintainer, SegmentMaintainer>;

  explicit EnvironmentModel(Walls walls) : walls_(std::move(walls)) {}

  [[nodiscard]] Walls& walls() { return walls_; }
  [[nodiscard]] const Walls& walls() const { return walls_; }

  void attach(Maintainer maintainer) { maintainers_.push_back(std::move(maintainer)); }

 private:
  Walls walls_;
  std::vector<Maintainer> maintainers_;
};

}  // namespace sightline::cli
