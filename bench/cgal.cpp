// The same inputs on CGAL. This file is built only where CGAL is installed.
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "harness.hpp"
#include "inputs.hpp"

namespace sightline::bench {
namespace {

using Exact = CGAL::Exact_predicates_exact_constructions_kernel;
using Inexact = CGAL::Exact_predicates_inexact_constructions_kernel;
using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<Exact>>;
using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<Inexact>;

/// A map in the form that `insert_constraints` takes.
struct Constraints {
  std::vector<Inexact::Point_2> points;
  std::vector<std::pair<std::size_t, std::size_t>> walls;

  explicit Constraints(const Rings& rings) {
    for (const std::vector<Point>& ring : rings) {
      const std::size_t first = points.size();
      for (std::size_t i = 0; i < ring.size(); ++i) {
        points.emplace_back(ring[i].x, ring[i].y);
        walls.emplace_back(first + i, first + (i + 1) % ring.size());
      }
    }
  }

  void insert_into(Triangulation& triangulation) const {
    triangulation.insert_constraints(points.begin(), points.end(), walls.begin(), walls.end());
  }
};

/// Triangular expansion with regularised output, as ours is. It is given the face, and locates the observer
/// in its own triangulation. Its corners stay lazy: they are never converted to doubles.
void expand(State& state, const std::string& map) {
  const Constraints input{rings_of(map)};
  const auto exact = [&](std::size_t i) { return Exact::Point_2{input.points[i].x(), input.points[i].y()}; };
  std::vector<Arrangement::X_monotone_curve_2> walls;
  for (const auto& [from, to] : input.walls) walls.emplace_back(exact(from), exact(to));
  Arrangement arrangement;
  CGAL::insert_non_intersecting_curves(arrangement, walls.begin(), walls.end());
  const Arrangement::Face_const_handle interior =
      (*arrangement.unbounded_face()->holes_begin())->twin()->face();
  const CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_true> visibility{arrangement};
  Arrangement region;
  time_each(state, observers(map), [&](Point eye) {
    visibility.compute_visibility({eye.x, eye.y}, interior, region);
    return region.number_of_vertices();
  });
}
const Measure query{"query/cgal", seven_maps(), expand};

void triangulate(State& state, const std::string& map) {
  const Constraints input{rings_of(map)};
  while (state.KeepRunning()) {
    Triangulation triangulation;
    input.insert_into(triangulation);
    benchmark::DoNotOptimize(triangulation);
  }
}
const Measure construct{"construct/cgal", seven_maps(made_shapes()), triangulate};

/// The triangulation alone takes each bump: nothing is validated, and no region is kept.
void edit_bare(State& state, const std::string& map) {
  using Vertex = Triangulation::Vertex_handle;
  const Constraints input{rings_of(map)};
  Triangulation mesh;
  input.insert_into(mesh);
  std::map<Inexact::Point_2, Vertex> vertex_at;
  for (const Vertex v : mesh.finite_vertex_handles()) vertex_at[v->point()] = v;
  std::vector<Vertex> vertices;
  for (const Inexact::Point_2& p : input.points) vertices.push_back(vertex_at.at(p));

  Latencies latencies;
  const auto time_bump = [&](const Bump& bump) {
    const Vertex from = vertices[bump.from];
    const Vertex to = vertices[bump.to];
    Vertex tip;
    latencies.time_insertion([&] {
      Triangulation::Face_handle face;
      int edge = 0;
      if (mesh.is_edge(from, to, face, edge)) mesh.remove_constrained_edge(face, edge);
      tip = mesh.insert({bump.tip.x, bump.tip.y}, from->face());
      mesh.insert_constraint(from, tip);
      mesh.insert_constraint(tip, to);
    });
    latencies.time_deletion([&] {
      mesh.remove_incident_constraints(tip);
      mesh.remove(tip);
      mesh.insert_constraint(from, to);
    });
  };
  for (const Station& station : stations(map)) {
    for (const Bump& bump : station.bumps) time_bump(bump);
  }
  latencies.report(state);
}
const Measure edit{"edit/cgal", seven_maps({"australia"}), edit_bare, once};

}  // namespace
}  // namespace sightline::bench
