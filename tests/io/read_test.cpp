#include <clocale>
#include <locale>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include "reading.hpp"
#include "sightline/io/edits.hpp"
#include "sightline/io/read_map.hpp"
#include "sightline/io/write_wkt.hpp"

using namespace reading;
using namespace sightline;
using namespace std::string_literals;

TEST_CASE("WKT is read in every spelling") {
  reads_as(triangle,
           {triangle, "polygon ( ( 0 0 ,\n\t+4.5\t0 , 4. -.3e1 ) ) ;", "SRID=4326;Polygon((0 0,4.5 0,4 -3))",
            "POLYGON Z ((0 0 7,4.5 0 7,4 -3 7))", "POLYGONM((0 0 7,4.5 0 7,4 -3 nan))",
            "POLYGON((0 0 7,4.5 0 7,4 -3 7))", "PolygonZM ((0 0 7 8,4.5 0 7 8,4 -3 7 8))",
            "POLYGON((0 0 7 8,4.5 0 7 8,4 -3 7 8))", "MULTIPOLYGON(EMPTY,((0 0,4.5 0,4 -3)))",
            "GEOMETRYCOLLECTION(POINT(1 1),MULTIPOINT((1 1),2 2),LINESTRING EMPTY," + triangle + ')',
            '"' + triangle + '"', '\'' + triangle + '\'', "# a comment\n" + triangle});
  reads_as(holed, {holed});
  reads_as(two_parts, {two_parts, "POLYGON((0 0,4 0,4 4))\nPOLYGON((5 0,9 0,9 4))",
                       "SRID=1;POLYGON((0 0,4 0,4 4));SRID=1;POLYGON((5 0,9 0,9 4));"});
  CHECK(as_wkt("POLYGON((0\u00A00,4.5 0,4 \u22123))") == triangle);
}

TEST_CASE("surfaces and curves with straight sides are polygons") {
  reads_as(holed,
           {"MULTISURFACE (((0 0,9 0,9 9,0 0),(5 1,8 1,8 4,5 1)))",
            "MULTISURFACE(EMPTY,POLYGON EMPTY," + holed + ')',
            "CURVEPOLYGON((0 0,9 0,9 9,0 0),LINESTRING(5 1,8 1,8 4,5 1))",
            "wkt,id\n\"MULTISURFACE Z (CURVEPOLYGON Z (COMPOUNDCURVE Z ((0 0 1,9 0 1),(9 0 1,9 9 1,0 0 1)),"
            "(5 1 1,8 1 1,8 4 1,5 1 1)))\",1"});
  reads_as(two_parts, {"TIN(((0 0,4 0,4 4,0 0)),((5 0,9 0,9 4,5 0)))",
                       "POLYGON((0 0,4 0,4 4))\nPOLYHEDRALSURFACE Z (((5 0 1,9 0 1,9 4 2,5 0 1)))"});
  reads_as("POLYGON((0 0,4 0,4 4,0 4,0 0))", {"TIN(((0 0,4 0,4 4,0 0)),((0 0,0 4,4 4,0 0)))"});
  reads_as("POLYGON((0 0,9 0,9 9,0 0),(5 1,8 4,8 1,5 1))",
           {"POLYHEDRALSURFACE(((0 0,9 0,8 1,5 1)),((9 0,9 9,8 4,8 1)),((9 9,0 0,5 1,8 4)))"});
  refuses({{"CURVEPOLYGON(CIRCULARSTRING(0 0,4 0,0 0))", "f:1:14:", "CIRCULARSTRING"},
           {"MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),CIRCULARSTRING(4 0,2 2,0 0))))",
            "f:1:51:", "CIRCULARSTRING"},
           {"CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 1,2 2,0 0)))", "f:1:39:", "does not start at (4, 0)"},
           {"COMPOUNDCURVE((0 0,4 0,4 4,0 0))", "f:1:1:", "COMPOUNDCURVE"},
           {"TIN(((0 0,9 0,9 9)),((0 0,9 9,0 9)),((5 1,8 1,8 4)))", "f:1:1:", "lies over another"}});
}

TEST_CASE("broken WKT is refused with its place") {
  refuses({{"POLYGON((0 0,4 0,\n4 4", "f:2:4:", "the text ends"},
           {"POLYGON((0 0,4 0 4 4,0 4))", "f:1:14:", "4 numbers where 2"},
           {"POLYGON((0 0 4 0,4 4,0 4))", "f:1:18:", "2 numbers where 4"},
           {"POLYGON Z((0 0,4 0,4 4))", "f:1:12:", "2 numbers where 3"},
           {"POLYGON((0,5 0,5,4 0,4 4))", "f:1:10:", "decimals take a dot"},
           {"POLYGON((0 0,4-1,4 4))", "f:1:15:", "expected a number"},
           {"POLYGON((0 0,1.2.3 0,4 4))", "f:1:17:", "expected a number"},
           {"POLYGON(0 0,4 0,4 4)", "f:1:9:", "expected '('"},
           {triangle + ')', "f:1:30:", "expected POLYGON"},
           {"LINESTRING(0 0,4 0,4 4)", "f:1:1:", "LINESTRING"},
           {"POLYGON EMPTY", "f: ", "no polygon"},
           {"POLYGON((0 0,\n nan 0,4 4))", "f:2:2:", "not a number", ErrorCode::not_a_number},
           {"POLYGON((0 0,1e999 0,4 4))", "f:1:14:", "exact range", ErrorCode::out_of_range},
           {"POLYGON((0 0,1e-60 0,4 4))", "f:1:14:", "exact range", ErrorCode::out_of_range},
           {"POLYGON((0 0,4 0,0 0))", "f:1:9:", "has 2", ErrorCode::too_few_vertices}});
}

TEST_CASE("a column of WKT is read from any table") {
  const std::string a = "POLYGON((0 0,4 0,4 4))";
  const std::string b = "SRID=27700;POLYGON ((5 0, 9 0, 9 4))";
  reads_as(two_parts,
           {"WKT,name\n\"" + a + "\",one\n\"" + b + "\",two",
            "Polygon (surveyed)\nid;name;geom\n1;\"a;\n\"\"b\"\"\";" + a + "\n;;\n2;none;\n3;c;" + b,
            a + "\tone\n" + b + "\ttwo", a + ",one\n" + b + ",two",
            "centre,shape\nPOINT(1 1),\"" + a + "\"\nPOINT(2 2),\"" + b + '"',
            " id | st_astext\n----+----\n  1 | " + a + "\n  2 | " + b + "\n(2 rows)"});
  refuses({{"a,b\n" + a + ',' + b, "f:2:24:", "second geometry"},
           {"wkt\n" + a + "\nPOLYGN((5 0,9 0,9 4))", "f:3:1:", "POLYGN"},
           {"wkt\nPOLYGN((5 0,9 0,9 4))\n" + a, "f:2:1:", "POLYGN"},
           {"wkt,n\n\"" + a + ",1", "f:2:24:", "quotation mark"},
           {"n,wkt\n1," + a + "\n\"2," + b, "f:3:1:", "quotation mark"}});
}

TEST_CASE("GeoJSON and CG:SHOP JSON are read") {
  const std::string shape = R"({"coordinates":[[[0,0,5],[4.5,0,5],
                                [4,-3e0,5],[0,0,5]]],"bbox":[0,0,1,1],"type":"Polygon"})";
  const std::string feature =
      R"({"properties":{"type":"x","coordinates":1},"geometry":)" + shape + R"(,"type":"Feature"})";
  reads_as(
      triangle,
      {shape, feature, '[' + feature + ']',
       R"({"features":[{"type":"Feature","geometry":null},)" + feature +
           R"(,{"type":"Feature","geometry":{"type":"Point","coordinates":[1,1]}}],"type":"FeatureCollection"})",
       R"({"type":"GeometryCollection","geometries":[)" + shape + "]}",
       replaced(feature, "\"x\"", "\"caf\xE9\"")});
  reads_as(two_parts,
           {R"({"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[4,4]]],[[[5,0],[9,0],[9,4]]]]})",
            "\x1E"
            R"({"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4]]]})"
            "\n\x1E"
            R"({"type":"Polygon","coordinates":[[[5,0],[9,0],[9,4]]]})"});
  reads_as(holed, {R"({"type":"CGSHOP2023_Instance","holes":[[{"x":5,"y":1},{"x":8,"y":1},{"y":4,"x":8}]],
                       "outer_boundary":[{"x":0,"y":0},{"x":9,"y":0},{"x":9,"y":9}]})"});
  refuses({{"{\"type\":\"Polygon\",\n\"coordinates\":[[[0,0],,", "f:2:23:", "not valid JSON"},
           {"{\"type\":\"Polygon\",\"coordinates\":[[[0,0],\n[\"4\",0],[4,4]]]}", "f:2:", "found a string"},
           {R"({"type":"Polygon","coordinates":[[0,0],[4,0],[4,4]]})", "f:1:", "expected a position"},
           {R"({"type":"Polygon","coordinates":[[[0,0],[4],[4,4]]]})", "f:1:41:", "an x and a y"},
           {R"({"type":"Polygon","coordinates":[[[0,0],[1e999,0],[4,4]]]})", "f:1:", "too large"},
           {R"({"type":"Polygon","coordinates":[],"coordinates":[]})", "f:1:", "comes twice"},
           {R"({"type":"LineString","coordinates":[]})", "f:1:", "LineString"},
           {R"({"outer_boundary":[{"x":1}]})", "f:1:20:", "no \"y\""},
           {R"({"name":"x"})", "f:1:1:", "no \"type\""},
           {shape + "}", "f:2:", "not valid JSON"}});
}

TEST_CASE("tables of x and y are read as people save them") {
  reads_as(triangle, {"0,0\n4.5,0\n4,-3",
                      "0, 0\n4.5, 0\n4, -3",
                      "0;0\n4,5;0\n4;-3",
                      "0\t0\n4,5\t0\n4\t-3",
                      "  0   0\n4.5   0\n  4  -3",
                      "0 0\n4,50 0,0\n4 -3,0",
                      "\"0\",\"0\"\n\"4,5\",\"0\"\n\"4\",\"-3\"",
                      "Survey of the yard, 3 May 2024\n\nx,y\n0,0\n,\n4.5,0\n\n4,-3",
                      "Table of x and y\ny x\n0 0\n0 4.5\n-3 4",
                      "Yard\n0,0\n4.5,0\n4,-3",
                      "a,b\n0,0\n4.5,0\n4,-3",
                      "sep=;\nid;Y (m);name;X (m);\n1;0;\"a;b\";0;\n2;0;;4,5;\n3;-3;H\xF6he;4;",
                      "lat,lon,alt\n0,0,1\n0,4.5,1\n-3,4,1",
                      "N\tE\n0\t0\n0\t4.5\n-3\t4",
                      "n,x,y\n1,0,0\n2,4.5,0\n3,4,-3",
                      ",POINT_Y,POINT_X\n0,0,0\n1,0,4.5\n2,-3,4",
                      "y,x\nm,m\n0,0\n0,4.5\n-3,4",
                      "#,x,y\n#1,0,0\n#2,4.5,0\n#3,4,-3",
                      "#y x\n0 0\n0 4.5\n-3 4",
                      "# y x\n0,0\n# a remark\n0,4.5\n-3,4",
                      "y [m] x [m]\n0 0\n0 4.5\n-3 4",
                      "| y | x |\n|---|---|\n| 0 | 0 |\n| 0 | 4.5 |\n| -3 | 4 |"});
  reads_as(holed, {"ring,x,y\n0,0,0\n0,9,0\n0,9,9\n1,5,1\n1,8,1\n1,8,4"});
  reads_as(two_parts, {"x,y,part\n0,0,a\n4,0,\n4,4,\n5,0,b\n9,0,\n9,4,"});
  reads_as("POLYGON((1.234 0,4 0,4 4,1.234 0))", {"1,234;0\n4;0\n4;4"});
}

TEST_CASE("an ambiguous or broken table is refused") {
  refuses({{"1,0,0\n2,4,0\n3,4,4", "f:1:1:", "3 columns and no header"},
           {"x,y\n0,0\n4,5,0\n4,4", "f:3:1:", "expected 2 cells, but found 3"},
           {"x,y\n0,0\n4\n4,4\n0,4", "f:3:1:", "expected 2 cells, but found 1"},
           {"x,y\n0,0\n,4\n4,4\n0,4", "f:3:1:", "the cell is empty"},
           {"id x y z\n1 0 0 0\n2 4 0\n3 4 4 0", "f:3:1:", "expected 4 cells"},
           {"x,y\nO,0\n4,0\n4,4\n0,4", "f:2:1:", "\"O\""},
           {"O,0\n4,0\n4,4\n0,4", "f:1:1:", "damaged point"},
           {"0;0\n4,0\n4,4\n0,4", "f:1:1:", "damaged point"},
           {"0,0,\"a\"\n4,0\n4,4\n0,4", "f:1:1:", "3 columns"},
           {"x,y\n0,0\n#DIV/0!,0\n4,4\n0,4", "f:3:1:", "#DIV/0!"},
           {"id,x,y\n1,0,0\n2,4,0\n3,0,4\nTotal,4,4", "f:5:1:", "summary"},
           {"x,y\n(1),(2)\n4,0\n4,4\n0,4", "f:2:1:", "(1)"},
           {"x,y\n# none yet", "f: ", "no polygon"},
           {"x,y\n", "f:1:1:", "no points follow"},
           {"x,y\n0,0\n4,0\n4,4\ntotal,8", "f:5:1:", "\"total\""},
           {"x\ty\n0\t0\n1,234\t0\n4\t4", "f:3:1:", "decimals or thousands"},
           {"x;y\n0,5;0\n1.234;0\n4;4", "f:3:1:", "one decimal mark"},
           {"x;y\n0;0\n1.234,5;0\n4;4", "f:3:1:", "thousands"},
           {"x,y,X\n0,0,0\n4,0,1\n4,4,2", "f:1:5:", "same axis"},
           {"x,y,name\n0,0,\"a\n4,0,b\n4,4,c", "f:2:1:", "quotation mark"},
           {"x,y\n0,0\n4,0", "f:2:1:", "has 2", ErrorCode::too_few_vertices},
           {"hello world", "f:1:1:", "expected WKT, GeoJSON"},
           {" \n", "f: ", "no polygon"}});
}

TEST_CASE(".pol files are read, with fractions rounded once") {
  reads_as(triangle, {"3 0/1 0/1 9/2 0/1 4/1 -3/1", "3\n0 0\n4.5 0\n4 -3", "3 0 0 4.5 0 4 -3",
                      "3 0/1 0/1 09/02 0/1 4/1 -3/1 0"});
  reads_as(holed, {"3 0/1 0/1 9/1 0/1 9/1 9/1\n1\n3 5/1 1/1 8/1 1/1 8/1 4/1"});
  const auto value = [](const std::string& fraction) {
    return io::read_pol(io::Source{"3 " + fraction + " 0 1 1 2 2"}).front().outer().front().x;
  };
  CHECK(value("1" + repeated("0", 400) + "/3" + repeated("0", 400)) == 1.0 / 3);
  CHECK(value("9007199254740993/1") == 9007199254740992.0);
  CHECK(value("9007199254740993000000001/1000000000") == 9007199254740994.0);
  refuses({{"4 0/1 0/1 9/2 0/1 4/1 3/1", "f:1:1:", "promises 4 points"},
           {"99999999999999 0/1 0/1", "f:1:1:", "promises"},
           {"3 0/1 0/1 9/0 0/1 4/1 3/1", "f:1:11:", "divides by zero"},
           {"3 0/1 0/1 9/2 0/1 4/1 3/1 0/1 3/1", "f:1:27:", "number of holes"},
           {"3\n0 0\n4 0\n4 4\n0 4", "f:5:3:", "should end here"}});
}

TEST_CASE("what is not a map, or is beyond a limit, is named") {
  refuses({{"\x1F\x8B\x08\0\0"s, "f: ", "gzip"},
           {"PK\x03\x04", "f: ", "CSV"},
           {"x,y\n\0\x01"s, "f:2:1:", "not text"},
           {"<?xml version=\"1.0\"?><kml/>", "f:1:1:", "KML"},
           {"geom\n0103000020E6" + repeated("00F03F", 30), "f:2:", "the WKB is cut off"},
           {repeated("[", 100'000), "f:1:65:", "64 levels", ErrorCode::too_large},
           {repeated("GEOMETRYCOLLECTION(", 100'000), "f:1:", "64 levels", ErrorCode::too_large},
           {repeated("1,", 20'000), "f:1:", "16384 cells", ErrorCode::too_large},
           {"3 1/" + repeated("7", 1001), "f:1:3:", "1000 digits", ErrorCode::too_large}});
  CHECK_THROWS_WITH(io::load_map("no/such/map"), "no/such/map: cannot read: No such file or directory");
  CHECK_THROWS_WITH(io::load_map("."), ".: cannot read: Is a directory");
}

TEST_CASE("JSON is counted before it is parsed") {
  const auto within = [](std::size_t values, std::size_t points) {
    return [=](const io::Source& source) { io::detail::require_within_limits(source, {values, points}); };
  };
  const std::string eight = R"({"a,[\"":[1, -2.5e3 /* 1,2,"3 */,true], // [4,5
                                "\\":null})";
  CHECK_NOTHROW(within(8, 99)(io::Source{eight + eight}));
  refuses({{eight, "f:2:", "7 keys and values", ErrorCode::too_large}}, within(7, 99));
  refuses({{"[0,0,0,0]", "f:1:8:", "4 keys and values", ErrorCode::too_large}}, within(4, 99));

  const std::string three = R"({"type":"MultiPolygon","coordinates":[[[[0,0,1],[4,0,1],[4,4,1]]]]})";
  const std::string none = R"({"properties":{"geometry":)" + three +
                           R"(},"geometry":{"type":"MultiPoint","coordinates":[[0,0],[1,1]]}})";
  const std::string six = R"({"features":[)" + none + R"(,{"geometry":)" + three + "}]}\n" + three;
  CHECK_NOTHROW(within(999, 6)(io::Source{six}));
  refuses({{six, "f:2:", "5 points", ErrorCode::too_large}}, within(999, 5));
}

TEST_CASE("numbers round-trip, whatever the locale") {
  struct Continental : std::numpunct<char> {
    [[nodiscard]] char do_decimal_point() const override { return ','; }
  };
  const std::locale before = std::locale::global(std::locale{std::locale{}, new Continental});
  std::mt19937_64 random{1};
  io::Map map;
  io::Ring& ring = map.emplace_back().outer();
  const auto any = [&] {
    return std::ldexp(static_cast<double>(random()) - 9e18, static_cast<int>(random() % 280) - 190);
  };
  while (ring.size() < 2000) ring.push_back({any(), any()});
  while (ring.size() < 4000) {
    const double scale = std::pow(10.0, static_cast<double>(ring.size() % 16));
    ring.push_back({static_cast<double>(random() % 1'000'000'000'000'000) / scale,
                    -static_cast<double>(random() % 100'000) / scale});
  }
  ring.push_back(ring.front());
  CHECK(std::ranges::equal(io::read_map(io::Source{io::to_wkt(map)}).front().outer(), ring));
  CHECK(as_wkt(R"({"type":"Polygon","coordinates":[[[0,0],[4.5,0],[4,-3]]]})") == triangle);
  std::locale::global(before);
}

TEST_CASE("text that grows or shrinks in decoding stays whole") {
  CHECK(io::Source{"\uFEFFa\u00A0b\xE9\xE9\xE9\xE9\xE9 \u00E9\u2212z"}.text() ==
        "a b\u00E9\u00E9\u00E9\u00E9\u00E9 \u00E9-z");
  CHECK(io::Source{"\xFF\xFE\x3D\xD8\x00\xDEz\0\x3D\xD8"s}.text() == "\U0001F600z\uFFFD");
}

TEST_CASE("edits files are read") {
  for (const std::string& text : resaved("insert 0 1 2.5 -1 # a tip\n# remark\nERASE\t4\nmove 2 1e1 +3\n"
                                         "insert-ring 1 1 2 1 2 2\nerase-ring 5")) {
    const std::vector<io::Edit> edits = io::read_edits(io::Source{text});
    REQUIRE(edits.size() == 5);
    using enum io::EditKind;
    const auto fields = [&](std::size_t i) {
      return std::tuple{edits[i].kind, edits[i].vertex, edits[i].point};
    };
    CHECK(fields(0) == std::tuple{insert, 0U, Point{2.5, -1}});
    CHECK(fields(1) == std::tuple{erase, 4U, Point{}});
    CHECK(fields(2) == std::tuple{move, 2U, Point{10, 3}});
    CHECK(fields(3) == std::tuple{insert_ring, 0U, Point{}});
    CHECK(fields(4) == std::tuple{erase_ring, 5U, Point{}});
    CHECK(edits[0].neighbour == 1);
    CHECK(edits[1].line == edits[0].line + 2);
    CHECK(edits[3].ring == std::vector<Point>{{1, 1}, {2, 1}, {2, 2}});
  }
  refuses({{"erase 1\ndelete 2", "f:2:1:", "\"delete\""},
           {"insert 0 1 2", "f:1:13:", "the form is insert A B X Y"},
           {"erase -1", "f:1:7:", "vertex number"},
           {"erase 1 2", "f:1:9:", "the end of the line"},
           {"move 1 2,5 3", "f:1:8:", "decimal dot"},
           {"insert-ring 0 0 1 0 1 1 0", "f:1:26:", "the line ends"}},
          io::read_edits);
}
