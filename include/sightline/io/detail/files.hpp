// Opening and naming files, alike on Windows and elsewhere.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <system_error>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#endif

namespace sightline::io::detail {

enum class FileAccess : std::uint8_t {
  read,
  append,
  create,  ///< Fails if the file exists.
};

#ifdef _WIN32

/// The name of a file in messages, in UTF-8.
inline std::string name_of(const std::filesystem::path& path) {
  const std::u8string name = path.u8string();
  return {name.begin(), name.end()};
}

/// The old C runtime has no mode `x`.
inline std::FILE* create_file(const std::filesystem::path& path) {
  int descriptor = -1;
  constexpr int flags = _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY;
  if (_wsopen_s(&descriptor, path.c_str(), flags, _SH_DENYNO, _S_IREAD | _S_IWRITE) != 0) return nullptr;
  std::FILE* const file = _fdopen(descriptor, "wb");
  if (file == nullptr) _close(descriptor);
  return file;
}

/// A binary stream; or null, with the cause in `errno`.
inline std::FILE* open_file(const std::filesystem::path& path, FileAccess access) {
  if (access == FileAccess::create) return create_file(path);
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    errno = EISDIR;  // Windows would say that permission is denied.
    return nullptr;
  }
  return _wfsopen(path.c_str(), access == FileAccess::read ? L"rb" : L"ab", _SH_DENYNO);
}

/// Whether `path` is a device that `std::filesystem` may take for an absent or a regular file.
inline bool is_reserved_device(const std::filesystem::path& path) {
  return _wcsicmp(path.c_str(), L"nul") == 0 || _wcsicmp(path.c_str(), L"con") == 0;
}

/// While it lives, bytes pass through a standard stream unchanged.
class BinaryMode {
 public:
  explicit BinaryMode(std::FILE* stream) : stream_(stream), before_(change_to(_O_BINARY)) {}
  BinaryMode(const BinaryMode&) = delete;
  BinaryMode& operator=(const BinaryMode&) = delete;
  ~BinaryMode() {
    if (before_ != -1) change_to(before_);
  }

 private:
  int change_to(int mode) {
    if (_fileno(stream_) < 0) return -1;  // A program with windows may have no such stream.
    if (stream_ != stdin) static_cast<void>(std::fflush(stream_));
    return _setmode(_fileno(stream_), mode);
  }

  std::FILE* stream_;
  int before_;
};

#else

inline std::string name_of(const std::filesystem::path& path) { return path.string(); }

inline std::FILE* open_file(const std::filesystem::path& path, FileAccess access) {
  if (access == FileAccess::create) return std::fopen(path.c_str(), "wbx");
  return std::fopen(path.c_str(), access == FileAccess::read ? "rb" : "ab");
}

inline bool is_reserved_device(const std::filesystem::path& /*path*/) { return false; }

struct BinaryMode {
  explicit BinaryMode(std::FILE* /*stream*/) {}
};

#endif

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
