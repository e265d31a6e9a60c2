// Shortest paths in a simple polygon: the corridor of triangles between two places, and the funnel in it.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sightline/engines/detail/mesh/flat_store.hpp"

namespace sightline::detail::mesh {

/// The edges that the way from one spot to another crosses. An inner edge cuts off the vertices between its
/// ends, so order along the ring tells which edge comes next without any search.
class Corridor {
 public:
  Corridor(const Boundary& boundary, const FlatStore& store, Spot from, Spot to)
      : boundary_(boundary), store_(store), from_(from), triangle_(from.edge) {
    if (from.kind == Spot::Kind::at_site) triangle_ = wall_spoke(store, triangle_, steps_);
    if (from.kind != Spot::Kind::in_triangle && store.link(triangle_).is_face() &&
        store.link(triangle_).face().seen_from() == Side::outside) {
      triangle_ = store.twin(triangle_);
    }
    goals_ = {vertex(to.edge), vertex(next(to.edge)), vertex(previous(to.edge))};
    goals_left_ = to.kind == Spot::Kind::at_site ? 1 : to.kind == Spot::Kind::on_edge ? 2 : 3;
  }

  /// The next edge that does not touch the start, with its origin on the right; empty at the end.
  Edge next_portal() {
    while (goals_left_ > 0) {
      const Edge e = exit_toward(goals_[goals_left_ - 1]);
      if (!e) {
        --goals_left_;
        continue;
      }
      SIGHTLINE_ASSERT(!store_.link(e).is_face());  // the goal is on this side of every wall
      triangle_ = store_.twin(e);
      ++steps_;
      left_start_ = left_start_ || !touches_start(e);
      if (left_start_) return e;
    }
    return {};
  }

  /// The triangles crossed or turned past so far.
  [[nodiscard]] std::uint32_t steps() const { return steps_; }

 private:
  [[nodiscard]] VertexId vertex(Edge e) const { return store_.site(e).vertex(); }

  [[nodiscard]] Edge exit_toward(VertexId goal) const {
    const Edge first = first_edge(triangle_);
    const auto rank = [&](std::uint32_t i) { return boundary_.rank_from(goal, vertex({first.index + i})); };
    const std::uint64_t a = rank(0);
    const std::uint64_t b = rank(1);
    const std::uint64_t c = rank(2);
    if (a == 0 || b == 0 || c == 0) return {};
    return {first.index + static_cast<std::uint32_t>(b > c) + 2 * static_cast<std::uint32_t>(c > a)};
  }

  [[nodiscard]] bool touches_start(Edge e) const {
    if (from_.kind == Spot::Kind::on_edge) return e == from_.edge || store_.twin(e) == from_.edge;
    return from_.kind == Spot::Kind::at_site &&
           (vertex(e) == vertex(from_.edge) || vertex(next(e)) == vertex(from_.edge));
  }

  const Boundary& boundary_;
  const FlatStore& store_;
  Spot from_;
  Edge triangle_;
  std::array<VertexId, 3> goals_;  ///< The vertices of the goal's site, edge or triangle.
  std::size_t goals_left_;
  std::uint32_t steps_ = 0;
  bool left_start_ = false;
};

/// Narrows the view down the corridor until it closes on a vertex, which is then the first hop.
inline VertexId first_hop(const FlatStore& store, Corridor& corridor, Point from, Point to) {
  Edge portal = corridor.next_portal();
  if (!portal) return {};
  Node right = node_at(store, portal);
  Node left = node_at(store, next(portal));
  Site last_right = right.site;
  while ((portal = corridor.next_portal())) {
    const bool on_right = store.site(portal) != last_right;
    last_right = store.site(portal);
    const Node added = node_at(store, on_right ? portal : next(portal));
    Node& own = on_right ? right : left;
    const Node& other = on_right ? left : right;
    const int inward = on_right ? 1 : -1;
    if (orientation(from, own.point, added.point) != inward) continue;
    if (orientation(from, other.point, added.point) != -inward) return other.site.vertex();
    own = added;
  }
  if (orientation(from, left.point, to) >= 0) return left.site.vertex();
  return orientation(from, right.point, to) <= 0 ? right.site.vertex() : VertexId{};
}

/// The funnel algorithm. Appends the vertices at which the path bends.
SIGHTLINE_LAZY
void pull_string(const FlatStore& store, Corridor corridor, Point from, Point to,
                 std::vector<VertexId>& bends) {
  struct Chain {
    std::vector<Node> nodes;
    std::size_t apex;
    int inward;
  };
  Chain right{{{from, {}}}, 0, 1};
  Chain left{{{from, {}}}, 0, -1};
  const auto extend = [&](Chain& own, Chain& other, const Node& added) {
    std::vector<Node>& nodes = own.nodes;
    while (nodes.size() > own.apex + 1 &&
           orientation(nodes[nodes.size() - 2].point, nodes.back().point, added.point) != -own.inward) {
      nodes.pop_back();
    }
    while (nodes.size() == own.apex + 1 && other.nodes.size() > other.apex + 1 &&
           orientation(nodes.back().point, other.nodes[other.apex + 1].point, added.point) == own.inward) {
      nodes.back() = other.nodes[++other.apex];
      bends.push_back(nodes.back().site.vertex());
    }
    nodes.push_back(added);
  };
  while (const Edge portal = corridor.next_portal()) {
    if (store.site(portal) != right.nodes.back().site) extend(right, left, node_at(store, portal));
    if (store.site(next(portal)) != left.nodes.back().site) extend(left, right, node_at(store, next(portal)));
  }
  extend(right, left, {to, {}});
  for (std::size_t i = right.apex + 1; i + 1 < right.nodes.size(); ++i)
    bends.push_back(right.nodes[i].site.vertex());
}

/// Funnel splitting, after Guibas, Hershberger, Leven, Sharir and Tarjan: the first hop of every vertex.
///
/// All funnels share one array, listed from the left end of the portal over the apex to the right end.
/// Crossing a triangle splits the funnel at the new vertex's parent, and each half overwrites one cell.
SIGHTLINE_LAZY
class FunnelSplitter {
 public:
  FunnelSplitter(const Boundary& boundary, const FlatStore& store, std::vector<VertexId>& hops)
      : boundary_(boundary), store_(store), hops_(hops) {
    hops_.assign(boundary.slot_count(), VertexId{});
    cells_.resize(2 * boundary.vertex_count() + 3);
  }

  void run(const Place& source, Spot spot) {
    source_ = source.point;
    const std::size_t middle = cells_.size() / 2;
    Fan(store_, source.point, spot).for_each_rim_on(Side::inside, [&](Edge rim) {
      cells_[middle - 1] = store_.site(next(rim)).vertex();
      cells_[middle] = {};
      cells_[middle + 1] = store_.site(rim).vertex();
      tasks_.push_back({store_.link(rim), middle - 1, middle, middle + 1, middle, {}});
      while (!tasks_.empty()) step();
    });
  }

 private:
  /// Writes `value` to `cell`, then crosses `link` with the funnel left..apex..right unless it is a face.
  struct Task {
    Link link;
    std::size_t left;
    std::size_t apex;
    std::size_t right;
    std::size_t cell;
    VertexId value;
  };

  [[nodiscard]] Point point(std::size_t cell) const {
    return cells_[cell] ? boundary_.point(cells_[cell]) : source_;
  }

  void step() {
    const Task task = tasks_.back();
    tasks_.pop_back();
    SIGHTLINE_ASSERT(task.cell < cells_.size());  // a funnel grows by one cell for each vertex
    const VertexId overwritten = std::exchange(cells_[task.cell], task.value);
    if (task.link.is_face()) return;
    tasks_.push_back({Link::to(Face::dark()), 0, 0, 0, task.cell, overwritten});
    const Crossing& crossing = store_.crossings()[task.link.edge().index];
    const VertexId v = crossing.apex_site.vertex();
    const std::size_t parent = tangent(task, crossing.apex);
    hops_[v.index] = cells_[parent];
    if (!crossing.left.is_face()) {
      tasks_.push_back({crossing.left, task.left, std::min(task.apex, parent), parent + 1, parent + 1, v});
    }
    if (!crossing.right.is_face()) {
      tasks_.push_back({crossing.right, parent - 1, std::max(task.apex, parent), task.right, parent - 1, v});
    }
  }

  /// The cell of the last vertex on the path to `p`, by binary search.
  [[nodiscard]] std::size_t tangent(const Task& task, Point p) const {
    std::size_t low = task.left;
    std::size_t high = task.right;
    while (low < high) {
      const std::size_t i = (low + high) / 2;
      const bool further_right = i < task.apex ? orientation(point(i + 1), point(i), p) < 0
                                               : orientation(point(i), point(i + 1), p) <= 0;
      if (further_right) {
        low = i + 1;
      } else {
        high = i;
      }
    }
    return low;
  }

  const Boundary& boundary_;
  const FlatStore& store_;
  std::vector<VertexId>& hops_;
  std::vector<VertexId> cells_;  ///< An empty id stands for the source.
  std::vector<Task> tasks_;
  Point source_{};
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
