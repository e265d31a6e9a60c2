// The one step behind every flip, edit and path query: from two geodesic triangles on a common side, the
// geodesic between their other corners, in logarithmic time.
//
// A geodesic lists every vertex that it touches, whether it bends there or not. So no vertex lies within an
// edge, and the three sides of a triangle share three tails and enclose a core: either a single vertex, or
// three chains that bend outward, with three strictly convex corners. Collinear input needs nothing more.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/geodesic/rope_store.hpp"
#include "sightline/kernel/detail/exact_number.hpp"
#include "sightline/kernel/detail/range_predicates.hpp"

namespace sightline::detail::geodesic {

/// As seen from the apex of a triangle, looking at its base.
enum Hand : std::uint8_t { right_hand, left_hand };
inline constexpr std::array<Hand, 2> hands{right_hand, left_hand};
constexpr Hand other(Hand hand) { return hand == right_hand ? left_hand : right_hand; }

/// A geodesic triangle seen from one corner. Tails are counted in edges.
///
///                        apex
///                         |  stem
///     prong[right_hand]  / \  prong[left_hand]
///                     .-'   '-.
///         x ---------'--.___.--'--------- y        the base runs from x to y
///        tail[right_hand]      tail[left_hand]
///
/// An apex that lies within an edge of the base counts as just off it: its core is flat.
struct Fork {
  std::array<Rope, 2> prong;
  std::uint32_t stem;
  std::array<std::uint32_t, 2> tail;
};

/// For how many edges a geodesic from the apex follows each prong. It leaves one of them with the stem.
struct Reach {
  std::array<std::uint32_t, 2> along;

  [[nodiscard]] Hand hand() const { return along[left_hand] > along[right_hand] ? left_hand : right_hand; }
  [[nodiscard]] std::uint32_t edges() const { return along[hand()]; }
};

/// The two chains of a core that meet at one corner, each running away from it.
using Funnel = std::array<Chain, 2>;

/// Whether a sign, positive for the left, is that of `hand` or zero.
constexpr bool leans_to(Hand hand, int side) { return hand == left_hand ? side >= 0 : side <= 0; }

/// The geodesic from the corner of `funnel` to `target`, which lies in the core or on its rim.
///
/// It follows an edge if the target is behind the edge's line, and nearer to the base than the edge's head.
/// The second test is needed because the line also cuts off the core's own corner.
Reach reach_point(const RopeReader& ropes, const auto& point, const Funnel& funnel, Point target) {
  const auto end_of = [&](Hand hand) { return point(ropes.at(funnel[hand].path, funnel[hand].last)); };
  const Direction base{end_of(right_hand), end_of(left_hand)};
  Reach reach{{funnel[right_hand].first, funnel[left_hand].first}};
  for (const Hand hand : hands) {
    Bisection search = Bisection::from_ends(ropes, funnel[hand]);
    while (!search.done()) {
      const Point head = point(search.edge().head);
      search.judge(leans_to(hand, orientation(point(search.edge().tail), head, target)) &&
                   side_of_ray(head, base, target) < 0);
    }
    reach.along[hand] = search.result();
    if (reach.along[hand] > funnel[hand].first) break;
  }
  return reach;
}

inline Funnel funnel_of(const RopeReader& ropes, const Fork& fork) {
  const auto chain = [&](Hand hand) {
    const RopeView path = ropes.path(fork.prong[hand]);
    return Chain{path, fork.stem, path.edges - fork.tail[hand]};
  };
  return {chain(right_hand), chain(left_hand)};
}

inline Reach reach_point(const Drafter& ropes, const Fork& fork, Point target) {
  return reach_point(
      ropes, [&](Site s) { return ropes.point(s); }, funnel_of(ropes, fork), target);
}

/// Finds where the geodesic between two corners leaves their funnels, if their cores share the edge `gate`.
///
/// Each funnel maps a point of the gate to the slope at which the geodesic from its corner arrives there. One
/// map rises and the other falls, and the answer is where they meet. An edge of each funnel is a point on its
/// map, and comparing the two always rules out half of one funnel.
class TangentSearch {
 public:
  /// `gate` has the first core on its left.
  TangentSearch(const Drafter& ropes, const Fork& one, const Fork& two, const Direction& gate)
      : ropes_(ropes), gate_(gate), one_(ropes, one, gate), two_(ropes, two, gate.reversed()) {}

  std::array<Reach, 2> run() && {
    while (!one_.done() && !two_.done()) {
      const Direction down = one_.line();
      const Direction up = two_.line();
      const int slope = cross_sign(down, up);
      const int place = compare_crossings(down, up, slope);
      if (slope * place >= 0) one_.judge(-(slope + place));
      if (slope * place <= 0) two_.judge(slope - place);
    }
    Half& open = one_.done() ? two_ : one_;
    if (!open.done()) {
      const Point target = ropes_.point((one_.done() ? one_ : two_).last_site());
      while (!open.done()) open.judge(orientation(open.line().from, open.line().to, target));
    }
    return {one_.reach(), two_.reach()};
  }

 private:
  /// The search of one funnel. It stops only at edges whose lines pass through the gate.
  class Half {
   public:
    Half(const Drafter& ropes, const Fork& fork, const Direction& gate)
        : ropes_(ropes),
          funnel_(funnel_of(ropes, fork)),
          gate_(gate),
          search_(Bisection::from_ends(ropes, funnel_[right_hand])) {
      advance();
    }

    [[nodiscard]] bool done() const { return search_.done(); }
    [[nodiscard]] const Direction& line() const { return line_; }
    /// -1 if that line passes through the start of the gate, 1 if through its end, and otherwise 0.
    [[nodiscard]] int gate_end() const { return gate_end_; }

    /// `side` is positive if the geodesic would pass to the left of the edge, were the gate unbounded.
    void judge(int side) {
      search_.judge(leans_to(hand_, side * gate_end_ > 0 ? 0 : side));
      advance();
    }

    [[nodiscard]] Reach reach() const {
      Reach reach{{funnel_[right_hand].first, funnel_[left_hand].first}};
      reach.along[hand_] = search_.result();
      return reach;
    }
    [[nodiscard]] Site last_site() const { return ropes_.at(funnel_[hand_].path, search_.result()); }

   private:
    void advance() {
      for (;;) {
        if (done() && hand_ == right_hand && search_.result() == funnel_[right_hand].first) {
          hand_ = left_hand;
          search_ = Bisection::from_ends(ropes_, funnel_[left_hand]);
        }
        if (done()) return;
        line_ = {ropes_.point(search_.edge().tail), ropes_.point(search_.edge().head)};
        const int start = side_of(gate_.from);
        const int end = start > 0 ? 1 : side_of(gate_.to);
        gate_end_ = static_cast<int>(end == 0) - static_cast<int>(start == 0);
        if (start <= 0 && end >= 0) return;
        search_.judge(leans_to(hand_, end));
      }
    }

    [[nodiscard]] int side_of(Point p) const {
      return p == line_.to ? 0 : orientation(line_.from, line_.to, p);
    }

    const Drafter& ropes_;
    Funnel funnel_;
    Direction gate_;
    Bisection search_;
    Hand hand_ = right_hand;
    Direction line_{};
    int gate_end_ = 0;
  };

  /// 1 if the line `down` crosses the gate nearer to its end than the line `up` does, 0 at the same point.
  [[nodiscard]] int compare_crossings(const Direction& down, const Direction& up, int slope) const {
    // The polynomial is slow where it is zero, and these are the ties that grids are full of.
    if (one_.gate_end() != 0 || two_.gate_end() != 0)
      return std::clamp(one_.gate_end() + two_.gate_end(), -1, 1);
    if (slope == 0) return -orientation(down.from, down.to, up.to);
    return polynomial_sign([&](const auto& minus) {
      return cross_product(minus, {gate_.from, up.to}, up) * cross_product(minus, gate_, down) -
             cross_product(minus, {gate_.from, down.to}, down) * cross_product(minus, gate_, up);
    });
  }

  const Drafter& ropes_;
  Direction gate_;
  Half one_;
  Half two_;
};

/// Where the geodesic between the apexes leaves each fork, if their cores overlap along the base.
inline std::array<Reach, 2> reach_across(const Drafter& ropes, const Fork& near, const Fork& far,
                                         std::uint32_t base_edges) {
  const auto corner = [&](const Fork& fork) {
    return ropes.point(ropes.at(fork.prong[right_hand], fork.stem));
  };
  const auto stem_only = [](const Fork& fork) { return Reach{{fork.stem, fork.stem}}; };
  const auto is_empty = [&](const Fork& fork) {
    return fork.tail[right_hand] + fork.tail[left_hand] == base_edges;
  };
  if (is_empty(near)) return {stem_only(near), reach_point(ropes, far, corner(near))};
  if (is_empty(far)) return {reach_point(ropes, near, corner(far)), stem_only(far)};

  // Two cores that bend away from each other share exactly one edge.
  SIGHTLINE_ASSERT(std::max(near.tail[right_hand], far.tail[left_hand]) +
                       std::max(near.tail[left_hand], far.tail[right_hand]) + 1 ==
                   base_edges);
  const auto gate_end = [&](Hand hand) {
    const Rope prong = near.tail[hand] >= far.tail[other(hand)] ? near.prong[hand] : far.prong[other(hand)];
    return ropes.point(ropes.at(prong.reversed(), std::max(near.tail[hand], far.tail[other(hand)])));
  };
  const Direction gate{gate_end(right_hand), gate_end(left_hand)};
  const auto is_flat = [&](const Fork& fork) {
    return fork.stem == 0 && orientation(gate.from, gate.to, corner(fork)) == 0;
  };
  const bool near_is_flat = is_flat(near);
  const bool far_is_flat = is_flat(far);
  if (!near_is_flat && !far_is_flat) return TangentSearch(ropes, near, far, gate).run();
  return {near_is_flat ? stem_only(near) : reach_point(ropes, near, corner(far)),
          far_is_flat ? stem_only(far) : reach_point(ropes, far, corner(near))};
}

/// Splits `near` by the geodesic to the apex of `far`, which stands on the other side of the same base.
/// Part h keeps the prong on hand h. Its other prong is the new geodesic. O(log n).
inline std::array<Fork, 2> split(Drafter& ropes, const Fork& near, const Fork& far,
                                 std::uint32_t base_edges) {
  std::array<Reach, 2> reach{{{{near.stem, near.stem}}, {{far.stem, far.stem}}}};
  Rope path;
  for (const Hand hand : hands) {
    if (path || near.tail[hand] + far.tail[hand] < base_edges) continue;
    // The geodesic joins the base where one core ends, and leaves it where the other begins.
    const std::uint32_t far_edges = ropes.edges(far.prong[hand]);
    reach[0].along[hand] = ropes.edges(near.prong[hand]) + far.tail[hand] - base_edges;
    reach[1].along[hand] = far_edges + near.tail[hand] - base_edges;
    path = ropes.splice(near.prong[hand], reach[0].along[hand] + 1, far.prong[hand].reversed(),
                        far_edges - far.tail[hand]);
  }
  if (!path) {
    reach = reach_across(ropes, near, far, base_edges);
    const Rope out = near.prong[reach[0].hand()];
    const Rope in = far.prong[reach[1].hand()];
    const bool touch = ropes.at(out, reach[0].edges()) == ropes.at(in, reach[1].edges());
    path = ropes.splice(out, reach[0].edges() + 1, in.reversed(), reach[1].edges() + (touch ? 0 : 1));
  }
  std::array<Fork, 2> parts{};
  for (const Hand hand : hands) {
    Fork& part = parts[hand];
    part.prong[hand] = near.prong[hand];
    part.prong[other(hand)] = path;
    part.stem = reach[0].along[hand];
    part.tail[hand] = std::min(near.tail[hand], far.tail[other(hand)]);
    part.tail[other(hand)] = reach[1].along[other(hand)];
  }
  return parts;
}

}  // namespace sightline::detail::geodesic

#include "sightline/kernel/detail/epilogue.hpp"
