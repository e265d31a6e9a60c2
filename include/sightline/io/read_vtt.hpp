// Reads Universal VTT, the .dd2vtt, .df2vtt and .uvtt files of tabletop games. Needs nlohmann/json.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "sightline/io/detail/json_tree.hpp"
#include "sightline/io/scene_file.hpp"

namespace sightline::io {

struct VttDoor {
  Line points;
  bool is_closed = true;
};

/// Coordinates are the file's: in squares of its grid, with y running down.
struct VttMap {
  std::vector<Line> walls;  ///< Those of `line_of_sight`, then those of `objects_line_of_sight`.
  std::vector<VttDoor> doors;
  std::vector<Point> lights;
};

namespace detail {

inline bool is_vtt(const JsonTree& tree, const JsonValue& root) {
  const auto has = [&](std::string_view key) { return tree.find_first(root, key) != nullptr; };
  return root.kind == JsonKind::object && !has("type") && !has("outer_boundary") &&
         (has("line_of_sight") || has("objects_line_of_sight") || has("portals"));
}

class VttReader {
 public:
  VttReader(const Source& source, JsonTree& tree) : source_(source), tree_(tree), points_(source) {}

  /// `root` must be the last value of the text.
  VttMap read(const JsonValue& root) {
    VttMap map;
    for (const char* key : {"line_of_sight", "objects_line_of_sight"})
      each(root, key, [&](const JsonValue& wall) { map.walls.push_back(line(wall)); });
    each(root, "portals", [&](const JsonValue& portal) { map.doors.push_back(door(portal)); });
    each(root, "lights", [&](const JsonValue& light) {
      add(tree_.member(tree_.require(light, JsonKind::object, "a light, as an object"), "position"));
      map.lights.push_back(points_.take_points().front());
    });
    if (const JsonValue* more = tree_.next())
      source_.fail(tree_.where(*more), "the map should end before this");
    return map;
  }

 private:
  void each(const JsonValue& root, std::string_view key, const auto& visit) const {
    const JsonValue* list = tree_.find(root, key);
    if (list != nullptr && list->kind != JsonKind::null)
      tree_.require(*list, JsonKind::array, "an array").for_each(visit);
  }

  VttDoor door(const JsonValue& portal) {
    const JsonValue& bounds =
        tree_.member(tree_.require(portal, JsonKind::object, "a door, as an object"), "bounds");
    VttDoor found{line(bounds)};
    if (found.points.size() < 2) source_.fail(tree_.where(bounds), "a door needs two ends");
    if (const JsonValue* closed = tree_.find(portal, "closed"))
      found.is_closed = tree_.require(*closed, JsonKind::boolean, "true or false").number != 0;
    return found;
  }

  Line line(const JsonValue& list) {
    tree_.require(list, JsonKind::array, "a line, as an array of points").for_each([&](const JsonValue& p) {
      add(p);
    });
    return points_.take_points();
  }

  void add(const JsonValue& position) { points_.add(tree_.point(position), tree_.where(position)); }

  const Source& source_;
  JsonTree& tree_;
  MapBuilder points_;
};

}  // namespace detail

/// The walls, doors and lights of a Universal VTT map. Its image is passed over. Linear time.
/// Errors, each with line and column: `malformed_input`, `out_of_range`, `too_large`.
[[nodiscard]] inline VttMap read_vtt(const Source& source) {
  detail::JsonTree tree{source};
  const detail::JsonValue* root = tree.next();
  if (root == nullptr || !detail::is_vtt(tree, *root))
    source.fail("this is not Universal VTT, as it has no line_of_sight and no portals");
  return detail::VttReader{source, tree}.read(*root);
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
