// Output that takes the place of a file only when it is complete.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "sightline/io/detail/files.hpp"
#include "sightline/kernel/error.hpp"

namespace sightline::io {

/// Writes to a draft beside the file, which `commit` renames and the destructor otherwise removes. A file
/// that is replaced keeps its permissions, and a symbolic link stays one. Standard output, named `-`, and
/// devices and pipes are written directly. Errors of every operation: `file_error`.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path)
      : name_(path == "-" ? "<stdout>" : detail::name_of(path)) {
    namespace fs = std::filesystem;
    if (path == "-") {
      binary_.emplace(stdout);
      return;
    }
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (fs::exists(status) || detail::is_reserved_device(path)) {
      // Appending changes nothing, and fails where the user may not write.
      open(path, detail::FileAccess::append);
      if (!fs::is_regular_file(status) || detail::is_reserved_device(path)) return;
      close();
    }
    target_ = path;
    for (int hops = 0; hops < 40 && fs::is_symlink(target_, ignored); ++hops) {
      target_ = target_.parent_path() / fs::read_symlink(target_, ignored);
    }
    const fs::path draft =
        target_.parent_path() / (".sightline-" + std::to_string(std::random_device{}()) + ".tmp");
    open(draft, detail::FileAccess::create);
    draft_ = draft;
    if (fs::exists(status)) fs::permissions(draft_, status.permissions(), ignored);
  }

  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  ~OutputFile() {
    close();
    std::error_code ignored;
    if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
  }

  void write(std::string_view text) {
    require_open();
    if (std::fwrite(text.data(), 1, text.size(), file_) != text.size()) fail_with(errno);
  }

  /// Puts the file in place. Nothing can be written afterwards.
  void commit() {
    require_open();
    if (std::fflush(file_) != 0 || std::ferror(file_) != 0 || !close()) fail_with(errno);
    std::error_code error;
    if (!draft_.empty()) std::filesystem::rename(draft_, target_, error);
    if (error) fail_with(error);
    draft_.clear();
  }

  /// The draft, for a signal handler to remove; empty if there is none.
  [[nodiscard]] const std::filesystem::path& draft() const { return draft_; }

 private:
  void open(const std::filesystem::path& path, detail::FileAccess access) {
    file_ = detail::open_file(path, access);
    if (file_ == nullptr) fail_with(errno);
  }

  bool close() {
    std::FILE* const file = std::exchange(file_, nullptr);
    return file == nullptr || file == stdout || std::fclose(file) == 0;
  }

  void require_open() const {
    if (file_ == nullptr) fail_with(EBADF);
  }

  [[noreturn]] void fail_with(int code) const { fail_with(std::error_code{code, std::generic_category()}); }

  [[noreturn]] void fail_with(std::error_code error) const {
    sightline::detail::fail({ErrorCode::file_error, name_ + ": cannot write: " + error.message()});
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  std::optional<detail::BinaryMode> binary_;
  std::FILE* file_ = stdout;
};

/// Makes `text` the contents of a file, or leaves the file as it was. Errors: `file_error`.
inline void save(const std::filesystem::path& path, std::string_view text) {
  OutputFile file{path};
  file.write(text);
  file.commit();
}

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
