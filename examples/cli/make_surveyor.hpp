// The surveyor of a map on either engine.
#pragma once

#include <memory>
#include <vector>

#include "sightline/polygon/environment.hpp"
#include "surveyor.hpp"

namespace sightline::cli {

/// `walls` must outlive it.
std::unique_ptr<Surveyor> make_surveyor(Environment<>& walls);

/// For a polygon on another engine. It works on a copy, and so refuses to maintain.
std::unique_ptr<Surveyor> make_surveyor(const std::vector<std::vector<Point>>& rings);

}  // namespace sightline::cli
