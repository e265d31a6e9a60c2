// JSON as a flat tree whose values remember where they stood in the text, which nlohmann::json's do not.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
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
  double number = 0;         ///< 1 for true.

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

  /// The first value of `key` in `object` that follows `after`, or null.
  [[nodiscard]] const JsonValue* find_first(const JsonValue& object, std::string_view key,
                                            const JsonValue* after = nullptr) const {
    const JsonValue* name = after == nullptr ? &object + 1 : after + after->extent;
    while (name != &object + object.extent && string(*name) != key) name += 1 + name[1].extent;
    return name == &object + object.extent ? nullptr : name + 1;
  }

  /// The value of `key` in `object`, or null. A key that comes twice is an error.
  [[nodiscard]] const JsonValue* find(const JsonValue& object, std::string_view key) const {
    const JsonValue* found = find_first(object, key);
    if (const JsonValue* again = found == nullptr ? nullptr : find_first(object, key, found))
      source_.fail(where(again[-1]), "the key " + quote(key) + " comes twice in one object");
    return found;
  }

  /// The same, but a missing key is an error.
  [[nodiscard]] const JsonValue& member(const JsonValue& object, std::string_view key) const {
    if (const JsonValue* value = find(object, key)) return *value;
    source_.fail(where(object), "this object has no " + quote(key));
  }

  /// A string or a number as text; otherwise empty.
  [[nodiscard]] std::string text(const JsonValue* value) const {
    std::string result;
    if (value != nullptr && value->kind == JsonKind::string) result = string(*value);
    if (value != nullptr && value->kind == JsonKind::number) append_number(result, value->number);
    return result;
  }

  /// An array of two to four numbers, or an object with `x` and `y`.
  [[nodiscard]] Point point(const JsonValue& position) const {
    if (position.kind == JsonKind::object)
      return {number(member(position, "x")), number(member(position, "y"))};
    require(position, JsonKind::array, "a position, as an array of numbers");
    if (position.extent < 3) source_.fail(where(position), "a position needs an x and a y");
    const Point p{number((&position)[1]), number((&position)[2])};
    if (position.extent > 5) source_.fail(where(position), "a position has at most 4 numbers");
    return p;
  }

  [[nodiscard]] double number(const JsonValue& value) const {
    return require(value, JsonKind::number, "a number").number;
  }

  // NOLINTNEXTLINE(modernize-use-nodiscard): also called for the check alone
  const JsonValue& require(const JsonValue& value, JsonKind kind, const char* what) const {
    if (value.kind == kind) return value;  // NOLINT(*-const-ref-from-parameter): the tree owns it
    constexpr std::array names{"null", "true or false", "a number", "a string", "an array", "an object"};
    source_.fail(where(value), std::string{"expected "} + what + ", but found " +
                                   names[static_cast<std::size_t>(value.kind)]);
  }

 private:
  static constexpr char record_separator = '\x1E';

  /// The library's SAX interface.
  struct Events {
    JsonTree& tree;

    bool null() { return tree.add({JsonKind::null}); }
    bool boolean(bool value) { return tree.add({.kind = JsonKind::boolean, .number = value ? 1.0 : 0.0}); }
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
