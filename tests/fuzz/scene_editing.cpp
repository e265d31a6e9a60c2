// Bytes become edits of a scene, on a grid that may be decimal, turned, far away or a few doubles wide. After
// each, the scene must equal one built anew, and every maintainer a fresh query.
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "../support/random_scenes.hpp"
#include "../support/scene_invariants.hpp"
#include "sightline/queries/rays.hpp"
#include "sightline/queries/shortest_path.hpp"
#include "targets.hpp"

namespace fuzz {
namespace {

using namespace sightline;

class SceneChoices {
 public:
  explicit SceneChoices(std::string_view bytes)
      : rest_(bytes), grid_(grids.at(static_cast<std::size_t>(below(grids.size())))) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }
  [[nodiscard]] double unit() const { return detail::magnitude(grid_.column_step); }

  /// Whether its points are many roundings apart. Otherwise a loose end may choose by its scene's history.
  [[nodiscard]] bool is_roomy() const { return unit() > 0.01 && unit() < 100; }

  int below(int count) {
    if (rest_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return byte % count;
  }

  /// Now and then one double off.
  Point grid_point() {
    const int column = below(256);
    const int row = below(256);
    const Point p =
        detail::along(detail::along(grid_.origin, grid_.column_step, column % 9), grid_.row_step, row % 9);
    const auto nudged = [](double value, int choice) {
      return choice < 216 || value == 0 ? value : std::nextafter(value, 0);
    };
    return {nudged(p.x, column), nudged(p.y, row)};
  }

 private:
  static constexpr std::array<Grid, 6> grids{{{},
                                              {0, 0, {-0.4, -0.4}, {0.1, 0}, {0, 0.1}},
                                              {0, 0, {0, 0}, {0.8, 0.6}, {-0.6, 0.8}},
                                              {0, 0, {5e6, -5e6}, {0.1, 0}, {0, 0.1}},
                                              {0, 0, {1 - 0x1p-50, 3}, {0x1p-52, 0}, {0, 0x1p-51}},
                                              {0, 0, {0, 1}, {1e9, 1}, {0, 1e-6}}}};

  std::string_view rest_;
  Grid grid_;
};

void require_none(const std::string& fault) { require(fault.empty(), fault.c_str()); }

}  // namespace

void scene_editing(std::string_view bytes) {
  SceneChoices choices(bytes);
  Scene scene{{.snap = choices.below(4) == 1 && choices.is_roomy() ? 0.6 * choices.unit() : 0}};
  std::vector<VisibilityMaintainer<>> guards;
  guards.emplace_back(scene, choices.grid_point());
  guards.emplace_back(scene, choices.grid_point(), Sensor{3 * choices.unit(), FieldOfView::degrees(45, 270)});
  test::SceneEditor editor(choices);
  for (int step = 0; step < 12 && !choices.empty(); ++step) {
    editor.random_edit(scene)(scene);
    require_none(test::scene_fault(scene));
    for (const auto& guard : guards) require_none(test::maintainer_fault(scene, guard));
    const Point a = guards[0].observer();
    const Point b = guards[1].observer();
    require(sees(scene, a, b) == sees(scene, b, a), "sight is symmetric");
    const std::optional<Path> path = shortest_path(scene, a, b);
    require(path.has_value() == shortest_path(scene, b, a).has_value(), "a path can be walked back");
    require(path || !sees(scene, a, b), "a sight line is a path");
  }
}

}  // namespace fuzz
