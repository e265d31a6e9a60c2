// The state that a polygon shares with its maintainers, and the protocol that every edit goes through.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "sightline/boundary/detail/conflicts.hpp"
#include "sightline/boundary/detail/input.hpp"
#include "sightline/polygon/detail/geometry.hpp"
#include "sightline/polygon/detail/listener_registry.hpp"

namespace sightline::detail {

template <class Tag>
SIGHTLINE_COLD Error stale_handle(Handle<Tag> handle) {
  const Phrase name = handle ? Phrase{"the handle with index ", handle.index()} : "an empty handle";
  return error_of(ErrorCode::stale_handle,
                  {name, " names nothing in this polygon: its vertex was erased, or belongs to another"}, {},
                  {VertexHandle{{id_of(handle).index}, generation_of(handle)}});
}

SIGHTLINE_COLD inline Error not_a_polygon() {
  return error_of(ErrorCode::not_supported,
                  {"this maintainer looks at a scene: edit the scene's shapes instead"});
}

[[noreturn]] inline void fail_moved_from() {
  fail(error_of(ErrorCode::moved_from, {"this polygon, scene or maintainer was moved from"}));
}

/// The slot of `handle`. Throws if it is stale.
template <class Tag>
Id<Tag> checked_id(const Boundary& boundary, Handle<Tag> handle) {
  if (!boundary.is_current(handle)) fail(stale_handle(handle));
  return id_of(handle);
}

template <Engine E>
class SharedPolygon {
 public:
  SharedPolygon(Boundary&& boundary, E&& engine, InputNumbering&& numbering)
      : geometry_{std::move(boundary), std::move(engine)}, numbering_(std::move(numbering)) {}

  /// The same geometry and handles, with no listeners.
  SharedPolygon(const SharedPolygon& other) : geometry_(other.geometry_), numbering_(other.numbering_) {
    geometry_.boundary.part_ways();
  }
  SharedPolygon& operator=(const SharedPolygon&) = delete;

  static Result<std::shared_ptr<SharedPolygon<E>>> create(InputRings input);
  [[nodiscard]] std::shared_ptr<SharedPolygon<E>> copy() const;

  [[nodiscard]] const Geometry<E>& geometry() const { return geometry_; }
  [[nodiscard]] const Boundary& boundary() const { return geometry_.boundary; }
  [[nodiscard]] const InputNumbering& numbering() const { return numbering_; }

  /// How many edits have been accepted.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

  /// `listener` hears of every edit until it is destroyed, which must be before this is.
  void attach(Listener& listener) { listeners_.attach(listener); }
  [[nodiscard]] ListenerRegistry& listeners() { return listeners_; }

  Result<VertexHandle> insert_vertex(VertexHandle one, VertexHandle other, Point p);

  Refusal erase_vertex(VertexHandle handle);

  Refusal move_vertex(VertexHandle handle, Point p);

  /// Returns the vertex that each of `points` became.
  Result<std::vector<VertexHandle>> insert_ring(const std::vector<Point>& points);

  Refusal erase_ring(VertexHandle member);

 protected:
  [[nodiscard]] Geometry<E>& mutable_geometry() { return geometry_; }

  /// The last three steps of every edit, once the boundary shows it. Everything that can fail comes before
  /// anything is committed. `undo` rolls back the boundary and the engine.
  Refusal finish_edit(const auto& apply_and_tell, const auto& undo) {
    UndoGuard guard{[&]() noexcept {
      undo();
      listeners_.roll_back();
    }};
    if (Refusal refusal = apply_and_tell()) return refusal;
    guard.dismiss();
    ++revision_;
    listeners_.commit();
    geometry_.engine.commit();
    return {};
  }

 private:
  /// A maintainer offers a polygon's edits, whatever it was attached to.
  template <class Tag>
  [[nodiscard]] Refusal check_handle(Handle<Tag> handle) const {
    if (boundary().is_scene()) return not_a_polygon();
    if (!boundary().is_current(handle)) return stale_handle(handle);
    return {};
  }

  [[nodiscard]] Point point(VertexId v) const { return boundary().point(v); }

  [[nodiscard]] std::array<Wall, 2> walls_at(VertexId v) const {
    return {boundary().wall(wall_from(boundary().previous(v))), boundary().wall(wall_from(v))};
  }

  Refusal edit_vertex(const Edit& edit) {
    if (edit.added.size() == 2) {
      const Point p = edit.new_point();
      for (const VertexId end : {edit.before, edit.after}) {
        if (p != point(end)) continue;
        return error_of(ErrorCode::walls_touch, {"the vertex would lie on its neighbour ", p}, p,
                        {boundary().handle(end)});
      }
      if (same_direction({p, point(edit.before)}, {p, point(edit.after)})) {
        return walls_meet(boundary(), edit.added[0], edit.added[1]);
      }
    }
    if (Refusal refusal = geometry_.check_vertex(edit)) return refusal;
    if (turns_inside_out(edit)) {
      const Point p = edit.added.size() == 2 ? edit.new_point() : edit.old_point();
      return error_of(ErrorCode::inside_out, {"the edit at ", p, " would turn its ring inside out"}, p,
                      {boundary().handle(edit.before), boundary().handle(edit.after)});
    }
    return apply(edit, false);
  }

  Refusal edit_ring(const Edit& edit, bool is_hole) {
    if (Refusal refusal = geometry_.engine.check(boundary(), edit)) return refusal;
    return apply(edit, is_hole);
  }

  /// The rest of the ring meets no old or new wall, so one of its vertices tells whether all is swept over.
  [[nodiscard]] bool turns_inside_out(const Edit& edit) const {
    const VertexId rest = boundary().previous(edit.before);
    if (rest != edit.after) return edit.swept_side(point(rest)) == Side::inside;
    const Point a = point(edit.before);
    return orientation(a, point(rest), edit.old_point()) != orientation(a, point(rest), edit.new_point());
  }

  /// A new ring may lie within a region and meet none of its outline, but a ray from it to the next wall
  /// does.
  [[nodiscard]] Box reach_of(const Edit& edit) const {
    Box reach = edit.bounds();
    if (edit.kind != Edit::Kind::insert_ring) return reach;
    const Contact contact = geometry_.shoot(geometry_.locate(edit.added.front().tail), Direction::of(1, 0));
    double x = std::numeric_limits<double>::infinity();
    if (contact.wall)
      x = std::max(boundary().wall(contact.wall).tail.x, boundary().wall(contact.wall).head.x);
    if (contact.vertex) x = point(contact.vertex).x;
    reach.max.x = std::max(reach.max.x, x);
    return reach;
  }

  Refusal apply(const Edit& edit, bool is_hole) {
    geometry_.boundary.reserve_for(edit);
    const Box reach = listeners_.is_indexed() ? reach_of(edit) : Box{};
    geometry_.boundary.apply(edit, is_hole);
    Refusal refusal = finish_edit(
        [&] {
          geometry_.engine.apply(boundary(), edit);
          return listeners_.tell(edit, reach);
        },
        [&]() noexcept {
          geometry_.boundary.roll_back(edit);
          geometry_.engine.roll_back(boundary());
        });
    if (!refusal) geometry_.boundary.commit(edit);
    return refusal;
  }

  Geometry<E> geometry_;
  InputNumbering numbering_;
  ListenerRegistry listeners_;
  std::uint64_t revision_ = 0;
};

template <Engine E>
Result<std::shared_ptr<SharedPolygon<E>>> SharedPolygon<E>::create(InputRings input) {
  Boundary boundary;
  InputNumbering numbering;
  if (Refusal refusal = link_input(input, boundary, numbering)) return *std::move(refusal);
  input = {};  // the engine needs the room
  Result<E> engine = E::build(boundary);
  if (!engine) return engine.error();
  return std::make_shared<SharedPolygon>(std::move(boundary), std::move(*engine), std::move(numbering));
}

template <Engine E>
std::shared_ptr<SharedPolygon<E>> SharedPolygon<E>::copy() const {
  return std::make_shared<SharedPolygon>(*this);
}

template <Engine E>
Result<VertexHandle> SharedPolygon<E>::insert_vertex(VertexHandle one, VertexHandle other, Point p) {
  for (const VertexHandle handle : {one, other}) {
    if (Refusal refusal = check_handle(handle)) return *std::move(refusal);
  }
  VertexId a = id_of(one);
  VertexId b = id_of(other);
  if (boundary().next(a) != b) std::swap(a, b);
  if (boundary().next(a) != b) {
    return error_of(ErrorCode::not_neighbours,
                    {"the vertices ", point(id_of(one)), " and ", point(id_of(other)), " are not neighbours"},
                    {}, {one, other});
  }
  const VertexId v = boundary().upcoming_slot();
  if (v.index >= Boundary::max_slots) return too_many_vertices();
  const std::array removed{boundary().wall(wall_from(a))};
  const std::array added{Wall{wall_from(a), point(a), p}, Wall{wall_from(v), p, point(b)}};
  if (Refusal refusal = edit_vertex({Edit::Kind::insert_vertex, a, v, b, removed, added}))
    return *std::move(refusal);
  return boundary().handle(v);
}

template <Engine E>
Refusal SharedPolygon<E>::erase_vertex(VertexHandle handle) {
  if (Refusal refusal = check_handle(handle)) return refusal;
  const VertexId v = id_of(handle);
  if (boundary().ring_size(boundary().ring(v)) == 3) {
    return error_of(ErrorCode::too_few_vertices,
                    {"erasing the vertex ", point(v), " would leave its ring with fewer than 3 vertices"},
                    point(v), {handle});
  }
  const VertexId a = boundary().previous(v);
  const VertexId b = boundary().next(v);
  const std::array added{Wall{wall_from(a), point(a), point(b)}};
  return edit_vertex({Edit::Kind::erase_vertex, a, v, b, walls_at(v), added});
}

template <Engine E>
Refusal SharedPolygon<E>::move_vertex(VertexHandle handle, Point p) {
  if (Refusal refusal = check_handle(handle)) return refusal;
  const VertexId v = id_of(handle);
  const std::array removed = walls_at(v);
  std::array added = removed;
  added[0].head = added[1].tail = p;
  return edit_vertex(
      {Edit::Kind::move_vertex, boundary().previous(v), v, boundary().next(v), removed, added});
}

template <Engine E>
Result<std::vector<VertexHandle>> SharedPolygon<E>::insert_ring(const std::vector<Point>& points) {
  if (boundary().is_scene()) return not_a_polygon();
  if (boundary().slot_count() + points.size() > Boundary::max_slots) return too_many_vertices();
  const auto count = static_cast<std::uint32_t>(points.size());
  InputNumbering numbering(count);
  std::vector<VertexId> corners;
  distinct_corners(points, 0, count, numbering, corners);
  const bool is_hole = count > 0 && geometry_.side(geometry_.locate(points[0])) == Side::inside;
  if (Refusal refusal = orient_ring(points, is_hole, "the new ring", corners)) return *std::move(refusal);

  std::vector<Wall> added;
  std::vector<VertexId> slots(count);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    slots[corners[i].index] = boundary().upcoming_slot(i);
    added.push_back({wall_from(boundary().upcoming_slot(i)), points[corners[i].index],
                     points[corners[(i + 1) % corners.size()].index]});
  }
  std::vector<VertexHandle> handles(count);
  if (Refusal refusal = edit_ring({Edit::Kind::insert_ring, {}, {}, {}, {}, added}, is_hole))
    return *std::move(refusal);
  for (std::uint32_t i = 0; i < count; ++i) handles[i] = boundary().handle(slots[numbering.vertex(i).index]);
  return handles;
}

template <Engine E>
Refusal SharedPolygon<E>::erase_ring(VertexHandle member) {
  if (Refusal refusal = check_handle(member)) return refusal;
  if (boundary().ring_count() == 1) {
    return error_of(ErrorCode::too_few_vertices,
                    {"the ring of the vertex ", point(id_of(member)), " is the polygon's only one"},
                    point(id_of(member)), {member});
  }
  std::vector<Wall> removed;
  boundary().for_each_in_ring(id_of(member),
                              [&](VertexId v) { removed.push_back(boundary().wall(wall_from(v))); });
  return edit_ring({Edit::Kind::erase_ring, {}, {}, {}, removed, {}}, false);
}

SIGHTLINE_PRECOMPILED_CLASS(SharedPolygon)

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
