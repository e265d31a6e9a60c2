// JSON as a flat tree whose values remember where they stood in the text, which nlohmann::json's do not.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "sightline/io/detail/json_limits.hpp"

namespace sightline::io::detail {

enum class JsonKind : std::uint8_t { null, boolean, number, string, array, object };

/// The values within an array or object follow it. Those of an object are each key, then its value.
struct JsonValue {
  JsonKind kind = JsonKind::null;
  std::uint32_t extent = 1;  ///< This value and all within it.
  std::uint32_t offset = 0;  ///< In the source's text, of a place in or just after the value's first token.
  std::uint32_t string = 0;  ///< The index of a string's contents.
  double number = 0;

  void for_each(const auto& visit) const {  // NOLINT(misc-no-recursion): at most `max_nesting` deep
    for (const JsonValue* item = this + 1; item != this + extent; item += item->extent) visit(*item);
  }
};

/// An iterator that lets its owner see how far the JSON library has read.
struct WatchedCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** position;

  reference operator*() const { return **position; }
  WatchedCursor& operator++() {
    ++*position;
    return *this;
  }
  bool operator==(const WatchedCursor& other) const { return *position == *other.position; }
};

class JsonTree {
 public:
  explicit JsonTree(const Source& source) : source_(source), position_(source.text().data()) {
    require_within_limits(source);
  }

  /// Reads the next top-level value in place of the last one; null at the end of the text.
  const JsonValue* next() {
    const char* end = source_.text().data() + source_.text().size();
    while (position_ != end && (is_space(*position_) || *position_ == record_separator)) ++position_;
    if (position_ == end) return nullptr;
    values_.clear();
    strings_.clear();
    Events events{*this};
    nlohmann::json::sax_parse(WatchedCursor{&position_}, WatchedCursor{&end}, &events,
                              nlohmann::json::input_format_t::json, /*strict=*/false,
                              /*ignore_comments=*/true);
    return values_.data();
  }

  [[nodiscard]] const std::string& string(const JsonValue& value) const { return strings_[value.string]; }
  [[nodiscard]] std::string_view where(const JsonValue& value) const {
    return source_.text().substr(value.offset);
  }

  /// The value of `key` in `object`, or null. A key that comes twice is an error.
  [[nodiscard]] const JsonValue* find(const JsonValue& object, std::string_view key) const {
    const JsonValue* found = nullptr;
    for (const JsonValue* name = &object + 1; name != &object + object.extent; name += 1 + name[1].extent) {
      if (string(*name) != key) continue;
      if (found != nullptr)
        source_.fail(where(*name), "the key " + quote(key) + " comes twice in one object");
      found = name + 1;
    }
    return found;
  }

 private:
  static constexpr char record_separator = '\x1E';

  /// The library's SAX interface.
  struct Events {
    JsonTree& tree;

    bool null() { return tree.add({JsonKind::null}); }
    bool boolean(bool /*value*/) { return tree.add({JsonKind::boolean}); }
    bool binary(const nlohmann::json::binary_t& /*value*/) { return null(); }
    bool number_integer(std::int64_t value) { return number_float(static_cast<double>(value), {}); }
    bool number_unsigned(std::uint64_t value) { return number_float(static_cast<double>(value), {}); }
    bool number_float(double value, const std::string& /*text*/) {
      return tree.add({.kind = JsonKind::number, .number = value});
    }
    bool string(const std::string& value) {
      tree.strings_.push_back(value);
      return tree.add(
          {.kind = JsonKind::string, .string = static_cast<std::uint32_t>(tree.strings_.size() - 1)});
    }
    bool key(const std::string& value) { return string(value); }
    bool start_object(std::size_t /*size*/) { return tree.open(JsonKind::object); }
    bool start_array(std::size_t /*size*/) { return tree.open(JsonKind::array); }
    bool end_object() { return tree.close(); }
    bool end_array() { return tree.close(); }

    [[noreturn]] bool parse_error(std::size_t /*position*/, const std::string& token,
                                  const std::exception& error) {
      std::string_view cause = error.what();
      const std::size_t dash = cause.find(" - ");
      cause = cause.starts_with("[json.exception.parse_error") && dash != std::string_view::npos
                  ? cause.substr(dash + 3)
                  : "a number is too large; last read";
      const std::size_t echo = cause.find("; last read");
      tree.source_.fail(tree.here(), "this is not valid JSON: " + std::string{cause.substr(0, echo)} +
                                         (echo == std::string_view::npos ? "" : ", in " + quote(token)));
    }
  };

  /// The text from the last character read.
  [[nodiscard]] std::string_view here() const {
    return source_.text().substr(static_cast<std::size_t>(position_ - source_.text().data()) - 1);
  }

  bool add(JsonValue value) {
    value.offset = static_cast<std::uint32_t>(source_.text().size() - here().size());
    values_.push_back(value);
    return true;
  }

  bool open(JsonKind kind) {
    if (open_.size() == max_nesting) fail_too_deep(source_, here());
    open_.push_back(values_.size());
    return add({kind});
  }

  bool close() {
    values_[open_.back()].extent = static_cast<std::uint32_t>(values_.size() - open_.back());
    open_.pop_back();
    return true;
  }

  const Source& source_;
  const char* position_;
  std::vector<JsonValue> values_;
  std::vector<std::string> strings_;
  std::vector<std::size_t> open_;
};

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
