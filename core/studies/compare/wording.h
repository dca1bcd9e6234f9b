#pragma once

#include "core/bounds/bound.h"
#include "core/simulation/result.h"
#include "core/support/error.h"

#include <string>
#include <vector>

/// What a comparison calls its rows, and the notices that it gives about them.
namespace trunkline {

std::string labelOf(const Bound& bound);

/// A policy from outside the catalogue goes by its own name.
std::string labelOf(const SimulationResult& result);

/// The row's own notices, each after its label.
std::vector<std::string> noticesOf(const Bound& bound);
std::vector<std::string> noticesOf(const SimulationResult& result);

std::string leftOutNotice(std::string_view label, const TooLargeError& error);
std::string timeLimitNotice(const Bound& bound);

} // namespace trunkline
