#pragma once

#include "core/io/text/place.h"

#include <vector>

/// Several names in one cell or attribute.
namespace trunkline {

/// "North; D7", or a JSON list if that would not read back the same.
std::string nameListText(const std::vector<std::string>& names);

/// Parted by commas, semicolons, bars or line ends, and numbers by spaces too; or a JSON list, for which it
/// throws InputError if that is broken. A dash or "none" is no name.
std::vector<std::string> namesInList(std::string_view text, const Place& place);

} // namespace trunkline
