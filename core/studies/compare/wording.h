#pragma once

#include "core/studies/compare/compare.h"
#include "core/support/error.h"

#include <string>
#include <vector>

/// What a comparison calls its rows, and the notices that it gives about them.
namespace trunkline {

std::string labelOf(const Bound& bound);

/// A policy from outside the catalogue goes by its own name.
std::string labelOf(const SimulationResult& result);

/// "A→B", or "number 3" where the comparison has no network to name it by.
std::string demandLabel(const Comparison& comparison, int demand);

/// The row's own notices, each after its label.
std::vector<std::string> noticesOf(const Bound& bound);
std::vector<std::string> noticesOf(const SimulationResult& result);

std::string leftOutNotice(std::string_view label, const TooLargeError& error);
std::string timeLimitNotice(const Bound& bound);

} // namespace trunkline
