// `Model` for a polygon. Each engine instantiates it in a file of its own, so that they compile apart.
#pragma once

#include <array>
#include <string>

#include "environment_model.hpp"
#include "sightline/queries/weak_visibility.hpp"

namespace sightline::cli {

template <Engine E>
class PolygonModel final : public EnvironmentModel<DynamicPolygon<Point, E>> {
  using Polygon = DynamicPolygon<Point, E>;
  using Base = EnvironmentModel<Polygon>;

 public:
  explicit PolygonModel(const io::Map& map) : Base(Polygon{map}) {}

  [[nodiscard]] std::string whereabouts(Point p) const override {
    constexpr std::array sides{" is inside the polygon", " is outside the polygon", " is on a wall"};
    return detail::to_text(p) + sides[static_cast<std::size_t>(this->side(p))];
  }

  [[nodiscard]] Region query(const io::Line& observer, const Sensor& sensor) const override {
    if (observer.size() == 1) return Base::query(observer, sensor);
    return weak_visibility_polygon(this->walls(), observer[0], observer[1]);
  }

  void maintain(const io::Line& observer, const Sensor& sensor) override {
    if (observer.size() == 1) return Base::maintain(observer, sensor);
    this->attach(typename Base::SegmentMaintainer{this->walls(), observer[0], observer[1]});
  }

  Result<void> play(const io::Edit& edit) override {
    Result<void> result = player_.play(edit);
    if (!io::is_scene_edit(edit.kind)) return result;
    return Error{result.error().code(), std::string{result.error().what()} + ": --as=floor makes it a scene"};
  }

 private:
  io::EditPlayer<Polygon> player_{this->walls()};
};

}  // namespace sightline::cli
