// The sightline program.
#include <array>
#include <exception>
#include <new>

#include "commands.hpp"
#include "platform.hpp"

namespace sightline::cli {
namespace {

Exit run_command(const Options& options) {
  constexpr std::array commands{view, view, path, check, field};
  io::OutputFile output{to_path(options.output)};
  remove_when_interrupted(output.draft());
  Run run{options, output};
  Exit exit = Exit::failure;
  try {
    exit = commands[static_cast<std::size_t>(options.command)](run);
  } catch (const Error& error) {
    throw Error{error.code(), run.plane.restated(error.what())};
  }
  if (options.stats) {
    if (options.output != "-" && output.draft().empty()) run.stats.add("wrote", options.output);
    say(run.plane.restated(run.stats.text()));
  }
  return exit;
}

Exit run_program(int argc, const char* const* argv) {
  try {
    prepare_streams();
    const std::variant<Options, Exit> request = parse_command_line(arguments(argc, argv));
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
