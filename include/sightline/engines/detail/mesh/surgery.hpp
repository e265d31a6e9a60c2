// Local changes to a triangulation: adding and removing sites, forcing edges, and flipping towards Delaunay.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/walk.hpp"
#include "sightline/kernel/detail/sort.hpp"

namespace sightline::detail::mesh {

/// An edge on the border of a cavity that is being filled.
struct Border {
  Node origin;
  Across across;
  std::uint32_t partner;  ///< The border that is its twin, where both sides of an edge face the cavity.
};

struct BorderEdge {
  Edge edge;
  std::uint32_t border;
};

/// Lists that surgery reuses from one change to the next.
struct SurgeryScratch {
  Buffer<Edge> suspects;  ///< Edges that may no longer be Delaunay.
  Buffer<Edge> triangles;
  Buffer<Edge> left;
  Buffer<Edge> right;
  Buffer<Border> borders;
  Buffer<std::uint32_t> stack;
  Buffer<BorderEdge> border_of_edge;
};

template <Store S>
class Surgery {
 public:
  /// Flips cost time and buy only speed, so each change earns a limited number: `flips_per_change` for each
  /// triangle that it makes. Nearly cocircular points would otherwise cost a flip each.
  Surgery(S& store, SurgeryScratch& scratch, std::size_t flips_per_change)
      : store_(store), scratch_(scratch), flips_per_change_(flips_per_change) {
    scratch_.suspects.clear();
  }

  /// Adds a site in a triangle, or on an edge that is no wall.
  void insert_site(Spot spot, const Node& v) {
    SIGHTLINE_ASSERT(spot.kind != Spot::Kind::at_site);
    const std::size_t older_suspects = scratch_.suspects.size();
    // The same edge whichever way a walk came, so that the mesh never depends on the hints that queries
    // leave.
    if (spot.kind == Spot::Kind::in_triangle) {
      split_triangle(first_edge(spot.edge), v);
    } else {
      split_edge(std::min(spot.edge, store_.twin(spot.edge)), v);
    }
    flips_left_ += 3 * flips_per_change_;
    while (scratch_.suspects.size() > older_suspects) {
      const Edge e = pop_suspect();
      if (!should_flip(e)) continue;
      const auto [one, other] = flip(e);
      suspect(one);
      suspect(other);
    }
  }

  /// Removes the site that `spoke` leaves, at which no wall may end, by cutting ears off its star. Returns an
  /// edge of what replaces it. For the sake of old hints, that is also the second twin of a deleted triangle.
  Edge remove_site(Edge spoke) {
    const Point centre = store_.point(spoke);
    Buffer<Border>& star = scratch_.borders;
    star.clear();
    scratch_.triangles.clear();
    for_each_spoke(store_, spoke, [&](Edge e) {
      SIGHTLINE_ASSERT(!store_.link(e).is_face());
      star.push_back({node_at(store_, next(e)), across(store_, next(e)), no_partner});
      scratch_.triangles.push_back(first_edge(e));
    });
    SIGHTLINE_ASSERT(star.size() >= 3);
    // Ears take triangles from the back, so the two that are given up are the latest in the store. Those
    // are most likely the two that this site brought, and the rest keep their places among their neighbours.
    std::partial_sort(scratch_.triangles.begin(), scratch_.triangles.begin() + 2, scratch_.triangles.end(),
                      std::greater{});
    const Edge earliest = std::ranges::min(scratch_.triangles);
    // Borders wait in a queue, star[waiting...], and are tried on a stack, star[...kept); when the queue
    // runs dry the stack's bottom goes to its back.
    std::size_t bottom = 0;
    std::size_t kept = 0;
    for (std::size_t waiting = 0; scratch_.triangles.size() > 3;) {
      SIGHTLINE_ASSERT(bottom < kept || waiting < star.size());  // a star always has an ear
      if (waiting == star.size()) star.push_back(star[bottom++]);
      const Node end = star[waiting].origin;
      if (kept - bottom >= 2 && is_ear(star[kept - 2].origin, star[kept - 1].origin, end) &&
          side_of_edge(star[kept - 2].origin.point, end.point, centre) >= 0) {
        cut_ear(star[kept - 2], star[kept - 1], end);
        --kept;
      } else {
        star[kept++] = star[waiting++];
      }
      if (scratch_.triangles.size() > 3) continue;
      while (waiting < star.size()) star[kept++] = star[waiting++];
    }
    cut_ear(star[bottom], star[bottom + 1], star[bottom + 2].origin);
    attach(star[bottom].across.twin, star[bottom + 2]);
    for (const Edge unused : scratch_.triangles) {
      store_.delete_triangle(unused);
      store_.set_across(next(unused), Across::plain(earliest));
    }
    return earliest;
  }

  struct Forced {
    Edge back;     ///< The edge, as the half that points back. It may be a wall already.
    Edge crossed;  ///< Or else a wall that the segment crosses. Nothing has changed then.
  };

  /// Makes a mesh edge of the segment from the site of `from` to the first site on its way to that at `to`.
  Forced force_edge(VertexId from, Point to) {
    RayWalk walk = walk_from(store_, from, to);
    if (walk.came_along()) return {walk.came_along(), {}};
    if (const Edge crossed = collect_cavity(walk)) return {{}, crossed};
    return {fill_cavity(), {}};
  }

  /// Makes the segment from the site of `from` to the site at `to` a chain of mesh edges that show `face`
  /// on their left. If a wall is in the way, stops and returns one of its half-edges.
  /// Calls `on_site` with each site that the segment passes through.
  Edge insert_wall(VertexId from, Point to, Face face, auto&& on_site) {
    for (;;) {
      const auto [back, crossed] = force_edge(from, to);
      if (crossed) return crossed;
      if (store_.link(back).is_face()) return back;
      mark_wall(store_.twin(back), face);
      if (store_.point(back) == to) return {};
      from = store_.site(back).vertex();
      on_site(from);
    }
  }

  /// The other half of `e` shows the back of `face`.
  void mark_wall(Edge e, Face face) {
    store_.set_across(e, {store_.twin(e), Link::to(face)});
    store_.set_across(store_.twin(e), {e, Link::to(face).mirrored(e)});
  }

  void unmark_wall(Edge e) {
    join(e, Across::plain(store_.twin(e)));
    suspect(e);
    flips_left_ += flips_per_change_;
  }

  /// Gives the site that `spoke` leaves another name or mark.
  void rename_site(Edge spoke, Site name) {
    for_each_spoke(store_, spoke, [&](Edge e) { rename_corner(e, name); });
  }

  /// The same in the triangle of `spoke` alone. Surgery keeps a corner's name within its wedge of the site.
  void rename_corner(Edge spoke, Site name) {
    const Edge first = first_edge(spoke);
    std::array nodes{node_at(store_, first), node_at(store_, next(first)), node_at(store_, previous(first))};
    nodes[spoke.index % 3].site = name;
    store_.set_triangle(first, nodes[0], nodes[1], nodes[2]);
  }

  /// Flips the edges that earlier changes left in doubt.
  void restore_delaunay() {
    while (!scratch_.suspects.empty()) {
      const Edge e = pop_suspect();
      if (!store_.site(e).vertex() || !should_flip(e)) continue;
      const auto [one, other] = flip(e);
      for (const Edge outer : {one, previous(one), other, next(other)}) suspect(outer);
    }
  }

 private:
  static constexpr std::uint32_t no_partner = ~std::uint32_t{0};

  void suspect(Edge e) { scratch_.suspects.push_back(e); }
  Edge pop_suspect() {
    const Edge e = scratch_.suspects.back();
    scratch_.suspects.pop_back();
    return e;
  }

  /// The other half of a wall keeps its face, which need not be the back of this one.
  void join(Edge e, Across other) {
    store_.set_across(e, other);
    if (other.twin)
      store_.set_across(other.twin, {e, other.link.is_face() ? store_.link(other.twin) : Link::to(e)});
  }

  /// Writes the triangle a, b, v, with `outer` across ab, and leaves ab in doubt.
  void make_wedge(Edge first, const Node& a, const Node& b, const Node& v, Across outer) {
    store_.set_triangle(first, a, b, v);
    join(first, outer);
    suspect(first);
  }

  /// Fills `triangles` with the wedges around `v` whose outer edges are now `rims`, in order.
  template <std::size_t N>
  void make_star(const std::array<Edge, N>& rims, const std::array<Edge, N>& triangles, const Node& v) {
    std::array<Node, N> nodes;     // NOLINT(*-member-init)
    std::array<Across, N> outers;  // NOLINT(*-member-init)
    for (std::size_t i = 0; i < N; ++i) {
      nodes[i] = node_at(store_, rims[i]);
      outers[i] = across(store_, rims[i]);
    }
    for (std::size_t i = 0; i < N; ++i) {
      const std::size_t following = (i + 1) % N;
      make_wedge(triangles[i], nodes[i], nodes[following], v, outers[i]);
      join({triangles[i].index + 1}, Across::plain({triangles[following].index + 2}));
    }
  }

  void split_triangle(Edge e, const Node& v) {
    make_star<3>({e, next(e), previous(e)}, {first_edge(e), store_.new_triangle(), store_.new_triangle()}, v);
  }

  void split_edge(Edge e, const Node& v) {
    const Edge t = store_.twin(e);
    SIGHTLINE_ASSERT(!store_.link(e).is_face());
    make_star<4>({next(e), previous(e), next(t), previous(t)},
                 {first_edge(e), store_.new_triangle(), first_edge(t), store_.new_triangle()}, v);
  }

  [[nodiscard]] bool should_flip(Edge e) const {
    const Link link = store_.link(e);
    if (link.is_face() || flips_left_ == 0) return false;
    const Edge t = link.edge();
    return certainly_in_circle(store_.point(t), store_.point(e), store_.point(previous(t)),
                               store_.point(previous(e)));
  }

  ///        c                  c
  ///       / \                /|\        `e` runs from a to b.
  ///      a---b     ==>      a | b       Returns the edges ad and db, which now face c.
  ///       \ /                \|/
  ///        d                  d
  std::pair<Edge, Edge> flip(Edge e) {
    SIGHTLINE_ASSERT(flips_left_ > 0);  // which is what ends the flipping
    --flips_left_;
    const Edge t = store_.twin(e);
    const Node a = node_at(store_, e);
    const Node b = node_at(store_, t);
    const Node c = node_at(store_, previous(e));
    const Node d = node_at(store_, previous(t));
    const Across bc = across(store_, next(e));
    const Across ca = across(store_, previous(e));
    const Across ad = across(store_, next(t));
    const Across db = across(store_, previous(t));
    const Edge adc = first_edge(e);
    const Edge dbc = first_edge(t);
    store_.set_triangle(adc, a, d, c);
    store_.set_triangle(dbc, d, b, c);
    join(adc, ad);
    join({adc.index + 2}, ca);
    join(dbc, db);
    join({dbc.index + 1}, bc);
    join({adc.index + 1}, Across::plain({dbc.index + 2}));
    return {adc, dbc};
  }

  static bool is_ear(const Node& a, const Node& b, const Node& c) {
    if (is_far(a.site.vertex())) return orientation(b.point, c.point, a.point) > 0;
    return orientation(a.point, b.point, c.point) > 0;
  }

  /// Covers two consecutive borders with a spare triangle, whose third edge then replaces the first border.
  void cut_ear(Border& first, const Border& second, const Node& end) {
    SIGHTLINE_ASSERT(!scratch_.triangles.empty());  // a cavity needs as many as it had
    const Edge ear = scratch_.triangles.back();
    scratch_.triangles.pop_back();
    store_.set_triangle(ear, first.origin, second.origin, end);
    attach(ear, first);
    attach({ear.index + 1}, second);
    first.across = Across::plain({ear.index + 2});
    first.partner = no_partner;
    flips_left_ += flips_per_change_;
  }

  void attach(Edge e, const Border& border) {
    suspect(e);
    if (border.partner == no_partner) return join(e, border.across);
    Border& partner = scratch_.borders[border.partner];
    store_.set_across(e, border.across);
    partner.across = {e, border.across.link.is_face() ? partner.across.link : Link::to(e)};
    partner.partner = no_partner;
  }

  /// Lists the triangles that `walk` crosses up to its first site, and the edges to their left and right.
  /// Returns a wall that it crosses, if any.
  Edge collect_cavity(RayWalk<S>& walk) {
    for (Buffer<Edge>* list : {&scratch_.triangles, &scratch_.left, &scratch_.right}) list->clear();
    scratch_.triangles.push_back(first_edge(walk.edge()));
    scratch_.left.push_back(next(walk.edge()));
    scratch_.right.push_back(previous(walk.edge()));
    while (!walk.at_site()) {
      if (store_.link(walk.edge()).is_face()) return walk.edge();
      const Edge entry = store_.twin(walk.edge());
      walk.advance();
      scratch_.triangles.push_back(first_edge(entry));
      if (walk.at_site() || walk.edge() == next(entry)) scratch_.left.push_back(previous(entry));
      if (walk.edge() == previous(entry)) scratch_.right.push_back(next(entry));
    }
    return {};
  }

  /// Triangulates the collected cavity around its new edge, and returns the half of it that points back.
  Edge fill_cavity() {
    Buffer<Border>& borders = scratch_.borders;
    auto& border_of_edge = scratch_.border_of_edge;
    borders.clear();
    border_of_edge.clear();
    std::reverse(scratch_.left.begin(), scratch_.left.end());
    for (const Buffer<Edge>* list : {&scratch_.right, &scratch_.left}) {
      for (const Edge e : *list) {
        border_of_edge.push_back({e, static_cast<std::uint32_t>(borders.size())});
        borders.push_back({node_at(store_, e), across(store_, e), no_partner});
      }
    }
    const auto by_edge = [](BorderEdge item) { return item.edge.index; };
    heap_sort(border_of_edge, by_edge);
    for (Border& border : borders) {
      if (const BorderEdge* twin = find_sorted(border_of_edge, by_edge, border.across.twin.index))
        border.partner = twin->border;
    }
    const auto middle = static_cast<std::uint32_t>(scratch_.right.size());
    const Edge back = fill_chain(0, middle, borders[middle].origin);
    join(fill_chain(middle, static_cast<std::uint32_t>(borders.size()), borders[0].origin),
         Across::plain(back));
    return back;
  }

  /// Every site of the chain sees the new edge, so Graham's scan triangulates it in linear time.
  Edge fill_chain(std::uint32_t first, std::uint32_t last, const Node& chain_end) {
    Buffer<Border>& borders = scratch_.borders;
    Buffer<std::uint32_t>& stack = scratch_.stack;
    stack.clear();
    for (std::uint32_t i = first; i < last; ++i) {
      stack.push_back(i);
      const Node& end = i + 1 < last ? borders[i + 1].origin : chain_end;
      while (stack.size() >= 2) {
        Border& lower = borders[stack[stack.size() - 2]];
        if (!is_ear(lower.origin, borders[stack.back()].origin, end)) break;
        cut_ear(lower, borders[stack.back()], end);
        stack.pop_back();
      }
    }
    SIGHTLINE_ASSERT(stack.size() == 1);  // only the new edge is left
    return borders[first].across.twin;
  }

  S& store_;
  SurgeryScratch& scratch_;
  std::size_t flips_per_change_;
  std::size_t flips_left_ = 0;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
