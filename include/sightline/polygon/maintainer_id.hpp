// How a polygon names its maintainers.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>

namespace sightline {

/// Names a point or segment maintainer among those of its polygon. They count up from 0 in the order in
/// which the maintainers were made, and are never reused.
enum class MaintainerId : std::uint64_t {};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
