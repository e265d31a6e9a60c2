// Built with flags that let the compiler reorder arithmetic: it must be exact, or fail to compile.
#include <cmath>
#include <sightline/polygon/dynamic_polygon.hpp>
#include <sightline/queries/locate.hpp>

int main() {
  using sightline::Side;
  const sightline::DynamicPolygon<> half{{-12, -12}, {24, 24}, {-12, 24}};
  int wrong = 0;
  for (int i = 0; i < 64; ++i) {
    for (int j = 0; j < 64; ++j) {
      const sightline::Point p{0.5 + std::ldexp(i, -53), 0.5 + std::ldexp(j, -53)};
      const Side side = i == j ? Side::boundary : i < j ? Side::inside : Side::outside;
      wrong += static_cast<int>(locate(half, p).side != side);
    }
  }
  // Such flags also make the processor take subnormal numbers for zero.
  const volatile double subnormal = 1e-310;
  return wrong == 0 && !sightline::in_exact_range(subnormal) ? 0 : 1;
}
