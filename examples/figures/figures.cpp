// Draws the manual's figures. Only rooms, observers and the places of words are given here: every region,
// corner, ray and geodesic is the library's answer.
//
//     figures HALL.wkt FOLDER
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <iostream>
#include <sightline/io/read_wkt.hpp>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using sightline::Corner;
using sightline::Direction;
using sightline::Point;
using sightline::Region;
using sightline::VertexHandle;
using sightline::io::Colour;
using sightline::io::Svg;
using Points = std::vector<Point>;
using Room = sightline::DynamicPolygon<>;

constexpr Colour orange = Colour::nth(0);
constexpr Colour blue = Colour::nth(1);
constexpr Colour green = Colour::nth(2);
constexpr Colour red{0xD7191C};
constexpr Colour grey{0x70767E};
constexpr double pixel = 1.0 / 40;

Point shifted(Point p, double x, double y) { return {p.x + x, p.y + y}; }
Point along(Point a, Point b, double share) { return shifted(a, share * (b.x - a.x), share * (b.y - a.y)); }
Point polar(Point p, double r, double angle) { return shifted(p, r * std::cos(angle), r * std::sin(angle)); }
double bearing(Point from, Point to) { return std::atan2(to.y - from.y, to.x - from.x); }

/// A page for a drawing of 15.5 units by `top`, with a margin for words.
Svg page(double top, bool legend) {
  return Svg{{.frame = {{-0.25, -0.6}, {15.75, top + 0.6}}, .size = 16 / pixel, .legend = legend}};
}

/// Writes `text` with its middle near `at`. A label starts 8 pixels right of its point, and 7 above.
void write(Svg& svg, Point at, const std::string& text) {
  svg.label(shifted(at, -(8 + 3.0 * static_cast<double>(text.size())) * pixel, -11 * pixel), text);
}

/// A disc that is larger than a dot. Draw the observer first, as the legend shows the first disc.
void mark(Svg& svg, Point at, Colour colour) { svg.observer(at, colour); }

struct Window {
  Point vertex;
  Point on_wall;
  double to_pocket;  ///< The direction, as an angle, in which the hidden side lies.
};

/// The windows of a region in which none grazes a vertex.
std::vector<Window> windows_of(const Region& region) {
  std::vector<Window> windows;
  for (std::size_t i = 0; i < region.size(); ++i) {
    if (region.corner(i).side() != sightline::SideKind::window) continue;
    const Point from = region[i];
    const Point to = region[(i + 1) % region.size()];
    const double right = std::atan2(from.x - to.x, to.y - from.y);
    const bool outward = region.corner(i).kind() == sightline::CornerKind::vertex;
    windows.push_back({outward ? from : to, outward ? to : from, right});
  }
  return windows;
}

Svg hall_figure(const std::filesystem::path& map) {
  const Room hall{sightline::io::read_wkt(sightline::io::Source::open(map))};
  const Point eye{11.5, 5};
  return Svg{{.size = 640}}.walls(hall).region(visibility_polygon(hall, eye)).observer(eye);
}

Svg windows_figure() {
  const Room room{{0, 0},    {9.5, 0}, {9.5, 2.6}, {10.5, 2.6}, {10.5, 0}, {15.5, 0},
                  {15.5, 6}, {5, 6},   {5, 2.6},   {4, 2.6},    {4, 6},    {0, 6}};
  const Point eye{7, 1.9};
  const Region seen = visibility_polygon(room, eye);
  Svg svg = page(6, true);
  svg.walls(room).region(seen).observer(eye).points(seen);
  write(svg, shifted(eye, 0, -0.45), "observer");
  for (const Window& window : windows_of(seen)) {
    const Point middle = along(window.vertex, window.on_wall, 0.5);
    svg.line(eye, window.vertex, grey);
    write(svg, polar(middle, -0.4, window.to_pocket), "window");
    write(svg, polar(middle, 1.3, window.to_pocket), "pocket");
    if (window.vertex.x < eye.x) continue;
    write(svg, shifted(window.vertex, -1.1, 0.35), "corner at a vertex");
    write(svg, shifted(window.on_wall, -1.5, 0.3), "corner on a wall");
  }
  return svg.caption(
      "A window carries a sight line on from a vertex to a wall. The pocket behind it is hidden.");
}

Svg pivots_figure() {
  const Room room{{4.6, 0}, {11.4, 0}, {10.8, 3.6}, {15.5, 2.8}, {15.5, 7}, {0, 7}, {0, 2.4}, {4.6, 3.2}};
  const Point p{6, 0.9};
  const Point q{9.6, 0.9};
  const Region seen = weak_visibility_polygon(room, p, q);
  Svg svg = page(7, true);
  svg.walls(room).region(seen).observer(p, q);
  write(svg, shifted(p, -0.3, -0.2), "p");
  write(svg, shifted(q, 0.3, -0.2), "q");
  for (const Window& window : windows_of(seen)) {
    const Point pivot = window.vertex;
    const bool is_left = pivot.x < p.x;
    const Colour colour = is_left ? blue : green;
    for (int step = 0; step <= 3; ++step) {
      const Point foot = along(p, q, step / 3.0);
      const Point hit = shoot_ray(room, pivot, Direction{foot, pivot})->point;
      const Point gap{hit.x - window.on_wall.x, hit.y - window.on_wall.y};
      svg.line(foot, std::hypot(gap.x, gap.y) < pixel ? pivot : hit, colour);  // leaves the window dashed
    }
    svg.points({pivot});
    write(svg, shifted(pivot, is_left ? -0.55 : 0.7, -0.5), "pivot");
    const Point middle = along(pivot, window.on_wall, 0.72);
    write(svg, polar(middle, 0.5, window.to_pocket), "window");
    write(svg, shifted(middle, 0, -1.5), "pocket");
  }
  return svg.caption("As its foot slides along the segment pq, a sight line turns about a pivot.");
}

/// The same edit in two copies of a room, side by side: one is drawn before it, and the other after.
/// `edit(room, shift)` makes it in a copy that lies `shift` to the right.
Svg change_figure(const Points& ring, Point eye, const auto& edit) {
  Svg svg = page(6, true);
  for (const bool after : {false, true}) {
    const double shift = after ? 8.5 : 0;
    Points copy;
    for (const Point p : ring) copy.push_back(shifted(p, shift, 0));
    Room room{copy};
    const sightline::VisibilityMaintainer guard{room, shifted(eye, shift, 0)};
    const auto draw = [&] {
      svg.walls(room).region(guard.snapshot(), orange).observer(guard.observer(), orange);
    };
    if (!after) draw();
    edit(room, shift);
    if (after) draw();

    const std::span<const Corner> corners = after ? guard.last_change().added : guard.last_change().removed;
    Points places{{shift + 2, -0.42}};  // the key
    for (const Corner& corner : corners) places.push_back(corner.point());
    std::ranges::sort(places, {}, [](Point p) { return std::array{p.x, p.y}; });
    for (const Point p : places) mark(svg, p, after ? blue : red);
    svg.label({shift + 2.05, -0.7},
              std::to_string(corners.size()) + (after ? " corners added" : " corners removed"));
    write(svg, {shift + 3.5, 6.1}, after ? "After" : "Before");
  }
  return svg;
}

Svg insertion_figure() {
  const Points ring{{0, 0}, {7, 0}, {7, 3.2}, {6.3, 5.5}, {0, 5.5}};
  const Point tip{3.8, 2.8};
  Svg svg = change_figure(ring, {3.1, 0.9}, [&](Room& room, double shift) {
    room.insert_vertex(room.vertex(1), room.vertex(2), shifted(tip, shift, 0));
  });
  svg.line(ring[1], tip, grey).line(tip, ring[2], grey).points({tip});
  write(svg, shifted(tip, -1.45, 0), "vertex to insert");
  return svg;
}

Svg deletion_figure() {
  const Points ring{{0, 0}, {7, 0}, {3.5, 2.8}, {7, 2.4}, {5.2, 3.9}, {7, 3.9}, {7, 5.5}, {0, 5.5}};
  Svg svg = change_figure(ring, {3.1, 0.9}, [](Room& room, double) { room.erase_vertex(room.vertex(2)); });
  write(svg, shifted(ring[2], -1.5, 0), "vertex to erase");
  return svg;
}

/// An arrow that runs counter-clockwise round `centre`.
void turning_arrow(Svg& svg, Point centre, double radius, double from, double to) {
  const auto at = [&](int step) { return polar(centre, radius, from + (to - from) * step / 12); };
  for (int step = 0; step < 12; ++step) svg.line(at(step), at(step + 1), Colour{});
  for (const double barb : {-0.4, 0.4})
    svg.line(at(12), polar(at(12), 0.25, bearing(at(12), at(11)) + barb), Colour{});
}

Svg rotation_figure() {
  const Room room{{0, 0},      {11.5, 0},  {9.6, 5.2}, {13, 2.4},  {15.5, 3.6},
                  {15.5, 6.5}, {7.4, 6.5}, {6.2, 3.2}, {4.4, 6.5}, {0, 6.5}};
  const Point origin{1.4, 1};
  const Direction start = Direction::of(1, 0);
  const Point hit = shoot_ray(room, origin, start)->point;
  const Point found = room.point(rotate_ray(room, origin, start, sightline::Turn::counter_clockwise));
  const sightline::Sensor swept{.field = sightline::FieldOfView{start, Direction{origin, found}}};

  Svg svg = page(6.5, false);
  svg.walls(room).region(visibility_polygon(room, origin, swept)).path({origin, hit}, blue).observer(origin);
  turning_arrow(svg, origin, 3.4, bearing(origin, hit) + 0.03, bearing(origin, found) - 0.03);
  mark(svg, found, green);
  write(svg, shifted(origin, -0.3, 0.45), "origin");
  write(svg, shifted(along(origin, hit, 0.6), 0, -0.35), "the ray as given");
  write(svg, polar(origin, 5.2, 0.17), "counter-clockwise");
  write(svg, shifted(found, -1.7, 0.15), "first visible vertex");
  for (std::size_t i = 0; i < room.size(); ++i) {
    const Point p = room.point(room.vertex(i));
    if (bearing(origin, p) <= bearing(origin, hit) || bearing(origin, p) >= bearing(origin, found)) continue;
    svg.points({p}, grey);
    write(svg, shifted(p, p.x > 15 ? -0.85 : 0.1, p.y > 6 ? -0.35 : (p.x > 15 ? 0.3 : -0.35)), "hidden");
  }
  return svg;
}

/// A triangle of the geodesic engine. Side i runs from corner i to corner i + 1, and shares its first
/// `tails[i]` edges with the side before it.
struct GeodesicTriangle {
  std::array<Points, 3> sides;
  std::array<std::uint32_t, 3> tails{};

  [[nodiscard]] Points tail(std::size_t i) const {
    return {sides[i].begin(), sides[i].begin() + tails[i] + 1};
  }
  [[nodiscard]] Points core() const {
    Points ring;
    for (std::size_t i = 0; i < 3; ++i)
      ring.insert(ring.end(), sides[i].begin() + tails[i], sides[i].end() - tails[(i + 1) % 3] - 1);
    return ring;
  }
};

/// The triangles inside `room`. No public call gives them, so this reads the engine's own structure.
std::vector<GeodesicTriangle> triangles_of(
    const sightline::DynamicPolygon<Point, sightline::GeodesicEngine>& room) {
  namespace detail = sightline::detail;
  using detail::geodesic::Link;
  const auto& geometry = detail::geometry_of(room);
  const detail::geodesic::Subdivision& map = detail::Access::subdivision(geometry.engine);
  std::vector<Link> entries;
  geometry.boundary.for_each_ring([&](detail::VertexId first) {
    entries.push_back(map.side_of(detail::geodesic::link_to(wall_from(first), sightline::Side::inside)));
  });
  std::vector<GeodesicTriangle> triangles;
  while (!entries.empty()) {
    const Link entry = entries.back();
    entries.pop_back();
    GeodesicTriangle& triangle = triangles.emplace_back();
    for (const Link side : {entry, entry.next(), entry.previous()}) {
      const detail::geodesic::RopeView path = map.chain<true>(side).path;
      for (std::uint32_t k = 0; k <= path.edges; ++k)
        triangle.sides[side.index()].push_back(map.point(map.reader().at(path, k)));
      triangle.tails[side.index()] = map.tail(side);
      if (side != entry && !map.twin(side).is_wall()) entries.push_back(map.twin(side));
    }
  }
  return triangles;
}

Svg geodesic_figure() {
  // The tips of the arms are every eighth vertex from the leftmost, which the engine joins first.
  const sightline::DynamicPolygon<Point, sightline::GeodesicEngine> room{
      {0.3, 4.8}, {0.7, 0.6},  {5.4, 0},    {6.7, 2.6},  {7.9, 0.4}, {9.2, 2.5},  {10, 0},     {15.5, 0.8},
      {14.6, 5},  {12.9, 4.4}, {12.2, 1.6}, {11.6, 4.6}, {9.4, 4.2}, {11.1, 6.2}, {10.1, 8.4}, {5.7, 8.8},
      {3.3, 7.8}, {4.9, 6.6},  {8.2, 7},    {5.3, 5.6},  {6.5, 4.2}, {4.1, 4.4},  {3.2, 1.6},  {2.5, 4.8}};
  const std::vector<GeodesicTriangle> triangles = triangles_of(room);
  Svg svg = page(8.8, false);
  svg.walls(room);
  for (const GeodesicTriangle& triangle : triangles) {
    for (const Points& side : triangle.sides) {
      for (std::size_t k = 1; k < side.size(); ++k) {
        if (side[k - 1].x < side[k].x) svg.line(side[k - 1], side[k], grey);  // the twin has the others
      }
    }
  }

  const auto picked = std::ranges::find_if(triangles, [](const GeodesicTriangle& triangle) {
    return std::ranges::min(triangle.tails) > 0 && triangle.core().size() > 3;
  });
  if (picked == triangles.end()) throw std::runtime_error("no triangle has a core and three tails");

  // The writer fills only regions, so the core is drawn as all that its middle sees of it.
  const Room core{picked->core()};
  const Point middle =
      along(along(picked->tail(0).back(), picked->tail(1).back(), 0.5), picked->tail(2).back(), 1.0 / 3);
  const Region fill = visibility_polygon(core, middle);
  if (!windows_of(fill).empty()) throw std::runtime_error("the middle of the core does not see all of it");
  svg.region(fill, orange);
  write(svg, shifted(middle, 0, 0.2), "core");
  for (std::size_t i = 0; i < 3; ++i) {
    const Points tail = picked->tail(i);
    svg.path(tail, blue);
    mark(svg, tail[0], blue);
    write(svg, polar(tail[0], 0.4, bearing(tail[1], tail[0])), std::string(1, "abc"[i]));
    const double aside = bearing(tail[0], tail[1]) + (tail[0].x < 1 ? -1.57 : 1.57);
    write(svg, polar(along(tail[0], tail[1], 0.5), 0.4, aside), "tail");
  }
  return svg;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) {
    std::cerr << "usage: figures HALL.wkt FOLDER\n";
    return 2;
  }
  const std::filesystem::path folder = argv[2];
  hall_figure(argv[1]).save(folder / "hall.svg");
  windows_figure().save(folder / "windows.svg");
  pivots_figure().save(folder / "pivots.svg");
  insertion_figure().save(folder / "insertion.svg");
  deletion_figure().save(folder / "deletion.svg");
  rotation_figure().save(folder / "rotation.svg");
  geodesic_figure().save(folder / "geodesic.svg");
  return 0;
} catch (const std::exception& error) {
  std::cerr << "figures: " << error.what() << '\n';
  return 1;
}
