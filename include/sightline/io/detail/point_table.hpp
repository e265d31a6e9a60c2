// Reads a table of x and y: its rows become points, and its points rings, lines or observers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sightline/io/detail/ring_judge.hpp"
#include "sightline/io/detail/wkt_head.hpp"

namespace sightline::io::detail {

/// Those of `breaks` strictly between two points, counted from the first.
inline Breaks breaks_between(const Breaks& breaks, std::size_t first, std::size_t end) {
  Breaks within(std::upper_bound(breaks.begin(), breaks.end(), Break{first}),
                std::lower_bound(breaks.begin(), breaks.end(), Break{end}));
  for (Break& next : within) next.point -= first;
  return within;
}

/// Cuts the points of a table into sections where its `part`, `ring` or `hole` column changes, and those into
/// rings.
class RingAssembler {
 public:
  RingAssembler(const Source& source, MapBuilder& map, RingMarks marks)
      : source_(source), map_(map), marks_(std::move(marks)), points_(map.take_points()) {}

  void run() {
    if (points_.empty()) return;
    Breaks starts{marks_.first};
    for (const HoleColumn::Run& run : marks_.holes) {
      if (run.start.point > 0) starts.push_back(run.start);
    }
    merge_into(starts, marks_.parts);
    if (marks_.rings) merge_into(starts, *marks_.rings);
    starts.push_back({points_.size()});
    for (std::size_t i = 1; i < starts.size(); ++i) section(starts[i - 1], starts[i].point);
    if (!marks_.holes.empty()) place_flagged();
  }

 private:
  void section(Break start, std::size_t end) {
    const RingView points = RingView{points_}.subspan(start.point, end - start.point);
    const bool is_ring = map_.check_ring(points, start.where);
    const RingFlag flag = flag_at(start);
    if (!is_ring && flag != RingFlag::none) return;
    const Breaks breaks =
        marks_.rings || !is_ring
            ? Breaks{}
            : RingJudge{source_, map_, points, hints_between(start.point, end), flag}.decide();
    const std::vector<RingView> rings = split_at(points, breaks);
    if (flag != RingFlag::none) {
      flagged_.insert(flagged_.end(), rings.begin(), rings.end());
      is_hole_.resize(flagged_.size(), flag == RingFlag::hole);
    } else if (rings.size() > 1) {
      // Closed rings that clash are kept as parts, so that the polygon's own check can show the fault.
      const Result<std::vector<Nest>> nests = nest_rings(rings);
      append_nested(rings, nests ? *nests : std::vector<Nest>(rings.size()), map_.parts());
    } else {
      const bool is_hole =
          start.point > 0 && !std::binary_search(marks_.parts.begin(), marks_.parts.end(), start);
      map_.add_ring(points.size() == points_.size() ? std::move(points_) : Ring(points.begin(), points.end()),
                    is_hole);
    }
  }

  [[nodiscard]] RingFlag flag_at(Break row) const {
    if (marks_.holes.empty()) return RingFlag::none;
    const auto after = std::partition_point(marks_.holes.begin(), marks_.holes.end(),
                                            [&](const HoleColumn::Run& run) { return !(row < run.start); });
    return std::prev(after)->number == 0 ? RingFlag::outer : RingFlag::hole;
  }

  [[nodiscard]] Hints hints_between(std::size_t first, std::size_t end) const {
    Hints hints{breaks_between(marks_.hints.gaps, first, end), {}};
    for (const Breaks& column : marks_.hints.columns)
      hints.columns.push_back(breaks_between(column, first, end));
    return hints;
  }

  /// Gives each hole to the ring around it; to the outer ring before it if the flags make no valid polygon.
  void place_flagged() {
    std::vector<Nest> nests(flagged_.size());
    auto outer =
        static_cast<std::size_t>(std::find(is_hole_.begin(), is_hole_.end(), false) - is_hole_.begin());
    for (std::size_t i = 0; i < nests.size(); ++i) {
      if (is_hole_[i]) {
        nests[i] = {outer, 1};
      } else {
        outer = i;
      }
    }
    if (has_hole(nests) && std::count(is_hole_.begin(), is_hole_.end(), false) > 1) {
      const Result<std::vector<Nest>> found = nest_rings(flagged_);
      const auto agree = [](Nest a, Nest b) { return a.is_hole() == b.is_hole(); };
      if (found && std::equal(nests.begin(), nests.end(), found->begin(), agree)) nests = *found;
    }
    append_nested(flagged_, nests, map_.parts());
  }

  const Source& source_;
  MapBuilder& map_;
  RingMarks marks_;
  Ring points_;
  std::vector<RingView> flagged_;
  std::vector<bool> is_hole_;  ///< For each of `flagged_`.
};

class PointTableReader {
 public:
  PointTableReader(const Source& source, Wanted wanted)
      : source_(source),
        layout_(find_layout(source, wanted)),
        columns_(layout_.named.value_or(Columns{})),
        map_(source, wanted) {}

  SceneFile read() {
    const bool makes_rings = !columns_.end && map_.wanted() != Wanted::observers;
    RingMarker marker{columns_};
    DecimalMarks numbers{source_, layout_.separator};
    Row row;
    for (std::string_view rest = source_.text_from(layout_.rows[layout_.first].text); !rest.empty();) {
      take_row(source_, rest, layout_.separator, row);
      if (row.is_comment || is_filler(row.text)) {
        marker.add_filler(row);
        continue;
      }
      if (layout_.is_single_spaced && row.cells.size() < columns_.count) find_empty_cells(row);
      require_point(row);
      const Point p{numbers.read(row.cells[columns_.x], "x"), numbers.read(row.cells[columns_.y], "y")};
      map_.add(p, row.text);
      if (makes_rings) {
        marker.add_point(row);
      } else {
        end_row(row, numbers);
      }
      if (columns_.count > 2) find_system(row, p);
    }
    numbers.finish();
    if (makes_rings) RingAssembler{source_, map_, marker.finish(source_)}.run();
    map_.file().is_in_degrees = columns_.is_in_degrees;
    return map_.finish(MapFormat::table);
  }

 private:
  /// Ends a row that is a line or an observer by itself.
  void end_row(const Row& row, DecimalMarks& numbers) {
    if (columns_.end) {
      map_.require_lines("a line in each row", row.text);
      const auto [x, y] = *columns_.end;
      if (std::max(x, y) >= row.cells.size())
        source_.fail(row.text, "this row lacks the second end of its line");
      map_.add({numbers.read(row.cells[x], "x"), numbers.read(row.cells[y], "y")}, row.text);
    }
    map_.end_line(row.text);
    map_.end_feature(columns_.labels.label([&](std::size_t column) { return unquoted(row.cell(column)); }));
  }

  void find_empty_cells(Row& row) const {
    std::vector<std::string_view> cells = single_spaced_cells(row.text);
    if (cells.size() == columns_.count) row.cells = std::move(cells);
  }

  void require_point(const Row& row) const {
    if (row.is_unclosed) source_.fail(row.text, unclosed_quotation);
    // In a run of spaces an empty cell cannot be seen, so a short row may have lost any of its cells.
    const std::size_t least =
        layout_.separator == ' ' ? columns_.count : std::max(columns_.x, columns_.y) + 1;
    if (row.cells.size() < least || row.cells.size() > columns_.count) {
      source_.fail(row.text, "expected " + std::to_string(columns_.count) + " cells, but found " +
                                 std::to_string(row.cells.size()) + " in " + quote(trimmed(row.text)));
    }
    if (is_one_of(row.cells.front(), {"total", "totals", "total:", "sum", "average", "mean"})) {
      source_.fail(row.text, "this row, " + quote(row.cells.front()) +
                                 ", looks like a summary and not a point: remove it");
    }
  }

  /// The SRID of a cell of EWKT holds for x and y only if it is the same point.
  void find_system(const Row& row, Point p) {
    for (const std::string_view cell : row.cells) {
      if (!is_word(cell.substr(0, 4), "srid")) continue;
      std::string_view rest = cell;
      const std::optional<WktHead> head = take_wkt_head(rest);
      if (!head || head->srid == 0 || !take_sign(rest, '(') || to_number(take_token(rest)) != p.x) continue;
      skip_space(rest);
      if (take_number(rest) == p.y) map_.set_system(Crs::from_epsg(head->srid), cell);
    }
  }

  const Source& source_;
  TableLayout layout_;
  Columns columns_;
  MapBuilder map_;
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
