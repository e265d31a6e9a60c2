// From what a file holds to the shapes of a scene.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>

#include "sightline/io/scene_file.hpp"
#include "sightline/scene/shape_list.hpp"

namespace sightline::io {

/// Appends the shapes of `file` in its order: polygons as the given kind, lines as walls, and the free cells
/// of a grid as one floor. Linear time. Errors: those of `ShapeList`, which keeps the shapes before the
/// fault.
inline void add_shapes(ShapeList& list, const SceneFile& file, ShapeKind polygons = ShapeKind::floor) {
  if (file.grid)
    list.add_grid(*file.grid,
                  [&](std::size_t column, std::size_t row) { return file.grid->is_free(column, row); });
  for (const FileShape& shape : file.shapes) {
    if (shape.is_line) {
      list.add_wall(file.lines[shape.index]);
    } else {
      list.add(polygons, file.map[shape.index]);
    }
  }
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
