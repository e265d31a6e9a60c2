// The map on the page, which is a polygon or a scene, and the edits that a pointer makes of it.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <sightline/io/scene_file.hpp>
#include <string>

#include "drawing.hpp"

namespace sightline::playground {

/// A shape as plain data. A wall has `line`, and any other has `area`.
struct PlanShape {
  ShapeKind kind = ShapeKind::floor;
  MultiPolygon area{};
  Points line{};
  bool is_door = false;
  bool is_open = false;
};

/// All that it takes to make a board again. A polygon is one floor.
struct Plan {
  bool is_scene = false;
  std::vector<PlanShape> shapes{};
};

/// What a pointer has hold of. A polygon uses the first handle, and a scene the others.
struct Grip {
  enum class Kind : std::uint8_t { none, vertex, wall, body, door };

  Kind kind = Kind::none;
  Point at{};
  VertexHandle vertex{};  ///< For a wall, its first.
  ShapeVertexHandle shape_vertex{};
  ShapeVertexHandle next_vertex{};
  ShapeHandle shape{};
  std::size_t door = 0;
};

/// An edit and its reverse. They can be made in turn any number of times, which is how they are timed.
struct Step {
  std::string name;
  std::function<Result<void>()> forward;
  std::function<void()> backward;
};

/// A step keeps the `Grip` that it is given up to date, so that must outlive it.
class Board {
 public:
  Board() = default;
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;
  virtual ~Board() = default;

  [[nodiscard]] virtual Environment<>& walls() = 0;
  /// Null for a scene.
  [[nodiscard]] virtual DynamicPolygon<>* polygon() { return nullptr; }
  [[nodiscard]] virtual Plan plan() const = 0;
  /// The free space and the thin walls, within `frame` if there is no floor.
  [[nodiscard]] virtual io::SceneFile file(const Box& frame) const = 0;
  virtual void draw(Drawing& drawing, const Box& frame) const = 0;

  /// A vertex within `reach`, or else a wall, or else an obstacle under `p`.
  [[nodiscard]] virtual Grip grip(Point p, double reach) const = 0;

  /// Of a vertex or a body.
  virtual Step move(Grip& grip, Point to) = 0;
  /// Of a wall, which then holds the new vertex.
  virtual Step split(Grip& grip, Point at) = 0;
  /// A vertex, or all of the shape that any other grip is on.
  virtual Step erase(Grip& grip) = 0;
  /// A polygon takes only obstacles.
  virtual Step add(Grip& grip, PlanShape shape) = 0;
  virtual Step toggle(Grip& /*door*/) { return {}; }
};

inline double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

inline double distance(Point p, Point a, Point b) {
  const double length = distance(a, b);
  if (length == 0) return distance(p, a);
  const double share =
      std::clamp(((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / length / length, 0.0, 1.0);
  return distance(p, {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)});
}

/// Keeps the nearest of the grips that it is offered. A vertex comes before a wall.
class NearestGrip {
 public:
  explicit NearestGrip(double reach) : reach_(reach) {}

  void offer(double gap, const Grip& grip) {
    const double rank = grip.kind == Grip::Kind::vertex ? gap : gap + reach_;
    if (gap > reach_ || rank >= rank_) return;
    rank_ = rank;
    best_ = grip;
  }
  [[nodiscard]] const Grip& best() const { return best_; }

 private:
  double reach_;
  double rank_ = HUGE_VAL;
  Grip best_;
};

/// Keeps the value of `result` in `kept`, or passes its error on.
template <class T>
Result<void> keep(const Result<T>& result, T& kept) {
  if (!result) return result.error();
  kept = *result;
  return {};
}

inline Points corners_of(const Box& box) {
  return {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
}

}  // namespace sightline::playground
