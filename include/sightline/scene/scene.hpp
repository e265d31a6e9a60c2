// Floors, obstacles and thin walls that overlap freely, and stay editable.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "sightline/polygon/environment.hpp"
#include "sightline/scene/detail/shared_scene.hpp"
#include "sightline/scene/shape_list.hpp"

namespace sightline {

struct SceneOptions {
  /// An observer or a path's end that misses free space by at most this is taken to its nearest point, and
  /// each loose end of a thin wall is joined to the walls within it.
  double snap = 0;
};

/// A ring of a floor or an obstacle, not closed; or a polyline of a wall.
struct ShapeRing {
  std::vector<Point> points;
  std::vector<ShapeVertexHandle> vertices;  ///< One for each point.
  bool is_hole = false;                     ///< Of the last ring before it that is none.
};

/// Use it as `Scene`. It is a template only so that a file that makes no scene does not compile one.
///
/// *Free space* is the union of the floors, or the whole plane if there is none, less the obstacles, and cut
/// by the thin walls. A gap with no width is closed. `Environment` reads its outline: a wall there has free
/// space on its left, so a thin wall is two, and a point has one vertex for each free wedge. Those handles
/// last until an edit changes the outline there.
///
/// Const operations are safe from many threads at once. A scene and its maintainers can be moved and
/// destroyed in any order. A copy has the same handles and no maintainers. Operations take constant time
/// unless they say otherwise, and throw `stale_handle` for a stale handle.
template <class Lazy = void>
class BasicScene : public Environment<> {
  using Shared = detail::scene::SharedScene<Lazy>;
  using Points = std::vector<Point>;

 public:
  /// An empty scene, in which the whole plane is free.
  BasicScene() : BasicScene(SceneOptions{}) {}
  /// Errors: `invalid_argument` or `out_of_range`, unless the snap distance is zero or from 1e-50 to 1e50.
  explicit BasicScene(const SceneOptions& options)
      : Environment(std::make_shared<Shared>(checked(options).value())) {}

  /// Shape i of the list gets the index i. Cost: expected O(n log n) for n points and crossings.
  /// More errors: `too_large`.
  explicit BasicScene(const ShapeList& shapes, const SceneOptions& options = {})
      : BasicScene(try_create(shapes, options).value()) {}

  /// The same, returning the error.
  static Result<BasicScene> try_create(const ShapeList& shapes, const SceneOptions& options = {}) {
    if (const Result<double> snap = checked(options); !snap) return snap.error();
    BasicScene scene(options);
    if (detail::Refusal refusal = scene.state().add(detail::Access::input(shapes), [](ShapeHandle) {}))
      return *std::move(refusal);
    return scene;
  }

  /// A scene whose one floor is the free cells of a grid. See `ShapeList::add_grid`.
  template <std::predicate<std::size_t, std::size_t> IsFree>
  static BasicScene from_grid(const Grid& grid, IsFree&& is_free, const SceneOptions& options = {}) {
    ShapeList shapes;
    shapes.add_grid(grid, is_free);
    return BasicScene(shapes, options);
  }

  BasicScene(const BasicScene& other) : Environment(std::make_shared<Shared>(other.state())) {}
  BasicScene(BasicScene&&) noexcept = default;
  /// Maintainers stay with the geometry that they were attached to.
  BasicScene& operator=(BasicScene other) noexcept {
    Environment::operator=(std::move(other));
    return *this;
  }
  ~BasicScene() = default;

  [[nodiscard]] std::size_t shape_count() const { return store().shape_count(); }

  /// Every shape, by rising `index()`. Linear time.
  [[nodiscard]] std::vector<ShapeHandle> shapes() const {
    std::vector<ShapeHandle> all;
    store().for_each_shape([&](detail::scene::ShapeId s) { all.push_back(store().handle(s)); });
    return all;
  }

  using Environment::is_valid;
  [[nodiscard]] bool is_valid(ShapeHandle shape) const { return store().is_current(shape); }
  [[nodiscard]] bool is_valid(ShapeVertexHandle v) const { return store().is_current(v); }

  [[nodiscard]] ShapeKind kind(ShapeHandle shape) const { return record(shape).kind; }

  /// The shape's own points, as they were given and edited. Linear in the result.
  [[nodiscard]] std::vector<ShapeRing> rings(ShapeHandle shape) const {
    detail::fail_on(check(shape));
    std::vector<ShapeRing> all;
    store().for_each_ring(detail::id_of(shape), [&](detail::scene::ShapeRingId r) {
      ShapeRing& ring = all.emplace_back();
      ring.is_hole = store()[r].outer != r;
      store().for_each_vertex(r, [&](detail::scene::ShapeVertexId v) {
        ring.points.push_back(store()[v].point);
        ring.vertices.push_back(store().handle(v));
      });
    });
    return all;
  }

  using Environment::point;
  [[nodiscard]] Point point(ShapeVertexHandle v) const { return record(v).point; }

  [[nodiscard]] ShapeHandle shape(ShapeVertexHandle v) const {
    return store().handle(store()[record(v).ring].shape);
  }

  /// The shape that a wall of free space lies on; for a vertex, that of the wall that leaves it. Where shapes
  /// share the wall, an obstacle comes before a thin wall, and that before a floor.
  [[nodiscard]] ShapeHandle shape(WallHandle w) const { return boundary().shape(id(w)); }
  [[nodiscard]] ShapeHandle shape(VertexHandle v) const { return shape(wall(v)); }

  /// The shape that a region's `Corner` lies on, and so does its side if that is a wall. Empty if it is on
  /// none.
  template <class C>
  requires requires(const C& corner) {
    { corner.vertex() } -> std::same_as<VertexHandle>;
    { corner.wall() } -> std::same_as<WallHandle>;
  }
  [[nodiscard]] ShapeHandle shape(const C& corner) const {
    if (corner.vertex()) return shape(corner.vertex());
    if (corner.wall()) return shape(corner.wall());
    return corner.side() == decltype(corner.side())::wall
               ? boundary().shape(state().wall_near(corner.point()))
               : ShapeHandle{};
  }

  /// Whether there is a floor.
  [[nodiscard]] bool is_bounded() const { return store().has_floor(); }

  /// How many pairs of segments cross. The limit is 4 million.
  [[nodiscard]] std::size_t crossing_count() const { return state().model().overlay.crossing_count(); }

  /// Rounding moves no wall by this much, and an observer this near to free space is taken there. It is
  /// between 4e-13 and 1e-12 of the largest coordinate.
  [[nodiscard]] double tolerance() const { return store().tolerance(); }
  [[nodiscard]] double snap() const { return state().snap(); }

  // Edits.
  //
  // No edit is refused for its geometry. Each is all or nothing, even when memory runs out, and updates every
  // maintainer before it returns. It costs what lies on and within the outlines that come and go, plus the
  // maintainers that see there. Only the first floor to come and the last to go change the whole plane.
  //
  // Errors of every edit: `stale_handle`, `not_a_number`, `out_of_range`, `too_large`.
  // Each `try_` twin returns the error that the other throws; `moved_from` and `std::bad_alloc` it throws
  // too.

  /// `ShapeList` says what each takes.
  template <SceneShape G = Points>
  ShapeHandle add_floor(const G& polygons) {
    return try_add_floor(polygons).value();
  }
  template <SceneShape G = Points>
  Result<ShapeHandle> try_add_floor(const G& polygons) {
    return try_add(ShapeKind::floor, polygons);
  }

  template <SceneShape G = Points>
  ShapeHandle add_obstacle(const G& polygons) {
    return try_add_obstacle(polygons).value();
  }
  template <SceneShape G = Points>
  Result<ShapeHandle> try_add_obstacle(const G& polygons) {
    return try_add(ShapeKind::obstacle, polygons);
  }

  template <SceneShape G = Points>
  ShapeHandle add_wall(const G& lines) {
    return try_add_wall(lines).value();
  }
  template <SceneShape G = Points>
  Result<ShapeHandle> try_add_wall(const G& lines) {
    return try_add(ShapeKind::wall, lines);
  }

  template <SceneShape G = Points>
  ShapeHandle add(ShapeKind kind, const G& geometry) {
    return try_add(kind, geometry).value();
  }
  template <SceneShape G = Points>
  Result<ShapeHandle> try_add(ShapeKind kind, const G& geometry) {
    detail::scene::ShapeInput input;
    if (detail::Refusal refusal = detail::scene::read_shape(kind, geometry, input.all))
      return *std::move(refusal);
    input.shapes.push_back({input.all.rings.size(), kind});
    ShapeHandle added;
    if (detail::Refusal refusal = state().add(input, [&](ShapeHandle shape) { added = shape; }))
      return *std::move(refusal);
    return added;
  }

  /// Adds all as one edit, which is quicker than one by one. Returns their handles, in order.
  std::vector<ShapeHandle> add(const ShapeList& shapes) { return try_add(shapes).value(); }
  Result<std::vector<ShapeHandle>> try_add(const ShapeList& shapes) {
    std::vector<ShapeHandle> added;
    added.reserve(shapes.size());
    if (detail::Refusal refusal =
            state().add(detail::Access::input(shapes), [&](ShapeHandle shape) { added.push_back(shape); }))
      return *std::move(refusal);
    return added;
  }

  /// Its handle and those of its vertices become stale.
  void remove(ShapeHandle shape) { try_remove(shape).value(); }
  Result<void> try_remove(ShapeHandle shape) {
    if (detail::Refusal refusal = check(shape)) return refusal;
    return state().remove(detail::id_of(shape));
  }

  /// Adds `step` to each of its points, rounding as `+` does. The handles of its vertices stay valid.
  template <AdaptedPoint P = Point>
  void shift(ShapeHandle shape, const P& step) {
    try_shift(shape, step).value();
  }
  template <AdaptedPoint P = Point>
  Result<void> try_shift(ShapeHandle shape, const P& step) {
    if (detail::Refusal refusal = check(shape, step, "the step")) return refusal;
    return state().shift(detail::id_of(shape), detail::to_point(step));
  }

  /// The shape keeps its handle and its kind. The handles of its vertices become stale.
  template <SceneShape G = Points>
  void replace(ShapeHandle shape, const G& geometry) {
    try_replace(shape, geometry).value();
  }
  template <SceneShape G = Points>
  Result<void> try_replace(ShapeHandle shape, const G& geometry) {
    detail::InputRings input;
    detail::Refusal refusal = check(shape);
    if (!refusal) refusal = detail::scene::read_shape(kind(shape), geometry, input);
    return refusal ? refusal : state().replace(detail::id_of(shape), input);
  }

  /// Inserts a vertex at `p` between two neighbours of a shape, given in either order, and returns it. With
  /// an end of a polyline and an empty handle, it makes the polyline longer. More errors: `not_neighbours`.
  template <AdaptedPoint P = Point>
  ShapeVertexHandle insert_vertex(ShapeVertexHandle a, ShapeVertexHandle b, const P& p) {
    return try_insert_vertex(a, b, p).value();
  }
  template <AdaptedPoint P = Point>
  Result<ShapeVertexHandle> try_insert_vertex(ShapeVertexHandle a, ShapeVertexHandle b, const P& p) {
    if (!a) std::swap(a, b);
    detail::Refusal refusal = check(a, p, "the new vertex");
    if (!refusal && b) refusal = check(b);
    if (refusal) return *std::move(refusal);
    const detail::scene::ShapeVertexRecord& known = record(a);
    if (known.next == detail::id_of(b))
      return state().insert_vertex(known.ring, detail::id_of(a), detail::to_point(p));
    if (known.previous == detail::id_of(b))
      return state().insert_vertex(known.ring, detail::id_of(b), detail::to_point(p));
    if (!b)
      return detail::error_of(ErrorCode::not_neighbours,
                              {"the vertex ", known.point, " is not an end of a polyline"}, known.point);
    return detail::error_of(ErrorCode::not_neighbours,
                            {"the vertices ", known.point, " and ", point(b), " are not neighbours"},
                            known.point);
  }

  /// Erases `v` and joins its neighbours. A ring may be left with any number of vertices.
  void erase_vertex(ShapeVertexHandle v) { try_erase_vertex(v).value(); }
  Result<void> try_erase_vertex(ShapeVertexHandle v) {
    if (detail::Refusal refusal = check(v)) return refusal;
    return state().erase_vertex(detail::id_of(v));
  }

  template <AdaptedPoint P = Point>
  void move_vertex(ShapeVertexHandle v, const P& p) {
    try_move_vertex(v, p).value();
  }
  template <AdaptedPoint P = Point>
  Result<void> try_move_vertex(ShapeVertexHandle v, const P& p) {
    if (detail::Refusal refusal = check(v, p, "the new position")) return refusal;
    return state().move_vertex(detail::id_of(v), detail::to_point(p));
  }

 private:
  friend detail::Access;

  static Result<double> checked(const SceneOptions& options) {
    if (options.snap >= 0 && in_exact_range(options.snap)) return options.snap;
    return detail::error_of(options.snap >= 0 ? ErrorCode::out_of_range : ErrorCode::invalid_argument,
                            {"the snap distance ", options.snap, " must be 0, or 1e-50 to 1e50"});
  }

  [[nodiscard]] Shared& state() const { return static_cast<Shared&>(shared()); }
  [[nodiscard]] const auto& store() const { return state().shapes(); }

  template <class Tag>
  [[nodiscard]] detail::Refusal check(detail::Handle<Tag> handle) const {
    if (store().is_current(handle)) return {};
    const detail::Phrase name =
        handle ? detail::Phrase{"the handle with index ", handle.index()} : "an empty handle";
    return detail::error_of(
        ErrorCode::stale_handle,
        {name, std::same_as<Tag, detail::ShapeTag> ? " names no shape" : " names no vertex of a shape",
         " in this scene: it was removed, or belongs to another"});
  }

  template <class Tag, AdaptedPoint P>
  [[nodiscard]] detail::Refusal check(detail::Handle<Tag> handle, const P& p, const char* role) const {
    if (!detail::is_usable(p)) return detail::unusable(detail::to_point(p), role);
    return check(handle);
  }

  template <class Tag>
  [[nodiscard]] const auto& record(detail::Handle<Tag> handle) const {
    detail::fail_on(check(handle));
    return store()[detail::id_of(handle)];
  }
};

using Scene = BasicScene<>;

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
