// Pictures of polygons, scenes, regions, coverages and paths as self-contained SVG, still or animated.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <concepts>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sightline/io/detail/areas.hpp"
#include "sightline/io/detail/scene_rings.hpp"
#include "sightline/io/detail/svg_page.hpp"
#include "sightline/io/output_file.hpp"
#include "sightline/kernel/adapt.hpp"

namespace sightline::io {

/// A picture under construction:
///
///     io::Svg{}.walls(room).region(seen).observer(eye).save("room.svg");
///
/// Each call copies what it draws, in time linear in that, and returns the picture. Calls may come in any
/// order: regions lie under walls, and walls under paths and points. Unless given a colour, the i-th region
/// and the i-th observer of a frame have `Colour::nth(i)`. Detail finer than a third of a pixel is dropped.
/// Errors of each call: `not_a_number` and `out_of_range` for a point that is not finite.
class Svg {
 public:
  /// Errors: `invalid_argument` for a frame without area, or a size or time beyond its bounds.
  explicit Svg(SvgOptions options = {}) : options_(std::move(options)) {
    if (!detail::is_empty(options_.frame)) sightline::detail::require_box(options_.frame);
    if (!(options_.size >= 16 && options_.size <= 1e5 && options_.seconds_per_frame >= 1e-3 &&
          options_.seconds_per_frame <= 3600)) {
      detail::fail({ErrorCode::invalid_argument,
                    "a picture has a size of 16 to 100000 pixels, and a frame lasts 0.001 to 3600 seconds"});
    }
  }

  /// The walls and the floor of a `DynamicPolygon` as it is now.
  template <class Polygon>
  requires requires(const Polygon& polygon) { polygon.point(polygon.rings().front().front()); }
  Svg& walls(const Polygon& polygon) {
    std::vector<detail::Polyline> rings;
    for (const auto& ring : polygon.rings()) {
      rings.emplace_back().reserve(ring.size());
      for (const VertexHandle v : ring) rings.back().push_back(polygon.point(v));
    }
    return add({detail::Layer::wall, detail::ink, std::move(rings)});
  }

  /// The same for a `Scene`, with its obstacles filled and its thin walls bold.
  template <class Scene>
  requires requires(const Scene& scene) { scene.kind(scene.shapes().front()); }
  Svg& walls(const Scene& scene) {
    add({detail::Layer::obstacle, detail::obstacle_colour, detail::lines_of(scene, ShapeKind::obstacle)});
    add({detail::Layer::thin_wall, detail::ink, detail::lines_of(scene, ShapeKind::wall)});
    return add({detail::Layer::wall, detail::ink, detail::outline_of(scene), "", !scene.is_bounded()});
  }

  /// The same for anything that a `DynamicPolygon` is built from. It need not be valid.
  template <Shape G>
  Svg& walls(const G& shape) {
    sightline::detail::InputRings input;
    sightline::detail::fail_on(sightline::detail::append_shape(shape, input));
    std::vector<detail::Polyline> rings;
    const Point* first = input.points.data();
    for (const auto& ring : input.rings) {
      const Point* end = input.points.data() + ring.end;
      rings.emplace_back(std::exchange(first, end), end);
    }
    return add({detail::Layer::wall, detail::ink, std::move(rings)});
  }

  /// A region with its lit walls, windows and arcs. An unbounded one runs to the edge of the picture.
  Svg& region(const Region& region, std::optional<Colour> colour = {}) {
    const Colour paint = colour.value_or(Colour::nth(frames_.back().regions++));
    if (region.is_bounded()) {
      for (detail::Mark& mark : detail::region_marks(region, paint)) add(std::move(mark));
    } else {
      frames_.back().unbounded.emplace_back(region, paint);
      bounds_.include(region.observer());
      for (const Corner& corner : region.corners()) {
        if (corner.kind() != CornerKind::at_infinity) bounds_.include(corner.point());
      }
    }
    return *this;
  }

  /// A `Coverage` or any `MultiPolygon`, with its holes. It counts as a region.
  /// More errors: `invalid_argument` if a coverage is unbounded.
  template <std::derived_from<Map> Area>
  Svg& coverage(const Area& area, std::optional<Colour> colour = {}) {
    detail::require_bounded(area);
    return fill(detail::Layer::region, area, colour.value_or(Colour::nth(frames_.back().regions++)));
  }

  /// The same, for what the legend is to call unseen.
  template <std::derived_from<Map> Area>
  Svg& unseen(const Area& area, Colour colour = Colour::nth(1)) {
    detail::require_bounded(area);
    return fill(detail::Layer::unseen, area, colour);
  }

  /// An observer that is a point, or a segment.
  Svg& observer(Point eye, std::optional<Colour> colour = {}) {
    return add({detail::Layer::observer, colour.value_or(Colour::nth(frames_.back().observers++)), {{eye}}});
  }
  Svg& observer(Point p, Point q, std::optional<Colour> colour = {}) {
    return add({detail::Layer::segment, colour.value_or(Colour::nth(frames_.back().observers++)), {{p, q}}});
  }

  /// An observer that is a polyline.
  template <PointRange R = std::vector<Point>>
  Svg& route(const R& stops, std::optional<Colour> colour = {}) {
    return add(
        {detail::Layer::segment, colour.value_or(Colour::nth(frames_.back().observers++)), {copy(stops)}});
  }

  /// A bold line through `stops`, with a dot at each end.
  template <PointRange R = std::vector<Point>>
  Svg& path(const R& stops, Colour colour = Colour::nth(5)) {
    detail::Polyline line = copy(stops);
    if (!line.empty()) points({line.front(), line.back()}, colour);
    return add({detail::Layer::path, colour, {std::move(line)}});
  }

  /// A dotted ring through the corners of a convex hull.
  template <PointRange R = std::vector<Point>>
  Svg& hull(const R& corners, Colour colour = detail::ink) {
    return add({detail::Layer::hull, colour, {copy(corners)}});
  }

  /// A thin line, for a ray or an edge of a graph or tree.
  Svg& line(Point from, Point to, Colour colour = Colour::nth(1)) {
    return add({detail::Layer::link, colour, {{from, to}}});
  }

  /// A small dot at each point.
  template <PointRange R = std::vector<Point>>
  Svg& points(const R& places, Colour colour = detail::ink) {
    detail::Mark mark{detail::Layer::dot, colour, {}};
    for (const Point p : copy(places)) mark.lines.push_back({p});
    return add(std::move(mark));
  }

  /// Text beside a point. Here and in titles and captions, text stays text: markup in it is shown as typed.
  Svg& label(Point at, std::string text) {
    return add({detail::Layer::label, detail::ink, {{at}}, std::move(text)});
  }

  /// Values under every frame and within its walls, with a colour bar headed `name`. Replaces an earlier one.
  Svg& heat_map(HeatMap values, std::string name) {
    bounds_.include(values.bounds());
    heat_ = {std::move(values), std::move(name)};
    return *this;
  }

  /// A line of text under this frame.
  Svg& caption(std::string text) {
    frames_.back().caption = std::move(text);
    return *this;
  }

  /// Ends this frame of an animation and starts an empty one, which counts only once it is drawn on.
  Svg& next_frame() {
    frames_.emplace_back();
    return *this;
  }

  /// The document. Linear in what was drawn.
  [[nodiscard]] std::string str() const {
    std::vector<detail::Frame> frames = frames_;
    if (frames.size() > 1 && frames.back().empty()) frames.pop_back();
    const bool open =
        std::any_of(frames.begin(), frames.end(), [](const auto& f) { return !f.unbounded.empty(); });
    const Box box =
        detail::is_empty(options_.frame) ? detail::padded(bounds_, open ? 0.1 : 0.02) : options_.frame;
    for (detail::Frame& frame : frames) {
      for (const auto& [region, colour] : frame.unbounded) {
        for (const Region& part : clip(region, box)) {
          for (detail::Mark& mark : detail::region_marks(part, colour)) fit(std::move(mark), box, frame);
        }
      }
    }
    return detail::SvgPage{options_, box, frames, heat_}.str();
  }

  /// Writes the document, or leaves the file as it was. Errors: `file_error`.
  void save(const std::filesystem::path& path) const { io::save(path, str()); }

 private:
  static detail::Polyline copy(const auto& range) {
    detail::Polyline line;
    for (const auto& p : range) line.push_back(sightline::detail::to_point(p));
    return line;
  }

  Svg& fill(detail::Layer layer, const Map& area, Colour colour) {
    std::vector<detail::Polyline> rings;
    const auto add_ring = [&](const Ring& ring) {
      rings.push_back(copy(ring));
      if (detail::is_open(ring)) rings.back().push_back(ring.front());
    };
    for (const Part& part : area) {
      add_ring(part.outer());
      for (const Ring& hole : part.inners()) add_ring(hole);
    }
    add({layer, colour, rings});
    return add({detail::Layer::link, colour, std::move(rings)});
  }

  Svg& add(detail::Mark mark) {
    Box bounds = bounds_;
    for (const detail::Polyline& line : mark.lines) {
      for (const Point p : line) {
        if (!std::isfinite(p.x) || !std::isfinite(p.y))
          detail::fail(sightline::detail::bad_point(p, "the point to draw"));
        bounds.include(p);
      }
    }
    bounds_ = bounds;
    fit(std::move(mark), detail::is_empty(options_.frame) ? bounds_ : options_.frame, frames_.back());
    return *this;
  }

  /// Adds what of `mark` can be seen in a picture that shows at least `box`.
  void fit(detail::Mark mark, const Box& box, detail::Frame& frame) const {
    const Box reach = detail::padded(box, 0.05);
    for (detail::Polyline& line : mark.lines) {
      if (!detail::is_empty(options_.frame)) detail::crop(line, detail::is_closed(mark.layer), reach);
      detail::thin(line, detail::longer_side(box) / (3 * options_.size));
    }
    std::erase_if(mark.lines, [](const detail::Polyline& line) { return line.empty(); });
    if (!mark.lines.empty() || mark.is_inverted) frame.marks.push_back(std::move(mark));
  }

  SvgOptions options_;
  std::vector<detail::Frame> frames_ = std::vector<detail::Frame>(1);
  std::optional<detail::NamedHeatMap> heat_;
  Box bounds_;
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
