// Plays an edits file on a scene whose shapes go by number.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <bit>
#include <cstddef>
#include <string>
#include <vector>

#include "sightline/io/edits.hpp"
#include "sightline/scene/scene.hpp"

namespace sightline::io {

/// The scene must outlive the player and stay where it is. The shapes that it has at first are numbered from
/// 0, in the order of `shapes()`; each that an accepted edit adds takes the next number.
template <class Lazy = void>
class SceneEditPlayer {
 public:
  explicit SceneEditPlayer(BasicScene<Lazy>& scene) : scene_(&scene), shapes_(scene.shapes()) {}

  /// Makes the edit, or returns why not and changes nothing. It costs what the scene's edit does.
  /// Errors: those of the edit; `stale_handle` for a number that names no shape; `not_supported` for an edit
  /// of a polygon.
  Result<void> play(const Edit& edit) {
    switch (edit.kind) {
      case EditKind::add_floor:
        return add(ShapeKind::floor, edit.ring);
      case EditKind::add_obstacle:
        return add(ShapeKind::obstacle, edit.ring);
      case EditKind::add_wall:
        return add(ShapeKind::wall, edit.ring);
      case EditKind::remove:
      case EditKind::shift: {
        const Result<ShapeHandle> named = shape(edit.shape);
        if (!named) return named.error();
        return edit.kind == EditKind::remove ? scene_->try_remove(*named)
                                             : scene_->try_shift(*named, edit.point);
      }
      default:
        return Error{ErrorCode::not_supported,
                     std::string{detail::verb_of(edit.kind)} +
                         " is an edit of a polygon, but this is a scene, which takes "
                         "add-floor, add-obstacle, add-wall, remove and shift"};
    }
  }

  /// How many numbers have been given out.
  [[nodiscard]] std::size_t number_count() const { return shapes_.size(); }

  /// The shape with this number. Errors: `stale_handle` if there was none, or it was removed.
  [[nodiscard]] Result<ShapeHandle> shape(std::size_t number) const {
    if (number >= shapes_.size()) {
      return Error{
          ErrorCode::stale_handle,
          "there is no shape " + std::to_string(number) +
              (shapes_.empty() ? "" : ": the numbers so far are 0 to " + std::to_string(shapes_.size() - 1))};
    }
    if (scene_->is_valid(shapes_[number])) return shapes_[number];
    return Error{ErrorCode::stale_handle, "shape " + std::to_string(number) + " was removed"};
  }

 private:
  Result<void> add(ShapeKind kind, const std::vector<Point>& points) {
    shapes_.reserve(std::bit_ceil(shapes_.size() + 1));
    const Result<ShapeHandle> added = scene_->try_add(kind, points);
    if (!added) return added.error();
    shapes_.push_back(*added);
    return {};
  }

  BasicScene<Lazy>* scene_;
  std::vector<ShapeHandle> shapes_;
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
