// How the library reaches the private parts of its public classes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

namespace sightline::detail {

/// The one friend of those classes.
struct Access {
  static constexpr auto id(const auto& handle) { return handle.id_; }
  static constexpr auto generation(const auto& handle) { return handle.generation_; }
  static constexpr const auto& label(const auto& corner) { return corner.label_; }
  static auto& data(auto& region) { return region.data_; }
  static const auto& store(const auto& mesh_engine) { return mesh_engine.store_; }
  static const auto& strands(const auto& mesh_engine) { return mesh_engine.strands_; }
  static auto spot(const auto& mesh_engine, const auto& place) { return mesh_engine.spot_of(place); }
  static const auto& input(const auto& shape_list) { return shape_list.input_; }
  static const auto& subdivision(const auto& geodesic_engine) { return geodesic_engine.map_; }
  static void search(const auto& points, const auto& slices, const auto& visit) {
    points.search(slices, visit);
  }

  /// The state of a polygon, or of a maintainer's polygon. Throws if that was moved from.
  static auto& shared(const auto& owner) { return owner.shared(); }
  /// The same, to be kept alive.
  static auto share(const auto& polygon) {
    static_cast<void>(polygon.shared());
    return polygon.shared_;
  }
  /// Another name for `polygon`, and not a copy.
  template <class Polygon>
  static Polygon alias(const auto& polygon) {
    return Polygon(share(polygon));
  }
};

// Objects, as argument-dependent lookup finds only functions.
inline constexpr auto id_of = [](const auto& handle) { return Access::id(handle); };
inline constexpr auto generation_of = [](const auto& handle) { return Access::generation(handle); };
inline constexpr auto label_of = [](const auto& corner) { return Access::label(corner); };
inline constexpr auto data_of = [](auto& region) -> auto& { return Access::data(region); };
inline constexpr auto geometry_of = [](const auto& owner) -> const auto& {
  return Access::shared(owner).geometry();
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
