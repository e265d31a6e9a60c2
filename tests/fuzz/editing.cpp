// Bytes become edits on a small grid. After each, the polygon must be valid and every maintainer must agree
// with a fresh query; a refused edit must change nothing.
#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "sightline/engines/geodesic_engine.hpp"
#include "sightline/io/edits.hpp"
#include "sightline/maintainers/visibility_maintainer.hpp"
#include "sightline/maintainers/weak_visibility_maintainer.hpp"
#include "sightline/queries/visibility.hpp"
#include "sightline/queries/weak_visibility.hpp"
#include "targets.hpp"

namespace fuzz {
namespace {

using namespace sightline;
using Rings = std::vector<std::vector<Point>>;

class Choices {
 public:
  explicit Choices(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }

  std::size_t below(std::size_t count) {
    if (rest_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return byte % count;
  }

  Point point() { return {static_cast<double>(below(13)), static_cast<double>(below(13))}; }

  /// Now and then one that must be refused.
  Point any_point() {
    const std::size_t choice = below(128);
    if (choice == 126) return {std::numeric_limits<double>::quiet_NaN(), 0};
    return choice == 127 ? Point{0, 1e51} : point();
  }

  io::Edit edit(std::size_t numbers) {
    io::Edit edit{.kind = static_cast<io::EditKind>(below(8) % 5), .vertex = below(numbers + 1)};
    if (edit.kind == io::EditKind::insert) edit.neighbour = below(numbers + 1);
    if (edit.kind == io::EditKind::insert || edit.kind == io::EditKind::move) edit.point = any_point();
    if (edit.kind == io::EditKind::insert_ring) edit.ring.resize(3 + below(2));
    for (Point& p : edit.ring) p = any_point();
    return edit;
  }

 private:
  std::string_view rest_;
};

template <class Polygon>
Rings rings_of(const Polygon& polygon) {
  Rings rings;
  for (const auto& ring : polygon.rings()) {
    rings.emplace_back();
    for (const VertexHandle v : ring) rings.back().push_back(polygon.point(v));
  }
  return rings;
}

bool close(double a, double b) { return a == b || std::abs(a - b) <= 1e-9; }

/// The corners that are vertices of the polygon, whose coordinates no rounding touches.
std::vector<Point> vertices_of(const Region& region) {
  std::vector<Point> points;
  for (const Corner& corner : region.corners()) {
    if (corner.kind() == CornerKind::vertex) points.push_back(corner.point());
  }
  std::sort(points.begin(), points.end());
  return points;
}

void require_same(const auto& maintainer, const Region& fresh) {
  const Region kept = maintainer.snapshot();
  require(kept.side() == fresh.side(), "a maintainer is on the side of a fresh query");
  require(close(kept.area(), fresh.area()) && close(maintainer.area(), fresh.area()),
          "a maintainer has the area of a fresh query");
  require(vertices_of(kept) == vertices_of(fresh), "a maintainer has the vertices of a fresh query");
}

template <Engine E>
class Exercise {
 public:
  explicit Exercise(std::string_view bytes) : choices_(bytes) {
    if (choices_.below(2) == 1) rail_.emplace(polygon_, rail_start_, rail_end_);
  }

  void run() {
    while (!choices_.empty()) {
      const Rings before = rings_of(polygon_);
      if (choices_.below(16) == 15) {
        guard_.move_to(eye_ = choices_.point());
      } else if (const Result<void> result = player_.play(choices_.edit(player_.number_count())); !result) {
        require(rings_of(polygon_) == before, "a refused edit changes nothing");
      }
      check();
    }
  }

 private:
  using Polygon = DynamicPolygon<Point, E>;

  void check() const {
    const Region fresh = visibility_polygon(polygon_, eye_);
    require_same(guard_, fresh);
    require_same(camera_, visibility_polygon(polygon_, camera_place_, sensor_));
    if (rail_) require_same(*rail_, weak_visibility_polygon(polygon_, rail_start_, rail_end_));
    if (polygon_.ring_count() > 1) return;
    const Result<DynamicPolygon<>> rebuilt = DynamicPolygon<>::try_create(rings_of(polygon_));
    require(rebuilt.has_value(), "an accepted edit leaves a valid polygon");
    require(vertices_of(visibility_polygon(*rebuilt, eye_)) == vertices_of(fresh),
            "an edited polygon answers like a new one");
  }

  Choices choices_;
  Polygon polygon_{{1, 1}, {11, 1}, {11, 11}, {1, 11}};
  io::EditPlayer<Polygon> player_{polygon_};
  Point eye_ = choices_.point();
  Point camera_place_ = choices_.point();
  Sensor sensor_{5, FieldOfView::degrees(-45, 180)};
  Point rail_start_{4, 4};
  Point rail_end_{7, 4};
  VisibilityMaintainer<Point, E> guard_{polygon_, eye_};
  VisibilityMaintainer<Point, E> camera_{polygon_, camera_place_, sensor_};
  std::optional<WeakVisibilityMaintainer<Point, E>> rail_;
};

}  // namespace

void editing(std::string_view bytes) {
  Exercise<MeshEngine>{bytes}.run();
  Exercise<GeodesicEngine>{bytes}.run();
}

}  // namespace fuzz
