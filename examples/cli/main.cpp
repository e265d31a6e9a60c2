// The sightline program.
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <exception>
#include <new>

#include "commands.hpp"

namespace sightline::cli {
namespace {

std::atomic<const char*> draft_to_remove = "";

extern "C" void remove_draft_and_die(int signal) {
  unlink(draft_to_remove);
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

void remove_when_interrupted(const io::OutputFile& output) {
  static const std::string draft = output.draft().string();
  draft_to_remove = draft.c_str();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) {
    if (std::signal(signal, remove_draft_and_die) == SIG_IGN) static_cast<void>(std::signal(signal, SIG_IGN));
  }
}

Exit run_command(const Options& options) {
  constexpr std::array commands{view, path, check, field};
  io::OutputFile output{options.output};
  remove_when_interrupted(output);
  Run run{options, output};
  const Exit exit = commands[static_cast<std::size_t>(options.command)](run);
  if (options.stats) {
    if (options.output != "-" && output.draft().empty()) run.stats.add("wrote", options.output);
    say(run.stats.text());
  }
  return exit;
}

Exit run_program(int argc, const char* const* argv) {
  try {
    const std::variant<Options, Exit> request = parse_command_line(argc, argv);
    return std::holds_alternative<Exit>(request) ? std::get<Exit>(request)
                                                 : run_command(std::get<Options>(request));
  } catch (const std::bad_alloc&) {
    say("sightline: out of memory");
  } catch (const std::exception& error) {
    say(std::string{"sightline: "} + error.what());
  }
  return Exit::failure;
}

}  // namespace
}  // namespace sightline::cli

int main(int argc, char** argv) { return static_cast<int>(sightline::cli::run_program(argc, argv)); }
