#include "sightline/io/crs.hpp"

#include <string>

#include "reading.hpp"
#include "sightline/io/write_geojson.hpp"

using namespace reading;
using namespace sightline;

namespace {

const std::string plain_geojson = R"({"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4]]]})";

std::string with_member(const std::string& object, const std::string& crs) {
  return R"({"crs":)" + crs + ',' + object.substr(1);
}

std::string named_system(const std::string& name) {
  return R"({"type":"name","properties":{"name":")" + name + "\"}}";
}

std::string system_of(const std::string& text) {
  const io::MapFile file = io::read_map_file(io::Source{text});
  return file.crs ? io::to_string(*file.crs) : "none";
}

}  // namespace

TEST_CASE("the crs of GeoJSON is found at any level") {
  const std::string feature = R"({"type":"Feature","geometry":)" + plain_geojson + '}';
  const std::string collection = R"({"type":"FeatureCollection","features":[)" + feature + "]}";
  for (const std::string& crs :
       {named_system("EPSG:27700"), named_system("urn:ogc:def:crs:EPSG:6.6:27700"),
        named_system("http://www.opengis.net/def/crs/EPSG/0/27700"), std::string{R"("epsg:27700")"},
        std::string{R"({"type":"EPSG","properties":{"code":27700}})"},
        std::string{R"({"type":"OGC","properties":{"urn":"urn:ogc:def:crs:EPSG::27700"}})"}}) {
    for (const std::string& object : {plain_geojson, feature, collection}) {
      CHECK(system_of(replaced(collection, object, with_member(object, crs))) == "EPSG:27700");
    }
  }
  CHECK(system_of(collection) == "none");
  CHECK(system_of(with_member(collection, "null")) == "none");
  CHECK(system_of(with_member(collection, named_system("ESRI:102100"))) == "ESRI:102100");
  CHECK(io::read_map_file(io::Source{with_member(collection, "{}")}).notes.size() == 1);
  CHECK_FALSE(io::Crs{"urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701"}.epsg());
}

TEST_CASE("the SRID of EWKT is found, also in cells") {
  CHECK(system_of("SRID=27700;" + triangle) == "EPSG:27700");
  CHECK(system_of("SRID=0;" + triangle + "SRID=-1;" + triangle) == "none");
  CHECK(system_of("at;geom\nSRID=4326;POINT(1 1);SRID=27700;" + triangle) == "EPSG:27700");
  CHECK(system_of("x,y,g\n0,0,SRID=27700;POINT(0 0)\n4,0,\n4,4,") == "EPSG:27700");
  CHECK(system_of("x,y,g\n0,0,SRID=4326;POINT(-7 49)\n4,0,\n4,4,") == "none");
}

TEST_CASE("two coordinate systems in one file are refused") {
  const auto in = [](const std::string& name) {
    return with_member(plain_geojson, named_system(name)) + '\n';
  };
  CHECK(system_of(in("EPSG:4326") + in("urn:ogc:def:crs:OGC:1.3:CRS84")) == "EPSG:4326");
  refuses({{in("EPSG:4326") + in("EPSG:27700"), "f:2:", R"("EPSG:4326" and "EPSG:27700")"},
           {"SRID=1;" + triangle + "\nSRID=2;" + triangle, "f:2:1:", "two coordinate systems"},
           {"1,SRID=1;" + triangle + "\n2,SRID=2;" + triangle, "f:2:3:", "two coordinate systems"}});
}

TEST_CASE("a coordinate system is written into GeoJSON") {
  for (const io::Crs& crs :
       {io::Crs::from_epsg(27700), io::Crs{"a \"b\"\\\n"}, io::Crs{"site.prj", true, "esriwkt"}}) {
    const io::Crs back = io::read_map_file(io::Source{io::with_crs(plain_geojson, crs)}).crs.value();
    CHECK(back == crs);
    CHECK(back.link_type == crs.link_type);
  }
  const std::vector<Point> path{{0, 0}, {3, 4}};
  CHECK(io::with_crs(io::to_geojson_line(path), io::Crs{"a"})
            .starts_with(R"({"type":"Feature","crs":)" + named_system("a") + R"(,"properties":)"));
  CHECK(io::with_crs("{}", io::Crs{"a"}) == R"({"crs":)" + named_system("a") + '}');
  CHECK(io::with_crs(plain_geojson, {}) == plain_geojson);
  CHECK_THROWS_AS(io::with_crs(triangle, {}), Error);
}
