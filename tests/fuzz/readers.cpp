// A reader either refuses with a short message that names the source, or gives what reads back the same.
#include <algorithm>
#include <optional>
#include <string>

#include "sightline/io/edits.hpp"
#include "sightline/io/read_map.hpp"
#include "sightline/io/write_wkt.hpp"
#include "targets.hpp"

namespace fuzz {
namespace {

using namespace sightline;

template <class Reader>
auto attempt(std::string_view bytes, Reader read) -> std::optional<decltype(read(io::Source{""}))> {
  try {
    return read(io::Source{std::string{bytes}, "input"});
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input:"), "a message names its source");
    require(message.size() < 400, "a message is short");
    require(std::none_of(message.begin(), message.end(),
                         [](char c) { return static_cast<unsigned char>(c) < ' '; }),
            "a message has no control characters");
    return {};
  }
}

std::optional<std::string> read_as_wkt(std::string_view bytes, io::Map (*read)(const io::Source&)) {
  const std::optional<io::Map> result = attempt(bytes, read);
  if (!result) return {};
  std::string text = io::to_wkt(*result);
  require(io::to_wkt(io::read_map(io::Source{text})) == text, "a map round-trips through WKT");
  return text;
}

/// `ascii` as Windows saves it: UTF-16 with a byte-order mark and CRLF.
std::string resaved(std::string_view ascii) {
  std::string wide = "\xFF\xFE";
  for (const char c : ascii) {
    if (c == '\n') wide += {'\r', '\0'};
    wide += {c, '\0'};
  }
  return wide;
}

bool is_plain(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(),
                     [](char c) { return c == '\n' || c == '\t' || (c >= ' ' && c <= '~'); }) &&
         io::detail::binary_format_advice(bytes).empty();
}

}  // namespace

void wkt(std::string_view bytes) { read_as_wkt(bytes, io::read_wkt); }
void json(std::string_view bytes) { read_as_wkt(bytes, io::read_json); }
void pol(std::string_view bytes) { read_as_wkt(bytes, io::read_pol); }
void table(std::string_view bytes) { read_as_wkt(bytes, io::read_table); }

void map(std::string_view bytes) {
  const std::optional<std::string> result = read_as_wkt(bytes, io::read_map);
  if (is_plain(bytes))
    require(read_as_wkt(resaved(bytes), io::read_map) == result, "the encoding makes no difference");
}

void edits(std::string_view bytes) {
  std::size_t last_line = 0;
  for (const io::Edit& edit : attempt(bytes, io::read_edits).value_or(std::vector<io::Edit>{})) {
    require(edit.line > last_line, "each edit has a line of its own");
    require(edit.kind == io::EditKind::insert_ring ? edit.ring.size() >= 3 : edit.ring.empty(),
            "only a ring has points");
    last_line = edit.line;
  }
}

}  // namespace fuzz
