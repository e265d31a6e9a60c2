// Lays a picture out: the title, the drawing in one frame or many, the caption and the legend.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "sightline/io/detail/svg_heat_map.hpp"
#include "sightline/io/detail/svg_marks.hpp"

namespace sightline::io {

struct SvgOptions {
  std::string title{};
  /// The part of the plane to show. By default: all that is drawn, with a margin.
  Box frame{};
  /// The longer side of the drawing, in pixels: 16 to 100,000.
  double size = 800;
  bool legend = true;
  /// How long an animation shows each frame: 0.001 to 3,600.
  double seconds_per_frame = 0.5;
  /// For a map whose y grows downward, as on a screen. It would otherwise be drawn mirrored.
  bool y_runs_down = false;
};

namespace detail {

struct NamedHeatMap {
  HeatMap values;
  std::string name;
};

class SvgPage {
 public:
  /// `frames` is not empty, and has no unbounded regions left.
  SvgPage(const SvgOptions& options, const Box& frame, const std::vector<Frame>& frames,
          const std::optional<NamedHeatMap>& heat)
      : options_(options),
        frames_(frames),
        heat_(heat),
        project_{frame, options.size / longer_side(frame), {}, options.y_runs_down} {
    drawing_ = {(frame.max.x - frame.min.x) * project_.scale, (frame.max.y - frame.min.y) * project_.scale};
    double text = text_width(options.title, title_size);
    for (const Frame& each : frames) {
      text = std::max(text, text_width(each.caption, text_size));
      has_captions_ = has_captions_ || !each.caption.empty();
    }
    width_ = std::ceil(std::max({drawing_.x, std::min(text, options.size), options.legend ? 360.0 : 0.0}) +
                       2 * margin);
    project_.corner = {(width_ - drawing_.x) / 2, options.title.empty() ? margin : margin + 26};
  }

  std::string str() {
    std::string body;
    if (!options_.title.empty())
      body += text_element({width_ / 2, margin + 14}, options_.title, title_size, "middle");
    double bottom = project_.corner.y + drawing_.y + (has_captions_ ? 22 : 0);
    for (std::size_t i = 0; i < frames_.size(); ++i) {
      std::string frame = element("g", {{"clip-path", "url(#frame)"}}, draw(frames_[i]));
      if (!frames_[i].caption.empty())
        frame += text_element({width_ / 2, bottom - 4}, frames_[i].caption, text_size, "middle");
      body += frames_.size() == 1 ? frame : timed(frame, i);
    }
    if (options_.legend) body += legend(bottom);
    const std::string height = pixels(std::ceil(bottom + margin));
    definitions_ += element("clipPath", {{"id", "frame"}},
                            element("rect", {{"x", pixels(project_.corner.x)},
                                             {"y", pixels(project_.corner.y)},
                                             {"width", pixels(drawing_.x)},
                                             {"height", pixels(drawing_.y)}}));
    const std::string head = options_.title.empty() ? "" : element("title", {}, escaped(options_.title));
    return element("svg",
                   {{"xmlns", "http://www.w3.org/2000/svg"},
                    {"xmlns:xlink", "http://www.w3.org/1999/xlink"},
                    {"width", pixels(width_)},
                    {"height", height},
                    {"viewBox", "0 0 " + pixels(width_) + ' ' + height},
                    {"font-family", "Helvetica, Arial, sans-serif"},
                    {"fill", css(ink)},
                    {"fill-rule", "evenodd"},
                    {"stroke-linejoin", "round"},
                    {"stroke-linecap", "round"}},
                   '\n' + head + element("defs", {}, definitions_) +
                       element("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "#fff"}}) + body);
  }

 private:
  static constexpr double margin = 12;
  static constexpr double title_size = 16;
  static constexpr double text_size = 12;

  std::string draw(const Frame& frame) {
    std::vector<std::pair<Layer, const Mark*>> order;
    std::string floors;
    std::string out;
    for (const Mark& mark : frame.marks) {
      if (mark.layer == Layer::wall) floors += floor(mark);
      if (mark.layer == Layer::obstacle) {
        out += paint(mark);
      } else if (!mark.lines.empty()) {
        order.emplace_back(mark.layer, &mark);
      }
    }
    std::sort(order.begin(), order.end());
    if (!floors.empty()) out += styled(Layer::floor, floor_colour, floors);
    if (heat_) out += heat(floors);
    for (const auto& [layer, mark] : order) out += paint(*mark);
    return out;
  }

  std::string paint(const Mark& mark) {
    legend_.emplace(mark.layer, mark.colour);
    return styled(mark.layer, mark.colour, shapes(mark));
  }

  /// One more ring, around the whole drawing, turns the fill inside out.
  std::string floor(const Mark& walls) {
    if (!walls.is_inverted) return shapes(walls);
    Mark inverted = walls;
    const auto [low, high] = padded(project_.frame, 0.1);
    inverted.lines.push_back({low, {high.x, low.y}, high, {low.x, high.y}});
    return shapes(inverted);
  }

  std::string shapes(const Mark& mark) {
    if (mark.layer == Layer::label) {
      const Point p = project_(mark.lines.front().front());
      const bool near_edge = p.x + 8 + text_width(mark.text, text_size) > project_.corner.x + drawing_.x;
      const std::string text =
          text_element({p.x + (near_edge ? -8 : 8), std::max(p.y - 7, project_.corner.y + text_size)},
                       mark.text, text_size, near_edge ? "end" : "start");
      return element("g", {{"stroke", "#fff"}, {"stroke-width", "3"}, {"stroke-opacity", "0.8"}}, text) +
             text;
    }
    if (is_disc(mark.layer)) {
      std::string discs;
      for (const Polyline& line : mark.lines) discs += disc(mark.layer, project_(line.front()));
      return discs;
    }
    // A path is written once, however many frames and layers show it.
    const auto [entry, is_new] =
        paths_.try_emplace(project_.path_data(mark.lines, is_closed(mark.layer)), paths_.size());
    const std::string id = 'p' + std::to_string(entry->second);
    if (is_new) definitions_ += element("path", {{"id", id}, {"d", entry->first}});
    return element("use", {{"xlink:href", '#' + id}});
  }

  /// The heat map, within the walls if there are any.
  std::string heat(const std::string& floors) {
    if (heat_uses_++ == 0) {
      definitions_ +=
          element("g", {{"id", "heat"}}, HeatPainter{heat_->values}.cells(project_, !floors.empty()));
    }
    std::string cells = element("use", {{"xlink:href", "#heat"}});
    if (floors.empty()) return cells;
    const std::string id = "floor" + std::to_string(heat_uses_);
    definitions_ += element("clipPath", {{"id", id}, {"clip-rule", "evenodd"}}, floors);
    return element("g", {{"clip-path", "url(#" + id + ')'}}, cells);
  }

  /// Frame `i` of a loop that rests on its last frame, which is also what shows where nothing moves.
  [[nodiscard]] std::string timed(const std::string& frame, std::size_t i) const {
    const double seconds = options_.seconds_per_frame * static_cast<double>(frames_.size()) + 1.5;
    const auto time = [&](std::size_t k) {
      return rounded(options_.seconds_per_frame * static_cast<double>(k) / seconds, 7);
    };
    const bool first = i == 0;
    const bool last = i + 1 == frames_.size();
    const std::string animate =
        element("animate", {{"attributeName", "display"},
                            {"values", std::string{first ? "" : "none;"} + "inline" + (last ? "" : ";none")},
                            {"keyTimes", (first ? "" : "0;") + time(i) + (last ? "" : ';' + time(i + 1))},
                            {"dur", rounded(seconds, 7) + 's'},
                            {"calcMode", "discrete"},
                            {"repeatCount", "indefinite"}});
    return element("g", {{"display", last ? "inline" : "none"}}, animate + frame);
  }

  /// The legend, in centred rows from `bottom`, which it moves down.
  std::string legend(double& bottom) const {
    std::string out;
    if (heat_) {
      const double width = std::min(420.0, width_ - 80);
      out += HeatPainter{heat_->values}.bar({(width_ - width) / 2, bottom + 2}, width, heat_->name);
      bottom += HeatPainter::bar_height - 6;
    }
    std::string row;
    double used = 0;
    const auto end_row = [&] {
      bottom += 22;
      out += element(
          "g",
          {{"transform", "translate(" + pixels((width_ - used + 14) / 2) + ' ' + pixels(bottom - 7) + ')'}},
          row);
      row.clear();
      used = 0;
    };
    for (const auto& [layer, colour] : legend_) {
      const std::string_view name = look_of(layer).legend;
      if (name.empty() || (layer == Layer::wall && heat_)) continue;
      const double width = 26 + 0.9 * text_width(name, text_size) + 14;
      if (used + width > width_ - margin) end_row();
      row += styled(layer, colour, swatch(layer, used)) + text_element({used + 26, 4}, name, text_size);
      used += width;
    }
    if (!row.empty()) end_row();
    return out;
  }

  static std::string swatch(Layer layer, double left) {
    if (is_disc(layer)) return disc(layer, {left + 14, 0});
    return element("path",
                   {{"d", 'M' + pixels(left) + (look_of(layer).width == 0 ? " -6h20v12h-20z" : " 0h20")}});
  }

  const SvgOptions& options_;
  const std::vector<Frame>& frames_;
  const std::optional<NamedHeatMap>& heat_;
  Projection project_;
  Point drawing_{};
  double width_ = 0;
  bool has_captions_ = false;
  std::size_t heat_uses_ = 0;
  std::string definitions_;
  std::unordered_map<std::string, std::size_t> paths_;
  std::map<Layer, Colour> legend_;
};

}  // namespace detail
}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
