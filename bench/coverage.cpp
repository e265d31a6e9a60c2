// The coverage of a segment and of many cameras, from scratch and maintained.
#include "sightline/queries/coverage.hpp"

#include "sightline/maintainers/coverage_maintainer.hpp"
#include "watchers.hpp"

namespace sightline::bench {
namespace {

std::size_t corner_count(const Coverage& seen) {
  std::size_t count = 0;
  for (const auto& polygon : seen) {
    count += polygon.outer().size() - 1;
    for (const auto& hole : polygon.inners()) count += hole.size() - 1;
  }
  return count;
}

void time_segments(State& state, const auto& environment, const std::vector<Direction>& segments) {
  const auto cover = [&](const Direction& segment) {
    return coverage(environment, Observer::segment(segment.from, segment.to));
  };
  double area = 0;
  for (const Direction& segment : segments) area += cover(segment).area();
  state.counters["area"] = area;
  time_each(state, segments, [&](const Direction& segment) { return corner_count(cover(segment)); });
}

void cover_segments(State& state, const std::string& map) {
  in_map(map,
         [&](const auto& environment) { time_segments(state, environment, free_segments(environment)); });
}
const Measure segment{"cover_segment/sightline", coverage_maps(), cover_segments};

/// `across` × `across` copies of a town. A wall round the one in the middle keeps its views the same.
Scene walled_quarter(const Town& town, int across) {
  const Point size = detail::offset(town.floor[0], town.floor[2]);
  const auto moved = [&](Point p, double column, double row) {
    return Point{p.x + column * size.x, p.y + row * size.y};
  };
  const int first = -across / 2;
  const int last = first + across - 1;
  ShapeList shapes;
  shapes.add_floor(std::vector{
      moved(town.floor[0], first - 0.01, first - 0.01), moved(town.floor[1], last + 0.01, first - 0.01),
      moved(town.floor[2], last + 0.01, last + 0.01), moved(town.floor[3], first - 0.01, last + 0.01)});
  std::vector<Point> wall = town.floor;
  wall.push_back(town.floor.front());
  shapes.add_wall(wall);
  for (int row = first; row <= last; ++row) {
    for (int column = first; column <= last; ++column) {
      for (std::vector<Point> house : town.houses) {
        for (Point& p : house) p = moved(p, column, row);
        shapes.add_obstacle(house);
      }
    }
  }
  return Scene{shapes};
}

template <int Across>
void cover_in_quarter(State& state, const std::string& map) {
  const Scene& town = remembered(map, [&] { return walled_quarter(town_of(map), Across); });
  time_segments(state, town, free_segments(scene_of(map)));
}
const Measure alone{"cover_segment/quarter_alone", {"terraces_4000"}, cover_in_quarter<1>};
const Measure surrounded{"cover_segment/quarter_of_100", {"terraces_4000"}, cover_in_quarter<10>};

std::vector<Observer> cameras_in(const auto& environment, bool has_range) {
  std::vector<Observer> cameras;
  for (const Point eye : free_points(environment, camera_count))
    cameras.emplace_back(eye, camera_sensor(environment, has_range));
  return cameras;
}

template <bool HasRange>
void cover_cameras(State& state, const std::string& map) {
  in_map(map, [&](const auto& environment) {
    const std::vector<Observer> cameras = cameras_in(environment, HasRange);
    Coverage seen;
    while (state.KeepRunning()) seen = coverage(environment, cameras);
    state.counters["area"] = seen.area();
    state.counters["size"] = static_cast<double>(corner_count(seen));
  });
}
const Measure unlimited{"cover_cameras/sightline", coverage_maps(), cover_cameras<false>};
const Measure in_range{"cover_range/sightline", coverage_maps(), cover_cameras<true>};

ShapeHandle put_down(Scene& scene, const std::vector<Point>& crate) { return scene.add_obstacle(crate); }
void take_away(Scene& scene, ShapeHandle crate) { scene.remove(crate); }
VertexHandle put_down(Polygon& polygon, const std::vector<Point>& crate) {
  return polygon.insert_ring(crate).front();
}
void take_away(Polygon& polygon, VertexHandle crate) { polygon.erase_ring(crate); }

/// Up to 50 squares clear of the walls, each a five-hundredth of the map's longer side.
std::vector<std::vector<Point>> crates_in(const auto& environment) {
  const double size = longer_side(environment.bounds()) / 500;
  const std::vector<Point> places = free_points(environment, camera_count + 50);
  std::vector<std::vector<Point>> crates;
  for (std::size_t i = camera_count; i < places.size(); ++i) {
    const auto [x, y] = places[i];
    const Region near = visibility_polygon(environment, places[i], Sensor{2 * size});
    if (near.area() > 0.999 * std::numbers::pi * 4 * size * size)
      crates.push_back({{x, y}, {x + size, y}, {x + size, y + size}, {x, y + size}});
  }
  return crates;
}

/// Adds `legs`, the mean number of cameras that a crate redoes, and `merge`, the time of the next outline.
void edit_under_cameras(State& state, const std::string& map) {
  in_map(map, [&](auto environment) {
    const std::vector<std::vector<Point>> crates = crates_in(environment);
    CoverageMaintainer watch{environment, cameras_in(environment, false)};
    Latencies latencies;
    double legs = 0;
    for (const std::vector<Point>& crate : crates) {
      decltype(put_down(environment, crate)) handle;
      latencies.time_insertion([&] { handle = put_down(environment, crate); });
      legs += static_cast<double>(watch.changed_legs().size());
      latencies.time_deletion([&] { take_away(environment, handle); });
    }
    benchmark::DoNotOptimize(watch.coverage().size());
    put_down(environment, crates.at(0));
    state.counters["merge"] =
        processor_seconds_for([&] { benchmark::DoNotOptimize(watch.coverage().size()); });
    state.counters["legs"] = legs / static_cast<double>(crates.size());
    latencies.report(state);
  });
}
const Measure edit{"cover_edit/crate", coverage_maps(), edit_under_cameras, once};

}  // namespace
}  // namespace sightline::bench
