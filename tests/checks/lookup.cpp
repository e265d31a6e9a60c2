// Argument-dependent lookup on a public type must find none of our internal functions, or a user's own
// `data_of(region)` could call ours, or become ambiguous. This only has to compile.
#include <sightline/io/edits.hpp>
#include <sightline/io/output_file.hpp>
#include <sightline/io/read_map.hpp>
#include <sightline/io/svg.hpp>
#include <sightline/sightline.hpp>

// Where `internal` is not found, no other function of its namespace is.
#define DECLARE_INTERNAL(scope)   \
  namespace sightline::scope {    \
  void internal(const auto& any); \
  }
DECLARE_INTERNAL(detail)
DECLARE_INTERNAL(detail::mesh)
DECLARE_INTERNAL(detail::geodesic)
DECLARE_INTERNAL(io::detail)

// The accessors are named too, as a friend that is declared in a class is found wherever it lives.
#define FINDS(function) (requires(T & object) { function(object); })

template <class T>
concept Sealed = !FINDS(internal) && !FINDS(geometry_of) && !FINDS(scene_of) && !FINDS(data_of) &&
                 !FINDS(label_of) && !FINDS(id_of) && !FINDS(generation_of);

static_assert(!Sealed<sightline::detail::Access>);

template <Sealed... T>
struct AllSealed {};

namespace sightline {

AllSealed<Point, Direction, Box, Side, Turn, VertexHandle, WallHandle, MaintainerId, ErrorCode, Error,
          Culprit, CulpritWall, Result<void>, Result<VertexHandle>, Corner, CornerKind, SideKind, Region,
          LiveRegion, LiveRegion::iterator, Change, Sensor, FieldOfView, Location, RayHit, Path,
          ShortestPathTree, PointSet, VisibilityGraph, GraphOptions, BatchOptions, DynamicHull,
          HullTangents<Point>, HullEdge<VertexHandle>>
    values;

template <Engine E>
using WithEngine =
    AllSealed<E, DynamicPolygon<Point, E>, VisibilityMaintainer<Point, E>, WeakVisibilityMaintainer<Point, E>,
              PathTreeMaintainer<Point, E>, HullMaintainer<Point, E>>;
WithEngine<MeshEngine> mesh;
WithEngine<GeodesicEngine> geodesic;

AllSealed<io::Source, io::Map, io::MapFormat, io::Edit, io::EditPlayer<DynamicPolygon<>>, io::OutputFile,
          io::Colour, io::HeatMap, io::Svg, io::SvgOptions>
    formats;

}  // namespace sightline
