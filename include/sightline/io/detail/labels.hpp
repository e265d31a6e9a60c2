// Which columns or properties of a file hold the id and the name of a shape.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "sightline/io/detail/text.hpp"
#include "sightline/io/limits.hpp"
#include "sightline/io/scene_file.hpp"

namespace sightline::io::detail {

/// Takes the headings of a table, the keys of an object or the fields of a layer, and picks the best of each
/// kind. Of two equally good ones it keeps the first.
class LabelColumns {
 public:
  void offer(std::string_view heading, std::size_t column) {
    id_.offer(rank(heading, "id", {"fid", "gid", "objectid", "uid", "uuid", "ref", "entityhandle"}), column);
    name_.offer(rank(heading, "name", {"label", "title", "text"}), column);
  }

  [[nodiscard]] bool empty() const { return id_.rank == 0 && name_.rank == 0; }

  /// `text_in` gives the text in a column.
  [[nodiscard]] Label label(const auto& text_in) const {
    return {id_.rank == 0 ? "" : std::string{text_in(id_.column)},
            name_.rank == 0 ? "" : std::string{text_in(name_.column)}};
  }

 private:
  struct Choice {
    int rank = 0;
    std::size_t column = 0;

    void offer(int other_rank, std::size_t other_column) {
      if (other_rank > rank) *this = {other_rank, other_column};
    }
  };

  /// 3 for `word` itself, 2 for a heading such as `camera_id` that ends with it, and 1 for one of `others`.
  static int rank(std::string_view heading, std::string_view word,
                  std::initializer_list<std::string_view> others) {
    if (is_word(heading, word)) return 3;
    if (is_word(heading.substr(heading.find_last_of("_ -.@") + 1), word)) return 2;
    return is_one_of(heading, others) ? 1 : 0;
  }

  Choice id_;
  Choice name_;
};

/// The text of a cell, in which a quotation mark is written twice.
inline std::string unquoted(std::string_view cell) {
  std::string text;
  for (std::size_t i = 0; i < cell.size(); i += cell.substr(i).starts_with("\"\"") ? 2U : 1U) text += cell[i];
  return text;
}

inline void shorten(std::string& text) {
  std::size_t length = std::min(text.size(), max_label_bytes);
  while (length > 0 && length < text.size() && is_continuation(text[length])) --length;
  text.resize(length);
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
