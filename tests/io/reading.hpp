// What the tests of the readers share.
#pragma once

#include <string>
#include <vector>

#include "sightline/io/read_map.hpp"
#include "sightline/io/write_wkt.hpp"
#include "support/catch.hpp"

namespace reading {

using namespace sightline;

inline const std::string triangle = "POLYGON((0 0,4.5 0,4 -3,0 0))";
inline const std::string holed = "POLYGON((0 0,9 0,9 9,0 0),(5 1,8 1,8 4,5 1))";
inline const std::string two_parts = "MULTIPOLYGON(((0 0,4 0,4 4,0 0)),((5 0,9 0,9 4,5 0)))";

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string widened(const std::string& latin, std::size_t unit, bool big_endian) {
  std::string wide(latin.size() * unit, '\0');
  for (std::size_t i = 0; i < latin.size(); ++i) wide[i * unit + (big_endian ? unit - 1 : 0)] = latin[i];
  return wide;
}

/// `text` as other programs and systems would save it.
inline std::vector<std::string> resaved(const std::string& text) {
  const std::string windows = replaced(text + '\n', "\n", "\r\n");
  return {text,
          windows,
          windows + '\x1A',
          replaced(text, "\n", "\r"),
          replaced('\n' + text + "\n\n", "\n", " \n"),
          "\xEF\xBB\xBF" + windows,
          "\xFF\xFE" + widened(windows, 2, false),
          "\xFE\xFF" + widened(text, 2, true),
          widened(text, 2, false),
          widened(text, 2, true),
          std::string{"\xFF\xFE\0\0", 4} + widened(text, 4, false)};
}

inline std::string as_wkt(const std::string& text) { return io::to_wkt(io::read_map(io::Source{text, "f"})); }

inline void reads_as(const std::string& wanted, std::initializer_list<std::string> samples) {
  for (const std::string& sample : samples) {
    for (const std::string& variant : resaved(sample)) {
      CAPTURE(sample, variant);
      CHECK(as_wkt(variant) == wanted);
    }
  }
}

struct Fault {
  std::string text;
  std::string place;
  std::string cause;
  ErrorCode code = ErrorCode::malformed_input;
};

template <class Reader = decltype(&io::read_map)>
void refuses(std::initializer_list<Fault> faults, Reader reader = io::read_map) {
  for (const Fault& fault : faults) {
    CAPTURE(fault.text.substr(0, 200));
    try {
      static_cast<void>(reader(io::Source{fault.text, "f"}));
      FAIL_CHECK("it was read");
    } catch (const Error& error) {
      const std::string message = error.what();
      CAPTURE(message, fault.place, fault.cause);
      CHECK(message.starts_with(fault.place));
      CHECK(message.find(fault.cause) != std::string::npos);
      CHECK(error.code() == fault.code);
    }
  }
}

inline std::string repeated(const std::string& piece, std::size_t times) {
  std::string text;
  while (times-- > 0) text += piece;
  return text;
}

}  // namespace reading
