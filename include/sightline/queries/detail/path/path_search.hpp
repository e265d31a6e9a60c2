// Shortest paths among holes and parts: a best-first search that finds its edges as it goes.
//
// A shortest path bends only into the shadow of a vertex, so a vertex is expanded by one sweep of its shadow.
// A sweep goes only as far as a path of nearly the least possible length could; what it leaves out is queued
// behind those paths, and is seldom reached.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <queue>
#include <vector>

#include "sightline/kernel/detail/id_numbers.hpp"
#include "sightline/queries/detail/path/bends.hpp"
#include "sightline/queries/detail/point/vertex_finder.hpp"
#include "sightline/queries/path.hpp"

namespace sightline::detail {

template <Engine E>
class PathSearch {
 public:
  /// Neither `start` nor `goal` may lie strictly on the other side than `side`.
  PathSearch(const Geometry<E>& geometry, const Place& start, Point goal, Side side)
      : geometry_(&geometry), finder_(geometry), start_(start), goal_(goal), side_(side) {}

  /// The vertices on the way, in order, or nothing if the goal cannot be reached. Call it once.
  std::optional<std::vector<VertexId>> run() {
    nodes_.push_back({start_.point, {}, 0, 0});
    queue_.push({distance(start_.point, goal_), 0, 0});
    while (!queue_.empty()) {
      const Entry entry = queue_.top();
      queue_.pop();
      // A node is queued again each time that a shorter way to it is found; its first entry closes it.
      if (entry.round == 0 && std::exchange(nodes_[entry.node].closed, true)) continue;
      if (expand(entry)) return stops_up_to(entry.node);
    }
    return std::nullopt;
  }

 private:
  struct Node {
    Point point{};
    SeenSite site{};
    std::uint32_t parent = 0;
    double travelled = 0;
    bool closed = false;
  };

  struct Entry {
    double bound;  ///< No path through what is left of the node is shorter.
    std::uint32_t node;
    std::uint32_t round;  ///< How many sweeps the node has had.

    bool operator<(const Entry& other) const { return bound > other.bound; }
  };

  /// The detour that a node's first sweep allows for, as a share of the least possible length.
  static constexpr double first_detour = 0.25;
  /// Each later sweep allows for this many times more, and the last for any.
  static constexpr double detour_growth = 4;
  static constexpr std::uint32_t last_round = 3;

  /// Returns whether the node sees the goal, in which case no path is shorter.
  bool expand(Entry entry) {
    const Node node = nodes_[entry.node];
    const Place eye = entry.node == 0 ? start_ : geometry_->place(node.site.vertex);
    std::optional<Sweep> request = Sweep{.look = side_};
    if (entry.node != 0 && !finder_.is_touching(node.site)) {
      request = shadow_of(geometry_->boundary, node.site.vertex, nodes_[node.parent].point, side_);
      if (!request) return false;
    }
    const bool faces_goal = !request->cone || in_shadow(*request, {node.point, goal_});
    if (entry.round == 0 && faces_goal && has_sight(*geometry_, eye, goal_, side_)) return true;

    const double ahead = distance(node.point, goal_);
    double detour = first_detour * (node.travelled + ahead);
    for (std::uint32_t i = 0; i < entry.round; ++i) detour *= detour_growth;
    if (entry.round < last_round) {
      request->range = reach(node.point, faces_goal ? std::nullopt : request->cone, ahead, detour);
    }
    // Straight on is left out: the parent's sweep has followed that ray to its end.
    const bool whole = finder_.sweep_past_start(eye, *request, [&](SeenSite site) {
      offer(site, entry.node);
      return true;
    });
    if (!whole) queue_.push({node.travelled + ahead + detour, entry.node, entry.round + 1});
    return false;
  }

  /// How far from `p`, within a cone that does not face the goal or else all around, a path can go and still
  /// be at most `detour` longer than `ahead`. Such points fill an ellipse with `p` and the goal for foci.
  [[nodiscard]] double reach(Point p, const std::optional<Cone>& cone, double ahead, double detour) const {
    const auto progress = [&](const Direction& d) {
      return dot(offset(d), offset(p, goal_)) / distance(d.from, d.to);
    };
    const double most = cone ? std::max(progress(cone->from), progress(cone->to)) : ahead;
    const double range = detour * (2 * ahead + detour) / (2 * (ahead + detour - most));
    return range > 0 && in_exact_range(range) ? range : std::numeric_limits<double>::infinity();
  }

  void offer(SeenSite site, std::uint32_t parent) {
    const Point from = nodes_[parent].point;
    if (!site.may_touch && !shadow_of(geometry_->boundary, site.vertex, from, side_)) return;
    const Point p = geometry_->boundary.point(site.vertex);
    const Node node{p, site, parent, nodes_[parent].travelled + distance(from, p)};
    const std::uint32_t number = numbers_.find_or_add(site.vertex, static_cast<std::uint32_t>(nodes_.size()));
    if (number == nodes_.size()) {
      nodes_.push_back(node);
    } else if (!nodes_[number].closed && node.travelled < nodes_[number].travelled) {
      nodes_[number] = node;
    } else {
      return;
    }
    queue_.push({node.travelled + distance(p, goal_), number, 0});
  }

  [[nodiscard]] std::vector<VertexId> stops_up_to(std::uint32_t last) const {
    std::vector<VertexId> stops;
    for (std::uint32_t i = last; i != 0; i = nodes_[i].parent) stops.push_back(nodes_[i].site.vertex);
    std::reverse(stops.begin(), stops.end());
    return stops;
  }

  const Geometry<E>* geometry_;
  VertexFinder<E> finder_;
  Place start_;
  Point goal_;
  Side side_;
  std::vector<Node> nodes_;
  IdNumbers<VertexTag> numbers_;
  std::priority_queue<Entry> queue_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
