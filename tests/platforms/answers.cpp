// Uses most of the library, checks what it can by itself, and prints answers that every platform must share.
#ifdef _WIN32
#include <windows.h>
#endif

#include <sightline/sightline.hpp>

#include "edit_answers.hpp"
#include "inputs.hpp"
#include "query_answers.hpp"
#include "report.hpp"
#include "scene_answers.hpp"
#ifndef LIBRARY_ONLY
#include "io_answers.hpp"
#endif

namespace sightline::test {
namespace {

template <Engine E>
void print_engine(const char* name, bool takes_holes) {
  print("engine", name);
  expect_exactness<E>();
  print_refusals<E>();
  for (const int steps_per_unit : {1, 10, 1000}) {
    Dice dice{steps_per_unit};
    DynamicPolygon<Point, E> cave{dice.cave()};
    print_queries(cave, dice);
    print_simple_edits(cave, dice);
    print_free_edits(cave, dice, takes_holes);
    if (!takes_holes) continue;
    for (const double x : {9.1, 17.0, 30.7}) cave.insert_ring({{x, 19}, {x + 2, 20}, {x, 21}});
    print_queries(cave, dice);
  }
}

}  // namespace
}  // namespace sightline::test

int main() {
  using namespace sightline::test;
  print_engine<sightline::MeshEngine>("mesh", true);
  print_engine<sightline::GeodesicEngine>("geodesic", false);
  Dice dice{10};
  print_scene(dice);
#ifndef LIBRARY_ONLY
  print("io");
  print_readings();
  print_writings();
#endif
  return failures == 0 ? 0 : 1;
}
