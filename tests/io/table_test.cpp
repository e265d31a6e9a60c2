// Tables that could be misread: each is read as it was meant, or refused.
#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "reading.hpp"

using namespace reading;
using namespace sightline;

namespace {

/// A slash is a line end.
std::string rows(const std::string& text) { return replaced(text, "/", "\n"); }

std::vector<std::string> notes_on(const std::string& text) {
  return io::read_map_file(io::Source{text, "f"}).notes;
}

const std::string first_part = "POLYGON((0 0,4 0,4 4))";
const std::string second_part = "POLYGON((5 0,9 0,9 4))";
const std::string yard = "POLYGON((0 0,10 0,10 10,0 10,0 0),(3 6,6 6,6 3,3 3,3 6))";
const std::string two_holes = "POLYGON((0 0,9 0,9 9,0 0),(3 1,4 1,4 2,3 1),(6 1,7 1,7 2,6 1))";

}  // namespace

TEST_CASE("a dot that may mark thousands is refused") {
  refuses({{rows("x;y/0;0/1.250;0/1.250;900/0;900"), "f:3:1:", "decimals or thousands"},
           {rows("1.251;+2.501/-3.001;2.501/3.001;4.001"), "f:1:1:", "a comma or a fourth digit"},
           {rows("0\t0/1.251\t0/+1.250\t900"), "f:3:1:", "decimals or thousands"},
           {rows("0 0/1.250 0/1.250 900"), "f:2:1:", "decimals or thousands"},
           {rows("x|y/0|0/1.250|0/1.250|900"), "f:3:1:", "decimals or thousands"},
           {rows("0\t0/+1,250\t0/4\t4"), "f:2:1:", "decimals or thousands"}});
  reads_as("POLYGON((1.25 1,4 1,4 4,1.25 1))",
           {rows("1.250 1.000/4.000 1.000/4.000 4.000"), rows("1.250,1/4,1/4,4"), rows("1.250;1/4.0;1/4;4"),
            rows("1.2500;1/4;1/4;4"), rows("1,250;1/4;1/4;4")});
  reads_as("POLYGON((1.125 0,4 0,4 4,1.125 0))", {rows("1.125\t0/4\t0/4\t4"), rows("1.125;0.000/4;0/4;4")});
}

TEST_CASE("only a row that is meant to have no polygon is skipped") {
  const std::string both = "8," + first_part + ",a\n9," + second_part + ",b";
  for (const std::string cell : {"", "\"\"", "NA", "None", "null", "\\N", "POINT(1 1)", "POLYGON EMPTY"}) {
    const std::string row = "1," + cell + ",c\n";
    reads_as(two_parts, {row + both, "id,wkt,name\n" + row + both + '\n' + row});
  }
  for (const std::string cell : {"#VALUE!", "oops", "0", "POLYGON", "POLYGN((0 0", "0103000020E6"}) {
    const std::string row = "1," + cell + ",\n";
    refuses({{row + both, "f:1:3:", cell},
             {"id,wkt,name\n" + row + both, "f:2:3:", cell},
             {"id,outline,name\n" + row + both, "f:2:3:", cell},
             {both + '\n' + row, "f:3:3:", cell},
             {both + "\n," + cell + ",POINT(1 1)", "f:3:2:", cell},
             {both + "\nNULL," + cell + ",POLYGON EMPTY", "f:3:6:", cell}});
  }
  refuses({{"#REF!\n" + first_part, "f:1:1:", "#REF!"},
           {"a,#N/A\nb," + first_part, "f:1:3:", "#N/A"},
           {"wkt\noops\n" + first_part, "f:2:1:", "oops"},
           {"id;wkt\n1;a,,b\n2;" + first_part, "f:2:3:", "a,,b"},
           {"id,wkt\n1\n2," + first_part, "f:2:1:", "expected POLYGON"},
           {"id wkt n\n 9 " + first_part + " a\n10 oops  b", "f:3:4:", "oops"},
           {"id  wkt n\n1   " + first_part + " a\n2  oops", "f:3:4:", "oops"},
           {"wkt,id\nPOINT(1 1),1", "f: ", "no polygon"}});
}

TEST_CASE("titles and headers stand above a column of WKT") {
  const std::string both = "8," + first_part + "\n9," + second_part;
  reads_as(two_parts,
           {"Survey, May\nid,geom\n" + both, "Survey,\n\nid,outline\n" + both,
            "2024 survey\nYard (2)\n" + both, "Survey, 3 May\nid,outline\n" + both, ",geometry\n" + both,
            "#,WKT\n" + both, "Survey\nWKT\n" + first_part + '\n' + second_part,
            "name,wkt\nSmith, J," + first_part + "\nLee," + second_part,
            "| id | wkt |\n|---|---|\n| 1 | " + first_part + " |\n| 2 | |\n| 3 | " + second_part + " |"});
}

TEST_CASE("GDAL's CSV is read with every separator") {
  for (const std::string separator : {",", ";", "\t", " "}) {
    const auto table = [&](const std::string& text) { return replaced(rows(text), "~", separator); };
    const std::string a = '"' + first_part + '"';
    const std::string b = '"' + second_part + '"';
    reads_as(two_parts,
             {table("WKT~id~name~n/" + a + "~\"1\"~\"big yard\"~/~\"2\"~~3/" + b + "~\"3\"~\"a;b,c\"~2.5"),
              table("id~n~WKT/1~~" + a + "/2~5~/3~5~" + b),
              table("X~Y~WKT/1~1~" + a + "/2~2~\"POINT (2 2)\"/3~1~" + b)});
    for (const std::string& text :
         {table("X~Y~id~name~z/0~0~\"0\"~\"a b\"~1/4.5~0.0~\"1\"~~2/4~-3~\"2\"~c~"),
          table("WKT~X~Y/\"POINT (0 0)\"~0~0/\"POINT (4.5 0.0)\"~4.5~0/\"POINT (4 -3)\"~4~-3")}) {
      CAPTURE(text);
      CHECK(as_wkt(text) == triangle);
    }
  }
}

TEST_CASE("empty rows and labels part rings where that is evident") {
  const std::string outer = "0 0/10 0/10 10/0 10/";
  const std::string inner = "3 6/6 6/6 3/3 3";
  reads_as(yard, {rows(outer + '/' + inner), rows(outer + "# hole/" + inner), rows(outer + "-----/" + inner),
                  rows(inner + "//" + outer), replaced(outer + '/' + inner, "/", "\n\n"),
                  rows("0 0/10 0//10 10/0 10/0 0//" + inner + "/3 6"),
                  rows("id,x,y/a,0,0/a,10,0/a,10,10/a,0,10/b,3,6/b,6,6/b,6,3/b,3,3")});
  reads_as(two_parts, {rows("0 0/4 0/4 4//5 0/9 0/9 4"),
                       rows("x,y,L1/0,0,1/4,0,1/4,4,1/0,0,1/5,0,2/9,0,2/9,4,2/5,0,2")});
  reads_as("MULTIPOLYGON(((0 0,4 0,4 4,0 0)),((5 0,9 0,9 4,5 0),(7 1,8 1,8 2,7 1)))",
           {rows("X,Y,L1,L2/0,0,1,1/4,0,1,1/4,4,1,1/0,0,1,1/5,0,1,2/9,0,1,2/9,4,1,2/5,0,1,2/7,1,2,2/8,1,2,2/"
                 "8,2,2,2/7,1,2,2"),
            rows("part,x,y/1,0,0/1,4,0/1,4,4/2,5,0/2,9,0/2,9,4//2,7,1/2,8,1/2,8,2")});
  CHECK(notes_on(rows(outer + '/' + inner)).empty());
}

TEST_CASE("a stray empty row leaves one ring") {
  const std::string hexagon = "POLYGON((0 0,2 -1,4 0,4 3,2 4,0 3,0 0))";
  reads_as(hexagon,
           {rows("0 0/2 -1//4 0/4 3/2 4/0 3"), rows("0 0/2 -1/4 0//4 3/2 4/0 3"),
            rows("0 0//2 -1//4 0//4 3//2 4//0 3"), rows("x y z/0 0 1/2 -1 1/4 0 1/4 3 2/2 4 2/0 3 2"),
            rows("ring x y/1 0 0/1 2 -1/1 4 0//1 4 3/1 2 4/1 0 3")});
  const std::vector<std::string> notes = notes_on(rows("0 0/2 -1/4 0//4 3/2 4/0 3"));
  REQUIRE(notes.size() == 1);
  CHECK(notes[0].starts_with("f:4:1: the points before and after this line are read as one ring"));
  CHECK(notes_on(rows("0 0/2 -1//4 0/4 3/2 4/0 3")).empty());
  CHECK(notes_on(rows("0 0/2 -1/4 0//4 3/2 4/0 3/0 0")).empty());
}

TEST_CASE("rings that are in doubt are refused") {
  refuses({{rows("0 0/10 0//10 10/0 10//3 6/6 6/6 3/3 3"), "f:6:1:", "may part a hole"},
           {rows("3 6/6 6/6 3/3 3//0 0/10 0//10 10/0 10"), "f:5:1:", "may part a hole"},
           {rows("0 0/4 4//4 0/0 4"), "f:3:1:", "crosses"},
           {rows("x,y,a,b/4,0,1,1/0,0,1,1/4,4,1,1/5,0,2,1/9,0,2,1/9,4,2,1/9,9,2,2/7,12,2,2/5,9,2,2"),
            "f:8:1:", "columns disagree"}});
  CHECK(as_wkt(rows("x,y,z/0,0,1/4,4,1/4,0,1/0,4,2/1,0,2/5,2,2")) ==
        "POLYGON((0 0,4 4,4 0,0 4,1 0,5 2,0 0))");
}

TEST_CASE("a column of hole flags is obeyed") {
  const std::string table = rows("x,y,hole/0,0,O/10,0,O/10,10,O/0,10,O/3,6,I/6,6,I/6,3,I/3,3,I");
  const auto flagged = [&](const char* outer, const char* hole) {
    return replaced(replaced(table, "I", hole), "O", outer);
  };
  reads_as(yard,
           {flagged("0", "1"), flagged("FALSE", "TRUE"), flagged("no", "Yes"), flagged("", "2"),
            replaced(flagged("f", "t"), "hole", "is_hole"), replaced(flagged("0", "1"), "hole", "interior"),
            rows("ring,hole,x,y/1,1,3,6/1,1,6,6/1,1,6,3/1,1,3,3/2,0,0,0/2,0,10,0/2,0,10,10/2,0,0,10")});
  const std::string outer = "x,y,hole,id/0,0,0,a/9,0,0,a/9,9,0,a/";
  reads_as(two_holes, {rows(outer + "3,1,1/4,1,1/4,2,1/6,1,2/7,1,2/7,2,2"),
                       rows(outer + "3,1,1/4,1,1/4,2,1/3,1,1/6,1,1/7,1,1/7,2,1/6,1,1"),
                       rows(outer + "3,1,1/4,1,1/4,2,1//6,1,1/7,1,1/7,2,1"),
                       rows(outer + "3,1,1,b/4,1,1,b/4,2,1,b/6,1,1,c/7,1,1,c/7,2,1,c")});
  reads_as(two_parts, {rows("ring,hole,x,y/1,0,0,0/1,0,4,0/1,0,4,4/2,0,5,0/2,0,9,0/2,0,9,4"),
                       rows("geom,part,x,y,hole/1,1,0,0,0/1,1,4,0,0/1,1,4,4,0/1,1,0,0,0/2,1,5,0,0/2,1,9,0,0/"
                            "2,1,9,4,0/2,1,5,0,0")});
  reads_as("MULTIPOLYGON(((5 0,9 0,9 4,5 0),(7 1,8 1,8 2,7 1)),((0 0,4 0,4 4,0 0)))",
           {rows("part,hole,x,y/1,0,5,0/1,0,9,0/1,0,9,4/2,0,0,0/2,0,4,0/2,0,4,4/3,1,7,1/3,1,8,1/3,1,8,2")});
  reads_as(triangle, {rows("hole,x,y/1,0,0/2,4.5,0/3,4,-3"), rows("hole,x,y/0,0,0/1,4.5,0/2,4,-3"),
                      rows("hole,x,y/DH1,0,0/DH2,4.5,0/,4,-3"), rows("hole,x,y/7,0,0/7,4.5,0/7,4,-3")});
  refuses({{rows(outer + "3,1,1/4,1,ture/4,2,1"), "f:6:5:", "\"ture\""},
           {rows(outer + "3,1,1/4,1,1"), "f:5:1:", "has 2", ErrorCode::too_few_vertices}});
}

TEST_CASE("rings nest as counting crossings says") {
  using Rings = std::vector<std::vector<Point>>;
  const auto encloses = [](const std::vector<Point>& ring, Point p) {
    bool inside = false;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) * (b.x - a.x) / (b.y - a.y)) inside = !inside;
    }
    return inside;
  };
  const auto nest = [](const Rings& rings) {
    return io::detail::nest_rings(std::vector<io::detail::RingView>(rings.begin(), rings.end()));
  };
  std::mt19937 random{1};
  const auto any = [&] {
    return Point{static_cast<double>(random() % 7), static_cast<double>(random() % 7)};
  };
  std::size_t islands = 0;
  for (int trial = 0; trial < 60; ++trial) {
    Rings rings{{{0, -1}, {7, -1}, {7, 7}, {0, 7}}, {{0, 3}, {1, 0}, {6, 0}, {6, 6}, {1, 6}}};
    for (int i = 0; i < 60; ++i) {
      rings.push_back({any(), any(), any()});
      if (!nest(rings)) rings.pop_back();
    }
    std::shuffle(rings.begin(), rings.end(), random);
    const std::vector<io::detail::Nest> nests = *nest(rings);
    for (std::size_t i = 0; i < rings.size(); ++i) {
      // Rings touch only at points of the grid, and this is none.
      const Point p{rings[i][0].x * 0.99 + rings[i][1].x * 0.01, rings[i][0].y * 0.99 + rings[i][1].y * 0.01};
      std::size_t depth = 0;
      for (std::size_t j = 0; j < rings.size(); ++j) depth += j != i && encloses(rings[j], p) ? 1U : 0U;
      REQUIRE(nests[i].depth == depth);
      if (depth == 0) continue;
      REQUIRE(encloses(rings[nests[i].parent], p));
      REQUIRE(nests[nests[i].parent].depth == depth - 1);
      islands += depth > 1 ? 1U : 0U;
    }
  }
  CHECK(islands > 60);
}
