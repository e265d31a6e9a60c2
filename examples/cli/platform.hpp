// All that the program asks of the operating system beyond standard C++. Text is UTF-8 everywhere.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <vector>

namespace sightline::cli {

/// Makes the standard streams pass bytes unchanged, and a console show them as UTF-8 until the program ends.
void prepare_streams();

/// The arguments of `main`, with every character that the user typed.
std::vector<std::string> arguments(int argc, const char* const* argv);

std::filesystem::path to_path(const std::string& name);

/// Whether `stdout` or `stderr` is shown to a person.
bool is_terminal(std::FILE* stream);

/// Has `draft` removed if the program is interrupted. It is called once.
void remove_when_interrupted(const std::filesystem::path& draft);

}  // namespace sightline::cli
