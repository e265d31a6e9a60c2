// Shortest paths among holes and parts: a best-first search that finds its edges as it goes.
//
// A shortest path bends only into the shadow of a vertex, so a vertex is expanded by sweeping its shadow.
// Cones are closed, so a path that grazes vertices is found as one that bends there by no angle.
//
// Most shadows end on a wall or in a dead end. So a vertex is *dormant* at first, and rides on the bounds of
// the cones that it has split. A path that bends there crosses the same edges as that bound, until it meets
// the goal, or leaves by an edge or a point of touch that the cone passes by. Only then, or if the cone is
// not followed, is the vertex woken.
//
// A vertex keeps one way to it, and that way decides its shadow. Where rounding has kept a way that is not
// the shortest, the goal may be missed. So a search that fails is checked by a flood, and then made again
// without shadows.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "sightline/engines/detail/mesh/dead_ends.hpp"
#include "sightline/engines/detail/mesh/flood.hpp"
#include "sightline/engines/detail/shadow.hpp"
#include "sightline/engines/detail/work_meter.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/min_heap.hpp"
#include "sightline/kernel/detail/pair.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::mesh {

/// A vertex that the search has seen, with the shortest way to it so far.
struct PathNode {
  Point point;
  double travelled;
  std::uint32_t parent;
  Edge corner;  ///< Leaves the vertex, in the triangle through which the way arrives.
  VertexId vertex;
  Shadow shadow;
  enum class State : std::uint8_t {
    dormant,  ///< Nothing worth bending for has been found behind it yet, and `shadow` is not known.
    queued,
    closed,
  } state;
};

/// One side of a cone: the direction from its root to `through`, or the opposite one if `sense` is -1.
struct PathBound {
  Point through;
  float sense;
  std::uint32_t dormant;  ///< The node at `through`, if this cone is to wake it; or zero.
};

/// The sight lines from a node that are about to cross one edge.
struct PathCone {
  PathBound right;
  PathBound left;
  Link link;
  std::uint32_t root;
  VertexId right_end;  ///< Of the edge.
  VertexId left_end;
};

struct PathScratch {
  Buffer<PathNode> nodes;
  Buffer<std::uint32_t> node_of;  ///< By vertex. Zero, which is the start's number, unless `nodes` has it.
  Buffer<PathCone> stack;
  Buffer<PathCone> waiting;
  MinHeap<std::uint32_t> queue;  ///< Numbers of nodes, and with `cone_bit` of waiting cones.
  DeadEnds dead_ends;
};

SIGHTLINE_LAZY
class PathSearch {
 public:
  /// Neither end may lie strictly on the other side than `side`.
  PathSearch(const Boundary& boundary, const FlatStore& store, Point goal, Spot goal_spot, Side side)
      : boundary_(boundary), store_(store), goal_(goal), goal_spot_(goal_spot), side_(side) {
    if (goal_spot.kind != Spot::Kind::at_site) goal_triangles_.fill(first_edge(goal_spot.edge));
    if (goal_spot.kind == Spot::Kind::on_edge) goal_triangles_[1] = first_edge(store.twin(goal_spot.edge));
    reserve_tightly(node_of_, boundary.slot_count());
    while (node_of_.size() < boundary.slot_count()) node_of_.push_back(0);
    scratch_.dead_ends.clear();
  }

  /// Appends the vertices on the way, in order. Returns whether the goal can be reached. Call it once.
  bool run(Point start, Spot spot, RingCrossings crossings, const Strands& strands,
           std::vector<VertexId>& stops) {
    const bool is_parted =
        crossings != RingCrossings::unknown &&
        !scratch_.dead_ends.survey(boundary_, strands, store_, spot, goal_, goal_spot_, side_);
    if (is_parted && crossings == RingCrossings::never) return false;
    const auto is_at_goal = [&](Edge e) {
      return is_in_goal_triangle(e) || (!is_far(store_.site(e).vertex()) && store_.point(e) == goal_);
    };
    while (!search(start, spot)) {
      if (!std::exchange(uses_shadows_, false) || !floods_to(store_, start, spot, side_, is_at_goal))
        return false;
    }
    for (std::uint32_t i = last_; i != 0; i = nodes_[i].parent) stops.push_back(nodes_[i].vertex);
    std::reverse(stops.begin(), stops.end());
    return true;
  }

 private:
  using State = PathNode::State;

  static constexpr std::uint32_t none = ~std::uint32_t{0};
  static constexpr std::uint32_t cone_bit = 0x8000'0000;

  /// A cone is swept at once if a path through it may be within this factor of the best possible. Otherwise
  /// it waits in the queue, and is seldom reached.
  static constexpr double slack = 1.03;
  /// One length is surely less than another if it is so by this factor, after a million roundings.
  static constexpr double surely = 1 + 0x1p-32;

  bool search(Point start, Spot spot) {
    for (std::size_t i = 1; i < nodes_.size(); ++i) node_of_[nodes_[i].vertex.index] = 0;
    nodes_.clear();
    scratch_.stack.clear();
    scratch_.waiting.clear();
    scratch_.queue.clear();
    nodes_.push_back({start, 0, 0, spot.edge, {}, Shadow::all_round, State::closed});
    limit_ = distance(start, goal_) * slack;
    open_all_round(0, spot);
    for (sweep_cones(); last_ == none; sweep_cones()) {
      if (scratch_.queue.empty()) return false;
      const auto [bound, item] = scratch_.queue.pop();
      limit_ = bound * slack;
      if ((item & cone_bit) != 0) {
        scratch_.stack.push_back(scratch_.waiting[item & ~cone_bit]);
      } else {
        expand(item);
      }
    }
    return true;
  }

  /// A node is queued again each time that a shorter way to it is found; its first entry closes it.
  void expand(std::uint32_t root) {
    PathNode& node = nodes_[root];
    if (std::exchange(node.state, State::closed) == State::closed) return;
    if (!uses_shadows_ && node.shadow != Shadow::all_round) return open_wedge(root);
    if (node.shadow == Shadow::left) return open_shadow<true>(root);
    if (node.shadow == Shadow::right) return open_shadow<false>(root);
    if (node.shadow == Shadow::all_round) open_all_round(root, {node.corner, Spot::Kind::at_site});
  }

  void open_triangle(std::uint32_t root, Edge rim) {
    wake(offer(root, rim));
    wake(offer(root, next(rim)));
    open(root, rim, {store_.point(rim), 1, 0}, {store_.point(next(rim)), 1, 0});
  }

  void open_all_round(std::uint32_t root, Spot spot) {
    Fan(store_, nodes_[root].point, spot).for_each_rim_on(side_, [&](Edge rim) { open_triangle(root, rim); });
  }

  /// Turns round the vertex from one of its walls to the other.
  void open_wedge(std::uint32_t root) {
    Edge spoke = nodes_[root].corner;
    while (!store_.link(spoke).is_face()) spoke = turn_right(store_, spoke);
    for (;; spoke = turn_left(store_, spoke)) {
      open_triangle(root, next(spoke));
      if (store_.link(previous(spoke)).is_face()) return;
    }
  }

  /// Turns round the vertex from where the path arrives, past straight on, to its wall.
  template <bool ToLeft>
  void open_shadow(std::uint32_t root) {
    const Direction arrival{nodes_[nodes_[root].parent].point, nodes_[root].point};
    const auto last_corner = [](Edge spoke) { return ToLeft ? previous(spoke) : next(spoke); };
    const auto crossed = [](Edge spoke) { return ToLeft ? previous(spoke) : spoke; };
    const auto turn = [&](Edge spoke) {
      return ToLeft ? turn_left(store_, spoke) : turn_right(store_, spoke);
    };
    Edge spoke = nodes_[root].corner;
    for (bool is_straight_on = false;; spoke = turn(spoke)) {
      const double side = cross_signed(arrival, {arrival.to, store_.point(last_corner(spoke))});
      if (ToLeft ? side > 0 : side < 0) {
        if (is_straight_on) wake(offer(root, ToLeft ? next(spoke) : previous(spoke)));
        break;
      }
      SIGHTLINE_ASSERT(!store_.link(crossed(spoke)).is_face());  // the wall lies beyond straight on
      is_straight_on = side == 0 && agree(arrival, {arrival.to, store_.point(last_corner(spoke))});
    }
    for (PathBound first{arrival.from, -1, 0};; spoke = turn(spoke)) {
      const PathBound last{store_.point(last_corner(spoke)), 1, offer(root, last_corner(spoke))};
      open(root, next(spoke), ToLeft ? first : last, ToLeft ? last : first);
      if (store_.link(crossed(spoke)).is_face()) return;
      first = last;
    }
  }

  /// Starts a cone in the triangle of `rim`, which has the root in it.
  SIGHTLINE_ALWAYS_INLINE void open(std::uint32_t root, Edge rim, PathBound right, PathBound left) {
    const PathCone cone{
        right, left, store_.link(rim), root, store_.site(rim).vertex(), store_.site(next(rim)).vertex()};
    look_for_goal(cone, rim);
    if (!cone.link.is_face()) scratch_.stack.push_back(cone);
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE static double side_of(Point root, const PathBound& bound, Point p) {
    return double{bound.sense} * cross_signed({root, bound.through}, {root, p});
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool is_in_goal_triangle(Edge e) const {
    return e.index - goal_triangles_[0].index < 3 || e.index - goal_triangles_[1].index < 3;
  }

  /// A cone that holds the goal never waits, so the first node to see it ends a shortest path.
  SIGHTLINE_ALWAYS_INLINE void look_for_goal(const PathCone& cone, Edge e) {
    if (!is_in_goal_triangle(e)) [[likely]]
      return;
    wake(cone.right.dormant);
    wake(cone.left.dormant);
    const Point root = nodes_[cone.root].point;
    if (side_of(root, cone.right, goal_) >= 0 && side_of(root, cone.left, goal_) <= 0) last_ = cone.root;
  }

  void sweep_cones() {
    Buffer<PathCone>& stack = scratch_.stack;
    while (!stack.empty() && last_ == none) {
      PathCone cone = stack.back();
      stack.pop_back();
      const Point root = nodes_[cone.root].point;
      while (leads_on(cone.link, cone.right_end, cone.left_end)) {
        meter_.add_triangles(1);
        const Edge entry = cone.link.edge();
        const Crossing& crossing = store_.crossings()[entry.index];
        look_for_goal(cone, entry);
        const double from_right = side_of(root, cone.right, crossing.apex);
        const double from_left = from_right > 0 ? side_of(root, cone.left, crossing.apex) : -1;
        if (from_right > 0 && from_left < 0) {
          if (!split(cone, entry)) break;
          continue;
        }
        if (from_right == 0 || from_left == 0) wake(offer(cone.root, previous(entry)));
        if (from_right <= 0) {
          pass(crossing, crossing.right, cone.right, cone.right_end);
          cone.link = crossing.left;
        } else {
          pass(crossing, crossing.left, cone.left, cone.left_end);
          cone.link = crossing.right;
        }
      }
    }
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool leads_on(Link link, VertexId a, VertexId b) const {
    return !link.is_face() && !scratch_.dead_ends.has(boundary_, store_, link.edge(), a, b);
  }

  /// A cone passes the apex of `crossing`, and the edge `link` from `end` to it, beyond its `bound`.
  SIGHTLINE_ALWAYS_INLINE void pass(const Crossing& crossing, Link link, PathBound& bound, VertexId& end) {
    const VertexId v = crossing.apex_site.vertex();
    if (bound.dormant != 0 &&
        (leads_on(link, end, v) || crossing.apex_site.is_touching() || crossing.apex == goal_))
      wake(std::exchange(bound.dormant, 0));
    end = v;
  }

  /// For a cone with the apex of the triangle of `entry` strictly within it. Leaves one half in `cone`, or
  /// returns false.
  ///
  ///              v                    If a shorter way to v comes through this triangle too, then each sight
  ///            / | '.                 line that crosses it is longer from there on than that way is. So the
  ///          /   |   '. - - - rival   half on the rival's side is dropped (Chen and Han, 1990).
  ///        '-----|-----'
  ///             root
  SIGHTLINE_ALWAYS_INLINE bool split(PathCone& cone, Edge entry) {
    const Crossing& crossing = store_.crossings()[entry.index];
    const VertexId v = crossing.apex_site.vertex();
    double rival_side = 0;
    PathBound middle{crossing.apex, 1, 0};
    if (!is_far(v)) {
      const Point root = nodes_[cone.root].point;
      const double travelled = nodes_[cone.root].travelled + distance(root, crossing.apex);
      const double ahead = std::max(0.0, limit_ - travelled);
      const Point rest = offset(crossing.apex, goal_);
      if (dot(rest, rest) > ahead * ahead && put_off(cone, entry)) return false;
      const PathNode& known = nodes_[node_of_[v.index]];
      if (known.vertex && known.travelled * surely < travelled) {
        if (known.corner == previous(entry) && uses_shadows_)
          rival_side = cross_signed({root, crossing.apex}, {root, nodes_[known.parent].point});
      } else {
        middle.dormant = offer(cone.root, previous(entry), travelled);
      }
    }
    if (rival_side != 0) wake(rival_side > 0 ? cone.left.dormant : cone.right.dormant);
    if (rival_side <= 0 && !crossing.left.is_face())
      scratch_.stack.push_back({middle, cone.left, crossing.left, cone.root, v, cone.left_end});
    cone.left = middle;
    cone.link = crossing.right;
    cone.left_end = v;
    return rival_side >= 0;
  }

  /// Queues `cone` if no path through it is within the limit. A path through it is no shorter than one that
  /// goes as far as the edge is, along the bound that is nearer to the goal.
  SIGHTLINE_NOINLINE bool put_off(const PathCone& cone, Edge entry) {
    const PathNode& root = nodes_[cone.root];
    if (is_far(cone.right_end) || is_far(cone.left_end) ||
        (side_of(root.point, cone.right, goal_) >= 0 && side_of(root.point, cone.left, goal_) <= 0)) {
      return false;
    }
    const Point a = offset(root.point, store_.point(entry));
    const Point b = offset(root.point, store_.point(next(entry)));
    const Point edge = offset(store_.point(entry), store_.point(next(entry)));
    const double reach = dot(a, edge) >= 0   ? std::sqrt(dot(a, a))
                         : dot(b, edge) <= 0 ? std::sqrt(dot(b, b))
                                             : std::abs(cross(a, edge)) / std::sqrt(dot(edge, edge));
    const Point to_goal = offset(root.point, goal_);
    const auto rest_along = [&](const PathBound& bound) {
      const Point way = offset(root.point, bound.through);
      const Point rest = along(to_goal, way, -double{bound.sense} * reach / std::sqrt(dot(way, way)));
      return dot(rest, rest);
    };
    const double least =
        root.travelled + reach + std::sqrt(std::min(rest_along(cone.right), rest_along(cone.left)));
    if (least <= limit_) return false;
    wake(cone.right.dormant);
    wake(cone.left.dormant);
    scratch_.queue.push(least, static_cast<std::uint32_t>(scratch_.waiting.size()) | cone_bit);
    scratch_.waiting.push_back(cone);
    return true;
  }

  /// `root` sees the vertex that `corner` leaves, through the triangle of `corner`. Returns the number of its
  /// node if that is now dormant, or else zero.
  SIGHTLINE_ALWAYS_INLINE std::uint32_t offer(std::uint32_t root, Edge corner) {
    if (is_far(store_.site(corner).vertex())) return 0;
    return offer(root, corner, nodes_[root].travelled + distance(nodes_[root].point, store_.point(corner)));
  }

  SIGHTLINE_ALWAYS_INLINE std::uint32_t offer(std::uint32_t root, Edge corner, double travelled) {
    const Site site = store_.site(corner);
    const Point& p = store_.point(corner);
    if (equal(pair_of(p), pair_of(goal_)) == 3) last_ = root;
    std::uint32_t& number = node_of_[site.vertex().index];
    bool is_urgent = site.is_touching() || !uses_shadows_;
    if (number == 0) {
      nodes_.extend().vertex = site.vertex();
      number = static_cast<std::uint32_t>(nodes_.size() - 1);
    } else if (nodes_[number].state == State::closed || nodes_[number].travelled <= travelled) {
      return 0;
    } else {
      is_urgent = is_urgent || nodes_[number].state == State::queued;
    }
    PathNode& node = nodes_[number];
    node.point = p;
    node.travelled = travelled;
    node.parent = root;
    node.corner = corner;
    node.state = State::dormant;
    if (!is_urgent) return number;
    queue(number);
    return 0;
  }

  /// The start's number, zero, is never dormant.
  SIGHTLINE_ALWAYS_INLINE void wake(std::uint32_t number) {
    if (nodes_[number].state == State::dormant) queue(number);
  }

  SIGHTLINE_NOINLINE void queue(std::uint32_t number) {
    PathNode& node = nodes_[number];
    node.state = State::queued;
    node.shadow = store_.site(node.corner).is_touching()
                      ? Shadow::all_round
                      : shadow_at(boundary_, node.vertex, nodes_[node.parent].point, side_);
    if (node.shadow != Shadow::none || !uses_shadows_)
      scratch_.queue.push(node.travelled + distance(node.point, goal_), number);
  }

  const Boundary& boundary_;
  const FlatStore& store_;
  Point goal_;
  Spot goal_spot_;
  Side side_;
  std::array<Edge, 2> goal_triangles_{};  ///< Their first edges. Empty for a goal at a vertex.
  PathScratch& scratch_ = thread_scratch<PathScratch>();
  Buffer<PathNode>& nodes_ = scratch_.nodes;
  Buffer<std::uint32_t>& node_of_ = scratch_.node_of;
  bool uses_shadows_ = true;
  double limit_ = 0;
  std::uint32_t last_ = none;  ///< The node that sees the goal.
  WorkMeter meter_;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
