// A board that is a polygon, which refuses an edit that would make it invalid.
#pragma once

#include <utility>

#include "board.hpp"

namespace sightline::playground {

class PolygonBoard final : public Board {
 public:
  explicit PolygonBoard(DynamicPolygon<> polygon) : polygon_(std::move(polygon)) {}

  Environment<>& walls() override { return polygon_; }
  DynamicPolygon<>* polygon() override { return &polygon_; }
  [[nodiscard]] Plan plan() const override { return {false, {{.area = area()}}}; }
  [[nodiscard]] io::SceneFile file(const Box& /*frame*/) const override { return {.map = area()}; }

  void draw(Drawing& drawing, const Box& /*frame*/) const override {
    for (const std::vector<VertexHandle>& ring : polygon_.rings()) {
      const Points points = points_of(ring);
      for (const Look look : {Look::floor, Look::outline, Look::vertex}) drawing.add(look, points);
    }
  }

  [[nodiscard]] Grip grip(Point p, double reach) const override {
    NearestGrip nearest(reach);
    for (const VertexHandle v : polygon_.vertices()) {
      const Point at = polygon_.point(v);
      nearest.offer(distance(p, at), {Grip::Kind::vertex, at, v});
      nearest.offer(distance(p, at, polygon_.point(polygon_.next(v))), {Grip::Kind::wall, p, v});
    }
    if (nearest.best().kind != Grip::Kind::none || locate(polygon_, p).side != Side::outside)
      return nearest.best();
    const Region around = visibility_polygon(polygon_, p);
    for (const Corner& corner : around.corners()) {
      if (corner.vertex() && polygon_.is_hole(corner.vertex())) return {Grip::Kind::body, p, corner.vertex()};
    }
    return {};
  }

  /// A hole is moved by taking it out and putting it in again.
  Step move(Grip& grip, Point to) override {
    const Point from = grip.at;
    if (grip.kind == Grip::Kind::vertex) {
      const auto go = [this, &grip](Point p) {
        Result<void> moved = polygon_.try_move_vertex(grip.vertex, p);
        if (moved) grip.at = p;
        return moved;
      };
      return {"Move a vertex", [=] { return go(to); }, [=] { go(from).value(); }};
    }
    const Points before = points_of(polygon_.ring(grip.vertex));
    Points after = before;
    for (Point& p : after) p = {p.x + (to.x - from.x), p.y + (to.y - from.y)};
    const auto go = [this, &grip](const Points& old_ring, const Points& ring, Point p) -> Result<void> {
      if (Result<void> erased = polygon_.try_erase_ring(grip.vertex); !erased) return erased;
      Result<void> placed = put(grip, ring);
      if (placed) grip.at = p;
      if (!placed) put(grip, old_ring).value();
      return placed;
    };
    return {"Move a ring", [=] { return go(before, after, to); }, [=] { go(after, before, from).value(); }};
  }

  Step split(Grip& grip, Point at) override {
    const VertexHandle first = grip.vertex;
    const auto forward = [=, this, &grip] {
      Result<void> inserted = keep(polygon_.try_insert_vertex(first, polygon_.next(first), at), grip.vertex);
      if (inserted) grip = {Grip::Kind::vertex, at, grip.vertex};
      return inserted;
    };
    return {"Insert a vertex", forward, [this, &grip] { polygon_.erase_vertex(grip.vertex); }};
  }

  Step erase(Grip& grip) override {
    const Points ring = points_of(polygon_.ring(grip.vertex));
    if (grip.kind != Grip::Kind::vertex) {
      return {"Erase a ring", [this, &grip] { return polygon_.try_erase_ring(grip.vertex); },
              [=, this, &grip] { put(grip, ring).value(); }};
    }
    const VertexHandle before = polygon_.previous(grip.vertex);
    return {
        "Erase a vertex", [this, &grip] { return polygon_.try_erase_vertex(grip.vertex); },
        [=, this, &grip] { grip.vertex = polygon_.insert_vertex(before, polygon_.next(before), ring[0]); }};
  }

  Step add(Grip& grip, PlanShape shape) override {
    const Points ring(shape.area.at(0).outer().begin(), shape.area.at(0).outer().end());
    return {"Insert a ring", [=, this, &grip] { return put(grip, ring); },
            [this, &grip] { polygon_.erase_ring(grip.vertex); }};
  }

 private:
  Result<void> put(Grip& grip, const Points& ring) {
    const Result<std::vector<VertexHandle>> added = polygon_.try_insert_ring(ring);
    if (!added) return added.error();
    grip.vertex = added->front();
    return {};
  }

  [[nodiscard]] Points points_of(const std::vector<VertexHandle>& ring) const {
    Points points;
    for (const VertexHandle v : ring) points.push_back(polygon_.point(v));
    return points;
  }

  /// A hole belongs to the smallest part that goes round it.
  [[nodiscard]] MultiPolygon area() const {
    MultiPolygon parts;
    std::vector<io::Ring> holes;
    for (const std::vector<VertexHandle>& ring : polygon_.rings()) {
      const Points points = points_of(ring);
      (polygon_.is_hole(ring[0]) ? holes.emplace_back() : parts.emplace_back().outer())
          .assign(points.begin(), points.end());
    }
    std::vector<DynamicPolygon<>> outlines;
    for (std::size_t i = 0; parts.size() > 1 && !holes.empty() && i < parts.size(); ++i)
      outlines.emplace_back(parts[i].outer());
    for (io::Ring& hole : holes) {
      std::size_t owner = 0;
      double least = HUGE_VAL;
      for (std::size_t i = 0; i < outlines.size(); ++i) {
        const auto is_outside = [&](Point p) { return locate(outlines[i], p).side == Side::outside; };
        if (std::any_of(hole.begin(), hole.end(), is_outside)) continue;
        const Box box = outlines[i].bounds();
        if (distance(box.min, box.max) < least) owner = i;
        least = std::min(least, distance(box.min, box.max));
      }
      parts[owner].inners().push_back(std::move(hole));
    }
    return parts;
  }

  DynamicPolygon<> polygon_;
};

}  // namespace sightline::playground
