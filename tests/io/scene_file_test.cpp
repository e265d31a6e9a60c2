#include <string>
#include <vector>

#include "reading.hpp"
#include "sightline/io/edits.hpp"
#include "sightline/io/write_csv.hpp"

using namespace reading;
using namespace sightline;

namespace {

std::string listed(const std::string& geometry, const io::Label& label) {
  return geometry + (label == io::Label{} ? "" : '[' + label.id + '|' + label.name + ']') + ' ';
}

/// Each shape as WKT, with any label.
std::string shapes_in(const std::string& text) {
  const io::SceneFile file = io::read_scene_file(io::Source{text, "f"});
  std::string all;
  for (const io::FileShape& shape : file.shapes) {
    all += listed(
        shape.is_line ? io::to_wkt_line(file.lines[shape.index]) : io::to_wkt(io::Map{file.map[shape.index]}),
        shape.label);
  }
  return all;
}

std::string observers_in(const std::string& text) {
  std::string all;
  for (const io::FileObserver& observer : io::read_observers(io::Source{text, "f"}).observers) {
    std::string points;
    for (const Point p : observer.points) points += detail::to_text(p);
    all += listed(points, observer.label);
  }
  return all;
}

std::string cells_in(const std::string& text) {
  const io::CellGrid grid = io::read_scene_file(io::Source{text, "f"}).grid.value();
  std::string all;
  for (std::size_t row = 0; row < grid.rows; ++row) {
    for (std::size_t column = 0; column < grid.columns; ++column)
      all += grid.is_free(column, row) ? '.' : '#';
    all += '/';
  }
  return all;
}

void gives(std::string (*read)(const std::string&), const std::string& wanted,
           std::initializer_list<std::string> samples) {
  for (const std::string& sample : samples) {
    for (const std::string& variant : resaved(sample)) {
      CAPTURE(sample, variant);
      CHECK(read(variant) == wanted);
    }
  }
}

// Doubles with their least byte first.
const std::string zero = "0000000000000000";
const std::string four = "0000000000001040";
const std::string hex_ring = "03000000" + zero + zero + four + zero + four + four;
const std::string hex_polygon = "010300000001000000" + hex_ring;
const std::string hex_line = "010200000002000000" + zero + zero + four + four;
const std::string corner = "POLYGON((0 0,4 0,4 4,0 0))";

}  // namespace

TEST_CASE("lines and polygons are read in the order of the file") {
  const std::string line = "LINESTRING(0 0,4 0)";
  const std::string bent = "LINESTRING(5 5,6 5,6 7)";
  gives(
      shapes_in, line + ' ' + corner + ' ' + bent + ' ',
      {line + '\n' + corner + '\n' + bent,
       "geometrycollection( multilinestring z(empty,(0 0 1,4 0 1)),POINT(1 1)," + corner +
           ",MULTICURVE(COMPOUNDCURVE((5 5,6 5),(6 5,6 7))))",
       "kind;wkt\na;" + line + "\nb;" + corner + "\nc;\nd;\"" + bent + '"',
       "k g\na " + line + "\nb " + corner + "\nc " + bent,
       R"([{"type":"LineString","coordinates":[[0,0],[4,0]]},{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4]]]},
             {"type":"multilinestring","coordinates":[[],[[5,5],[6,5],[6,7]]]}])"});
  gives(shapes_in, line + "[7|] LINESTRING(4 0,4 3)[8|] ",
        {"Ref,x1,y1,x2,y2\n7,0,0,4,0\n8,4,0,4,3",
         "Walls\nEnd X;End Y;ID;Start X;Start Y\n4,0;0;7;0;0\n4;3;8;4;0"});
  refuses({{"x1,y1,x2,y2\n0,0,4,0\n4,0,4", "f:3:1:", "second end"},
           {"wkt\n" + line + "\nLINSTRING(0 0,1 1)", "f:3:1:", "LINSTRING"},
           {"LINESTRING(0 0,4", "f:1:17:", "the text ends"},
           {"MULTICURVE(CIRCULARSTRING(0 0,1 1,2 0))", "f:1:12:", "CIRCULARSTRING"}},
          io::read_scene_file);
  refuses({{"x1,y1,x2,y2\n0,0,4,0", "f:2:1:", "made of polygons"}});
}

TEST_CASE("a scene's file may have short rings, and remembers the first") {
  for (const std::string& text :
       {corner + "\nPOLYGON((7 7,8 8,7 7))", std::string{"part,x,y\na,0,0\na,4,0\na,4,4\nb,7,7\nb,8,8"}}) {
    CHECK(shapes_in(text) == corner + " POLYGON((7 7,8 8,7 7)) ");
    CHECK(io::read_scene_file(io::Source{text}).short_ring.value().code() == ErrorCode::too_few_vertices);
  }
  CHECK_FALSE(io::read_scene_file(io::Source{corner}).short_ring);
}

TEST_CASE("WKB is read in hexadecimal") {
  const std::string extended = "01030000A0346C000001000000" +
                               ("03000000" + zero + zero + four + four + zero + four + four + four + four);
  const std::string big_four = "4010000000000000";
  reads_as(corner,
           {hex_polygon, "\\x" + hex_polygon, extended, "010600000002000000010300000000000000" + hex_polygon,
            "00000000030000000100000003" + zero + zero + big_four + zero + big_four + big_four,
            " id | geom\n----+-----\n  1 | " + replaced(extended, "A", "a") +
                "\n  2 | 010300000000000000\n(2 rows)",
            "geom,id\n\"" + hex_polygon + "\",1\n0101000000" + four + four + ",2",
            "geom,st_astext\n" + replaced(hex_polygon, "1040", "2040") + ",\"" + corner + '"',
            "id,x,y\n00000000030000000001,0,0\n00000000030000000002,4,0\n00000000030000000003,4,4"});
  CHECK(io::read_map_file(io::Source{extended}).crs.value().epsg() == 27700U);
  gives(shapes_in, "LINESTRING(0 0,4 4) " + corner + ' ',
        {hex_line + '\n' + hex_polygon, "010700000002000000" + hex_line + hex_polygon});
  refuses({{hex_polygon.substr(0, 100), "f:1:19:", "cut off"},
           {hex_polygon + "0", "f:1:123:", "should end here"},
           {"0103000000FFFFFFFF" + hex_ring, "f:1:11:", "4294967295"},
           {"0107000000010000000163000000" + hex_ring, "f:1:19:", "code 99"},
           {hex_line, "f:1:1:", "LINESTRING"},
           {replaced(hex_polygon, "1040", "F87F"), "f:1:59:", "not a number", ErrorCode::not_a_number},
           {repeated("010700000001000000", 100) + hex_polygon, "f:1:", "64 levels", ErrorCode::too_large}});
}

TEST_CASE("observers keep their ids and names") {
  gives(observers_in, "(1, 2)[7|Gate \"A\"] (3.5, 4)[8|] ",
        {"id,name,x,y\n7,\"Gate \"\"A\"\"\",1,2\n8,,3.5,4",
         "Y;X;Camera_ID;Label\n2;1;7;\"Gate \"\"A\"\"\"\n4;3,5;8;",
         "WKT,fid,NAME\nPOINT(1 2),7,\"Gate \"\"A\"\"\"\nPOINT (3.5 4),8,",
         "plot,x,y,id,name\n\"" + corner + "\",1,2,7,\"Gate \"\"A\"\"\"\n\"" + corner + "\",3.5,4,8,",
         R"({"type":"FeatureCollection","features":[
             {"type":"Feature","id":0,"properties":{"name":"Gate \"A\"","id":7},"geometry":{"type":"Point","coordinates":[1,2]}},
             {"type":"Feature","id":"8","properties":null,"geometry":{"type":"MultiPoint","coordinates":[[3.5,4]]}}]})"});
  gives(
      observers_in, "(4, 4) (0, 0)(4, 4) ",
      {"MULTIPOINT(4 4)\n" + corner + "\nLINESTRING(0 0,4 4)", "0101000000" + four + four + '\n' + hex_line});
  gives(observers_in, "(1, 2) ", {"1 2", "1,2", "x,y\n1,2"});
  CHECK(io::read_observers(io::Source{"POINT(1 1)" + corner}).notes.size() == 1);
  CHECK(io::read_observers(io::Source{"name,x,y\n" + repeated("\u00E9", 200) + ",1,2"})
            .observers[0]
            .label.name == repeated("\u00E9", 127));
  refuses({{corner, "f: ", "no point or line"}, {"id,wkt\n1,POINT(1 1)\n2,#REF!", "f:3:3:", "#REF!"}},
          io::read_observers);
}

TEST_CASE("a Moving AI grid is read") {
  gives(cells_in, ".#../##.#/",
        {"type octile\nheight 2\nwidth 4\nmap\n.@GS\nTW.O",
         "TYPE  Octile\nWidth\t4\nHEIGHT 2\n\nMap\n.@gs\n\ntw.o"});
  const std::string head = "type octile\nheight 2\nwidth 3\nmap\n";
  CHECK(io::read_scene_file(io::Source{head + "...\n..."}).y_runs_down);
  refuses({{head + "...\n", "f:6:1:", "ends after 1 row"},
           {head + "...\n..", "f:6:1:", "this row's is 2"},
           {head + "...\n.x.", "f:6:2:", "expected a cell"},
           {head + "...\n...\n...", "f:7:1:", "more rows follow"},
           {"type octile\nheight 2\nmap\n", "f:3:1:", "a width"},
           {"type octile\nheight -2\n", "f:2:8:", "number of cells"},
           {"type octile\nheight 4294967296\nwidth 4294967296\nmap\n", "f:1:1:", "268435456 cells",
            ErrorCode::too_large}},
          io::read_scene_file);
  refuses({{head + "...\n...", "f: ", "Moving AI grid"}});
  reads_as(corner, {"type x y\na 0 0\na 4 0\na 4 4"});
}

TEST_CASE("Universal VTT is read with its doors and lights") {
  const std::string room = R"({"format":0.3,"resolution":{"map_origin":{"x":2,"y":3}},"image":"AAAA",
    "portals":[{"bounds":[{"x":4,"y":0},{"x":4,"y":1}],"closed":false},{"bounds":[{"x":4,"y":1},{"x":4,"y":2}],"closed":true}],
    "objects_line_of_sight":[[{"x":1,"y":1},{"x":2,"y":1}]],"lights":[{"position":{"x":3,"y":2.5}}],
    "line_of_sight":[[{"x":0,"y":0},{"x":4,"y":0}]]})";
  gives(shapes_in, "LINESTRING(0 0,4 0) LINESTRING(1 1,2 1) LINESTRING(4 1,4 2)[|door 1] ", {room});
  gives(observers_in, "(3, 2.5)[|light 0] ", {room});
  const io::VttMap map = io::read_vtt(io::Source{room});
  REQUIRE(map.doors.size() == 2);
  CHECK((!map.doors[0].is_closed && map.doors[1].is_closed));
  CHECK(io::read_scene_file(io::Source{room}).doors == 1);
  refuses({{room.substr(0, 100), "f:2:", "not valid JSON"},
           {replaced(room, "false", "\"no\""), "f:2:", "true or false"},
           {R"({"portals":[{"bounds":[{"x":1,"y":1}]}]})", "f:1:23:", "two ends"},
           {room + room, "f:4:", "should end"},
           {"{}", "f: ", "not Universal VTT"}},
          io::read_vtt);
}

TEST_CASE("a file may say that it is in degrees") {
  const auto is_in_degrees = [](const std::string& text) {
    return io::read_scene_file(io::Source{text}).is_in_degrees;
  };
  CHECK(is_in_degrees("SRID=4326;" + corner));
  CHECK(is_in_degrees("lon,lat\n0,0\n4,0\n4,4"));
  CHECK_FALSE(is_in_degrees("SRID=27700;" + corner));
  CHECK_FALSE(is_in_degrees("SRID=4647;LINESTRING(32500000 5800000,32500001 5800000)"));
  CHECK_FALSE(is_in_degrees(corner));
}

TEST_CASE("the edits of a scene are read") {
  for (const std::string& text : resaved(
           "add-floor 0 0 4 0 4 4\nADD-OBSTACLE 1 1 2 1 2 2\nadd-wall\t0 0 1 2\nremove 3\nshift 2 -1 .5")) {
    const std::vector<io::Edit> edits = io::read_edits(io::Source{text});
    std::vector<io::EditKind> kinds;
    for (const io::Edit& edit : edits) kinds.push_back(edit.kind);
    using enum io::EditKind;
    REQUIRE(kinds == std::vector{add_floor, add_obstacle, add_wall, io::EditKind::remove, shift});
    CHECK(edits[2].ring == std::vector<Point>{{0, 0}, {1, 2}});
    CHECK(edits[3].shape == 3);
    CHECK((edits[4].shape == 2 && edits[4].point == Point{-1, 0.5}));
  }
  refuses({{"add-wall 0 0", "f:1:13:", "the form is add-wall"},
           {"add-floor 0 0 1 1", "f:1:18:", "the line ends"},
           {"remove x", "f:1:8:", "shape number"},
           {"shift 1 2", "f:1:10:", "shift S DX DY"}},
          io::read_edits);
}

TEST_CASE("no cell of CSV starts a formula") {
  CHECK(io::to_csv_cell("Gate 1") == "Gate 1");
  CHECK(io::to_csv_cell("-12") == "-12");
  CHECK(io::to_csv_cell("-1+2") == "'-1+2");
  CHECK(io::to_csv_cell("\t@a\nb") == "' @a b");
  CHECK(io::to_csv_cell("=A(\"b\",1)") == "\"'=A(\"\"b\"\",1)\"");
  CHECK(io::to_csv_cell("a;+b") == "\"a;'+b\"");
}
