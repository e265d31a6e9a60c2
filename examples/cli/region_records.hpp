// The region of an observer as a line of WKT, a GeoJSON feature or a row of CSV.
#pragma once

#include <limits>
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
    const bool is_first = std::exchange(is_first_, false);
    const auto shown_step = run_.options.each ? std::optional{step} : std::nullopt;
    if (run_.options.format == Format::wkt) return io::detail::polygons_wkt(run_.plane.given(parts)) + '\n';
    if (run_.options.format == Format::csv)
      return (is_first ? header() : "") + row(shown_step, observer, parts);
    return (is_first ? io::with_crs("{\"type\":\"FeatureCollection\",\"features\":[\n", run_.crs) : ",\n") +
           feature(shown_step, observer, parts);
  }

  /// The text after the last one.
  [[nodiscard]] const char* end() const { return run_.options.format == Format::geojson ? "\n]}\n" : ""; }

  /// In the user's units; not a number if the observer has no such measure.
  [[nodiscard]] double value(const MeasureColumn& column, const Measures& all,
                             const Observer& observer) const {
    if (column.needs_point && observer.points.size() > 1) return std::numeric_limits<double>::quiet_NaN();
    return value_of(column, all, run_.plane.scale_at(observer.points.front()));
  }

 private:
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

  [[nodiscard]] std::string row(std::optional<std::size_t> step, const Observer& observer,
                                std::span<const Region> parts) const {
    std::string text = step ? std::to_string(*step) + ',' : "";
    if (has_ids_) text += io::to_csv_cell(observer.label.id) + ',';
    if (has_names_) text += io::to_csv_cell(observer.label.name) + ',';
    io::detail::append_point(text, observer.given.front(), csv_notation);
    if (observer.given.size() > 1) {
      io::detail::append_point(text += ',', observer.given.back(), csv_notation);
    } else if (has_segments_) {
      text += ",,";
    }
    const Measures all = measures(parts);
    for (const MeasureColumn& column : columns_) append_measure(text, value(column, all, observer));
    return text += '\n';
  }

  [[nodiscard]] std::string feature(std::optional<std::size_t> step, const Observer& observer,
                                    std::span<const Region> parts) const {
    const auto& [id, name] = observer.label;
    std::string more;
    if (!id.empty()) more += R"("id":)" + (ids_are_numbers_ ? id : io::detail::json_string(id)) + ',';
    if (!name.empty()) more += R"("name":)" + io::detail::json_string(name) + ',';
    const Measures all = measures(parts);
    for (const MeasureColumn& column : columns_) {
      const double measure = value(column, all, observer);
      if (column.member == &Measures::area || !std::isfinite(measure)) continue;
      io::detail::append_number(more.append("\"").append(column.name).append("\":"), measure);
      more += ',';
    }
    return io::detail::region_feature(run_.plane.given(parts), observer.given, step,
                                      value(measure_columns.front(), all, observer), more);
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
