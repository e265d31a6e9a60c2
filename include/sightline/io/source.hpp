// The one place where input is read and decoded, and where a fault in it gets its line and column.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "sightline/io/detail/encoding.hpp"
#include "sightline/io/detail/files.hpp"
#include "sightline/io/detail/text.hpp"
#include "sightline/io/limits.hpp"

namespace sightline::io {
namespace detail {

[[noreturn]] inline void fail_too_large(const std::string& name) {
  fail({ErrorCode::too_large,
        name + ": the limit for a file is " + std::to_string(max_file_bytes) + " bytes"});
}

[[noreturn]] inline void fail_to_read(const std::string& name) {
  fail({ErrorCode::file_error, name + ": cannot read: " + std::generic_category().message(errno)});
}

inline std::string read_all(std::FILE* file, const std::string& name, std::size_t expected_size) {
  std::string bytes;
  bytes.reserve(expected_size + expected_size / 16 + 1);  // so that a code page can be decoded in place
  for (std::size_t block = expected_size + 1; std::feof(file) == 0; block = 1U << 16U) {
    const std::size_t filled = bytes.size();
    bytes.resize(filled + block);
    bytes.resize(filled + std::fread(bytes.data() + filled, 1, block, file));
    if (std::ferror(file) != 0) fail_to_read(name);
    if (bytes.size() > max_file_bytes) fail_too_large(name);
  }
  return bytes;
}

/// The bytes of a file. Errors: `file_error`, `too_large`.
inline std::string read_file(const std::filesystem::path& path) {
  const std::string name = name_of(path);
  const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file{open_file(path, FileAccess::read), close};
  if (!file) fail_to_read(name);
#if defined(_LIBCPP_HAS_NO_FILESYSTEM) || (defined(_LIBCPP_HAS_FILESYSTEM) && !_LIBCPP_HAS_FILESYSTEM)
  return read_all(file.get(), name, 0);  // as in WebAssembly
#else
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  if (!no_size && size > max_file_bytes) fail_too_large(name);
  return read_all(file.get(), name, no_size ? 0 : static_cast<std::size_t>(size));
#endif
}

}  // namespace detail

/// Text for a reader, with the name that messages call it by.
class Source {
 public:
  /// Decodes UTF-8, UTF-16, UTF-32 or a one-byte code page, with any line ends. Linear time.
  /// Errors: `malformed_input` for compressed or binary data; `too_large`.
  explicit Source(std::string bytes, std::string name = "text") : name_(std::move(name)) {
    if (bytes.size() > max_file_bytes) detail::fail_too_large(name_);
    const std::string_view advice = detail::binary_format_advice(bytes);
    if (!advice.empty()) fail(std::string{advice});
    text_ = detail::decode(std::move(bytes));
    const std::size_t zero = text_.find('\0');
    if (zero != std::string::npos) fail(text().substr(zero), "there is a zero byte here: this is not text");
  }

  /// The contents of a file, or of standard input if `path` is `-`. Linear time.
  /// More errors: `file_error`.
  [[nodiscard]] static Source open(const std::filesystem::path& path) {
    if (path == "-") {
      const detail::BinaryMode binary{stdin};
      return Source{detail::read_all(stdin, "<stdin>", 0), "<stdin>"};
    }
    return Source{detail::read_file(path), detail::name_of(path)};
  }

  /// UTF-8 in which each line ends with a line feed alone.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& name() const { return name_; }

  /// All of `text()` from the start of `where`, which is a part of it.
  [[nodiscard]] std::string_view text_from(std::string_view where) const {
    return text().substr(static_cast<std::size_t>(where.data() - text_.data()));
  }

  /// `NAME:LINE:COLUMN` for `where`, which is a part of `text()`. Linear time.
  [[nodiscard]] std::string place_of(std::string_view where) const {
    const std::string_view before = text().substr(0, text_.size() - text_from(where).size());
    const std::string_view start = before.substr(before.rfind('\n') + 1);
    const auto line = 1 + std::count(before.begin(), before.end(), '\n');
    const auto column =
        1 + std::ssize(start) - std::count_if(start.begin(), start.end(), detail::is_continuation);
    return name_ + ':' + std::to_string(line) + ':' + std::to_string(column);
  }

  /// Throws an error that reads `NAME:LINE:COLUMN: cause`. `where` is a part of `text()`. Linear time.
  [[noreturn]] void fail(std::string_view where, const std::string& cause,
                         ErrorCode code = ErrorCode::malformed_input) const {
    detail::fail({code, place_of(where) + ": " + cause});
  }

  /// Throws a `malformed_input` error about the text as a whole.
  [[noreturn]] void fail(const std::string& cause) const {
    detail::fail({ErrorCode::malformed_input, name_ + ": " + cause});
  }

 private:
  std::string name_;
  std::string text_;
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
