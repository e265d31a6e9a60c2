#include "png_image.hpp"

#include "input.hpp"

#ifndef SIGHTLINE_HAS_PNG

namespace sightline::cli {

io::CellGrid read_png(std::string_view /*bytes*/, const std::string& name, const Occupancy& /*occupancy*/) {
  fail_not_built(name, "PNG", "libpng", "libpng-dev");
}

}  // namespace sightline::cli

#else

#include <png.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <new>
#include <span>

namespace sightline::cli {
namespace {

class PngReader {
 public:
  PngReader(std::string_view bytes, const std::string& name) : bytes_(bytes), name_(name) {}
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  io::CellGrid read(const Occupancy& occupancy) {
    if (png_ == nullptr || info_ == nullptr) throw std::bad_alloc{};
    int passes = 1;
    attempt([&] {
      png_set_read_fn(png_, this, give_bytes);
      png_read_info(png_, info_);
      png_set_expand(png_);
      png_set_scale_16(png_);
      passes = png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
    });
    io::CellGrid grid =
        blank_grid(name_, png_get_image_width(png_, info_), png_get_image_height(png_, info_));
    const std::size_t channels = png_get_channels(png_, info_);
    const std::vector<std::uint8_t> table = occupancy.free_table(channels < 3 ? 255 : 3 * 255);

    // Each pass over an interlaced image adds to the rows of the one before.
    const std::size_t row_bytes = channels * grid.columns;
    std::vector<std::uint8_t> pixels(passes == 1 ? row_bytes : row_bytes * grid.rows);
    for (int pass = 1; pass <= passes; ++pass) {
      for (std::size_t row = 0; row < grid.rows; ++row) {
        std::uint8_t* const line = &pixels[passes == 1 ? 0 : row * row_bytes];
        attempt([&] { png_read_row(png_, line, nullptr); });
        if (pass == passes)
          classify(line, channels, table.data(),
                   {&grid.cells[(grid.rows - 1 - row) * grid.columns], grid.columns});
      }
    }
    attempt([&] { png_read_end(png_, nullptr); });
    return grid;
  }

 private:
  static void classify(const std::uint8_t* pixel, std::size_t channels, const std::uint8_t* table,
                       std::span<std::uint8_t> cells) {
    for (std::uint8_t& cell : cells) {
      const bool is_opaque = channels % 2 == 1 || pixel[channels - 1] == 255;
      cell = is_opaque ? table[channels < 3 ? pixel[0] : pixel[0] + pixel[1] + pixel[2]] : std::uint8_t{0};
      pixel += channels;
    }
  }

  /// libpng reports a fault by jumping back here, so `step` must own nothing.
  void attempt(const auto& step) {
    if (setjmp(png_jmpbuf(png_)) != 0)
      throw Error{ErrorCode::malformed_input,
                  name_ + ": byte " + std::to_string(used_) + ": " + fault_.data()};
    step();
  }

  static void give_bytes(png_structp png, png_bytep out, std::size_t count) {
    PngReader& reader = *static_cast<PngReader*>(png_get_io_ptr(png));
    const std::string_view next = reader.bytes_.substr(reader.used_, count);
    reader.used_ += next.size();
    if (next.size() < count) png_error(png, "the image is cut off here");
    std::copy(next.begin(), next.end(), reinterpret_cast<char*>(out));
  }

  [[noreturn]] static void keep_fault(png_structp png, png_const_charp text) {
    std::array<char, 200>& fault = static_cast<PngReader*>(png_get_error_ptr(png))->fault_;
    std::string_view{text}.copy(fault.data(), fault.size() - 1);
    png_longjmp(png, 1);
  }

  static void ignore_warning(png_structp /*png*/, png_const_charp /*text*/) {}

  std::string_view bytes_;
  const std::string& name_;
  std::size_t used_ = 0;
  std::array<char, 200> fault_{};
  png_structp png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, keep_fault, ignore_warning);
  png_infop info_ = png_create_info_struct(png_);
};

}  // namespace

io::CellGrid read_png(std::string_view bytes, const std::string& name, const Occupancy& occupancy) {
  return PngReader{bytes, name}.read(occupancy);
}

}  // namespace sightline::cli

#endif
