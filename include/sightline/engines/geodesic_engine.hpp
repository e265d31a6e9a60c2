// The engine with polylogarithmic bounds: Goodrich and Tamassia's balanced geodesic triangulation.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sightline/boundary/detail/conflicts.hpp"
#include "sightline/engines/detail/geodesic/build.hpp"
#include "sightline/engines/detail/geodesic/paths.hpp"
#include "sightline/engines/detail/geodesic/reroute.hpp"
#include "sightline/engines/detail/geodesic/sweep.hpp"
#include "sightline/engines/detail/geodesic/wall_index.hpp"

namespace sightline {

/// Takes one ring only. Locating a point, shooting a ray, a first hop, a distance and an edit with its check
/// each cost O(log² n), and a sweep that finds k pieces O(k log² n), whatever the shape. The bounds are
/// expected ones, over priorities that the engine draws itself, and those of edits are also amortised.
///
/// Name it as `DynamicPolygon`'s second argument. Its members are the library's own, as `Engine` lists them.
class GeodesicEngine {
  using Boundary = detail::Boundary;
  using Edit = detail::Edit;
  using Place = detail::Place;
  using VertexId = detail::VertexId;
  using PathFinder = detail::geodesic::PathFinder<>;

 public:
  SIGHTLINE_LAZY
  static Result<GeodesicEngine> build(const Boundary& boundary) {
    if (boundary.ring_count() != 1)
      return one_ring_only("this one has " + std::to_string(boundary.ring_count()) + " rings");
    detail::geodesic::Builder<> builder(boundary);
    if (detail::Refusal refusal = builder.triangulate()) return *std::move(refusal);
    GeodesicEngine engine;
    builder.fill(engine.map_);
    engine.walls_.reserve(boundary.slot_count());
    boundary.for_each_vertex([&](VertexId v) { engine.index_wall(boundary, detail::wall_from(v)); });
    engine.draws_ = static_cast<std::uint32_t>(boundary.slot_count());
    engine.commit();
    return engine;
  }

  /// Finds the wall above the point, and comes down from it through the cores.
  SIGHTLINE_LAZY
  [[nodiscard]] Place locate(const Boundary& boundary, Point p) const {
    using namespace detail::geodesic;
    const detail::WallId above = walls_.above(map_.point, p);
    const Side side =
        above && boundary.wall(above).head < boundary.wall(above).tail ? Side::inside : Side::outside;
    Gate gate =
        map_.settle(map_.in_from(above ? link_to(above, side) : Link::wall(p.x < 0 ? north : east, side)));
    for (Ray<true> down(map_.point, p, Direction::of(0, -1));;) {
      SIGHTLINE_ASSERT(!gate.link.is_wall());  // no wall lies between that one and the point
      const RimEdge exit = exit_edge<Shift::later>(map_, gate.link, down);
      if (exit.side_of(map_, p) >= 0) break;
      gate = map_.settle(exit.out(map_));
    }
    const std::optional<RimEdge> rim = edge_holding(map_, gate.link, p);
    if (!rim) return {p, {}, {}, Cell{gate.link, false, side == Side::outside}.bits()};
    for (const Site end : {rim->edge.tail, rim->edge.head}) {
      if (map_.point(end) == p) return {p, vertex_of(end)};
    }
    const Link beyond = map_.settle(rim->out(map_)).link;
    if (beyond.is_wall()) return {p, {}, beyond.face().wall()};
    return {p, {}, {}, Cell{rim->side, true, side == Side::outside}.bits()};
  }

  // NOLINTNEXTLINE(*-to-static): the concept asks for a member
  [[nodiscard]] detail::Heading heading(const Boundary& boundary, const Place& from,
                                        const Direction& d) const {
    return detail::geodesic::heading(boundary, from, d);
  }

  [[nodiscard]] detail::Contact shoot(const Boundary& boundary, const Place& from, const Direction& d,
                                      const std::optional<Point>& until) const {
    const detail::geodesic::Hit hit = detail::geodesic::shoot(map_, boundary, from, d, until);
    if (until && is_at(boundary, hit, *until)) return {};
    return {hit.vertex, hit.face.is_wall() ? hit.face.wall() : detail::WallId{}};
  }

  SIGHTLINE_LAZY
  void sweep(const Boundary& boundary, const Place& eye, const detail::Sweep& request,
             detail::Buffer<detail::Piece>& pieces) const {
    if (request.turn == Turn::counter_clockwise) {
      detail::geodesic::ConeSweep<true>(map_, eye, request, pieces).run(boundary);
    } else {
      detail::geodesic::ConeSweep<false>(map_, eye, request, pieces).run(boundary);
    }
  }

  SIGHTLINE_LAZY
  [[nodiscard]] VertexId first_hop(const Boundary& /*boundary*/, const Place& from, const Place& to) const {
    PathFinder finder(map_);
    const VertexId hop = finder.first_hop(finder.between(from, to));
    detail::WorkMeter meter;
    meter.add_splits(finder.splits());
    return hop;
  }

  /// O(log² n), plus the vertices that the path touches.
  SIGHTLINE_LAZY
  void shortest_path(const Boundary& /*boundary*/, const Place& from, const Place& to,
                     std::vector<VertexId>& bends, Side side = Side::inside) const {
    using detail::geodesic::Site;
    PathFinder finder(map_, side);
    const detail::geodesic::Rope path = finder.between(from, to);
    const detail::geodesic::Drafter& ropes = finder.ropes();
    Point before = from.point;
    Site middle;
    ropes.for_each(path, 1, ropes.size(path), [&](Site after) {
      if (middle && detail::orientation(before, ropes.point(middle), ropes.point(after)) != 0) {
        bends.push_back(detail::geodesic::vertex_of(middle));
        before = ropes.point(middle);
      }
      middle = after;
    });
  }

  /// For a path that turns one way only, and by less than a half turn: it never comes back to its first line.
  SIGHTLINE_LAZY
  [[nodiscard]] VertexId first_bend(const Place& from, const Place& to) const {
    using detail::geodesic::Site;
    PathFinder finder(map_);
    const detail::geodesic::Rope rope = finder.between(from, to);
    const detail::geodesic::Drafter& ropes = finder.ropes();
    const detail::geodesic::RopeView path = ropes.path(rope);
    const Point second = ropes.point(ropes.at(path, 1));
    const std::uint32_t rank = ropes.partition({path, 1, path.edges}, [&](Site /*tail*/, Site head) {
      return detail::orientation(from.point, second, ropes.point(head)) == 0;
    });
    return rank == path.edges ? VertexId{} : detail::geodesic::vertex_of(ropes.at(path, rank));
  }

  SIGHTLINE_LAZY
  [[nodiscard]] double distance(const Boundary& /*boundary*/, const Place& from, const Place& to,
                                Side side = Side::inside) const {
    PathFinder finder(map_, side);
    return finder.ropes().length(finder.between(from, to));
  }

  SIGHTLINE_LAZY
  void first_hops(const Boundary& boundary, const Place& source, std::vector<VertexId>& hops) const {
    hops.assign(boundary.slot_count(), {});
    PathFinder(map_).first_hops(source, hops);
  }

  /// With one ring, it is enough that the new walls meet nothing.
  [[nodiscard]] detail::Refusal check(const Boundary& boundary, const Edit& edit) const {
    if (edit.changes_ring()) return one_ring_only("no ring can be inserted or erased");
    const detail::Wall& first = edit.added.front();
    detail::WallId blocker = find_blocker(boundary, edit, edit.before, first.head);
    if (blocker) return walls_meet(boundary, first, boundary.wall(blocker));
    if (edit.added.size() == 2) blocker = find_blocker(boundary, edit, edit.after, first.head);
    if (blocker) return walls_meet(boundary, edit.added.back(), boundary.wall(blocker));
    return {};
  }

  SIGHTLINE_LAZY
  void apply(const Boundary& boundary, const Edit& edit) {
    using namespace detail::geodesic;
    const bool was_there = edit.kind != Edit::Kind::insert_vertex;
    const bool is_there = edit.kind != Edit::Kind::erase_vertex;
    const Site site = site_of(edit.vertex);
    Drafter drafter(map_.ropes.pool(), map_.point);
    Rerouter<> inside(map_, drafter, edit, Side::inside);
    Rerouter<> outside(map_, drafter, edit, Side::outside);
    for (const detail::Wall& wall : edit.removed) walls_.erase(map_.point, wall.id);
    if (was_there) {
      const std::optional<Point> next = is_there ? std::optional{edit.new_point()} : std::nullopt;
      inside.take_out(next);
      outside.take_out(next);
    } else {
      map_.wall_sides.grow_to(2 * (std::size_t{site.index} + 1));
      map_.lots.grow_to(site.index + 1);
      map_.lots.change(site.index) = detail::mesh::scramble(draws_++);
    }
    if (is_there) {
      map_.point.set(site, edit.new_point());
      inside.put_in();
      outside.put_in();
    }
    for (const detail::Wall& wall : edit.added) index_wall(boundary, wall.id);
  }

  void commit() noexcept {
    map_.commit();
    walls_.commit();
  }

  void roll_back(const Boundary& /*boundary*/) noexcept {
    map_.roll_back();
    walls_.roll_back();
  }

 private:
  friend detail::Access;

  GeodesicEngine() = default;

  static Error one_ring_only(const std::string& reason) {
    return {ErrorCode::not_supported, "the geodesic engine takes only a polygon with one ring, and " +
                                          reason + ": use the mesh engine for holes and several parts"};
  }

  /// Whether `hit` is at `p`, a point of its ray.
  static bool is_at(const Boundary& boundary, const detail::geodesic::Hit& hit, Point p) {
    if (!hit.face.is_wall()) return hit.vertex && boundary.point(hit.vertex) == p;
    const detail::Wall wall = boundary.wall(hit.face.wall());
    return detail::orientation(wall.tail, wall.head, p) == 0;
  }

  void index_wall(const Boundary& boundary, detail::WallId wall) {
    walls_.insert(map_.point, wall, detail::geodesic::site_of(boundary.head_of(wall)));
  }

  /// A wall that outlasts `edit` and meets the new one from `from` to `to`. The ray goes on through the
  /// walls and the vertex that the edit removes.
  [[nodiscard]] detail::WallId find_blocker(const Boundary& boundary, const Edit& edit, VertexId from,
                                            Point to) const {
    using namespace detail::geodesic;
    const auto lasts = [&](detail::WallId wall) {
      return wall != edit.removed.front().id && wall != edit.removed.back().id;
    };
    const Direction d{boundary.point(from), to};
    const detail::WallId along = heading(boundary, place_at(boundary, from), d).along;
    if (along && lasts(along)) return along;
    Hit hit = detail::geodesic::shoot(map_, boundary, place_at(boundary, from), d, to);
    detail::WorkMeter meter;
    while (hit.vertex || hit.face.is_wall()) {
      const detail::WallId wall = hit.vertex ? detail::wall_from(hit.vertex) : hit.face.wall();
      if (lasts(wall)) return hit.vertex == edit.after ? detail::WallId{} : wall;
      if (is_at(boundary, hit, to)) break;
      const Side behind = hit.face.seen_from() == Side::inside ? Side::outside : Side::inside;
      hit = hit.vertex
                ? detail::geodesic::shoot(map_, boundary, place_at(boundary, hit.vertex), d, to)
                : follow(map_, map_.in_from(link_to(wall, behind)), {map_.point, d.from, d}, to, meter);
    }
    return {};
  }

  detail::geodesic::Subdivision map_;
  detail::geodesic::WallIndex walls_;
  std::uint32_t draws_ = 0;  ///< How many lots have been drawn.
};

static_assert(detail::EngineWithOutsidePaths<GeodesicEngine>);

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
