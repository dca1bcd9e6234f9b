#pragma once

#include "core/model/network.h"

#include <string>
#include <string_view>
#include <vector>

namespace trunkline {

/// The networks built into the programs, simplest first: "k5", "figure7" and so on.
const std::vector<std::string>& exampleNames();

/// Its title names it for people, and its description says what to notice. Throws InputError for an unknown
/// name.
Network loadExample(std::string_view name);

} // namespace trunkline
