// One region with CGAL, for the measure of compile time.
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <vector>

int main() {
  using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
  using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<Kernel>>;
  const std::vector<Kernel::Point_2> p{{0, 0}, {9, 0}, {9, 9}, {0, 9}};
  const std::vector<Kernel::Segment_2> walls{{p[0], p[1]}, {p[1], p[2]}, {p[2], p[3]}, {p[3], p[0]}};
  Arrangement room;
  CGAL::insert_non_intersecting_curves(room, walls.begin(), walls.end());
  const CGAL::Triangular_expansion_visibility_2<Arrangement> visibility{room};
  Arrangement region;
  visibility.compute_visibility({1, 1}, (*room.unbounded_face()->holes_begin())->twin()->face(), region);
  return region.number_of_vertices() == 4 ? 0 : 1;
}
