// Whatever changes a polygon, a scene or its maintainers is all or nothing, whichever allocation fails.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <tuple>
#include <vector>

#include "sightline/sightline.hpp"
#include "support/catch.hpp"
#include "support/failing_allocator.hpp"
#include "support/geodesic_invariants.hpp"
#include "support/mesh_invariants.hpp"
#include "support/random_scenes.hpp"
#include "support/region_oracle.hpp"
#include "support/scene_invariants.hpp"
#include "support/sight_oracle.hpp"

namespace sightline::test {
namespace {

/// All that can be read from a polygon and its maintainers.
struct Reading {
  Ring points;
  std::vector<VertexHandle> vertices;
  std::vector<std::vector<Corner>> corners;
  std::vector<MaintainerId> changed;

  friend bool operator==(const Reading&, const Reading&) = default;
};

/// A polygon with one maintainer of each kind that it allows, and a few or a crowd of point maintainers.
/// The same seed always gives the same one.
template <Engine E>
class Watched {
 public:
  explicit Watched(unsigned seed)
      : dice_(seed),
        simple_(!takes_holes<E> || seed % 3 != 0),
        polygon_(simple_ ? DynamicPolygon<Point, E>{random_rings(dice_)} : crowded_polygon<E>(dice_)) {
    // Sixteen is one short of the crowd that gets an index.
    const std::size_t crowd = dice_.pick(std::vector<std::size_t>{2, 2, 16, 18});
    guards_.reserve(crowd + 1);
    while (guards_.size() < crowd) guards_.emplace_back(polygon_, any_point(), any_sensor());
    if (!simple_) return;
    const Segment s = inner_segment();
    rail_.emplace(polygon_, rounded(s.a), rounded(s.b));
    tree_.emplace(polygon_, rounded(s.a));
  }

  /// Picks one change, calls `run` with a function that makes it, and leaves the rest to `run`.
  void with_change(auto&& run) {
    const int kind = dice_.below(simple_ ? 16 : 12);
    const Point p = any_point();
    const Sensor sensor = any_sensor();
    const Segment s = inner_segment();
    Proposal edit = random_edit(dice_, polygon_, !simple_);
    while (!edit.is_valid) edit = random_edit(dice_, polygon_, !simple_);
    INFO("change " << kind << ", " << edit.text());
    run([&] {
      if (kind == 0) return guards_.front().move_to(p, sensor);
      if (kind == 1) return void(guards_.emplace_back(polygon_, p, sensor));
      if (kind == 2) return void(HullMaintainer{polygon_});
      if (kind == 12) return rail_->move_to(rounded(s.a), rounded(s.b));
      if (kind == 13) return void(WeakVisibilityMaintainer{polygon_, rounded(s.a), rounded(s.b)});
      if (kind == 14) return void(PathTreeMaintainer{polygon_, rounded(s.a)});
      edit.apply_to(polygon_);
    });
  }

  [[nodiscard]] Reading read() const {
    Reading reading;
    const auto note = [&](const auto& range) {
      reading.vertices.insert(reading.vertices.end(), range.begin(), range.end());
    };
    const auto note_region = [&](const auto& maintainer) {
      reading.corners.push_back(maintainer.snapshot().corners());
      const auto change = maintainer.last_change();
      reading.corners.emplace_back(change.removed.begin(), change.removed.end());
      reading.corners.emplace_back(change.added.begin(), change.added.end());
    };
    for (const VertexHandle v : polygon_.vertices()) {
      reading.points.push_back(polygon_.point(v));
      note(std::vector{v, polygon_.next(v)});
      if (tree_) note(tree_->children(v));
    }
    for (const auto& guard : guards_) {
      reading.points.push_back(guard.observer());
      note_region(guard);
    }
    note(hull_.corners());
    if (tree_) note(tree_->last_change());
    if (rail_) note_region(*rail_);
    reading.changed.assign(polygon_.changed_maintainers().begin(), polygon_.changed_maintainers().end());
    return reading;
  }

  void check_against_queries() {
    if constexpr (takes_holes<E>) {
      REQUIRE(mesh_fault(polygon_) == "");
    } else {
      REQUIRE(geodesic_fault(detail::geometry_of(polygon_)) == "");
    }
    for (const auto& guard : guards_) {
      const Region fresh = visibility_polygon(polygon_, guard.observer(), guard.sensor());
      REQUIRE(difference(guard.snapshot().corners(), fresh.corners()) == "");
    }
    const auto points_of = [&](const auto& hull) {
      Ring points;
      for (const VertexHandle v : hull.corners()) points.push_back(polygon_.point(v));
      return points;
    };
    REQUIRE(points_of(hull_) == points_of(HullMaintainer{polygon_}));
    if (!rail_ || !tree_) return;
    const auto [p, q] = rail_->segment();
    REQUIRE(difference(rail_->snapshot().corners(), weak_visibility_polygon(polygon_, p, q).corners()) == "");
    const ShortestPathTree fresh{polygon_, tree_->source()};
    const std::vector<VertexHandle> all = polygon_.vertices();
    REQUIRE(std::all_of(all.begin(), all.end(), [&](auto v) { return tree_->parent(v) == fresh.parent(v); }));
  }

 private:
  Point any_point() { return random_observer(dice_, rings_of(polygon_)); }

  Sensor any_sensor() {
    return dice_.one_in(2) ? Sensor{}
                           : Sensor{1.0 + dice_.below(6), FieldOfView::degrees(0, 45 + 45 * dice_.below(8))};
  }

  Segment inner_segment() {
    const Rings rings = rings_of(polygon_);
    for (;;) {
      const Segment s{exact(random_point_inside(dice_, rings)), exact(random_point_inside(dice_, rings))};
      if (stays_on(walls_of(rings), s, Side::inside)) return s;
    }
  }

  Dice dice_;
  bool simple_;
  DynamicPolygon<Point, E> polygon_;
  HullMaintainer<Point, E> hull_{polygon_};
  std::vector<VisibilityMaintainer<Point, E>> guards_;
  std::optional<WeakVisibilityMaintainer<Point, E>> rail_;
  std::optional<PathTreeMaintainer<Point, E>> tree_;
};

}  // namespace

TEMPLATE_LIST_TEST_CASE("Running out of memory changes nothing", "", Engines) {
  long failures = 0;
  for (unsigned seed = 0; seed < slow_rounds(60); ++seed) {
    // Each try starts afresh, because storage that a failed try has grown would hide later allocations.
    Shortage shortage{true};
    for (long granted = 0; shortage.reached; ++granted) {
      CAPTURE(seed, granted);
      Watched<TestType> watched{seed};
      const auto plainly = [](const auto& change) { change(); };
      if (seed % 2 == 0) watched.with_change(plainly);
      watched.with_change([&](const auto& change) {
        const Reading before = watched.read();
        shortage = run_short_of_memory(granted, change);
        if (shortage.thrown) {
          ++failures;
          REQUIRE((watched.read() == before));
        }
        watched.check_against_queries();
        if (shortage.thrown) change();
      });
      watched.with_change(plainly);
      watched.check_against_queries();
    }
  }
  CHECK(failures > slow_rounds(500));
}

TEST_CASE("Running out of memory changes nothing in a scene") {
  long failures = 0;
  for (unsigned seed = 0; seed < rounds(24); ++seed) {
    Dice dice(seed);
    SceneEditor editor(dice);
    const Scene original = editor.random_scene({.snap = seed % 3 == 0 ? 0.5 : 0});
    const auto edit = editor.random_edit(original);
    Shortage shortage{true};
    for (long granted = 0; shortage.reached; ++granted) {
      CAPTURE(seed, granted);
      Scene scene = original;  // which has yet to grow any list of changes
      std::vector<VisibilityMaintainer<>> guards;
      for (int i = 0; i < (seed % 4 == 0 ? 18 : 2); ++i) guards.emplace_back(scene, Point{0.5 * i + 1, 3});
      CoverageMaintainer patrol{scene, {Observer::segment({1, 1}, {5, 2})}, {.clip = Box{{0, 0}, {9, 9}}}};
      const auto read = [&] {
        return std::tuple{text_of(scene), scene.vertices(), outline_of(scene), guards[0].region().corners()};
      };
      const auto before = read();
      shortage = run_short_of_memory(granted, [&] { edit(scene); });
      if (shortage.thrown) {
        ++failures;
        REQUIRE((read() == before));
        edit(scene);
      }
      REQUIRE(scene_fault(scene) == "");
      for (const auto& guard : guards) REQUIRE(maintainer_fault(scene, guard) == "");
      const Coverage fresh = coverage(scene, patrol.observers(), {.clip = Box{{0, 0}, {9, 9}}});
      REQUIRE(std::abs(patrol.coverage().area() - fresh.area()) < 1e-9);
    }
  }
  CHECK(failures > 500);
}

}  // namespace sightline::test
