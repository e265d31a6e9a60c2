// Reads GeoJSON and the JSON of the CG:SHOP challenges. Needs nlohmann/json.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/detail/json_tree.hpp"
#include "sightline/io/read_vtt.hpp"

namespace sightline::io {
namespace detail {

// NOLINTBEGIN(misc-no-recursion): the tree is at most `max_nesting` deep
class JsonMapReader {
 public:
  explicit JsonMapReader(const Source& source, Wanted wanted = Wanted::polygons)
      : source_(source), tree_(source), map_(source, wanted) {}

  SceneFile read() {
    while (const JsonValue* root = tree_.next()) {
      if (is_vtt(tree_, *root)) return tabletop(*root);
      if (root->kind == JsonKind::array) {
        each_geometry(*root);
      } else {
        geometry(*root);
      }
    }
    return map_.finish(MapFormat::json);
  }

 private:
  /// A geometry, a feature, a collection of either, or a CG:SHOP instance.
  void geometry(const JsonValue& object) {
    tree_.require(object, JsonKind::object, "a GeoJSON object");
    const std::size_t points_before = map_.point_count();
    contents(object);
    const JsonValue* crs = map_.point_count() > points_before ? tree_.find(object, "crs") : nullptr;
    if (crs == nullptr || crs->kind == JsonKind::null) return;
    if (const std::optional<Crs> known = system(*crs)) {
      map_.set_system(*known, tree_.where(*crs));
    } else {
      map_.note(tree_.where(*crs), "this crs has no name, link or code, and is dropped");
    }
  }

  /// The kinds `name` and `link` of GeoJSON's 2008 specification, `EPSG` and `OGC` of its drafts, or a bare
  /// name.
  [[nodiscard]] std::optional<Crs> system(const JsonValue& crs) const {
    if (crs.kind == JsonKind::string && !tree_.string(crs).empty()) return Crs{tree_.string(crs)};
    const JsonValue* properties = crs.kind == JsonKind::object ? tree_.find(crs, "properties") : nullptr;
    if (properties == nullptr || properties->kind != JsonKind::object) return {};
    for (const char* key : {"name", "urn"}) {
      if (const std::string name = tree_.text(tree_.find(*properties, key)); !name.empty()) return Crs{name};
    }
    if (const std::string address = tree_.text(tree_.find(*properties, "href")); !address.empty())
      return Crs{address, true, tree_.text(tree_.find(*properties, "type"))};
    const std::optional<std::size_t> code = to_count(tree_.text(tree_.find(*properties, "code")));
    if (!code || *code == 0 || !is_word(tree_.text(tree_.find(crs, "type")), "epsg")) return {};
    return Crs::from_epsg(*code);
  }

  void contents(const JsonValue& object) {
    if (const JsonValue* outer = tree_.find(object, "outer_boundary")) return instance(object, *outer);
    const JsonValue& tag = tree_.member(object, "type");
    const std::string& type =
        tree_.string(tree_.require(tag, JsonKind::string, "the name of a GeoJSON type"));
    if (is_word(type, "featurecollection")) {
      each_geometry(tree_.member(object, "features"));
    } else if (is_word(type, "geometrycollection")) {
      each_geometry(tree_.member(object, "geometries"));
    } else if (is_word(type, "feature")) {
      const JsonValue& content = tree_.member(object, "geometry");
      if (content.kind != JsonKind::null) geometry(content);
      if (map_.wanted() != Wanted::polygons) map_.end_feature(label(object));
    } else if (is_word(type, "polygon")) {
      polygon(tree_.member(object, "coordinates"));
    } else if (is_word(type, "multipolygon")) {
      tree_.require(tree_.member(object, "coordinates"), JsonKind::array, "an array of polygons")
          .for_each([&](const JsonValue& rings) { polygon(rings); });
    } else if (is_one_of(type, {"linestring", "multilinestring"})) {
      map_.require_lines(type, tree_.where(tag));
      one_or_many(object, type, [&](const JsonValue& points) { line(points); });
    } else if (is_one_of(type, {"point", "multipoint"})) {
      if (map_.wanted() != Wanted::observers) return;
      one_or_many(object, type, [&](const JsonValue& position) {
        if (position.kind != JsonKind::array || position.extent > 1)
          map_.add_marker(tree_.point(position), tree_.where(position));
      });
    } else {
      source_.fail(tree_.where(tag), not_a_polygon(type));
    }
  }

  /// Calls `read` with the coordinates of `object`, or with those of each part if `type` has several.
  void one_or_many(const JsonValue& object, std::string_view type, const auto& read) {
    const JsonValue& coordinates = tree_.member(object, "coordinates");
    if (!take_prefix(type, "multi")) return read(coordinates);
    tree_.require(coordinates, JsonKind::array, "an array of parts").for_each(read);
  }

  /// An id among the properties comes before the feature's own, which is often only its number.
  [[nodiscard]] Label label(const JsonValue& feature) const {
    Label found;
    if (const JsonValue* all = tree_.find_first(feature, "properties");
        all != nullptr && all->kind == JsonKind::object) {
      LabelColumns columns;
      for (std::size_t key = 1; key < all->extent; key += 1 + all[key + 1].extent) {
        if (all[key + 1].kind != JsonKind::null) columns.offer(tree_.string(all[key]), key + 1);
      }
      found = columns.label([&](std::size_t value) { return tree_.text(all + value); });
    }
    if (found.id.empty()) found.id = tree_.text(tree_.find_first(feature, "id"));
    return found;
  }

  /// Closed doors come last. The observers of such a map are its lights.
  SceneFile tabletop(const JsonValue& root) {
    map_.require_lines("Universal VTT", tree_.where(root));
    const VttMap vtt = VttReader{source_, tree_}.read(root);
    const std::string_view where = source_.text();
    const auto add_line = [&](const Line& points, Label name) {
      for (const Point p : points) map_.add(p, where);
      map_.end_line(where);
      map_.end_feature(std::move(name));
    };
    if (map_.wanted() == Wanted::observers) {
      for (std::size_t i = 0; i < vtt.lights.size(); ++i)
        add_line({vtt.lights[i]}, {"", "light " + std::to_string(i)});
    } else {
      for (const Line& wall : vtt.walls) add_line(wall, {});
      for (std::size_t i = 0; i < vtt.doors.size(); ++i) {
        if (!vtt.doors[i].is_closed) continue;
        add_line(vtt.doors[i].points, {"", "door " + std::to_string(i)});
        ++map_.file().doors;
      }
    }
    map_.file().y_runs_down = true;
    return map_.finish(MapFormat::universal_vtt);
  }

  void line(const JsonValue& points) {
    tree_.require(points, JsonKind::array, "a line, as an array of positions")
        .for_each([&](const JsonValue& position) { map_.add(tree_.point(position), tree_.where(position)); });
    map_.end_line(tree_.where(points));
  }

  void each_geometry(const JsonValue& list) {
    tree_.require(list, JsonKind::array, "an array of GeoJSON objects").for_each([&](const JsonValue& item) {
      geometry(item);
    });
  }

  void instance(const JsonValue& object, const JsonValue& outer) {
    ring(outer, false);
    const JsonValue* holes = tree_.find(object, "holes");
    if (holes != nullptr && holes->kind != JsonKind::null) polygon(*holes, true);
  }

  void polygon(const JsonValue& rings, bool is_hole = false) {
    tree_.require(rings, JsonKind::array, "an array of rings").for_each([&](const JsonValue& points) {
      ring(points, is_hole);
      is_hole = true;
    });
  }

  void ring(const JsonValue& points, bool is_hole) {
    tree_.require(points, JsonKind::array, "a ring, as an array of positions")
        .for_each([&](const JsonValue& position) { map_.add(tree_.point(position), tree_.where(position)); });
    map_.end_ring(is_hole, tree_.where(points));
  }

  const Source& source_;
  JsonTree tree_;
  MapBuilder map_;
};
// NOLINTEND(misc-no-recursion)

inline bool starts_json(std::string_view text) {
  skip_space(text);
  if (!take(text, '[')) return text.starts_with('{') || text.starts_with('\x1E');
  skip_space(text);
  return text.empty() || contains("[]{", text.front());
}

}  // namespace detail

/// The polygons of GeoJSON (a geometry, a feature, a collection, or a sequence of these) or of a CG:SHOP
/// instance. Third ordinates, properties, and geometries that are points or null are dropped. Linear time.
/// Errors: as for `read_wkt`.
[[nodiscard]] inline Map read_json(const Source& source) { return detail::JsonMapReader{source}.read().map; }

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
