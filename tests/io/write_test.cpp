#include <algorithm>
#include <cmath>
#include <filesystem>
#include <limits>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "sightline/io/read_wkt.hpp"
#include "sightline/io/svg.hpp"
#include "sightline/io/write_geojson.hpp"
#include "sightline/io/write_wkt.hpp"
#include "sightline/queries/clip.hpp"
#include "sightline/queries/coverage.hpp"
#include "sightline/queries/visibility.hpp"
#include "support/catch.hpp"

using namespace sightline;
using Catch::Contains;

namespace {

const std::vector<Point> ell{{0, 0}, {10, 0}, {10, 4}, {4, 4}, {4, 10}, {0, 10}};

std::size_t occurrences(const std::string& text, const std::string& piece) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(piece, at)) != std::string::npos; ++at) ++count;
  return count;
}

}  // namespace

TEST_CASE("a region reads back from WKT and GeoJSON bit for bit") {
  const Region seen = visibility_polygon(DynamicPolygon{ell}, Point{7.1, 1.0 / 3});
  std::vector<Point> closed{seen.begin(), seen.end()};
  closed.push_back(seen[0]);
  CHECK(std::ranges::equal(io::read_wkt(io::Source{io::to_wkt(seen)}).front().outer(), closed));

  const nlohmann::json feature = nlohmann::json::parse(io::to_geojson(seen));
  std::vector<Point> ring;
  for (const nlohmann::json& p : feature["geometry"]["coordinates"][0]) ring.push_back({p[0], p[1]});
  CHECK(ring == closed);
  CHECK(feature["properties"]["area"] == seen.area());
  CHECK(feature["properties"]["sides"][0].size() == seen.size());
}

TEST_CASE("wedges that meet at the observer are written as a multi-polygon, with the sides of each") {
  const DynamicPolygon<> room{std::vector<std::vector<Point>>{
      {{-4, -4}, {4, -4}, {4, 4}, {-4, 4}}, {{0, 0}, {1, 1}, {1, -1}}, {{0, 0}, {-1, -1}, {-1, 1}}}};
  const Region seen = visibility_polygon(room, Point{0, 0}, {.range = 3});
  CHECK(io::read_wkt(io::Source{io::to_wkt(seen)}).size() == 2);

  const nlohmann::json feature = nlohmann::json::parse(io::to_geojson(seen));
  CHECK(feature["geometry"]["type"] == "MultiPolygon");
  REQUIRE(feature["properties"]["sides"].size() == 2);
  for (const std::size_t part : {0U, 1U}) {
    const nlohmann::json& ring = feature["geometry"]["coordinates"][part][0];
    const nlohmann::json& sides = feature["properties"]["sides"][part];
    REQUIRE(sides.size() + 1 == ring.size());
    const auto radius = [&](std::size_t i) {
      return std::hypot(ring[i][0].get<double>(), ring[i][1].get<double>());
    };
    for (std::size_t i = 0; i < sides.size(); ++i) {
      const double nearer = std::min(radius(i), radius(i + 1));
      CHECK(sides[i] == (nearer == 0 ? "wall" : nearer < 2 ? "window" : "arc"));
    }
  }
}

TEST_CASE("a hole among written parts has its own ring and its own sides") {
  const Region seen = visibility_polygon(DynamicPolygon{ell}, Point{1, 1});
  std::vector<Region> frame;
  for (const Box& box : {Box{{0, 0}, {3, 1}}, Box{{0, 2}, {3, 3}}, Box{{0, 1}, {1, 2}}, Box{{2, 1}, {3, 2}}})
    frame.push_back(clip(seen, box).at(0));
  CHECK(io::read_wkt(io::Source{io::to_wkt(frame)}).at(0).inners().size() == 1);
  const nlohmann::json feature = nlohmann::json::parse(io::to_geojson(frame, std::vector<Point>{{1, 1}}));
  CHECK(feature["geometry"]["coordinates"][1].size() == 5);
  CHECK(feature["properties"]["sides"][1] == nlohmann::json{"box", "box", "box", "box"});
}

TEST_CASE("empty and unbounded regions, and short paths, are written or refused") {
  CHECK(io::to_wkt(Region{}) == "POLYGON EMPTY");
  CHECK(nlohmann::json::parse(io::to_geojson(Region{}))["geometry"]["coordinates"].empty());
  CHECK(io::to_wkt_line(std::vector<Point>{{-0.0, 100000}}) == "LINESTRING(0 100000,0 100000)");
  CHECK_THROWS_WITH(io::to_wkt(visibility_polygon(DynamicPolygon{ell}, Point{9, 9})), Contains("clip it"));
}

TEST_CASE("a coverage is written and drawn with its holes, unless it is unbounded") {
  Coverage seen{io::read_wkt(io::Source{"POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,1 2,2 2,2 1))"})};
  CHECK(io::to_wkt(seen) == "POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,1 2,2 2,2 1,1 1))");
  const nlohmann::json feature = nlohmann::json::parse(io::to_geojson(seen));
  CHECK(feature["properties"]["area"] == 15);
  CHECK(feature["geometry"]["type"] == "Polygon");
  CHECK(feature["geometry"]["coordinates"][1].size() == 5);
  const std::string picture = io::Svg{}.coverage(seen).route(ell).str();
  CHECK(occurrences(picture, "zM") == 1);
  CHECK_THAT(picture, Contains(">visible<") && Contains(">observer segment<"));
  CHECK_THAT(io::Svg{}.unseen(MultiPolygon{seen[0]}).str(), Contains(">unseen<"));

  CHECK(io::to_wkt(Coverage{}) == "POLYGON EMPTY");
  CHECK_THAT(io::to_geojson(MultiPolygon{}), Contains(R"("MultiPolygon","coordinates":[])"));

  seen[0].outer()[2] = {largest_coordinate, largest_coordinate};
  CHECK_THROWS_WITH(io::to_wkt(seen), Contains("unbounded"));
  CHECK_THROWS_WITH(io::to_geojson(seen), Contains("unbounded"));
  CHECK_THROWS_WITH(io::Svg{}.coverage(seen), Contains("unbounded"));
}

TEST_CASE("a picture shows text as typed and lists only what is drawn") {
  const DynamicPolygon room{ell};
  io::Svg picture{{.title = "a<b & \"c\"\x01\xFF"}};
  const std::string text =
      picture.walls(room).region(visibility_polygon(room, Point{8, 2})).label({1, 1}, "</text>").str();
  CHECK_THAT(text, Contains("a&#60;b &#38; &#34;c&#34; ÿ") && Contains("&#60;/text&#62;"));
  CHECK_THAT(text, Contains(">window<") && !Contains(">observer<") && !Contains("<animate"));
}

TEST_CASE("an animation writes walls that do not change once") {
  io::Svg film;
  for (const double x : {1, 2, 3}) film.walls(ell).observer({x, 1}).next_frame();
  CHECK(occurrences(film.str(), "<animate") == 3);
  CHECK(occurrences(film.str(), "<path id=") == 1);
}

TEST_CASE("a picture holds no coordinate far off its page") {
  const std::vector<Point> huge{{-1e40, -1e40}, {1e40, -1e40}, {0, 1e40}};
  io::Svg detail{{.frame = {{0, 0}, {1, 1}}}};
  CHECK_THAT(detail.walls(huge).str(), Contains("<path id=") && !Contains("e+"));
  CHECK_THAT(io::Svg{}.observer({5, 5}).str(), Contains("<circle") && !Contains("nan"));
  CHECK_THROWS_AS(io::Svg{}.observer({std::numeric_limits<double>::quiet_NaN(), 0}), Error);
  CHECK_THROWS_AS(io::Svg{{.size = 0}}, Error);
}

TEST_CASE("a heat map covers its box with square cells") {
  io::HeatMap grid{{{0, 0}, {10, 3}}, 5};
  CHECK(grid.columns() == 5);
  CHECK(grid.rows() == 2);
  CHECK(grid.centre(6) == Point{3, 2.5});
  for (std::size_t cell = 1; cell < grid.size(); ++cell) grid[cell] = 100.0 * static_cast<double>(cell);
  CHECK_THAT(io::Svg{}.heat_map(grid, "warmth").str(), Contains(">warmth<") && Contains(">400<"));
  CHECK_THROWS_AS((io::HeatMap{{{0, 0}, {1, 1}}, 0}), Error);
}

TEST_CASE("a file is replaced only on commit") {
  const std::filesystem::path path = "write_test_output.txt";
  io::save(path, "good");
  std::filesystem::path draft;
  {
    io::OutputFile file{path};
    file.write("half");
    draft = file.draft();
    CHECK(std::filesystem::exists(draft));
  }
  CHECK(!std::filesystem::exists(draft));
  CHECK(io::Source::open(path).text() == "good");
  io::save(path, "better");
  CHECK(io::Source::open(path).text() == "better");
  std::filesystem::remove(path);
}
