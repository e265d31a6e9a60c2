// What a picture is made of, how each kind of mark looks, and the marks that show a region.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sightline/io/detail/svg_canvas.hpp"
#include "sightline/queries/clip.hpp"

namespace sightline::io::detail {

/// From the back to the front.
enum class Layer : std::uint8_t {
  obstacle,
  floor,
  region,
  unseen,
  link,
  wall,
  thin_wall,
  range,
  window,
  lit_wall,
  hull,
  path,
  segment,
  dot,
  observer,
  label
};

struct Look {
  std::string_view legend;  ///< Empty for marks that the legend leaves out.
  double width;             ///< Of a stroke, or the radius of a disc; 0 for a filled shape.
  double darkening;
  const char* dashes = "none";
};

inline Look look_of(Layer layer) {
  constexpr std::array<Look, 16> looks{{
      {"obstacle", 0, 0},
      {"", 0, 0},
      {"visible", 0, 0},
      {"unseen", 0, 0},
      {"", 0.8, 0},
      {"wall", 1, 0},
      {"thin wall", 1.8, 0},
      {"range", 1, 0.15},
      {"window", 0.9, 0.25, "4 3"},
      {"lit wall", 1.8, 0.3},
      {"convex hull", 1.2, 0, "0.5 4"},
      {"path", 2.2, 0},
      {"observer segment", 4, 0.65},
      {"", 2.6, 0},
      {"observer", 4.5, 0.1},
      {"", 0, 0},
  }};
  return looks[static_cast<std::size_t>(layer)];
}

inline bool is_closed(Layer layer) {
  return layer == Layer::obstacle || layer == Layer::floor || layer == Layer::region ||
         layer == Layer::unseen || layer == Layer::wall || layer == Layer::hull;
}
inline bool is_disc(Layer layer) { return layer == Layer::dot || layer == Layer::observer; }

struct Mark {
  Layer layer;
  Colour colour;
  std::vector<Polyline> lines;
  std::string text{};
  bool is_inverted = false;  ///< For walls: the floor is what lies outside their rings.
};

/// `shapes`, which is XML, in the look of a layer.
inline std::string styled(Layer layer, Colour colour, std::string_view shapes) {
  const Look look = look_of(layer);
  const std::string paint = css(colour.towards({0}, look.darkening));
  if (is_disc(layer)) {
    return element("g",
                   {{"fill", paint},
                    {"stroke", layer == Layer::dot ? "#fff" : css(ink)},
                    {"stroke-width", layer == Layer::dot ? "0.6" : "1.2"}},
                   shapes);
  }
  if (layer == Layer::obstacle) return element("g", {{"fill", paint}, {"fill-rule", "nonzero"}}, shapes);
  if (look.width == 0) {
    const bool is_tint = layer == Layer::region || layer == Layer::unseen;
    return element("g", {{"fill", paint}, {"fill-opacity", is_tint ? "0.38" : "1"}}, shapes);
  }
  return element("g",
                 {{"fill", "none"},
                  {"stroke", paint},
                  {"stroke-width", pixels(look.width)},
                  {"stroke-dasharray", look.dashes}},
                 shapes);
}

inline std::string disc(Layer layer, Point centre) {
  return element("circle",
                 {{"cx", pixels(centre.x)}, {"cy", pixels(centre.y)}, {"r", pixels(look_of(layer).width)}});
}

/// The fill of a bounded region, and its sides by kind. A side made by clipping is not drawn.
inline std::array<Mark, 4> region_marks(const Region& exact, Colour colour) {
  const Region region = exact.sampled();
  std::array<Mark, 4> marks{{{Layer::region, colour, {{region.begin(), region.end()}}},
                             {Layer::lit_wall, colour, {}},
                             {Layer::window, colour, {}},
                             {Layer::range, colour, {}}}};
  for (std::size_t i = 0; i < region.size(); ++i) {
    const SideKind side = region.corner(i).side();
    if (side == SideKind::box) continue;
    std::vector<Polyline>& lines =
        marks[side == SideKind::wall ? 1 : (side == SideKind::window ? 2 : 3)].lines;
    if (lines.empty() || lines.back().back() != region[i]) lines.push_back({region[i]});
    lines.back().push_back(region[(i + 1) % region.size()]);
  }
  return marks;
}

/// A still picture, or one step of an animation.
struct Frame {
  std::vector<Mark> marks;
  std::vector<std::pair<Region, Colour>> unbounded;  ///< Clipped once the extent of the picture is known.
  std::string caption;
  std::size_t regions = 0;
  std::size_t observers = 0;

  [[nodiscard]] bool empty() const { return marks.empty() && unbounded.empty() && caption.empty(); }
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
