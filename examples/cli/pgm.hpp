// Reads the grey images of Netpbm, in bytes (P5) or in decimal numbers (P2).
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "occupancy.hpp"

namespace sightline::cli {

inline bool starts_pgm(std::string_view bytes) {
  return (bytes.starts_with("P5") || bytes.starts_with("P2")) && bytes.size() > 2 &&
         (io::detail::is_space(bytes[2]) || bytes[2] == '#');
}

class PgmReader {
 public:
  /// `name` is for messages.
  PgmReader(std::string_view bytes, std::string name) : bytes_(bytes), rest_(bytes), name_(std::move(name)) {}

  io::CellGrid read(const Occupancy& occupancy) {
    if (!starts_pgm(bytes_)) fail("expected an image in PGM or PNG");
    const bool is_text = bytes_[1] == '2';
    rest_.remove_prefix(2);
    const std::size_t columns = number("the width", 1, SIZE_MAX);
    const std::size_t rows = number("the height", 1, SIZE_MAX);
    const std::size_t white = number("the value of white", 1, 65535);
    const std::size_t pixel_bytes = !is_text && white > 255 ? 2 : 1;
    if (io::detail::fits_cell_limit(columns, rows)) skip_to_pixels(columns * pixel_bytes, rows, is_text);

    io::CellGrid grid = blank_grid(name_, columns, rows);
    const std::vector<std::uint8_t> table = occupancy.free_table(white);
    for (std::size_t row = rows; row-- > 0;) {
      for (std::size_t column = 0; column < columns; ++column)
        grid.cells[row * columns + column] =
            table[is_text ? number("a pixel", 0, white) : pixel(pixel_bytes, white)];
    }
    return grid;
  }

 private:
  /// One character ends the header, or two if it was written with the line ends of Windows.
  void skip_to_pixels(std::size_t row_bytes, std::size_t rows, bool is_text) {
    if (rest_.starts_with("\r\n") && rest_.size() == row_bytes * rows + 2) rest_.remove_prefix(1);
    if (!rest_.empty() && !is_text) rest_.remove_prefix(1);
    if (rest_.size() >= row_bytes * rows) return;
    const std::string place =
        is_text ? ""
                : ", in row " + std::to_string(rest_.size() / row_bytes + 1) + " of " + std::to_string(rows);
    rest_ = {};
    fail("the image is cut off here" + place);
  }

  std::size_t pixel(std::size_t size, std::size_t white) {
    std::size_t value = static_cast<unsigned char>(rest_[0]);
    if (size == 2) value = 256 * value + static_cast<unsigned char>(rest_[1]);
    if (value > white) fail("this pixel is brighter than white, which is " + std::to_string(white));
    rest_.remove_prefix(size);
    return value;
  }

  std::size_t number(const char* what, std::size_t least, std::size_t most) {
    for (io::detail::skip_space(rest_); rest_.starts_with('#'); io::detail::skip_space(rest_))
      io::detail::take_while(rest_, [](char c) { return c != '\n' && c != '\r'; });
    std::string_view after = rest_;
    const auto value = io::detail::to_count(io::detail::take_while(after, io::detail::is_digit));
    if (!value || *value < least || *value > most) {
      const std::string found = io::detail::from_narrow(std::string{rest_.substr(0, 60)});
      fail(std::string{"expected "} + what + io::detail::but_found(found));
    }
    rest_ = after;
    return *value;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Error{ErrorCode::malformed_input,
                name_ + ": byte " + std::to_string(bytes_.size() - rest_.size()) + ": " + cause};
  }

  std::string_view bytes_;
  std::string_view rest_;
  std::string name_;
};

}  // namespace sightline::cli
