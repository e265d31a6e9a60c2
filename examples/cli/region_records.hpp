// A region or a coverage as a line of WKT, a GeoJSON feature or a row of CSV.
#pragma once

#include <limits>
#include <numbers>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "commands.hpp"
#include "sightline/io/write_csv.hpp"
#include "sightline/io/write_geojson.hpp"
#include "sightline/io/write_wkt.hpp"
#include "table.hpp"

namespace sightline::cli {

class RegionRecords {
 public:
  explicit RegionRecords(const Run& run) : run_(run), columns_(run.options.measures) {
    if (columns_.empty() && run.options.format == Format::csv)
      columns_.assign(measure_columns.begin(), measure_columns.end());
    for (const Observer& observer : run.observers) {
      has_ids_ = has_ids_ || !observer.label.id.empty();
      has_names_ = has_names_ || !observer.label.name.empty();
      has_segments_ = has_segments_ || observer.points.size() > 1;
      ids_are_numbers_ =
          ids_are_numbers_ && (observer.label.id.empty() || is_whole_number(observer.label.id));
    }
  }

  /// The text for one region, with any that must come before it. `step` is written with `--each`.
  std::string next(std::size_t step, const Observer& observer, std::span<const Region> parts) {
    if (run_.options.format == Format::wkt) return io::detail::polygons_wkt(run_.plane.given(parts)) + '\n';
    Measures all = measures(parts);
    for (const MeasureColumn& column : measure_columns) {
      all.*column.member = column.needs_point && observer.points.size() > 1
                               ? none
                               : value_of(column, all, run_.plane.scale_at(observer.points.front()));
    }
    if (run_.options.format == Format::csv) return row(step, observer, all);
    return separator() + io::detail::region_feature(run_.plane.given(parts), observer.given, shown(step),
                                                    all.area, properties(observer, all));
  }

  /// The same for a coverage. That of `cover` names no observer.
  std::string next(std::size_t step, std::span<const Observer> observers, const io::Map& area) {
    if (run_.options.format == Format::wkt) return io::to_wkt(run_.plane.given_valid(area)) + '\n';
    const Measures all = measures_of(area);
    if (run_.options.format == Format::csv) return row(step, observers.front(), all);
    std::string more;
    if (run_.options.command == Command::view) {
      more = properties(observers.front(), all) + R"("observer":)";
      io::detail::append_points(more, observers.front().given, false, io::detail::json_notation);
      more += ',';
    }
    if (run_.options.each) more += R"("step":)" + std::to_string(step) + ',';
    return separator() + io::detail::area_feature(run_.plane.given_valid(area), all.area, more);
  }

  /// The text after the last one.
  [[nodiscard]] const char* end() const { return run_.options.format == Format::geojson ? "\n]}\n" : ""; }

 private:
  static constexpr double none = std::numeric_limits<double>::quiet_NaN();

  /// In the user's units. A coverage does not say which of its sides are windows.
  [[nodiscard]] Measures measures_of(const io::Map& area) const {
    Measures all{
        .area = run_.plane.area(area), .occlusivity = none, .drift = none, .nearest = none, .farthest = none};
    for (const io::Part& part : area) {
      all.perimeter += run_.plane.length(part.outer());
      for (const io::Ring& hole : part.inners()) all.perimeter += run_.plane.length(hole);
    }
    if (all.perimeter > 0) all.compactness = 4 * std::numbers::pi * all.area / all.perimeter / all.perimeter;
    return all;
  }

  [[nodiscard]] std::optional<std::size_t> shown(std::size_t step) const {
    return run_.options.each ? std::optional{step} : std::nullopt;
  }

  /// What comes before a feature.
  std::string separator() {
    if (!std::exchange(is_first_, false)) return ",\n";
    return io::with_crs("{\"type\":\"FeatureCollection\",\"features\":[\n", run_.crs);
  }

  /// Whether JSON would give `text` back as it is, if it were written as a number.
  static bool is_whole_number(std::string_view text) {
    if (text == "0") return true;
    io::detail::take(text, '-');
    return io::detail::all_digits(text) && text.size() <= 15 && !text.starts_with('0');
  }

  [[nodiscard]] std::string header() const {
    return std::string{run_.options.each ? "step," : ""} + (has_ids_ ? "id," : "") +
           (has_names_ ? "name," : "") + (has_segments_ ? "x,y,x1,y1" : "x,y") + headings(columns_) + '\n';
  }

  std::string row(std::size_t step, const Observer& observer, const Measures& all) {
    std::string text = std::exchange(is_first_, false) ? header() : "";
    if (run_.options.each) text += std::to_string(step) + ',';
    if (has_ids_) text += io::to_csv_cell(observer.label.id) + ',';
    if (has_names_) text += io::to_csv_cell(observer.label.name) + ',';
    io::detail::append_point(text, observer.given.front(), csv_notation);
    if (observer.given.size() > 1) {
      io::detail::append_point(text += ',', observer.given.back(), csv_notation);
    } else if (has_segments_) {
      text += ",,";
    }
    for (const MeasureColumn& column : columns_) append_measure(text, all.*column.member);
    return text += '\n';
  }

  /// The label, and the measures other than the area, each followed by a comma.
  [[nodiscard]] std::string properties(const Observer& observer, const Measures& all) const {
    const auto& [id, name] = observer.label;
    std::string more;
    if (!id.empty()) more += R"("id":)" + (ids_are_numbers_ ? id : io::detail::json_string(id)) + ',';
    if (!name.empty()) more += R"("name":)" + io::detail::json_string(name) + ',';
    for (const MeasureColumn& column : columns_) {
      const double measure = all.*column.member;
      if (column.member == &Measures::area || !std::isfinite(measure)) continue;
      io::detail::append_number(more.append("\"").append(column.name).append("\":"), measure);
      more += ',';
    }
    return more;
  }

  const Run& run_;
  std::vector<MeasureColumn> columns_;
  bool has_ids_ = false;
  bool has_names_ = false;
  bool has_segments_ = false;
  bool ids_are_numbers_ = true;
  bool is_first_ = true;
};

}  // namespace sightline::cli
