// Decides whether rows that a table only hints at parting are one ring or several, by which is valid.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sightline/io/detail/map_builder.hpp"
#include "sightline/io/detail/nesting.hpp"
#include "sightline/io/detail/ring_marks.hpp"

namespace sightline::io::detail {

/// What a column of flags says that rows are.
enum class RingFlag : std::uint8_t { none, outer, hole };

inline bool is_closed(RingView ring) { return ring.size() > 3 && ring.front() == ring.back(); }

inline std::vector<RingView> split_at(RingView points, const Breaks& breaks) {
  std::vector<RingView> rings;
  std::size_t start = 0;
  for (const Break& next : breaks) {
    rings.push_back(points.subspan(start, next.point - start));
    start = next.point;
  }
  rings.push_back(points.subspan(start));
  return rings;
}

inline void merge_into(Breaks& breaks, const Breaks& more) {
  Breaks both;
  std::set_union(breaks.begin(), breaks.end(), more.begin(), more.end(), std::back_inserter(both));
  breaks = std::move(both);
}

/// The numbers of the first and the last of `points` that are corners of their convex hull.
inline std::pair<std::size_t, std::size_t> hull_span(RingView points) {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return points[a] < points[b]; });
  std::pair<std::size_t, std::size_t> span{points.size(), 0};
  for (const int turn : {1, -1}) {
    std::vector<std::size_t> chain;
    for (const std::size_t i : order) {
      while (chain.size() > 1 && sightline::detail::orientation(points[chain[chain.size() - 2]],
                                                                points[chain.back()], points[i]) != turn) {
        chain.pop_back();
      }
      chain.push_back(i);
    }
    for (const std::size_t i : chain) span = {std::min(span.first, i), std::max(span.second, i)};
  }
  return span;
}

/// Judges the points between two rows that certainly start rings. Hints count from the first of them.
class RingJudge {
 public:
  RingJudge(const Source& source, MapBuilder& map, RingView points, Hints hints, RingFlag flag)
      : source_(source),
        map_(map),
        points_(points),
        hints_(std::move(hints)),
        flag_(flag),
        all_(hints_.gaps) {
    for (const Breaks& column : hints_.columns) merge_into(all_, column);
  }

  /// Where further rings start. Expected O(n log n) for each hint.
  Breaks decide() {
    if (Breaks closing = closures(); !closing.empty()) return closing;
    if (all_.empty()) return {};
    const Result<std::vector<Nest>> joined = nest({});
    if (joined && is_closed(points_)) return {};
    if (std::optional<Breaks> meant = evident_split(joined.has_value())) return *std::move(meant);
    if (!joined) {
      if (!hints_.gaps.empty()) refuse_both(joined.error());
    } else if (possible_.empty()) {
      refuse_possible_hole();
    } else if (flag_ == RingFlag::hole) {
      map_.note(possible_.front().where,
                "another hole is taken to start here, though the points would also make a single one");
      return possible_;
    } else {
      map_.note(possible_.front().where,
                "the points before and after this line are read as one ring; if they are separate parts, "
                "repeat the first point of each at its end, or add a column named part");
    }
    return {};
  }

 private:
  /// At most this many points are triangulated in search of a hole, beyond a few tries.
  static constexpr std::size_t search_budget = 1'000'000;

  [[nodiscard]] Result<std::vector<Nest>> nest(const Breaks& breaks) const {
    return nest_rings(split_at(points_, breaks));
  }

  /// The hinted rows that follow a closed ring, if the last ring closes too. Under a flag any row will do.
  [[nodiscard]] Breaks closures() const {
    Breaks closing;
    std::size_t start = 0;
    const auto consider = [&](Break next) {
      if (!is_closed(points_.subspan(start, next.point - start))) return;
      closing.push_back(next);
      start = next.point;
    };
    if (flag_ == RingFlag::none) {
      std::for_each(all_.begin(), all_.end(), consider);
    } else {
      for (std::size_t i = 1; i < points_.size(); ++i) consider({i});
    }
    return is_closed(points_.subspan(start)) ? closing : Breaks{};
  }

  /// Whether `breaks` give valid rings that have a hole, or that are the only valid reading.
  bool is_evident(const Breaks& breaks, bool is_valid_joined) {
    if (breaks.empty() || std::find(tried_.begin(), tried_.end(), breaks) != tried_.end()) return false;
    const Result<std::vector<Nest>> nests = nest(tried_.emplace_back(breaks));
    if (nests && possible_.empty()) possible_ = breaks;
    return nests && (!is_valid_joined || has_hole(*nests));
  }

  /// Empty rows come first, then each column, then all hints together.
  std::optional<Breaks> evident_split(bool is_valid_joined) {
    if (is_evident(hints_.gaps, is_valid_joined)) return hints_.gaps;
    std::optional<Breaks> found;
    for (const Breaks& column : hints_.columns) {
      if (!is_evident(column, is_valid_joined)) continue;
      if (found) refuse_rivals(*found, column);
      found = column;
    }
    if (!is_evident(all_, is_valid_joined)) return found;
    if (found && hints_.gaps.empty()) refuse_rivals(*found, all_);
    return all_;
  }

  [[noreturn]] void refuse_rivals(const Breaks& one, const Breaks& other) const {
    Breaks disputed;
    std::set_symmetric_difference(one.begin(), one.end(), other.begin(), other.end(),
                                  std::back_inserter(disputed));
    source_.fail(disputed.front().where,
                 "the columns disagree on whether a ring starts here: add columns named part and ring");
  }

  /// An outer ring has every corner of the hull, which leaves few rows at which a hole could start or end.
  void refuse_possible_hole() {
    const auto [first, last] = hull_span(points_);
    std::size_t tries = 8 + search_budget / points_.size();
    for (const Break& split : all_) {
      if ((split.point > first && split.point <= last) || split.point < 3 || split.point + 3 > points_.size())
        continue;
      if (tries-- == 0) {
        return map_.note(split.where,
                         "the points are read as one ring; if one starts here, add a column named ring");
      }
      if (const Result<std::vector<Nest>> nests = nest({split}); !nests || !has_hole(*nests)) continue;
      source_.fail(split.where,
                   "this line may part a hole from the ring around it, or lie within one ring: "
                   "add a column named ring, or part the rows only between rings");
    }
  }

  [[noreturn]] void refuse_both(const Error& joined) const {
    std::string cause =
        std::string{"a ring may or may not start here, and neither is valid: as one ring, "} + joined.what();
    const std::string apart = std::string{"; as separate rings, "} + nest(hints_.gaps).error().what();
    if (cause.size() + apart.size() < 360) cause += apart;
    source_.fail(hints_.gaps.front().where, cause);
  }

  const Source& source_;
  MapBuilder& map_;
  RingView points_;
  Hints hints_;
  RingFlag flag_;
  Breaks all_;
  std::vector<Breaks> tried_;
  Breaks possible_;  ///< The first split found that gives valid rings.
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
