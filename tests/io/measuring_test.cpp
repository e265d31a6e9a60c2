#include <cmath>
#include <numbers>
#include <vector>

#include "sightline/io/projection.hpp"
#include "sightline/queries/clip.hpp"
#include "sightline/queries/visibility.hpp"
#include "support/catch.hpp"

using namespace sightline;

namespace {

constexpr double pi = std::numbers::pi;

void check_measures(const Measures& got, const Measures& wanted) {
  for (const auto member :
       {&Measures::area, &Measures::perimeter, &Measures::occlusivity, &Measures::compactness,
        &Measures::drift, &Measures::nearest, &Measures::farthest}) {
    CAPTURE(got.*member, wanted.*member);
    CHECK(std::abs(got.*member - wanted.*member) < 1e-12);
  }
}

}  // namespace

TEST_CASE("a region has the measures of an isovist") {
  const DynamicPolygon ell{Point{0, 0}, {10, 0}, {10, 4}, {4, 4}, {4, 10}, {0, 10}};
  // A rectangle of 10 by 4, and a triangle of 4 by 2 under the window.
  const double perimeter = 26 + std::sqrt(20);
  const double drift = std::hypot((40 * 5 + 4 * 4.0 / 3) / 44 - 8, (40 * 2 + 4 * 14.0 / 3) / 44 - 2);
  const Region seen = visibility_polygon(ell, Point{8, 2});
  check_measures(seen.measures(), {44, perimeter, std::sqrt(20), 4 * pi * 44 / (perimeter * perimeter), drift,
                                   2, std::sqrt(80)});
  check_measures(measures(clip(seen, {{6, -1}, {11, 3}})),
                 {12, 14, 0, 4 * pi * 12 / 196, 0.5, 2, std::sqrt(8)});

  check_measures(visibility_polygon(ell, Point{2, 2}, {.range = 1}).measures(), {pi, 2 * pi, 0, 1, 0, 1, 1});
  check_measures(visibility_polygon(ell, Point{2, 2}, {1, FieldOfView::degrees(30, 210)}).measures(),
                 {pi / 2, pi + 2, 2, 2 * pi * pi / ((pi + 2) * (pi + 2)), 4 / (3 * pi), 1, 1});
  check_measures(Region{}.measures(), {});

  const Measures open = visibility_polygon(ell, Point{-3, 5}).measures();
  CHECK((std::isinf(open.area) && std::isinf(open.perimeter) && std::isinf(open.occlusivity) &&
         std::isinf(open.farthest)));
  CHECK((std::isnan(open.compactness) && std::isnan(open.drift)));
  CHECK(open.nearest == 3);
}

TEST_CASE("a local projection keeps lengths, and gives its points back") {
  const io::LocalProjection projection{{{-0.3, 59.8}, {0.3, 60.2}}};
  // The metres in a degree of longitude and of latitude, by the usual series for WGS 84.
  for (const double latitude : {59.8, 60.0, 60.17}) {
    const auto wave = [&](int times) { return std::cos(times * latitude * pi / 180); };
    const Point start = projection.to_plane({0.1, latitude - 0.0005});
    const Point end = projection.to_plane({0.101, latitude + 0.0005});
    const double scale = projection.scale_at(projection.to_plane({0.1, latitude}));
    CHECK(std::abs((end.x - start.x) / scale * 1000 -
                   (111412.84 * wave(1) - 93.5 * wave(3) + 0.118 * wave(5))) < 0.1);
    CHECK(std::abs((end.y - start.y) / scale * 1000 - (111132.92 - 559.82 * wave(2) + 1.175 * wave(4))) <
          0.1);
  }
  for (int i = -1000; i <= 1000; ++i) {
    const Point degrees{i * 2999 / 1e7, (600'000'000 + i * 1999) / 1e7};
    REQUIRE(projection.to_degrees(projection.to_plane(degrees)) == degrees);
  }
  CHECK_THROWS_WITH(projection.to_plane({60, 0.1}),
                    "(60, 0.1) is too far from the map, whose middle is at longitude 0 and latitude 60");
  CHECK_THROWS_WITH(projection.to_plane({500, 60}), "(500, 60) is not a longitude and a latitude");
  for (const Box box :
       {Box{{0, 59}, {1, 61}}, Box{{0, 0}, {5, 1}}, Box{{-180, -90}, {180, 90}}, Box{{0, 90}, {1, 90}}})
    CHECK_THROWS_AS(io::LocalProjection{box}, Error);
}
