// What an action throws, and what it costs.
#pragma once

#include <cstdint>
#include <optional>

#include "sightline/kernel/detail/work.hpp"
#include "sightline/kernel/error.hpp"

namespace sightline::test {

/// The `Error` that `action` throws, if any.
inline std::optional<Error> thrown_by(auto&& action) {
  try {
    action();
  } catch (const Error& error) {
    return error;
  }
  return std::nullopt;
}

inline std::optional<ErrorCode> code_of(auto&& action) {
  const std::optional<Error> error = thrown_by(action);
  return error ? std::optional{error->code()} : std::nullopt;
}

/// The predicates that `action` evaluates and the nodes that it visits.
inline std::uint64_t operations_of(auto&& action) {
  const std::uint64_t before = detail::operation_count;
  action();
  return detail::operation_count - before;
}

}  // namespace sightline::test
