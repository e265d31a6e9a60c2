// Ways through the tree of triangles from one to another. No geometry is read.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>

#include "sightline/engines/detail/geodesic/subdivision.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::geodesic {

/// The sides through which a way leaves each triangle but its last. It never turns straight back.
using Route = Buffer<Link>;

class RouteFinder {
 public:
  RouteFinder(const Subdivision& map, Side side) : map_(map), side_(side) {}

  /// Calls `visit` with each route that a shortest path between the triangles of two sides may take. Inside
  /// there is one. Outside there are three: one stays clear of the cut, and one crosses it each way. A
  /// shortest path crosses no straight segment twice. O(log n).
  void for_each_route(Link from, Link to, const auto& visit) {
    ascent_.clear();
    descent_.clear();
    from = upward(from);
    to = upward(to);
    while (side_ == Side::inside ? from != to : !is_top(from) || !is_top(to)) {
      const bool from_is_lower = level(from) < level(to);
      Link& lower = from_is_lower ? from : to;
      SIGHTLINE_ASSERT(!map_.twin(lower).is_wall());  // only the root has no parent
      (from_is_lower ? ascent_ : descent_).push_back(lower);
      lower = upward(map_.twin(lower));
    }
    if (side_ == Side::inside) return visit(joined());
    walk_top(from, to, false, visit);
  }

 private:
  struct Scratch {
    Route ascent;
    Route descent;  ///< As climbed from the last triangle.
    Route whole;
  };

  /// The side towards the root of the tree: the one that faces the corner of the lowest priority.
  [[nodiscard]] Link upward(Link side) const {
    count_step();
    return std::min({side, side.next(), side.previous()},
                    [&](Link a, Link b) { return level(a) < level(b); });
  }
  [[nodiscard]] Priority level(Link side) const { return map_.priority(map_.corner(side.previous()), side_); }

  /// Five triangles of the outside have only corners of the top priority. The cut closes them into a cycle.
  [[nodiscard]] bool is_top(Link side) const { return level(upward(side)) == top_priority; }

  /// Extends the ascent, which has reached the triangle of `here`, by each walk among the top triangles.
  // NOLINTNEXTLINE(misc-no-recursion): at most twice through the five
  void walk_top(Link here, Link goal, bool has_crossed_cut, const auto& visit) {
    if (here.triangle() == goal.triangle()) visit(joined());
    for (const Link exit : {here, here.next(), here.previous()}) {
      const Link entry = map_.twin(exit);
      if (entry.is_wall() || turns_back(ascent_, exit) || !is_top(entry)) continue;
      if (has_crossed_cut && map_.is_cut(exit)) continue;
      ascent_.push_back(exit);
      walk_top(entry, goal, has_crossed_cut || map_.is_cut(exit), visit);
      ascent_.pop_back();
    }
  }

  [[nodiscard]] bool turns_back(const Route& route, Link exit) const {
    return !route.empty() && route.back() == map_.twin(exit);
  }

  /// The ascent and then the descent, less the steps that undo each other.
  const Route& joined() {
    Route& whole = scratch_.whole;
    whole.clear();
    whole.append(ascent_);
    for (std::size_t i = descent_.size(); i-- > 0;) {
      const Link exit = map_.twin(descent_[i]);
      if (turns_back(whole, exit)) {
        whole.pop_back();
      } else {
        whole.push_back(exit);
      }
    }
    return whole;
  }

  const Subdivision& map_;
  Side side_;
  Scratch& scratch_ = thread_scratch<Scratch>();
  Route& ascent_ = scratch_.ascent;
  Route& descent_ = scratch_.descent;
};

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
