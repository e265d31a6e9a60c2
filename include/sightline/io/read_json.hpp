// Reads GeoJSON and the JSON of the CG:SHOP challenges. Needs nlohmann/json.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "sightline/io/detail/json_tree.hpp"

namespace sightline::io {
namespace detail {

// NOLINTBEGIN(misc-no-recursion): the tree is at most `max_nesting` deep
class JsonMapReader {
 public:
  explicit JsonMapReader(const Source& source) : source_(source), tree_(source), map_(source) {}

  MapFile read() {
    while (const JsonValue* root = tree_.next()) {
      if (root->kind == JsonKind::array) {
        each_geometry(*root);
      } else {
        geometry(*root);
      }
    }
    return map_.finish();
  }

 private:
  /// A geometry, a feature, a collection of either, or a CG:SHOP instance.
  void geometry(const JsonValue& object) {
    require(object, JsonKind::object, "a GeoJSON object");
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
      if (const std::string name = text(*properties, key); !name.empty()) return Crs{name};
    }
    if (const std::string address = text(*properties, "href"); !address.empty())
      return Crs{address, true, text(*properties, "type")};
    const std::optional<std::size_t> code = to_count(text(*properties, "code"));
    if (!code || *code == 0 || !is_word(text(crs, "type"), "epsg")) return {};
    return Crs::from_epsg(*code);
  }

  /// A member that is a string or a number, as text; otherwise empty.
  [[nodiscard]] std::string text(const JsonValue& object, std::string_view key) const {
    const JsonValue* value = tree_.find(object, key);
    std::string result;
    if (value != nullptr && value->kind == JsonKind::string) result = tree_.string(*value);
    if (value != nullptr && value->kind == JsonKind::number) append_number(result, value->number);
    return result;
  }

  void contents(const JsonValue& object) {
    if (const JsonValue* outer = tree_.find(object, "outer_boundary")) return instance(object, *outer);
    const JsonValue& tag = member(object, "type");
    const std::string& type = tree_.string(require(tag, JsonKind::string, "the name of a GeoJSON type"));
    if (is_word(type, "featurecollection")) {
      each_geometry(member(object, "features"));
    } else if (is_word(type, "geometrycollection")) {
      each_geometry(member(object, "geometries"));
    } else if (is_word(type, "feature")) {
      const JsonValue& content = member(object, "geometry");
      if (content.kind != JsonKind::null) geometry(content);
    } else if (is_word(type, "polygon")) {
      polygon(member(object, "coordinates"));
    } else if (is_word(type, "multipolygon")) {
      require(member(object, "coordinates"), JsonKind::array, "an array of polygons")
          .for_each([&](const JsonValue& rings) { polygon(rings); });
    } else if (!is_one_of(type, {"point", "multipoint"})) {
      source_.fail(tree_.where(tag), not_a_polygon(type));
    }
  }

  void each_geometry(const JsonValue& list) {
    require(list, JsonKind::array, "an array of GeoJSON objects").for_each([&](const JsonValue& item) {
      geometry(item);
    });
  }

  void instance(const JsonValue& object, const JsonValue& outer) {
    ring(outer, false);
    const JsonValue* holes = tree_.find(object, "holes");
    if (holes != nullptr && holes->kind != JsonKind::null) polygon(*holes, true);
  }

  void polygon(const JsonValue& rings, bool is_hole = false) {
    require(rings, JsonKind::array, "an array of rings").for_each([&](const JsonValue& points) {
      ring(points, is_hole);
      is_hole = true;
    });
  }

  void ring(const JsonValue& points, bool is_hole) {
    require(points, JsonKind::array, "a ring, as an array of positions")
        .for_each([&](const JsonValue& position) { map_.add(point(position), tree_.where(position)); });
    map_.end_ring(is_hole, tree_.where(points));
  }

  [[nodiscard]] Point point(const JsonValue& position) const {
    if (position.kind == JsonKind::object)
      return {number(member(position, "x")), number(member(position, "y"))};
    require(position, JsonKind::array, "a position, as an array of numbers");
    if (position.extent < 3) source_.fail(tree_.where(position), "a position needs an x and a y");
    const Point p{number((&position)[1]), number((&position)[2])};
    if (position.extent > 5) source_.fail(tree_.where(position), "a position has at most 4 numbers");
    return p;
  }

  [[nodiscard]] double number(const JsonValue& value) const {
    return require(value, JsonKind::number, "a number").number;
  }

  [[nodiscard]] const JsonValue& member(const JsonValue& object, std::string_view key) const {
    if (const JsonValue* value = tree_.find(object, key)) return *value;
    source_.fail(tree_.where(object), "this object has no " + quote(key));
  }

  // NOLINTNEXTLINE(modernize-use-nodiscard): also called for the check alone
  const JsonValue& require(const JsonValue& value, JsonKind kind, const char* what) const {
    if (value.kind == kind) return value;  // NOLINT(*-const-ref-from-parameter): the tree owns it
    constexpr std::array names{"null", "true or false", "a number", "a string", "an array", "an object"};
    source_.fail(tree_.where(value), std::string{"expected "} + what + ", but found " +
                                         names[static_cast<std::size_t>(value.kind)]);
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
