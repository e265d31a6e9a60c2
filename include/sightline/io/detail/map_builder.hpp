// Collects the rings and lines that a reader finds, with the checks that can name a line of the file.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "sightline/io/detail/labels.hpp"
#include "sightline/io/scene_file.hpp"
#include "sightline/io/source.hpp"
#include "sightline/kernel/detail/compiler.hpp"

namespace sightline::io::detail {

/// The refusal of a geometry, of the type `name`, that is neither a polygon nor a point.
inline std::string not_a_polygon(std::string_view name) {
  return "a map is made of polygons with straight sides, but the type here is " + quote(name);
}

inline std::string too_deep() {
  return "the limit for nesting is " + std::to_string(max_nesting) + " levels";
}

[[noreturn]] inline void fail_too_deep(const Source& source, std::string_view where) {
  source.fail(where, too_deep(), ErrorCode::too_large);
}

inline std::string too_many_points(std::size_t limit) {
  return "the limit for a map is " + std::to_string(limit) + " points";
}

inline std::string too_many_shapes() {
  return "the limit for a file is " + std::to_string(max_shapes) + " shapes";
}

/// Whether a grid of this size is within the limit.
inline bool fits_cell_limit(std::size_t columns, std::size_t rows) {
  return columns <= max_cells && rows <= max_cells / std::max<std::size_t>(columns, 1);
}

inline std::string too_many_cells(std::size_t columns, std::size_t rows) {
  return "the limit for a grid is " + std::to_string(max_cells) + " cells, but this one is " +
         std::to_string(columns) + " by " + std::to_string(rows);
}

/// What a file is read for.
enum class Wanted : std::uint8_t {
  polygons,   ///< Lines and rings of fewer than three points are refused, and points are skipped.
  shapes,     ///< Polygons and lines. Points are skipped.
  observers,  ///< Lines, and points as lines of one point. Polygons are skipped.
};

inline std::string nothing_found(Wanted wanted) {
  return wanted == Wanted::observers ? "there is no point or line in it" : "there is no polygon in it";
}

/// Each `where` is the part of the source's text that a message would point to.
class MapBuilder {
 public:
  explicit MapBuilder(const Source& source, Wanted wanted = Wanted::polygons)
      : source_(source), wanted_(wanted) {}

  [[nodiscard]] Wanted wanted() const { return wanted_; }

  /// For a file that is not text: messages from now on name this place, whatever their `where`.
  void set_place(std::string place) { place_ = std::move(place); }

  [[noreturn]] void fail(std::string_view where, const std::string& cause,
                         ErrorCode code = ErrorCode::malformed_input) const {
    detail::fail({code, place_of(where) + ": " + cause});
  }

  /// Makes room for a ring of about `count` points, which spares a long one its copying.
  void expect(std::size_t count) { ring_.reserve(std::min(count, max_points)); }

  void add(Point p, std::string_view where) {
    if (!in_exact_range(p) || ++points_ > max_points) [[unlikely]] {
      refuse(p, where);
    }
    ring_.push_back(p);
  }

  /// How many points were added so far, to all rings and lines.
  [[nodiscard]] std::size_t point_count() const { return points_; }

  /// Whether a ring or a line has been started.
  [[nodiscard]] bool has_points() const { return !ring_.empty(); }

  /// Whether `p`, the first point of a piece of a curve, repeats the last of the piece before. It must, if
  /// there was one.
  [[nodiscard]] bool continues_at(Point p, std::string_view where) const {
    if (has_points() && p != ring_.back())
      fail(where, "this piece does not start at " + to_text(ring_.back()) + ", where the last one ends");
    return has_points();
  }

  /// Makes a ring of the points added since the last one: a new part, or a hole in the last part.
  void end_ring(bool is_hole, std::string_view where) {
    check_ring(ring_, where);
    add_ring(take_points(), is_hole);
    require_room(where);
  }

  /// Refuses the geometry of the type `name` unless lines are wanted.
  void require_lines(std::string_view name, std::string_view where) const {
    if (wanted_ == Wanted::polygons) fail(where, not_a_polygon(name));
  }

  /// Makes a line of the points added since the last ring or line, if there are any.
  void end_line(std::string_view where) {
    if (ring_.empty()) return;
    list_polygons();
    file_.shapes.push_back({true, file_.lines.size()});
    file_.lines.emplace_back().swap(ring_);
    require_room(where);
  }

  /// A geometry that is a point.
  void add_marker(Point p, std::string_view where) {
    if (wanted_ != Wanted::observers) return;
    add(p, where);
    end_line(where);
  }

  /// The points added since the last ring, for a reader that makes the rings itself.
  Ring take_points() { return std::exchange(ring_, {}); }

  /// Whether a ring has three points. One that has not is refused if only polygons are wanted.
  bool check_ring(std::span<const Point> ring, std::string_view where) {
    const std::size_t count = ring.size() - (ring.size() > 1 && ring.front() == ring.back() ? 1 : 0);
    if (count >= 3) return true;
    if (!file_.short_ring) {
      file_.short_ring.emplace(
          ErrorCode::too_few_vertices,
          place_of(where) + ": a ring needs at least 3 points, but this one has " + std::to_string(count));
    }
    if (wanted_ == Wanted::polygons) detail::fail(*file_.short_ring);
    return false;
  }

  void add_ring(Ring ring, bool is_hole) {
    (is_hole ? parts().back().inners().emplace_back() : parts().emplace_back().outer()).swap(ring);
  }

  Map& parts() { return file_.map; }

  /// For what a reader knows of the file as a whole.
  SceneFile& file() { return file_; }

  /// Gives `label` to the shapes that were added since the last call.
  void end_feature(Label label) {
    list_polygons();
    shorten(label.id);
    shorten(label.name);
    for (; labelled_ < file_.shapes.size(); ++labelled_) file_.shapes[labelled_].label = label;
  }

  /// Records the system that some shapes are in, and refuses a second one.
  void set_system(Crs crs, std::string_view where) {
    if (!file_.crs) {
      file_.crs = std::move(crs);
    } else if (*file_.crs != crs) {
      fail(where, std::string{"the file has "} + (file_.lines.empty() ? "polygons" : "geometries") +
                      " in two coordinate systems, " + quote(to_string(*file_.crs)) + " and " +
                      quote(to_string(crs)) + ": transform them to one");
    }
  }

  /// Finding a line takes linear time, so only the first few notes are kept.
  void note(std::string_view where, const char* remark) {
    constexpr std::size_t most = 10;
    if (file_.notes.size() > most) return;
    file_.notes.push_back(place_of(where) + ": " +
                          (file_.notes.size() < most ? remark : "the notes from here on are left out"));
  }

  SceneFile finish(MapFormat format) {
    if (wanted_ == Wanted::observers && !parts().empty()) {
      file_.notes.push_back(source_.name() + ": its polygons are skipped, as observers are points or lines");
      parts().clear();
    }
    if (parts().empty() && file_.lines.empty()) source_.fail(nothing_found(wanted_));
    list_polygons();
    file_.format = format;
    file_.is_in_degrees = file_.is_in_degrees || has_geographic_code();
    return std::move(file_);
  }

 private:
  [[nodiscard]] std::string place_of(std::string_view where) const {
    return place_.empty() ? source_.place_of(where) : source_.name() + ": " + place_;
  }

  void list_polygons() {
    if (wanted_ != Wanted::shapes) return;
    for (std::size_t i = file_.shapes.size() - file_.lines.size(); i < parts().size(); ++i)
      file_.shapes.push_back({false, i});
  }

  void require_room(std::string_view where) const {
    if (file_.map.size() + file_.lines.size() > max_shapes)
      fail(where, too_many_shapes(), ErrorCode::too_large);
  }

  /// EPSG's geographic systems are mostly from 4001 to 4999. The few projected ones among those give
  /// themselves away by their large coordinates.
  [[nodiscard]] bool has_geographic_code() const {
    const std::size_t code = file_.crs ? file_.crs->epsg().value_or(0) : 0;
    const auto fits = [](const Line& line) {
      return line.empty() || (std::abs(line.front().x) <= 360 && std::abs(line.front().y) <= 90);
    };
    return code > 4000 && code < 5000 &&
           (file_.map.empty() ? fits(file_.lines.front()) : fits(file_.map.front().outer()));
  }

  [[noreturn]] SIGHTLINE_COLD void refuse(Point p, std::string_view where) const {
    if (in_exact_range(p)) fail(where, too_many_points(max_points), ErrorCode::too_large);
    const Error error = sightline::detail::bad_point(p, "the point");
    fail(where, error.what(), error.code());
  }

  const Source& source_;
  Wanted wanted_;
  SceneFile file_;
  Ring ring_;
  std::string place_;
  std::size_t points_ = 0;
  std::size_t labelled_ = 0;  ///< How many shapes `end_feature` has seen.
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
