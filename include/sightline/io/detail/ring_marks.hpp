// What the rows of a table of x and y say, or only hint, about where its rings start.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "sightline/io/detail/table_layout.hpp"

namespace sightline::io::detail {

/// A row at which a ring starts, or may start.
struct Break {
  std::size_t point = 0;  ///< The number of its point.
  std::string_view where{};

  friend bool operator==(const Break& a, const Break& b) { return a.point == b.point; }
  friend bool operator<(const Break& a, const Break& b) { return a.point < b.point; }
};

/// In the order of the rows.
using Breaks = std::vector<Break>;

/// Follows the empty rows, comments and rules between points.
class Gaps {
 public:
  void add_filler(const Row& row) {
    if (open_.rows++ == 0) open_.start.where = row.text;
  }

  void add_point(std::size_t point) {
    open_.start.point = point;
    if (point > 0) smallest_ = std::min(smallest_, open_.rows);
    if (point > 0 && open_.rows > 0) gaps_.push_back(open_);
    open_.rows = 0;
  }

  /// The smallest gap is only the spacing of the file.
  [[nodiscard]] Breaks breaks() const {
    Breaks wide;
    for (const Gap& gap : gaps_) {
      if (gap.rows > smallest_) wide.push_back(gap.start);
    }
    return wide;
  }

 private:
  struct Gap {
    Break start;
    std::size_t rows = 0;
  };

  std::vector<Gap> gaps_;
  Gap open_;
  std::size_t smallest_ = std::numeric_limits<std::size_t>::max();
};

/// Follows a column whose value may stand for a ring. An empty cell repeats the one above.
class LabelColumn {
 public:
  /// It is given up at the first run of fewer than `shortest_run` rows.
  explicit LabelColumn(std::size_t shortest_run) : shortest_run_(shortest_run) {}

  void add(std::string_view cell, Break row) {
    if (is_given_up_ || cell.empty() || cell == value_) return;
    value_ = cell;
    if (row.point == 0) return;
    end_run(row.point);
    if (!is_given_up_) changes_.push_back(row);
  }

  Breaks finish(std::size_t point_count) {
    end_run(point_count);
    return std::move(changes_);
  }

 private:
  void end_run(std::size_t end) {
    if (end - (changes_.empty() ? 0 : changes_.back().point) >= shortest_run_) return;
    is_given_up_ = true;
    changes_.clear();
  }

  std::size_t shortest_run_;
  std::string_view value_;
  Breaks changes_;
  bool is_given_up_ = false;
};

/// 0 for an outer ring, and any other number for a hole.
inline std::optional<double> hole_number(std::string_view cell) {
  if (is_one_of(cell, {"", "false", "f", "no", "n"}) || is_null(cell) || is_word(cell, "nan")) return 0;
  if (is_one_of(cell, {"true", "t", "yes", "y"})) return 1;
  return cell_number(cell);
}

/// Follows a column named like `hole`, which may flag holes or be about something else, such as drill holes.
class HoleColumn {
 public:
  struct Run {
    Break start;
    double number;
  };

  void add(std::string_view cell, Break row) {
    const std::optional<double> number = hole_number(cell);
    if (!number) {
      if (unknown_++ == 0) first_unknown_ = cell;
      return;
    }
    const bool repeats = !runs_.empty() && runs_.back().number == *number;
    if (!repeats) runs_.push_back({row, *number});
    if (!cell.empty()) ++known_;
    if (*number == 0) {
      has_outer_ = true;
    } else {
      ++(repeats ? repeated_ : holes_);
    }
  }

  /// Its runs; none if it does not flag holes. A stray word among flags is refused.
  std::vector<Run> finish(const Source& source) {
    const bool numbers_rows = holes_ > 1 && repeated_ < holes_;
    if (!has_outer_ || numbers_rows || unknown_ > known_) return {};
    if (unknown_ > 0) {
      source.fail(first_unknown_,
                  "expected 0 or 1 for whether this point is on a hole, but found " + quote(first_unknown_));
    }
    return std::move(runs_);
  }

 private:
  std::vector<Run> runs_;
  std::string_view first_unknown_;
  std::size_t known_ = 0;
  std::size_t unknown_ = 0;
  std::size_t holes_ = 0;
  std::size_t repeated_ = 0;  ///< Rows that go on with the hole of the row above.
  bool has_outer_ = false;
};

/// Rows at which rings may start.
struct Hints {
  Breaks gaps;
  std::vector<Breaks> columns;  ///< For each column whose values come in runs of three or more.
};

struct RingMarks {
  Break first;
  Breaks parts;
  std::optional<Breaks> rings;  ///< If there is such a column.
  std::vector<HoleColumn::Run> holes;
  Hints hints;
};

class RingMarker {
 public:
  explicit RingMarker(const Columns& columns) : columns_(columns) {
    for (std::size_t i = 0; i < columns.count; ++i) labels_.emplace_back(is_decisive(i) ? 0 : 3);
  }

  void add_filler(const Row& row) { gaps_.add_filler(row); }

  void add_point(const Row& row) {
    const Break here{count_++, row.text};
    if (here.point == 0) first_ = here;
    gaps_.add_point(here.point);
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (i != columns_.x && i != columns_.y) labels_[i].add(row.cells[i], here);
    }
    if (columns_.hole) holes_.add(row.cell(*columns_.hole), here);
  }

  RingMarks finish(const Source& source) {
    RingMarks marks{first_, {}, {}, holes_.finish(source), {gaps_.breaks(), {}}};
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      Breaks changes = labels_[i].finish(count_);
      if (i == columns_.part) {
        marks.parts = std::move(changes);
      } else if (i == columns_.ring) {
        marks.rings = std::move(changes);
      } else if (!changes.empty()) {
        marks.hints.columns.push_back(std::move(changes));
      }
    }
    return marks;
  }

 private:
  [[nodiscard]] bool is_decisive(std::size_t column) const {
    return column == columns_.part || column == columns_.ring;
  }

  const Columns& columns_;
  std::vector<LabelColumn> labels_;
  HoleColumn holes_;
  Gaps gaps_;
  Break first_;
  std::size_t count_ = 0;
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
