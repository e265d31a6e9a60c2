// The convex hull of a set of points that changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "sightline/engines/hull_queries.hpp"

namespace sightline {

/// The exact convex hull of a multiset of points, which may be collinear or repeated.
///
/// `HullQueries` lists the queries, which name corners by `Point`. To follow the vertices of a
/// polygon, use `HullMaintainer`. A hull that was moved from is empty.
class DynamicHull : public HullQueries<DynamicHull, Point> {
 public:
  DynamicHull() = default;

  /// The hull of `points`. Cost: linear after a sort. Errors: `not_a_number`, `out_of_range`, `too_large`.
  template <PointRange R>
  explicit DynamicHull(const R& points) : DynamicHull(try_create(points).value()) {}
  DynamicHull(std::initializer_list<Point> points) : DynamicHull(try_create(points).value()) {}

  /// The same, returning the error.
  template <PointRange R = std::vector<Point>>
  static Result<DynamicHull> try_create(const R& points) {
    std::vector<detail::HullEntry> entries;
    for (const auto& p : points) {
      if (!detail::is_usable(p)) {
        return detail::unusable(detail::to_point(p), {"point ", entries.size()});
      }
      if (entries.size() == detail::HullTree::max_size) return too_many_points();
      entries.push_back({detail::to_point(p)});
    }
    DynamicHull hull;
    hull.tree_ = detail::HullTree(std::move(entries));
    return hull;
  }

  /// The number of points, repeats and those that are no corner included.
  [[nodiscard]] std::size_t size() const { return tree_.size(); }
  [[nodiscard]] bool empty() const { return tree_.empty(); }

  /// Adds `p`, all or nothing. Cost: O(log² n) in the worst case, plus amortised constant time for storage.
  /// Errors: `not_a_number`, `out_of_range`, `too_large`.
  template <AdaptedPoint P = Point>
  void insert(const P& p) {
    try_insert(p).value();
  }
  template <AdaptedPoint P = Point>
  Result<void> try_insert(const P& p) {
    if (!detail::is_usable(p)) return detail::unusable(detail::to_point(p), "the new point");
    if (size() == detail::HullTree::max_size) return too_many_points();
    tree_.insert({detail::to_point(p)});
    return {};
  }

  /// Removes one copy of `p`, and says whether there was one. Cost: O(log² n) in the worst case. Never fails.
  template <AdaptedPoint P = Point>
  bool erase(const P& p) {
    return detail::is_usable(p) && tree_.erase({detail::to_point(p)});
  }

 private:
  friend HullQueries;

  static Error too_many_points() {
    return {ErrorCode::too_large,
            "a hull holds at most " + std::to_string(detail::HullTree::max_size) + " points"};
  }

  [[nodiscard]] const detail::HullTree& tree() const { return tree_; }
  static Point name(const detail::HullEntry& entry) { return entry.point; }

  detail::HullTree tree_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
