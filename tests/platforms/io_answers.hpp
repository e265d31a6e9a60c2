// Reading and writing, in memory and through a file in the present folder.
#pragma once

#include <filesystem>
#include <sightline/io/edits.hpp>
#include <sightline/io/read_map.hpp>
#include <sightline/io/svg.hpp>
#include <sightline/io/write_geojson.hpp>
#include <sightline/io/write_wkt.hpp>
#include <sightline/sightline.hpp>
#include <string>

#include "report.hpp"

namespace sightline::test {

inline void print_readings() {
  for (const char* input : {
           "POLYGON((0.1 0.2,8.3 1e-3,+7.25E0 9,0.1 0.2),(5 2,6 2,6 3,5 2))",
           // The long numbers lie at or just beside the middle of two doubles.
           "POLYGON((9007199254740993 0,9007199254740993.0000000001 1,1e23 2))",
           "POLYGON((0 0,1 0,0 0.500000000000000166533453693773481))",
           R"({"type": "Polygon", "coordinates": [[[0.1, 0], [4.7, 0], [0, 3.3], [0.1, 0]]]})",
           "3\n1/3 0/1 22/7 1/10 0/1 5/3\n",
           "x;y\r\n0,5;0\r\n4,25;0\r\n0;3,1\r\n",
           "POLYGON((0 0,1 0,one 1))",
           "POLYGON((0 0,1 0,1e999 1))",
       }) {
    try {
      print("map", io::to_wkt(io::read_map(io::Source{input})));
    } catch (const Error& error) {
      print("unread", error, error.what());
    }
  }
}

inline void print_writings() {
  const std::string wkt = "POLYGON((0 0,8.1 0,8.1 8.7,0 8.7,0 0))";
  const std::filesystem::path file{u8"pi\u00E8ce \u5730\u56F3.wkt"};
  io::save(file, "an older file");
  io::save(file, wkt);
  expect(std::filesystem::exists(file), "a file has the name that it was given");
  const io::Map map = io::load_map(file);
  expect(io::to_wkt(map) == wkt, "a file reads back");
  std::filesystem::remove(file);

  DynamicPolygon<> room{map};
  io::EditPlayer player{room};
  for (const io::Edit& edit :
       io::read_edits(io::Source{"insert 1 2 4.1 4.3\ninsert-ring 1 5 2.2 5 1 6.1\n"})) {
    expect(player.play(edit).has_value(), "an edit is played");
  }
  const Region seen = visibility_polygon(room, {3.3, 0.7});
  print("wkt", io::to_wkt(seen));
  print("geojson", io::to_wkt(io::read_map(io::Source{io::to_geojson(seen)})));
  print("svg", io::Svg{}.walls(room).region(seen).observer(seen.observer()).caption("a < b").str());
}

}  // namespace sightline::test
