// Logarithmic searches of a hull tree, which must not be empty. Points and directions are not checked.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>

#include "sightline/engines/detail/hull/tree.hpp"
#include "sightline/engines/hull_search.hpp"

namespace sightline::detail {

/// The chain whose edges run the way of `d`, in the order of points.
inline HullChain chain_along(const Direction& d) {
  return d.from < d.to ? HullChain::lower : HullChain::upper;
}

/// The last corner of `chain` that does not come after `p`; its first if all do.
inline HullTree::Stop corner_before(const HullTree& hull, HullChain chain, Point p) {
  return hull.search(chain, [&](Point, Point head) { return !comes_before(chain, p, head); });
}

/// The corner that follows the corner `p` counter-clockwise. A lone point follows itself.
inline HullEntry hull_next(const HullTree& hull, Point p) {
  const HullTree::Stop lower = corner_before(hull, HullChain::lower, p);
  if (lower.corner.point == p && lower.next) return *lower.next;
  const HullTree::Stop upper = corner_before(hull, HullChain::upper, p);
  return upper.next.value_or(upper.corner);
}

/// The corner farthest in direction `d`. Of two, the tail of their edge.
inline HullEntry hull_extreme(const HullTree& hull, const Direction& d) {
  const HullChain chain = chain_along({{-d.from.y, d.from.x}, {-d.to.y, d.to.x}});
  return hull.search(chain, [&](Point tail, Point head) { return dot_sign(d, {tail, head}) > 0; }).corner;
}

/// Where `p` lies relative to the edge of `chain` that spans it. Beyond the chain's ends is outside.
inline Side side_of_chain(const HullTree& hull, HullChain chain, Point p) {
  const auto [corner, next] = corner_before(hull, chain, p);
  if (corner.point == p) return Side::boundary;
  if (!next || comes_before(chain, p, corner.point)) return Side::outside;
  const int turn = orientation(corner.point, next->point, p);
  if (turn == 0) return Side::boundary;
  return turn > 0 ? Side::inside : Side::outside;
}

inline Side hull_side(const HullTree& hull, Point p) {
  const Side lower = side_of_chain(hull, HullChain::lower, p);
  return lower == Side::inside ? side_of_chain(hull, HullChain::upper, p) : lower;
}

/// Nothing unless `p` is outside. The edges that face `p` run from the left tangent to the right one.
inline std::optional<HullTangents<HullEntry>> hull_tangents(const HullTree& hull, Point p) {
  const auto between_chains = [&](HullChain left, HullChain right) {
    const auto before_left = [&](Point tail, Point head) {
      return comes_before(left, head, p) && orientation(tail, head, p) >= 0;
    };
    const auto before_right = [&](Point tail, Point head) {
      return comes_before(right, tail, p) || orientation(tail, head, p) < 0;
    };
    return HullTangents<HullEntry>{hull.search(left, before_left).corner,
                                   hull.search(right, before_right).corner};
  };
  for (const HullChain chain : {HullChain::lower, HullChain::upper}) {
    if (comes_before(chain, p, hull.first(chain).point)) return between_chains(other(chain), chain);
  }
  for (const HullChain chain : {HullChain::lower, HullChain::upper}) {
    if (side_of_chain(hull, chain, p) == Side::outside) return between_chains(chain, chain);
  }
  return std::nullopt;
}

/// The corner, or else the edge, that holds the last point of the ray in the hull. Nothing if it misses.
inline std::optional<HullEdge<HullEntry>> hull_exit(const HullTree& hull, Point origin, const Direction& d) {
  using Exit = std::optional<HullEdge<HullEntry>>;
  const auto side = [&](Point p) { return side_of_ray(origin, d, p); };
  const auto at_corner = [&](const HullEntry& corner) {
    const bool ahead = corner.point == origin || agree(d, {origin, corner.point});
    return ahead ? Exit{{corner, corner}} : Exit{};
  };
  // The edges that a line can leave through run from its right to its left. They end the chain along `d`
  // and start the other, and the corner between the two chains tells which to search.
  const HullChain forward = chain_along(d);
  const HullEntry junction = hull.first(other(forward));
  const int junction_side = side(junction.point);
  if (junction_side == 0) return at_corner(junction);
  const HullChain chain = junction_side > 0 ? forward : other(forward);
  const auto [from, to] = hull.search(chain, [&](Point tail, Point head) {
    return cross_sign(d, {tail, head}) > 0 ? side(head) < 0 : chain == forward;
  });
  if (side(from.point) == 0) return at_corner(from);
  if (!to || side(from.point) > 0 || side(to->point) < 0) return std::nullopt;
  if (side(to->point) == 0) return at_corner(*to);
  return orientation(from.point, to->point, origin) >= 0 ? Exit{{from, *to}} : Exit{};
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
