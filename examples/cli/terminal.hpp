// What the program says on standard error: messages, progress and statistics.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

namespace sightline::cli {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// Prints a line, in place of any progress bar.
void say(const std::string& line);

/// Shows a bar while it lives, if standard error is a terminal and the work takes a while.
class Progress {
 public:
  explicit Progress(const char* task) : task_(task) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void update(std::size_t done, std::size_t total);

 private:
  const char* task_;
  Stopwatch watch_;
  double next_update_ = 0.3;
};

/// Whether standard output is a terminal, on which a progress bar would be in the way of results.
bool output_is_terminal();

/// Lines of the form `topic  text`.
class Report {
 public:
  void add(const std::string& topic, const std::string& text);
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// As in "3,697 vertices" or "1 vertex". By default the plural adds an s.
std::string counted(std::size_t count, const std::string& singular, const std::string& plural = "");

/// Three digits and a unit that suits them.
std::string duration_text(double seconds);

}  // namespace sightline::cli
