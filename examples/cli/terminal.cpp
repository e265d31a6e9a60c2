#include "terminal.hpp"

#include <cstdint>
#include <cstdio>
#include <utility>

#include "platform.hpp"
#include "sightline/io/detail/text.hpp"

namespace sightline::cli {
namespace {

/// The width of the progress bar on the screen.
std::size_t shown_width = 0;

void print(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), stderr)); }

void erase_bar() {
  if (shown_width != 0) print('\r' + std::string(std::exchange(shown_width, 0), ' ') + '\r');
}

}  // namespace

void say(const std::string& line) {
  erase_bar();
  print(line.ends_with('\n') ? line : line + '\n');
}

Progress::~Progress() { erase_bar(); }

void Progress::update(std::size_t done, std::size_t total) {
  static const bool is_seen = is_terminal(stderr);
  if (!is_seen || done == 0 || watch_.seconds() < next_update_) return;
  next_update_ = watch_.seconds() + 0.1;
  constexpr std::size_t length = 30;
  const std::uint64_t percent = std::uint64_t{100} * done / total;
  const auto filled = static_cast<std::size_t>(length * percent / 100);
  const double left = watch_.seconds() * static_cast<double>(total - done) / static_cast<double>(done);
  std::string bar = std::string{task_} + " [" + std::string(filled, '#') + std::string(length - filled, '.') +
                    "] " + std::to_string(percent) + "%, " + std::to_string(std::lround(left)) + " s left";
  bar.resize(shown_width = std::max(shown_width, bar.size()), ' ');
  print('\r' + bar);
}

bool output_is_terminal() { return is_terminal(stdout); }

void Report::add(const std::string& topic, const std::string& text) {
  text_ += topic + std::string(topic.size() < 11 ? 12 - topic.size() : 1, ' ') + text + '\n';
}

std::string counted(std::size_t count, const std::string& singular, const std::string& plural) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  if (count == 1) return digits + ' ' + singular;
  return digits + ' ' + (plural.empty() ? singular + 's' : plural);
}

std::string duration_text(double seconds) {
  if (seconds < 1e-3) return io::detail::rounded(seconds * 1e6, 3) + " µs";
  if (seconds < 1) return io::detail::rounded(seconds * 1e3, 3) + " ms";
  return io::detail::rounded(seconds, 3) + " s";
}

}  // namespace sightline::cli
