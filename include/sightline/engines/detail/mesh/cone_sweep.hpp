// The one cone sweep of the mesh engine: triangular expansion with an explicit stack.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "sightline/engines/detail/mesh/flat_store.hpp"
#include "sightline/engines/detail/work_meter.hpp"
#include "sightline/kernel/detail/range_predicates.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::mesh {

/// The later part of a cone that was split at a vertex. It starts where the piece before it will end.
struct PendingCone {
  Point end;  ///< The offset from the eye to its last bound.
  Link link;
  Site end_site;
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
    const Fan fan(store_, eye_.point, spot);
    const Edge first_rim = request_.cone ? rim_at(fan, request_.cone->from) : fan.any_rim();
    start_ = request_.cone ? request_.cone->from : toward(forward ? first_rim : next(first_rim));
    bool lit =
        (!eye_.on_boundary() || request_.starts_on_look || is_looked_at(first_rim)) && is_in_scope(first_rim);
    Direction from = start_;
    for (Edge rim = first_rim;;) {
      count_operation();
      const Edge end = forward ? next(rim) : rim;
      const Direction to = toward(end);
      const double room = request_.cone ? turn(request_.cone->to, to) : -1;
      const bool is_last = room >= 0 && turn(from, request_.cone->to) > 0;
      const PendingCone sector{offset(is_last ? request_.cone->to : to),
                               lit ? store_.link(rim) : Link::to(Face::dark()),
                               is_last ? Site::of({}, room == 0) : store_.site(end)};
      if (!expand(offset(from), sector) || is_last) break;
      const Edge spoke = forward ? next(rim) : previous(rim);
      rim = forward ? fan.after(rim) : fan.before(rim);
      if (eye_.on_boundary() && fan.is_spoke(spoke) && store_.link(spoke).is_face()) {
        lit = store_.link(store_.twin(spoke)).face().seen_from() == request_.look && is_in_scope(rim);
        SIGHTLINE_ASSERT(pieces_.size() > first_piece_);  // each cone gives a piece
        pieces_.back().set_grazing();
      }
      from = to;
      if (rim == first_rim && !request_.cone) break;
    }
    if (start_grazed_ && !request_.cone) pieces_.back().set_grazing();
    if (met_no_wall_) merge_wall_less_pieces();
  }

 private:
  static constexpr bool forward = Sense == Turn::counter_clockwise;

  static double turn(const Direction& u, const Direction& v) {
    return forward ? cross_signed(u, v) : cross_signed(v, u);
  }
  static CrossEstimate estimate_turn(Point u, Point v) {
    return forward ? estimate_cross(u, v) : estimate_cross(v, u);
  }

  [[nodiscard]] Direction toward(Edge e) const { return {eye_.point, store_.point(e)}; }

  bool is_looked_at(Edge rim) {
    std::uint32_t steps = 0;
    const Side side = side_of_triangle(store_, rim, steps);
    meter_.add_triangles(steps);
    return side == request_.look;
  }

  [[nodiscard]] bool is_in_scope(Edge rim) const {
    if (eye_.scope == Place::Scope::all) return true;
    return eye_.scope == Place::Scope::wedge && store_.site(previous(rim)).vertex() == eye_.vertex;
  }

  Edge rim_at(const Fan<FlatStore>& fan, const Direction& d) {
    const auto exit = fan.exit(d);
    meter_.add_triangles(exit.steps);
    return !forward && exit.at_origin ? fan.before(exit.rim) : exit.rim;
  }

  /// Sweeps one cone of less than a half turn. Returns false if it stopped early with enough pieces.
  bool expand(Point start, PendingCone cone) {
    auto& stack = thread_scratch<Buffer<PendingCone>>();
    const Crossing* const crossings = store_.crossings();
    const Point eye = eye_.point;
    PendingCone* top = stack.begin();
    PendingCone* stack_end = top + stack.capacity();
    Piece* out = pieces_.end();
    Piece* out_end = out + std::min(pieces_.capacity() - pieces_.size(), still_wanted());
    std::uint64_t crossed = 1;
    for (;;) {
      while (!cone.link.is_face()) {
        if (Limited && is_out_of_range(cone.link.edge())) {
          cone.link = Link::to(Face::open());
          break;
        }
        ++crossed;
        const Crossing& crossing = crossings[cone.link.edge().index];
        const Link early = forward ? crossing.right : crossing.left;
        const Link late = forward ? crossing.left : crossing.right;
        const Point apex = offset(eye, crossing.apex);
        const CrossEstimate after_start = estimate_turn(start, apex);
        if (after_start.value <= after_start.error &&
            (after_start.value < -after_start.error || !is_after_start(crossing.apex, out))) {
          cone.link = late;
          continue;
        }
        const CrossEstimate before_end = estimate_turn(apex, cone.end);
        if (before_end.value <= before_end.error) {
          const int exact =
              before_end.value < -before_end.error ? -1 : exact_turn_to_end(crossing.apex, cone.end_site);
          if (exact == 0) cone.end_site.bits |= Piece::grazing_bit;
          if (exact <= 0) {
            cone.link = early;
            continue;
          }
        }
        if (top == stack_end) [[unlikely]] {
          stack.resize(stack.capacity());
          stack.make_room(1);
          top = stack.end();
          stack_end = stack.begin() + stack.capacity();
        }
        SIGHTLINE_ASSERT(top < stack.begin() + stack.capacity());
        *top++ = {cone.end, late, cone.end_site};
        cone = {apex, early, crossing.apex_site};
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
      *out++ = {cone.link.face(), cone.end_site.bits};
      if (!cone.link.face().is_wall()) [[unlikely]]
        met_no_wall_ = true;
      if (top == stack.begin()) break;
      start = cone.end;
      cone = *--top;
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

  [[nodiscard]] bool is_out_of_range(Edge e) const {
    return certainly_beyond(eye_.point, store_.point(e), store_.point(next(e)), request_.range);
  }

  /// The exact test against the cone's first bound, which is the limit of the piece before `out`.
  SIGHTLINE_NOINLINE bool is_after_start(const Point& apex, Piece* out) {
    const bool is_first = out == pieces_.begin() + first_piece_;
    const Direction bound = is_first ? start_ : Direction{eye_.point, site_point(boundary_, out[-1].limit())};
    const double side = turn(bound, {eye_.point, apex});
    if (side == 0 && is_first) start_grazed_ = true;
    if (side == 0 && !is_first) out[-1].set_grazing();
    return side > 0;
  }

  [[nodiscard]] SIGHTLINE_NOINLINE int exact_turn_to_end(const Point& apex, Site end) const {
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
  WorkMeter meter_;
  Direction start_{};
  bool start_grazed_ = false;
  bool met_no_wall_ = false;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
