#include "platform.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// After windows.h, which it needs.
#include <shellapi.h>

#include <cstdlib>
#else
#include <unistd.h>

#include <csignal>
#endif

#include <atomic>

namespace sightline::cli {
namespace {

std::atomic<const std::filesystem::path::value_type*> draft_to_remove = nullptr;

/// A handler may run while the program ends, so the name is never freed.
void remember_draft(const std::filesystem::path& draft) {
  static const auto* const kept = new std::filesystem::path{draft};
  draft_to_remove = kept->c_str();
}

}  // namespace

#ifdef _WIN32

namespace {

/// The console outlives the program, so it gets its code page back.
UINT former_code_page = 0;

void restore_console() {
  if (former_code_page != 0) SetConsoleOutputCP(former_code_page);
}

/// Windows removes no file that is open. It ends the program when this returns.
BOOL WINAPI clean_up(DWORD /*event*/) {
  if (const wchar_t* const draft = draft_to_remove) {
    _fcloseall();
    DeleteFileW(draft);
  }
  restore_console();
  return FALSE;
}

std::string to_utf8(const wchar_t* wide) {
  const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, nullptr, 0, nullptr, nullptr);
  std::vector<char> text(static_cast<std::size_t>(size) + 1);
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text.data(), size, nullptr, nullptr);
  return text.data();
}

}  // namespace

void prepare_streams() {
  for (std::FILE* const stream : {stdin, stdout, stderr}) {
    if (_fileno(stream) >= 0) static_cast<void>(_setmode(_fileno(stream), _O_BINARY));
  }
  former_code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  SetConsoleCtrlHandler(clean_up, TRUE);
  static_cast<void>(std::atexit([] {
    static_cast<void>(std::fflush(stdout));
    restore_console();
  }));
}

/// `argv` has only the characters of the system's code page.
std::vector<std::string> arguments(int argc, const char* const* argv) {
  int count = 0;
  wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
  if (wide == nullptr) return {argv, argv + argc};
  std::vector<std::string> words;
  for (int i = 0; i < count; ++i) words.push_back(to_utf8(wide[i]));
  LocalFree(wide);
  return words;
}

std::filesystem::path to_path(const std::string& name) { return std::u8string{name.begin(), name.end()}; }

/// `_isatty` would take the device `NUL` for one.
bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(stream == stderr ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE), &mode) != 0;
}

void remove_when_interrupted(const std::filesystem::path& draft) {
  if (!draft.empty()) remember_draft(draft);
}

#else

namespace {

extern "C" void remove_draft_and_die(int signal) {
  unlink(draft_to_remove);
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

}  // namespace

void prepare_streams() {}

std::vector<std::string> arguments(int argc, const char* const* argv) { return {argv, argv + argc}; }

std::filesystem::path to_path(const std::string& name) { return name; }

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

void remove_when_interrupted(const std::filesystem::path& draft) {
  remember_draft(draft);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) {
    if (std::signal(signal, remove_draft_and_die) == SIG_IGN) static_cast<void>(std::signal(signal, SIG_IGN));
  }
}

#endif

}  // namespace sightline::cli
