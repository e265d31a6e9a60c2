// A board that is a scene, with doors: thin walls that come and go.
#pragma once

#include <utility>

#include "board.hpp"

namespace sightline::playground {

class SceneBoard final : public Board {
 public:
  SceneBoard(Scene scene, const std::vector<PlanShape>& more) : scene_(std::move(scene)) {
    ShapeList list;
    for (const PlanShape& shape : more) {
      if (shape.kind != ShapeKind::wall) list.add(shape.kind, shape.area);
      if (shape.kind == ShapeKind::wall && !shape.is_door) list.add_wall(shape.line);
    }
    scene_.add(list);
    for (const PlanShape& shape : more) {
      if (shape.is_door)
        doors_.push_back({shape.line, shape.is_open ? ShapeHandle{} : scene_.add_wall(shape.line)});
    }
  }

  Environment<>& walls() override { return scene_; }

  [[nodiscard]] Plan plan() const override {
    Plan all{true};
    for (const ShapeHandle shape : scene_.shapes()) {
      if (is_door(shape)) continue;
      for (PlanShape& part : plan_of(shape)) all.shapes.push_back(std::move(part));
    }
    for (const Door& door : doors_) all.shapes.push_back({ShapeKind::wall, {}, door.line, true, !door.wall});
    return all;
  }

  [[nodiscard]] io::SceneFile file(const Box& frame) const override {
    io::SceneFile saved{.map = scene_.is_bounded() ? free_space(scene_) : free_space(scene_, frame)};
    for (const PlanShape& shape : plan().shapes) {
      if (shape.kind == ShapeKind::wall && !shape.is_open) saved.lines.push_back(shape.line);
    }
    return saved;
  }

  void draw(Drawing& drawing, const Box& frame) const override {
    if (!scene_.is_bounded()) drawing.add(Look::floor, corners_of(frame));
    std::vector<bool> is_drawn;
    for (const VertexHandle first : scene_.vertices()) {
      if (first.index() < is_drawn.size() && is_drawn[first.index()]) continue;
      Points points;
      for (const VertexHandle v : scene_.ring(first)) {
        is_drawn.resize(std::max<std::size_t>(is_drawn.size(), v.index() + 1));
        is_drawn[v.index()] = true;
        points.push_back(scene_.point(v));
      }
      for (const Look look : {Look::floor, Look::outline}) drawing.add(look, points);
    }
    for (const ShapeHandle shape : scene_.shapes()) {
      if (is_door(shape)) continue;
      for (const ShapeRing& ring : scene_.rings(shape)) {
        drawing.add(Look::vertex, ring.points);
        if (scene_.kind(shape) == ShapeKind::floor) continue;
        drawing.add(scene_.kind(shape) == ShapeKind::wall ? Look::thin_wall : Look::obstacle, ring.points);
      }
    }
    for (const Door& door : doors_) drawing.add(door.wall ? Look::closed_door : Look::open_door, door.line);
  }

  [[nodiscard]] Grip grip(Point p, double reach) const override {
    NearestGrip nearest(reach);
    for (std::size_t i = 0; i < doors_.size(); ++i)
      nearest.offer(distance(p, doors_[i].line[0], doors_[i].line[1]),
                    {.kind = Grip::Kind::door, .at = p, .door = i});
    if (nearest.best().kind != Grip::Kind::none) return nearest.best();
    for (const ShapeHandle shape : scene_.shapes()) {
      for (const auto& [points, vertices, is_hole] : scene_.rings(shape)) {
        for (std::size_t i = 0; i < points.size(); ++i) {
          nearest.offer(distance(p, points[i]), {Grip::Kind::vertex, points[i], {}, vertices[i], {}, shape});
          const std::size_t next = (i + 1) % points.size();
          if (next == 0 && scene_.kind(shape) == ShapeKind::wall) continue;
          nearest.offer(distance(p, points[i], points[next]),
                        {Grip::Kind::wall, p, {}, vertices[i], vertices[next], shape});
        }
      }
    }
    const ShapeHandle under = locate(scene_, p).shape;
    if (nearest.best().kind != Grip::Kind::none || !under) return nearest.best();
    return {.kind = Grip::Kind::body, .at = p, .shape = under};
  }

  Step move(Grip& grip, Point to) override {
    const auto go = [this, &grip](Point p) {
      Result<void> moved = grip.kind == Grip::Kind::vertex
                               ? scene_.try_move_vertex(grip.shape_vertex, p)
                               : scene_.try_shift(grip.shape, {p.x - grip.at.x, p.y - grip.at.y});
      if (moved) grip.at = p;
      return moved;
    };
    return {grip.kind == Grip::Kind::vertex ? "Move a vertex" : "Shift an obstacle", [=] { return go(to); },
            [=, from = grip.at] { go(from).value(); }};
  }

  Step split(Grip& grip, Point at) override {
    const auto forward = [this, &grip, at, wall = grip] {
      Result<void> inserted =
          keep(scene_.try_insert_vertex(wall.shape_vertex, wall.next_vertex, at), grip.shape_vertex);
      if (inserted) grip = {Grip::Kind::vertex, at, {}, grip.shape_vertex, {}, wall.shape};
      return inserted;
    };
    return {"Insert a vertex", forward, [this, &grip] { scene_.erase_vertex(grip.shape_vertex); }};
  }

  /// These are timed once, as they have no reverse that keeps the handles.
  Step erase(Grip& grip) override {
    if (grip.kind == Grip::Kind::door) {
      const ShapeHandle wall = doors_[grip.door].wall;
      doors_.erase(doors_.begin() + static_cast<std::ptrdiff_t>(grip.door));
      return {"Remove a door", [this, wall] { return wall ? scene_.try_remove(wall) : Result<void>{}; }, {}};
    }
    const std::vector<ShapeRing> rings = scene_.rings(grip.shape);
    const std::size_t fewest = scene_.kind(grip.shape) == ShapeKind::wall ? 2 : 3;
    if (grip.kind != Grip::Kind::vertex || (rings.size() == 1 && rings[0].points.size() <= fewest))
      return {"Remove a shape", [this, &grip] { return scene_.try_remove(grip.shape); }, {}};
    return {"Erase a vertex", [this, &grip] { return scene_.try_erase_vertex(grip.shape_vertex); }, {}};
  }

  Step add(Grip& grip, PlanShape shape) override {
    if (shape.is_door) {
      grip.door = doors_.size();
      doors_.push_back({shape.line, {}});
      return toggle(grip);
    }
    const auto forward = [=, this, &grip] {
      return keep(shape.kind == ShapeKind::wall ? scene_.try_add_wall(shape.line)
                                                : scene_.try_add(shape.kind, shape.area),
                  grip.shape);
    };
    return {shape.kind == ShapeKind::wall ? "Add a wall" : "Add an obstacle", forward,
            [this, &grip] { scene_.remove(grip.shape); }};
  }

  Step toggle(Grip& grip) override {
    Door& door = doors_[grip.door];
    const auto flip = [this, &door] {
      return door.wall ? scene_.try_remove(std::exchange(door.wall, {}))
                       : keep(scene_.try_add_wall(door.line), door.wall);
    };
    return {door.wall ? "Open a door" : "Close a door", flip, [=] { flip().value(); }};
  }

 private:
  struct Door {
    Points line;
    ShapeHandle wall;  ///< Empty while it is open.
  };

  [[nodiscard]] bool is_door(ShapeHandle shape) const {
    return std::any_of(doors_.begin(), doors_.end(), [&](const Door& door) { return door.wall == shape; });
  }

  /// One for each polyline of a wall.
  [[nodiscard]] std::vector<PlanShape> plan_of(ShapeHandle shape) const {
    const ShapeKind kind = scene_.kind(shape);
    std::vector<PlanShape> parts;
    for (const ShapeRing& ring : scene_.rings(shape)) {
      if (kind == ShapeKind::wall || parts.empty()) parts.push_back({kind});
      MultiPolygon& area = parts.back().area;
      if (kind == ShapeKind::wall) {
        parts.back().line = ring.points;
      } else {
        (ring.is_hole ? area.back().inners().emplace_back() : area.emplace_back().outer())
            .assign(ring.points.begin(), ring.points.end());
      }
    }
    return parts;
  }

  Scene scene_;
  std::vector<Door> doors_;
};

}  // namespace sightline::playground
