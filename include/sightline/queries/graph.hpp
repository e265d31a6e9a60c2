// The answer to a visibility-graph query: adjacency lists in one array.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/error.hpp"
#include "sightline/kernel/point.hpp"

namespace sightline {
namespace detail {
class GraphBuilder;
}

/// Two nodes are joined if they see each other, as `sees` has it, within these limits. Nodes at one point are
/// joined by an edge of no length.
struct GraphOptions {
  /// No edge is longer. Sweeps stop there, so a short range is cheap.
  double range = std::numeric_limits<double>::infinity();
  /// The side that an edge keeps to if both of its ends are on the boundary.
  Side look = Side::inside;
};

/// An undirected graph without loops, in compressed sparse rows. Its nodes are numbered from 0: first the
/// given points in their order, if there are any, then the vertices by rising `index()`, if they take part.
/// It is a copy, which no edit changes.
///
/// Operations take constant time unless they say otherwise, and throw `invalid_argument` for a number that is
/// no node's.
class VisibilityGraph {
 public:
  using Node = std::uint32_t;
  using Arc = std::pair<Node, Node>;

  [[nodiscard]] std::size_t node_count() const { return points_.size(); }
  /// Each edge counts once, although both of its ends list it.
  [[nodiscard]] std::size_t edge_count() const { return targets_.size() / 2; }

  [[nodiscard]] Point point(std::size_t node) const { return points_[checked(node)]; }

  /// The vertex that `node` stands for; an empty handle for a given point.
  [[nodiscard]] VertexHandle vertex(std::size_t node) const {
    return checked(node) < first_vertex() ? VertexHandle{} : vertices_[node - first_vertex()];
  }

  /// The node of `v`. Logarithmic time. Errors: `stale_handle` if it has none.
  [[nodiscard]] Node node(VertexHandle v) const {
    const auto found = std::lower_bound(vertices_.begin(), vertices_.end(), v);
    if (found == vertices_.end() || *found != v) {
      detail::fail({ErrorCode::stale_handle, "the handle names no node of this graph", {{}, {v}}});
    }
    return static_cast<Node>(first_vertex() + static_cast<std::size_t>(found - vertices_.begin()));
  }

  /// The nodes that `node` sees, rising. The view lives as long as the graph.
  [[nodiscard]] std::span<const Node> neighbours(std::size_t node) const {
    const std::size_t first = offsets_[checked(node)];
    return {targets_.data() + first, offsets_[node + 1] - first};
  }

  /// The rows themselves: the neighbours of node i are `targets()` from `offsets()[i]` to `offsets()[i + 1]`.
  [[nodiscard]] std::span<const std::size_t> offsets() const { return offsets_; }
  [[nodiscard]] std::span<const Node> targets() const { return targets_; }

  /// Each edge in both directions, sorted: what Boost.Graph's `compressed_sparse_row_graph` takes with
  /// `edges_are_sorted`, and its `adjacency_list` as it is. Linear time.
  [[nodiscard]] std::vector<Arc> arcs() const {
    return for_each_arc<Arc>([](Node from, Node to) { return Arc{from, to}; });
  }

  /// The length of each of `arcs()`. Linear time.
  [[nodiscard]] std::vector<double> lengths() const {
    return for_each_arc<double>(
        [&](Node from, Node to) { return detail::distance(points_[from], points_[to]); });
  }

 private:
  friend detail::GraphBuilder;

  [[nodiscard]] std::size_t first_vertex() const { return points_.size() - vertices_.size(); }

  [[nodiscard]] std::size_t checked(std::size_t node) const {
    if (node >= node_count()) {
      detail::fail({ErrorCode::invalid_argument, "there is no node " + std::to_string(node) +
                                                     ": the graph has " + std::to_string(node_count())});
    }
    return node;
  }

  template <class T>
  std::vector<T> for_each_arc(auto&& make) const {
    std::vector<T> all;
    all.reserve(targets_.size());
    for (Node from = 0; from < node_count(); ++from) {
      for (const Node to : neighbours(from)) all.push_back(make(from, to));
    }
    return all;
  }

  std::vector<Point> points_;
  std::vector<VertexHandle> vertices_;
  std::vector<std::size_t> offsets_{0};
  std::vector<Node> targets_;
};

namespace detail {

/// Takes the nodes, points before vertices, and each edge once.
class GraphBuilder {
 public:
  using Node = VisibilityGraph::Node;

  explicit GraphBuilder(std::vector<Point> points) {
    if (points.size() > max_points) {
      fail({ErrorCode::too_large, "a graph takes at most " + std::to_string(max_points) + " points"});
    }
    graph_.points_ = std::move(points);
  }

  /// Must be called by rising index.
  SIGHTLINE_LAZY
  Node add_vertex(VertexHandle v, Point p) {
    graph_.vertices_.push_back(v);
    graph_.points_.push_back(p);
    return static_cast<Node>(graph_.points_.size() - 1);
  }

  SIGHTLINE_LAZY
  void join(std::size_t a, std::size_t b) { edges_.emplace_back(static_cast<Node>(a), static_cast<Node>(b)); }

  SIGHTLINE_LAZY
  VisibilityGraph finish() && {
    std::vector<std::size_t>& offsets = graph_.offsets_;
    std::vector<Node>& targets = graph_.targets_;
    offsets.resize(graph_.node_count() + 1);
    for (const auto& [a, b] : edges_) {
      ++offsets[a];
      ++offsets[b];
    }
    // Each offset starts as the end of its row, and moves to the start as the row fills.
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    targets.resize(offsets.back());
    for (const auto& [a, b] : edges_) {
      targets[--offsets[a]] = b;
      targets[--offsets[b]] = a;
    }
    for (std::size_t i = 0; i < graph_.node_count(); ++i) {
      std::sort(targets.data() + offsets[i], targets.data() + offsets[i + 1]);
    }
    return std::move(graph_);
  }

 private:
  static constexpr std::size_t max_points = 4'000'000'000;

  VisibilityGraph graph_;
  std::vector<VisibilityGraph::Arc> edges_;
};

}  // namespace detail
}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
