// Moving through the mesh: to a point, around a point, and along a ray.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/mesh/half_edge.hpp"

namespace sightline::detail::mesh {

/// Where a point lies: in the triangle of `edge`, between its ends, or at its origin.
struct Spot {
  enum class Kind : std::uint8_t { in_triangle, on_edge, at_site };

  Edge edge;
  Kind kind;
};

/// Positive if `p` lies to the left of `ab`. Measures from `p`, since `a` and `b` may be far.
inline double side_of_edge(Point a, Point b, Point p) { return cross_signed({p, a}, {p, b}); }

/// Walks from the triangle of `start` to `p`, and adds the triangles crossed to `steps`. A walk that always
/// tries a triangle's edges in one order can circle in a constrained mesh, so the order varies.
/// Calls `cross` with each edge that it crosses.
template <Store S>
Spot walk_to(const S& store, Edge start, Point p, std::uint32_t& steps, const auto& cross) {
  Edge entry = start;
  double entry_side = side_of_edge(store.point(entry), store.point(next(entry)), p);
  if (entry_side < 0) {
    cross(entry);
    entry = store.twin(entry);
    ++steps;
  }
  for (std::uint32_t dice = start.index;; ++steps) {
    SIGHTLINE_ASSERT(entry);  // `p` lies within the far triangle
    const Edge right = next(entry);
    const Edge left = previous(entry);
    const Point apex = store.point(left);
    const double right_side = side_of_edge(store.point(right), apex, p);
    const double left_side = side_of_edge(apex, store.point(entry), p);
    if (right_side >= 0 && left_side >= 0) {
      if (entry_side != 0 && right_side != 0 && left_side != 0) return {entry, Spot::Kind::in_triangle};
      if (entry_side == 0 && right_side != 0)
        return {entry, left_side == 0 ? Spot::Kind::at_site : Spot::Kind::on_edge};
      if (right_side == 0 && left_side != 0)
        return {right, entry_side == 0 ? Spot::Kind::at_site : Spot::Kind::on_edge};
      return {left, right_side == 0 ? Spot::Kind::at_site : Spot::Kind::on_edge};
    }
    dice = dice * 1664525U + 1013904223U;
    const bool go_right = right_side < 0 && (left_side >= 0 || dice >> 31U != 0);
    cross(go_right ? right : left);
    entry = store.twin(go_right ? right : left);
    entry_side = 1;
  }
}

template <Store S>
Spot walk_to(const S& store, Edge start, Point p, std::uint32_t& steps) {
  return walk_to(store, start, p, steps, [](Edge /*crossed*/) {});
}

struct Step {
  Edge onward;       ///< Across an edge that parts the triangle from the point, or else in the same triangle.
  bool has_arrived;  ///< Whether the point surely lies within the triangle.
};

/// One step of `walk_to` from the triangle of `first`, in rounded arithmetic and with no branch.
SIGHTLINE_ALWAYS_INLINE Step step_towards(const auto& store, Edge first, Point p) {
  const auto* const corners = store.crossings() + first.index;  // each is opposite its edge
  const std::array ways{offset(p, corners[0].apex), offset(p, corners[1].apex), offset(p, corners[2].apex)};
  unsigned within = 1;
  std::uint32_t onward = first.index;
  for (std::size_t i = 0; i < 3; ++i) {
    const CrossEstimate side = estimate_cross(ways[(i + 1) % 3], ways[(i + 2) % 3]);
    within &= static_cast<unsigned>(side.value > side.error);
    onward ^= (onward ^ corners[i].twin.index) & (0U - static_cast<unsigned>(side.value < -side.error));
  }
  return {{onward}, within != 0};
}

/// For a ray from within a triangle, of which `corners` are the records: the corner on the right of the edge
/// by which it leaves, or 3 if rounding leaves that in doubt. It has no branch.
SIGHTLINE_ALWAYS_INLINE std::size_t corner_before_exit(const auto* corners, const Point& origin,
                                                       const Point& step) {
  unsigned on_left = 0;
  unsigned is_doubtful = 0;
  for (unsigned i = 0; i < 3; ++i) {
    const CrossEstimate side = estimate_cross(step, offset(origin, corners[i].apex));
    on_left |= static_cast<unsigned>(side.value > 0) << i;
    is_doubtful |= static_cast<unsigned>(!side.is_certain());
  }
  const unsigned exits =
      ~on_left & (on_left >> 1U | on_left << 2U) & 7U;  // on the right, and the next on the left
  return exits >> 1U | 3 * is_doubtful;
}

/// The triangles that contain a point, as the ring of rim edges that face it.
///
///            . --- .
///           / \   / \       Each rim runs counter-clockwise around the centre. A spoke is a mesh edge that
///          .-- centre-.     has the centre on it: next(rim) and previous(rim) at a site, none in a triangle.
///           \ /   \ /
///            ' rim '
template <Store S>
class Fan {
 public:
  Fan(const S& store, Point centre, Spot spot) : store_(&store), centre_(centre), spot_(spot) {}

  [[nodiscard]] Edge any_rim() const {
    return spot_.kind == Spot::Kind::in_triangle ? spot_.edge : next(spot_.edge);
  }

  [[nodiscard]] Edge after(Edge rim) const {
    return is_spoke(next(rim)) ? next(store_->twin(next(rim))) : next(rim);
  }
  [[nodiscard]] Edge before(Edge rim) const {
    return is_spoke(previous(rim)) ? previous(store_->twin(previous(rim))) : previous(rim);
  }

  /// For an edge next to a rim.
  [[nodiscard]] bool is_spoke(Edge e) const {
    return spot_.kind == Spot::Kind::at_site ||
           (spot_.kind == Spot::Kind::on_edge && (e == spot_.edge || store_->twin(e) == spot_.edge));
  }

  /// Visits the rims whose triangles lie on `side`, given whether that of `any_rim()` does.
  void for_each_rim_on(Side side, bool is_on_side, const auto& visit) const {
    Edge rim = any_rim();
    do {
      count_operation();
      if (is_on_side) visit(rim);
      if (is_spoke(next(rim)) && store_->link(next(rim)).is_face())
        is_on_side = store_->link(store_->twin(next(rim))).face().seen_from() == side;
      rim = after(rim);
    } while (rim != any_rim());
  }
  void for_each_rim_on(Side side, const auto& visit) const {
    for_each_rim_on(side, side_of_triangle(*store_, any_rim()) == side, visit);
  }

  /// The rim that a ray from the centre meets. Each rim owns its origin and not its other end.
  struct Exit {
    Edge rim;
    bool at_origin;
    std::uint32_t steps;  ///< The rims that the search turned past.
  };

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Exit exit(const Direction& d) const {
    SIGHTLINE_ASSERT(d.from != d.to);  // or no rim would end the turn
    Edge rim = any_rim();
    double side = cross_signed({centre_, store_->point(rim)}, d);
    std::uint32_t steps = 0;
    while (side < 0) {  // the shorter way round
      rim = before(rim);
      ++steps;
      side = cross_signed({centre_, store_->point(rim)}, d);
      if (side > 0) return {rim, false, steps};
    }
    for (;; rim = after(rim), ++steps) {
      if (side == 0 && agree({centre_, store_->point(rim)}, d)) return {rim, true, steps};
      const double next_side = cross_signed({centre_, store_->point(next(rim))}, d);
      if (side > 0 && next_side < 0) return {rim, false, steps};
      side = next_side;
    }
  }

  /// The spoke that a ray runs along, if any, as the half-edge that points back at the centre.
  [[nodiscard]] Edge spoke_along(Exit exit) const {
    return exit.at_origin && is_spoke(previous(exit.rim)) ? store_->twin(previous(exit.rim)) : Edge{};
  }

 private:
  const S* store_;
  Point centre_;
  Spot spot_;
};

/// Visits in order the edges that a ray crosses and the sites that it meets, whether walls or not.
template <Store S>
class RayWalk {
 public:
  RayWalk(const S& store, Point origin, Spot spot, const Direction& direction)
      : store_(&store), origin_(origin), direction_(direction) {
    leave(origin_, spot);
  }

  /// Whether the ray is at the origin of `edge()`. Otherwise it is leaving the triangle of `edge()` through
  /// it.
  [[nodiscard]] bool at_site() const { return at_site_; }
  [[nodiscard]] Edge edge() const { return edge_; }

  /// If the ray came to this site along an edge: the half-edge that points back.
  [[nodiscard]] Edge came_along() const { return along_; }

  /// The triangles crossed or turned past so far.
  [[nodiscard]] std::uint32_t steps() const { return steps_; }

  /// For a point on the ray beyond the event before: negative, zero or positive as it lies before, at or
  /// beyond this one.
  [[nodiscard]] int compare(Point target) const {
    const Point p = store_->point(edge_);
    if (!at_site_) return -sign(side_of_edge(p, store_->point(next(edge_)), target));
    if (p == target) return 0;
    return agree({p, target}, direction_) ? 1 : -1;
  }

  /// Where a point lies for which `compare` gave `order`, zero or less.
  [[nodiscard]] Spot spot_of(int order) const {
    if (order == 0) return {edge_, at_site_ ? Spot::Kind::at_site : Spot::Kind::on_edge};
    return along_ ? Spot{along_, Spot::Kind::on_edge} : Spot{edge_, Spot::Kind::in_triangle};
  }

  /// Goes to the next event. The ray must not be leaving the far triangle.
  void advance() {
    if (at_site_) return leave(store_->point(edge_), {edge_, Spot::Kind::at_site});
    const Edge entry = store_->twin(edge_);
    SIGHTLINE_ASSERT(entry);
    const double side = cross_signed(direction_, {origin_, store_->point(previous(entry))});
    ++steps_;
    at_site_ = side == 0;
    edge_ = side > 0 ? next(entry) : previous(entry);
  }

 private:
  void leave(const Point& centre, Spot spot) {
    const Fan fan(*store_, centre, spot);
    const auto exit = fan.exit(direction_);
    edge_ = exit.rim;
    at_site_ = exit.at_origin;
    along_ = fan.spoke_along(exit);
    steps_ += exit.steps + 1;
  }

  const S* store_;
  Point origin_;
  Direction direction_;
  Edge edge_;
  Edge along_;
  std::uint32_t steps_ = 0;
  bool at_site_ = false;
};

/// The walk from the site of `v` towards `target`.
template <Store S>
RayWalk<S> walk_from(const S& store, VertexId v, Point target) {
  const Edge start = store.edge_from(v);
  const Point origin = store.point(start);
  return {store, origin, {start, Spot::Kind::at_site}, {origin, target}};
}

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
