// Edits files: reading them, and playing them on a polygon whose vertices go by number.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sightline/io/source.hpp"
#include "sightline/kernel/result.hpp"

namespace sightline::io {

/// The first five are for a polygon, and the others for a scene.
enum class EditKind : std::uint8_t {
  insert,
  erase,
  move,
  insert_ring,
  erase_ring,
  add_floor,
  add_obstacle,
  add_wall,
  remove,
  shift
};

[[nodiscard]] constexpr bool is_scene_edit(EditKind kind) { return kind >= EditKind::add_floor; }

/// One line of an edits file. Members that its kind does not use are zero or empty.
struct Edit {
  EditKind kind = EditKind::insert;
  std::size_t vertex = 0;     ///< The number of the vertex, or of the first of two neighbours.
  std::size_t neighbour = 0;  ///< The number of the second.
  Point point{};              ///< The place of a vertex, or the step of a shift.
  std::vector<Point> ring{};  ///< The points of a ring or of a wall.
  std::size_t line = 0;       ///< In the file, from 1.
  std::size_t shape = 0;      ///< The number of the shape.
};

namespace detail {

/// By `EditKind`.
inline constexpr std::array<std::string_view, 10> edit_forms{"insert A B X Y",
                                                             "erase V",
                                                             "move V X Y",
                                                             "insert-ring X Y X Y X Y ...",
                                                             "erase-ring V",
                                                             "add-floor X Y X Y X Y ...",
                                                             "add-obstacle X Y X Y X Y ...",
                                                             "add-wall X Y X Y ...",
                                                             "remove S",
                                                             "shift S DX DY"};

/// The word that starts a line of this kind.
inline std::string_view verb_of(EditKind kind) {
  const std::string_view form = edit_forms[static_cast<std::size_t>(kind)];
  return form.substr(0, form.find(' '));
}

/// Reads one line that is not blank and has no comment.
class EditParser {
 public:
  EditParser(const Source& source, std::string_view line) : source_(source), rest_(line) {}

  Edit read() {
    Edit edit{.kind = kind()};
    form_ = edit_forms[static_cast<std::size_t>(edit.kind)];
    switch (edit.kind) {
      case EditKind::insert:
      case EditKind::move:
        edit.vertex = number("a vertex number");
        if (edit.kind == EditKind::insert) edit.neighbour = number("a vertex number");
        edit.point = point();
        break;
      case EditKind::erase:
      case EditKind::erase_ring:
        edit.vertex = number("a vertex number");
        break;
      case EditKind::remove:
      case EditKind::shift:
        edit.shape = number("a shape number");
        if (edit.kind == EditKind::shift) edit.point = point();
        break;
      default:
        while (!rest_.empty() || edit.ring.size() < (edit.kind == EditKind::add_wall ? 2U : 3U))
          edit.ring.push_back(point());
    }
    if (!rest_.empty()) expected("the end of the line", take_token(rest_));
    return edit;
  }

 private:
  EditKind kind() {
    const std::string_view verb = take_token(rest_);
    for (std::size_t i = 0; i < edit_forms.size(); ++i) {
      if (is_word(verb, verb_of(static_cast<EditKind>(i)))) return static_cast<EditKind>(i);
    }
    source_.fail(verb,
                 "expected insert, erase, move, insert-ring or erase-ring, or for a scene add-floor, "
                 "add-obstacle, add-wall, remove or shift" +
                     but_found(verb));
  }

  std::size_t number(const char* what) {
    const std::string_view token = take_token(rest_);
    if (const auto value = to_count(token)) return *value;
    expected(what, token);
  }

  double coordinate() {
    const std::string_view token = take_token(rest_);
    if (const auto value = to_number(token)) return *value;
    expected(contains(token, ',') ? "a coordinate with a decimal dot and no comma" : "a coordinate", token);
  }

  Point point() { return {coordinate(), coordinate()}; }

  [[noreturn]] void expected(const std::string& what, std::string_view token) const {
    source_.fail(token, "expected " + what + (token.empty() ? ", but the line ends" : but_found(token)) +
                            ": the form is " + std::string{form_});
  }

  const Source& source_;
  std::string_view rest_;
  std::string_view form_;
};

}  // namespace detail

/// The edits of a file, in order. Whether each is allowed is judged when it is played. Linear time.
/// Errors: `malformed_input`, with line and column.
[[nodiscard]] inline std::vector<Edit> read_edits(const Source& source) {
  std::vector<Edit> edits;
  std::string_view rest = source.text();
  for (std::size_t number = 1; !rest.empty(); ++number) {
    std::string_view line = detail::take_line(rest);
    line = detail::trimmed(line.substr(0, line.find('#')));
    if (line.empty()) continue;
    edits.emplace_back(detail::EditParser{source, line}.read()).line = number;
  }
  return edits;
}

/// Plays edits on a `DynamicPolygon` of `Point`s, which must outlive it and stay where it is. The input's
/// points have the first numbers; each point that an accepted edit inserts takes the next.
template <class Polygon>
class EditPlayer {
 public:
  explicit EditPlayer(Polygon& polygon) : polygon_(&polygon) {}

  /// Makes the edit, or returns why not and changes nothing. It costs what the polygon's edit does.
  /// Errors: those of the edit; `stale_handle` for a number that names no vertex; `not_supported` for an edit
  /// of a scene.
  Result<void> play(const Edit& edit) {
    if (is_scene_edit(edit.kind)) {
      return Error{ErrorCode::not_supported,
                   std::string{detail::verb_of(edit.kind)} + " is an edit of a scene, but this is a polygon"};
    }
    inserted_.reserve(std::bit_ceil(inserted_.size() + edit.ring.size() + 1));
    if (edit.kind == EditKind::insert_ring) {
      const auto ring = polygon_->try_insert_ring(edit.ring);
      if (!ring) return ring.error();
      inserted_.insert(inserted_.end(), ring->begin(), ring->end());
      return {};
    }
    const Result<VertexHandle> v = vertex(edit.vertex);
    if (!v) return v.error();
    if (edit.kind == EditKind::erase) return polygon_->try_erase_vertex(*v);
    if (edit.kind == EditKind::move) return polygon_->try_move_vertex(*v, edit.point);
    if (edit.kind == EditKind::erase_ring) return polygon_->try_erase_ring(*v);
    const Result<VertexHandle> neighbour = vertex(edit.neighbour);
    if (!neighbour) return neighbour.error();
    const Result<VertexHandle> added = polygon_->try_insert_vertex(*v, *neighbour, edit.point);
    if (!added) return added.error();
    inserted_.push_back(*added);
    return {};
  }

  /// How many numbers have been given out.
  [[nodiscard]] std::size_t number_count() const { return polygon_->input_size() + inserted_.size(); }

  /// The vertex with this number. Errors: `stale_handle` if there was none, or it was erased.
  [[nodiscard]] Result<VertexHandle> vertex(std::size_t number) const {
    if (number >= number_count()) {
      return Error{ErrorCode::stale_handle, "there is no vertex " + std::to_string(number) +
                                                ": the numbers so far are 0 to " +
                                                std::to_string(number_count() - 1)};
    }
    const std::size_t given = polygon_->input_size();
    const VertexHandle v = number < given ? polygon_->vertex(number) : inserted_[number - given];
    if (polygon_->is_valid(v)) return v;
    return Error{ErrorCode::stale_handle, "vertex " + std::to_string(number) + " was erased", {{}, {v}}};
  }

 private:
  Polygon* polygon_;
  std::vector<VertexHandle> inserted_;
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
