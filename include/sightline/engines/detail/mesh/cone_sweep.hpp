// The one cone sweep of the mesh engine: triangular expansion with an explicit stack.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/work_meter.hpp"
#include "sightline/kernel/detail/range_predicates.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::mesh {

/// The later part of a cone that was split at a vertex. It starts where the piece before it will end.
struct PendingCone {
  Pair end;  ///< The offset from the eye to its last bound.
  Link link;
  alignas(8) Site end_site;  ///< Apart from `link`, or GCC moves both through a vector register.
};

/// `Sense` is the turn, and `Limited` says whether the range is finite.
template <Turn Sense, bool Limited>
class ConeSweep {
 public:
  ConeSweep(const Boundary& boundary, const FlatStore& store, const Place& eye, const Sweep& request,
            Buffer<Piece>& pieces)
      : boundary_(boundary),
        store_(store),
        eye_(eye),
        request_(request),
        pieces_(pieces),
        first_piece_(pieces.size()) {}

  void run(Spot spot) {
    const bool is_plain = forward && eye_.scope == Place::Scope::all;
    if (!is_plain || !(spot.kind == Spot::Kind::in_triangle ? sweep_triangle(spot.edge) : sweep_pocket()))
      sweep_fan(spot);
    if (start_grazed_ && !request_.cone) pieces_.back().set_grazing();
    if (needs_merging_) merge_wall_less_pieces();
  }

 private:
  static constexpr bool forward = Sense == Turn::counter_clockwise;

  /// The commonest sweep: from within the triangle of `first`, which is its first edge. Returns false, with
  /// nothing done, if a bound of the cone may pass through a corner.
  bool sweep_triangle(Edge first) {
    SIGHTLINE_ASSERT(first == first_edge(first));
    const Crossing* const corners = store_.crossings() + first.index;
    const auto way_to = [&](std::size_t i) { return pair_of(corners[i].apex) - pair_of(eye_.point); };
    const auto rim_from = [&](std::size_t i) {
      const std::size_t following = i == 2 ? 0 : i + 1;
      return PendingCone{way_to(following), corners[i].left, corners[following].apex_site};
    };
    stack_.reserve(16);
    if (!request_.cone) {
      start_ = {eye_.point, corners[1].apex};
      stack_[0] = rim_from(0);
      stack_[1] = rim_from(2);
      expand(way_to(1), way_to(2), corners[1].left, corners[2].apex_site, 2);
      return true;
    }
    const auto& [from, to] = *request_.cone;
    const bool is_full = from.from == to.from && from.to == to.to;
    const std::size_t i = corner_before_exit(corners, eye_.point, offset(from));
    const std::size_t last = is_full ? i : corner_before_exit(corners, eye_.point, offset(to));
    if (i == 3 || last == 3) return false;
    const std::size_t passed = last != i ? (last + 3 - i) % 3 : !is_full && turn(from, to) > 0 ? 0 : 3;
    start_ = from;
    stack_[0] = {way(to), corners[last].left, Site{}};
    for (std::size_t k = 1; k <= 3; ++k) stack_[k] = rim_from((last + 3 - k) % 3);
    expand(way(from), stack_[passed].end, stack_[passed].link, stack_[passed].end_site, passed);
    return true;
  }

  /// The sweep of a pivot: a cone from a vertex, within the half turn before the wall that arrives there. It
  /// turns back from that wall, and so stacks the rims in their order. Returns false, with nothing done, if
  /// the request is for another cone or one of its bounds may run along another spoke.
  SIGHTLINE_ALWAYS_INLINE bool sweep_pocket() {
    if (!request_.starts_on_look || !request_.cone || !eye_.vertex) return false;
    const Edge arriving = store_.edge_from(boundary_.previous(eye_.vertex));
    if (store_.site(next(arriving)).vertex() != eye_.vertex || !store_.link(arriving).is_wall()) return false;
    const auto& [from, to] = *request_.cone;
    const Pair eye = pair_of(eye_.point);
    const Pair tail = pair_of(store_.point(arriving));
    const Pair start = way(from);
    Pair end = way(to);
    const bool ends_on_wall = (equal(pair_of(to.from), eye) & equal(pair_of(to.to), tail)) == 3;
    const unsigned ordered = estimate_turns(start, end, tail - eye).positive() | (ends_on_wall ? 2U : 0U);
    if (ordered != 3 || (estimate_turns(start, tail - eye, end).positive() & 1U) == 0) return false;

    Site end_site = Site::of({}, ends_on_wall);
    stack_.clear();
    for (Edge spoke = arriving;;) {
      meter_.add_triangles(1);
      const Crossing& crossing = store_.crossings()[spoke.index];
      const Pair apex = pair_of(crossing.apex) - eye;
      const auto [misses, doubts] = estimate_turns(start, apex, end);
      if (doubts != 0) return false;
      if ((misses & is_before_start) != 0) {
        start_ = from;
        expand(start, end, crossing.left, end_site, stack_.size());
        return true;
      }
      if (crossing.right.is_face()) return false;
      spoke = crossing.right.edge();
      if (misses != 0) continue;
      stack_.extend() = {std::exchange(end, apex), crossing.left,
                         std::exchange(end_site, crossing.apex_site)};
    }
  }

  void sweep_fan(Spot spot) {
    const Fan fan(store_, eye_.point, spot);
    const Edge first_rim = request_.cone        ? rim_at(fan, request_.cone->from)
                           : eye_.on_boundary() ? first_lit_rim(fan)
                                                : fan.any_rim();
    start_ = request_.cone ? request_.cone->from : toward(forward ? first_rim : next(first_rim));
    bool lit =
        (!eye_.on_boundary() || request_.starts_on_look || is_looked_at(first_rim)) && is_in_scope(first_rim);
    needs_merging_ = !lit;
    Direction from = start_;
    for (Edge rim = first_rim;;) {
      count_operation();
      const Edge end = forward ? next(rim) : rim;
      const Direction to = toward(end);
      const double room = request_.cone ? turn(request_.cone->to, to) : -1;
      const bool is_last = room >= 0 && turn(from, request_.cone->to) > 0;
      const Site end_site = is_last ? Site::of({}, room == 0) : store_.site(end);
      const bool wants_more =
          lit ? expand(way(from), way(is_last ? request_.cone->to : to), store_.link(rim), end_site)
              : add_dark(end_site);
      if (!wants_more || is_last) break;
      const Edge spoke = forward ? next(rim) : previous(rim);
      rim = forward ? fan.after(rim) : fan.before(rim);
      if (eye_.on_boundary() && fan.is_spoke(spoke) && store_.link(spoke).is_face()) {
        const bool was_lit = std::exchange(lit, is_lit_from(store_.twin(spoke), rim));
        SIGHTLINE_ASSERT(pieces_.size() > first_piece_);  // each cone gives a piece
        if (lit == was_lit || !request_.passes_own_walls) pieces_.back().set_grazing();
      }
      from = to;
      if (rim == first_rim && !request_.cone) break;
    }
  }

  static double turn(const Direction& u, const Direction& v) {
    return forward ? cross_signed(u, v) : cross_signed(v, u);
  }
  static Pair way(const Direction& d) { return pair_of(d.to) - pair_of(d.from); }

  [[nodiscard]] Direction toward(Edge e) const { return {eye_.point, store_.point(e)}; }

  bool is_looked_at(Edge rim) {
    if (const Link link = store_.link(previous(rim)); link.is_wall())
      return link.face().seen_from() == request_.look;
    std::uint32_t steps = 0;
    const Side side = side_of_triangle(store_, rim, steps);
    meter_.add_triangles(steps);
    return side == request_.look;
  }

  [[nodiscard]] bool is_in_scope(Edge rim) const {
    if (eye_.scope == Place::Scope::all) return true;
    return eye_.scope == Place::Scope::wedge && store_.site(previous(rim)).vertex() == eye_.vertex;
  }

  /// For a rim, and the wall beside it that leaves the eye.
  [[nodiscard]] bool is_lit_from(Edge wall, Edge rim) const {
    return store_.link(wall).face().seen_from() == request_.look && is_in_scope(rim);
  }

  /// A full turn from the boundary starts at a wall, and so ends with the dark if there is any.
  Edge first_lit_rim(const Fan<FlatStore>& fan) {
    Edge rim = fan.any_rim();
    do {
      const Edge spoke = forward ? previous(rim) : next(rim);
      if (fan.is_spoke(spoke) && store_.link(spoke).is_face() && is_lit_from(spoke, rim)) break;
      meter_.add_triangles(1);
      count_operation();
      rim = fan.after(rim);
    } while (rim != fan.any_rim());
    return rim;
  }

  Edge rim_at(const Fan<FlatStore>& fan, const Direction& d) {
    const auto exit = fan.exit(d);
    meter_.add_triangles(exit.steps);
    return !forward && exit.at_origin ? fan.before(exit.rim) : exit.rim;
  }

  /// Each of the next two takes one cone of less than a half turn, and returns false if there are enough
  /// pieces.
  bool add_dark(Site end) {
    if (pieces_.size() > first_piece_ && pieces_.back().face() == Face::dark()) pieces_.pop_back();
    pieces_.push_back({Face::dark(), end.bits});
    meter_.add_triangles(1);
    return !has_enough();
  }

  /// The first `waiting` cones on the stack follow it.
  SIGHTLINE_NOINLINE bool expand(Pair start, Pair end, Link link, Site end_site, std::size_t waiting = 0) {
    const Crossing* const crossings = store_.crossings();
    const Pair eye = pair_of(eye_.point);
    PendingCone* bottom = stack_.begin();
    PendingCone* top = bottom + waiting;
    PendingCone* stack_end = bottom + stack_.capacity();
    Piece* out = pieces_.end();
    Piece* out_end = out + std::min(pieces_.capacity() - pieces_.size(), still_wanted());
    std::uint64_t crossed = 1;
    Pair edge_end = twice(HUGE_VAL);  // of the edge that the cone is about to cross, if one is known
    for (;;) {
      while (!link.is_face()) {
        if (Limited && is_out_of_range(link.edge(), edge_end)) {
          link = Link::to(Face::open());
          break;
        }
        ++crossed;
        const Crossing& crossing = crossings[link.edge().index];
        const Link early = forward ? crossing.right : crossing.left;
        const Link late = forward ? crossing.left : crossing.right;
        // Whichever way the branches below go, and however late that is known, the next record is on its way.
        prefetch(crossings + early.index_or_zero());
        prefetch(crossings + late.index_or_zero());
        const Pair apex = edge_end = pair_of(crossing.apex) - eye;
        auto [misses, doubts] = forward ? estimate_turns(start, apex, end) : estimate_turns(end, apex, start);
        if (doubts != 0) [[unlikely]] {
          misses = exact_misses(crossing.apex, misses, doubts, end_site, out);
          if ((misses & is_on_end) != 0) end_site.bits |= Piece::grazing_bit;
        }
        if (early.is_wall() && (misses & ~is_before_start) == 0 && out != out_end) {
          // Whether the apex splits the cone or lies before it, the cone goes on beyond the late edge.
          const bool splits = misses == 0;
          *out = {early.face(), crossing.apex_site.bits};
          out += static_cast<std::size_t>(splits);
          start = either(splits, apex, start);
          link = late;
          continue;
        }
        if ((misses & is_before_start) != 0) {
          link = late;
          continue;
        }
        if (misses != 0) {
          link = early;
          continue;
        }
        if (top == stack_end) [[unlikely]] {
          stack_.resize(stack_.capacity());
          stack_.make_room(1);
          bottom = stack_.begin();
          top = stack_.end();
          stack_end = stack_.begin() + stack_.capacity();
        }
        SIGHTLINE_ASSERT(top < stack_.begin() + stack_.capacity());
        top->end = std::exchange(end, apex);
        top->link = late;
        top++->end_site = std::exchange(end_site, crossing.apex_site);
        link = early;
      }
      if (out == out_end) [[unlikely]] {
        settle(out);
        if (has_enough()) break;
        pieces_.make_room(1);
        out = pieces_.end();
        out_end =
            out + std::min(pieces_.capacity() - pieces_.size(), std::max(still_wanted(), std::size_t{1}));
      }
      SIGHTLINE_ASSERT(out < pieces_.begin() + pieces_.capacity());
      *out++ = {link.face(), end_site.bits};
      if (!link.face().is_wall()) [[unlikely]]
        needs_merging_ = true;
      if (top == bottom) break;
      edge_end = start = end;
      end = (--top)->end;
      link = top->link;
      end_site = top->end_site;
    }
    settle(out);
    meter_.add_triangles(crossed);
    return !has_enough();
  }

  void settle(const Piece* out) { pieces_.resize(static_cast<std::size_t>(out - pieces_.begin())); }

  [[nodiscard]] std::size_t still_wanted() const {
    return request_.enough - std::min(request_.enough, pieces_.size() - first_piece_);
  }

  [[nodiscard]] bool has_enough() const {
    return still_wanted() == 0 && request_.cone && pieces_.size() > first_piece_ &&
           !is_far(pieces_.back().limit());
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE bool is_out_of_range(Edge e, Pair one_end) const {
    const Pair squares = one_end * one_end;
    return squares[0] + squares[1] > request_.range * request_.range &&
           certainly_beyond(eye_.point, store_.point(e), store_.point(next(e)), request_.range);
  }

  // The ways in which an apex can miss a cone. The first two are bits of `estimate_turns`.
  static constexpr unsigned is_before_start = forward ? 1 : 2;
  static constexpr unsigned is_after_end = forward ? 2 : 1;
  static constexpr unsigned is_on_end = 4;

  SIGHTLINE_NOINLINE unsigned exact_misses(const Point& apex, unsigned misses, unsigned doubts, Site end,
                                           Piece* out) {
    if ((doubts & is_before_start) != 0 ? !is_after_start(apex, out) : (misses & is_before_start) != 0)
      return is_before_start;
    if ((doubts & is_after_end) == 0) return misses & is_after_end;
    const int side = exact_turn_to_end(apex, end);
    return side > 0 ? 0 : side == 0 ? is_on_end : is_after_end;
  }

  /// The exact test against the cone's first bound, which is the limit of the piece before `out`.
  bool is_after_start(const Point& apex, Piece* out) {
    const bool is_first = out == pieces_.begin() + first_piece_;
    const Direction bound = is_first ? start_ : Direction{eye_.point, site_point(boundary_, out[-1].limit())};
    const double side = turn(bound, {eye_.point, apex});
    if (side == 0 && is_first) start_grazed_ = true;
    if (side == 0 && !is_first) out[-1].set_grazing();
    return side > 0;
  }

  [[nodiscard]] int exact_turn_to_end(const Point& apex, Site end) const {
    SIGHTLINE_ASSERT(end.vertex() || request_.cone);
    const Direction bound = end.vertex()
                                ? Direction{eye_.point, site_point(boundary_, end.vertex())}
                                : request_.cone->to;  // NOLINT(*-optional-access): only a cone ends so
    return sign(turn({eye_.point, apex}, bound));
  }

  /// A far site only ever parts two pieces of the open, or two of the dark, so this hides them all. A thin
  /// wall that is seen edge-on against the open still parts it.
  void merge_wall_less_pieces() {
    const auto continues = [&](Piece a, Piece b) {
      if (a.face().is_wall() || a.face() != b.face()) return false;
      return !boundary_.is_scene() || !a.grazing() || a.face() == Face::dark() || is_far(a.limit());
    };
    std::size_t kept = first_piece_;
    for (std::size_t i = first_piece_; i < pieces_.size(); ++i) {
      if (i + 1 == pieces_.size() || !continues(pieces_[i], pieces_[i + 1])) pieces_[kept++] = pieces_[i];
    }
    pieces_.resize(kept);
    if (request_.cone || !continues(pieces_.back(), pieces_[first_piece_])) return;
    const Face face = pieces_.back().face();
    pieces_.pop_back();
    if (pieces_.size() == first_piece_) pieces_.push_back({face, VertexId{}, false});
  }

  const Boundary& boundary_;
  const FlatStore& store_;
  const Place& eye_;
  const Sweep& request_;
  Buffer<Piece>& pieces_;
  std::size_t first_piece_;
  Buffer<PendingCone>& stack_ = thread_scratch<Buffer<PendingCone>>();
  WorkMeter meter_;
  Direction start_{};
  bool start_grazed_ = false;
  bool needs_merging_ = false;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
