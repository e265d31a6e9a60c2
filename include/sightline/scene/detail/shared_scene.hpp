// The state that a scene shares with its maintainers, and the way from an edit of a shape to the edit
// protocol.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "sightline/polygon/detail/shared_polygon.hpp"
#include "sightline/scene/detail/cover_update.hpp"
#include "sightline/scene/detail/loose_ends.hpp"
#include "sightline/scene/detail/observer_snap.hpp"
#include "sightline/scene/detail/segment_batch.hpp"
#include "sightline/scene/detail/shape_input.hpp"
#include "sightline/scene/detail/wall_update.hpp"

namespace sightline::detail::scene {

SIGHTLINE_COLD inline Error too_many_crossings() {
  return error_of(ErrorCode::too_large,
                  {"at most ", std::size_t{max_crossings}, " pairs of segments may cross in a scene"});
}

/// An edit changes the shapes and their segments in the overlay, settles the covers, and finds which walls of
/// free space that removes and adds. Those go through the protocol of a polygon's edit.
///
/// Handles and numbers have been checked.
SIGHTLINE_LAZY
class SharedScene final : public SharedPolygon<MeshEngine>, private SceneLocator {
 public:
  explicit SharedScene(double snap) : SharedScene(Boundary::of_scene({Side::inside, snap}), snap) {}

  /// The same shapes and handles, with no listeners.
  SharedScene(const SharedScene& other)
      : SharedPolygon(other), SceneLocator(other), model_(other.model_), snap_(other.snap_) {
    mutable_geometry().scene = this;
    model_.shapes.part_ways();
  }
  SharedScene& operator=(const SharedScene&) = delete;
  ~SharedScene() = default;

  [[nodiscard]] const Model<>& model() const { return model_; }
  [[nodiscard]] const ShapeStore<>& shapes() const { return model_.shapes; }
  [[nodiscard]] double snap() const { return snap_; }

  /// For a rounded point of the outline.
  [[nodiscard]] WallId wall_near(Point p) const {
    return ObserverSnap<>(geometry()).nearest_wall(geometry().locate(flushed(p)));
  }

  /// Calls `note` with the handle of each new shape, which is good only if the edit is accepted.
  Refusal add(const ShapeInput& input, const auto& note) {
    if (shapes().vertex_count() + input.all.points.size() > max_points) return too_many_points();
    return edit([&] {
      model_.shapes.make_room(input.shapes.size(), input.all.rings.size(), input.all.points.size());
      std::size_t first_ring = 0;
      for (const ShapeInput::Shape& given : input.shapes) {
        const ShapeId shape = model_.shapes.add_shape(given.kind);
        add_rings(shape, input.all, std::exchange(first_ring, given.end), given.end);
        note(shapes().handle(shape));
      }
      return batch_.insert(model_);
    });
  }

  Refusal remove(ShapeId shape) {
    return edit([&] {
      remove_segments(shape);
      model_.shapes.remove_rings(shape);
      model_.shapes.remove_shape(shape);
      return true;
    });
  }

  Refusal replace(ShapeId shape, const InputRings& input) {
    if (shapes().vertex_count() + input.points.size() > max_points) return too_many_points();
    return edit([&] {
      remove_segments(shape);
      model_.shapes.remove_rings(shape);
      add_rings(shape, input, 0, input.rings.size());
      return batch_.insert(model_);
    });
  }

  Refusal shift(ShapeId shape, Point step) {
    const auto shifted = [&](ShapeVertexId v) {
      return Point{shapes()[v].point.x + step.x, shapes()[v].point.y + step.y};
    };
    Refusal refusal;
    for_each_vertex(shape, [&](ShapeVertexId v) {
      if (!refusal && !in_exact_range(shifted(v))) refusal = bad_point(shifted(v), "the shifted vertex");
    });
    if (refusal) return refusal;
    return edit([&] {
      remove_segments(shape);
      for_each_vertex(shape, [&](ShapeVertexId v) { model_.shapes.move_vertex(v, shifted(v)); });
      list_segments(shape);
      return batch_.insert(model_);
    });
  }

  /// Inserts a vertex after `before`, or at the start of a polyline if that is empty.
  Result<ShapeVertexHandle> insert_vertex(ShapeRingId ring, ShapeVertexId before, Point p) {
    if (shapes().vertex_count() == max_points) return too_many_points();
    ShapeVertexId v;
    Refusal refusal = edit([&] {
      v = model_.shapes.insert_vertex(ring, before, p);
      return redraw(ring, {before, v});
    });
    if (refusal) return *std::move(refusal);
    return shapes().handle(v);
  }

  Refusal erase_vertex(ShapeVertexId v) {
    return edit([&] {
      const ShapeVertexRecord old = shapes()[v];
      take_segment(v);
      model_.shapes.erase_vertex(v);
      return redraw(old.ring, {old.previous == v ? ShapeVertexId{} : old.previous, {}});
    });
  }

  Refusal move_vertex(ShapeVertexId v, Point p) {
    return edit([&] {
      model_.shapes.move_vertex(v, p);
      return redraw(shapes()[v].ring,
                    {shapes()[v].previous, shapes()[v].previous == v ? ShapeVertexId{} : v});
    });
  }

 private:
  SharedScene(Boundary boundary, double snap)
      : SharedScene(MeshEngine::build_scene(boundary), boundary, snap) {}
  SharedScene(MeshEngine&& engine, Boundary& boundary, double snap)
      : SharedPolygon(std::move(boundary), std::move(engine), InputNumbering{}), snap_(snap) {
    mutable_geometry().scene = this;
  }

  [[nodiscard]] Place settle_observer(const Place& located) const override {
    return ObserverSnap<>(geometry()).settle(located);
  }
  [[nodiscard]] ShapeHandle obstacle_at(Point p) const override { return model_.obstacle_at(p); }

  void for_each_vertex(ShapeId shape, const auto& visit) const {
    shapes().for_each_ring(shape, [&](ShapeRingId ring) { shapes().for_each_vertex(ring, visit); });
  }

  void add_rings(ShapeId shape, const InputRings& input, std::size_t first_ring, std::size_t end_ring) {
    ShapeRingId ring;
    for (std::size_t r = first_ring; r < end_ring; ++r) {
      ring = model_.shapes.add_ring(shape, ring, input.rings[r].is_hole);
      ShapeVertexId v;
      for (std::size_t i = r == 0 ? 0 : input.rings[r - 1].end; i < input.rings[r].end; ++i)
        v = model_.shapes.insert_vertex(ring, v, input.points[i]);
    }
    list_segments(shape);
  }

  void list_segment(ShapeVertexId v) {
    const ShapeVertexRecord& vertex = shapes()[v];
    if (!vertex.next || shapes()[vertex.next].point == vertex.point) return;
    const Line line{vertex.point, shapes()[vertex.next].point};
    batch_.add(v, line);
    if (snap_ > 0) loose_ends_.note_line(line, shapes().kind(vertex.ring));
  }

  void list_segments(ShapeId shape) {
    for_each_vertex(shape, [&](ShapeVertexId v) { list_segment(v); });
    spreads_ = spreads_ || shapes()[shape].kind != ShapeKind::wall;
  }

  void take_segment(ShapeVertexId v) {
    if (shapes()[v].segment) taken_.push_back(std::exchange(model_.shapes.segment_of(v), {}));
  }

  void remove_segments(ShapeId shape) {
    for_each_vertex(shape, [&](ShapeVertexId v) { take_segment(v); });
    shapes().for_each_ring(shape, [&](ShapeRingId ring) {
      for (const std::size_t end : {0U, 1U}) loose_ends_.retract(model_, ring, end);
    });
    remove_taken(shapes()[shape].kind);
  }

  /// Replaces the segments that leave `vertices`. The new ones come first, so that the ring is never open.
  bool redraw(ShapeRingId ring, const std::array<ShapeVertexId, 2>& vertices) {
    for (const ShapeVertexId v : vertices) {
      if (!v) continue;
      take_segment(v);
      list_segment(v);
    }
    if (!batch_.insert(model_)) return false;
    remove_taken(shapes().kind(ring));
    if (snap_ > 0 && shapes().kind(ring) == ShapeKind::wall) loose_ends_.note_ring(ring);
    return true;
  }

  void remove_taken(ShapeKind kind) {
    if (kind != ShapeKind::wall) {
      for (const SegmentId s : taken_) model_.overlay.retire_segment(s);
      covers_.run(model_, true);
    }
    mesh::for_each_scattered(taken_.size(), [&](std::size_t i) {
      if (snap_ > 0) loose_ends_.note_line(model_.overlay.line(taken_[i]), kind);
      model_.overlay.remove_segment(taken_[i]);
    });
    taken_.clear();
  }

  /// `change` returns false if too many segments would cross.
  Refusal edit(const auto& change) {
    mutable_geometry().engine.prepare_scene(boundary());
    listeners().follow_growth(boundary());
    const UndoGuard clean_up{[this]() noexcept { end_edit(); }};
    UndoGuard undo{[this]() noexcept { model_.roll_back(); }};
    if (!change()) return too_many_crossings();
    if (Refusal refusal = finish()) return refusal;
    undo.dismiss();
    model_.commit();
    return {};
  }

  Refusal finish() {
    model_.overlay.tidy();
    covers_.run(model_, spreads_);
    const SceneTraits traits{shapes().has_floor() ? Side::outside : Side::inside,
                             std::max(snap_, shapes().tolerance())};
    if (traits.far_side != boundary().traits().far_side) covers_.note_all(model_);
    if (snap_ > 0) {
      loose_ends_.run(model_, covers_.settled(), snap_);
      if (model_.overlay.crossing_count() > max_crossings) return too_many_crossings();
      covers_.run(model_, false);
    }
    if (!walls_.run(model_, boundary(), covers_.settled())) return too_many_vertices();
    const SceneChange change = walls_.change(traits, boundary());
    return apply(walls_.edit(change));
  }

  /// An edit that has as many walls as the rest of the scene is quicker made by building the mesh anew.
  Refusal apply(const Edit& edit) {
    Geometry<MeshEngine>& geometry = mutable_geometry();
    geometry.boundary.reserve_for_scene(edit);
    geometry.boundary.apply_to_scene(edit);
    const std::size_t walls = edit.added.size() + edit.removed.size();
    std::optional<MeshEngine> old_engine;
    Refusal refusal = finish_edit(
        [&] {
          if (walls > 64 && 2 * walls > boundary().vertex_count()) {
            old_engine = std::exchange(geometry.engine, MeshEngine::build_scene(boundary()));
          } else {
            geometry.engine.apply_to_scene(boundary(), edit);
          }
          return listeners().tell_of_scene(edit);
        },
        [&]() noexcept {
          geometry.boundary.roll_back_scene(edit);
          if (old_engine) geometry.engine = *std::move(old_engine);
          geometry.engine.roll_back(boundary());
        });
    if (refusal) return refusal;
    geometry.boundary.commit_to_scene(edit);
    if (!old_engine) geometry.engine.commit_to_scene(boundary(), edit);
    return {};
  }

  void end_edit() noexcept {
    batch_.end_edit();
    covers_.end_edit();
    loose_ends_.end_edit();
    walls_.end_edit();
    clear_and_trim(taken_);
    spreads_ = false;
  }

  Model<> model_;
  double snap_;

  // Of the running edit.
  SegmentBatch<> batch_;
  CoverUpdate<> covers_;
  LooseEnds<> loose_ends_;
  WallUpdate<> walls_;
  Buffer<SegmentId> taken_;  ///< Segments that their shapes no longer have.
  bool spreads_ = false;     ///< Whether a floor or an obstacle has new segments.
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
